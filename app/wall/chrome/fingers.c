/* Choosing what fingers do: for now on a panel of its own, or for good in the settings. */
#include "wall/internal.h"

#define WIDTH 440.0
#define KEY_WIDTH 116.0

static const struct {
    const char *name;
    mh_phrase label, brief;
} modes[] = {
    [MH_FINGERS_AUTO] = {"auto", N_("Fingers draw; two move the board"), N_("Draw and move")},
    [MH_FINGERS_DRAW] = {"draw", N_("Fingers only draw"), N_("Only draw")},
    [MH_FINGERS_NAVIGATE] = {"navigate", N_("Fingers move the board; the pen writes"),
                             N_("Only move")}};

static void tap_for_now(void *context, const mh_action *action) {
    mh_wall *wall = context;
    wall->finger_mode = (mh_finger_mode)action->value;
    mh_preferences_apply(wall);
}

static void tap_for_good(void *context, const mh_action *action) {
    mh_wall *wall = context;
    wall->finger_mode = (mh_finger_mode)action->value;
    mh_preferences_set(wall, "touch", mh_setting_find("touch")->choices[action->value]);
}

static mh_control control_of(const mh_wall *wall, size_t mode) {
    return (mh_control){.flags = mh_flag_if(mode == wall->finger_mode, MH_SELECTED),
                        .name = modes[mode].name,
                        .text = mh_say(modes[mode].label),
                        .action.value = mode};
}

void mh_fingers_put_setting(const mh_wall *wall, mh_sheet *sheet) {
    mh_sheet_label(sheet, _("Fingers"), 3 * KEY_WIDTH);
    for (size_t i = 0; i < MH_COUNT(modes); i++) {
        mh_control key = control_of(wall, i);
        key.kind = MH_CONTROL_KEY;
        key.text = mh_say(modes[i].brief);
        key.size = 13;
        key.action.tap = tap_for_good;
        mh_sheet_put(sheet, KEY_WIDTH, MH_BUTTON, &key);
    }
}

static void build(mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    mh_panel_header(wall, sheet, owner, _("What fingers do"), 0, 1);
    for (size_t i = 0; i < MH_COUNT(modes); i++) {
        mh_control row = control_of(wall, i);
        row.icon = row.flags & MH_SELECTED ? MH_ICON_CHOSEN : MH_ICON_UNCHOSEN;
        row.action.tap = tap_for_now;
        mh_sheet_row(sheet, WIDTH, row);
    }
    mh_sheet_paragraph(sheet, _("This lasts until Manyhands closes. Settings keeps a choice."),
                       MH_QUIET, MH_CAPTION_SIZE);
}

const mh_panel_kind mh_fingers_panel = {
    .name = "fingers", .width = WIDTH, .build = build, .closes_on_touch = true};
