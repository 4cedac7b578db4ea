/* What the files that make an activity index share. */
#ifndef MH_BOARD_ACTIVITY_PARTS_H
#define MH_BOARD_ACTIVITY_PARTS_H

#include "board/activity_index.h"

bool mh_activity_takes_page(const mh_activity_options *options, mh_id page);
/* Whether the options leave it in. */
bool mh_activity_takes_cue(const mh_activity_options *options, const mh_cue *cue);

/* Replaces the scenes. `brisk` is an index whose spans skip silences: a view must be steady at that
 * pace too. */
void mh_activity_find_scenes(mh_activity_index *activity, const mh_cues *cues,
                             const mh_activity_options *options, const mh_activity_index *brisk);
/* From the scenes and bookmarks. `played` are the stretches that are not left out, in order. */
void mh_activity_find_chapters(mh_activity_index *activity, const mh_timeline *timeline,
                               const mh_time_spans *played);

#endif
