/* Showing hits on the board. Highlights belong to the interface, so nothing saves or shares them.
 */
#ifndef MH_FEATURES_FIND_HIGHLIGHTS_H
#define MH_FEATURES_FIND_HIGHLIGHTS_H

#include "wall/access.h"

#define MH_HIT_COLOR 0xFFD60A66U

/* Of the page in view. */
void mh_highlights_build(mh_wall *wall);
/* Brings the current hit into view, clear of those pixels. */
void mh_highlights_show_current(mh_wall *wall, mh_rect covered);

#endif
