#include "db/store.h"

#include "db/connection.h"
#include "db/log.h"
#include "db/schema.h"
#include "db/voice_store.h"
#include "db/wal_index.h"
#include "platform/files.h"

#include <stdio.h>
#include <string.h>

enum {
    HEADER_SIZE = 100,
};

static int64_t big_endian_at(const uint8_t *bytes) {
    return (int64_t)bytes[0] << 24 | bytes[1] << 16 | bytes[2] << 8 | bytes[3];
}

static bool is_a_database(mh_span contents) {
    static const char magic[] = "SQLite format 3";
    return contents.size >= HEADER_SIZE && memcmp(contents.data, magic, sizeof magic) == 0;
}

bool mh_store_is_foreign(mh_span contents, const char *path, mh_error *error) {
    enum {
        VERSION_OFFSET = 60,
        APPLICATION_OFFSET = 68
    };
    return is_a_database(contents) &&
           !mh_schema_check(big_endian_at(contents.data + APPLICATION_OFFSET),
                            big_endian_at(contents.data + VERSION_OFFSET), path, error);
}

bool mh_store_check_header(mh_span contents, const char *path, mh_error *error) {
    enum {
        JOURNAL_OFFSET = 18,
        WAL_JOURNAL = 2,
        SMALLEST_PAGE = 512
    };
    if (!is_a_database(contents)) {
        return MH_FAIL(error, "%s is not a Manyhands session%s", path,
                       contents.size ? "" : ": it is empty");
    }
    if (mh_store_is_foreign(contents, path, error)) {
        return false;
    }
    /* SQLite pads a short last page with zeros. In WAL mode the whole page may be in the WAL. */
    return contents.size % SMALLEST_PAGE == 0 || contents.data[JOURNAL_OFFSET] == WAL_JOURNAL ||
           mh_fail_as_damaged(path, "it ends inside a page", error);
}

static bool check_schema(mh_store *store, mh_error *error) {
    int found = mh_find_traps(store->db);
    return found == SQLITE_ROW ? mh_store_blame_damage(store, "its tables have been altered", error)
                               : found == SQLITE_DONE || mh_store_fail(store, "read", error);
}

static bool can_write_voice(mh_store *store) {
    return !mh_store_has_voice_tables(store) ||
           mh_sql_run(
               store,
               "SELECT voice.rowid, voice_deletions.rowid FROM voice, voice_deletions LIMIT 0; "
               "EXPLAIN " MH_VOICE_PUT "; EXPLAIN " MH_VOICE_DELETION_PUT);
}

/* Loading reads only the log. Damage anywhere else would show when the first commit failed. */
bool mh_store_verify(mh_store *store, mh_error *error) {
    if (!mh_sql_run(store, "SELECT hash, content FROM assets LIMIT 0; "
                           "SELECT key, value FROM wall_state LIMIT 0; "
                           "SELECT name, content FROM caches LIMIT 0") ||
        !can_write_voice(store)) {
        return mh_store_fail(store, "read", error);
    }
    sqlite3_stmt *row = mh_sql_prepare(store, "PRAGMA quick_check(1)");
    bool sound = sqlite3_step(row) == SQLITE_ROW || mh_store_fail(store, "read", error);
    if (sound && !mh_string_equals((const char *)sqlite3_column_text(row, 0), "ok")) {
        sound = mh_store_blame_damage(store, "it fails SQLite's check", error);
    }
    sqlite3_finalize(row);
    return sound;
}

/* For free(). Every byte is escaped, so that SQLite takes none for a host or a parameter. */
static char *uri_without_journal(const char *path) {
    size_t length = strlen(path);
    char *escaped = mh_allocate(3 * length + 1, 1);
    for (size_t i = 0; i < length; i++) {
        snprintf(escaped + 3 * i, 4, "%%%02X", (unsigned char)path[i]);
    }
    char *uri = mh_format("file:%s?immutable=1", escaped);
    free(escaped);
    return uri;
}

static int open_database(mh_store *store, mh_store_mode mode, mh_journal_use use) {
    /* A reader too asks for write access, which it need not get: without it, SQLite cannot remove
     * the side files that it made. */
    int flags = use == MH_WITHOUT_JOURNAL ? SQLITE_OPEN_READONLY | SQLITE_OPEN_URI
                : mode == MH_STORE_WRITE  ? SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE
                                          : SQLITE_OPEN_READWRITE;
    store->opened_as = mh_long_path_open(store->path);
    const char *path = store->opened_as.text;
    char *uri = use == MH_WITHOUT_JOURNAL ? uri_without_journal(path) : NULL;
    int result = sqlite3_open_v2(uri ? uri : path, &store->db, flags | SQLITE_OPEN_NOMUTEX,
                                 mh_vfs_for(&store->opened_as));
    free(uri);
    return result;
}

static bool create_schema(mh_store *store) {
    return mh_sql_run(store, "BEGIN IMMEDIATE") &&
           mh_schema_require(store->db, MH_SCHEMA_FIRST) == SQLITE_OK &&
           mh_sql_run(store, "COMMIT");
}

static bool connect_to(mh_store *store, mh_store_mode mode, mh_journal_use use, mh_error *error) {
    if (open_database(store, mode, use) != SQLITE_OK) {
        return mh_store_fail(store, "open", error);
    }
    mh_wal_index_watch(store->db, mode == MH_STORE_WRITE);
    if (mode == MH_STORE_WRITE) {
        store->guard = mh_file_guard_create(mh_main_file(store->db), store->path);
    }
    sqlite3_busy_timeout(store->db, MH_STORE_BUSY_MS);
    /* Until the session is known to be sound, closing must not write to it. */
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, NULL);
    mh_harden_connection(store->db, &store->limit);
    /* Pages are mostly read once. */
    mh_sql_run(store, "PRAGMA cache_size = 64");

    int64_t application_id = 0;
    int64_t version = 0;
    if (mh_schema_read_marks(store->db, &application_id, &version) != SQLITE_OK) {
        return mh_store_fail(store, "read", error);
    }
    bool is_new = mode == MH_STORE_WRITE && application_id == 0 && version == 0;
    if (!is_new && (!mh_schema_check(application_id, version, store->path, error) ||
                    !check_schema(store, error))) {
        return false;
    }
    if (mode == MH_STORE_WRITE && !is_new && !mh_store_verify(store, error)) {
        return false;
    }
    if (mode == MH_STORE_WRITE &&
        (!mh_sql_run(store, "PRAGMA synchronous = FULL; PRAGMA secure_delete = ON") ||
         (is_new && !create_schema(store)))) {
        return mh_store_fail(store, "write", error);
    }
    return true;
}

bool mh_store_connect(mh_store **store, const char *path, mh_store_mode mode, mh_journal_use use,
                      mh_error *error) {
    *store = MH_NEW(mh_store);
    (*store)->path = mh_string_copy(path);
    return connect_to(*store, mode, use, error);
}

/* SQLite reads a file in WAL mode only where it can make files beside it. A backup of an open
 * session is in that mode, and may lie on a drive that is read-only. */
static bool lacks_only_side_files(const mh_store *store) {
    int code = sqlite3_errcode(store->db);
    char *wal = mh_format("%s-wal", store->path);
    char *journal = mh_format("%s-journal", store->path);
    bool lacks = (code == SQLITE_CANTOPEN || code == SQLITE_READONLY) && !mh_file_stat(wal).size &&
                 !mh_file_stat(journal).size;
    free(journal);
    free(wal);
    return lacks;
}

static bool connect_safely(mh_store **store, const char *path, mh_store_mode mode,
                           mh_error *error) {
    if (mode == MH_STORE_READ && mh_store_has_foreign_journal(path)) {
        return mh_store_connect(store, path, mode, MH_WITHOUT_JOURNAL, error);
    }
    if (mh_store_connect(store, path, mode, MH_WITH_JOURNAL, error)) {
        return true;
    }
    if (mode == MH_STORE_WRITE || !lacks_only_side_files(*store)) {
        return false;
    }
    mh_store_close(*store);
    return mh_store_connect(store, path, mode, MH_WITHOUT_JOURNAL, error);
}

mh_store *mh_store_open(const char *path, mh_store_mode mode, mh_error *error) {
    mh_store *store = NULL;
    if (!connect_safely(&store, path, mode, error)) {
        mh_store_close(store);
        return NULL;
    }
    return store;
}

bool mh_store_is_damaged(const char *path) {
    mh_store *store = NULL;
    mh_board *board = mh_board_create();
    bool is_sound = connect_safely(&store, path, MH_STORE_READ, NULL) &&
                    mh_store_verify(store, NULL) && mh_store_load(store, INT64_MAX, board, NULL);
    bool is_damaged = !is_sound && store->damaged;
    mh_board_destroy(board);
    mh_store_close(store);
    return is_damaged;
}

bool mh_store_copy_from(mh_store *store, mh_store *source, mh_error *error) {
    sqlite3_backup *backup = sqlite3_backup_init(store->db, "main", source->db, "main");
    bool is_copied = backup && sqlite3_backup_step(backup, -1) == SQLITE_DONE;
    sqlite3_backup_finish(backup);
    return (is_copied || mh_store_fail(store, "write", error)) && mh_store_verify(store, error);
}

void mh_store_sync_less(mh_store *store) {
    mh_sql_run(store, "PRAGMA synchronous = NORMAL");
}

bool mh_store_start_writing(mh_store *store, bool is_remote, mh_error *error) {
    return mh_journal_start(store, is_remote) || mh_journal_fail(store, error);
}

void mh_store_close(mh_store *store) {
    if (!store) {
        return;
    }
    if (store->db) {
        mh_journal_finish(store);
    }
    mh_store_free(store);
}

void mh_store_free(mh_store *store) {
    sqlite3_finalize(store->log.before);
    sqlite3_finalize(store->log.after);
    sqlite3_finalize(store->log.put);
    sqlite3_close(store->db);
    mh_long_path_close(&store->opened_as);
    mh_file_guard_destroy(store->guard);
    mh_bundle_release(&store->packing);
    mh_bundle_release(&store->unpacking);
    free(store->path);
    free(store);
}

static bool write_assets(mh_store *store, const mh_batch *batch) {
    bool written = true;
    for (size_t i = 0; written && i < batch->assets.count; i++) {
        sqlite3_stmt *insert =
            mh_sql_prepare(store, "INSERT OR ABORT INTO assets (hash, content) VALUES (?, ?) "
                                  "ON CONFLICT (hash) DO NOTHING");
        mh_sql_bind_span(insert, 1, (mh_span){batch->assets.items[i].hash, MH_ASSET_HASH_SIZE});
        mh_sql_bind_span(insert, 2, batch->assets.items[i].content);
        written = mh_sql_execute(insert);
        sqlite3_finalize(insert);
    }
    return written;
}

static bool write_state(mh_store *store, const mh_batch *batch) {
    bool written = true;
    for (size_t i = 0; written && i < batch->state.count; i++) {
        sqlite3_stmt *insert = mh_sql_prepare(
            store, "REPLACE INTO wall_state (key, value) SELECT ?1, ?2 WHERE NOT EXISTS "
                   "(SELECT 1 FROM wall_state WHERE key = ?1 AND value IS ?2)");
        sqlite3_bind_text(insert, 1, batch->state.items[i].key, -1, SQLITE_STATIC);
        sqlite3_bind_text(insert, 2, batch->state.items[i].value, -1, SQLITE_STATIC);
        written = mh_sql_execute(insert);
        sqlite3_finalize(insert);
    }
    return written;
}

/* A WAL that is parted from its file then still tells which session its work is of. */
static bool put_identity_in_wal(mh_store *store, int changes_before) {
    if (!store->uses_wal || store->needs_checkpoint ||
        sqlite3_total_changes(store->db) == changes_before) {
        return true;
    }
    mh_session_identity identity = mh_store_read_identity(store);
    return !mh_session_identity_is_set(&identity) ||
           (mh_sql_run(store, "DELETE FROM identity") && mh_store_write_identity(store, &identity));
}

bool mh_store_write(mh_store *store, const mh_batch *batch, mh_error *error) {
    if (!mh_store_is_in_place(store, error)) {
        return false;
    }
    int changes = sqlite3_total_changes(store->db);
    bool is_written =
        mh_sql_run(store, "BEGIN IMMEDIATE") && mh_store_write_identity(store, &batch->identity) &&
        write_assets(store, batch) && mh_log_write(store, batch) && write_state(store, batch) &&
        mh_voice_write(store, &batch->voice) && put_identity_in_wal(store, changes) &&
        mh_sql_run(store, "COMMIT") && mh_store_check_index(store, NULL);
    if (!is_written) {
        mh_journal_fail(store, error);
        mh_sql_run(store, "ROLLBACK");
    }
    store->needs_checkpoint |= store->uses_wal && sqlite3_total_changes(store->db) != changes;
    mh_journal_note(store);
    return is_written;
}

bool mh_store_read_asset(mh_store *store, mh_span hash, mh_bytes *content) {
    sqlite3_stmt *row = mh_sql_prepare(store, "SELECT content FROM assets WHERE hash = ?");
    mh_sql_bind_span(row, 1, hash);
    bool found = sqlite3_step(row) == SQLITE_ROW;
    if (found) {
        mh_span stored = mh_sql_column_span(row, 0);
        mh_bytes_append(content, stored.data, stored.size);
    }
    sqlite3_finalize(row);
    return found;
}

bool mh_store_has_asset(mh_store *store, mh_span hash) {
    sqlite3_stmt *row = mh_sql_prepare(store, "SELECT 1 FROM assets WHERE hash = ?");
    mh_sql_bind_span(row, 1, hash);
    bool found = sqlite3_step(row) == SQLITE_ROW;
    sqlite3_finalize(row);
    return found;
}

void mh_store_read_all_state(mh_store *store, mh_batch *batch) {
    batch->identity = mh_store_read_identity(store);
    sqlite3_stmt *row = mh_sql_prepare(store, "SELECT key, value FROM wall_state LIMIT 10000");
    while (sqlite3_step(row) == SQLITE_ROW) {
        mh_span key = mh_sql_column_span(row, 0);
        mh_span value = mh_sql_column_span(row, 1);
        MH_PUSH(&batch->state,
                (mh_state_entry){mh_string_copy_part((const char *)key.data, key.size),
                                 mh_string_copy_part((const char *)value.data, value.size)});
    }
    sqlite3_finalize(row);
}

void mh_store_read_all_assets(mh_store *store, mh_batch *batch) {
    sqlite3_stmt *row =
        mh_sql_prepare(store, "SELECT hash, content FROM assets WHERE length(hash) = 32");
    while (sqlite3_step(row) == SQLITE_ROW) {
        mh_batch_add_asset(batch, mh_sql_column_span(row, 0).data, mh_sql_column_span(row, 1));
    }
    sqlite3_finalize(row);
}

void mh_store_list_assets(mh_store *store, mh_batch *batch) {
    sqlite3_stmt *row = mh_sql_prepare(store, "SELECT hash FROM assets");
    while (sqlite3_step(row) == SQLITE_ROW) {
        mh_span hash = mh_sql_column_span(row, 0);
        if (hash.size == MH_ASSET_HASH_SIZE) {
            mh_batch_add_asset(batch, hash.data, (mh_span){0});
        }
    }
    sqlite3_finalize(row);
}

const char *mh_store_engine_version(void) {
    return sqlite3_libversion();
}
