#include "session/merge.h"

#include "db/voice_store.h"
#include "platform/files.h"
#include "platform/system.h"
#include "session/excerpt.h"
#include "session/locked_file.h"
#include "session/recovery.h"

#include <sodium.h>
#include <string.h>

mh_version mh_version_of_file(const char *path) {
    return (mh_version){.path = mh_string_copy(path)};
}

mh_version mh_version_of_session(mh_session *session) {
    mh_version version = mh_version_of_file(mh_session_path(session));
    version.reader = mh_session_reader_create(session);
    mh_excerpt_state(&version.content, (mh_origin){.session = session});
    version.content.identity = mh_session_all_state(session)->identity;
    return version;
}

void mh_version_release(mh_version *version) {
    mh_session_reader_destroy(version->reader);
    mh_batch_release(&version->content);
    mh_voice_index_release(&version->voice);
    free(version->path);
    *version = (mh_version){0};
}

/* Through a board, which checks each operation. */
static mh_board *read_sound_file(mh_version *version, mh_error *error) {
    char *absolute = mh_path_absolute(version->path);
    mh_store *store = mh_locked_file_check(version->path, false, error)
                          ? mh_store_open(absolute, MH_STORE_READ, error)
                          : NULL;
    mh_board *board = mh_board_create();
    if (store && mh_store_verify(store, error) && mh_store_load(store, INT64_MAX, board, error) &&
        (mh_store_read_voice_deletions(store, &version->content.voice.deletions) ||
         MH_FAIL(error, "cannot read which voice was deleted from %s", version->path))) {
        mh_store_read_all_state(store, &version->content);
        mh_store_list_assets(store, &version->content);
    } else {
        mh_board_destroy(board);
        board = NULL;
    }
    mh_store_close(store);
    free(absolute);
    return board;
}

static bool read_damaged_file(mh_version *version, mh_error *error) {
    mh_recovery report = {0};
    if (!mh_session_is_damaged(version->path) ||
        !mh_session_salvage(version->path, &version->content, &report, NULL)) {
        /* The first error stands, but recovery is no use to suggest. */
        mh_error_replace(error, ". `manyhands recover` copies what can be read",
                         ", and nothing can be recovered from it");
        return false;
    }
    version->recovered_percent = report.percent;
    return true;
}

static bool visit_voice(const mh_version *version, mh_voice_visitor visitor, mh_error *error) {
    if (version->reader) {
        return mh_session_reader_visit_voice(version->reader, MH_VOICE_ALL_TIME, visitor, error);
    }
    if (version->recovered_percent) {
        mh_voice all = {0};
        mh_voice_append(&all, &version->content.voice);
        bool is_visited = !all.frames.count || visitor.visit(visitor.context, &all);
        mh_voice_release(&all);
        return is_visited;
    }
    char *absolute = mh_path_absolute(version->path);
    mh_store *store = mh_store_open(absolute, MH_STORE_READ, error);
    bool is_visited = store && mh_store_visit_voice(store, MH_VOICE_ALL_TIME, visitor, error);
    mh_store_close(store);
    free(absolute);
    return is_visited;
}

static bool index_voice(mh_version *version, mh_error *error) {
    if (version->reader) {
        mh_session_reader_list_deletions(version->reader, &version->content.voice.deletions);
    }
    mh_voice_indexer *indexer = mh_voice_indexer_create();
    bool is_read = visit_voice(version, mh_voice_indexer_visitor(indexer), error);
    version->voice = mh_voice_indexer_finish(indexer);
    return is_read;
}

bool mh_version_read(mh_version *version, mh_error *error) {
    mh_error cause = {{0}};
    mh_board *board = version->reader ? mh_session_reader_read_board(version->reader, &cause)
                                      : read_sound_file(version, &cause);
    if (board) {
        mh_board_each_operation(board, mh_batch_add_operation, &version->content);
        mh_board_destroy(board);
    } else if (version->reader || !read_damaged_file(version, &cause)) {
        return MH_FAIL(error, "%s", cause.message);
    }
    mh_batch_sort(&version->content);
    return index_voice(version, error);
}

mh_version_relation mh_merge_check(const mh_version *a, const mh_version *b, mh_error *cause) {
    mh_error clause = {{0}};
    mh_version_relation relation = mh_versions_relate(&a->content, &b->content, &clause);
    if (relation != MH_SAME_SESSION) {
        mh_error_set(cause,
                     relation == MH_OTHER_SESSION ? "cannot merge %s and %s: %s"
                                                  : "%s and %s may be separate sessions: %s",
                     a->path, b->path, clause.message);
    }
    return relation;
}

/* The operations are borrowed. */
static void unite_logs(mh_merge *merge, mh_batch *united) {
    const mh_batch *a = &merge->versions[0]->content;
    const mh_batch *b = &merge->versions[1]->content;
    for (size_t i = 0, j = 0; i < a->operations.count || j < b->operations.count;) {
        const mh_operation *first = i < a->operations.count ? &a->operations.items[i] : NULL;
        const mh_operation *second = j < b->operations.count ? &b->operations.items[j] : NULL;
        first = first && (!second || first->id <= second->id) ? first : NULL;
        second = second && (!first || second->id <= first->id) ? second : NULL;
        const mh_operation *kept = first && second ? mh_versions_choose(first, second)
                                   : first         ? first
                                                   : second;
        if (kept) {
            MH_PUSH(&united->operations, *kept);
        }
        merge->only_in[0] += !second;
        merge->only_in[1] += !first;
        i += first != NULL;
        j += second != NULL;
    }
    merge->operations = united->operations.count;
}

/* Seats and the note of who made them belong together, so they come from one version. Which joined
 * wall made which operations is true of both. */
static void unite_state(const mh_merge *merge, mh_batch *united) {
    for (size_t i = 0; i < MH_COUNT(merge->versions); i++) {
        bool takes_all = !united->state.count;
        MH_EACH (const mh_state_entry, entry, &merge->versions[i]->content.state) {
            if (takes_all || (mh_string_starts_with(entry->key, MH_STATE_REPLICA_OWNER) &&
                              !mh_batch_find_state(united, entry->key))) {
                mh_batch_set_state(united, entry->key, entry->value);
            }
        }
    }
}

static bool check_weight(const mh_merge *merge, const mh_batch *united, mh_error *error) {
    int64_t weight = 0;
    MH_EACH (const mh_operation, operation, &united->operations) {
        weight += mh_store_weigh(1, operation->kind == MH_OPERATION_CREATE,
                                 (int64_t)operation->body.size);
    }
    return weight <= MH_STORE_MAX_WEIGHT ||
           MH_FAIL(error, "cannot merge %s and %s: together they are too large to open",
                   merge->versions[0]->path, merge->versions[1]->path);
}

typedef struct wanted_asset {
    uint8_t hash[MH_ASSET_HASH_SIZE];
} wanted_asset;
typedef MH_ARRAY(wanted_asset) wanted_assets;

static void want(wanted_assets *wanted, const uint8_t *hash) {
    wanted_asset asset;
    memcpy(asset.hash, hash, sizeof asset.hash);
    MH_PUSH(wanted, asset);
}

static int compare_hashes(const void *a, const void *b) {
    return memcmp(a, b, MH_ASSET_HASH_SIZE);
}

/* Sorted, with repeats. */
static wanted_assets list_assets(const mh_merge *merge, const mh_batch *united) {
    wanted_assets wanted = {0};
    MH_EACH (const mh_operation, operation, &united->operations) {
        mh_patch patch = {0};
        if (operation->kind != MH_OPERATION_MARK && mh_patch_decode(operation->body, &patch) &&
            patch.asset.size == MH_ASSET_HASH_SIZE) {
            want(&wanted, patch.asset.data);
        }
    }
    for (size_t i = 0; i < MH_COUNT(merge->versions); i++) {
        MH_EACH (const mh_asset, asset, &merge->versions[i]->content.assets) {
            want(&wanted, asset->hash);
        }
    }
    MH_SORT(&wanted, compare_hashes);
    return wanted;
}

static bool read_asset(const mh_version *version, mh_span hash, mh_bytes *content) {
    if (version->reader) {
        return mh_session_reader_read_asset(version->reader, hash, content);
    }
    if (!version->recovered_percent) {
        return mh_origin_read_asset((mh_origin){.path = version->path}, hash, content);
    }
    MH_EACH (const mh_asset, asset, &version->content.assets) {
        if (compare_hashes(asset->hash, hash.data) == 0) {
            mh_bytes_append(content, asset->content.data, asset->content.size);
            return true;
        }
    }
    return false;
}

/* A torn copy can pass SQLite's check with a spoilt picture, which the other may have whole. */
static bool read_whole_asset(const mh_merge *merge, const uint8_t *hash, mh_bytes *content) {
    for (size_t i = 0; i < MH_COUNT(merge->versions); i++) {
        uint8_t found[MH_ASSET_HASH_SIZE];
        content->count = 0;
        if (read_asset(merge->versions[i], (mh_span){hash, MH_ASSET_HASH_SIZE}, content)) {
            crypto_hash_sha256(found, content->items, content->count);
            if (compare_hashes(found, hash) == 0) {
                return true;
            }
        }
    }
    return false;
}

static bool may_go_on(const mh_merge *merge, double share, mh_error *error) {
    return !merge->progress || merge->progress(merge->context, share) ||
           MH_FAIL(error, "the merge was cancelled");
}

/* One at a time, so that they need not all fit in memory. */
static bool write_assets(mh_merge *merge, const mh_batch *united, mh_store *store,
                         mh_error *error) {
    wanted_assets wanted = list_assets(merge, united);
    mh_bytes content = {0};
    bool written = true;
    for (size_t i = 0; written && i < wanted.count; i++) {
        if (i && compare_hashes(&wanted.items[i - 1], &wanted.items[i]) == 0) {
            continue;
        }
        mh_asset asset = {0};
        memcpy(asset.hash, wanted.items[i].hash, sizeof asset.hash);
        if (read_whole_asset(merge, asset.hash, &content)) {
            asset.content = mh_bytes_span(&content);
            written = mh_store_write(store, &(mh_batch){.assets = {&asset, 1, 1}}, error);
        } else {
            merge->assets_lost++;
        }
        written = written && may_go_on(merge, (double)(i + 1) / (double)wanted.count, error);
    }
    MH_RELEASE(&content);
    MH_RELEASE(&wanted);
    return written;
}

/* Before any frame is written, so that no deleted byte ever reaches the new file. */
static void unite_deletions(const mh_merge *merge, mh_batch *united) {
    for (size_t i = 0; i < MH_COUNT(merge->versions); i++) {
        const mh_version *version = merge->versions[i];
        MH_EACH (const mh_voice_deletion, deletion, &version->content.voice.deletions) {
            MH_PUSH(&united->voice.deletions, *deletion);
        }
    }
}

static bool write_voice(const mh_version *version, mh_store *store, mh_error *error) {
    mh_voice_writer writer = {.store = store, .error = error};
    bool is_read = !version->voice.recordings.count ||
                   visit_voice(version, mh_voice_writer_visitor(&writer), error);
    return mh_voice_writer_finish(&writer) && is_read;
}

static bool fill_draft(mh_merge *merge, const mh_batch *united, const char *draft,
                       mh_error *error) {
    mh_store *store = mh_store_open(draft, MH_STORE_WRITE, error);
    bool written = store && mh_store_write(store, united, error) && may_go_on(merge, 0, error) &&
                   write_assets(merge, united, store, error) &&
                   write_voice(merge->versions[0], store, error) &&
                   write_voice(merge->versions[1], store, error);
    mh_store_close(store);
    mh_session_remove_journals(draft);
    if (!written && error) {
        mh_error_replace(error, draft, merge->path);
    }
    return written;
}

/* A journal without its file may hold work, and release 1 would take it for part of ours. */
static bool check_path(const char *path, mh_error *error) {
    static const char *const endings[] = {"-wal", "-journal"};
    bool is_free = mh_excerpt_check_path(path, error);
    for (size_t i = 0; is_free && i < MH_COUNT(endings); i++) {
        char *journal = mh_format("%s%s", path, endings[i]);
        is_free = !mh_file_stat(journal).size ||
                  MH_FAIL(error, "%s is left from another session; name a new file", journal);
        free(journal);
    }
    return is_free;
}

/* Through a draft, so that no sync client sends on half a file. */
static bool publish(mh_merge *merge, const mh_batch *united, mh_error *error) {
    mh_draft_remove_stale(merge->path, mh_clock_utc_ms());
    mh_draft *draft = mh_draft_begin(merge->path, error);
    bool published = draft && fill_draft(merge, united, mh_draft_path(draft), error) &&
                     check_path(merge->path, error) && mh_draft_publish(draft, error);
    mh_draft_close(draft);
    return published;
}

bool mh_merge_write(mh_merge *merge, mh_error *error) {
    const mh_version *a = merge->versions[0];
    const mh_version *b = merge->versions[1];
    mh_error cause;
    if (mh_merge_check(a, b, &cause) == MH_OTHER_SESSION) {
        return MH_FAIL(error, "%s", cause.message);
    }
    merge->only_in[0] = merge->only_in[1] = merge->assets_lost = 0;
    mh_batch united = {.identity =
                           mh_session_identity_merge(&a->content.identity, &b->content.identity)};
    unite_logs(merge, &united);
    unite_state(merge, &united);
    unite_deletions(merge, &united);
    bool written = check_weight(merge, &united, error) && check_path(merge->path, error) &&
                   publish(merge, &united, error);
    MH_RELEASE(&united.operations);
    mh_batch_release(&united);
    return written;
}
