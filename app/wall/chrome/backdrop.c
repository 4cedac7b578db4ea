/* Covering the board, and counting down on it. */
#include "platform/system.h"
#include "wall/internal.h"

/* A round that ends just after the last second must still be followed by one that shows it. */
#define GRACE_MS 200.0

char *mh_seconds_until(mh_time end) {
    return mh_format("%.0f", mh_max(1, ceil((end - mh_clock_now()) / 1000)));
}

mh_time mh_next_second(mh_time end) {
    mh_time now = mh_clock_now();
    return now < end              ? now + fmod(end - now, 1000) + 1
           : now < end + GRACE_MS ? end + GRACE_MS
                                  : HUGE_VAL;
}

void mh_backdrop_build(mh_wall *wall, mh_color color, mh_action action) {
    mh_ui_add(&wall->ui, &(mh_control){.kind = MH_CONTROL_PATCH,
                                       .name = "kiosk.veil",
                                       .color = color,
                                       .action = action,
                                       .area = mh_rect_grow(mh_wall_area(wall), 2),
                                       .place = mh_identity()});
}
