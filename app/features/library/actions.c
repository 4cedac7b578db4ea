#include "features/library/actions.h"

#include "library/cache.h"
#include "platform/files.h"
#include "session/recent.h"
#include "session/recovery.h"

static mh_origin origin_of(mh_wall *wall, const mh_listing *listing) {
    mh_session_list_pause(wall);
    return (mh_origin){mh_session_list_is_on_wall(wall, listing) ? mh_wall_session(wall) : NULL,
                       listing->path};
}

void mh_library_action_new(mh_wall *wall) {
    mh_error error;
    char *path = mh_recent_new_path(mh_wall_home(wall), &error);
    if (path) {
        mh_wall_switch_session(wall, path);
    } else {
        mh_warn(wall, error.message);
    }
    free(path);
}

void mh_library_action_open(mh_wall *wall, const mh_listing *listing) {
    /* Switching would make an empty session in its place. */
    if (mh_file_stat(listing->path).kind == MH_FILE_MISSING) {
        mh_notice_with(wall, MH_SAY_SESSION_GONE, listing->path);
    } else {
        mh_wall_switch_session(wall, listing->path);
    }
}

void mh_library_action_rename(mh_wall *wall, const mh_listing *listing, const char *title) {
    mh_error error;
    if (!mh_library_rename(origin_of(wall, listing), title, &error)) {
        mh_warn(wall, error.message);
    }
    mh_wall_show_title(wall);
    mh_session_list_refresh(wall);
}

uint64_t mh_library_action_copy(mh_wall *wall, const mh_listing *listing, bool without_history) {
    mh_error error;
    char *folder = mh_path_join(mh_wall_home(wall), "sessions");
    bool has_folder = mh_folder_make(folder, &error);
    char *named =
        mh_session_copy_path(folder, listing->path, without_history ? "no history" : "copy");
    char *path = mh_path_absolute(named);
    char *title =
        mh_say_with(without_history ? MH_SAY_NO_HISTORY_TITLE : MH_SAY_COPY_TITLE, listing->title);
    uint64_t key = 0;
    if (has_folder &&
        mh_library_copy(&(mh_copy_request){origin_of(wall, listing), path, title, without_history},
                        &error)) {
        mh_library_admit(mh_wall_home(wall), path);
        key = mh_path_key(path);
    } else {
        mh_warn(wall, error.message);
    }
    if (key && without_history) {
        mh_notice_with(wall, MH_SAY_COPIED_WITHOUT_HISTORY, path);
    }
    free(title);
    free(path);
    free(named);
    free(folder);
    mh_session_list_refresh(wall);
    return key;
}

void mh_library_action_bin(mh_wall *wall, const mh_listing *listing) {
    mh_error error;
    if (!mh_library_bin(mh_wall_home(wall), listing->path, &error)) {
        mh_warn(wall, error.message);
        return;
    }
    mh_notice_with(wall, MH_SAY_BINNED, listing->title);
    if (mh_session_list_is_on_wall(wall, listing)) {
        mh_library_action_new(wall);
    } else {
        mh_session_list_refresh(wall);
    }
}

void mh_library_action_restore(mh_wall *wall, const mh_listing *listing) {
    mh_library_admit(mh_wall_home(wall), listing->path);
    mh_notice_with(wall, MH_SAY_RESTORED, listing->title);
    mh_session_list_refresh(wall);
}

void mh_library_action_destroy(mh_wall *wall, const mh_listing *listing) {
    mh_session_list_pause(wall);
    MH_EACH (const mh_listing, each, &mh_session_list_of(wall)->listings) {
        mh_error error;
        if (each->is_binned && (!listing || each == listing) &&
            !mh_library_destroy(mh_wall_home(wall), each->path, &error)) {
            mh_warn(wall, error.message);
        }
    }
    mh_session_list_refresh(wall);
    /* So that the cache lets go of their words and pictures. */
    mh_session_list_of(wall)->has_changes = true;
}
