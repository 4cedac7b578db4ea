/* Adds operations to the log. They join the bundle in whose range they fall, or the unfilled one
 * that they follow, so that small commits leave the file as compact as one large one does. */
#include "db/connection.h"

enum {
    /* With its row it fits one page, so a bad page takes only what lies on it. */
    MAX_PACKED = 4024,
    NEARLY_FULL = 3800,
    AIM = 3940,
    MAX_PLAIN = 1 << 16,
    USUAL_HEADER = 10,
    TRIES_TO_FILL = 3,
};

typedef MH_ARRAY(mh_operation) operation_list;

/* How many of them take about that much room unpacked; at least one. */
static size_t count_within(const mh_operation *operations, size_t count, double room) {
    size_t taken = 1;
    double size = (double)operations[0].body.size + USUAL_HEADER;
    for (; taken < count && taken < MH_BUNDLE_MAX_OPERATIONS; taken++) {
        size += (double)operations[taken].body.size + USUAL_HEADER;
        if (size > mh_min(room, MAX_PLAIN)) {
            break;
        }
    }
    return taken;
}

/* Packs as many as fill a page into store->packing, and returns their number. */
static size_t fill_bundle(mh_store *store, const mh_operation *operations, size_t count) {
    const mh_bundle *bundle = &store->packing;
    size_t taken = count_within(operations, count, mh_max(AIM, store->plain_per_page));
    for (int tries = 1;; tries++) {
        mh_bundle_pack(&store->packing, operations, taken);
        store->plain_per_page = AIM * (double)bundle->plain.count / (double)bundle->packed.count;
        size_t better = count_within(operations, count, store->plain_per_page);
        if (bundle->packed.count > MAX_PACKED && taken > 1) {
            count = taken - 1;
            taken = better < count ? better : count;
        } else if (bundle->packed.count < NEARLY_FULL && better > taken && tries < TRIES_TO_FILL) {
            taken = better;
        } else {
            return taken;
        }
    }
}

static bool put_bundles(mh_store *store, const mh_operation *operations, size_t count) {
    bool written = true;
    while (written && count) {
        size_t taken = fill_bundle(store, operations, count);
        const mh_bundle *bundle = &store->packing;
        sqlite3_bind_int64(store->log.put, 1, (int64_t)operations[0].id);
        sqlite3_bind_int64(store->log.put, 2, (int64_t)operations[taken - 1].id);
        sqlite3_bind_int64(store->log.put, 3, (int64_t)taken);
        sqlite3_bind_int64(store->log.put, 4, (int64_t)mh_count_creations(operations, taken));
        sqlite3_bind_int64(store->log.put, 5, (int64_t)bundle->plain.count);
        mh_sql_bind_span(store->log.put, 6, mh_bytes_span(&bundle->packed));
        written = mh_sql_execute(store->log.put);
        operations += taken;
        count -= taken;
    }
    return written;
}

static int look_between(sqlite3_stmt *statement, mh_id first, mh_id last) {
    sqlite3_bind_int64(statement, 1, (int64_t)first);
    sqlite3_bind_int64(statement, 2, (int64_t)last);
    return sqlite3_step(statement);
}

/* Unpacks the bundle that `id` is to join into store->unpacking, which is otherwise left empty. A
 * spoilt one must not keep new work from being saved. */
static bool find_home(mh_store *store, mh_id id) {
    mh_bundle *home = &store->unpacking;
    home->operations.count = 0;
    if (look_between(store->log.before, id & ~(mh_id)UINT32_MAX, id) == SQLITE_ROW) {
        mh_log_row row = mh_log_row_of(store->log.before);
        bool joins = row.last >= id || (row.bundle.size < NEARLY_FULL && row.size < MAX_PLAIN);
        if (joins && !mh_log_row_unpack(&row, home)) {
            home->operations.count = 0;
        }
    }
    return sqlite3_reset(store->log.before) == SQLITE_OK;
}

/* The last id before the next bundle, or that its replica can have. */
static bool find_end(mh_store *store, mh_id id, mh_id *end) {
    *end = id | UINT32_MAX;
    if (look_between(store->log.after, id, *end) == SQLITE_ROW) {
        *end = (mh_id)sqlite3_column_int64(store->log.after, 0) - 1;
    }
    return sqlite3_reset(store->log.after) == SQLITE_OK;
}

/* What is there already stays as it is. */
static void merge(const mh_bundle *home, const mh_operation *added, size_t count,
                  operation_list *merged) {
    size_t old = 0;
    merged->count = 0;
    for (size_t i = 0; i < count || old < home->operations.count;) {
        bool takes_old = old < home->operations.count &&
                         (i == count || home->operations.items[old].id <= added[i].id);
        const mh_operation *next = takes_old ? &home->operations.items[old++] : &added[i++];
        if (!merged->count || MH_LAST(merged).id != next->id) {
            MH_PUSH(merged, *next);
        }
    }
}

static bool prepare_once(mh_store *store, sqlite3_stmt **statement, const char *sql) {
    *statement = *statement ? *statement : mh_sql_prepare(store, sql);
    return *statement != NULL;
}

static bool prepare_statements(mh_store *store) {
    return prepare_once(store, &store->log.before,
                        MH_LOG_ROWS " WHERE id BETWEEN ? AND ? ORDER BY id DESC") &&
           prepare_once(store, &store->log.after,
                        "SELECT id FROM log WHERE id > ? AND id <= ? ORDER BY id") &&
           prepare_once(store, &store->log.put,
                        "REPLACE INTO log (id, last, operations, objects, size, bundle) "
                        "VALUES (?, ?, ?, ?, ?, ?)");
}

static bool write_sorted(mh_store *store, const mh_operation *operations, size_t count) {
    bool written = prepare_statements(store);
    operation_list merged = {0};
    for (size_t first = 0, next = 0; written && first < count; first = next) {
        mh_id end = 0;
        written =
            find_home(store, operations[first].id) && find_end(store, operations[first].id, &end);
        for (next = first + 1; next < count && operations[next].id <= end;) {
            next++;
        }
        merge(&store->unpacking, operations + first, next - first, &merged);
        written = written && (merged.count == store->unpacking.operations.count ||
                              put_bundles(store, merged.items, merged.count));
    }
    MH_RELEASE(&merged);
    return written;
}

bool mh_log_write(mh_store *store, const mh_batch *batch) {
    size_t count = batch->operations.count;
    mh_batch sorted = {.operations = {.count = count}};
    if (!mh_batch_is_sorted(batch)) {
        sorted.operations.items =
            mh_duplicate(batch->operations.items, count * sizeof(mh_operation));
        mh_batch_sort(&sorted);
    }
    bool written =
        write_sorted(store, (sorted.operations.items ? &sorted : batch)->operations.items, count);
    MH_RELEASE(&sorted.operations);
    return written;
}
