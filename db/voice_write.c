/* Merging frames and deletions into the voice tables. A writer's connection has secure_delete, so
 * the pages that a deletion frees are zeroed. */
#include "db/connection.h"
#include "db/schema.h"
#include "db/voice_row.h"
#include "db/voice_store.h"

enum {
    FRAMES_AT_ONCE = 60000 / MH_VOICE_FRAME_MS
};

static bool put_row(sqlite3_stmt *put, mh_voice_deletion frames, const mh_bytes *content) {
    sqlite3_bind_int64(put, 1, (int64_t)frames.recording);
    sqlite3_bind_int64(put, 2, frames.first);
    sqlite3_bind_int64(put, 3, frames.end - 1);
    mh_sql_bind_span(put, 4, mh_bytes_span(content));
    return mh_sql_execute(put);
}

/* They are sorted, and of one recording. */
static bool put_frames(mh_store *store, const mh_voice *voice) {
    sqlite3_stmt *put = mh_sql_prepare(store, MH_VOICE_PUT);
    mh_bytes content = {0};
    bool is_put = true;
    for (size_t i = 0, count = 0; is_put && i < voice->frames.count; i += count) {
        const mh_voice_frame *frames = voice->frames.items + i;
        count = mh_voice_row_encode(voice, i, &content);
        is_put = put_row(
            put,
            (mh_voice_deletion){frames->recording, frames->number, frames[count - 1].number + 1},
            &content);
    }
    MH_RELEASE(&content);
    sqlite3_finalize(put);
    return is_put;
}

static sqlite3_stmt *ask_about(mh_store *store, const char *sql, const mh_voice_frame *frame) {
    sqlite3_stmt *statement = mh_sql_prepare(store, sql);
    sqlite3_bind_int64(statement, 1, (int64_t)frame->recording);
    sqlite3_bind_int64(statement, 2, frame->number);
    return statement;
}

/* The row that the frame belongs in, which may be none, and where the next one starts. */
static bool find_row(mh_store *store, const mh_voice_frame *frame, mh_voice *row, int64_t *next) {
    sqlite3_stmt *before = ask_about(
        store, MH_VOICE_ROWS " WHERE recording = ? AND first <= ? ORDER BY first DESC LIMIT 1",
        frame);
    int result = sqlite3_step(before);
    mh_voice_clear(row);
    if (result == SQLITE_ROW) {
        mh_voice_row_read(before, row);
    }
    sqlite3_finalize(before);
    if (result != SQLITE_ROW && result != SQLITE_DONE) {
        return false;
    }
    sqlite3_stmt *after = ask_about(
        store, "SELECT first FROM voice WHERE recording = ? AND first > ? ORDER BY first LIMIT 1",
        frame);
    result = sqlite3_step(after);
    *next = result == SQLITE_ROW ? sqlite3_column_int64(after, 0) : INT64_MAX;
    *next = *next > frame->number ? *next : INT64_MAX; /* a stranger's may be no integer */
    sqlite3_finalize(after);
    return result == SQLITE_ROW || result == SQLITE_DONE;
}

/* A recording's last row is written again until it is full, so many small commits pack as well as
 * one large one. */
static bool add_frames(mh_store *store, const mh_voice *voice) {
    mh_voice row = {0};
    const mh_voice_frame *frames = voice->frames.items;
    bool is_added = true;
    for (size_t i = 0; is_added && i < voice->frames.count;) {
        int64_t next = 0;
        mh_recording_id recording = frames[i].recording;
        is_added = find_row(store, &frames[i], &row, &next);
        size_t had = row.frames.count;
        for (;
             i < voice->frames.count && frames[i].recording == recording && frames[i].number < next;
             i++) {
            mh_voice_add(&row, frames[i], mh_voice_packet(voice, &frames[i]));
        }
        mh_voice_sort(&row);
        is_added = is_added && (row.frames.count == had || put_frames(store, &row));
    }
    mh_voice_release(&row);
    return is_added;
}

typedef MH_ARRAY(int64_t) row_ids;

/* By their contents, since their columns may be spoilt. */
static bool find_rows_to_purge(mh_store *store, const mh_voice_deletions *deletions,
                               bool takes_spoilt, row_ids *found) {
    sqlite3_stmt *rows =
        mh_sql_prepare(store, "SELECT recording, first, last, content, rowid FROM voice");
    mh_voice row = {0};
    int result;
    while ((result = sqlite3_step(rows)) == SQLITE_ROW) {
        bool is_spoilt = !mh_voice_row_read(rows, &row);
        size_t had = row.frames.count;
        mh_voice_filter(&row, deletions, MH_VOICE_ALL_TIME);
        if (is_spoilt ? takes_spoilt : row.frames.count < had) {
            MH_PUSH(found, sqlite3_column_int64(rows, 4));
        }
    }
    sqlite3_finalize(rows);
    mh_voice_release(&row);
    return result == SQLITE_DONE;
}

/* Nobody can tell what a spoilt row holds, so each new deletion takes those too. */
static bool purge(mh_store *store, const mh_voice_deletions *deletions, bool takes_spoilt) {
    row_ids found = {0};
    mh_voice row = {0};
    bool is_purged = find_rows_to_purge(store, deletions, takes_spoilt, &found);
    sqlite3_stmt *get = mh_sql_prepare(store, MH_VOICE_ROWS " WHERE rowid = ?");
    sqlite3_stmt *drop = mh_sql_prepare(store, "DELETE FROM voice WHERE rowid = ?");
    for (size_t i = 0; is_purged && i < found.count; i++) {
        sqlite3_bind_int64(get, 1, found.items[i]);
        sqlite3_bind_int64(drop, 1, found.items[i]);
        is_purged = sqlite3_step(get) == SQLITE_ROW;
        mh_voice_row_read(get, &row);
        sqlite3_reset(get);
        mh_voice_filter(&row, deletions, MH_VOICE_ALL_TIME);
        is_purged =
            is_purged && mh_sql_execute(drop) && (!row.frames.count || put_frames(store, &row));
    }
    sqlite3_finalize(drop);
    sqlite3_finalize(get);
    mh_voice_release(&row);
    MH_RELEASE(&found);
    return is_purged;
}

/* `all` has the file's, and gets the new ones. */
static bool add_deletions(mh_store *store, const mh_voice_deletions *added,
                          mh_voice_deletions *all) {
    size_t had = all->count;
    sqlite3_stmt *put = mh_sql_prepare(store, MH_VOICE_DELETION_PUT);
    mh_bytes content = {0};
    bool is_added = true;
    for (size_t i = 0; is_added && i < added->count; i++) {
        if (mh_voice_deletions_add(all, added->items[i])) {
            mh_voice_row_encode_deletion(added->items[i], &content);
            is_added = put_row(put, added->items[i], &content);
        }
    }
    MH_RELEASE(&content);
    sqlite3_finalize(put);
    return is_added && purge(store, all, all->count > had);
}

bool mh_voice_write(mh_store *store, const mh_voice *voice) {
    if (mh_voice_is_empty(voice)) {
        return true;
    }
    mh_voice kept = {0};
    MH_EACH (const mh_voice_frame, frame, &voice->frames) {
        MH_PUSH(&kept.frames, *frame);
    }
    kept.packets = voice->packets; /* borrowed */
    bool is_written =
        mh_schema_require(store->db, MH_SCHEMA_WITH_VOICE) == SQLITE_OK &&
        mh_store_read_voice_deletions(store, &kept.deletions) &&
        (!voice->deletions.count || add_deletions(store, &voice->deletions, &kept.deletions));
    mh_voice_filter(&kept, &kept.deletions, MH_VOICE_ALL_TIME);
    mh_voice_sort(&kept);
    is_written = is_written && add_frames(store, &kept);
    MH_RELEASE(&kept.frames);
    MH_RELEASE(&kept.deletions);
    return is_written;
}

static bool write_pending(mh_voice_writer *writer) {
    writer->has_failed =
        writer->has_failed ||
        (!mh_voice_is_empty(&writer->pending) &&
         !mh_store_write(writer->store, &(mh_batch){.voice = writer->pending}, writer->error));
    mh_voice_clear(&writer->pending);
    return !writer->has_failed;
}

static bool write_part(void *context, mh_voice *part) {
    mh_voice_writer *writer = context;
    mh_voice_append(&writer->pending, part);
    return writer->pending.frames.count < FRAMES_AT_ONCE || write_pending(writer);
}

mh_voice_visitor mh_voice_writer_visitor(mh_voice_writer *writer) {
    return (mh_voice_visitor){write_part, writer};
}

bool mh_voice_writer_finish(mh_voice_writer *writer) {
    bool is_written = write_pending(writer);
    mh_voice_release(&writer->pending);
    return is_written;
}

bool mh_store_merge_voice(mh_store *store, mh_store *other, mh_error *error) {
    mh_voice_writer writer = {.store = store, .error = error};
    bool is_read =
        (mh_store_read_voice_deletions(other, &writer.pending.deletions) ||
         mh_store_fail(other, "read", error)) &&
        mh_store_visit_voice(other, MH_VOICE_ALL_TIME, mh_voice_writer_visitor(&writer), error);
    return mh_voice_writer_finish(&writer) && is_read;
}
