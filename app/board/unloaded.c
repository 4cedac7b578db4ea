/* When a board loads what a snapshot let it leave unloaded. */
#include "board/internal.h"
#include "board/links.h"

void mh_board_leave_unloaded(mh_board *board, mh_snapshot snapshot,
                             mh_unloaded_rows unloaded_rows) {
    board->snapshot = snapshot;
    board->unloaded_rows = unloaded_rows;
}

size_t mh_board_count_unloaded(const mh_board *board) {
    return board->snapshot.unloaded;
}

static bool links_to_unloaded(const mh_snapshot *snapshot, const mh_patch *patch) {
    mh_links links = mh_links_decode(patch->links);
    bool any = false;
    for (size_t i = 0; i < MH_LINK_COUNT; i++) {
        any |= mh_snapshot_standing(snapshot, links.to[i]) == MH_UNLOADED;
    }
    return any;
}

/* Awake operations and unloaded ones give the same board as the awake alone for as long as no step
 * that they belong to changes its state, and nothing unloaded is changed, cut, linked to or
 * brought back, as it may be by its parent's coming to another page. */
bool mh_board_is_disturbed_by(const mh_board *board, const mh_operation *operation,
                              const mh_patch *patch) {
    const mh_snapshot *snapshot = &board->snapshot;
    if (!snapshot->unloaded || mh_snapshot_find(snapshot, operation->id)) {
        return false;
    }
    if (operation->kind == MH_OPERATION_MARK) {
        return mh_snapshot_find(snapshot, operation->target) != NULL;
    }
    return mh_snapshot_find(snapshot, operation->step) ||
           mh_snapshot_standing(snapshot, operation->target) == MH_UNLOADED ||
           mh_snapshot_standing(snapshot, patch->object.source) == MH_UNLOADED ||
           (patch->fields & MH_FIELD_REMOVED && !patch->removed) ||
           links_to_unloaded(snapshot, patch) ||
           (operation->kind == MH_OPERATION_CHANGE &&
            (patch->fields & (MH_FIELD_PAGE | MH_FIELD_RESTATED)) == MH_FIELD_PAGE);
}

void mh_board_forget_unloaded(mh_board *board) {
    if (board->unloaded_rows.release) {
        board->unloaded_rows.release(board->unloaded_rows.context);
    }
    board->unloaded_rows = (mh_unloaded_rows){0};
    mh_snapshot_release(&board->snapshot);
}

void mh_board_load_history(const mh_board *board) {
    if (!board->unloaded_rows.load) {
        return;
    }
    mh_board *self = (mh_board *)board;
    mh_unloaded_rows unloaded_rows = self->unloaded_rows;
    self->unloaded_rows = (mh_unloaded_rows){0};
    mh_snapshot_release(&self->snapshot);
    if (self->loading) {
        unloaded_rows.load(unloaded_rows.context, self);
    } else {
        size_t observers = self->observers.count;
        self->observers.count = 0;
        mh_board_begin_loading(self);
        unloaded_rows.load(unloaded_rows.context, self);
        mh_board_end_loading(self);
        self->observers.count = observers;
    }
    unloaded_rows.release(unloaded_rows.context);
}

void mh_board_load_history_for_step(const mh_board *board, mh_id step) {
    if (mh_snapshot_find(&board->snapshot, step)) {
        mh_board_load_history(board);
    }
}
