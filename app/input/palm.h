/* What is known about hands: where pens are, and whether the panel's contact sizes mean anything.
 * A zeroed watch knows nothing. */
#ifndef MH_INPUT_PALM_H
#define MH_INPUT_PALM_H

#include "input/tracker.h"

typedef struct mh_palm_watch {
    MH_ARRAY(mh_input) pens; /* the last event of each that may be in range */
    double fingertip_mm;     /* the usual size of one; 0 until one has been seen */
} mh_palm_watch;

/* Takes note of a pen's event. True if the pen has just come into range or touched down. */
bool mh_palm_note_pen(mh_palm_watch *watch, const mh_input *input);
/* The last event of the nearest pen in range within `reach` pixels of the touch, or NULL. */
const mh_input *mh_palm_pen_beside(const mh_palm_watch *watch, const mh_sample *touch,
                                   double reach);

/* Whether the touch is at least `palm_mm` across. Some panels give one large size for everything,
 * so nothing is wide until a fingertip has been seen. With `is_scale_guessed` the millimetres may
 * be far too long, so it must also be much larger than that fingertip. */
bool mh_palm_is_wide(mh_palm_watch *watch, const mh_sample *touch, double pixels_per_mm,
                     bool is_scale_guessed, double palm_mm);

void mh_palm_release(mh_palm_watch *watch);

#endif
