/* The library: finding, opening, copying and deleting sessions by touch. */
#ifndef MH_FEATURES_LIBRARY_H
#define MH_FEATURES_LIBRARY_H

#include "language/phrases.h"
#include "seat/seat.h"
#include "wall/wall.h"

extern const mh_feature mh_library_feature;
/* The library's offers to merge, and the thread that carries them out. */
extern const mh_feature mh_merging_feature;
/* An empty board's offer of the earlier sessions. */
extern const mh_feature mh_carry_on_feature;

/* At the seat's palette. */
void mh_library_panel_open(mh_wall *wall, mh_seat_state *seat);
/* Opens it only to have one session chosen. */
void mh_library_choose(mh_wall *wall, uint32_t owner, mh_phrase title,
                       void (*choose)(mh_wall *, mh_seat_state *, const char *));

#endif
