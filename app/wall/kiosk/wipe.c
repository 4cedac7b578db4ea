/* The lock for wiping the glass. It is dark, so that smears show. */
#include "wall/kiosk/state.h"

void mh_wipe_start(mh_wall *wall, mh_seat_state *seat) {
    (void)seat;
    wall->wipe_end = mh_clock_now() + wall->settings->wipe_seconds * 1000;
    for (uint32_t owner = MH_BAR; owner <= MH_MAX_SEATS; owner++) {
        mh_panel_close(wall, owner);
    }
}

void mh_wipe_tick(mh_wall *wall) {
    if (wall->wipe_end == 0) {
        return;
    }
    /* Their lifting will not be heard. */
    if (wall->surface && wall->surface->tracker.pointers.count) {
        mh_loop_release_pointers(wall);
    }
    if (wall->kiosk) {
        wall->kiosk->last_input = mh_clock_now();
        wall->kiosk->hold.since = HUGE_VAL;
    }
    wall->wipe_end = mh_clock_now() < wall->wipe_end ? wall->wipe_end : 0;
}

void mh_wipe_build(mh_wall *wall) {
    mh_veil_build(wall, 0x14181EFF, (mh_action){0});
    mh_vec2 middle = mh_rect_center(mh_wall_area(wall));
    char *seconds = mh_seconds_until(wall->wipe_end);
    mh_control line = {
        .kind = MH_CONTROL_LABEL,
        .flags = MH_CENTERED,
        .name = "wipe/seconds",
        .text = seconds,
        .color = 0xFFFFFFFF,
        .size = 96,
        .area = {-380, -130, 380, 0},
        .place = mh_placement(mh_vec(round(middle.x), round(middle.y)), 0, wall->ui.point)};
    mh_ui_add(&wall->ui, &line);
    free(seconds);
    line.name = NULL;
    line.text = mh_say(MH_SAY_WIPE_NOW);
    line.color = 0xB8C0CCFF;
    line.size = 22;
    line.area = mh_rect_of(-380, 0, 380, 60);
    mh_ui_add(&wall->ui, &line);
}
