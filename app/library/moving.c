#include "library/moving.h"

#include "library/library.h"
#include "session/forwarding.h"
#include "session/joined_place.h"
#include "session/locked_file.h"
#include "session/recent.h"
#include "session/recovery_copy.h"

#include <string.h>

/* "NAME (2)" would be taken for a sync client's conflicted copy. */
char *mh_library_free_path(const char *folder, const char *session) {
    const char *name = mh_path_name(session);
    int length = (int)(strlen(name) - (mh_string_has_ending(name, ".mhs") ? strlen(".mhs") : 0));
    char *path = mh_format("%s/%.*s.mhs", folder, length, name);
    for (int number = 2; mh_file_stat(path).kind != MH_FILE_MISSING; number++) {
        free(path);
        path = mh_format("%s/%.*s %d.mhs", folder, length, name, number);
    }
    return path;
}

static bool has_work_elsewhere(const char *home, const char *path) {
    char *wal = mh_format("%s-wal", path);
    char *journal = mh_format("%s-journal", path);
    bool has = mh_file_stat(wal).size || mh_file_stat(journal).size ||
               mh_recovery_copy_is_left(home, path);
    free(journal);
    free(wal);
    return has;
}

static bool check_closed(const char *path, mh_error *error) {
    if (mh_file_stat(path).kind != MH_FILE_REGULAR) {
        return MH_FAIL(error, "cannot move %s: there is no such file", path);
    }
    return !mh_file_is_locked(path) ||
           MH_FAIL(error, "cannot move %s: it is open in another Manyhands window", path);
}

bool mh_library_prepare_move(const char *home, const char *path, mh_error *error) {
    if (!check_closed(path, error)) {
        return false;
    }
    if (!has_work_elsewhere(home, path)) {
        return true;
    }
    mh_session *session = mh_session_open_with(path, &(mh_session_options){.home = home}, error);
    return session && mh_session_close(session, error) &&
           (!has_work_elsewhere(home, path) ||
            MH_FAIL(error, "cannot move %s: another program is using it", path));
}

void mh_library_note_move(const char *home, const char *from, const char *to) {
    mh_recent_follow(home, from, to);
    mh_library_follow(home, from, to);
    mh_forwarding_keep(home, from, to, NULL);
}

void mh_library_finish_move(const char *home, const char *from, const char *to) {
    mh_library_note_move(home, from, to);
    mh_session_remove_empty_journals(from);
    mh_joined_place_follow_file(from, to);
}

bool mh_library_move(const char *home, const char *from, const char *to, mh_error *error) {
    if (!mh_library_prepare_move(home, from, error) || !mh_file_move(from, to, error)) {
        return false;
    }
    mh_library_finish_move(home, from, to);
    return true;
}

bool mh_library_remove_old_file(const char *path, mh_error *error) {
    if (!check_closed(path, error) || !mh_file_remove(path, error)) {
        return false;
    }
    mh_session_remove_journals(path);
    return true;
}
