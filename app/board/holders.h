/* What lies on what, by geometry alone. A holder is a note, a picture or a frame that is not
 * locked. */
#ifndef MH_BOARD_HOLDERS_H
#define MH_BOARD_HOLDERS_H

#include "base/map.h"
#include "board/board.h"
#include "board/outline.h"

/* Those of a page's objects that may hold another or an arrow's end. A zeroed one has none. */
typedef struct mh_holders {
    const mh_board *board;
    mh_nodes nodes;
    mh_outline outline;
    mh_map group_areas; /* of mh_rect, by group; made when first needed */
} mh_holders;

static inline bool mh_object_is_holder(const mh_object *object) {
    return !object->locked && (object->kind == MH_KIND_NOTE || object->kind == MH_KIND_IMAGE ||
                               mh_object_is_frame(object));
}

/* Replaces them by those that meet `area`. */
void mh_holders_gather(mh_holders *holders, const mh_board *board, mh_id page, mh_rect area);
void mh_holders_release(mh_holders *holders);

/* The holder that most of the node lies on or in, or NULL. */
const mh_node *mh_holder_of(mh_holders *holders, const mh_node *node);
/* The same for a node that is only begun, at `start`. */
const mh_node *mh_holder_at(mh_holders *holders, const mh_node *node, mh_vec2 start);
/* What an arrow's start (0) or end (1) touches, or NULL. `former` may be a little further off. */
const mh_node *mh_holders_find_target(mh_holders *holders, const mh_node *arrow, size_t end,
                                      const mh_node *former);

/* Appends what lies on a holder without being attached to it, as release 1 and imports leave it. */
void mh_holder_list_loose(const mh_board *board, const mh_node *holder, mh_nodes *found);
/* Adds all that is attached to the nodes or lies on them, and the rest of their groups. Leaves each
 * once. */
void mh_nodes_add_attached(const mh_board *board, mh_nodes *nodes);

#endif
