/* Selections: which objects are in each, and how long each lasts. An object is in at most one. A
 * selection is never freed while it is held; one that is dismissed then goes when it is let go. */
#ifndef SELECT_SELECTION_H
#define SELECT_SELECTION_H

#include "common/draw.h"
#include "common/grip.h"
#include "common/objects.h"
#include "select/frame.h"

typedef struct member {
    mh_id id;
    mh_transform transform; /* as of the last time that the selection lay still */
    double tilt;            /* from its angle to the frame's, so that an undo turns both back */
    bool follows;           /* another member, which it is attached to */
} member;

/* One manipulation, from the first finger's landing to the last one's lifting. */
typedef struct hold {
    grip hands;
    frame_part part;
    mh_handle step;      /* 0 until something has moved */
    mh_transform before; /* the motion until a finger last came or went */
    mh_transform moved;  /* the whole motion */
    bool may_be_tap;
    mh_vec2 extent;     /* of a frame whose corner is being dragged, before that; otherwise zero */
    mh_id grabbed_note; /* that this very contact has selected */
} hold;

/* What the members come to, without those that follow another. */
typedef struct makeup {
    size_t count;
    mh_id words; /* a single text or note, or a single shape's label */
    mh_id frame; /* a single one */
    bool has_note, is_one_group;
} makeup;

typedef struct selection {
    struct selection *next;
    mh_seat seat;
    mh_id page;
    sketch widget;
    LIST(member) members; /* by id; all are locked, or none */
    bool locked;
    makeup made_of;
    frame box; /* as of the last time that it lay still */
    hold held;
    bool dismissed;
} selection;

typedef struct selections {
    selection *first; /* the one used last */
} selections;

static inline bool selection_is_held(const selection *it) {
    return it->held.hands.count > 0;
}

/* Selects those of the objects and their groups that are free, in place of the seat's idle
 * selections within reach. Locked ones count only if there are no others. NULL, with nothing
 * changed, if none is free. */
selection *selection_create(const mh_host *host, const mh_seat *seat, mh_id_list objects);
void selection_dismiss(const mh_host *host, selection *it);
/* Brings it up to date with the board, and draws it. Frees it if nothing is left of it. */
void selection_refresh(const mh_host *host, selection *it);
/* Fits its box to the members as they lie now. */
void selection_measure(const mh_host *host, selection *it);
void selection_show(const mh_host *host, const selection *it);
void selection_mark_used(const mh_host *host, selection *it);
bool selection_contains(const selection *it, mh_id id);
/* The caller releases the list. */
id_list selection_ids(const selection *it);

/* The seat's idle selections that are within an arm's reach of `area`, or out of sight. */
void selections_dismiss_near(const mh_host *host, uint32_t seat, mh_rect area);
void selections_follow_changes(const mh_host *host, mh_id_list changed);

#endif
