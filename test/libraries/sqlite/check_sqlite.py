"""SQLite: a C API of opaque handles, of which little is safe to bind."""

import m
from rows import row


def test_functions_on_numbers_and_strings():
    assert m.sqlite3_libversion().startswith("3.")
    assert (m.sqlite3_complete("select 1;"), m.sqlite3_complete("select")) == (1, 0)
    assert m.sqlite3_errstr(0) == "not an error"


def test_struct_that_the_library_owns():
    vfs = m.sqlite3_vfs_find("unix")
    assert (vfs.zName, m.sqlite3_vfs_find("no such")) == ("unix", None)


def test_the_rest_is_explained():
    codes = [row(name)["code"] for name in ("sqlite3_close", "sqlite3_mprintf", "sqlite3_win32_set_directory8")]
    assert codes == ["incomplete-type", "variadic", "undefined-symbol"]
