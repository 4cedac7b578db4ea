/* A kiosk's day: a fresh board, a visit, idleness, a countdown, and a fresh board again. */
#include "features/kiosk/state.h"
#include "features/launch.h"
#include "features/replay/replay.h"
#include "platform/files.h"
#include "session/recent.h"

#include <string.h>

#define HOLD_MS 3000.0
/* An operator who walks away must not leave the panel open. */
#define OPERATOR_IDLE_MS 60000.0
#define ATTRACT_AFTER_MS 4000.0

static bool start(mh_wall *wall, mh_wall_options *options, mh_error *error) {
    mh_kiosk *kiosk = mh_kiosk_of(wall);
    if (!options->launch->kiosk) {
        return true;
    }
    kiosk->hold.since = HUGE_VAL;
    bool has_pin_file = mh_pin_load(&kiosk->pin, mh_wall_home(wall), error);
    kiosk->screen = kiosk->pin.hash[0] ? MH_KIOSK_BOARD : MH_KIOSK_CHOOSE_PIN;
    if (has_pin_file && !options->path) {
        char *path = mh_visit_interrupted(mh_wall_home(wall),
                                          mh_wall_settings(wall)->kiosk_idle_seconds * 1000);
        options->path = kiosk->first_path = path ? path : mh_kiosk_make_first_board(wall, error);
    }
    /* Links in a path are resolved only as far as it exists. */
    char *parent = mh_path_parent(kiosk->pin.path);
    mh_folder_make(parent, NULL);
    free(parent);
    kiosk->folders = mh_visit_folders_find(mh_wall_home(wall));
    options->fullscreen = true;
    return has_pin_file && options->path;
}

bool mh_kiosk_is_off_duty(const mh_wall *wall) {
    return mh_kiosk_of(wall)->screen != MH_KIOSK_OFF && !mh_kiosk_of(wall)->visit;
}

/* A board that nobody drew on is not worth keeping. */
static void end_visit(mh_wall *wall, bool is_taken_home) {
    mh_kiosk *kiosk = mh_kiosk_of(wall);
    mh_kiosk_tidy(wall, kiosk->visit,
                  is_taken_home         ? MH_FATE_TAKEN_HOME
                  : kiosk->was_drawn_on ? MH_FATE_AS_SET
                                        : MH_FATE_ERASED);
    kiosk->visit = NULL;
}

static bool session_opened(mh_wall *wall, mh_error *error) {
    (void)error;
    mh_kiosk *kiosk = mh_kiosk_of(wall);
    if (kiosk->screen != MH_KIOSK_OFF) {
        end_visit(wall, mh_kiosk_take_home_session_opened(wall));
    }
    if (mh_kiosk_is_open(wall)) {
        return true;
    }
    const char *path = mh_session_path(mh_wall_session(wall));
    mh_visit_kind kind = mh_visit_kind_in(&kiosk->folders, path);
    if (kind == MH_VISIT_PASSING) {
        mh_session_mark_disposable(mh_wall_session(wall));
    }
    kiosk->visit = kind != MH_VISIT_NONE ? mh_string_copy(path) : NULL;
    kiosk->was_drawn_on = kiosk->was_touched = kiosk->visit && !kiosk->expects_fresh;
    kiosk->fresh_operations = mh_board_measure(mh_wall_board(wall)).operations;
    kiosk->finish = (mh_kiosk_finish){
        .fresh_digest = kiosk->was_drawn_on ? 0 : mh_kiosk_content_digest(mh_wall_board(wall))};
    kiosk->expects_fresh = kiosk->has_attracted = false;
    kiosk->last_input = mh_clock_now();
    mh_kiosk_guard_window(wall);
    mh_wall_forget_user(wall);
    mh_system_return_memory();
    return true;
}

bool mh_kiosk_has_work(const mh_wall *wall) {
    const mh_kiosk *kiosk = mh_kiosk_of(wall);
    return kiosk->was_drawn_on ||
           mh_board_measure(mh_wall_board(wall)).operations > kiosk->fresh_operations;
}

bool mh_kiosk_erases_visit(const mh_wall *wall) {
    const char *visit = mh_kiosk_of(wall)->visit;
    return visit && mh_visit_kind_in(&mh_kiosk_of(wall)->folders, visit) == MH_VISIT_PASSING;
}

static void session_detached(mh_wall *wall) {
    mh_kiosk_of(wall)->was_drawn_on = mh_kiosk_has_work(wall);
    mh_kiosk_take_home_session_detached(wall);
}

static void destroy(mh_wall *wall) {
    if (mh_kiosk_of(wall)->screen != MH_KIOSK_OFF) {
        mh_kiosk_take_home_destroy(wall);
        end_visit(wall, false);
        mh_visit_folders_release(&mh_kiosk_of(wall)->folders);
        mh_pin_release(&mh_kiosk_of(wall)->pin);
        free(mh_kiosk_of(wall)->first_path);
    }
}

void mh_kiosk_show(mh_wall *wall, mh_kiosk_screen screen) {
    mh_kiosk *kiosk = mh_kiosk_of(wall);
    kiosk->screen = screen;
    kiosk->last_input = mh_clock_now();
    kiosk->complaint = NULL;
    memset(kiosk->entered, 0, sizeof kiosk->entered);
    memset(kiosk->first_choice, 0, sizeof kiosk->first_choice);
    mh_panels_close_all(wall);
    mh_replay_stop(wall);
}

static char *find_own_session(void *wall, mh_error *error) {
    char *missing = NULL;
    char *path = mh_recent_session(mh_wall_home(wall), &missing);
    free(missing);
    return path ? path : mh_wall_new_session_path(wall, error);
}

/* The operator must not work on in a board that is due to be erased. */
void mh_kiosk_leave(mh_wall *wall) {
    mh_kiosk *kiosk = mh_kiosk_of(wall);
    bool switches = kiosk->visit || mh_kiosk_awaits_board(wall);
    kiosk->wants_fresh = kiosk->expects_fresh = false;
    mh_kiosk_show(wall, MH_KIOSK_LEFT);
    mh_kiosk_guard_window(wall);
    if (switches) {
        mh_wall_switch(wall, (mh_switch_request){.erases_present = mh_kiosk_erases_visit(wall),
                                                 .find = find_own_session,
                                                 .data = wall});
    }
}

void mh_kiosk_enter(mh_wall *wall) {
    mh_kiosk_show(wall, MH_KIOSK_BOARD);
    mh_kiosk_guard_window(wall);
    mh_kiosk_fresh_board(wall);
}

static void attract(mh_wall *wall) {
    char *path = mh_kiosk_path(wall, mh_wall_settings(wall)->kiosk_attract);
    mh_kiosk_of(wall)->has_attracted = true;
    mh_replay_start(wall, &(mh_replay_request){.path = path,
                                               .loops = true,
                                               .is_silent = true,
                                               .only_watch = true,
                                               .bare = true,
                                               .caption = _("Touch to start drawing"),
                                               .touched = mh_replay_stop});
    free(path);
}

/* When the present screen has been left alone for long enough. */
static mh_time idle_deadline(const mh_wall *wall) {
    const mh_kiosk *kiosk = mh_kiosk_of(wall);
    const mh_settings *settings = mh_wall_settings(wall);
    if (mh_wipe_is_on(wall) || kiosk->screen == MH_KIOSK_LEFT || !kiosk->pin.hash[0] ||
        (kiosk->screen == MH_KIOSK_BOARD && mh_kiosk_awaits_board(wall))) {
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
    /* The attract loop would hide the card. */
    return settings->kiosk_attract[0] && !kiosk->has_attracted &&
                   kiosk->take_home.card.state == MH_CARD_HIDDEN
               ? kiosk->last_input + ATTRACT_AFTER_MS
               : HUGE_VAL;
}

static void on_idle(mh_wall *wall) {
    mh_kiosk *kiosk = mh_kiosk_of(wall);
    mh_kiosk_screen screen = kiosk->screen;
    if (screen == MH_KIOSK_BOARD && !kiosk->was_touched) {
        attract(wall);
    } else if (screen == MH_KIOSK_BOARD && mh_kiosk_has_work(wall)) {
        mh_kiosk_show(wall, MH_KIOSK_COUNTDOWN);
        kiosk->countdown_end =
            mh_clock_now() + mh_wall_settings(wall)->kiosk_countdown_seconds * 1000;
    } else {
        mh_kiosk_show(wall, MH_KIOSK_BOARD);
        if (screen == MH_KIOSK_BOARD || screen == MH_KIOSK_COUNTDOWN) {
            mh_kiosk_fresh_board(wall);
        }
    }
}

static void update(mh_wall *wall) {
    mh_kiosk *kiosk = mh_kiosk_of(wall);
    if (kiosk->screen == MH_KIOSK_OFF) {
        return;
    }
    mh_kiosk_take_home_update(wall);
    mh_kiosk_finish_update(wall);
    if (mh_wipe_is_on(wall)) {
        kiosk->last_input = mh_clock_now();
        kiosk->hold.since = HUGE_VAL;
    }
    if (mh_clock_now() >= kiosk->hold.since + HOLD_MS) {
        kiosk->hold.since = HUGE_VAL;
        if (mh_kiosk_is_visitors(kiosk->screen)) {
            mh_wall_release_pointers(wall);
            mh_kiosk_show(wall, MH_KIOSK_ASK_PIN);
        }
    }
    if (kiosk->hold.since == HUGE_VAL && mh_clock_now() >= idle_deadline(wall)) {
        on_idle(wall);
    }
    mh_kiosk_boards_update(wall);
}

static mh_time deadline(const mh_wall *wall) {
    const mh_kiosk *kiosk = mh_kiosk_of(wall);
    if (kiosk->screen == MH_KIOSK_OFF) {
        return HUGE_VAL;
    }
    mh_time counted = kiosk->screen == MH_KIOSK_COUNTDOWN ? kiosk->countdown_end
                      : kiosk->screen == MH_KIOSK_ASK_PIN ? mh_pin_next_try(&kiosk->pin)
                                                          : 0;
    mh_time due = mh_min(mh_next_second(counted), mh_kiosk_take_home_deadline(wall));
    due = kiosk->finish.settles_at > 0 ? mh_min(due, kiosk->finish.settles_at) : due;
    return mh_min(due,
                  kiosk->hold.since < HUGE_VAL ? kiosk->hold.since + HOLD_MS : idle_deadline(wall));
}

const mh_feature mh_kiosk_feature = {
    .name = "kiosk",
    .state_size = sizeof(mh_kiosk),
    .start = start,
    .destroy = destroy,
    .session_opened = session_opened,
    .session_detached = session_detached,
    .update = update,
    .deadline = deadline,
    .allows = mh_kiosk_allows,
    .takes_input = mh_kiosk_takes_input,
    .menu_items = mh_kiosk_menu_items,
    .build_below = mh_kiosk_build_below,
    .build_above = mh_kiosk_build,
};
