import sqlite

with sqlite.open(":memory:") as db:
    db.exec("create table books (title, year); insert into books values ('Moby-Dick', 1851), ('Emma', 1815)")
    query = db.prepare("select title from books where year > ?")
    query.bind_int(1, 1850)
    while query.step() == sqlite.Step.ROW:
        print(query.column_text(0))

    try:
        db.prepare("select * from films")
    except sqlite.Error as error:
        print(error)
