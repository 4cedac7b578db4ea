#include "db/schema.h"

#include <inttypes.h>

enum {
    APPLICATION_ID = 0x4D485331
}; /* "MHS1" */

extern const char mh_001_log_sql[];
extern const char mh_002_voice_sql[];

/* A file's user_version counts those that it has had. Released ones are never edited. */
static const char *const migrations[] = {mh_001_log_sql, mh_002_voice_sql};

#define CURRENT_VERSION ((int64_t)MH_COUNT(migrations))

bool mh_schema_check(int64_t application_id, int64_t version, const char *path, mh_error *error) {
    if (application_id != APPLICATION_ID || version < 1) {
        return MH_FAIL(error, "%s is not a Manyhands session: it is another program's database",
                       path);
    }
    if (version > CURRENT_VERSION) {
        return MH_FAIL(error,
                       "%s is from a newer version of Manyhands (format %" PRId64
                       "; this one reads up to %" PRId64 "). Update Manyhands to open it",
                       path, version, CURRENT_VERSION);
    }
    return true;
}

static int read_pragma(sqlite3 *db, const char *sql, int64_t *value) {
    sqlite3_stmt *statement = NULL;
    int result = sqlite3_prepare_v2(db, sql, -1, &statement, NULL);
    if (result == SQLITE_OK && sqlite3_step(statement) == SQLITE_ROW) {
        *value = sqlite3_column_int64(statement, 0);
    }
    return result == SQLITE_OK ? sqlite3_finalize(statement) : result;
}

int mh_schema_read_marks(sqlite3 *db, int64_t *application_id, int64_t *version) {
    int result = read_pragma(db, "PRAGMA application_id", application_id);
    return result == SQLITE_OK ? read_pragma(db, "PRAGMA user_version", version) : result;
}

int64_t mh_schema_version(sqlite3 *db) {
    int64_t version = 0;
    return read_pragma(db, "PRAGMA user_version", &version) == SQLITE_OK ? version : -1;
}

int mh_schema_require(sqlite3 *db, int64_t version) {
    int64_t had = mh_schema_version(db);
    if (had < 0 || had >= version) {
        return had < 0 ? SQLITE_ERROR : SQLITE_OK;
    }
    int result = SQLITE_OK;
    for (int64_t i = had; i < version && i < CURRENT_VERSION && result == SQLITE_OK; i++) {
        result = sqlite3_exec(db, migrations[i], NULL, NULL, NULL);
    }
    char *marks = mh_format("PRAGMA application_id = %d; PRAGMA user_version = %" PRId64,
                            APPLICATION_ID, version);
    if (result == SQLITE_OK) {
        result = sqlite3_exec(db, marks, NULL, NULL, NULL);
    }
    free(marks);
    return result;
}
