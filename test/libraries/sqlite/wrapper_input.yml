discover: {headers: [sqlite3.h]}
