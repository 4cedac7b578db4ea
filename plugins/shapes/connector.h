/* Arrows that are drawn from or to a note or shape run between the edges, aimed at the middles. The
 * host then keeps them there. */
#ifndef SHAPES_CONNECTOR_H
#define SHAPES_CONNECTOR_H

#include <manyhands/plugin.h>

/* Moves the tail and the head. One on a picture stays, since it points at something in it. */
void connector_fit(const mh_host *host, mh_id page, double width, mh_vec2 ends[2]);

#endif
