/* Reading the voice tables, whose rows may come from anyone. */
#include "db/connection.h"
#include "db/schema.h"
#include "db/voice_row.h"
#include "db/voice_store.h"

bool mh_store_has_voice_tables(mh_store *store) {
    return mh_schema_version(store->db) >= MH_SCHEMA_WITH_VOICE;
}

bool mh_store_read_voice_deletions(mh_store *store, mh_voice_deletions *deletions) {
    int64_t version = mh_schema_version(store->db);
    if (version < MH_SCHEMA_WITH_VOICE) {
        return version >= 0;
    }
    sqlite3_stmt *rows =
        mh_sql_prepare(store, "SELECT content FROM voice_deletions WHERE length(content) < 64 "
                              "ORDER BY rowid DESC LIMIT ?");
    sqlite3_bind_int(rows, 1, MH_VOICE_MAX_DELETIONS);
    mh_voice found = {.deletions = *deletions};
    int result;
    while ((result = sqlite3_step(rows)) == SQLITE_ROW) {
        mh_voice_row_decode(mh_sql_column_span(rows, 0), &found);
    }
    sqlite3_finalize(rows);
    *deletions = found.deletions;
    return result == SQLITE_DONE;
}

bool mh_voice_row_read(sqlite3_stmt *row, mh_voice *voice) {
    mh_voice_clear(voice);
    bool is_sound = mh_voice_row_decode(mh_sql_column_span(row, 3), voice) && voice->frames.count &&
                    (int64_t)voice->frames.items->recording == sqlite3_column_int64(row, 0) &&
                    voice->frames.items->number == sqlite3_column_int64(row, 1) &&
                    MH_LAST(&voice->frames).number == sqlite3_column_int64(row, 2);
    if (!is_sound) {
        mh_voice_clear(voice);
    }
    return is_sound;
}

static bool visit_rows(mh_store *store, const mh_voice_deletions *deletions, mh_time_span span,
                       mh_voice_visitor visitor, mh_error *error) {
    sqlite3_stmt *rows = mh_sql_prepare(
        store, MH_VOICE_ROWS " NOT INDEXED WHERE last >= ? AND first < ? AND length(content) = ?");
    mh_voice_deletion wanted = mh_voice_deletion_of(0, span);
    sqlite3_bind_int64(rows, 1, wanted.first);
    sqlite3_bind_int64(rows, 2, wanted.end);
    sqlite3_bind_int(rows, 3, MH_VOICE_ROW_SIZE);
    mh_voice part = {0};
    bool goes_on = rows || mh_store_fail(store, "read", error);
    int result = SQLITE_ROW;
    /* Rows can share their overflow pages, and so hold far more than the file does. */
    for (int64_t bytes = 0; goes_on && (result = sqlite3_step(rows)) == SQLITE_ROW;) {
        bytes += MH_VOICE_ROW_SIZE;
        store->has_spoilt_voice |= !mh_voice_row_read(rows, &part);
        mh_voice_filter(&part, deletions, span);
        goes_on = (bytes <= mh_stored_bytes(store->db) ||
                   mh_store_blame_damage(store, "its rows overlap", error)) &&
                  (!part.frames.count || visitor.visit(visitor.context, &part));
    }
    goes_on = goes_on && (result == SQLITE_DONE || mh_store_fail(store, "read", error));
    sqlite3_finalize(rows);
    mh_voice_release(&part);
    return goes_on;
}

bool mh_store_visit_voice(mh_store *store, mh_time_span span, mh_voice_visitor visitor,
                          mh_error *error) {
    mh_voice_deletions deletions = {0};
    bool is_read =
        (mh_store_read_voice_deletions(store, &deletions) || mh_store_fail(store, "read", error)) &&
        (!mh_store_has_voice_tables(store) ||
         visit_rows(store, &deletions, span, visitor, error)) &&
        mh_store_check_index(store, error);
    MH_RELEASE(&deletions);
    return is_read;
}

bool mh_store_has_spoilt_voice(mh_store *store) {
    if (store->has_spoilt_voice || !mh_store_has_voice_tables(store)) {
        return store->has_spoilt_voice;
    }
    sqlite3_stmt *rows =
        mh_sql_prepare(store, "SELECT 1 FROM voice NOT INDEXED WHERE length(content) IS NOT ? OR "
                              "typeof(first) != 'integer' OR last < 0 LIMIT 1");
    sqlite3_bind_int(rows, 1, MH_VOICE_ROW_SIZE);
    bool is_found = sqlite3_step(rows) == SQLITE_ROW;
    sqlite3_finalize(rows);
    return is_found;
}

/* Each recording goes on at least as long, unless its end was deleted. */
static bool reaches_as_far(mh_store *store, mh_store *other, const mh_voice_deletions *deletions) {
    sqlite3_stmt *wanted =
        mh_sql_prepare(other, "SELECT recording, max(last) FROM voice GROUP BY 1");
    sqlite3_stmt *held =
        mh_sql_prepare(store, "SELECT 1 FROM voice WHERE recording = ? AND last >= ?");
    bool reaches = true;
    while (reaches && sqlite3_step(wanted) == SQLITE_ROW) {
        int64_t recording = sqlite3_column_int64(wanted, 0);
        int64_t last = sqlite3_column_int64(wanted, 1);
        sqlite3_bind_int64(held, 1, recording);
        sqlite3_bind_int64(held, 2, last);
        reaches = sqlite3_step(held) == SQLITE_ROW || last >= MH_VOICE_MAX_FRAMES ||
                  mh_voice_deletions_cover(
                      deletions, (mh_voice_deletion){(mh_recording_id)recording, last, last + 1});
        sqlite3_reset(held);
    }
    sqlite3_finalize(held);
    sqlite3_finalize(wanted);
    return reaches;
}

bool mh_voice_covers(mh_store *store, mh_store *other) {
    if (!mh_store_has_voice_tables(other)) {
        return true;
    }
    mh_voice_deletions held = {0};
    mh_voice_deletions wanted = {0};
    mh_store_read_voice_deletions(store, &held);
    mh_store_read_voice_deletions(other, &wanted);
    bool covers = reaches_as_far(store, other, &held);
    MH_EACH (const mh_voice_deletion, deletion, &wanted) {
        covers = covers && mh_voice_deletions_cover(&held, *deletion);
    }
    MH_RELEASE(&wanted);
    MH_RELEASE(&held);
    return covers;
}
