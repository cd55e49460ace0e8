"""LevelDB: interfaces to implement, views of strings, and results through pointers."""

import m

leveldb = m.leveldb


def test_put_and_get(tmp_path):
    options = leveldb.Options()
    options.create_if_missing = True
    status, db = leveldb.DB.Open(options, str(tmp_path))
    assert status.ok()
    assert db.Put(leveldb.WriteOptions(), "key", "value").ok()
    status, value = db.Get(leveldb.ReadOptions(), "key")
    assert (status.ok(), value) == (True, "value")
    assert db.Get(leveldb.ReadOptions(), "other")[0].IsNotFound()


def test_handler_written_in_python():
    seen = []

    class Recorder(leveldb.WriteBatch.Handler):
        def Put(self, key, value):
            seen.append((key.ToString(), value.ToString()))

        def Delete(self, key):
            seen.append(key.ToString())

    batch = leveldb.WriteBatch()
    batch.Put("a", "1")
    batch.Delete("b")
    assert batch.Iterate(Recorder()).ok()
    assert seen == [("a", "1"), "b"]
