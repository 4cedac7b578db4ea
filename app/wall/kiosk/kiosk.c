/* A kiosk's day: a fresh board, a visit, idleness, a countdown, and a fresh board again. */
#include "platform/files.h"
#include "session/excerpt.h"
#include "session/recent.h"
#include "session/visits.h"
#include "wall/kiosk/state.h"

#include <string.h>

#define HOLD_MS 3000.0
/* An operator who walks away must not leave the panel open. */
#define OPERATOR_IDLE_MS 60000.0
#define ATTRACT_AFTER_MS 4000.0
#define DAY_MS 86400000.0

/* For free(); NULL if the setting is empty. */
static char *configured_path(const mh_wall *wall, const char *setting) {
    if (!setting[0]) {
        return NULL;
    }
    bool is_absolute = setting[0] == '/' || setting[0] == '\\' || setting[1] == ':';
    char *joined = mh_path_join(is_absolute ? "" : wall->home, setting);
    char *path = mh_path_absolute(joined);
    free(joined);
    return path;
}

static void tidy(mh_wall *wall) {
    char *template = configured_path(wall, wall->settings->kiosk_template);
    char *attract = configured_path(wall, wall->settings->kiosk_attract);
    mh_visit_limits limits = {
        .age_ms = wall->settings->kiosk_keep_days * DAY_MS,
        .bytes = wall->settings->kiosk_keep_mb * 1e6,
        .spared = {template, attract, wall->session ? mh_session_path(wall->session) : NULL}};
    mh_error error;
    if (!mh_visits_tidy(wall->home, &limits, &error)) {
        mh_warn(wall, error.message);
    }
    free(attract);
    free(template);
}

/* Without its history, so that no visitor can undo or replay it. */
static void copy_template(mh_wall *wall, const char *path) {
    char *template = configured_path(wall, wall->settings->kiosk_template);
    bool is_open =
        template && wall->session && mh_string_equals(template, mh_session_path(wall->session));
    mh_origin origin = {is_open ? wall->session : NULL, template};
    mh_error error;
    mh_board *board = template ? mh_origin_read(origin, &error) : NULL;
    mh_batch batch = {0};
    if (board) {
        mh_excerpt_present(&batch, board);
    }
    if (template && !(board && mh_excerpt_write(&batch, origin, path, &error))) {
        mh_warn(wall, error.message);
    }
    mh_board_destroy(board);
    free(template);
}

static char *make_fresh_board(mh_wall *wall, mh_error *error) {
    bool erases = wall->settings->kiosk_after_visit == MH_SETTING_VISIT_ERASE;
    char *path = mh_visit_new_path(wall->home, erases ? MH_VISIT_PASSING : MH_VISIT_KEPT, error);
    if (path) {
        copy_template(wall, path);
    }
    wall->kiosk->expects_fresh = path != NULL;
    return path;
}

char *mh_kiosk_start(mh_wall *wall, mh_error *error) {
    mh_kiosk *kiosk = wall->kiosk = MH_NEW(mh_kiosk);
    kiosk->hold.since = HUGE_VAL;
    if (!mh_pin_load(&kiosk->pin, wall->home, error)) {
        return NULL;
    }
    kiosk->screen = kiosk->pin.hash[0] ? MH_KIOSK_BOARD : MH_KIOSK_CHOOSE_PIN;
    char *path = wall->options->path
                     ? mh_string_copy(wall->options->path)
                     : mh_visit_interrupted(wall->home, wall->settings->kiosk_idle_seconds * 1000);
    return path ? path : make_fresh_board(wall, error);
}

bool mh_kiosk_owns(const mh_wall *wall, const char *path) {
    return !mh_gate_is_open(wall) && mh_visit_kind_of(wall->home, path) != MH_VISIT_NONE;
}

bool mh_kiosk_is_off_duty(const mh_wall *wall) {
    return wall->kiosk && !wall->kiosk->visit;
}

/* Its session is closed by now. A board that nobody drew on is not worth keeping. */
static void end_visit(mh_wall *wall) {
    mh_kiosk *kiosk = wall->kiosk;
    mh_error error;
    if (kiosk->visit && !kiosk->was_drawn_on && !mh_visit_erase(kiosk->visit, &error)) {
        mh_warn(wall, error.message);
    }
    free(kiosk->visit);
    kiosk->visit = NULL;
    tidy(wall);
}

/* Seats, tools, undo and widgets went with the session. This is the rest. */
static void forget_visitor(mh_wall *wall) {
    mh_clipboard_release(&wall->clipboard);
    mh_window_set_clipboard(wall->window, "");
    for (size_t i = 0; i < MH_MAX_SEATS; i++) {
        wall->chrome.seats[i].keyboard =
            (mh_keyboard){.script = (uint32_t)wall->settings->keyboard};
    }
    wall->last_seat = 1;
    wall->space_held = false;
    mh_preferences_apply(wall);
}

void mh_kiosk_on_mount(mh_wall *wall) {
    mh_kiosk *kiosk = wall->kiosk;
    if (!kiosk) {
        return;
    }
    end_visit(wall);
    if (mh_gate_is_open(wall)) {
        return;
    }
    const char *path = mh_session_path(wall->session);
    mh_visit_kind kind = mh_visit_kind_of(wall->home, path);
    if (kind == MH_VISIT_PASSING) {
        mh_session_mark_disposable(wall->session);
    }
    kiosk->visit = kind != MH_VISIT_NONE ? mh_string_copy(path) : NULL;
    kiosk->was_drawn_on = kiosk->was_touched = kiosk->visit && !kiosk->expects_fresh;
    kiosk->fresh_operations = mh_board_measure(wall->board).operations;
    kiosk->expects_fresh = kiosk->has_attracted = false;
    kiosk->last_input = mh_clock_now();
    mh_gate_guard_window(wall);
    forget_visitor(wall);
    mh_system_return_memory();
}

void mh_kiosk_on_unmount(mh_wall *wall) {
    if (wall->kiosk) {
        wall->kiosk->was_drawn_on |=
            mh_board_measure(wall->board).operations > wall->kiosk->fresh_operations;
    }
}

void mh_kiosk_release(mh_wall *wall) {
    if (wall->kiosk) {
        end_visit(wall);
        mh_pin_release(&wall->kiosk->pin);
        free(wall->kiosk);
        wall->kiosk = NULL;
    }
}

static void close_panels(mh_wall *wall) {
    for (uint32_t owner = MH_BAR; owner <= MH_MAX_SEATS; owner++) {
        mh_panel_close(wall, owner);
    }
}

void mh_kiosk_show(mh_wall *wall, mh_kiosk_screen screen) {
    mh_kiosk *kiosk = wall->kiosk;
    kiosk->screen = screen;
    kiosk->last_input = mh_clock_now();
    kiosk->complaint = NULL;
    memset(kiosk->entered, 0, sizeof kiosk->entered);
    memset(kiosk->first_choice, 0, sizeof kiosk->first_choice);
    close_panels(wall);
    mh_replay_stop(wall);
}

void mh_kiosk_fresh_board(mh_wall *wall) {
    if (wall->kiosk->expects_fresh && wall->next_session) {
        return;
    }
    for (size_t i = wall->chrome.notices.count; i-- > 0;) {
        if (wall->chrome.notices.items[i].until < HUGE_VAL) {
            mh_notice_withdraw(wall, wall->chrome.notices.items[i].id);
        }
    }
    /* If this fails the board stays, and the next idle time tries again. */
    mh_error error;
    char *path = make_fresh_board(wall, &error);
    if (path) {
        mh_wall_switch_session(wall, path);
    } else {
        mh_warn(wall, error.message);
    }
    free(path);
}

/* The operator must not work on in a board that is due to be erased. */
void mh_kiosk_leave(mh_wall *wall) {
    mh_error error;
    char *missing = NULL;
    char *own = wall->kiosk->visit ? mh_recent_session(wall->home, &missing, &error) : NULL;
    mh_kiosk_show(wall, MH_KIOSK_LEFT);
    mh_gate_guard_window(wall);
    if (own) {
        mh_wall_switch_session(wall, own);
    } else if (wall->kiosk->visit) {
        mh_warn(wall, error.message);
    }
    free(own);
    free(missing);
}

void mh_kiosk_enter(mh_wall *wall) {
    mh_kiosk_show(wall, MH_KIOSK_BOARD);
    mh_gate_guard_window(wall);
    mh_kiosk_fresh_board(wall);
}

static void attract(mh_wall *wall) {
    char *path = configured_path(wall, wall->settings->kiosk_attract);
    mh_error error;
    wall->kiosk->has_attracted = true;
    if (!mh_replay_start(wall,
                         &(mh_replay_request){.path = path,
                                              .loops = true,
                                              .only_watch = true,
                                              .bare = true,
                                              .caption = mh_say(MH_SAY_TOUCH_TO_START),
                                              .touched = mh_replay_stop},
                         &error)) {
        mh_warn(wall, error.message);
    }
    free(path);
}

/* When the present screen has been left alone for long enough. */
static mh_time idle_deadline(const mh_wall *wall) {
    const mh_kiosk *kiosk = wall->kiosk;
    const mh_settings *settings = wall->settings;
    if (wall->wipe_end > 0 || kiosk->screen == MH_KIOSK_LEFT || !kiosk->pin.hash[0]) {
        return HUGE_VAL;
    }
    if (kiosk->screen == MH_KIOSK_COUNTDOWN) {
        return kiosk->countdown_end;
    }
    if (kiosk->screen != MH_KIOSK_BOARD) {
        return kiosk->last_input + OPERATOR_IDLE_MS;
    }
    if (kiosk->was_touched) {
        return settings->kiosk_idle_seconds > 0
                   ? kiosk->last_input + settings->kiosk_idle_seconds * 1000
                   : HUGE_VAL;
    }
    return settings->kiosk_attract[0] && !kiosk->has_attracted
               ? kiosk->last_input + ATTRACT_AFTER_MS
               : HUGE_VAL;
}

static void on_idle(mh_wall *wall) {
    mh_kiosk *kiosk = wall->kiosk;
    mh_kiosk_screen screen = kiosk->screen;
    if (screen == MH_KIOSK_BOARD && !kiosk->was_touched) {
        attract(wall);
    } else if (screen == MH_KIOSK_BOARD &&
               (kiosk->was_drawn_on ||
                mh_board_measure(wall->board).operations > kiosk->fresh_operations)) {
        mh_kiosk_show(wall, MH_KIOSK_COUNTDOWN);
        kiosk->countdown_end = mh_clock_now() + wall->settings->kiosk_countdown_seconds * 1000;
    } else {
        mh_kiosk_show(wall, MH_KIOSK_BOARD);
        if (screen == MH_KIOSK_BOARD || screen == MH_KIOSK_COUNTDOWN) {
            mh_kiosk_fresh_board(wall);
        }
    }
}

void mh_kiosk_tick(mh_wall *wall) {
    mh_wipe_tick(wall);
    mh_kiosk *kiosk = wall->kiosk;
    if (kiosk && mh_clock_now() >= kiosk->hold.since + HOLD_MS) {
        kiosk->hold.since = HUGE_VAL;
        if (kiosk->screen == MH_KIOSK_BOARD || kiosk->screen == MH_KIOSK_COUNTDOWN) {
            mh_loop_release_pointers(wall);
            mh_kiosk_show(wall, MH_KIOSK_ASK_PIN);
        }
    }
    if (kiosk && kiosk->hold.since == HUGE_VAL && mh_clock_now() >= idle_deadline(wall)) {
        on_idle(wall);
    }
}

mh_time mh_kiosk_deadline(const mh_wall *wall) {
    const mh_kiosk *kiosk = wall->kiosk;
    mh_time due =
        wall->wipe_end > 0 ? mh_min(wall->wipe_end, mh_next_second(wall->wipe_end)) : HUGE_VAL;
    if (!kiosk) {
        return due;
    }
    mh_time counted = kiosk->screen == MH_KIOSK_COUNTDOWN ? kiosk->countdown_end
                      : kiosk->screen == MH_KIOSK_ASK_PIN ? mh_pin_next_try(&kiosk->pin)
                                                          : 0;
    return mh_min(mh_min(due, mh_next_second(counted)),
                  kiosk->hold.since < HUGE_VAL ? kiosk->hold.since + HOLD_MS : idle_deadline(wall));
}
