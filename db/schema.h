/* What marks a file as a session, and the migrations that bring one up to date. Private to db/. */
#ifndef MH_DB_SCHEMA_H
#define MH_DB_SCHEMA_H

#include "base/error.h"

#include <sqlite3.h>
#include <stdint.h>

/* A file stays at the lowest version that holds what it has, so that older releases open it. */
enum {
    MH_SCHEMA_FIRST = 1,
    MH_SCHEMA_WITH_VOICE = 2
};

/* Refuses another program's database, and a session from a later version. */
bool mh_schema_check(int64_t application_id, int64_t version, const char *path, mh_error *error);

/* Both marks are 0 in a new file. These return an SQLite result code. */
int mh_schema_read_marks(sqlite3 *db, int64_t *application_id, int64_t *version);
/* Within a transaction: applies the migrations up to `version` that the file has not had. */
int mh_schema_require(sqlite3 *db, int64_t version);
/* -1 if it cannot be read. */
int64_t mh_schema_version(sqlite3 *db);

#endif
