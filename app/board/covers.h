/* Covers: rectangles with MH_STYLE_COVER, and what they keep from guests. */
#ifndef MH_BOARD_COVERS_H
#define MH_BOARD_COVERS_H

#include "board/board.h"

/* Parts of an image, in shares of its width and height. */
typedef MH_ARRAY(mh_rect) mh_masks;

/* Lifted or not. */
static inline bool mh_node_is_cover(const mh_node *node) {
    return node->object.style & MH_STYLE_COVER && node->object.kind == MH_KIND_SHAPE &&
           node->object.variant == MH_SHAPE_RECTANGLE && !node->ink.count;
}

static inline bool mh_node_conceals(const mh_node *node) {
    return mh_node_is_cover(node) && (node->object.fill & 0xFF) == 0xFF;
}

/* Whether an object in that style makes its session a restricted one; see guest_rules.h. */
static inline bool mh_style_restricts(uint32_t style) {
    return style & (MH_STYLE_COVER | MH_STYLE_CLIPPED);
}

/* A page's covers, lifted or not, in no set order; valid until the next change. */
const mh_nodes *mh_board_covers(const mh_board *board, mh_id page);

/* Whether any part of it is under a cover. */
bool mh_is_covered(const mh_board *board, const mh_node *node);
/* Whether all of `area` is under one cover that lies over the node. */
bool mh_is_covered_at(const mh_board *board, const mh_node *node, mh_rect area);
/* Whether at that point a cover lies over `lower` and under `upper`, without being attached to
 * `lower`. What is drawn on it then has nothing to do with `lower`. */
bool mh_is_cover_between(const mh_board *board, const mh_node *lower, const mh_node *upper,
                         mh_vec2 point);
/* Whether guests get none of it. They get every cover, an image until all of it is under one, and
 * anything else only while none of it is. */
bool mh_is_withheld(const mh_board *board, const mh_node *node);
/* Whether guests may not change or copy it, since that could show what is covered, or what follows
 * it could. */
bool mh_is_fixed_for_guests(const mh_board *board, const mh_node *node);
void mh_nodes_drop_withheld(const mh_board *board, mh_nodes *nodes);

/* From 0 to 1 each way onto the board. */
mh_transform mh_image_to_board(const mh_object *image);
/* The part of the image that this cover hides, rounded outwards; empty if there is none. */
mh_rect mh_cover_mask(const mh_node *cover, const mh_node *image);
/* Replaces `masks` by those of all covers, in an order that depends on the covers alone. */
void mh_image_masks(const mh_board *board, const mh_node *image, mh_masks *masks);

#endif
