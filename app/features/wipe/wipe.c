#include "features/wipe/wipe.h"

#include "platform/system.h"
#include "wall/feature.h"

/* 0 unless it is on. */
static mh_time *end_of(const mh_wall *wall) {
    return mh_feature_state(wall, &mh_wipe_feature);
}

bool mh_wipe_is_on(const mh_wall *wall) {
    return *end_of(wall) > 0;
}

void mh_wipe_begin(mh_wall *wall) {
    *end_of(wall) = mh_clock_now() + mh_wall_settings(wall)->wipe_seconds * 1000;
    mh_panels_close_all(wall);
}

static void run_item(mh_wall *wall, mh_seat_state *seat) {
    (void)seat;
    mh_wipe_begin(wall);
}

static void update(mh_wall *wall) {
    /* Their lifting will not be heard. */
    if (mh_wipe_is_on(wall) && mh_wall_surface(wall)->tracker.pointers.count) {
        mh_wall_release_pointers(wall);
    }
    if (mh_clock_now() >= *end_of(wall)) {
        *end_of(wall) = 0;
    }
}

static mh_time deadline(const mh_wall *wall) {
    return mh_wipe_is_on(wall) ? mh_min(*end_of(wall), mh_next_second(*end_of(wall))) : HUGE_VAL;
}

static bool takes_input(mh_wall *wall, mh_wall_input input) {
    (void)input;
    return mh_wipe_is_on(wall);
}

static void build(mh_wall *wall) {
    if (!mh_wipe_is_on(wall)) {
        return;
    }
    mh_backdrop_build(wall, 0x14181EFF, (mh_action){0});
    mh_vec2 middle = mh_rect_center(mh_wall_area(wall));
    char *seconds = mh_seconds_until(*end_of(wall));
    mh_control line = {.kind = MH_CONTROL_LABEL,
                       .flags = MH_CENTERED,
                       .name = "wipe/seconds",
                       .text = seconds,
                       .color = 0xFFFFFFFF,
                       .size = 96,
                       .area = {-380, -130, 380, 0},
                       .place = mh_placement(mh_vec(round(middle.x), round(middle.y)), 0,
                                             mh_wall_ui(wall)->point)};
    mh_ui_add(mh_wall_ui(wall), &line);
    free(seconds);
    line.name = NULL;
    line.text = _("Touch is locked, so you can clean the glass. Your work stays as it is.");
    line.color = 0xB8C0CCFF;
    line.size = 22;
    line.area = mh_rect_of(-380, 0, 380, 70);
    mh_ui_add(mh_wall_ui(wall), &line);
}

static const mh_menu_item menu_items[] = {
    {MH_MENU_SCREEN + 30, N_("Lock touch for cleaning"), "wipe", MH_ICON_TOUCH_LOCK, run_item,
     mh_menu_for_leader},
    {0},
};

const mh_feature mh_wipe_feature = {
    .name = "wipe",
    .state_size = sizeof(mh_time),
    .update = update,
    .deadline = deadline,
    .takes_input = takes_input,
    .build_above = build,
    .menu_items = menu_items,
};
