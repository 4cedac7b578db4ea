/* Keeping linked nodes where what they follow has gone. */
#include "board/internal.h"
#include "board/pose.h"

static void stop_following(mh_node *node, const mh_node *leader) {
    mh_link_state *state = leader->extra->link_state;
    size_t place = state->followers.count;
    while (state->followers.items[--place] != node) {
    }
    state->followers.items[place] = state->followers.items[--state->followers.count];
}

static void note_to_restate(mh_board *board, mh_node *node) {
    mh_link_state *state = node->extra->link_state;
    if (!board->loading && !state->is_to_restate && (state->encoded.size || state->restated)) {
        state->is_to_restate = true;
        MH_PUSH(&board->to_restate, node);
    }
}

void mh_board_link(mh_board *board, mh_node *node) {
    mh_link_state *state = node->extra->link_state;
    for (size_t i = 0; i < MH_LINK_COUNT; i++) {
        mh_node *leader = state->links.to[i] ? mh_board_any_node(board, state->links.to[i]) : NULL;
        if (state->to[i] && state->to[i] != leader) {
            stop_following(node, state->to[i]);
        }
        if (leader && state->to[i] != leader) {
            mh_link_state *led = mh_node_link_state_of(leader);
            MH_PUSH(&led->followers, node);
        }
        state->to[i] = leader;
    }
    if (state->encoded.size) {
        mh_node_place(node, mh_placing_of(node));
    }
    note_to_restate(board, node);
}

static void place_again(mh_board *board, mh_node *node) {
    mh_placing placing = mh_placing_of(node);
    if (mh_placing_is_shown(&placing, node)) {
        MH_RELEASE(&placing.order);
        return;
    }
    mh_area_copies_preserve(board, node->object.id);
    mh_change change = mh_board_begin_change(board, node);
    change.only_followed = true;
    mh_node_place(node, placing);
    mh_board_end_change(board, node, &change);
    note_to_restate(board, node);
}

void mh_board_list_followers(mh_board *board, const mh_node *leader, mh_nodes *found) {
    /* A parent's nesting, an arrow that is bound to it, and that arrow's label. */
    const size_t deepest = MH_MAX_NESTING + 3;
    found->count = 0;
    if (!mh_node_link_state(leader)) {
        return;
    }
    uint64_t visit = leader->extra->link_state->visit = ++board->visits;
    for (size_t next = 0, depth = 1, level_end = 0; leader && depth <= deepest;) {
        MH_EACH (mh_node *, each, &leader->extra->link_state->followers) {
            mh_link_state *state = (*each)->extra->link_state;
            if (state->visit != visit) {
                state->visit = visit;
                MH_PUSH(found, *each);
            }
        }
        if (next == level_end) {
            level_end = found->count;
            depth++;
        }
        leader = next < found->count ? found->items[next++] : NULL;
    }
}

void mh_board_move_followers(mh_board *board, const mh_node *leader) {
    mh_nodes followers = {0};
    mh_board_list_followers(board, leader, &followers);
    MH_EACH (const mh_node *, each, &followers) {
        place_again(board, (mh_node *)*each);
    }
    MH_RELEASE(&followers);
}

void mh_board_note_restatement(mh_board *board, const mh_entry *entry) {
    mh_node *node = mh_board_any_node(board, entry->operation.target);
    mh_link_state *state = mh_node_link_state_of(node);
    if (!state->restated || mh_operation_precedes(&state->restated->operation, &entry->operation)) {
        state->restated = entry;
    }
    note_to_restate(board, node);
}
