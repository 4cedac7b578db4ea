/* A drawing: what an object or the overlays look like, in bytes that a guest's page can paint
 * without knowing any tool. That of a growing stroke changes only near its end. */
#ifndef MH_GUESTS_DRAWING_H
#define MH_GUESTS_DRAWING_H

#include "display_list/marks.h"
#include "host/overlays.h"

/* Set the first four and zero the rest. */
typedef struct mh_drawing_encoder {
    const mh_board *board;
    mh_fonts *fonts;
    mh_layout_cache *layouts;
    mh_underlays *underlays;
    mh_mark_sink sink;
    mh_bytes drawing;
    int grain; /* discs are whole multiples of two to this power */
} mh_drawing_encoder;

/* Both results last until the next call. */
mh_span mh_drawing_of_node(mh_drawing_encoder *self, const mh_node *node);
mh_span mh_drawing_of_overlays(mh_drawing_encoder *self, const mh_overlay_list *overlays,
                               mh_id page);
void mh_drawing_encoder_release(mh_drawing_encoder *self);

#endif
