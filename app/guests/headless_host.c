#include "guests/headless_host.h"

#include "base/log.h"
#include "board/paper.h"
#include "capture/services.h"
#include "package/installed.h"
#include "platform/files.h"
#include "platform/folders.h"
#include "platform/system.h"
#include "platform/thread.h"
#include "seat/surface.h"
#include "session/unattended.h"

#define LOADING_MS 2000.0
enum {
    LAYOUT_BUDGET_BYTES = 4 << 20
};

struct mh_headless_host {
    char *home;
    mh_settings_file *settings;
    mh_fonts *fonts;
    mh_layout_cache *layouts;
    mh_unattended *unattended;
    mh_session *session;
    char *first_path;
    mh_seat_registry *seats;
    bool has_leader;
    uint32_t stored_leader; /* the number under which the session keeps that seat */
    mh_id page;             /* 0: the first */

    mh_monitor *monitor;
    bool is_woken;
};

static void wake(void *context) {
    mh_headless_host *headless = context;
    mh_monitor_enter(headless->monitor);
    headless->is_woken = true;
    mh_monitor_signal(headless->monitor);
    mh_monitor_leave(headless->monitor);
}

static const mh_nodes *pages_of(const mh_headless_host *headless) {
    return mh_board_pages(mh_editor_board(mh_session_editor(headless->session)));
}

/* As a wall would have it that had just opened the page. */
static mh_surface_view view(void *context) {
    const mh_headless_host *headless = context;
    const mh_nodes *pages = pages_of(headless);
    mh_id first = pages->count ? pages->items[0]->object.id : 0;
    mh_id page = mh_board_node(headless->seats->board, headless->page) ? headless->page : first;
    return (mh_surface_view){page, mh_identity(), {1920, 1080}, 1, 1};
}

/* Release 1 let the first seat be removed. A wall then gives its place to the next that is open. */
static void restore_leader(mh_headless_host *headless, mh_seat_state *leader) {
    headless->stored_leader = MH_LEADER;
    bool is_found = false;
    for (uint32_t number = MH_LEADER; !is_found && number <= MH_MAX_SEATS; number++) {
        char *key = mh_format(MH_SEAT_STATE_KEY, number);
        char *line = mh_session_read_state(headless->session, key);
        mh_seat_state stored;
        mh_seat_init(&stored, leader->surface, number);
        stored.open = number == MH_LEADER;
        mh_seat_restore(&stored, line ? line : "");
        is_found = stored.open;
        if (line && (is_found || number == MH_LEADER)) {
            mh_seat_restore(leader, line);
            headless->stored_leader = number;
        }
        mh_seat_release(&stored);
        free(line);
        free(key);
    }
    leader->open = true;
}

static void store_leader(void *context, mh_seat_state *leader) {
    const mh_headless_host *headless = context;
    char *key = mh_format(MH_SEAT_STATE_KEY, headless->stored_leader);
    char *line = mh_seat_save(leader);
    mh_session_write_state(headless->session, key, line);
    free(line);
    free(key);
}

static bool may_change_settings(void *headless) {
    (void)headless;
    return true;
}

static double session_time(void *session, mh_time moment) {
    return mh_session_time(session, moment);
}

static void create_seats(mh_headless_host *headless) {
    static const mh_surface_hooks hooks = {
        .view = view, .author_made = store_leader, .may_change_settings = may_change_settings};
    headless->seats =
        mh_registry_create(&(mh_registry_options){.editor = mh_session_editor(headless->session),
                                                  .layouts = headless->layouts,
                                                  .settings = headless->settings,
                                                  .context = headless->session,
                                                  .session_time = session_time,
                                                  .wake = wake,
                                                  .wake_context = headless});
    mh_image_services_attach(headless->seats->plugins, headless->session);
    mh_surface *surface =
        mh_surface_create(headless->seats, &hooks, headless, MH_LEADER, headless->has_leader);
    mh_surface_configure(
        surface, &(mh_surface_settings){.router.pixels_per_mm = 96 / 25.4,
                                        .is_table = mh_settings_values(headless->settings)->table});
    if (headless->has_leader) {
        restore_leader(headless, surface->seats);
    }
}

static void load_or_log(mh_headless_host *headless, const char *library) {
    mh_error problem;
    if (!mh_plugins_load(headless->seats->plugins, library, &problem)) {
        mh_log("%s", problem.message);
    }
}

static bool load_apart(mh_headless_host *headless, const char *library, mh_error *error) {
    mh_plugins *plugins = headless->seats->plugins;
    return mh_plugins_run_inside() ? mh_plugins_load(plugins, library, error)
                                   : mh_plugins_start_child(plugins, library, library) != NULL;
}

static void log_failure(const mh_plugin_failure *failure) {
    if (failure->fault == MH_FAULT_REFUSED) {
        mh_log("%s", failure->cause.message);
    } else {
        mh_log("the plugin %s %s, and is off until the next start", failure->name,
               failure->cause.message);
    }
}

static bool load_given(mh_headless_host *headless, const char *library, mh_error *error) {
    mh_plugin_failure failure;
    if (!load_apart(headless, library, error)) {
        return false;
    }
    mh_plugins_settle(headless->seats->plugins, HUGE_VAL);
    if (!mh_plugins_take_failure(headless->seats->plugins, &failure)) {
        return true;
    }
    return failure.fault == MH_FAULT_REFUSED
               ? MH_FAIL(error, "%s", failure.cause.message)
               : MH_FAIL(error, "the plugin %s %s", failure.name, failure.cause.message);
}

static bool load_plugins(mh_headless_host *headless, const mh_strings *more, mh_error *error) {
    create_seats(headless);
    mh_strings builtin = {0};
    mh_plugins_find_builtin(&builtin);
    mh_strings disabled = mh_former_packages_disabled(headless->home);
    MH_EACH (char *, path, &builtin) {
        if (!mh_builtin_is_disabled(&disabled, *path)) {
            load_or_log(headless, *path);
        }
    }
    mh_strings_release(&disabled);
    mh_strings_release(&builtin);
    MH_EACH (char *const, path, more) {
        if (!load_given(headless, *path, error)) {
            return false;
        }
    }
    mh_installed_list installed = mh_installed_read(headless->home);
    MH_EACH (const mh_installed, it, &installed) {
        mh_error problem;
        if (it->enabled && it->library && !mh_plugins_runs(headless->seats->plugins, it->id) &&
            !load_apart(headless, it->library, &problem)) {
            mh_log("%s", problem.message);
        }
    }
    mh_installed_release(&installed);
    /* A guest who comes back at once would be told that their tool has gone. */
    mh_plugins_settle(headless->seats->plugins, LOADING_MS);
    return true;
}

/* For a move that no room sees: before it opens, or after it has closed. */
static void keep_links_after_move(const mh_headless_host *headless) {
    const char *path = mh_session_path(headless->session);
    if (!mh_string_equals(headless->first_path, path)) {
        char *owner = mh_keys_owner(headless->home, headless->first_path);
        mh_keys_share(headless->home, owner, path);
        free(owner);
    }
}

static mh_headless_host *open_host(const char *path, const mh_strings *more_plugins,
                                   bool has_leader, mh_error *error) {
    mh_headless_host *headless = MH_NEW(mh_headless_host);
    headless->has_leader = has_leader;
    headless->home = mh_folder_home();
    headless->settings = mh_settings_open(headless->home);
    headless->monitor = mh_monitor_create();
    headless->fonts = mh_fonts_open(error);
    if (headless->fonts) {
        headless->layouts = mh_layout_cache_create(headless->fonts, LAYOUT_BUDGET_BYTES);
        mh_session_options options = {
            .home = headless->home, .on_status = wake, .context = headless};
        headless->unattended = mh_unattended_open(path, &options, error);
    }
    if (headless->unattended) {
        headless->session = mh_unattended_session(headless->unattended);
        headless->first_path = mh_path_absolute(path);
        keep_links_after_move(headless);
    }
    if (!headless->session || !load_plugins(headless, more_plugins, error)) {
        mh_headless_host_close(headless, NULL);
        return NULL;
    }
    return headless;
}

mh_headless_host *mh_headless_host_open(const char *path, const mh_strings *more_plugins,
                                        mh_error *error) {
    return open_host(path, more_plugins, false, error);
}

mh_headless_host *mh_headless_host_open_as_leader(const char *path, const mh_strings *more_plugins,
                                                  mh_error *error) {
    return open_host(path, more_plugins, true, error);
}

mh_seat_registry *mh_headless_host_seats(const mh_headless_host *headless) {
    return headless->seats;
}

void mh_headless_host_turn_to(mh_headless_host *headless, mh_id page) {
    headless->page = page;
    mh_plugins_announce(headless->seats->plugins, &(mh_event){.kind = MH_EVENT_VIEW_CHANGED});
}

static bool close_session(mh_headless_host *headless, mh_error *error) {
    mh_unattended_secure(headless->unattended, NULL);
    keep_links_after_move(headless);
    free(headless->first_path);
    return mh_unattended_close(headless->unattended, error);
}

bool mh_headless_host_close(mh_headless_host *headless, mh_error *error) {
    mh_registry_destroy(headless->seats);
    bool saved = !headless->session || close_session(headless, error);
    if (headless->fonts) {
        mh_layout_cache_destroy(headless->layouts);
        mh_fonts_close(headless->fonts);
    }
    mh_monitor_destroy(headless->monitor);
    mh_settings_close(headless->settings);
    free(headless->home);
    free(headless);
    return saved;
}

void mh_headless_host_fill_options(mh_headless_host *headless, mh_room_options *options) {
    options->session = headless->session;
    options->seats = headless->seats;
    options->fonts = headless->fonts;
    options->home = headless->home;
    options->wake = wake;
    options->context = headless;
}

void mh_headless_host_advance(mh_headless_host *headless) {
    mh_session_tick(headless->session);
    if (pages_of(headless)->count == 0) {
        const mh_settings *settings = mh_settings_values(headless->settings);
        mh_object paper = mh_first_paper(settings->dark, (mh_pattern)settings->paper);
        mh_page_add_like(mh_session_editor(headless->session), MH_NO_STEP, 0, &paper);
    }
    mh_plugins_tick(headless->seats->plugins);
    mh_unattended_tick(headless->unattended);
}

void mh_headless_host_tick(mh_headless_host *headless) {
    mh_headless_host_advance(headless);
    for (mh_plugin_failure failure; mh_plugins_take_failure(headless->seats->plugins, &failure);) {
        log_failure(&failure);
    }
}

void mh_headless_host_wait(mh_headless_host *headless, mh_time due) {
    mh_session_tick(headless->session);
    mh_time now = mh_clock_now();
    double wait = mh_min(mh_min(due, mh_session_deadline(headless->session)) - now,
                         mh_plugins_deadline(headless->seats->plugins) -
                             mh_session_time(headless->session, now));
    mh_monitor_enter(headless->monitor);
    if (!headless->is_woken && wait > 0) {
        mh_monitor_wait(headless->monitor, wait);
    }
    headless->is_woken = false;
    mh_monitor_leave(headless->monitor);
}
