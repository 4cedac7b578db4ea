#include "board/presented.h"

#include "board/internal.h"

enum {
    /* A longer step, such as an import, is taken to touch every page. */
    MAX_ENTRIES_CHECKED = 500
};

typedef struct presented_page {
    mh_id page;
    uint64_t start_clock;
    mh_map nodes; /* by id */
} presented_page;

void mh_board_hide_unrevealed(mh_board *board) {
    if (board->horizon.hides_unrevealed) {
        return;
    }
    board->horizon.hides_unrevealed = true;
    mh_nodes due = board->ever_presented;
    board->ever_presented = (mh_nodes){0};
    MH_EACH (const mh_node *, node, &due) {
        mh_board_resolve(board, (mh_node *)*node);
    }
    MH_RELEASE(&due);
}

void mh_presented_note_write(mh_board *board, const mh_node *node, uint32_t fields) {
    if (fields & MH_FIELD_REVEAL_STEP && !board->horizon.hides_unrevealed) {
        MH_PUSH(&board->ever_presented, node);
    }
}

static uint64_t clock_of_joining_step(const mh_node *node) {
    for (size_t i = node->changes.count; i-- > 0;) {
        const mh_operation *operation = &node->changes.items[i]->operation;
        if (mh_patch_fields(operation->body) & MH_FIELD_REVEAL_STEP) {
            return operation->clock;
        }
    }
    return node->creation->operation.clock;
}

static void free_page(void *page) {
    if (page) {
        mh_map_release(&((presented_page *)page)->nodes, NULL);
    }
    free(page);
}

void mh_presented_note_change(mh_board *board, const mh_change *change) {
    const mh_node *node = change->node;
    mh_id id = node->object.id;
    bool is_presented = mh_node_reveal(node).step != 0;
    presented_page *old = mh_map_get(&board->presented, change->old_page);
    bool was_presented = old && mh_map_get(&old->nodes, id);
    board->presented_version += is_presented || was_presented;
    if (was_presented && is_presented && change->old_page == node->object.page) {
        return;
    }
    if (was_presented && mh_map_remove(&old->nodes, id) && !old->nodes.count) {
        free_page(mh_map_remove(&board->presented, change->old_page));
    }
    if (is_presented) {
        presented_page *page = mh_map_get(&board->presented, node->object.page);
        if (!page) {
            page = MH_NEW(presented_page);
            *page = (presented_page){.page = node->object.page, .start_clock = UINT64_MAX};
            mh_map_put(&board->presented, page->page, page);
        }
        uint64_t clock = clock_of_joining_step(node);
        page->start_clock = clock < page->start_clock ? clock : page->start_clock;
        mh_map_put(&page->nodes, id, (void *)node);
    }
}

void mh_presented_release(mh_board *board) {
    mh_map_release(&board->presented, free_page);
    MH_RELEASE(&board->ever_presented);
}

void mh_board_list_presented(const mh_board *board, mh_id page, mh_nodes *found) {
    const presented_page *it = mh_map_get(&board->presented, page);
    size_t cursor = 0;
    found->count = 0;
    for (const mh_node *node; it && (node = mh_map_next(&it->nodes, &cursor));) {
        MH_PUSH(found, node);
    }
}

bool mh_page_is_presented(const mh_board *board, mh_id page) {
    return mh_map_get(&board->presented, page) != NULL;
}

mh_id mh_board_presented_page(const mh_board *board) {
    size_t cursor = 0;
    for (const presented_page *it; (it = mh_map_next(&board->presented, &cursor));) {
        if (mh_board_node(board, it->page)) {
            return it->page;
        }
    }
    return 0;
}

uint64_t mh_board_presented_version(const mh_board *board) {
    return board->presented_version;
}

/* Its own id if it is a page. What was undone has no state, so that is read from its making. */
static mh_id page_of(const mh_node *node) {
    mh_patch made = {.object = node->object};
    if (!node->exists && node->creation) {
        mh_patch_decode(node->creation->operation.body, &made);
    }
    return made.object.kind == MH_KIND_PAGE ? node->object.id : made.object.page;
}

static bool touches(const mh_board *board, const mh_step *step, mh_id page) {
    size_t count = 0;
    for (const mh_entry *entry = step->entries; entry; entry = entry->next_in_step) {
        if (++count > MAX_ENTRIES_CHECKED ||
            page_of(mh_table_get(&board->nodes, entry->operation.target)) == page) {
            return true;
        }
    }
    return false;
}

bool mh_step_prepares_presentation(const mh_board *board, const mh_step *step) {
    size_t cursor = 0;
    for (const presented_page *it; (it = mh_map_next(&board->presented, &cursor));) {
        if (step->first->operation.clock < it->start_clock && mh_board_node(board, it->page) &&
            touches(board, step, it->page)) {
            return true;
        }
    }
    return false;
}

void mh_points_time_as_revealed(const mh_node *node, mh_points *points) {
    const mh_operation *first = NULL;
    const mh_operation *last = NULL;
    for (size_t i = mh_node_reveal(node).step ? node->changes.count : 0; i-- > 0;) {
        const mh_operation *operation = &node->changes.items[i]->operation;
        if (mh_patch_fields(operation->body) & MH_FIELD_REVEALED &&
            (!last || operation->step == last->step)) {
            first = operation;
            last = last ? last : operation;
        }
    }
    if (!last || points->count < 2) {
        return;
    }
    double start = points->items[0].time_ms;
    double span = MH_LAST(points).time_ms - start;
    for (size_t i = 0; i < points->count; i++) {
        double share = span > 0 ? (points->items[i].time_ms - start) / span
                                : (double)i / (double)(points->count - 1);
        points->items[i].time_ms = (double)first->time + share * (double)(last->time - first->time);
    }
}
