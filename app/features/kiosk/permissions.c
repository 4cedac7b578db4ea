/* What a kiosk's visitors may do. Every control, panel and shortcut passes here, and is closed to
 * them unless these lists name it. The window's guard shuts out closing, dropped files and the
 * system's clipboard. */
#include "features/kiosk/state.h"
#include "features/replay/replay.h"

#include <string.h>

/* As the control map names them. '#' stands for a number and '*' for any text. */
static const char *const visitors_controls[] = {
    "seat#", "seat#/handle", "seat#/unfold", "seat#/undo", "seat#/redo", "seat#/add", "seat#/menu",
    "seat#/color", "seat#/more", "seat#/name", "seat#/previous", "seat#/next", "seat#/new",
    "pager/*", "seat#.colors/*", "seat#.lanes/*", "seat#.name/*", "seat#.menu/lanes",
    "seat#.menu/name", "seat#/drawer", "seat#.drawer/*",
    /* The plugins' tools, commands, options and actions. */
    "seat#/*/*", "seat#.menu/*/*", "seat#.tray/*", "seat#.actions#/*", "bar.actions#/*",
    "seat#.keyboard/*", "seat#.menu/clear", "seat#.menu/pages", "seat#.menu/fit",
    "seat#.menu/replay", "seat#.menu/turn", "seat#.menu/leave", "seat#.menu/finish",
    "seat#.pages/*", "bar.pages/*", "bar/previous", "bar/pages", "bar/next", "bar/new", "bar/fit",
    "replay/*", "replay.authors/*", "replay.top/close", "replay.top/page", "replay.pages/*",
    "replay.chapters/#", "replay.chapters/earlier", "replay.chapters/later", "notice#/undo",
    "notice#/redo", "notice#/remove", "notice#/close", "notice#/board", "scroll/grip", "bar.goto/*",
    "seat#.goto/*",
    /* They cannot start presenting, but nothing must stay out of their reach. */
    "present", "present/*", "kiosk.*", NULL};
/* What those patterns let through, but is of no use without Paste, or is for teaching a class. */
static const char *const needless_controls[] = {"seat#.actions#/Copy",
                                                "seat#.drawer/manyhands.reveal/*",
                                                "seat#.drawer/manyhands.clip/*", NULL};
static const char *const visitors_panels[] = {"menu", "pages", "colors", "lanes",
                                              "name", "goto",  "drawer", NULL};
static const char *const visitors_keys[] = {
    "Ctrl+Z", "Ctrl+Y", "Ctrl+Shift+Z", "Ctrl+V",       "Ctrl+N", "PageUp", "PageDown",
    "Home",   "Ctrl+=", "Ctrl++",       "Ctrl+Shift+=", "Ctrl+-", "Ctrl+0", "Left",
    "Right",  "Up",     "Down",         "Ctrl+Shift+N", "Ctrl+G", "Ctrl+2", NULL};

static bool matches(const char *pattern, const char *name) {
    if (*pattern == '*') {
        return matches(pattern + 1, name) || (*name && matches(pattern, name + 1));
    }
    if (*pattern == '#') {
        size_t digits = strspn(name, "0123456789");
        return digits && matches(pattern + 1, name + digits);
    }
    return *pattern == *name && (!*name || matches(pattern + 1, name + 1));
}

static bool is_listed(const char *const *patterns, const char *name) {
    while (*patterns && !matches(*patterns, name)) {
        patterns++;
    }
    return *patterns != NULL;
}

bool mh_kiosk_is_open(const mh_wall *wall) {
    return mh_kiosk_of(wall)->screen == MH_KIOSK_OFF || mh_kiosk_of(wall)->screen == MH_KIOSK_LEFT;
}

/* The operator's panel opens others at the bar, while all else lies under a backdrop. */
bool mh_kiosk_allows(const mh_wall *wall, const mh_permission *permission) {
    mh_kiosk_screen screen = mh_kiosk_of(wall)->screen;
    const char *name = permission->name;
    if (mh_kiosk_is_open(wall)) {
        return true;
    }
    switch (permission->kind) {
    case MH_MAY_SHOW_CONTROL:
        return name &&
               ((is_listed(visitors_controls, name) && !is_listed(needless_controls, name)) ||
                (screen == MH_KIOSK_OPERATOR && matches("bar.*", name)));
    case MH_MAY_SHOW_PANEL:
        return (screen == MH_KIOSK_OPERATOR && permission->owner == MH_BAR) ||
               (screen == MH_KIOSK_BOARD && is_listed(visitors_panels, name));
    case MH_MAY_RUN_SHORTCUT:
        return is_listed(visitors_keys, name);
    case MH_MAY_REMEMBER_SESSION:
        return mh_visit_kind_in(&mh_kiosk_of(wall)->folders, name) == MH_VISIT_NONE;
    default:
        return false;
    }
}

/* It stays full screen for the operator, as a kiosk may have no window manager. */
void mh_kiosk_guard_window(mh_wall *wall) {
    if (mh_kiosk_is_open(wall)) {
        mh_window_unguard(mh_wall_window(wall));
    } else if (!mh_window_guard(mh_wall_window(wall), (int)mh_wall_settings(wall)->kiosk_monitor)) {
        mh_warn(wall, _("The monitor that kiosk_monitor names is not attached"));
    }
}

static void note_input(mh_wall *wall) {
    mh_kiosk *kiosk = mh_kiosk_of(wall);
    mh_replay_cancel_loading(wall);
    kiosk->last_input = mh_clock_now();
    kiosk->was_touched = true;
    kiosk->has_attracted = false;
}

/* Closing the last visitor's code is no use of the fresh board, and must not put off the attract
 * loop. */
static bool is_on_card(const mh_kiosk *kiosk, mh_vec2 at) {
    const mh_take_home_card *card = &kiosk->take_home.card;
    return !kiosk->was_touched && kiosk->screen == MH_KIOSK_BOARD &&
           card->state != MH_CARD_HIDDEN && mh_rect_contains(card->area, at);
}

static bool is_in_a_corner(mh_wall *wall, mh_vec2 at) {
    double side = MH_KIOSK_CORNER * mh_wall_ui(wall)->point;
    return mh_min(at.x, mh_wall_metrics(wall).width - at.x) < side &&
           mh_min(at.y, mh_wall_metrics(wall).height - at.y) < side;
}

static void follow_hold(mh_wall *wall, const mh_sample *sample) {
    mh_corner_hold *hold = &mh_kiosk_of(wall)->hold;
    bool holds = (sample->phase == MH_SAMPLE_DOWN || sample->phase == MH_SAMPLE_MOVE) &&
                 is_in_a_corner(wall, sample->position);
    if (holds && sample->phase == MH_SAMPLE_DOWN) {
        *hold = (mh_corner_hold){sample->pointer_id, mh_clock_now()};
    } else if (!holds && sample->pointer_id == hold->pointer_id) {
        hold->since = HUGE_VAL;
    }
}

bool mh_kiosk_takes_input(mh_wall *wall, mh_wall_input input) {
    mh_kiosk *kiosk = mh_kiosk_of(wall);
    if (mh_kiosk_is_open(wall)) {
        return false;
    }
    if (input.sample) {
        follow_hold(wall, input.sample);
        /* A pen that lies near the glass must not keep a board up for ever. */
        if (input.sample->phase != MH_SAMPLE_HOVER && input.sample->phase != MH_SAMPLE_LOST &&
            !is_on_card(kiosk, input.sample->position)) {
            note_input(wall);
        }
        return false;
    }
    note_input(wall);
    if (kiosk->screen == MH_KIOSK_BOARD) {
        return false;
    }
    if (input.key && input.key->pressed && mh_kiosk_is_visitors(kiosk->screen)) {
        mh_kiosk_show(wall, MH_KIOSK_BOARD);
    } else if (input.key && input.key->pressed) {
        mh_pin_pad_press(wall, input.key->key);
    }
    return true;
}
