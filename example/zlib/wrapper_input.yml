discover:
  headers: [zlib.h]

customization:
  macros:
    - Level: [Z_NO_COMPRESSION, "Z_BEST_*", Z_DEFAULT_COMPRESSION]
  strip_prefix: Z_
  members:
    compress: { exclude: true }
    compress2:
      name: compress
      status: { message: zError }
      arguments:
        dest: { direction: out, length: destLen }
        destLen: { value: compressBound($sourceLen) }
        source: { length: sourceLen }
        level: { default: Z_DEFAULT_COMPRESSION }
    uncompress:
      status: { message: zError }
      arguments:
        dest: { direction: out, length: destLen }
        source: { length: sourceLen }
    gzFile_s:
      { name: GzipFile, destroy: [gzclose, gzclose_r, gzclose_w], methods: true, strip_prefix: gz }
    gzopen: { status: { exception: OSError } }
