/* Private: handing a surface's contacts to the plugins, each in its seat's name. */
#ifndef MH_SEAT_CONTACTS_H
#define MH_SEAT_CONTACTS_H

#include "seat/surface.h"

/* As a router's sink takes them. */
mh_role mh_surface_role_at(void *context, mh_vec2 position);
void mh_surface_deliver(void *context, const mh_input *input, mh_role role, uint32_t seat);

/* Tells the tools that time holds of the contacts that have not moved up to `now`. */
void mh_surface_repeat_resting(mh_surface *surface, mh_time now);

#endif
