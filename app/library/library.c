/* Which sessions are elsewhere, and which are in the bin, is kept as a small file for each that
 * holds its path. So no process can overwrite what another has just noted. */
#include "library/library.h"

#include "base/map.h"
#include "library/cache.h"
#include "library/trimmed_pdfs.h"
#include "platform/files.h"
#include "session/locked_file.h"
#include "session/recovery_copy.h"
#include "session/visits.h"

#include <inttypes.h>
#include <string.h>

enum {
    MAX_PATH_BYTES = 128 * 1024
};

static char *slip_of(const char *home, const char *drawer, const char *path) {
    return mh_format("%s/library/%s/%016" PRIx64, home, drawer, mh_path_key(path));
}

static bool put_slip(const char *home, const char *drawer, const char *path, mh_error *error) {
    char *slip = slip_of(home, drawer, path);
    bool is_there = mh_file_stat(slip).kind == MH_FILE_REGULAR ||
                    mh_file_write_with_folders(slip, mh_span_of_text(path), error);
    free(slip);
    return is_there;
}

static void remove_slip(const char *home, const char *drawer, const char *path) {
    char *slip = slip_of(home, drawer, path);
    mh_file_remove(slip, NULL);
    free(slip);
}

static void read_slips(const char *home, const char *drawer, mh_strings *paths) {
    char *folder = mh_format("%s/library/%s", home, drawer);
    mh_strings slips = {0};
    mh_folder_find(folder, "", &slips);
    MH_EACH (char *, slip, &slips) {
        mh_bytes path = {0};
        if (mh_file_read(*slip, MAX_PATH_BYTES, &path, NULL) && path.count) {
            MH_PUSH(paths, mh_string_copy_part((const char *)path.items, path.count));
        }
        MH_RELEASE(&path);
    }
    mh_strings_release(&slips);
    free(folder);
}

/* All that is in these is listed. */
static const char *const own_folders[] = {"sessions", MH_VISIT_ARCHIVE};

static char *own_folder(const char *home, const char *name) {
    char *folder = mh_path_join(home, name);
    char *absolute = mh_path_absolute(folder);
    free(folder);
    return absolute;
}

void mh_library_gather(const char *home, mh_library_entries *entries) {
    mh_strings paths = {0};
    mh_map seen = {0};
    read_slips(home, "bin", &paths);
    size_t binned = paths.count;
    for (size_t i = 0; i < MH_COUNT(own_folders); i++) {
        char *folder = own_folder(home, own_folders[i]);
        mh_folder_find_visible(folder, ".mhs", &paths);
        free(folder);
    }
    size_t first_elsewhere = paths.count;
    read_slips(home, "elsewhere", &paths);
    for (size_t i = 0; i < paths.count; i++) {
        uint64_t key = mh_path_key(paths.items[i]);
        if (!mh_map_get(&seen, key)) {
            mh_map_put(&seen, key, entries);
            MH_PUSH(entries, (mh_library_entry){mh_string_copy(paths.items[i]), i < binned,
                                                i >= binned && i < first_elsewhere});
        }
    }
    mh_map_release(&seen, NULL);
    mh_strings_release(&paths);
}

void mh_library_gather_more(const char *folder, mh_library_entries *entries) {
    mh_map seen = {0};
    MH_EACH (const mh_library_entry, entry, entries) {
        mh_map_put(&seen, mh_path_key(entry->path), entries);
    }
    mh_strings paths = {0};
    char *resolved = mh_path_absolute(folder);
    mh_folder_find_visible(resolved, ".mhs", &paths);
    MH_EACH (char *, path, &paths) {
        if (!mh_map_get(&seen, mh_path_key(*path))) {
            MH_PUSH(entries, (mh_library_entry){.path = mh_string_copy(*path)});
        }
    }
    free(resolved);
    mh_strings_release(&paths);
    mh_map_release(&seen, NULL);
}

void mh_library_gather_folders(const char *home, const char *chosen, mh_library_folders *folders,
                               mh_library_entries *entries) {
    mh_library_folders_list(home, chosen, folders);
    MH_EACH (const mh_library_folder, folder, folders) {
        mh_library_gather_more(folder->path, entries);
    }
}

/* Links are resolved, as they are in the path of an open session. */
bool mh_library_entry_look_up(const mh_library_entry *entry, mh_listing *listing) {
    if (!mh_listing_init(listing,
                         (entry->is_own ? mh_path_absolute : mh_string_copy)(entry->path))) {
        return false;
    }
    listing->is_binned = entry->is_binned;
    return true;
}

void mh_library_entries_release(mh_library_entries *entries) {
    MH_EACH (mh_library_entry, entry, entries) {
        free(entry->path);
    }
    MH_RELEASE(entries);
}

void mh_library_list(const char *home, const char *chosen, mh_listings *listings,
                     mh_library_folders *folders) {
    mh_library_entries entries = {0};
    mh_listings found = {0};
    mh_library_gather(home, &entries);
    if (chosen) {
        mh_library_gather_more(chosen, &entries);
    }
    mh_library_gather_folders(home, chosen, folders, &entries);
    MH_EACH (const mh_library_entry, entry, &entries) {
        mh_listing listing;
        if (mh_library_entry_look_up(entry, &listing)) {
            MH_PUSH(&found, listing);
        }
    }
    mh_library_entries_release(&entries);
    mh_listings_take_new(listings, &found);
    mh_library_cache cache = mh_library_cache_read(home);
    mh_library_cache_apply(&cache, listings);
    mh_library_cache_release(&cache);
}

static bool is_own(const char *home, const char *path) {
    char *folder = mh_path_parent(path);
    bool is_inside = false;
    for (size_t i = 0; i < MH_COUNT(own_folders); i++) {
        char *own = own_folder(home, own_folders[i]);
        is_inside |= mh_string_equals(folder, own);
        free(own);
    }
    free(folder);
    return is_inside && mh_string_has_ending(path, ".mhs");
}

void mh_library_admit(const char *home, const char *path) {
    /* The cache must never hold the words or the picture of a visit that is to be erased. */
    if (!is_own(home, path) && mh_visit_kind_of(home, path) != MH_VISIT_PASSING) {
        put_slip(home, "elsewhere", path, NULL);
    }
    remove_slip(home, "bin", path);
}

bool mh_library_bin(const char *home, const char *path, mh_error *error) {
    return put_slip(home, "bin", path, error);
}

bool mh_library_is_binned(const char *home, const char *path) {
    char *slip = slip_of(home, "bin", path);
    bool is_binned = mh_file_stat(slip).kind == MH_FILE_REGULAR;
    free(slip);
    return is_binned;
}

void mh_library_follow(const char *home, const char *from, const char *to) {
    mh_library_admit(home, to);
    if (mh_library_is_binned(home, from)) {
        mh_library_bin(home, to, NULL);
    }
    remove_slip(home, "bin", from);
    remove_slip(home, "elsewhere", from);
}

bool mh_library_destroy(const char *home, const char *path, mh_error *error) {
    if (!mh_library_is_binned(home, path)) {
        return MH_FAIL(error, "cannot delete %s: it is no longer in the bin", path);
    }
    if (mh_file_is_locked(path)) {
        return MH_FAIL(error, "cannot delete %s: it is open in another Manyhands window", path);
    }
    if (!mh_file_remove(path, error)) {
        return false;
    }
    mh_session_remove_journals(path);
    mh_recovery_copy_remove(home, path);
    remove_slip(home, "bin", path);
    remove_slip(home, "elsewhere", path);
    return true;
}

bool mh_library_rename(mh_origin session, const char *title, mh_error *error) {
    if (!session.session && mh_file_stat(session.path).kind == MH_FILE_MISSING) {
        return MH_FAIL(error, "cannot rename %s: there is no such file", session.path);
    }
    mh_session *open =
        session.session ? session.session : mh_session_open(session.path, NULL, NULL, error);
    if (!open) {
        return false;
    }
    title += strspn(title, " ");
    size_t length = strlen(title);
    while (length > 0 && title[length - 1] == ' ') {
        length--;
    }
    char *trimmed = mh_string_copy_part(title, length);
    mh_patch patch = mh_patch_of(&(mh_object){.kind = MH_KIND_TITLE, .text = trimmed});
    mh_editor_add(mh_session_editor(open), MH_NO_STEP, &patch, (mh_point_list){0});
    free(trimmed);
    return session.session || mh_session_close(open, error);
}

static void copy_state(mh_batch *batch, const mh_copy_request *request) {
    if (!request->state) {
        mh_excerpt_state(batch, request->origin);
        return;
    }
    MH_EACH (const mh_state_entry, entry, &request->state->state) {
        mh_batch_set_state(batch, entry->key, entry->value);
    }
}

bool mh_library_copy(const mh_copy_request *request, mh_error *error) {
    mh_session *open = request->origin.session;
    mh_board *loaded = open ? NULL : mh_origin_read(request->origin, error);
    mh_board *board = open ? mh_editor_board(mh_session_editor(open)) : loaded;
    if (!board) {
        return false;
    }
    mh_batch batch = {0};
    if (request->without_history &&
        !mh_excerpt_present_trimmed(&batch, board, request->origin, error)) {
        mh_batch_release(&batch);
        mh_board_destroy(loaded);
        return false;
    }
    if (!request->without_history) {
        mh_excerpt_history(&batch, board);
        copy_state(&batch, request);
    }
    if (request->title || (request->without_history && mh_board_title(board)[0])) {
        mh_excerpt_title(&batch, request->title ? request->title : mh_board_title(board), 0);
    }
    mh_board_destroy(loaded);
    return mh_excerpt_write(&batch, request->origin, request->path, error);
}
