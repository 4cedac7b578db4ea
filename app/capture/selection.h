/* A picture of some objects alone, on their page's colour. */
#ifndef MH_CAPTURE_SELECTION_H
#define MH_CAPTURE_SELECTION_H

#include "board/board.h"
#include "image/image.h"
#include "session/origin.h"

typedef struct mh_selection_picture mh_selection_picture;

/* Copies the objects, at least one and all on one page, which are shown with so many pixels to a
 * unit of the board. On the session's thread. */
mh_selection_picture *mh_selection_picture_begin(mh_session *session, const mh_nodes *nodes,
                                                 double pixels_per_unit);
/* Opaque. False if it is cancelled or memory is short. Any thread but the wall's. */
bool mh_selection_picture_paint(const mh_selection_picture *picture, mh_cancel_check cancel_check,
                                mh_image_pixels *pixels);
void mh_selection_picture_destroy(mh_selection_picture *picture);

#endif
