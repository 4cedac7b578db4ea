/* The geometry of an arrow whose ends are bound to objects. A target counts as its box, or as an
 * ellipse if it is one. */
#ifndef MH_BOARD_BINDING_H
#define MH_BOARD_BINDING_H

#include "board/links.h"

static inline bool mh_object_is_arrow(const mh_object *object) {
    return object->kind == MH_KIND_SHAPE && object->variant == MH_SHAPE_ARROW;
}

/* Whether it has a box for an arrow's end to keep to. */
bool mh_binding_is_possible(const mh_object *target);
/* The binding that leaves an end at `tip` while nothing moves. `other` is the arrow's other end. */
mh_binding mh_binding_of(const mh_object *target, mh_vec2 tip, mh_vec2 other);
/* Gives `arrow` the transform, extent and width that bring its ends to their targets, of which
 * either may be NULL. One that is drawn through points is turned and stretched whole. */
void mh_binding_follow(mh_object *arrow, bool has_points, const mh_object *const targets[2],
                       const mh_binding ends[2]);

#endif
