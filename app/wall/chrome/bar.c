/* The bar at the top right: what is the same for everyone at the wall. */
#include "wall/internal.h"

static void tap_pages(void *wall, const mh_action *action) {
    mh_panel_toggle(wall, action->seat, &mh_pages_panel);
}

static void tap_settings(void *wall, const mh_action *action) {
    mh_panel_toggle(wall, action->seat, &mh_settings_panel);
}

static void tap_fit(void *wall, const mh_action *action) {
    (void)action;
    mh_view_fit(wall, mh_view_next_fit(wall));
}

static void tap_actual_size(void *context, const mh_action *action) {
    (void)action;
    mh_wall *wall = context;
    mh_view_zoom(wall, 1 / wall->camera.now.zoom);
}

static void tap_mode(void *context, const mh_action *action) {
    mh_wall *wall = context;
    wall->finger_mode = (mh_finger_mode)action->value;
    mh_preferences_apply(wall);
}

void mh_bar_put_finger_modes(const mh_wall *wall, mh_sheet *sheet,
                             void (*tap)(void *, const mh_action *)) {
    static const struct {
        const char *name, *icon;
        mh_phrase tip;
    } modes[] = {[MH_FINGERS_AUTO] = {"auto", MH_ICON_AUTO, N_("Fingers draw; two move the board")},
                 [MH_FINGERS_DRAW] = {"draw", MH_ICON_DRAW, N_("Fingers only draw")},
                 [MH_FINGERS_NAVIGATE] = {"navigate", MH_ICON_NAVIGATE,
                                          N_("Fingers move the board; the pen writes")}};
    for (size_t i = 0; i < MH_COUNT(modes); i++) {
        mh_sheet_button(sheet, modes[i].name, modes[i].icon, mh_say(modes[i].tip),
                        mh_flag_if(i == wall->finger_mode, MH_SELECTED),
                        (mh_action){.tap = tap, .value = i});
    }
}

void mh_bar_build(mh_wall *wall) {
    mh_sheet sheet = mh_chrome_sheet(wall, MH_BAR, NULL, HUGE_VAL);
    mh_pager_put(
        wall, &sheet, MH_BAR,
        &(mh_control){
            .name = "pages",
            .icon = MH_ICON_PAGES,
            .tip = _("Pages"),
            .flags = mh_flag_if(wall->chrome.panels[MH_BAR].kind == &mh_pages_panel, MH_SELECTED),
            .action.tap = tap_pages});
    mh_sheet_divider(&sheet);
    char *zoom = mh_format("%.0f%%", wall->camera.now.zoom * 100);
    mh_sheet_put(&sheet, 58, MH_BUTTON,
                 &(mh_control){.name = "zoom",
                               .text = zoom,
                               .tip = _("Back to 100%"),
                               .size = 14,
                               .action.tap = tap_actual_size});
    free(zoom);
    bool is_width = mh_view_next_fit(wall) == MH_FIT_WIDTH;
    mh_sheet_button(&sheet, "fit", is_width ? MH_ICON_FIT_WIDTH : MH_ICON_FIT,
                    mh_say(is_width ? N_("Fit to width") : N_("Zoom to fit")), 0,
                    (mh_action){.tap = tap_fit});
    mh_sheet_divider(&sheet);
    if (!mh_settings_is_locked(wall->settings_file, "touch")) {
        mh_bar_put_finger_modes(wall, &sheet, tap_mode);
        mh_sheet_divider(&sheet);
    }
    MH_TELL_FEATURES(wall, put_bar_buttons, wall, &sheet);
    mh_sheet_button(&sheet, "settings", MH_ICON_SETTINGS, _("Settings"),
                    mh_flag_if(wall->chrome.panels[MH_BAR].kind == &mh_settings_panel, MH_SELECTED),
                    (mh_action){.tap = tap_settings});
    wall->chrome.anchors[MH_BAR] = mh_sheet_place_by_share(&sheet, mh_vec(1, 0), 0);
}
