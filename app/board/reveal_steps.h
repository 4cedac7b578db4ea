/* Divides a page's work into the steps in which it is presented, and times each step's strokes. */
#ifndef MH_BOARD_REVEAL_STEPS_H
#define MH_BOARD_REVEAL_STEPS_H

#include "board/board.h"

/* A longer gap between two strokes ends a step. In the test corpus, 87 of the 89 gaps inside a
 * handwritten formula or word are shorter. */
#define MH_REVEAL_PAUSE_MS 1500.0

typedef struct mh_reveal_item {
    const mh_node *node;
    const mh_node *whole; /* what it was cut from at first, or itself */
    double start, end;    /* of its writing; equal if it has no times */
    uint32_t step;        /* from 1 */
    double delay_ms, duration_ms;
} mh_reveal_item;

/* In the order in which they were made. */
typedef MH_ARRAY(mh_reveal_item) mh_reveal_items;

/* Both replace `items`. */

/* All that the page shows but its background, each with its `step`. */
void mh_reveal_steps_plan(const mh_board *board, mh_id page, mh_reveal_items *items);
/* The objects of one step, each with its `delay_ms` and `duration_ms`. */
void mh_reveal_steps_schedule(const mh_nodes *step, mh_reveal_items *items);

/* What shows of it so long after its step began, as mh_reveal.revealed. */
uint32_t mh_reveal_item_at(const mh_reveal_item *item, double elapsed_ms, mh_points *scratch);

#endif
