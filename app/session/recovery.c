#include "session/recovery.h"

#include "base/map.h"
#include "board/arrange.h"
#include "db/salvage.h"
#include "session/locked_file.h"

#include <sodium.h>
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
    mh_file_unmap(contents);
    char *absolute = mh_path_absolute(path);
    bool is_damaged = !is_foreign && (!looks_sound || mh_store_is_damaged(absolute));
    free(absolute);
    return is_damaged;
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

/* Leaves out spoilt assets, and notes the others in `sound`. */
static void check_assets(mh_batch *found, mh_map *sound) {
    size_t kept = 0;
    MH_EACH (mh_asset, asset, &found->assets) {
        uint8_t hash[MH_ASSET_HASH_SIZE];
        crypto_hash_sha256(hash, asset->content.data, asset->content.size);
        if (memcmp(hash, asset->hash, sizeof hash) == 0) {
            mh_map_put(sound, key_of(hash), found);
            found->assets.items[kept++] = *asset;
        } else {
            free((void *)asset->content.data);
        }
    }
    found->assets.count = kept;
}

static mh_recovery take_stock(mh_board *board, mh_batch *found, double share_of_file) {
    mh_board_each_operation(board, mh_batch_add_operation, found);
    mh_batch_sort(found);
    double share = mh_min(share_of_file, share_in_sequence(found));
    mh_recovery report = {.operations = found->operations.count,
                          .percent = (int)mh_clamp(floor(100 * share), 1, 100)};
    restore_pages(board, found);
    mh_map assets = {0};
    check_assets(found, &assets);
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

static bool salvage(const char *path, mh_batch *found, mh_recovery *report, mh_error *error) {
    mh_span file = {0};
    mh_span wal = {0};
    bool is_readable = mh_file_map(path, &file, error) && !mh_store_is_foreign(file, path, error);
    if (is_readable) {
        char *wal_path = mh_format("%s-wal", path);
        mh_file_map(wal_path, &wal, NULL);
        free(wal_path);
        mh_board *board = mh_board_create();
        *report = take_stock(board, found, mh_salvage(file, wal, board, found));
        mh_board_destroy(board);
    }
    mh_file_unmap(wal);
    mh_file_unmap(file);
    return is_readable &&
           (report->operations || MH_FAIL(error, "nothing of a session can be read from %s", path));
}

bool mh_session_recover(const char *path, const char *copy, mh_recovery *report, mh_error *error) {
    mh_batch found = {0};
    char *absolute = mh_path_absolute(copy);
    mh_locked_file locked = {.path = absolute};
    bool recovered =
        salvage(path, &found, report, error) && mh_locked_file_new(&locked, &found, error);
    mh_locked_file_release(&locked);
    free(absolute);
    mh_batch_release(&found);
    return recovered;
}
