/* Copies of objects, held apart from any board: for the clipboard and for duplicating. */
#ifndef MH_BOARD_COPY_H
#define MH_BOARD_COPY_H

#include "board/editor.h"

typedef struct mh_copy {
    mh_object object; /* owns its text */
    mh_bytes asset;
    mh_points points;
    MH_ARRAY(mh_bytes) data;
    bool keeps_times; /* of its points, when it is put */
} mh_copy;

mh_copy mh_copy_take(const mh_node *node);
void mh_copy_release(mh_copy *copy);

/* Adds it on top of `page`, as drawn just now, with `move` applied. Returns its id, or 0. For
 * its links, see copy_links.h. */
mh_id mh_copy_put(const mh_copy *copy, mh_editor *editor, mh_handle step, mh_id page,
                  mh_transform move);
/* Gives `target` every plugin's data that `model` has, which may be on another board. */
void mh_copy_data(const mh_node *model, mh_editor *editor, mh_handle step, mh_id target);

#endif
