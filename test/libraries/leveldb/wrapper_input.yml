discover: {headers: [leveldb/db.h, leveldb/write_batch.h, leveldb/comparator.h, leveldb/env.h, leveldb/cache.h], namespaces: [leveldb]}
