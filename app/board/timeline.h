/* A timeline: takes a board to any moment of its log and back. A seek costs only what happened
 * between the two moments. Times here are milliseconds since the board's first operation. */
#ifndef MH_BOARD_TIMELINE_H
#define MH_BOARD_TIMELINE_H

#include "board/bookmarks.h"

typedef struct mh_timeline mh_timeline;

/* An operation on the timeline. It lasts from `start` to `end` if it draws points. */
typedef struct mh_cue {
    int64_t start, end;
    int64_t latest_end; /* of this and all before it */
    const mh_entry *entry;
    mh_node *node; /* NULL for a mark */
    mh_id page;    /* that it works on or turns to; 0 if it does neither */
    mh_kind kind;  /* of `node`, even while that does not exist */
} mh_cue;

typedef MH_ARRAY(mh_cue) mh_cues;

/* The board must take no more operations. It stays at the last seek when the timeline is destroyed.
 */
mh_timeline *mh_timeline_create(mh_board *board);
void mh_timeline_destroy(mh_timeline *timeline);

int64_t mh_timeline_length(const mh_timeline *timeline);
/* The session time at which it starts. */
int64_t mh_timeline_origin(const mh_timeline *timeline);
mh_board *mh_timeline_board(const mh_timeline *timeline);
/* Those of the finished board, in order, wherever the timeline is. */
const mh_nodes *mh_timeline_last_pages(const mh_timeline *timeline);
/* Among those, from 1; 0 if the page is gone by then. */
size_t mh_timeline_page_number(const mh_timeline *timeline, mh_id page);
/* Those of the finished board, wherever the timeline is. */
const mh_bookmarks *mh_timeline_bookmarks(const mh_timeline *timeline);
/* Takes them from a later state of the same session instead. */
void mh_timeline_update_bookmarks(mh_timeline *timeline, const mh_board *board);
/* In order of their start. */
const mh_cues *mh_timeline_cues(const mh_timeline *timeline);
/* How many of them have started by then. */
size_t mh_timeline_count_until(const mh_timeline *timeline, int64_t time);

/* Returns the nodes that may have changed; valid until the next call. */
const mh_nodes *mh_timeline_seek(mh_timeline *timeline, int64_t time);
/* Hides what anyone else made. 0 shows everyone's. */
void mh_timeline_show_only(mh_timeline *timeline, mh_id author);

#endif
