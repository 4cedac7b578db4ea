/* How exact hands are, and what is forgiven them. Lengths are in board units. */
#ifndef COMMON_TOUCH_H
#define COMMON_TOUCH_H

#include <manyhands/plugin.h>

#define DEGREES (MH_PI / 180)

mh_view current_view(const mh_host *host);
/* Zeroed if it is not open. */
mh_seat seat_numbered(const mh_host *host, uint32_t number);
/* The longer of the two: a wall has few pixels to the millimetre, and a tablet many. */
double at_least(const mh_host *host, double millimetres, double pixels);

/* The centre for a new widget of that size: in front of the seat, or as near as others allow. */
mh_vec2 clear_place(const mh_host *host, const mh_seat *seat, mh_vec2 size, bool has_action_bar);

/* How far a contact wanders while it means to stay where it is. */
double contact_slop(const mh_host *host, const mh_contact *contact);
mh_point contact_point(const mh_contact *contact);
/* How much its pressure should change a line's width. */
double contact_thinning(const mh_contact *contact);
bool contact_is_over(const mh_contact *contact);
/* An END that the person meant. */
bool contact_was_lifted(const mh_contact *contact);

/* The nearest multiple of `step` if that is within `reach`, or else `angle`. */
double snapped_angle(double angle, double step, double reach);
/* `offset`, made level or upright if it very nearly is. */
mh_vec2 levelled(mh_vec2 offset);

#endif
