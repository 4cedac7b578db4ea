/* Starting a new session from another, which is only read. */
#ifndef MH_LIBRARY_TEMPLATE_H
#define MH_LIBRARY_TEMPLATE_H

#include "session/excerpt.h"

/* Fills a batch for mh_excerpt_write() with the pages as they are now, but for pupils' own.
 * With a NULL `title` it has the origin's. Waits for disks. */
bool mh_template_read(mh_batch *batch, mh_origin origin, const char *title, mh_error *error);

#endif
