import libz

text = b"call me Ishmael " * 100
packed = libz.compress(text, libz.Level.BEST_COMPRESSION)
print(len(packed) < 100, libz.uncompress(len(text), packed) == text)

try:
    libz.uncompress(10, packed)
except libz.Error as error:
    print(error)
