/* Other programs' files on the wall: importing, exporting, printing, and dropped files. */
#ifndef MH_FEATURES_FILES_H
#define MH_FEATURES_FILES_H

#include "board/node.h"
#include "board/time_span.h"
#include "language/phrases.h"
#include "wall/wall.h"

extern const mh_feature mh_files_feature;
extern const mh_feature mh_print_feature;

/* Offers to export those pages as one file, whose name ends in `what` they are. */
void mh_export_panel_open_for(mh_wall *wall, uint32_t owner, const mh_nodes *pages, mh_phrase what);
/* Offers to export that stretch of the timeline as a film or replay: of one page, or with 0 of all.
 */
void mh_export_panel_open_stretch(mh_wall *wall, uint32_t owner, mh_time_span stretch, mh_id page);

#endif
