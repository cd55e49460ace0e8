"""SQLite: a C API of opaque handles, with no rules."""

import pytest

import m
from rows import row


def test_functions_on_numbers_and_strings():
    assert m.sqlite3_libversion().startswith("3.")
    assert (m.sqlite3_complete("select 1;"), m.sqlite3_complete("select")) == (1, 0)
    assert m.sqlite3_errstr(0) == "not an error"


def test_struct_that_the_library_owns():
    vfs = m.sqlite3_vfs_find("unix")
    assert (vfs.zName, m.sqlite3_vfs_find("no such")) == ("unix", None)


def test_query_through_handles():
    _, db = m.sqlite3_open(":memory:")
    _, query, rest = m.sqlite3_prepare_v2(db, "select 7; select 8", -1)
    assert (m.sqlite3_step(query), m.sqlite3_column_int(query, 0), rest) == (100, 7, " select 8")
    assert (m.sqlite3_finalize(query), m.sqlite3_close(db)) == (0, 0)
    with pytest.raises(ValueError, match="closed"):
        m.sqlite3_step(query)


def test_the_rest_is_explained():
    codes = [row(name)["code"] for name in ("sqlite3_malloc", "sqlite3_mprintf", "sqlite3_win32_set_directory8")]
    assert codes == ["unsupported-type", "variadic", "undefined-symbol"]
