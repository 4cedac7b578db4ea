#include "session/excerpt.h"

#include "base/map.h"
#include "board/arrange.h"
#include "board/copy_links.h"
#include "platform/files.h"
#include "platform/system.h"
#include "session/versions.h"
#include "session/voice.h"

#include <string.h>

static void add_cut_off(mh_batch *batch, mh_operation operation, int64_t horizon) {
    mh_patch patch = {0};
    mh_points points = {0};
    mh_bytes run = {0};
    mh_bytes body = {0};
    mh_patch_decode(operation.body, &patch);
    mh_points_decode(patch.points, operation.time, &points);
    mh_points_cut_off(&points, 0, horizon);
    mh_points_encode(points.items, points.count, mh_points_precision_of(patch.points),
                     operation.time, &run);
    patch.points = mh_bytes_span(&run);
    mh_patch_encode(&patch, &body);
    operation.body = mh_bytes_span(&body);
    mh_batch_add_operation(batch, &operation);
    MH_RELEASE(&body);
    MH_RELEASE(&run);
    MH_RELEASE(&points);
}

void mh_excerpt_history(mh_batch *batch, mh_board *board) {
    int64_t horizon = mh_board_horizon(board)->time;
    size_t cursor = 0;
    for (const mh_entry *entry; (entry = mh_board_next_entry(board, &cursor));) {
        if (entry->last_time <= horizon) {
            mh_batch_add_operation(batch, &entry->operation);
        } else if (entry->operation.time <= horizon) {
            add_cut_off(batch, entry->operation, horizon);
        }
    }
    batch->inherits_voice_until = horizon;
    uint64_t *inherited = &batch->identity.inherited_clock;
    MH_EACH (const mh_operation, operation, &batch->operations) {
        *inherited = operation->clock > *inherited ? operation->clock : *inherited;
    }
    mh_batch_sort(batch);
}

void mh_excerpt_state(mh_batch *batch, mh_origin origin) {
    mh_store *store = origin.session ? NULL : mh_origin_open_file(origin);
    if (origin.session) {
        MH_EACH (const mh_state_entry, entry, &mh_session_all_state(origin.session)->state) {
            mh_batch_set_state(batch, entry->key, entry->value);
        }
    } else if (store) {
        mh_session_identity own = batch->identity;
        mh_store_read_all_state(store, batch);
        batch->identity = own;
    }
    mh_store_close(store);
}

static uint32_t unused_replica(const mh_batch *batch) {
    uint32_t replica = 0;
    while (!replica) {
        replica = mh_random_bits() & INT32_MAX;
        MH_EACH (const mh_operation, operation, &batch->operations) {
            replica = operation->id >> 32 == replica ? 0 : replica;
        }
    }
    return replica;
}

void mh_excerpt_present(mh_batch *batch, const mh_board *board,
                        void (*adjust)(void *context, mh_copy *copy), void *context) {
    mh_board *fresh = mh_board_create();
    mh_editor *editor = mh_editor_create(fresh, unused_replica(batch));
    mh_editor_set_time(editor, 0, mh_clock_utc_ms());
    mh_nodes content = {0};
    MH_EACH (const mh_node *const, model, mh_board_pages(board)) {
        mh_id page = mh_page_add_for_copy(editor, MH_NO_STEP, SIZE_MAX, &(*model)->object);
        mh_copy_data(*model, editor, MH_NO_STEP, page);
        mh_board_list(board, (*model)->object.id, &content);
        MH_EACH (const mh_node *, node, &content) {
            mh_copy copy = mh_copy_take(*node);
            if (adjust) {
                adjust(context, &copy);
            }
            mh_copy_put(&copy, editor, MH_NO_STEP, page, mh_identity());
            mh_copy_release(&copy);
        }
    }
    MH_RELEASE(&content);
    mh_copy_links_finish(editor, MH_NO_STEP);
    mh_editor_seal(editor, mh_batch_add_operation, batch);
    mh_editor_destroy(editor);
    mh_board_destroy(fresh);
}

void mh_excerpt_title(mh_batch *batch, const char *title, uint32_t style) {
    mh_operation operation = {.id = (mh_id)unused_replica(batch) << 32 | 1,
                              .clock = (uint64_t)mh_clock_utc_ms() << 16,
                              .kind = MH_OPERATION_CREATE};
    MH_EACH (const mh_operation, other, &batch->operations) {
        operation.clock = other->clock >= operation.clock ? other->clock + 1 : operation.clock;
        operation.time = other->time > operation.time ? other->time : operation.time;
    }
    operation.clock = operation.clock < MH_MAX_CLOCK ? operation.clock : MH_MAX_CLOCK;
    operation.target = operation.id;
    mh_bytes body = {0};
    mh_patch patch =
        mh_patch_of(&(mh_object){.kind = MH_KIND_TITLE, .text = title, .style = style});
    mh_patch_encode(&patch, &body);
    operation.body = mh_bytes_span(&body);
    MH_PUSH(&batch->operations, operation);
}

/* One at a time, so that they need not all fit in memory. One that the origin lacks stays lacking.
 */
static bool write_assets(mh_store *store, const mh_batch *log, mh_origin origin, mh_error *error) {
    mh_map seen = {0};
    bool written = true;
    for (size_t i = 0; written && i < log->operations.count; i++) {
        const mh_operation *operation = &log->operations.items[i];
        mh_patch patch = {0};
        if (operation->kind == MH_OPERATION_MARK || !mh_patch_decode(operation->body, &patch) ||
            patch.asset.size != MH_ASSET_HASH_SIZE) {
            continue;
        }
        uint64_t key = 0;
        mh_asset asset = {0};
        mh_bytes content = {0};
        memcpy(&key, patch.asset.data, sizeof key);
        memcpy(asset.hash, patch.asset.data, sizeof asset.hash);
        if (!mh_map_get(&seen, key) && mh_origin_read_asset(origin, patch.asset, &content)) {
            mh_map_put(&seen, key, store);
            asset.content = mh_bytes_span(&content);
            written = mh_store_write(store, &(mh_batch){.assets = {&asset, 1, 1}}, error);
        }
        MH_RELEASE(&content);
    }
    mh_map_release(&seen, NULL);
    return written;
}

/* A few minutes at a time. The new session can be merged with no other, so it needs no deletions.
 */
static bool write_voice(mh_store *store, int64_t until, mh_origin origin, mh_error *error) {
    enum {
        PART_MS = 300000
    };
    mh_voice_index index = {0};
    mh_batch part = {0};
    bool written = until <= 0 || mh_origin_read_voice_index(origin, &index, error);
    int64_t end = until - until % MH_VOICE_FRAME_MS;
    int64_t done = 0;
    MH_EACH (const mh_time_span, span, &index.recorded) {
        done = span->start > done ? span->start : done;
        for (; written && done < span->end && done < end; done += PART_MS) {
            mh_time_span next = {done, done + PART_MS < end ? done + PART_MS : end};
            written = mh_origin_read_voice(origin, next, &part.voice, error) &&
                      mh_store_write(store, &part, error);
        }
    }
    mh_batch_release(&part);
    mh_voice_index_release(&index);
    return written;
}

bool mh_excerpt_check_path(const char *path, mh_error *error) {
    char *absolute = mh_path_absolute(path);
    char *folder = mh_path_parent(absolute);
    bool is_free = (mh_file_stat(absolute).kind == MH_FILE_MISSING ||
                    MH_FAIL(error, "%s exists already; name a new file", path)) &&
                   (mh_file_stat(folder).kind == MH_FILE_FOLDER ||
                    MH_FAIL(error, "cannot write %s: there is no folder %s", path, folder));
    free(folder);
    free(absolute);
    return is_free;
}

bool mh_excerpt_write(mh_batch *batch, mh_origin origin, const char *path, mh_error *error) {
    uint64_t inherited_clock = batch->identity.inherited_clock;
    batch->identity = mh_session_identity_new(false);
    batch->identity.inherited_clock = inherited_clock;
    char *absolute = mh_path_absolute(path);
    bool is_new = mh_excerpt_check_path(path, error);
    mh_store *store = is_new ? mh_store_open(absolute, MH_STORE_WRITE, error) : NULL;
    bool written = store && write_assets(store, batch, origin, error) &&
                   write_voice(store, batch->inherits_voice_until, origin, error) &&
                   mh_store_write(store, batch, error);
    mh_store_close(store);
    if (is_new && !written) {
        mh_file_remove(absolute, NULL);
    }
    free(absolute);
    mh_batch_release(batch);
    return written;
}
