/* Where a new session is made. */
#include "library/folders.h"
#include "platform/files.h"
#include "session/recent.h"
#include "wall/internal.h"

char *mh_wall_folder_for_new(mh_wall *wall, mh_error *error) {
    const char *chosen = mh_settings_sessions_folder(wall->settings_file);
    bool is_chosen = false;
    char *folder = mh_recent_folder_for_new(wall->home, chosen, &is_chosen, error);
    if (folder && chosen && !is_chosen) {
        wall->has_missed_sessions_folder = true;
    }
    return folder;
}

char *mh_wall_new_session_path(mh_wall *wall, mh_error *error) {
    char *folder = mh_wall_folder_for_new(wall, error);
    char *path = folder ? mh_recent_unused_path(folder) : NULL;
    free(folder);
    return path;
}

char *mh_wall_folder_beside(mh_wall *wall, const char *path, mh_error *error) {
    char *root = mh_wall_folder_for_new(wall, error);
    char *folder = root ? mh_library_folder_beside(root, path) : NULL;
    free(root);
    return folder;
}

void mh_wall_tell_of_missed_folder(mh_wall *wall) {
    if (atomic_exchange(&wall->has_missed_sessions_folder, false)) {
        mh_warn_with(wall,
                     N_("{} cannot be written to. This session is kept on this computer, and is in "
                        "the library."),
                     mh_settings_sessions_folder(wall->settings_file));
    }
}
