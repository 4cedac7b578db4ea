/* Which session the wall starts on when none is named, given the setting sessions_folder. One that
 * lies at home is neither moved nor copied there, so nothing can be lost or doubled. */
#include "platform/files.h"
#include "platform/system.h"
#include "platform/thread.h"
#include "session/recent.h"
#include "session/recovery_copy.h"
#include "wall/internal.h"

/* Whichever of its two threads is the last to need it frees it. */
typedef struct folder_probe {
    mh_monitor *monitor;
    char *folder;
    char *new_path; /* with its links resolved; NULL if no file can be made there */
    bool has_begun, is_done, is_abandoned;
} folder_probe;

static void free_probe(folder_probe *probe) {
    mh_monitor_destroy(probe->monitor);
    free(probe->folder);
    free(probe->new_path);
    free(probe);
}

static void run_probe(void *context) {
    folder_probe *probe = context;
    mh_monitor_enter(probe->monitor);
    probe->has_begun = true;
    mh_monitor_leave(probe->monitor);
    if (mh_folder_make(probe->folder, NULL) && mh_folder_check_writable(probe->folder, NULL)) {
        char *resolved = mh_path_absolute(probe->folder);
        probe->new_path = mh_recent_unused_path(resolved);
        free(resolved);
    }
    mh_monitor_enter(probe->monitor);
    probe->is_done = true;
    bool is_abandoned = probe->is_abandoned;
    mh_monitor_signal(probe->monitor);
    mh_monitor_leave(probe->monitor);
    if (is_abandoned) {
        free_probe(probe);
    }
}

/* For free(). NULL if the folder is away, or its drive is slow to answer. */
static char *find_new_path_in(const char *folder) {
    folder_probe *probe = MH_NEW(folder_probe);
    *probe = (folder_probe){.monitor = mh_monitor_create(), .folder = mh_string_copy(folder)};
    mh_thread *thread = mh_thread_start(run_probe, probe);
    mh_time until = mh_clock_now() + MH_SLOW_DRIVE_MS;
    mh_monitor_enter(probe->monitor);
    while (!probe->is_done && (!probe->has_begun || mh_clock_now() < until)) {
        mh_monitor_wait(probe->monitor, mh_max(1, until - mh_clock_now()));
    }
    bool is_abandoned = probe->is_abandoned = !probe->is_done;
    mh_monitor_leave(probe->monitor);
    if (is_abandoned) {
        mh_thread_detach(thread);
        return NULL;
    }
    mh_thread_join(thread);
    char *path = probe->new_path;
    probe->new_path = NULL;
    free_probe(probe);
    return path;
}

/* Or in one of the library's folders there. Asks no disk. */
static bool lies_in(const char *path, const char *folder) {
    char *parent = mh_path_parent(path);
    char *above = mh_path_parent(parent);
    bool is_there = mh_string_equals(parent, folder) || mh_string_equals(above, folder);
    free(above);
    free(parent);
    return is_there;
}

static char *new_path_at_home(const char *home, mh_error *error) {
    char *folder = mh_recent_folder_for_new(home, NULL, &(bool){0}, error);
    char *path = folder ? mh_recent_unused_path(folder) : NULL;
    free(folder);
    return path;
}

mh_first_session mh_wall_choose_first_session(mh_wall *wall, const char *last, mh_error *error) {
    const char *chosen = mh_settings_sessions_folder(wall->settings_file);
    if (!chosen || (last && lies_in(last, chosen))) {
        return (mh_first_session){.path = last ? mh_string_copy(last)
                                               : new_path_at_home(wall->home, error)};
    }
    char *usual = mh_path_join(wall->home, "sessions");
    char *resolved = mh_path_absolute(usual);
    bool is_at_home = last && (lies_in(last, usual) || lies_in(last, resolved));
    mh_first_session first = {.path = find_new_path_in(chosen), .has_notice = true};
    if (!first.path) {
        first.path = last ? mh_string_copy(last) : new_path_at_home(wall->home, error);
        first.notice = last && !is_at_home
                           ? N_("{} cannot be written to. New sessions are kept on this computer.")
                           : N_("{} cannot be written to. This session is kept on this computer, "
                                "and is in the library.");
    } else if (!last) {
        first.has_notice = false;
    } else {
        bool is_astray = is_at_home && !lies_in(first.path, resolved);
        /* Only opening the session brings in the work that such a copy holds. */
        bool must_resume = !is_astray || mh_recovery_copy_is_left(wall->home, last);
        first.has_notice = is_astray;
        first.notice = must_resume ? N_("This session is kept on this computer, not in {}")
                                   : N_("This is a new session in {}. The last one is on this "
                                        "computer, and is in the library.");
        if (must_resume) {
            free(first.path);
            first.path = mh_string_copy(last);
        }
    }
    free(resolved);
    free(usual);
    return first;
}
