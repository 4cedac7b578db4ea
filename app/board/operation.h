/* An operation: one entry of a session's log. docs/architecture.md says how they make a board. */
#ifndef MH_BOARD_OPERATION_H
#define MH_BOARD_OPERATION_H

#include "base/bytes.h"

#include <manyhands/types.h>

/* These numbers are in users' files. */
typedef enum mh_operation_kind {
    MH_OPERATION_CREATE = 1, /* makes the object whose id is its own; the body is a patch */
    MH_OPERATION_CHANGE = 2, /* patches the object `target` */
    MH_OPERATION_MARK = 3,   /* gives the step `target` a state; the body is that number */
} mh_operation_kind;

typedef enum mh_step_state {
    MH_STEP_DONE = 0,
    MH_STEP_UNDONE = 1,
    MH_STEP_CANCELLED = 2, /* undone for good */
    MH_STEP_SETTLED = 3,   /* done for good */
} mh_step_state;

/* Leaves room in an int64_t and a double for any sum of two times. */
#define MH_MAX_TIME ((int64_t)1 << 50)
#define MH_MAX_CLOCK ((uint64_t)1 << 62)

typedef struct mh_operation {
    mh_id id;       /* replica << 32 | sequence */
    uint64_t clock; /* hybrid logical clock: UTC milliseconds << 16 | counter */
    int64_t time;   /* session milliseconds */
    mh_id author;
    mh_id step; /* the id of its undo step's first operation; 0 if it cannot be undone */
    mh_id target;
    mh_operation_kind kind;
    mh_span body;
} mh_operation;

/* The one order that every replica agrees on. */
/* Restatements have an author too: the id before their replica's first. */
static inline bool mh_author_is_someone(mh_id author) {
    return (uint32_t)author != 0;
}

static inline bool mh_operation_precedes(const mh_operation *a, const mh_operation *b) {
    return a->clock != b->clock ? a->clock < b->clock : a->id < b->id;
}

#endif
