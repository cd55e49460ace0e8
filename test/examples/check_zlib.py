"""example/zlib, against Python's own zlib and gzip."""

import gzip
import random
import zlib

import libz
import pytest

SAMPLES = [b"", b"\0\xff" * 5000, random.Random(1).randbytes(70_000)]


@pytest.mark.parametrize("data", SAMPLES, ids=len)
@pytest.mark.parametrize("level", libz.Level)
def test_round_trip(data, level):
    assert zlib.decompress(libz.compress(data, level)) == data
    assert libz.uncompress(len(data) + 9, zlib.compress(data, level)) == data


def test_any_buffer_is_taken():
    assert zlib.decompress(libz.compress(memoryview(bytearray(b"a-b-c"))[::2])) == b"abc"
    assert (libz.crc32(0, b"abc"), libz.adler32(1, b"abc")) == (zlib.crc32(b"abc"), zlib.adler32(b"abc"))


def test_status_is_an_exception():
    for room, data, message, code in (
        (3, zlib.compress(b"too long"), "buffer error", -5),
        (9, b"no", "data error", -3),
    ):
        with pytest.raises(libz.Error, match=message) as caught:
            libz.uncompress(room, data)
        assert caught.value.code == code


def test_wrong_arguments_are_named():
    with pytest.raises(TypeError, match="`source`"):
        libz.compress(None)
    with pytest.raises((TypeError, ValueError), match="`destLen`"):
        libz.uncompress(-1, b"")


def test_file_is_closed_by_with_or_by_collection(tmp_path):
    first, second = tmp_path / "first.gz", tmp_path / "second.gz"
    with libz.gzopen(str(first), "wb") as file:
        assert file.write(SAMPLES[1]) == len(SAMPLES[1])
    libz.gzopen(str(second), "wb").puts("dropped")
    assert [gzip.decompress(each.read_bytes()) for each in (first, second)] == [SAMPLES[1], b"dropped"]
    with pytest.raises(ValueError, match="closed"):
        file.write(b"late")


def test_file_is_read_into_a_buffer(tmp_path):
    (tmp_path / "a.gz").write_bytes(gzip.compress(b"whale"))
    room = bytearray(8)
    assert (libz.gzopen(str(tmp_path / "a.gz"), "rb").read(room), room) == (5, b"whale\0\0\0")
    with pytest.raises(OSError, match="gzopen failed"):
        libz.gzopen(str(tmp_path / "absent.gz"), "rb")
