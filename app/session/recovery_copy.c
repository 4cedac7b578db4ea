#include "session/recovery_copy.h"

#include "base/log.h"
#include "base/map.h"
#include "db/voice_store.h"
#include "session/locked_file.h"
#include "session/recovery.h"
#include "session/versions.h"

#include <inttypes.h>
#include <string.h>

enum {
    LONGEST_NAME = 100
};

/* The session's name is only for a person who has to find it. */
char *mh_recovery_copy_path(const char *home, const char *path) {
    const char *name = mh_path_name(path);
    return mh_format("%s/recovery/%016" PRIx64 "-%s", home, mh_hash_bytes(0, path, strlen(path)),
                     strlen(name) <= LONGEST_NAME ? name : "session.mhs");
}

bool mh_recovery_copy_is_left(const char *home, const char *path) {
    char *copy = mh_recovery_copy_path(home, path);
    bool is_left = mh_file_stat(copy).kind == MH_FILE_REGULAR && !mh_file_is_locked(copy);
    free(copy);
    return is_left;
}

void mh_recovery_copy_remove(const char *home, const char *path) {
    char *copy = mh_recovery_copy_path(home, path);
    if (mh_recovery_copy_is_left(home, path)) {
        mh_session_remove_journals(copy);
        mh_file_remove(copy, NULL);
    }
    free(copy);
}

/* For free(); NULL on failure. */
static char *write_rescued(const char *folder, const char *path, const mh_batch *work,
                           mh_error *error) {
    char *rescued = mh_session_copy_path(folder, path, "rescued");
    mh_locked_file locked = {.path = rescued};
    if (!mh_folder_make(folder, error) || !mh_locked_file_new(&locked, work, error)) {
        free(rescued);
        return NULL;
    }
    mh_locked_file_release(&locked);
    return rescued;
}

/* Voice that was deleted in the file at the session's path must not return in a rescued one. No
 * two sessions have the same recording, unless one is a copy of the other. */
static void drop_deleted_voice(const char *path, mh_voice *voice) {
    if (!voice->frames.count) {
        return;
    }
    mh_batch found = {0};
    /* A look at the header of one that this process holds would drop its locks. */
    bool is_held = mh_file_stat(path).kind == MH_FILE_REGULAR && mh_file_is_locked(path);
    mh_store *store = is_held || mh_locked_file_check(path, false, NULL)
                          ? mh_store_open(path, MH_STORE_READ, NULL)
                          : NULL;
    bool is_read = store && mh_store_read_voice_deletions(store, &found.voice.deletions);
    mh_store_close(store);
    if (!is_read) {
        mh_session_salvage(path, &found, &(mh_recovery){0}, NULL);
    }
    MH_EACH (const mh_voice_deletion, deletion, &found.voice.deletions) {
        mh_voice_deletions_add(&voice->deletions, *deletion);
    }
    mh_voice_filter(voice, &voice->deletions, MH_VOICE_ALL_TIME);
    mh_batch_release(&found);
}

static bool has_work(const mh_batch *work) {
    return work->operations.count || work->voice.frames.count;
}

static char *rescue(const char *home, const char *path, const mh_batch *work, mh_error *error) {
    char *folder = mh_path_parent(path);
    /* A pulled drive can leave its folder behind, and hides what is there when it is back. */
    bool is_there = !home || mh_file_stat(path).kind != MH_FILE_MISSING;
    char *rescued = is_there ? write_rescued(folder, path, work, error) : NULL;
    if (!rescued && home) {
        char *library = mh_path_join(home, "sessions");
        rescued = write_rescued(library, path, work, error);
        free(library);
    }
    free(folder);
    return rescued;
}

static bool read_all(const char *path, mh_batch *work) {
    mh_store *store =
        mh_locked_file_check(path, false, NULL) ? mh_store_open(path, MH_STORE_READ, NULL) : NULL;
    bool is_read = store && mh_store_read_all_but_contents(store, work);
    MH_EACH (mh_asset, asset, &work->assets) {
        free((void *)asset->content.data);
    }
    work->assets.count = 0;
    if (is_read) {
        mh_store_read_all_assets(store, work);
    }
    is_read =
        is_read && mh_store_read_voice_deletions(store, &work->voice.deletions) &&
        mh_store_visit_voice(store, MH_VOICE_ALL_TIME, mh_voice_collector(&work->voice), NULL);
    mh_store_close(store);
    return is_read;
}

char *mh_recovery_copy_set_aside(const char *home, const char *path) {
    char *copy = mh_recovery_copy_path(home, path);
    mh_batch work = {0};
    char *rescued = NULL;
    if (mh_recovery_copy_is_left(home, path)) {
        if (!read_all(copy, &work)) {
            mh_batch_release(&work);
            mh_session_salvage(copy, &work, &(mh_recovery){0}, NULL);
        }
        drop_deleted_voice(path, &work.voice);
        rescued = has_work(&work) ? rescue(home, path, &work, NULL) : NULL;
        if (rescued || !has_work(&work)) {
            mh_recovery_copy_remove(home, path);
        }
    }
    mh_batch_release(&work);
    free(copy);
    return rescued;
}

static bool has_voice_of(mh_store *store, const mh_voice *voice) {
    mh_time_span span = {INT64_MAX, 0};
    MH_EACH (const mh_voice_frame, frame, &voice->frames) {
        mh_time_span its = mh_voice_frame_span(frame);
        span.start = its.start < span.start ? its.start : span.start;
        span.end = its.end > span.end ? its.end : span.end;
    }
    mh_voice held = {0};
    mh_store_read_voice_deletions(store, &held.deletions);
    mh_store_visit_voice(store, span, mh_voice_collector(&held), NULL);
    mh_voice_sort(&held);
    size_t count = held.frames.count + held.deletions.count;
    mh_voice_append(&held, voice);
    mh_voice_sort(&held);
    bool has = held.frames.count + held.deletions.count == count;
    mh_voice_release(&held);
    return has;
}

/* Whether the work is of the session in that file, and whether it would add nothing there. */
static bool belongs_to(const char *path, const mh_batch *work, bool *is_part) {
    mh_batch held = {0};
    mh_store *store = mh_store_open(path, MH_STORE_READ, NULL);
    bool belongs = store && mh_store_read_all_but_contents(store, &held) &&
                   mh_versions_compare(&held, work, NULL) != MH_OTHER_SESSION;
    mh_batch nameless = {.operations = {work->operations.items, work->operations.count}};
    *is_part = belongs && has_voice_of(store, &work->voice) &&
               mh_versions_compare(&held, &nameless, NULL) == MH_SAME_SESSION;
    mh_store_close(store);
    mh_batch_release(&held);
    return belongs;
}

/* From there, opening the session puts it back or sets it aside, and says so. */
static bool add_to_recovery_copy(const char *home, const char *path, const mh_batch *work) {
    char *copy = mh_recovery_copy_path(home, path);
    mh_locked_file locked = {.path = copy};
    mh_batch nameless = *work;
    nameless.identity = (mh_session_identity){0};
    bool is_part = false;
    char *folder = mh_path_parent(copy);
    bool is_there =
        mh_file_stat(copy).kind == MH_FILE_MISSING
            ? mh_folder_make_private(folder, NULL) && mh_locked_file_new(&locked, work, NULL)
            : belongs_to(copy, work, &is_part) &&
                  (is_part || (mh_locked_file_open(&locked, NULL) &&
                               mh_locked_file_start_writing(&locked, NULL) &&
                               mh_store_write(locked.store, &nameless, NULL)));
    mh_locked_file_release(&locked);
    free(folder);
    free(copy);
    return is_there;
}

bool mh_session_remove_foreign_journal(const char *home, const char *path, mh_error *error) {
    if (!mh_store_has_foreign_journal(path)) {
        return true;
    }
    mh_batch work = {0};
    bool is_safe = !mh_session_salvage_journal(path, &work);
    if (!is_safe) {
        drop_deleted_voice(path, &work.voice);
        belongs_to(path, &work, &is_safe);
    }
    is_safe = is_safe || (home && add_to_recovery_copy(home, path, &work));
    is_safe = is_safe || !has_work(&work);
    char *rescued = is_safe ? NULL : rescue(home, path, &work, error);
    if (rescued) {
        mh_log("the journal beside %s was another file's. Its work is in %s", path, rescued);
    }
    is_safe = is_safe || rescued;
    free(rescued);
    mh_batch_release(&work);
    if (is_safe) {
        mh_session_remove_journals(path);
    }
    return is_safe && (!mh_store_has_foreign_journal(path) ||
                       MH_FAIL(error, "cannot remove another file's journal from beside %s", path));
}
