#include "board/restating.h"

#include "board/internal.h"
#include "board/pose.h"

bool mh_restating_is_due(const mh_board *board) {
    return board->to_restate.count > 0;
}

static mh_pose pose_in_release_1(const mh_node *node) {
    const mh_entry *restated = node->extra->link_state->restated;
    mh_patch patch = {0};
    mh_pose_to_patch(mh_pose_own(node), MH_POSE_FIELDS, &patch);
    if (!restated) {
        return mh_pose_in_patch(&patch);
    }
    mh_patch_decode(restated->operation.body, &patch);
    for (size_t i = node->changes.count;
         i-- > 0 &&
         mh_operation_precedes(&restated->operation, &node->changes.items[i]->operation);) {
        const mh_entry *later = node->changes.items[i];
        if (mh_entry_is_in_force(later)) {
            mh_pose_to_patch(mh_pose_own(node), mh_patch_fields(later->operation.body), &patch);
        }
    }
    return mh_pose_in_patch(&patch);
}

/* Rounding is no reason, or walls whose arithmetic differs would correct each other for ever. */
static bool looks_different(mh_pose a, mh_pose b) {
    const double rounding = 1e-9;
    double size = mh_magnification(a.transform);
    return mh_pose_difference(a, b) & (MH_FIELD_PAGE | MH_FIELD_ORDER) ||
           mh_distance(a.transform.origin, b.transform.origin) >
               rounding * (size + mh_length(a.transform.origin)) ||
           mh_distance(a.transform.x_axis, b.transform.x_axis) > rounding * size ||
           mh_distance(a.transform.y_axis, b.transform.y_axis) > rounding * size ||
           mh_distance(a.extent, b.extent) > rounding * mh_length(a.extent) ||
           fabs(a.width - b.width) > rounding * a.width;
}

static void restate(mh_editor *editor, mh_id *step, const mh_node *node) {
    if (!looks_different(mh_pose_shown(node), pose_in_release_1(node))) {
        return;
    }
    /* Always all that can follow, so that only the last restatement matters. */
    uint32_t fields = node->object.kind == MH_KIND_SHAPE
                          ? MH_POSE_FIELDS
                          : MH_FIELD_PAGE | MH_FIELD_TRANSFORM | MH_FIELD_ORDER;
    mh_patch patch = {.fields = fields | MH_FIELD_RESTATED};
    mh_pose_to_patch(mh_pose_shown(node), fields, &patch);
    mh_editor_restate(editor, step, node->object.id, &patch);
}

void mh_restate(mh_editor *editor) {
    mh_board *board = mh_editor_board(editor);
    mh_id step = 0;
    mh_nodes due = board->to_restate;
    board->to_restate = (mh_nodes){0};
    MH_EACH (const mh_node *, each, &due) {
        const mh_node *node = *each;
        if (node->lifts) {
            MH_PUSH(&board->to_restate, node);
            continue;
        }
        if (mh_node_is_visible(node) && mh_node_is_content(node)) {
            restate(editor, &step, node);
        }
        node->extra->link_state->is_to_restate = false;
    }
    MH_RELEASE(&due);
}
