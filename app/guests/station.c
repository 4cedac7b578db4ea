#include "guests/station.h"

#include "base/log.h"
#include "board/arrange.h"
#include "package/installed.h"
#include "platform/folders.h"
#include "platform/system.h"
#include "platform/thread.h"
#include "seat/surface.h"

enum {
    LAYOUT_BUDGET_BYTES = 4 << 20
};

struct mh_station {
    char *home;
    mh_settings_file *settings;
    mh_fonts *fonts;
    mh_layout_cache *layouts;
    mh_session *session;
    mh_seat_registry *seats;
    bool was_failing;

    mh_monitor *monitor;
    bool is_woken;
};

static void wake(void *context) {
    mh_station *station = context;
    mh_monitor_enter(station->monitor);
    station->is_woken = true;
    mh_monitor_signal(station->monitor);
    mh_monitor_leave(station->monitor);
}

static const mh_nodes *pages_of(const mh_station *station) {
    return mh_board_pages(mh_editor_board(mh_session_editor(station->session)));
}

/* As a wall would have it that had just opened the first page. */
static mh_surface_view view(void *station) {
    const mh_nodes *pages = pages_of(station);
    return (mh_surface_view){
        pages->count ? pages->items[0]->object.id : 0, mh_identity(), {1920, 1080}, 1, 1};
}

static bool may_change_settings(void *station) {
    (void)station;
    return true;
}

static double session_time(void *session, mh_time moment) {
    return mh_session_time(session, moment);
}

static void create_seats(mh_station *station) {
    static const mh_surface_hooks hooks = {.view = view,
                                           .may_change_settings = may_change_settings};
    station->seats =
        mh_registry_create(&(mh_registry_options){.editor = mh_session_editor(station->session),
                                                  .layouts = station->layouts,
                                                  .settings = station->settings,
                                                  .context = station->session,
                                                  .session_time = session_time});
    mh_surface_configure(mh_surface_create(station->seats, &hooks, station, MH_LEADER, 0),
                         &(mh_surface_settings){.router.pixels_per_mm = 96 / 25.4});
}

static void load_or_log(mh_station *station, const char *library) {
    mh_error problem;
    if (!mh_plugins_load(station->seats->plugins, library, &problem)) {
        mh_log("%s", problem.message);
    }
}

static bool load_plugins(mh_station *station, const mh_strings *more, mh_error *error) {
    create_seats(station);
    mh_strings builtin = {0};
    mh_plugins_find_builtin(&builtin);
    MH_EACH (char *, path, &builtin) {
        load_or_log(station, *path);
    }
    mh_strings_release(&builtin);
    MH_EACH (char *const, path, more) {
        if (!mh_plugins_load(station->seats->plugins, *path, error)) {
            return false;
        }
    }
    mh_installed_list installed = mh_installed_read(station->home);
    MH_EACH (const mh_installed, it, &installed) {
        if (it->enabled && it->library && !mh_plugins_runs(station->seats->plugins, it->id)) {
            load_or_log(station, it->library);
        }
    }
    mh_installed_release(&installed);
    return true;
}

mh_station *mh_station_open(const char *path, const mh_strings *more_plugins, mh_error *error) {
    mh_station *station = MH_NEW(mh_station);
    station->home = mh_folder_home();
    station->settings = mh_settings_open(station->home);
    station->monitor = mh_monitor_create();
    station->fonts = mh_fonts_open(error);
    if (station->fonts) {
        station->layouts = mh_layout_cache_create(station->fonts, LAYOUT_BUDGET_BYTES);
        station->session = mh_session_open(path, wake, station, error);
    }
    if (!station->session || mh_session_is_failing(station->session, error) ||
        !load_plugins(station, more_plugins, error)) {
        mh_station_close(station, NULL);
        return NULL;
    }
    return station;
}

bool mh_station_close(mh_station *station, mh_error *error) {
    mh_registry_destroy(station->seats);
    bool saved = !station->session || mh_session_close(station->session, error);
    if (station->fonts) {
        mh_layout_cache_destroy(station->layouts);
        mh_fonts_close(station->fonts);
    }
    mh_monitor_destroy(station->monitor);
    mh_settings_close(station->settings);
    free(station->home);
    free(station);
    return saved;
}

void mh_station_lend(mh_station *station, mh_room_options *options) {
    options->session = station->session;
    options->seats = station->seats;
    options->fonts = station->fonts;
    options->home = station->home;
    options->wake = wake;
    options->context = station;
}

static void report_saving(mh_station *station) {
    mh_error cause;
    bool is_failing = mh_session_is_failing(station->session, &cause);
    if (is_failing && !station->was_failing) {
        mh_log("the work is kept in memory only: %s", cause.message);
    } else if (station->was_failing && !is_failing) {
        mh_log("the work is being saved again");
    }
    station->was_failing = is_failing;
}

void mh_station_tick(mh_station *station) {
    mh_session_tick(station->session);
    if (pages_of(station)->count == 0) {
        const mh_settings *settings = mh_settings_values(station->settings);
        mh_page_add(mh_session_editor(station->session), MH_NO_STEP, 0,
                    settings->dark ? MH_PAPER_DARK : MH_PAPER_LIGHT, (mh_pattern)settings->paper);
    }
    mh_plugins_tick(station->seats->plugins);
    report_saving(station);
}

void mh_station_wait(mh_station *station, mh_time due) {
    mh_session_tick(station->session);
    mh_time now = mh_clock_now();
    double wait = mh_min(mh_min(due, mh_session_deadline(station->session)) - now,
                         mh_plugins_deadline(station->seats->plugins) -
                             mh_session_time(station->session, now));
    mh_monitor_enter(station->monitor);
    if (!station->is_woken && wait > 0) {
        mh_monitor_wait(station->monitor, wait);
    }
    station->is_woken = false;
    mh_monitor_leave(station->monitor);
}
