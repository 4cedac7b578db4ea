/* Each author's undo and redo. Both are read off the log, so they outlast a restart, and an undo
 * only takes that author's step out of force, so it leaves everyone else's work alone. */
#ifndef MH_BOARD_HISTORY_H
#define MH_BOARD_HISTORY_H

#include "board/editor.h"

/* NULL if there is none, or if it is from before its page was presented. Its entries may be
 * unloaded; see snapshot.h. */
const mh_step *mh_history_next_undo(const mh_board *board, mh_id author);
const mh_step *mh_history_next_redo(const mh_board *board, mh_id author);
bool mh_history_can_undo(const mh_board *board, mh_id author);
bool mh_history_can_redo(const mh_board *board, mh_id author);

/* How many things a step made that are still on the board. */
typedef struct mh_step_contents {
    size_t pages, images, others;
} mh_step_contents;

/* Of the step that the next undo would take back. */
mh_step_contents mh_history_preview_undo(mh_editor *editor, mh_id author);

/* Both return the page on which something changed, or 0. If they take away the only page, as they
 * can when someone else deleted the others, a blank one takes its place. */
mh_id mh_history_undo(mh_editor *editor, mh_id author);
mh_id mh_history_redo(mh_editor *editor, mh_id author);

#endif
