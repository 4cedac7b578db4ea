/* A copy of an area of a page as it is at one moment. It is made a little at a time while the board
 * goes on changing: an object that is about to change is copied first. */
#ifndef MH_BOARD_AREA_COPY_H
#define MH_BOARD_AREA_COPY_H

#include "board/board.h"

typedef struct mh_area_copy mh_area_copy;

/* Costs one search of the index. The page must be on the board. */
mh_area_copy *mh_area_copy_begin(mh_board *board, mh_id page, mh_rect area);
/* Of just those objects of the page, and whole at once. */
mh_area_copy *mh_area_copy_of(mh_board *board, mh_id page, const mh_nodes *nodes);
/* Copies some hundreds of operations more. Once it returns true the copy is whole, and any thread
 * may use it. */
bool mh_area_copy_advance(mh_area_copy *copy);
/* A board with only that page and those objects, under the same ids; for mh_board_destroy(). */
mh_board *mh_area_copy_to_board(const mh_area_copy *copy);
/* One that is not whole must go before its board. Ignores NULL. */
void mh_area_copy_destroy(mh_area_copy *copy);

#endif
