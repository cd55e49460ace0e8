"""example/sqlite: queries, bound values and errors."""

import pytest
import sqlite
from sqlite import Step, Type


@pytest.fixture
def db():
    with sqlite.open(":memory:") as opened:
        opened.exec("create table books (title unique, year, price, cover)")
        yield opened


def insert(db, title):
    with db.prepare("insert into books values (?, ?, ?, ?)") as statement:
        statement.bind_text(1, title)
        statement.bind_int64(2, 2**40)
        statement.bind_double(3, 9.5)
        statement.bind_blob(4, b"\0\xff")
        return statement.step()


def test_bound_values_come_back(db):
    assert [insert(db, title) for title in ("Émile", "Emma")] == [Step.DONE] * 2
    query = db.prepare("select * from books where title = ?")
    query.bind_text(1, "Émile")
    assert query.expanded_sql() == "select * from books where title = 'Émile'"
    assert query.step() is Step.ROW
    assert [query.column_type(index) for index in range(4)] == [Type.TEXT, Type.INTEGER, Type.FLOAT, Type.BLOB]
    values = query.column_text(0), query.column_int64(1), query.column_double(2), query.column_blob(3)
    assert (values, query.step()) == (("Émile", 2**40, 9.5, b"\0\xff"), Step.DONE)


def test_errors_have_the_librarys_message(db):
    insert(db, "Emma")
    with pytest.raises(sqlite.Error, match="UNIQUE constraint failed: books.title") as caught:
        insert(db, "Emma")
    assert caught.value.code == 19
    with pytest.raises(sqlite.Error, match="no such table: films"):
        db.prepare("select * from films")
    with pytest.raises(sqlite.Error, match="out of range"):
        db.prepare("select ?").bind_int(2, 0)
    with pytest.raises(sqlite.Error, match="unable to open"):
        sqlite.open("/no/such/folder/a.db")


def test_callback_gets_the_rows(db):
    rows = []
    db.exec("select 1 as one, null as none", lambda values, names: rows.append(dict(zip(names, values))) or 0)
    assert rows == [{"one": "1", "none": None}]


def test_statement_keeps_its_connection_and_ends_with_it():
    query = sqlite.open(":memory:").prepare("select 7")
    assert (query.step(), query.column_int(0)) == (Step.ROW, 7)
    query.db_handle().close()
    with pytest.raises(ValueError, match="closed"):
        query.step()


def test_nothing_is_leaked():
    before = sqlite.memory_used()
    for _ in range(20):
        sqlite.open(":memory:").prepare("select 1").expanded_sql()
        with pytest.raises(sqlite.Error):
            sqlite.open("/no/such/folder/a.db")
    assert sqlite.memory_used() == before
