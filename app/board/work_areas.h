/* Where on its page each cue of a timeline works, and how much of each page is worth showing. It is
 * measured once, so it also tells where work is about to happen. */
#ifndef MH_BOARD_WORK_AREAS_H
#define MH_BOARD_WORK_AREAS_H

#include "base/map.h"
#include "board/timeline.h"

typedef struct mh_work_areas {
    MH_ARRAY(mh_rect) of_cues; /* by the cue's index; empty if it has no place, or is a stray */
    mh_map pages;
} mh_work_areas;

/* The timeline must be at its end. Cues that start after `until` are left out. */
void mh_work_areas_measure(mh_work_areas *areas, const mh_timeline *timeline, int64_t until);
void mh_work_areas_release(mh_work_areas *areas);
/* Around all that ever lies on the page but strays: a dot or two far from the rest, which were
 * undone or erased. */
mh_rect mh_work_areas_frame(const mh_work_areas *areas, mh_id page);

#endif
