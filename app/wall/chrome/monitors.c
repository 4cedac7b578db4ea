/* The choice of monitor in the Settings panel. */
#include "wall/internal.h"

#define ANY_WIDTH 84.0
#define TILE_HEIGHT 84.0

enum {
    MAX_COLUMNS = 4
};

/* The value is the monitor's place in the list from 1, or 0 for any. */
static void tap_monitor(void *context, const mh_action *action) {
    mh_wall *wall = context;
    const mh_displays *displays = mh_window_displays(wall->window);
    if (action->value <= displays->count) {
        char *name = action->value ? mh_display_name(&displays->items[action->value - 1]) : NULL;
        mh_preferences_set(wall, "monitor", name ? name : "");
        free(name);
    }
}

void mh_monitors_put(mh_wall *wall, mh_sheet *sheet) {
    const mh_displays *displays = mh_window_displays(wall->window);
    if (displays->count < 2) {
        return;
    }
    const mh_display *chosen = mh_displays_find(displays, wall->settings->monitor);
    mh_sheet_label(sheet, _("Monitor"), ANY_WIDTH);
    mh_sheet_put(sheet, ANY_WIDTH, MH_BUTTON,
                 &(mh_control){.kind = MH_CONTROL_KEY,
                               .flags = mh_flag_if(!wall->settings->monitor[0], MH_SELECTED),
                               .name = "monitor/any",
                               .text = _("Any"),
                               .action = {.tap = tap_monitor}});
    double width = floor(sheet->width / mh_min((double)displays->count, MAX_COLUMNS));
    for (size_t i = 0; i < displays->count; i++) {
        const mh_display *display = &displays->items[i];
        char *name = mh_format("monitor/%zu", i + 1);
        char *detail =
            mh_format("%s%s%d \xC3\x97 %d", display->model[0] ? display->connector : "",
                      display->model[0] ? ", " : "", display->box.width, display->box.height);
        mh_sheet_put(sheet, width, TILE_HEIGHT,
                     &(mh_control){.kind = MH_CONTROL_TILE,
                                   .flags = mh_flag_if(display == chosen, MH_SELECTED),
                                   .name = name,
                                   .icon = MH_ICON_MONITOR,
                                   .text = display->model[0] ? display->model : display->connector,
                                   .detail = detail,
                                   .action = {.tap = tap_monitor, .value = i + 1}});
        free(detail);
        free(name);
    }
}
