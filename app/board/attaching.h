/* Attaching objects as people would expect: to what they are made or put down on. An object that is
 * moved by itself comes off at once, and is attached again when its step ends. */
#ifndef MH_BOARD_ATTACHING_H
#define MH_BOARD_ATTACHING_H

#include "base/map.h"
#include "board/editor.h"
#include "board/links.h"

/* Links a node, where it lies now, to these objects in place of any others. Those that are not on
 * its page, or do not suit, are passed over. */
void mh_attach(mh_editor *editor, mh_handle step, const mh_node *node,
               const mh_id to[MH_LINK_COUNT]);

/* A tool has made it, with a first point if it is a stroke. It is attached at once, so that it
 * stays on a note that is moved while it is still being written. */
void mh_attaching_note_made(mh_editor *editor, mh_handle step, const mh_node *node, mh_id parent);

typedef struct mh_move_rules {
    /* What follows the node stays behind until the step ends, and then only moves if the step has
     * not moved it. For plugins of ABI 1, which do not expect one change to move another object. */
    bool defers_followers;
    bool (*may_take)(void *context, const mh_node *loose); /* along with what it lies on */
    void *context;
} mh_move_rules;

/* Before a tool changes these `fields` of the node. */
void mh_attaching_prepare_change(mh_editor *editor, mh_handle step, const mh_node *node,
                                 uint32_t fields, mh_move_rules rules);

/* The rest is for the editor. */

/* What one step has made or moved. A zeroed one has nothing. */
typedef struct mh_attaching {
    MH_ARRAY(struct mh_placed *) placed;
    mh_map by_id;
} mh_attaching;

/* NULL if the step is not open. */
mh_attaching *mh_editor_attaching(mh_editor *editor, mh_handle step);
void mh_attaching_finish(mh_editor *editor, mh_handle step);
void mh_attaching_release(mh_attaching *attaching);

#endif
