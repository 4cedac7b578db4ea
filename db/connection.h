/* A store's inside. Private to db/. */
#ifndef MH_DB_CONNECTION_H
#define MH_DB_CONNECTION_H

#include "board/snapshot.h"
#include "db/bundle.h"
#include "db/file_guard.h"
#include "db/hardening.h"
#include "db/store.h"
#include "platform/long_path.h"

#define MH_STORE_BUSY_MS 3000

struct mh_store {
    sqlite3 *db;
    char *path;
    mh_long_path opened_as;
    mh_step_limit limit;
    bool writing, uses_wal, needs_checkpoint;
    mh_file_guard *guard; /* a writer's */
    struct {
        mh_file_stamp stamp;
        int64_t size;
        uint8_t header[32];
    } wal; /* as we last left it */
    bool damaged, lost, has_spoilt_voice;
    struct {
        sqlite3_stmt *before, *after, *put;
    } log;
    mh_bundle packing, unpacking;
    double plain_per_page; /* how much has lately packed into one */
};

/* store.c */
typedef enum mh_journal_use {
    MH_WITH_JOURNAL,
    MH_WITHOUT_JOURNAL /* and without locks, so only for reading */
} mh_journal_use;
/* Asks nothing about the journal. Close it after a failure too. */
bool mh_store_connect(mh_store **store, const char *path, mh_store_mode mode, mh_journal_use use,
                      mh_error *error);
void mh_store_free(mh_store *store);

/* long_paths.c. NULL for the default one. */
const char *mh_vfs_for(const mh_long_path *path);

/* statement.c. The first three return false. */
bool mh_fail_as_damaged(const char *path, const char *sign, mh_error *error);
bool mh_store_blame_damage(mh_store *store, const char *sign, mh_error *error);
/* With what SQLite last reported. */
bool mh_store_fail(mh_store *store, const char *doing, mh_error *error);
/* False once FILE-shm is spoilt: what was read may be wrong, though the file is sound. */
bool mh_store_check_index(mh_store *store, mh_error *error);
bool mh_sql_run(mh_store *store, const char *sql);
/* NULL on failure, which every sqlite3 call on a statement tolerates. */
sqlite3_stmt *mh_sql_prepare(mh_store *store, const char *sql);
bool mh_sql_execute(sqlite3_stmt *statement);
void mh_sql_bind_span(sqlite3_stmt *statement, int index, mh_span span);
mh_span mh_sql_column_span(sqlite3_stmt *statement, int index);

/* log_read.c */
#define MH_LOG_ROWS "SELECT id, last, operations, objects, size, bundle FROM log"
typedef struct mh_log_row {
    mh_id id, last;
    uint32_t operations, objects, size; /* UINT32_MAX if out of range */
    mh_span bundle;
} mh_log_row;
/* Of that query. Its bundle lasts until the next row. */
mh_log_row mh_log_row_of(sqlite3_stmt *rows);
/* False if the bundle is spoilt, or is not what its row says. */
bool mh_log_row_unpack(const mh_log_row *row, mh_bundle *bundle);

/* load.c */
bool mh_store_check_weight(mh_store *store, mh_error *error);

/* unloaded.c */
typedef struct mh_log_rows mh_log_rows;
/* Empty unless there is one that leaves something unloaded. */
mh_snapshot mh_store_read_snapshot(mh_store *store);
/* Gives the board the snapshot, and the rows to load from, at first none. */
mh_log_rows *mh_log_rows_lodge(mh_board *board, mh_snapshot snapshot);
void mh_log_rows_keep(mh_log_rows *rows, const mh_log_row *row);

/* log_write.c. Within a transaction. */
bool mh_log_write(mh_store *store, const mh_batch *batch);

/* voice_read.c */
#define MH_VOICE_ROWS "SELECT recording, first, last, content FROM voice"
/* Replaces `voice` by a row of that query. False if it is spoilt, or is not what its row says. */
bool mh_voice_row_read(sqlite3_stmt *row, mh_voice *voice);
/* The voice's part of mh_store_covers(). */
bool mh_voice_covers(mh_store *store, mh_store *other);

/* voice_write.c. Within a transaction. */
#define MH_VOICE_PUT                                                                               \
    "INSERT INTO voice (recording, first, last, content) VALUES (?, ?, ?, ?) "                     \
    "ON CONFLICT (recording, first) DO UPDATE SET last = excluded.last, content = "                \
    "excluded.content"
#define MH_VOICE_DELETION_PUT                                                                      \
    "INSERT INTO voice_deletions (recording, first, last, content) VALUES (?, ?, ?, ?)"
bool mh_voice_write(mh_store *store, const mh_voice *voice);

/* journal.c */
bool mh_journal_start(mh_store *store, bool is_remote);
/* After writing to it. */
void mh_journal_note(mh_store *store);
/* Says why a write failed, and judges whether the store is lost by it. Returns false. */
bool mh_journal_fail(mh_store *store, mh_error *error);
/* Before the connection closes. */
void mh_journal_finish(mh_store *store);

#endif
