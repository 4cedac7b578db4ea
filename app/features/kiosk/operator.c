/* The panel behind the PIN. */
#include "features/kiosk/state.h"
#include "features/library/library.h"
#include "library/listing.h"
#include "platform/files.h"
#include "take_home/page.h"

#define TILE_WIDTH 100.0
#define TILE_HEIGHT 84.0
#define WIDTH (6 * TILE_WIDTH)
#define VALUE_WIDTH 170.0

typedef enum command {
    NEW_BOARD,
    TAKE_HOME,
    SETTINGS,
    CLEAN,
    CHANGE_PIN,
    LEAVE,
    SWITCH_ERASING,
    SWITCH_TAKE_HOME,
    CHOOSE_TEMPLATE,
    CHOOSE_ATTRACT,
    DROP_TEMPLATE,
    DROP_ATTRACT,
    LOCK,
} command;

typedef enum limit {
    IDLE,
    DAYS,
    MEGABYTES,
    LINK,
    CODE
} limit;

enum {
    STEPS = 9
};

static const struct {
    const char *name, *setting;
    mh_phrase label, when_zero;
    double steps[STEPS];
    bool is_never_zero;
} limits[] = {
    [IDLE] = {"idle",
              "kiosk_idle_seconds",
              N_("New board when idle for"),
              N_("Never"),
              {30, 60, 120, 180, 300, 600, 900, 1800, 3600}},
    [DAYS] = {"days",
              "kiosk_keep_days",
              N_("Days to keep archived boards"),
              N_("No limit"),
              {1, 3, 7, 14, 30, 60, 90, 180, 365}},
    [MEGABYTES] = {"size",
                   "kiosk_keep_mb",
                   N_("Megabytes of them to keep"),
                   N_("No limit"),
                   {100, 200, 500, 1000, 2000, 5000, 10000, 20000, 50000}},
    [LINK] = {"link", "kiosk_link_minutes", N_("A link works for"),
              .steps = {5, 10, 15, 30, 60, 120, 240, 480, 1440}, .is_never_zero = true},
    [CODE] = {"code", "kiosk_code_seconds", N_("Its code shows for"),
              .steps = {15, 20, 30, 45, 60, 90, 120, 180, 300}, .is_never_zero = true},
};

static const mh_panel_kind take_home_panel;

static double value_of(const mh_settings *settings, limit which) {
    const double values[] = {[IDLE] = settings->kiosk_idle_seconds,
                             [DAYS] = settings->kiosk_keep_days,
                             [MEGABYTES] = settings->kiosk_keep_mb,
                             [LINK] = settings->kiosk_link_minutes,
                             [CODE] = settings->kiosk_code_seconds};
    return values[which];
}

static void set(mh_wall *wall, const char *name, const char *value) {
    mh_error error;
    if (!mh_settings_set(mh_wall_settings_file(wall), name, value, &error)) {
        mh_warn(wall, error.message);
    }
}

/* Past the largest step comes 0, for no limit, where that is allowed. */
static void step_limit(mh_wall *wall, limit which, bool upwards) {
    double now = value_of(mh_wall_settings(wall), which);
    double next = upwards && !limits[which].is_never_zero ? 0 : now;
    now = now > 0 ? now : HUGE_VAL;
    for (size_t i = 0; i < STEPS; i++) {
        double step = limits[which].steps[upwards ? STEPS - 1 - i : i];
        next = (upwards ? step > now : step < now) ? step : next;
    }
    char *text = mh_setting_spell_number(next);
    if (mh_kiosk_of(wall)->screen == MH_KIOSK_OPERATOR) {
        set(wall, limits[which].setting, text);
    }
    free(text);
}

static void tap_less(void *wall, const mh_action *action) {
    step_limit(wall, (limit)action->value, false);
}

static void tap_more(void *wall, const mh_action *action) {
    step_limit(wall, (limit)action->value, true);
}

static void take_template(mh_wall *wall, mh_seat_state *seat, const char *path) {
    (void)seat;
    set(wall, "kiosk_template", path);
    mh_kiosk_fresh_board(wall);
}

static void take_attract(mh_wall *wall, mh_seat_state *seat, const char *path) {
    (void)seat;
    set(wall, "kiosk_attract", path);
}

static void tap(void *context, const mh_action *action) {
    mh_wall *wall = context;
    if (mh_kiosk_of(wall)->screen != MH_KIOSK_OPERATOR) {
        return;
    }
    switch ((command)action->value) {
    case NEW_BOARD:
        mh_kiosk_enter(wall);
        break;
    case TAKE_HOME:
        mh_kiosk_connect(wall);
        mh_panel_open(wall, MH_BAR, &take_home_panel, NULL);
        break;
    case SETTINGS:
        mh_panel_open(wall, MH_BAR, &mh_settings_panel, NULL);
        break;
    case CLEAN:
        /* The operator may walk off before it ends. */
        mh_kiosk_show(wall, MH_KIOSK_BOARD);
        mh_wipe_begin(wall);
        break;
    case CHANGE_PIN:
        mh_kiosk_show(wall, MH_KIOSK_CHOOSE_PIN);
        break;
    case LEAVE:
        mh_kiosk_leave(wall);
        break;
    case SWITCH_ERASING:
        /* A board's fate is fixed when it is made. */
        set(wall, "kiosk_after_visit",
            mh_wall_settings(wall)->kiosk_after_visit == MH_SETTING_VISIT_ERASE ? "archive"
                                                                                : "erase");
        mh_kiosk_fresh_board(wall);
        break;
    case SWITCH_TAKE_HOME:
        set(wall, "kiosk_take_home", mh_wall_settings(wall)->kiosk_take_home ? "off" : "on");
        break;
    case CHOOSE_TEMPLATE:
        mh_library_choose(wall, MH_BAR, N_("Start each board from"), take_template);
        break;
    case CHOOSE_ATTRACT:
        mh_library_choose(wall, MH_BAR, N_("Replay until touched"), take_attract);
        break;
    case DROP_TEMPLATE:
        take_template(wall, NULL, "");
        break;
    case DROP_ATTRACT:
        take_attract(wall, NULL, "");
        break;
    case LOCK:
        mh_kiosk_show(wall, MH_KIOSK_BOARD);
        break;
    }
}

static mh_action doing(command what) {
    return (mh_action){.tap = tap, .value = what};
}

static void put_tiles(mh_sheet *sheet) {
    static const struct {
        const char *name, *icon;
        mh_phrase label;
    } tiles[] = {[NEW_BOARD] = {"fresh", MH_ICON_CLEAR, N_("New board")},
                 [TAKE_HOME] = {"take_home", MH_ICON_SHARE, N_("Take home")},
                 [SETTINGS] = {"settings", MH_ICON_SETTINGS, N_("Settings")},
                 [CLEAN] = {"wipe", MH_ICON_TOUCH_LOCK, N_("Lock touch for cleaning")},
                 [CHANGE_PIN] = {"pin", MH_ICON_KEYPAD, N_("Change PIN")},
                 [LEAVE] = {"leave", MH_ICON_QUIT, N_("Leave kiosk")}};
    for (size_t i = 0; i < MH_COUNT(tiles); i++) {
        mh_sheet_put(sheet, TILE_WIDTH, TILE_HEIGHT,
                     &(mh_control){.kind = MH_CONTROL_TILE,
                                   .name = tiles[i].name,
                                   .icon = tiles[i].icon,
                                   .text = mh_say(tiles[i].label),
                                   .action = doing((command)i)});
    }
}

static void put_limit(const mh_wall *wall, mh_sheet *sheet, limit which) {
    size_t first = mh_lock_begin(sheet);
    double value = value_of(mh_wall_settings(wall), which);
    char *text = which == IDLE || which == CODE ? mh_spell_duration((int64_t)value * 1000)
                 : which == LINK                ? mh_take_home_spell_time(value * 60000)
                                                : mh_setting_spell_number(value);
    char *less = mh_format("%s/less", limits[which].name);
    char *more = mh_format("%s/more", limits[which].name);
    mh_sheet_label(sheet, mh_say(limits[which].label), VALUE_WIDTH + MH_BUTTON);
    mh_sheet_put(sheet, MH_BUTTON, MH_BUTTON,
                 &(mh_control){.kind = MH_CONTROL_KEY,
                               .name = less,
                               .icon = MH_ICON_MINUS,
                               .action = {.tap = tap_less, .value = which}});
    mh_sheet_put(sheet, VALUE_WIDTH - MH_BUTTON, MH_BUTTON,
                 &(mh_control){.name = limits[which].name,
                               .text = value > 0 ? text : mh_say(limits[which].when_zero)});
    mh_sheet_put(sheet, MH_BUTTON, MH_BUTTON,
                 &(mh_control){.kind = MH_CONTROL_KEY,
                               .name = more,
                               .icon = MH_ICON_PLUS,
                               .action = {.tap = tap_more, .value = which}});
    mh_lock_end(wall, sheet, first, limits[which].setting);
    free(more);
    free(less);
    free(text);
}

static void put_session(const mh_wall *wall, mh_sheet *sheet, const char *name, mh_phrase label,
                        const char *path, command choose, command drop) {
    size_t first = mh_lock_begin(sheet);
    mh_sheet_label(sheet, mh_say(label), VALUE_WIDTH + MH_BUTTON);
    mh_sheet_put(sheet, VALUE_WIDTH, MH_BUTTON,
                 &(mh_control){.kind = MH_CONTROL_KEY,
                               .name = name,
                               .text = path[0] ? mh_path_name(path) : _("None"),
                               .action = doing(choose)});
    char *drop_name = mh_format("%s/drop", name);
    mh_sheet_button(sheet, drop_name, MH_ICON_CLOSE, NULL, mh_flag_if(!path[0], MH_DISABLED),
                    doing(drop));
    free(drop_name);
    mh_lock_end(wall, sheet, first, choose == CHOOSE_TEMPLATE ? "kiosk_template" : "kiosk_attract");
}

/* For free(). */
static char *describe_take_home(const mh_take_home *state) {
    return !state->is_on
               ? mh_string_copy(_("While this is off, the kiosk does not listen on the network."))
           : state->is_connecting ? mh_string_copy(_("Starting\xE2\x80\xA6"))
           : state->origin
               ? mh_say_with(N_("Visitors' phones must be able to reach {}"), state->origin)
               : mh_say_with(N_("Visitors get no code, because of this: {}"),
                             state->problem.message);
}

static void build_take_home(mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    const mh_settings *settings = mh_wall_settings(wall);
    mh_panel_header(wall, sheet, owner, _("Take home"), 0, 1);
    size_t first = mh_lock_begin(sheet);
    mh_sheet_switch(sheet, "on", _("Visitors can take their drawing home"),
                    settings->kiosk_take_home, doing(SWITCH_TAKE_HOME));
    mh_lock_end(wall, sheet, first, "kiosk_take_home");
    put_limit(wall, sheet, LINK);
    put_limit(wall, sheet, CODE);
    mh_sheet_rule(sheet);
    char *status = describe_take_home(&mh_kiosk_of(wall)->take_home);
    mh_sheet_named_paragraph(sheet, "status", status, MH_QUIET, 14);
    free(status);
}

static const mh_panel_kind take_home_panel = {
    .name = "take_home", .width = WIDTH, .build = build_take_home};

void mh_operator_build(mh_wall *wall) {
    const mh_settings *settings = mh_wall_settings(wall);
    if (mh_panel_of(wall, MH_BAR)->kind) {
        return;
    }
    mh_sheet sheet = mh_kiosk_sheet(wall, "operator", N_("Kiosk"), WIDTH);
    put_tiles(&sheet);
    mh_sheet_rule(&sheet);
    put_limit(wall, &sheet, IDLE);
    size_t first = mh_lock_begin(&sheet);
    mh_sheet_switch(&sheet, "erase", _("Erase boards instead of archiving them"),
                    settings->kiosk_after_visit == MH_SETTING_VISIT_ERASE, doing(SWITCH_ERASING));
    mh_lock_end(wall, &sheet, first, "kiosk_after_visit");
    put_limit(wall, &sheet, DAYS);
    put_limit(wall, &sheet, MEGABYTES);
    put_session(wall, &sheet, "template", N_("Start each board from"), settings->kiosk_template,
                CHOOSE_TEMPLATE, DROP_TEMPLATE);
    put_session(wall, &sheet, "attract", N_("Replay until touched"), settings->kiosk_attract,
                CHOOSE_ATTRACT, DROP_ATTRACT);
    mh_sheet_rule(&sheet);
    mh_sheet_put(&sheet, WIDTH, 52,
                 &(mh_control){.flags = MH_STRONG,
                               .name = "lock",
                               .icon = MH_ICON_KIOSK,
                               .text = _("Back to kiosk"),
                               .action = doing(LOCK)});
    mh_kiosk_place(wall, &sheet);
}
