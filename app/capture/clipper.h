/* Making the file of a clip. Any thread. */
#ifndef MH_CAPTURE_CLIPPER_H
#define MH_CAPTURE_CLIPPER_H

#include "host/images.h"
#include "session/origin.h"

/* Appends a picture with only that part's pixels, or a PDF of one page that shows only that part.
 */
bool mh_clip_make(mh_origin origin, const mh_clip_order *order, mh_bytes *file, mh_error *error);

#endif
