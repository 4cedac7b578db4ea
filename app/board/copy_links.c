#include "board/copy_links.h"

#include "board/attaching.h"

void mh_copy_links_note(mh_editor *editor, mh_handle step, const mh_object *model, mh_id copy) {
    mh_copy_links *links = mh_editor_copy_links(editor, step);
    const mh_node *node = mh_board_node(mh_editor_board(editor), copy);
    if (!links || !node) {
        return;
    }
    if (model->kind != MH_KIND_STROKE || model->group) {
        if (mh_map_get(&links->copies, model->id)) { /* a second set of copies begins */
            mh_copy_links_finish(editor, step);
        }
        mh_map_put(&links->copies, model->id, (void *)node);
    }
    if (model->group) {
        const mh_node *first = mh_map_get(&links->groups, model->group);
        first = first ? first : node;
        mh_map_put(&links->groups, model->group, (void *)first);
        mh_editor_change(editor, step, copy,
                         &(mh_patch){.fields = MH_FIELD_GROUP, .object.group = first->object.id});
    }
    if (model->parent || model->ends[0] || model->ends[1]) {
        MH_PUSH(&links->pending,
                (mh_pending_links){copy, {model->parent, model->ends[0], model->ends[1]}});
    }
}

void mh_copy_links_finish(mh_editor *editor, mh_handle step) {
    mh_copy_links *links = mh_editor_copy_links(editor, step);
    MH_EACH (mh_pending_links, each, &links->pending) {
        for (size_t i = 0; i < MH_LINK_COUNT; i++) {
            const mh_node *copy = each->to[i] ? mh_map_get(&links->copies, each->to[i]) : NULL;
            each->to[i] = copy ? copy->object.id : 0;
        }
        const mh_node *node = mh_board_node(mh_editor_board(editor), each->copy);
        if (node) {
            mh_attach(editor, step, node, each->to);
        }
    }
    mh_copy_links_release(links);
}

void mh_copy_links_release(mh_copy_links *links) {
    mh_map_release(&links->copies, NULL);
    mh_map_release(&links->groups, NULL);
    MH_RELEASE(&links->pending);
}
