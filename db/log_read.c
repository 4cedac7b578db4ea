/* Reads operations from the log. */
#include "db/connection.h"
#include "db/log.h"

static uint32_t count_in(sqlite3_stmt *rows, int column) {
    uint64_t count = (uint64_t)sqlite3_column_int64(rows, column);
    return count < UINT32_MAX ? (uint32_t)count : UINT32_MAX;
}

mh_log_row mh_log_row_of(sqlite3_stmt *rows) {
    return (mh_log_row){.id = (mh_id)sqlite3_column_int64(rows, 0),
                        .last = (mh_id)sqlite3_column_int64(rows, 1),
                        .operations = count_in(rows, 2),
                        .objects = count_in(rows, 3),
                        .size = count_in(rows, 4),
                        .bundle = mh_sql_column_span(rows, 5)};
}

bool mh_log_row_unpack(const mh_log_row *row, mh_bundle *bundle) {
    if (!mh_bundle_unpack(bundle, row->bundle, row->size)) {
        return false;
    }
    const mh_operation *all = bundle->operations.items;
    size_t count = bundle->operations.count;
    return row->id == all[0].id && row->last == all[count - 1].id && row->operations == count &&
           row->objects == mh_count_creations(all, count) && row->size == bundle->plain.count;
}

/* Returns false if the file or a bundle cannot be read. */
static bool visit_rows(sqlite3_stmt *rows, mh_bundle *bundle, mh_id first, mh_id last,
                       bool (*visit)(void *context, const mh_operation *operation), void *context) {
    int result = SQLITE_ROW;
    while ((result = sqlite3_step(rows)) == SQLITE_ROW) {
        mh_log_row row = mh_log_row_of(rows);
        if (!mh_log_row_unpack(&row, bundle)) {
            return false;
        }
        MH_EACH (const mh_operation, operation, &bundle->operations) {
            if (operation->id >= first && operation->id <= last && !visit(context, operation)) {
                return true;
            }
        }
    }
    return result == SQLITE_DONE;
}

bool mh_store_read_log(mh_store *store, mh_id first, mh_id last,
                       bool (*visit)(void *context, const mh_operation *operation), void *context) {
    sqlite3_stmt *rows = mh_sql_prepare(
        store, MH_LOG_ROWS " WHERE id BETWEEN ifnull((SELECT max(id) FROM log WHERE id <= ?1), ?1) "
                           "AND ?2 AND last >= ?1 ORDER BY id");
    sqlite3_bind_int64(rows, 1, first < INT64_MAX ? (int64_t)first : INT64_MAX);
    sqlite3_bind_int64(rows, 2, last < INT64_MAX ? (int64_t)last : INT64_MAX);
    bool sound = visit_rows(rows, &store->unpacking, first, last, visit, context);
    sqlite3_finalize(rows);
    return sound;
}

static bool add_to(void *batch, const mh_operation *operation) {
    mh_batch_add_operation(batch, operation);
    return true;
}

bool mh_store_read_all_but_contents(mh_store *store, mh_batch *batch) {
    mh_store_read_all_state(store, batch);
    mh_store_list_assets(store, batch);
    return mh_store_check_weight(store, NULL) &&
           mh_store_read_log(store, 0, UINT64_MAX, add_to, batch);
}

bool mh_store_covers(mh_store *store, mh_store *other) {
    sqlite3_stmt *wanted =
        mh_sql_prepare(other, "SELECT id >> 32, total(operations), max(last) FROM log GROUP BY 1");
    sqlite3_stmt *held =
        mh_sql_prepare(store, "SELECT total(operations) >= ?2 AND max(last) >= ?3 FROM log "
                              "WHERE id BETWEEN ?1 << 32 AND ?1 << 32 | 4294967295");
    bool covers = true;
    int result = SQLITE_ROW;
    while (covers && (result = sqlite3_step(wanted)) == SQLITE_ROW) {
        for (int i = 0; i < 3; i++) {
            sqlite3_bind_value(held, i + 1, sqlite3_column_value(wanted, i));
        }
        covers = sqlite3_step(held) == SQLITE_ROW && sqlite3_column_int(held, 0);
        sqlite3_reset(held);
    }
    sqlite3_finalize(held);
    sqlite3_finalize(wanted);
    return covers && result == SQLITE_DONE && mh_voice_covers(store, other);
}
