/* Opening and closing the wall. */
#include "base/log.h"
#include "language/overrides.h"
#include "platform/files.h"
#include "platform/folders.h"
#include "platform/system.h"
#include "platform/thread.h"
#include "session/recent.h"
#include "wall/internal.h"

#define RELEASE_MS 1000.0
#define RELEASE_PAUSE_MS 10.0

/* A wall outlives its killed supervisor by a moment, and holds its file until then. False if
 * another wall keeps it. */
static bool await_release(const char *path) {
    bool busy = true;
    for (mh_time until = mh_clock_now() + RELEASE_MS; busy && mh_clock_now() < until;) {
        busy = mh_file_is_locked(path);
        mh_thread_sleep(busy ? RELEASE_PAUSE_MS : 0);
    }
    return !busy;
}

void mh_wall_wake(void *wall) {
    /* A session is opened before the window, and its writer may already wake the wall. */
    mh_window *window = ((mh_wall *)wall)->window;
    if (window) {
        mh_window_wake(window);
    }
}

/* All that can be done before it shows. */
static bool prepare_window(mh_wall *wall, mh_error *error) {
    mh_window_listener listener = mh_loop_listener(wall);
    wall->window = mh_window_open(&(mh_window_options){.title = "Manyhands", .held_back = true},
                                  &listener, error);
    if (!wall->window || !mh_gl_load(mh_window_gl_function, error)) {
        return false;
    }
    wall->fonts = mh_fonts_open(error);
    wall->painter =
        wall->fonts ? mh_painter_create(wall->fonts, mh_images_decode_asset, wall, error) : NULL;
    return wall->painter != NULL;
}

static void show_window(mh_wall *wall) {
    mh_window_choose_display(wall->window, wall->settings->monitor);
    bool is_asked =
        wall->options.fullscreen && !mh_settings_is_locked(wall->settings_file, "fullscreen");
    mh_window_show(wall->window, is_asked || wall->settings->fullscreen);
    wall->painter->draw_page = mh_documents_draw_page;
    wall->phantoms = mh_loop_phantom_filter(wall);
    mh_preferences_apply(wall);
    mh_chrome_start(wall);
    wall->worker = mh_worker_start(mh_wall_wake, wall);
    wall->asset_worker = mh_worker_start(mh_wall_wake, wall);
}

typedef struct first_opening {
    mh_opening opening;
    const char *path;
    mh_session *session;
    mh_error error;
} first_opening;

static void open_session(void *context) {
    first_opening *it = context;
    await_release(it->path);
    it->session = mh_opening_open(&it->opening, it->path, &it->error);
}

/* It is read while the graphics driver starts, and judged before any window shows. */
static bool open_existing(mh_wall *wall, const char *path, mh_error *error) {
    first_opening it = {.opening.wall = wall, .path = path};
    mh_thread *reader = mh_thread_start(open_session, &it);
    bool is_prepared = prepare_window(wall, error);
    mh_thread_join(reader);
    mh_session *session =
        it.session ? it.session : mh_damaged_recover(&it.opening, path, &it.error);
    /* Someone who has only an icon to tap must still get a board. */
    if (!session && is_prepared && !wall->options.path) {
        session = mh_damaged_start_anew(&it.opening, it.error.message);
    }
    mh_opening_tell(&it.opening, session);
    if (!session) {
        return MH_FAIL(error, "%s", it.error.message);
    }
    if (!is_prepared) {
        mh_session_close(session, NULL);
        return false;
    }
    show_window(wall);
    return mh_wall_mount(wall, session, error);
}

static bool open_window(mh_wall *wall, mh_error *error) {
    bool is_prepared = prepare_window(wall, error);
    if (is_prepared) {
        show_window(wall);
    }
    return is_prepared;
}

/* A new file is made only once there is a window. */
static bool open_with(mh_wall *wall, const char *path, mh_error *error) {
    if (mh_file_stat(path).kind != MH_FILE_MISSING) {
        return open_existing(wall, path, error);
    }
    mh_session *session =
        open_window(wall, error) ? mh_opening_open(&(mh_opening){.wall = wall}, path, error) : NULL;
    return session && mh_wall_mount(wall, session, error);
}

/* A second wall starts on a session of its own. */
static char *last_or_new_session(mh_wall *wall, char **missing, mh_first_session *first,
                                 mh_error *error) {
    char *last = mh_recent_session(wall->home, missing);
    if (last && mh_file_stat(last).kind != MH_FILE_MISSING && !await_release(last)) {
        free(last);
        last = NULL;
    }
    *first = mh_wall_choose_first_session(wall, last, error);
    free(last);
    return first->path;
}

static bool open_first_session(mh_wall *wall, mh_error *error) {
    char *missing = NULL;
    mh_first_session first = {0};
    char *path = wall->options.path ? mh_string_copy(wall->options.path)
                                    : last_or_new_session(wall, &missing, &first, error);
    bool opened = path && open_with(wall, path, error);
    if (opened && missing) {
        mh_warn_with(wall, N_("This is a new session, because the last one is no longer at {}"),
                     missing);
    }
    if (opened && first.has_notice) {
        mh_warn_with(wall, first.notice, mh_settings_sessions_folder(wall->settings_file));
    }
    free(missing);
    free(path);
    return opened;
}

static bool start(mh_wall *wall, mh_error *error) {
    mh_preferences_load(wall);
    MH_EACH_FEATURE (feature, wall) {
        if ((*feature)->start && !(*feature)->start(wall, &wall->options, error)) {
            return false;
        }
    }
    if (wall->options.has_finger_mode && !mh_settings_is_locked(wall->settings_file, "touch")) {
        wall->finger_mode = wall->options.finger_mode;
    }
    if (!(wall->next_screen ? open_window(wall, error) : open_first_session(wall, error))) {
        return false;
    }
    MH_TELL_FEATURES(wall, started, wall);
    return true;
}

/* Each step gives up on a drive that hangs. */
static bool close_sessions(mh_wall *wall, mh_error *error) {
    mh_switch_cancel(wall);
    mh_closing_stop_retrying(wall);
    mh_session *session = mh_wall_unmount(wall);
    bool is_saved = true;
    if (session) {
        char *path = mh_string_copy(mh_session_path(session));
        mh_session_secure(session, NULL);
        if (!mh_string_equals(path, mh_session_path(session))) {
            mh_wall_remember_path(wall, mh_session_path(session));
            mh_warn_with(wall, N_("The session is now saved in {}"), mh_session_path(session));
        }
        free(path);
        is_saved = mh_session_close(session, error);
    }
    mh_disk_jobs_drain(wall);
    if (is_saved && wall->closing_count) {
        return MH_FAIL(error, "a session could not be closed: its drive does not answer");
    }
    return is_saved &&
           (!wall->lost_work.message[0] || MH_FAIL(error, "%s", wall->lost_work.message));
}

static void release(mh_wall *wall) {
    mh_worker_stop(wall->worker);
    mh_worker_stop(wall->asset_worker);
    MH_TELL_FEATURES(wall, destroy, wall);
    /* A job that hangs may yet return, and wake the wall. */
    if (!mh_disk_jobs_drain(wall)) {
        return;
    }
    mh_features_release(wall);
    mh_phantom_filter_release(&wall->phantoms);
    mh_chrome_release(wall);
    mh_clipboard_release(&wall->clipboard);
    mh_painter_destroy(wall->painter);
    mh_fonts_close(wall->fonts);
    mh_window_close(wall->window);
    mh_overrides_load(NULL);
    mh_settings_close(wall->settings_file);
    mh_monitor_destroy(wall->claims.monitor);
    MH_RELEASE(&wall->claims.paths);
    free(wall->home);
    free(wall);
}

/* Frees the wall. False if some work could not be saved. */
static bool finish(mh_wall *wall, mh_error *error) {
    struct mh_log_queue *logger = wall->logger;
    mh_files_allow_waiting(true);
    MH_TELL_FEATURES(wall, stopping, wall);
    bool saved = close_sessions(wall, error);
    release(wall);
    mh_logger_stop(logger);
    return saved;
}

void mh_wall_end_now(void *context) {
    mh_error error;
    bool saved = finish(context, &error);
    if (!saved) {
        mh_log("%s", error.message);
    }
    exit(saved ? EXIT_SUCCESS : EXIT_FAILURE);
}

bool mh_wall_run(const mh_wall_options *options, const mh_feature *const *features,
                 mh_error *error) {
    mh_wall *wall = MH_NEW(mh_wall);
    wall->options = *options;
    wall->screen = &mh_board_screen;
    wall->home = mh_folder_home();
    wall->claims.monitor = mh_monitor_create();
    mh_features_create(wall, features);
    wall->logger = mh_logger_start();
    bool ran = start(wall, error);
    mh_files_allow_waiting(false);
    ran = ran && mh_loop_run(wall, error);
    bool saved = finish(wall, ran ? error : NULL);
    return ran && saved;
}
