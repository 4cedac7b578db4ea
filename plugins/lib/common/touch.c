#include "common/touch.h"

#define LEVEL_REACH (2.5 * DEGREES)

mh_view current_view(const mh_host *host) {
    mh_view view = {.size = sizeof view};
    host->wall->view(host, &view);
    return view;
}

mh_seat seat_numbered(const mh_host *host, uint32_t number) {
    mh_seat seat = {.size = sizeof seat};
    host->wall->seat(host, number, &seat);
    return seat;
}

double at_least(const mh_host *host, double millimetres, double pixels) {
    mh_view view = current_view(host);
    return mh_max(millimetres * view.millimetre, pixels * view.pixel);
}

mh_vec2 clear_place(const mh_host *host, const mh_seat *seat, mh_vec2 size, bool has_action_bar) {
    mh_vec2 half = mh_scale(size, 0.5);
    mh_rect area = mh_rect_between(mh_sub(seat->position, half), mh_add(seat->position, half));
    double bar = has_action_bar ? MH_ACTION_BAR_PIXELS * current_view(host).pixel : 0;
    mh_vec2 ahead = mh_polar(seat->angle - MH_PI / 2, bar);
    area = mh_rect_union(area, mh_apply_to_rect(mh_translation(ahead), area));
    mh_vec2 center = mh_rect_center(area);
    host->wall->find_place(host, seat->number, area, &center);
    return mh_sub(center, mh_scale(ahead, 0.5));
}

double contact_slop(const mh_host *host, const mh_contact *contact) {
    switch (contact->pointer) {
    case MH_POINTER_TOUCH:
        return at_least(host, 2, 5);
    case MH_POINTER_PEN:
        return at_least(host, 1.2, 4);
    default:
        return 3 * contact->pixel;
    }
}

mh_point contact_point(const mh_contact *contact) {
    return (mh_point){contact->position, contact->pressure, contact->time_ms};
}

/* What panels call a finger's pressure is mostly its size. */
double contact_thinning(const mh_contact *contact) {
    return contact->pointer == MH_POINTER_PEN ? 0.75 : 0.375;
}

bool contact_is_over(const mh_contact *contact) {
    return contact->phase == MH_PHASE_END || contact->phase == MH_PHASE_CANCEL ||
           contact->phase == MH_PHASE_LEAVE;
}

bool contact_was_lifted(const mh_contact *contact) {
    return contact->phase == MH_PHASE_END && !(contact->flags & MH_CONTACT_INTERRUPTED);
}

double snapped_angle(double angle, double step, double reach) {
    double off = remainder(angle, step);
    return fabs(off) <= reach ? angle - off : angle;
}

mh_vec2 levelled(mh_vec2 offset) {
    if (fabs(offset.y) <= fabs(offset.x) * tan(LEVEL_REACH)) {
        return mh_vec(offset.x, 0);
    }
    return fabs(offset.x) <= fabs(offset.y) * tan(LEVEL_REACH) ? mh_vec(0, offset.y) : offset;
}
