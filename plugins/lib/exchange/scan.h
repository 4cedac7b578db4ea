/* Going through all that an export is to write. */
#ifndef EXCHANGE_SCAN_H
#define EXCHANGE_SCAN_H

#include "common/list.h"

#include <manyhands/plugin.h>

typedef LIST(mh_point) point_list;

/* Calls `visit` with each of a page's objects, from back to front, and reports progress as that of
 * page `index` of `count`. */
mh_status survey_page(mh_transfer *job, const mh_page *page, size_t index, size_t count,
                      mh_status (*visit)(void *context, const mh_object *object), void *context);

/* Replaces `points` with a stroke's own or with those along a shape, on the board. */
mh_status survey_line(mh_transfer *job, const mh_object *object, point_list *points);

/* How many decimals keep the positions of a line of this width, in board units or larger ones. */
int decimals_for(double width);

#endif
