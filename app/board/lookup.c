/* Asking a board what it holds. */
#include "board/index.h"
#include "board/internal.h"
#include "board/presented.h"

const mh_operation *mh_board_operation(const mh_board *board, mh_id id) {
    if (mh_snapshot_standing(&board->snapshot, id) == MH_UNLOADED) {
        mh_board_load_history(board);
    }
    const mh_entry *entry = mh_table_get(&board->entries, id);
    return entry ? &entry->operation : NULL;
}

const mh_node *mh_board_node(const mh_board *board, mh_id id) {
    const mh_node *node = mh_table_get(&board->nodes, id);
    return mh_node_is_visible(node) ? node : NULL;
}

const mh_step *mh_board_step(const mh_board *board, mh_id id) {
    const mh_step *step = mh_table_get(&board->steps, id);
    return step && step->first ? step : NULL;
}

const mh_nodes *mh_board_pages(const mh_board *board) {
    return &board->pages;
}

size_t mh_board_page_index(const mh_board *board, mh_id page) {
    size_t index = 0;
    while (index < board->pages.count && board->pages.items[index]->object.id != page) {
        index++;
    }
    return index;
}

void mh_board_gather(const mh_board *board, mh_id page, mh_rect area, mh_nodes *found) {
    const mh_index *index = mh_map_get(&board->indexes, page);
    found->count = 0;
    if (index) {
        mh_index_find(index, area, found);
    }
}

static mh_rect everywhere(void) {
    return mh_rect_around(mh_vec(0, 0), HUGE_VAL);
}

void mh_board_find(const mh_board *board, mh_id page, mh_rect area, mh_nodes *found) {
    mh_board_gather(board, page, area, found);
    mh_nodes_sort(found);
}

void mh_board_list(const mh_board *board, mh_id page, mh_nodes *found) {
    mh_board_find(board, page, everywhere(), found);
}

mh_rect mh_board_bounds(const mh_board *board, mh_id page) {
    mh_nodes all = {0};
    mh_board_gather(board, page, everywhere(), &all);
    const mh_node *paper = mh_board_node(board, page);
    mh_rect bounds = paper ? mh_page_sheet(&paper->object) : mh_rect_empty();
    MH_EACH (const mh_node *, node, &all) {
        bounds = mh_rect_union(bounds, (*node)->object.bounds);
    }
    mh_board_list_presented(board, page, &all);
    MH_EACH (const mh_node *, node, &all) {
        bounds =
            mh_node_is_unrevealed(*node) ? mh_rect_union(bounds, (*node)->object.bounds) : bounds;
    }
    MH_RELEASE(&all);
    return bounds;
}

mh_board_totals mh_board_measure(const mh_board *board) {
    mh_board_totals totals = board->totals;
    if (board->snapshot.unloaded) {
        mh_board_totals earlier = board->snapshot.totals;
        if (!totals.operations || earlier.first_time < totals.first_time) {
            totals.first_time = earlier.first_time;
        }
        totals.last_time =
            earlier.last_time > totals.last_time ? earlier.last_time : totals.last_time;
        totals.last_clock =
            earlier.last_clock > totals.last_clock ? earlier.last_clock : totals.last_clock;
        totals.operations += board->snapshot.unloaded;
    }
    return totals;
}

const mh_node *mh_board_latest(const mh_board *board, mh_kind kind) {
    const mh_node *node = board->latest[kind - MH_KIND_TITLE];
    return mh_node_is_visible(node) ? node : NULL;
}

const char *mh_board_title(const mh_board *board) {
    const mh_node *title = mh_board_latest(board, MH_KIND_TITLE);
    return title ? title->object.text : "";
}

const mh_nodes *mh_board_authors(const mh_board *board) {
    return &board->authors;
}

const mh_entry *mh_board_next_entry(const mh_board *board, size_t *cursor) {
    mh_board_load_history(board);
    return mh_table_next(&board->entries, cursor);
}

void mh_board_each_operation(const mh_board *board,
                             void (*visit)(void *context, const mh_operation *operation),
                             void *context) {
    size_t cursor = 0;
    for (const mh_entry *entry; (entry = mh_board_next_entry(board, &cursor));) {
        visit(context, &entry->operation);
    }
}

mh_horizon *mh_board_horizon(mh_board *board) {
    return &board->horizon;
}

bool mh_board_knows_replica(const mh_board *board, uint32_t replica) {
    return mh_map_get(&board->replicas, replica) ||
           mh_snapshot_knows_replica(&board->snapshot, replica);
}

const mh_steps *mh_board_recent_steps(const mh_board *board, mh_id author) {
    return mh_map_get(&board->steps_by_author, author);
}

const mh_steps *mh_board_steps(const mh_board *board, mh_id author) {
    mh_board_load_history(board);
    return mh_board_recent_steps(board, author);
}
