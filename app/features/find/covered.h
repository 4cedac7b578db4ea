/* Taking what covers hide out of a text, so that Find neither finds nor quotes it. */
#ifndef MH_FEATURES_FIND_COVERED_H
#define MH_FEATURES_FIND_COVERED_H

#include "pdf/page_text.h"
#include "wall/access.h"

/* It stands for each byte of a covered character, so offsets stay the same. No key types it. */
#define MH_COVERED_BYTE '\x7F'

/* Both are for free(). The first is NULL if no cover lies over the page. */
char *mh_covered_hide_in_pdf(mh_wall *wall, const mh_node *image, const mh_page_text *content);
char *mh_covered_hide_in_typed(mh_wall *wall, const mh_node *node);

#endif
