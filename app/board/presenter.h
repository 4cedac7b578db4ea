/* The presenter: reveals a page's prepared work a step at a time, by operations that nobody can
 * undo. It keeps only the step that is being drawn; see presented.h for the rest. */
#ifndef MH_BOARD_PRESENTER_H
#define MH_BOARD_PRESENTER_H

#include "board/editor.h"
#include "board/reveal_steps.h"

/* Set `editor`, whose board must hide what is unrevealed, and zero the rest. */
typedef struct mh_presenter {
    mh_editor *editor;
    mh_handle drawing; /* an open step, or 0 */
    double started_ms;
    mh_reveal_items items; /* that it has yet to finish */
    mh_points scratch;
} mh_presenter;

typedef struct mh_reveal_progress {
    uint32_t step; /* the last of which anything shows */
    uint32_t steps;
    bool is_partial; /* some of those steps has yet to show */
} mh_reveal_progress;

/* All zero unless the page is presented. */
mh_reveal_progress mh_presenter_progress(const mh_board *board, mh_id page);

/* Finishes the step that is being drawn. It can be used again. */
void mh_presenter_release(mh_presenter *presenter);

/* Hides all but the page's background, afresh if it was presented already. */
void mh_presenter_begin(mh_presenter *presenter, mh_id page);
/* Finishes a step that shows in part, or else begins to draw the next, and gives the `bounds` of
 * what comes. False if all shows. */
bool mh_presenter_next(mh_presenter *presenter, mh_id page, mh_rect *bounds);
/* Hides the last step that shows. False if there is none. */
bool mh_presenter_back(mh_presenter *presenter, mh_id page);
/* The page stays presented, at its last step. */
void mh_presenter_show_all(mh_presenter *presenter, mh_id page);
/* Shows all, on every page, and forgets the steps. */
void mh_presenter_end(mh_presenter *presenter);

/* Draws on, up to the editor's time. */
void mh_presenter_update(mh_presenter *presenter);

#endif
