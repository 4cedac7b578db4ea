/* Replacing a rough stroke by the figure that it was meant to be, and adjusting that. */
#ifndef PEN_SNAP_H
#define PEN_SNAP_H

#include "pen/recognise.h"

#include <manyhands/plugin.h>

typedef struct snapped {
    mh_id object;   /* 0 until a stroke has snapped */
    mh_handle step; /* of its own, so that one undo gives the handwriting back */
    figure meant;
    mh_vec2 held_at;
    double width;       /* of the line, on the board */
    double width_scale; /* the magnification that a polygon's own width makes up for */
} snapped;

/* False, with nothing changed, if the stroke is no clear figure. */
bool snap_stroke(const mh_host *host, uint32_t seat, mh_id stroke, snapped *result);
/* Moves a line's end, or sizes a closed figure, as the contact moves on. */
void snap_adjust(const mh_host *host, const mh_contact *contact, snapped *shape);
void snap_finish(const mh_host *host, const snapped *shape, bool keep);

#endif
