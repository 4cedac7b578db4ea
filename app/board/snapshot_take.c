/* Finds the operations that a board's present needs. */
#include "board/internal.h"
#include "board/pose.h"

static void need(mh_table *needed, const mh_entry *entry) {
    *mh_table_slot(needed, entry->operation.id) = (void *)entry;
    if (entry->step && entry->step->mark) {
        *mh_table_slot(needed, entry->step->mark->operation.id) = (void *)entry->step->mark;
    }
}

static void need_changes(mh_table *needed, const mh_node *node) {
    const uint32_t adding = MH_FIELD_POINTS | MH_FIELD_DATA;
    uint32_t written_later = 0;
    for (size_t i = node->changes.count; i-- > 0;) {
        const mh_entry *change = node->changes.items[i];
        uint32_t fields =
            mh_entry_is_in_force(change) ? mh_patch_fields(change->operation.body) : 0;
        if (fields & ~written_later) {
            need(needed, change);
        }
        written_later |= fields & ~adding;
    }
}

/* With all that it was cut from or is linked to. */
static void need_node(mh_table *needed, const mh_node *node) {
    mh_nodes waiting = {0};
    for (;; node = waiting.items[--waiting.count]) {
        if (node && node->creation && !mh_table_get(needed, node->object.id)) {
            need(needed, node->creation);
            need_changes(needed, node);
            const mh_link_state *state = mh_node_link_state(node);
            for (size_t i = 0; state && i < MH_LINK_COUNT; i++) {
                MH_PUSH(&waiting, state->to[i]);
            }
            if (state && state->restated) {
                need(needed, state->restated);
            }
            if (node->source) {
                MH_PUSH(&waiting, node->source);
            }
        }
        if (!waiting.count) {
            break;
        }
    }
    MH_RELEASE(&waiting);
}

/* Enough to tell what an author can undo and redo. */
static void need_recent_steps(mh_table *needed, const mh_board *board, const mh_steps *steps) {
    for (size_t i = steps->count; i-- > 0;) {
        const mh_entry *first = steps->items[i]->first;
        need_node(needed, mh_table_get(&board->nodes, first->operation.target));
        need(needed, first);
        if (steps->items[i]->state == MH_STEP_DONE) {
            return;
        }
    }
}

static bool is_part_of_the_present(const mh_board *board, const mh_node *node) {
    if (!mh_node_is_visible(node) && !mh_node_is_unrevealed(node)) {
        return node->creation && mh_node_kind_made(node) > MH_KIND_IMAGE;
    }
    const mh_node *page = mh_table_get(&board->nodes, node->object.page);
    return !mh_node_is_content(node) || !page || !page->creation || mh_node_is_visible(page) ||
           mh_node_kind_made(page) != MH_KIND_PAGE;
}

static bool has(const mh_board *board, mh_id id) {
    return mh_table_get(&board->entries, id) || mh_snapshot_find(&board->snapshot, id);
}

/* If not, what is missing could arrive later and give an unloaded operation a meaning. */
static bool has_all_that_it_names(const mh_board *board) {
    size_t cursor = 0;
    for (const mh_node *node; (node = mh_table_next(&board->nodes, &cursor));) {
        if (!node->creation && !has(board, node->object.id)) {
            return false;
        }
    }
    cursor = 0;
    for (const mh_step *step; (step = mh_table_next(&board->steps, &cursor));) {
        if (!step->first && !has(board, step->id)) {
            return false;
        }
    }
    return true;
}

static void add_stretch(mh_snapshot *snapshot, mh_stretch next) {
    mh_stretch *last = snapshot->stretches.count ? &MH_LAST(&snapshot->stretches) : NULL;
    if (last && last->last + 1 == next.first && last->standing == next.standing) {
        last->last = next.last;
    } else {
        MH_PUSH(&snapshot->stretches, next);
    }
    snapshot->unloaded += next.standing == MH_UNLOADED ? (size_t)(next.last - next.first) + 1 : 0;
}

static int compare_stretches(const void *a, const void *b) {
    mh_id first = ((const mh_stretch *)a)->first;
    mh_id second = ((const mh_stretch *)b)->first;
    return (first > second) - (first < second);
}

static mh_snapshot list_stretches(const mh_board *board, const mh_table *needed) {
    mh_snapshot loose = {0};
    MH_EACH (const mh_stretch, earlier, &board->snapshot.stretches) {
        if (earlier->standing == MH_UNLOADED) {
            add_stretch(&loose, *earlier);
        }
    }
    size_t cursor = 0;
    for (const mh_entry *entry; (entry = mh_table_next(&board->entries, &cursor));) {
        mh_id id = entry->operation.id;
        add_stretch(&loose,
                    (mh_stretch){id, id, mh_table_get(needed, id) ? MH_LOADED : MH_UNLOADED});
    }
    MH_SORT(&loose.stretches, compare_stretches);
    mh_snapshot snapshot = {.totals = mh_board_measure(board)};
    MH_EACH (const mh_stretch, each, &loose.stretches) {
        add_stretch(&snapshot, *each);
    }
    mh_snapshot_release(&loose);
    return snapshot;
}

mh_snapshot mh_snapshot_take(const mh_board *board) {
    if (board->horizon.time != INT64_MAX || board->horizon.author ||
        !has_all_that_it_names(board)) {
        return (mh_snapshot){0};
    }
    mh_table needed = {0};
    size_t cursor = 0;
    for (const mh_node *node; (node = mh_table_next(&board->nodes, &cursor));) {
        if (is_part_of_the_present(board, node)) {
            need_node(&needed, node);
        }
    }
    cursor = 0;
    for (const mh_steps *steps; (steps = mh_map_next(&board->steps_by_author, &cursor));) {
        need_recent_steps(&needed, board, steps);
    }
    mh_snapshot snapshot = list_stretches(board, &needed);
    mh_table_release(&needed);
    return snapshot;
}
