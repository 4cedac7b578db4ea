/* A board's inside. Private to app/board. */
#ifndef MH_BOARD_INTERNAL_H
#define MH_BOARD_INTERNAL_H

#include "board/arena.h"
#include "board/snapshot.h"
#include "board/table.h"

typedef struct mh_board_watcher {
    mh_board_observer call;
    void *context;
} mh_board_watcher;

struct mh_board {
    mh_arena arena; /* entries, each with its first body behind it, nodes and steps */
    mh_table entries, nodes, steps;
    mh_map indexes;   /* by page */
    mh_map covers;    /* likewise */
    mh_map presented; /* likewise */
    uint64_t presented_version;
    mh_nodes ever_presented; /* until it hides what is unrevealed */
    mh_map steps_by_author;
    mh_map replicas; /* a set */
    mh_nodes pages;
    mh_board_totals totals; /* of the entries */
    mh_horizon horizon;
    mh_nodes bookmarks;                                         /* removed ones too */
    const mh_node *latest[MH_KIND_HANDOUT - MH_KIND_TITLE + 1]; /* by kind */
    mh_nodes authors;
    bool is_restricted;
    MH_ARRAY(mh_board_watcher) observers;
    mh_log_observer log_observer;
    void *log_context;
    MH_ARRAY(struct mh_area_copy *) area_copies; /* under way */
    mh_points incoming;                          /* of the operation being applied */
    mh_points scratch;
    uint64_t visits;     /* counts the walks through followers */
    mh_nodes to_restate; /* see restating.h */
    bool loading;        /* lists are not in order, and nodes that are due not resolved */

    mh_snapshot snapshot; /* empty unless some of the log is unloaded */
    mh_unloaded_rows unloaded_rows;
    bool must_load; /* before loading ends */
};

/* board.c: around each change of a node's state, to keep the lists and tell the observers. */
mh_change mh_board_begin_change(mh_board *board, mh_node *node);
void mh_board_end_change(mh_board *board, mh_node *node, const mh_change *change);

/* following.c */
/* Between those two, for a node with a link state whose own state is new. */
void mh_board_link(mh_board *board, mh_node *node);
void mh_board_move_followers(mh_board *board, const mh_node *leader);
void mh_board_note_restatement(mh_board *board, const mh_entry *entry);

/* area_copy.c: before anything changes which operations are in force on that node. */
void mh_area_copies_preserve(mh_board *board, mh_id id);

/* covers.c: as a cover comes on show and goes off it. */
void mh_covers_add(mh_board *board, const mh_node *cover);
void mh_covers_remove(mh_board *board, const mh_node *cover);
void mh_covers_release(mh_board *board);

/* presented.c: of each operation on a node, and after each change of one. */
void mh_presented_note_write(mh_board *board, const mh_node *node, uint32_t fields);
void mh_presented_note_change(mh_board *board, const mh_change *change);
void mh_presented_release(mh_board *board);

/* unloaded.c */
/* Whether what is unloaded could matter once this operation is applied. */
bool mh_board_is_disturbed_by(const mh_board *board, const mh_operation *operation,
                              const mh_patch *patch);
void mh_board_forget_unloaded(mh_board *board);

#endif
