/* The activity index of a timeline: when something happens, and on which page. Times are the
 * timeline's. */
#ifndef MH_BOARD_ACTIVITY_INDEX_H
#define MH_BOARD_ACTIVITY_INDEX_H

#include "board/timeline.h"

enum {
    MH_ACTIVITY_INDEX_BARS = 120
};

/* A stretch with no long silence in it. */
typedef struct mh_active_span {
    double start, end;
    double shown_at; /* its start, once the silences before it are cut short */
} mh_active_span;

typedef struct mh_scene {
    int64_t start;
    mh_id page;
} mh_scene;

typedef struct mh_activity_index {
    int64_t length;
    bool skips_silences;
    MH_ARRAY(mh_active_span) spans;
    MH_ARRAY(mh_scene) scenes;
    MH_ARRAY(int64_t) action_ends;           /* when each action was finished, in order */
    double activity[MH_ACTIVITY_INDEX_BARS]; /* 0 to 1, along the running time */
} mh_activity_index;

/* Of that author's actions, or with 0 of everyone's. Replaces `activity`, which may be zeroed. */
void mh_activity_index_make(mh_activity_index *activity, const mh_timeline *timeline, mh_id author,
                            bool skips_silences);
void mh_activity_index_release(mh_activity_index *activity);

/* Running time is the timeline's time, with each silence cut short if they are skipped. */
double mh_activity_index_running_time(const mh_activity_index *activity, double time);
double mh_activity_index_timeline_time(const mh_activity_index *activity, double running_time);

/* The nearest end of an action after `time`, or before it; else that end of the timeline. */
int64_t mh_activity_index_step(const mh_activity_index *activity, int64_t time, bool forwards);
/* The page that was on the wall, or where the work was; 0 before either is known. */
mh_id mh_activity_index_page(const mh_activity_index *activity, int64_t time);

#endif
