/* A node: an object's present state, worked out from the operations that were written to it. */
#ifndef MH_BOARD_NODE_H
#define MH_BOARD_NODE_H

#include "board/operation.h"
#include "board/order.h"
#include "board/patch.h"
#include "board/points.h"

typedef struct mh_entry mh_entry;

/* The operations that one undo takes back. */
typedef struct mh_step {
    mh_id id;
    mh_step_state state;
    bool open;             /* this replica is still adding to it */
    const mh_entry *first; /* the operation whose id it has, once that has arrived */
    const mh_entry *mark;  /* the one that gave it its state */
    mh_entry *entries;
} mh_step;

/* An operation as the board keeps it. */
struct mh_entry {
    mh_operation operation;
    int64_t last_time; /* its own, or that of its latest point */
    mh_step *step;
    mh_entry *next_in_step;
};

/* How much of its log a board shows. Only a timeline moves its time. */
typedef struct mh_horizon {
    int64_t time;          /* operations and points after it have yet to happen */
    mh_id author;          /* unless 0, what others made is hidden */
    bool hides_unrevealed; /* see presented.h */
} mh_horizon;

/* What bounds need of a stroke's points, which stay encoded in its operations. */
typedef struct mh_ink_summary {
    size_t count;
    mh_rect box;
    mh_vec2 last;
    double longest_gap;
} mh_ink_summary;

/* What only a node that has been edited needs. */
typedef struct mh_node_extra {
    mh_ink_summary ink; /* out of date unless its count is the node's */
    struct mh_node *first_piece, *next_piece;
    struct mh_link_state *link_state; /* see pose.h */
    mh_reveal reveal;                 /* zero unless the board hides what is unrevealed */
    bool is_unrevealed;               /* and for no other reason `removed` */
} mh_node_extra;

typedef struct mh_node {
    mh_object object;
    mh_span order, asset;
    struct {
        uint32_t count; /* of its points */
    } ink;
    uint32_t lifts;      /* how many open steps are drawing or dragging it */
    uint32_t index_slot; /* belongs to the spatial index */
    bool exists;         /* it was created, and neither that nor its source's creation is undone */
    bool removed;        /* the tombstone */
    bool due;            /* to be resolved, by the timeline or at the end of loading */
    uint8_t clock_key[MH_CLOCK_KEY_SIZE];

    const mh_horizon *horizon;
    const mh_entry *creation;
    /* In the order of mh_operation_precedes, and without any that are unloaded. */
    struct {
        const mh_entry **items;
        uint32_t count, capacity;
    } changes;
    struct mh_node *source;
    mh_node_extra *extra;
} mh_node;

typedef MH_ARRAY(const mh_node *) mh_nodes;

static inline bool mh_node_is_visible(const mh_node *node) {
    return node && node->exists && !node->removed;
}

static inline mh_reveal mh_node_reveal(const mh_node *node) {
    return node->extra ? node->extra->reveal : (mh_reveal){0};
}

/* Whether it would be visible, were its step revealed. */
static inline bool mh_node_is_unrevealed(const mh_node *node) {
    return node->extra && node->extra->is_unrevealed;
}

static inline bool mh_kind_takes_points(mh_kind kind) {
    return kind == MH_KIND_STROKE || kind == MH_KIND_SHAPE;
}

/* Whether it is of a kind that lies on a page. */
static inline bool mh_kind_is_content(mh_kind kind) {
    return kind >= MH_KIND_STROKE && kind <= MH_KIND_IMAGE;
}

static inline bool mh_node_is_content(const mh_node *node) {
    return mh_kind_is_content(node->object.kind);
}

static inline bool mh_entry_is_in_force(const mh_entry *entry) {
    return !entry->step || entry->step->state == MH_STEP_DONE ||
           entry->step->state == MH_STEP_SETTLED;
}

/* The last that was written to it, in force or not. */
static inline const mh_entry *mh_node_latest(const mh_node *node) {
    return node->changes.count ? MH_LAST(&node->changes) : node->creation;
}

/* Works the state out afresh. `scratch` only saves allocations. These two leave a node with links
 * in its own pose; see pose.h. */
void mh_node_resolve(mh_node *node, mh_points *scratch);
/* Lays a patch, and the points that are new, over the state. Right only if nothing in force on the
 * node comes after them, and their operation is among the node's. */
void mh_node_advance(mh_node *node, mh_span body, const mh_point *points, size_t count,
                     mh_points *scratch);
/* Makes it if there is none. */
mh_node_extra *mh_node_extra_of(mh_node *node);

/* Its kind, even while it does not exist. It must have a creation. */
mh_kind mh_node_kind_made(const mh_node *node);

/* Replaces the contents of `points`. */
void mh_node_points(const mh_node *node, mh_points *points);
/* The same with those that are yet to be revealed. */
void mh_node_all_points(const mh_node *node, mh_points *points);
/* Calls `visit` with the data in force of each plugin, in the form of mh_patch.data. */
void mh_node_each_data(const mh_node *node, void (*visit)(void *context, mh_span data),
                       void *context);

/* Back to front. */
int mh_node_compare(const mh_node *a, const mh_node *b);
void mh_nodes_sort(mh_nodes *nodes);

#endif
