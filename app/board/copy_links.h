/* Copies that one step makes are linked and grouped among themselves as their models were. */
#ifndef MH_BOARD_COPY_LINKS_H
#define MH_BOARD_COPY_LINKS_H

#include "base/map.h"
#include "board/editor.h"
#include "board/links.h"

typedef struct mh_pending_links {
    mh_id copy;
    mh_id to[MH_LINK_COUNT]; /* as its model had them */
} mh_pending_links;

/* A zeroed one has none. */
typedef struct mh_copy_links {
    mh_map copies; /* nodes, by their models' ids */
    mh_map groups; /* the first copy of a member, by its model's group */
    MH_ARRAY(mh_pending_links) pending;
} mh_copy_links;

/* NULL if the step is not open. MH_NO_STEP has one too. */
mh_copy_links *mh_editor_copy_links(mh_editor *editor, mh_handle step);

void mh_copy_links_note(mh_editor *editor, mh_handle step, const mh_object *model, mh_id copy);
/* Links the copies so far. The end of a step does this itself. */
void mh_copy_links_finish(mh_editor *editor, mh_handle step);
void mh_copy_links_release(mh_copy_links *links);

#endif
