#include "board/copy.h"

#include "base/strings.h"
#include "board/copy_links.h"

static void keep_data(void *copy, mh_span data) {
    mh_bytes bytes = {0};
    mh_bytes_append(&bytes, data.data, data.size);
    MH_PUSH(&((mh_copy *)copy)->data, bytes);
}

mh_copy mh_copy_take(const mh_node *node) {
    mh_copy copy = {.object = node->object};
    copy.object.text = mh_string_copy(node->object.text);
    copy.object.source = 0;
    /* That lock lasts only while the stroke is being revealed. */
    copy.object.locked &= mh_node_reveal(node).revealed == MH_REVEALED_ALL;
    mh_bytes_append(&copy.asset, node->asset.data, node->asset.size);
    mh_node_points(node, &copy.points);
    mh_node_each_data(node, keep_data, &copy);
    return copy;
}

void mh_copy_release(mh_copy *copy) {
    free((void *)copy->object.text);
    MH_RELEASE(&copy->asset);
    MH_RELEASE(&copy->points);
    MH_EACH (mh_bytes, data, &copy->data) {
        MH_RELEASE(data);
    }
    MH_RELEASE(&copy->data);
}

static void put_data(const mh_copy *copy, mh_editor *editor, mh_handle step, mh_id id) {
    MH_EACH (const mh_bytes, data, &copy->data) {
        mh_editor_change(editor, step, id,
                         &(mh_patch){.fields = MH_FIELD_DATA, .data = mh_bytes_span(data)});
    }
}

void mh_copy_data(const mh_node *model, mh_editor *editor, mh_handle step, mh_id target) {
    mh_copy copy = mh_copy_take(model);
    put_data(&copy, editor, step, target);
    mh_copy_release(&copy);
}

mh_id mh_copy_put(const mh_copy *copy, mh_editor *editor, mh_handle step, mh_id page,
                  mh_transform move) {
    mh_object object = copy->object;
    object.page = page;
    object.group = 0;
    object.transform = mh_then(object.transform, move);
    mh_patch patch = mh_patch_of(&object);
    if (copy->asset.count) {
        patch.fields |= MH_FIELD_ASSET;
        patch.asset = mh_bytes_span(&copy->asset);
    }
    size_t count = copy->points.count;
    mh_point *points = mh_duplicate(copy->points.items, count * sizeof *points);
    for (size_t i = 0; i < count && !copy->keeps_times; i++) {
        points[i].time_ms = floor(mh_editor_time(editor));
    }
    mh_id id = mh_editor_add(editor, step, &patch, (mh_point_list){points, count});
    free(points);
    mh_copy_links_note(editor, step, &copy->object, id);
    put_data(copy, editor, step, id);
    return id;
}
