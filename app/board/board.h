/* The board: what a set of operations comes to. It depends on the set alone, not on the order of
 * arrival or on repeats. Each property has the value of the last operation in force that wrote it,
 * and an operation is in force unless its step is undone. */
#ifndef MH_BOARD_BOARD_H
#define MH_BOARD_BOARD_H

#include "board/node.h"

typedef struct mh_board mh_board;

typedef struct mh_change {
    const mh_node *node;
    mh_id old_page;
    mh_rect old_bounds; /* empty if it was not on show */
    bool only_grew;     /* nothing changed but that points were added */
    bool only_followed; /* nothing changed but where its links put it */
    bool was_live;
    bool was_cover;
} mh_change;

/* Must not change the board. */
typedef void (*mh_board_observer)(void *context, const mh_change *change);

typedef struct mh_board_totals {
    size_t operations;
    int64_t first_time, last_time;
    uint64_t last_clock;
} mh_board_totals;

/* Oldest first. */
typedef MH_ARRAY(const mh_step *) mh_steps;

mh_board *mh_board_create(void);
void mh_board_destroy(mh_board *board);

void mh_board_observe(mh_board *board, mh_board_observer call, void *context);
void mh_board_stop_observing(mh_board *board, void *context);
/* One observer at most, or NULL, hears of each operation that adds to a step or marks it. */
typedef void (*mh_log_observer)(void *context, const mh_step *step, const mh_operation *operation);
void mh_board_observe_log(mh_board *board, mh_log_observer call, void *context);

/* Copies the operation. False, with nothing changed, if it is malformed. */
bool mh_board_apply(mh_board *board, const mh_operation *operation);

/* Between these, operations are only collected, so that no order of arrival is slow. The board must
 * be empty at first, and must not be looked at meanwhile. */
void mh_board_begin_loading(mh_board *board);
void mh_board_end_loading(mh_board *board);
/* In no set order. */
void mh_board_each_operation(const mh_board *board,
                             void (*visit)(void *context, const mh_operation *operation),
                             void *context);

/* NULL unless it is visible. Nodes stay at their address for the life of the board. */
const mh_node *mh_board_node(const mh_board *board, mh_id id);
/* NULL unless its first operation is loaded. */
const mh_step *mh_board_step(const mh_board *board, mh_id id);
/* In order; valid until the next change. */
const mh_nodes *mh_board_pages(const mh_board *board);
/* From 0; the number of pages if it is not among them. */
size_t mh_board_page_index(const mh_board *board, mh_id page);
/* Replaces `found` by the page's objects whose bounds meet `area`, from back to front. */
void mh_board_find(const mh_board *board, mh_id page, mh_rect area, mh_nodes *found);
/* The same in no set order, which is quicker. */
void mh_board_gather(const mh_board *board, mh_id page, mh_rect area, mh_nodes *found);
/* As mh_board_find, for all of the page's objects. */
void mh_board_list(const mh_board *board, mh_id page, mh_nodes *found);
/* Around the page's sheet and all of its objects, also those that are yet to be revealed. */
mh_rect mh_board_bounds(const mh_board *board, mh_id page);

mh_board_totals mh_board_measure(const mh_board *board);
/* Whether any operation came from that replica. */
bool mh_board_knows_replica(const mh_board *board, uint32_t replica);
/* NULL if the author has made none. */
const mh_steps *mh_board_steps(const mh_board *board, mh_id author);
/* The same without loading what is unloaded: see snapshot.h. Steps before the last that is done may
 * be missing, and so may any step's entries but the first. */
const mh_steps *mh_board_recent_steps(const mh_board *board, mh_id author);

/* In no set order. */
const mh_nodes *mh_board_authors(const mh_board *board);
/* The last that was made of a kind from MH_KIND_TITLE to MH_KIND_HANDOUT, or NULL. */
const mh_node *mh_board_latest(const mh_board *board, mh_kind kind);
/* "" if it has none. */
const char *mh_board_title(const mh_board *board);
/* Yields the whole log, in no set order, then NULL. Start with *cursor at 0. */
const mh_entry *mh_board_next_entry(const mh_board *board, size_t *cursor);

/* These are for the timeline, which resolves every node that its changes bear on. */

mh_horizon *mh_board_horizon(mh_board *board);
mh_node *mh_board_any_node(mh_board *board, mh_id id);
mh_step *mh_board_any_step(mh_board *board, mh_id id);
void mh_board_resolve(mh_board *board, mh_node *node);

/* The rest is for the editor, which grows its newest operations until they are sealed. */

/* Replaces `found` by all whose place depends on the node's, visible or not. */
void mh_board_list_followers(mh_board *board, const mh_node *leader, mh_nodes *found);
const mh_operation *mh_board_operation(const mh_board *board, mh_id id);
/* Gives an operation a body that holds all its old fields and points and perhaps more. `fields` are
 * those that are new or different. */
void mh_board_amend(mh_board *board, mh_id id, mh_span body, uint32_t fields);
void mh_board_set_step_open(mh_board *board, mh_id step, bool open);
/* Counts one more, or one fewer, open step that is drawing or dragging the node. */
void mh_board_set_live(mh_board *board, mh_id id, bool live);

#endif
