/* The bar at the right: what is the same for everyone at the wall. */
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

static void tap_fingers(void *wall, const mh_action *action) {
    mh_panel_toggle(wall, action->seat, &mh_fingers_panel);
}

/* Whoever finds that a finger leaves no ink must see why, and the way back. */
static void put_finger_status(const mh_wall *wall, mh_sheet *sheet) {
    if (wall->finger_mode != MH_FINGERS_NAVIGATE ||
        mh_settings_is_locked(wall->settings_file, "touch")) {
        return;
    }
    mh_control status = {
        .name = "fingers", .text = _("Only the pen writes"), .size = 14, .action.tap = tap_fingers};
    mh_sheet_put(sheet, ceil(mh_control_measure(wall->painter, &status, 0).x) + 28, MH_BUTTON,
                 &status);
    mh_sheet_divider(sheet);
}

bool mh_bar_serves_everyone(const mh_wall *wall) {
    return mh_surface_open_seats(wall->surface) == 1 && !wall->surface->settings.is_table;
}

bool mh_bar_is_low(const mh_wall *wall) {
    return wall->settings->low_bar && mh_bar_serves_everyone(wall);
}

static mh_rect place(const mh_wall *wall, mh_sheet *sheet) {
    if (!mh_bar_is_low(wall)) {
        return mh_sheet_place_by_share(sheet, mh_vec(1, 0), 0);
    }
    mh_rect range = mh_sheet_range(&wall->ui, mh_sheet_size(sheet, 0));
    return mh_sheet_place_clear(
        sheet, mh_vec(range.right - mh_chrome_corner_inset(wall), range.bottom), 0);
}

void mh_bar_build(mh_wall *wall) {
    mh_sheet sheet = mh_chrome_sheet(wall, MH_BAR, NULL, HUGE_VAL);
    put_finger_status(wall, &sheet);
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
    MH_TELL_FEATURES(wall, put_bar_buttons, wall, &sheet);
    mh_sheet_button(&sheet, "settings", MH_ICON_SETTINGS, _("Settings"),
                    mh_flag_if(wall->chrome.panels[MH_BAR].kind == &mh_settings_panel, MH_SELECTED),
                    (mh_action){.tap = tap_settings});
    mh_sheet_trim(&sheet);
    wall->chrome.anchors[MH_BAR] = place(wall, &sheet);
}
