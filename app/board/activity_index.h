/* The activity index of a timeline: when something happens or is said, on which page, and in which
 * chapter. Times are the timeline's unless they are called the session's. */
#ifndef MH_BOARD_ACTIVITY_INDEX_H
#define MH_BOARD_ACTIVITY_INDEX_H

#include "board/time_span.h"
#include "board/timeline.h"

enum {
    MH_ACTIVITY_INDEX_BARS = 120
};

/* What is played. Zero means all of it. Nothing here need outlive the call that takes it. */
typedef struct mh_activity_options {
    mh_id author; /* only their actions */
    bool skips_silences;
    /* In session time, in any order, and they may overlap. Speech is never cut short. Both lengthen
     * the timeline if they end after its last operation. */
    const mh_time_spans *speech, *recordings;
    int64_t from, until; /* a stretch; an `until` of 0 is the end */
    /* Only these are shown, and only for the times at which they were on show or worked on. */
    const mh_id *pages;
    size_t page_count;
} mh_activity_options;

/* A stretch that plays at its own pace. What lies between two of them is hurried through, or takes
 * no time at all if it is left out; no voice is played there. */
typedef struct mh_active_span {
    double start, end;
    double shown_at; /* its start in running time */
} mh_active_span;

/* `page` is shown from `start` until the next scene. */
typedef struct mh_scene {
    int64_t start;
    mh_id page;
    bool has_work;
} mh_scene;

/* A bookmark, or a page that stayed on show. */
typedef struct mh_chapter {
    int64_t start;
    mh_id page;
    size_t page_number; /* see mh_timeline_page_number() */
    mh_id bookmark;     /* 0 for a page */
    char *name;         /* of the bookmark; NULL for a page */
} mh_chapter;

typedef struct mh_activity_index {
    int64_t start, length; /* the first and the last moment that is played */
    mh_id author;
    bool skips_silences;
    MH_ARRAY(mh_active_span) spans;          /* never empty */
    MH_ARRAY(mh_scene) scenes;               /* the first may begin before `start` */
    MH_ARRAY(mh_chapter) chapters;           /* in order, each at a moment that is played */
    MH_ARRAY(int64_t) action_ends;           /* when each action was finished, in order */
    double activity[MH_ACTIVITY_INDEX_BARS]; /* 0 to 1, along the running time */
} mh_activity_index;

/* Replaces `activity`, which may be zeroed. The timeline may be at any moment. */
void mh_activity_index_make(mh_activity_index *activity, const mh_timeline *timeline,
                            const mh_activity_options *options);
void mh_activity_index_release(mh_activity_index *activity);

/* Running time counts what is played, from 0, with each silence cut short if they are skipped. */
double mh_activity_index_running_time(const mh_activity_index *activity, double time);
double mh_activity_index_timeline_time(const mh_activity_index *activity, double running_time);
double mh_activity_index_running_length(const mh_activity_index *activity);

/* The nearest end of an action after `time`, or before it; else that end of the timeline. */
int64_t mh_activity_index_step(const mh_activity_index *activity, int64_t time, bool forwards);
/* The page that was on the wall, or where the work was; 0 before either is known. */
mh_id mh_activity_index_page(const mh_activity_index *activity, int64_t time);
/* The last that has begun by then, or NULL. */
const mh_chapter *mh_activity_index_chapter(const mh_activity_index *activity, int64_t time);

#endif
