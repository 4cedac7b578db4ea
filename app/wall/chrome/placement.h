/* Where palettes go. */
#ifndef MH_WALL_PLACEMENT_H
#define MH_WALL_PLACEMENT_H

#include "seat/seat.h"
#include "ui/sheet.h"
#include "wall/wall.h"

/* Finds a place for a seat that has just opened. */
void mh_placement_add(mh_wall *wall, mh_seat_state *added);
/* Gives the palettes at the bottom edge an equal stretch of it each, in the order in which they
 * stand. With `all`, every palette goes there, in the order of their numbers. */
void mh_placement_spread(mh_wall *wall, bool all);
/* Follows a drag, and docks the palette if it is dropped near an edge. */
void mh_placement_drag(const mh_ui *ui, mh_seat_state *seat, const mh_drag *drag);

#endif
