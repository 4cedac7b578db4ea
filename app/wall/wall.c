/* Opening and closing the wall. */
#include "platform/files.h"
#include "platform/folders.h"
#include "platform/thread.h"
#include "session/recent.h"
#include "wall/internal.h"

void mh_wall_wake(void *wall) {
    /* A session is opened before the window, and its writer may already have news. */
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
    mh_window_show(wall->window,
                   wall->options->fullscreen || wall->kiosk || wall->settings->fullscreen);
    wall->painter->draw_page = mh_documents_draw_page;
    wall->phantoms = mh_loop_phantom_filter(wall);
    mh_preferences_apply(wall);
    mh_chrome_start(wall);
}

typedef struct opening {
    mh_wall *wall;
    const char *path;
    mh_session *session;
    mh_error error;
} opening;

static void open_session(void *context) {
    opening *it = context;
    mh_recovery_await_release(it->path);
    it->session = mh_session_open(it->path, mh_wall_wake, it->wall, &it->error);
}

/* It is read while the graphics driver starts, and judged before any window shows. */
static bool open_existing(mh_wall *wall, const char *path, mh_error *error) {
    opening it = {.wall = wall, .path = path};
    mh_thread *reader = mh_thread_start(open_session, &it);
    bool is_prepared = prepare_window(wall, error);
    mh_thread_join(reader);
    mh_session *session = it.session ? it.session : mh_damaged_recover(wall, path, &it.error);
    /* Someone who has only an icon to tap must still get a board. */
    if (!session && is_prepared && !wall->options->path && !wall->kiosk) {
        session = mh_damaged_start_anew(wall, it.error.message);
    }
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
        open_window(wall, error) ? mh_session_open(path, mh_wall_wake, wall, error) : NULL;
    return session && mh_wall_mount(wall, session, error);
}

/* A second wall starts on a session of its own. */
static char *last_or_new_session(const mh_wall *wall, char **missing, mh_error *error) {
    char *path = mh_recent_session(wall->home, missing, error);
    if (path && mh_file_stat(path).kind != MH_FILE_MISSING && !mh_recovery_await_release(path)) {
        free(path);
        return mh_recent_new_path(wall->home, error);
    }
    return path;
}

static bool start(mh_wall *wall, mh_error *error) {
    const mh_wall_options *options = wall->options;
    mh_preferences_load(wall);
    wall->finger_mode = options->has_finger_mode ? options->finger_mode : wall->finger_mode;
    if (options->replay) {
        return mh_replay_start(wall, options->replay, error) && open_window(wall, error);
    }
    if (options->link) {
        mh_joining_expect(wall, options->link, options->path);
    }
    char *missing = NULL;
    char *path = options->kiosk  ? mh_kiosk_start(wall, error)
                 : options->path ? mh_string_copy(options->path)
                                 : last_or_new_session(wall, &missing, error);
    bool opened = path && open_with(wall, path, error);
    if (opened && options->shares) {
        mh_sharing_start(wall);
    }
    if (opened && missing) {
        char *text = mh_say_with(MH_SAY_LAST_SESSION_GONE, missing);
        mh_warn(wall, text);
        free(text);
    }
    if (opened && options->package && !options->kiosk) {
        mh_consent_ask(wall, mh_seating_use(wall, MH_LEADER), options->package);
    }
    free(missing);
    free(path);
    return opened;
}

static void release(mh_wall *wall) {
    mh_kiosk_release(wall);
    mh_phantom_filter_release(&wall->phantoms);
    mh_replay_destroy(wall->next_replay);
    mh_chrome_release(wall);
    mh_clipboard_release(&wall->clipboard);
    mh_painter_destroy(wall->painter);
    if (wall->fonts) {
        mh_fonts_close(wall->fonts);
    }
    if (wall->window) {
        mh_window_close(wall->window);
    }
    mh_phrases_load(NULL);
    mh_settings_close(wall->settings_file);
    mh_joining_release(wall);
    free(wall->key);
    free(wall->next_session);
    free(wall->home);
    free(wall);
}

bool mh_wall_run(const mh_wall_options *options, mh_error *error) {
    mh_wall *wall = MH_NEW(mh_wall);
    mh_wall_options resumed = mh_recovery_resume(options);
    wall->options = &resumed;
    wall->home = mh_folder_home();
    bool started = start(wall, error);
    if (started) {
        mh_recovery_explain(wall);
    }
    bool ran = started && mh_loop_run(wall, error);
    mh_recovery_note_closing();
    /* Before the window closes: when Windows logs off, that is the last thing the program does. */
    bool saved = mh_wall_unmount(wall, ran ? error : NULL);
    release(wall);
    return ran && saved;
}
