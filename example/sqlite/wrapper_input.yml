discover:
  headers: [sqlite3.h]

customization:
  macros:
    - Step: [SQLITE_ROW, SQLITE_DONE]
    - Type: [SQLITE_INTEGER, SQLITE_FLOAT, SQLITE_TEXT, SQLITE_BLOB, SQLITE_NULL]
  strip_prefix: [sqlite3_, SQLITE_]
  members:
    sqlite3: { name: Connection, destroy: [sqlite3_close_v2, sqlite3_close], methods: true }
    sqlite3_stmt: { name: Statement, destroy: sqlite3_finalize, methods: true }
    sqlite3_open: { status: { message: sqlite3_errstr } }
    sqlite3_exec:
      status: { message: sqlite3_errmsg($1) }
      arguments: { callback: { default: nullptr }, errmsg: { value: nullptr } }
    sqlite3_prepare_v2:
      name: prepare
      status: { message: sqlite3_errmsg($db) }
      arguments: { nByte: { value: -1 }, pzTail: { value: nullptr } }
    sqlite3_prepare: { exclude: true }
    sqlite3_step:
      status: { ok: [SQLITE_ROW, SQLITE_DONE], message: sqlite3_errmsg(sqlite3_db_handle($1)) }
      result: { type: Step }
    "sqlite3_bind_*(*, int, *)": { status: &bound { message: sqlite3_errstr } }
    sqlite3_bind_text:
      { status: *bound, arguments: &copied { 3: { length: $4 }, 5: { value: SQLITE_TRANSIENT } } }
    sqlite3_bind_blob: { status: *bound, arguments: *copied }
    sqlite3_column_type: { result: { type: Type } }
    sqlite3_column_text: { result: { type: const char* } }
    sqlite3_column_blob: { result: { length: "sqlite3_column_bytes($1, $2)" } }
    sqlite3_expanded_sql: { result: { free: sqlite3_free } }
