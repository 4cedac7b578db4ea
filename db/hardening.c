#include "db/hardening.h"

#include <stddef.h>

enum {
    LONGEST_VALUE = 1 << 28,
    LONGEST_SQL = 1 << 16,
    STEPS_BETWEEN_LOOKS = 100000,
    FREE_STEPS = 1000000,
    STEPS_PER_BYTE = 20,
};

static sqlite3_file *file_by(sqlite3 *db, int request) {
    sqlite3_file *file = NULL;
    sqlite3_file_control(db, "main", request, (void *)&file);
    return file && file->pMethods ? file : NULL;
}

sqlite3_file *mh_main_file(sqlite3 *db) {
    return file_by(db, SQLITE_FCNTL_FILE_POINTER);
}

sqlite3_file *mh_journal_file(sqlite3 *db) {
    return file_by(db, SQLITE_FCNTL_JOURNAL_POINTER);
}

int64_t mh_size_of(sqlite3_file *file) {
    sqlite3_int64 size = 0;
    return file && file->pMethods->xFileSize(file, &size) == SQLITE_OK ? size : -1;
}

int64_t mh_stored_bytes(sqlite3 *db) {
    int64_t journal = mh_size_of(mh_journal_file(db));
    return mh_size_of(mh_main_file(db)) + (journal > 0 ? journal : 0);
}

static int on_statement(unsigned event, void *limit, void *statement, void *sql) {
    (void)event;
    (void)statement;
    (void)sql;
    ((mh_step_limit *)limit)->steps = 0;
    return 0;
}

/* Pages that name the same child many times make a small file look endless. */
static int has_run_too_long(void *context) {
    mh_step_limit *limit = context;
    limit->steps += STEPS_BETWEEN_LOOKS;
    return limit->steps > FREE_STEPS &&
           limit->steps > FREE_STEPS + STEPS_PER_BYTE * mh_stored_bytes(limit->db);
}

void mh_harden_connection(sqlite3 *db, mh_step_limit *limit) {
    sqlite3_db_config(db, SQLITE_DBCONFIG_DEFENSIVE, 1, NULL);
    sqlite3_db_config(db, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 0, NULL);
    sqlite3_db_config(db, SQLITE_DBCONFIG_ENABLE_TRIGGER, 0, NULL);
    sqlite3_db_config(db, SQLITE_DBCONFIG_ENABLE_VIEW, 0, NULL);
    sqlite3_drop_modules(db, NULL);
    sqlite3_limit(db, SQLITE_LIMIT_LENGTH, LONGEST_VALUE);
    sqlite3_limit(db, SQLITE_LIMIT_SQL_LENGTH, LONGEST_SQL);
    sqlite3_exec(db, "PRAGMA cell_size_check = ON; PRAGMA ignore_check_constraints = ON", NULL,
                 NULL, NULL);
    *limit = (mh_step_limit){.db = db};
    sqlite3_trace_v2(db, SQLITE_TRACE_STMT, on_statement, limit);
    sqlite3_progress_handler(db, STEPS_BETWEEN_LOOKS, has_run_too_long, limit);
}

int mh_find_traps(sqlite3 *db) {
    sqlite3_stmt *row = NULL;
    int result = sqlite3_prepare_v2(
        db,
        "SELECT 1 FROM sqlite_master t, pragma_table_xinfo(t.name) c "
        "WHERE t.type = 'table' AND (c.hidden OR c.dflt_value LIKE '%(%') UNION ALL "
        "SELECT 1 FROM sqlite_master t, pragma_index_list(t.name) i, pragma_index_xinfo(i.name) c "
        "WHERE t.type = 'table' AND (i.partial OR c.cid = -2 OR i.\"unique\" AND i.origin <> 'pk')",
        -1, &row, NULL);
    result = result == SQLITE_OK ? sqlite3_step(row) : result;
    sqlite3_finalize(row);
    return result;
}
