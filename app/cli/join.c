/* manyhands join LINK [FILE] */
#include "base/log.h"
#include "cli/commands.h"
#include "host/watch.h"
#include "platform/files.h"
#include "platform/folders.h"
#include "platform/system.h"
#include "platform/thread.h"
#include "session/recent.h"
#include "sync/joiner.h"

#include <signal.h>

/* A signal handler cannot wake a monitor. */
#define SIGNAL_POLL_MS 250.0

typedef struct visit {
    mh_joiner_options options;
    char *path;
    bool stays; /* otherwise it leaves once there is a page to show */
    mh_monitor *bell;
    bool has_rung;
    mh_joiner_status told;
} visit;

static volatile sig_atomic_t is_interrupted;

static void note_interrupt(int number) {
    is_interrupted = number;
}

static void ring(void *context) {
    visit *it = context;
    mh_monitor_enter(it->bell);
    it->has_rung = true;
    mh_monitor_signal(it->bell);
    mh_monitor_leave(it->bell);
}

static void wait_until(visit *it, mh_time deadline) {
    mh_monitor_enter(it->bell);
    if (!it->has_rung) {
        mh_monitor_wait(it->bell, mh_clamp(deadline - mh_clock_now(), 0, SIGNAL_POLL_MS));
    }
    it->has_rung = false;
    mh_monitor_leave(it->bell);
}

static void tell_news(visit *it, mh_joiner_status now) {
    if (now.state != it->told.state && now.state == MH_JOINER_IN_STEP) {
        mh_log("in step with %s", now.host);
    } else if (now.state != it->told.state && now.state == MH_JOINER_OFFLINE) {
        mh_log("cut off from %s (%s); trying again", now.host, now.cause);
    }
    if (now.is_view_only && !it->told.is_view_only) {
        mh_log("this wall may only watch");
    }
    if (now.refused && !it->told.refused) {
        mh_log("%s turned down work in this file that bears another wall's authors; it stays here",
               now.host);
    }
    it->told = now;
}

static bool follow(visit *it, mh_session *session, mh_joiner *joiner, mh_error *error) {
    while (!is_interrupted) {
        mh_session_tick(session);
        mh_joiner_tick(joiner);
        mh_joiner_status now = mh_joiner_report(joiner);
        /* With nothing to work on offline, a host that is not there is more likely a mistake. */
        if (now.state == MH_JOINER_ENDED || (now.state == MH_JOINER_OFFLINE && !now.has_pages)) {
            return MH_FAIL(error, "cannot %s %s: %s",
                           it->told.state == MH_JOINER_IN_STEP ? "stay with" : "join", now.host,
                           now.cause);
        }
        if (!it->stays && now.has_pages) {
            return true;
        }
        if (it->stays) {
            tell_news(it, now);
        }
        wait_until(it, mh_min(mh_session_deadline(session), mh_joiner_deadline(joiner)));
    }
    return true;
}

static bool replicate(visit *it, mh_error *error) {
    bool is_new = mh_file_stat(it->path).kind == MH_FILE_MISSING;
    mh_session *session = mh_session_open(it->path, NULL, NULL, error);
    if (!session) {
        return false;
    }
    mh_joiner *joiner = mh_joiner_start(session, &it->options, error);
    bool has_worked = joiner && follow(it, session, joiner, error);
    mh_joiner_stop(joiner);
    bool is_empty = mh_board_measure(mh_editor_board(mh_session_editor(session))).operations == 0;
    has_worked = mh_session_close(session, has_worked ? error : NULL) && has_worked;
    if (is_new && is_empty) {
        mh_file_remove(it->path, NULL);
    }
    return has_worked;
}

static bool stay_headless(visit *it, mh_error *error) {
    signal(SIGINT, note_interrupt);
    signal(SIGTERM, note_interrupt);
    puts(it->path);
    fflush(stdout);
    return replicate(it, error);
}

/* A wall cannot open on a session without a page. */
static bool show(visit *it, mh_launch *options, mh_error *error) {
    options->wall.path = it->path;
    options->link = it->options.link;
    options->authority = it->options.authority;
    bool is_resumed = mh_watch() && mh_watch()->restart_info.scene.session[0];
    return (is_resumed || mh_file_stat(it->path).size > 0 || replicate(it, error)) &&
           mh_launch_wall(*options, error);
}

mh_exit mh_command_join(mh_arguments arguments, mh_error *error) {
    visit it = {.options = {.wake = ring, .context = &it}};
    mh_launch options = {0};
    const char *operands[2] = {0};
    const char *touch = NULL;
    const mh_flag flags[] = {{"--headless", .given = &it.stays},
                             {"--ca", .value = &it.options.authority},
                             {"--fullscreen", .given = &options.wall.fullscreen},
                             {"--touch", .value = &touch}};
    if (!mh_arguments_parse(arguments, flags, MH_COUNT(flags), operands, 2, error) ||
        !(operands[0] || MH_FAIL(error, "give the link that the other wall shows under Share")) ||
        !mh_joiner_check_link(operands[0], error) ||
        (touch && !mh_read_finger_mode(touch, &options.wall, error))) {
        return MH_EXIT_USAGE;
    }
    char *home = mh_folder_home();
    it.options.link = operands[0];
    it.options.home = home;
    it.path = operands[1] ? mh_path_absolute(operands[1]) : mh_recent_new_path(home, error);
    it.bell = mh_monitor_create();
    bool has_worked =
        it.path && (it.stays ? stay_headless(&it, error) : show(&it, &options, error));
    mh_monitor_destroy(it.bell);
    free(it.path);
    free(home);
    return has_worked ? MH_EXIT_SUCCESS : MH_EXIT_FAILURE;
}
