/* Where a linked object lies. Its operations give it an own pose; the one that it shows follows
 * from that and from the own poses of what it is linked to, and from nothing else. So it does not
 * matter whether a note was moved before or after the ink was put on it, or on which wall. */
#ifndef MH_BOARD_POSE_H
#define MH_BOARD_POSE_H

#include "board/links.h"
#include "board/node.h"

enum {
    /* An object with more parents above it than this counts as loose, as does one in a ring. */
    MH_MAX_NESTING = 16,
    MH_POSE_FIELDS =
        MH_FIELD_PAGE | MH_FIELD_TRANSFORM | MH_FIELD_EXTENT | MH_FIELD_WIDTH | MH_FIELD_ORDER,
};

typedef struct mh_pose {
    mh_id page;
    mh_transform transform;
    mh_vec2 extent;
    double width;
    mh_span order;
} mh_pose;

/* Only a node that links or is linked to has one. */
typedef struct mh_link_state {
    mh_span encoded; /* empty while it has no links */
    mh_links links;
    mh_pose own;                   /* while it has links */
    mh_node *to[MH_LINK_COUNT];    /* those of `links`, once the board has looked them up */
    mh_bytes order;                /* the key that it shows, unless that is its own */
    MH_ARRAY(mh_node *) followers; /* once for each link to it */
    const mh_entry *restated;      /* the last of its operations with MH_FIELD_RESTATED */
    uint64_t visit;
    bool is_to_restate;
} mh_link_state;

static inline mh_link_state *mh_node_link_state(const mh_node *node) {
    return node->extra ? node->extra->link_state : NULL;
}

static inline bool mh_node_has_links(const mh_node *node) {
    return mh_node_link_state(node) && node->extra->link_state->encoded.size;
}

/* Makes it if there is none. */
mh_link_state *mh_node_link_state_of(mh_node *node);
void mh_node_free_extra(mh_node *node);

mh_pose mh_pose_shown(const mh_node *node);
mh_pose mh_pose_own(const mh_node *node);
/* The MH_POSE_FIELDS in which they differ. */
uint32_t mh_pose_difference(mh_pose a, mh_pose b);
mh_pose mh_pose_in_patch(const mh_patch *patch);
/* Gives the patch the values of `fields`, without naming them. */
void mh_pose_to_patch(mh_pose pose, uint32_t fields, mh_patch *patch);

/* Whether writing these fields puts the node somewhere of its own, which ends its links. */
bool mh_change_detaches(const mh_node *node, uint32_t fields);

/* What a node with links comes to: its pose, and what it says that it is linked to. */
typedef struct mh_placing {
    mh_pose pose;
    mh_id to[MH_LINK_COUNT];
    mh_bytes order; /* which `pose` may point into */
} mh_placing;

/* For mh_node_place(), or for MH_RELEASE() of its `order`. */
mh_placing mh_placing_of(const mh_node *node);
bool mh_placing_is_shown(const mh_placing *placing, const mh_node *node);
void mh_node_place(mh_node *node, mh_placing placing);

#endif
