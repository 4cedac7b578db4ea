/* Presented pages, whose objects are revealed a step at a time. The log says which step each object
 * is in and how much of it shows. Only a board that has been told to hides the rest, so whatever
 * copies, merges, dumps or exports a session gets all of it. presenter.h writes this state. */
#ifndef MH_BOARD_PRESENTED_H
#define MH_BOARD_PRESENTED_H

#include "board/board.h"

/* From now on, what is yet to be revealed counts as removed, and a stroke that shows in part is cut
 * short and locked. For whatever an audience sees. */
void mh_board_hide_unrevealed(mh_board *board);

/* Replaces `found` by the page's objects that are in a step, erased or not, in no set order. */
void mh_board_list_presented(const mh_board *board, mh_id page, mh_nodes *found);
bool mh_page_is_presented(const mh_board *board, mh_id page);
/* Any one of them, or 0. */
mh_id mh_board_presented_page(const mh_board *board);
/* Differs after any change to a presented object. */
uint64_t mh_board_presented_version(const mh_board *board);

/* Whether undoing or redoing it could change what was prepared on a presented page. */
bool mh_step_prepares_presentation(const mh_board *board, const mh_step *step);

/* Gives the points of a presented stroke the times at which they were last revealed. */
void mh_points_time_as_revealed(const mh_node *node, mh_points *points);

#endif
