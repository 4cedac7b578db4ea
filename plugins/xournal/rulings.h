/* Where Xournal++ puts the lines of its staves and its isometric paper, in board units. */
#ifndef XOURNAL_RULINGS_H
#define XOURNAL_RULINGS_H

#include "xournal/xournal.h"

#define GRID_SPACING 14.17 /* points; also the side of a triangle */
#define STAFF_SPACING (5 * UNITS_PER_POINT)
#define STAFF_MARGIN mh_vec(50 * UNITS_PER_POINT, 80 * UNITS_PER_POINT)

/* From a triangle's corner to the next column and row of corners. */
static inline mh_vec2 isometric_step(double side) {
    return mh_vec(sqrt(3) / 2 * side, side / 2);
}

/* One corner of a triangle. As many as fit within a margin of one side are centred on the page. */
static inline mh_vec2 isometric_corner(mh_vec2 page, double side) {
    mh_vec2 step = isometric_step(side);
    return mh_vec((page.x - floor((page.x - 2 * side) / step.x) * step.x) / 2,
                  (page.y - floor((page.y - 2 * side) / step.y) * step.y) / 2 + step.y);
}

#endif
