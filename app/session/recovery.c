#include "session/recovery.h"

#include "base/map.h"
#include "board/arrange.h"
#include "db/salvage.h"
#include "session/incoming.h"
#include "session/locked_file.h"

#include <string.h>

char *mh_session_copy_path(const char *folder, const char *original, const char *label) {
    const char *name = mh_path_name(original);
    int length = (int)(strlen(name) - (mh_string_has_ending(name, ".mhs") ? strlen(".mhs") : 0));
    /* The copy of a copy is numbered, and not labelled twice. */
    char *mark = mh_format(" (%s", label);
    const char *marked = strstr(name, mark);
    length = marked ? (int)(marked - name) : length;
    free(mark);
    char *path = mh_format("%s/%.*s (%s).mhs", folder, length, name, label);
    for (int number = 2; mh_file_stat(path).kind != MH_FILE_MISSING; number++) {
        free(path);
        path = mh_format("%s/%.*s (%s %d).mhs", folder, length, name, label, number);
    }
    return path;
}

bool mh_session_is_damaged(const char *path) {
    mh_span contents;
    if (!mh_file_map(path, &contents, NULL)) {
        return false;
    }
    bool is_foreign = mh_store_is_foreign(contents, path, NULL);
    bool looks_sound = mh_store_check_header(contents, path, NULL);
    if (!mh_file_unmap(contents)) {
        return false;
    }
    char *absolute = mh_path_absolute(path);
    bool is_damaged = !is_foreign && (!looks_sound || mh_store_is_damaged(absolute));
    free(absolute);
    return is_damaged;
}

bool mh_session_is_unsound(const char *path) {
    mh_span contents;
    if (!mh_file_map(path, &contents, NULL)) {
        return mh_file_stat(path).kind > MH_FILE_REGULAR;
    }
    bool is_session = mh_store_check_header(contents, path, NULL);
    mh_file_unmap(contents);
    return !is_session || mh_session_is_damaged(path);
}

/* What lay on a page whose making was lost would never show. */
static void restore_pages(mh_board *board, mh_batch *found) {
    mh_bytes body = {0};
    mh_patch blank = mh_patch_of(&(mh_object){.kind = MH_KIND_PAGE, .fill = MH_PAPER_LIGHT});
    mh_patch_encode(&blank, &body);
    for (size_t i = 0, count = found->operations.count; i < count; i++) {
        const mh_operation *user = &found->operations.items[i];
        const mh_node *node = mh_board_node(board, user->id);
        mh_id page = node && mh_node_is_content(node) ? node->object.page : 0;
        mh_operation making = {.id = page,
                               .clock = user->clock,
                               .time = mh_board_measure(board).first_time,
                               .target = page,
                               .kind = MH_OPERATION_CREATE,
                               .body = mh_bytes_span(&body)};
        if (page && !mh_board_operation(board, page) && mh_board_apply(board, &making)) {
            mh_batch_add_operation(found, &making);
        }
    }
    MH_RELEASE(&body);
}

/* A replica numbers its operations from 1, so gaps show what is missing, though not at its end. */
static double share_in_sequence(const mh_batch *found) {
    double expected = 0;
    const mh_operation *all = found->operations.items;
    for (size_t i = 0; i < found->operations.count; i++) {
        if (i + 1 == found->operations.count || all[i + 1].id >> 32 != all[i].id >> 32) {
            expected += (double)(all[i].id & UINT32_MAX);
        }
    }
    return (double)found->operations.count / mh_max(1, expected);
}

static uint64_t key_of(const uint8_t *hash) {
    uint64_t key;
    memcpy(&key, hash, sizeof key);
    return key;
}

static mh_recovery take_stock(mh_board *board, mh_batch *found, double share_of_file) {
    mh_board_each_operation(board, mh_batch_add_operation, found);
    mh_batch_sort(found);
    double share = mh_min(share_of_file, share_in_sequence(found));
    mh_recovery report = {.operations = found->operations.count,
                          .percent = (int)mh_clamp(floor(100 * share), 1, 100)};
    restore_pages(board, found);
    mh_map assets = {0};
    mh_batch_drop_spoilt_assets(found);
    MH_EACH (const mh_asset, asset, &found->assets) {
        mh_map_put(&assets, key_of(asset->hash), found);
    }
    mh_nodes content = {0};
    MH_EACH (const mh_node *const, page, mh_board_pages(board)) {
        mh_board_list(board, (*page)->object.id, &content);
        report.objects += content.count;
        MH_EACH (const mh_node *, node, &content) {
            report.pictures_lost += (*node)->asset.size == MH_ASSET_HASH_SIZE &&
                                    !mh_map_get(&assets, key_of((*node)->asset.data));
        }
    }
    MH_RELEASE(&content);
    mh_map_release(&assets, NULL);
    return report;
}

static mh_recovery salvage(mh_span file, const char *journal_of, mh_batch *found) {
    mh_span wal = {0};
    if (journal_of) {
        char *wal_path = mh_format("%s-wal", journal_of);
        mh_file_map(wal_path, &wal, NULL);
        free(wal_path);
    }
    mh_board *board = mh_board_create();
    mh_recovery report = take_stock(board, found, mh_salvage(file, wal, board, found));
    mh_batch_sort(found);
    mh_board_destroy(board);
    mh_file_unmap(wal);
    return report;
}

bool mh_session_salvage(const char *path, mh_batch *found, mh_recovery *report, mh_error *error) {
    mh_span file = {0};
    bool is_readable = mh_file_map(path, &file, error) && !mh_store_is_foreign(file, path, error);
    if (is_readable) {
        char *absolute = mh_path_absolute(path);
        *report = salvage(file, mh_store_has_foreign_journal(absolute) ? NULL : path, found);
        free(absolute);
    }
    return mh_file_unmap_checked(file, path, error) && is_readable &&
           (report->operations || found->voice.frames.count ||
            MH_FAIL(error, "nothing of a session can be read from %s", path));
}

bool mh_session_salvage_journal(const char *path, mh_batch *found) {
    return salvage((mh_span){0}, path, found).operations > 0 || !mh_voice_is_empty(&found->voice);
}

bool mh_session_recover(const char *path, const char *copy, mh_recovery *report, mh_error *error) {
    mh_batch found = {0};
    char *absolute = mh_path_absolute(copy);
    mh_locked_file locked = {.path = absolute};
    bool recovered = mh_session_salvage(path, &found, report, error) &&
                     mh_locked_file_new(&locked, &found, error);
    mh_locked_file_release(&locked);
    free(absolute);
    mh_batch_release(&found);
    return recovered;
}
