/* A session may come from anyone. Private to db/. */
#ifndef MH_DB_HARDENING_H
#define MH_DB_HARDENING_H

#include <sqlite3.h>
#include <stdbool.h>
#include <stdint.h>

/* Must outlast its connection. */
typedef struct mh_step_limit {
    sqlite3 *db;
    int64_t steps; /* of the running statement */
} mh_step_limit;

/* Keeps anything in the schema from running, and ends with SQLITE_INTERRUPT a statement that takes
 * more steps than a sound file of that size could need. */
void mh_harden_connection(sqlite3 *db, mh_step_limit *limit);

/* Finds computed columns and indexes, which would run, and constraints that could refuse a sound
 * row. Returns SQLITE_ROW if there is one, SQLITE_DONE if not, or an error. */
int mh_find_traps(sqlite3 *db);

/* SQLite's own handle on the file, or on its journal; NULL if that is not open. */
sqlite3_file *mh_main_file(sqlite3 *db);
sqlite3_file *mh_journal_file(sqlite3 *db);
/* -1 if it cannot be told. */
int64_t mh_size_of(sqlite3_file *file);
/* Of the file and its journal. */
int64_t mh_stored_bytes(sqlite3 *db);

#endif
