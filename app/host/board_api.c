/* The SDK's board table. */
#include "board/arrange.h"
#include "board/attaching.h"
#include "board/copy.h"
#include "board/covers.h"
#include "board/guest_rules.h"
#include "board/holders.h"
#include "host/internal.h"

#include <string.h>

#define OUTLINE_TOLERANCE_PIXELS 0.1

static mh_plugins *owner_of(const mh_host *host) {
    return mh_plugin_of(host)->owner;
}

static mh_status valid_if(bool condition) {
    return condition ? MH_OK : MH_ERROR_INVALID;
}

static bool is_too_long(const char *text) {
    return text && strlen(text) > MH_MAX_TEXT_BYTES;
}

static mh_status find_for_step(const mh_host *host, mh_handle step, mh_id id,
                               const mh_node **node) {
    mh_status status = mh_step_check(host, step);
    status = status == MH_OK ? mh_object_find(host, id, node) : status;
    return status != MH_OK || mh_step_may_change(host, step, *node) ? status : MH_ERROR_REFUSED;
}

/* A text is as large as its words need. */
static mh_vec2 fitted_extent(const mh_host *host, const mh_object *object) {
    const mh_wall_services *wall = &owner_of(host)->services;
    return object->kind == MH_KIND_TEXT ? wall->measure_text(wall->context, object)
                                        : object->extent;
}

mh_status mh_object_add(const mh_host *host, mh_handle step, const mh_object *given,
                        mh_point_list points, mh_span asset, mh_id *added) {
    mh_object object;
    const mh_node *source = NULL;
    mh_status status = mh_step_check(host, step);
    if (status != MH_OK) {
        return status;
    }
    if (!mh_sized_read(&object, sizeof object, given) || object.kind < MH_KIND_STROKE ||
        object.kind > MH_KIND_IMAGE ||
        (points.count && (!points.items || !mh_kind_takes_points(object.kind)))) {
        return MH_ERROR_INVALID;
    }
    if (object.kind == MH_KIND_IMAGE && !asset.size) {
        return MH_ERROR_REFUSED;
    }
    if (points.count > MH_MAX_POINTS || is_too_long(object.text)) {
        return MH_ERROR_LIMIT;
    }
    if (!mh_page_resolve(host, &object.page) ||
        (object.source && mh_object_find(host, object.source, &source) != MH_OK)) {
        return MH_ERROR_NOT_FOUND;
    }
    if ((source && !mh_step_may_change(host, step, source)) ||
        (object.style & MH_STYLE_COVER && mh_step_is_guests(host, step))) {
        return MH_ERROR_REFUSED;
    }
    object.style &= ~(uint32_t)MH_STYLE_CLIPPED;
    object.group = source ? source->object.group : object.group;
    mh_patch patch = mh_patch_of(&object);
    if (!mh_patch_is_valid(&patch)) {
        return MH_ERROR_INVALID;
    }
    object.extent = fitted_extent(host, &object);
    patch = mh_patch_of(&object);
    if (source) {
        patch.fields |= MH_FIELD_ORDER;
        patch.order = source->order;
    }
    if (asset.size) {
        patch.fields |= MH_FIELD_ASSET;
        patch.asset = asset;
    }
    mh_id id = mh_editor_add(owner_of(host)->editor, step, &patch, points);
    const mh_node *made = mh_board_node(owner_of(host)->board, id);
    if (made && (points.count || object.kind != MH_KIND_STROKE)) {
        mh_attaching_note_made(owner_of(host)->editor, step, made, object.parent);
    }
    if (id && added) {
        *added = id;
    }
    mh_guest_rules_note_style(owner_of(host)->editor, id ? object.style : 0);
    return valid_if(id != 0);
}

static mh_status add(const mh_host *host, mh_handle step, const mh_object *given,
                     const mh_point *points, size_t count, mh_id *added) {
    return mh_object_add(host, step, given, (mh_point_list){points, count}, (mh_span){0}, added);
}

static mh_status append(const mh_host *host, mh_handle step, mh_id id, const mh_point *points,
                        size_t count) {
    const mh_node *stroke = NULL;
    mh_status status = find_for_step(host, step, id, &stroke);
    if (status != MH_OK) {
        return status;
    }
    if (count > MH_MAX_POINTS || stroke->ink.count + count > MH_MAX_POINTS) {
        return MH_ERROR_LIMIT;
    }
    if (stroke->object.kind != MH_KIND_STROKE || !points || !count ||
        !mh_points_are_valid(points, count)) {
        return MH_ERROR_INVALID;
    }
    mh_editor *editor = owner_of(host)->editor;
    bool begins = !stroke->ink.count;
    mh_editor_make_live(editor, step, id);
    if (!mh_editor_append(editor, step, id, (mh_point_list){points, count})) {
        return MH_ERROR_INVALID;
    }
    if (begins) {
        mh_attaching_note_made(editor, step, stroke, 0);
    }
    return MH_OK;
}

static void refit_text(const mh_host *host, const mh_node *node, mh_patch *patch) {
    const uint32_t sizing =
        MH_FIELD_TEXT | MH_FIELD_TEXT_SIZE | MH_FIELD_EXTENT | MH_FIELD_LINE_HEIGHT;
    if (node->object.kind != MH_KIND_TEXT || !(patch->fields & sizing)) {
        return;
    }
    mh_object after = node->object;
    after.text = patch->fields & MH_FIELD_TEXT ? patch->object.text : after.text;
    after.text_size =
        patch->fields & MH_FIELD_TEXT_SIZE ? patch->object.text_size : after.text_size;
    after.extent = patch->fields & MH_FIELD_EXTENT ? patch->object.extent : after.extent;
    after.line_height =
        patch->fields & MH_FIELD_LINE_HEIGHT ? patch->object.line_height : after.line_height;
    patch->object.extent = fitted_extent(host, &after);
    patch->fields |= MH_FIELD_EXTENT;
}

static bool caller_may_change(void *host, const mh_node *node) {
    const mh_wall_services *wall = &owner_of(host)->services;
    return !wall->may_change ||
           wall->may_change(wall->context, mh_plugin_of(host)->caller, node, false);
}

static mh_status change(const mh_host *host, mh_handle step, mh_id id, uint32_t fields,
                        const mh_object *values) {
    const mh_node *node = NULL;
    mh_patch patch = {.fields = fields};
    mh_status status = find_for_step(host, step, id, &node);
    if (status != MH_OK) {
        return status;
    }
    if (!fields || fields & ~(uint32_t)MH_FIELDS_OF_PLUGINS ||
        !mh_sized_read(&patch.object, sizeof patch.object, values)) {
        return MH_ERROR_INVALID;
    }
    if (!mh_patch_is_valid(&patch)) {
        return fields & MH_FIELD_TEXT && is_too_long(patch.object.text) ? MH_ERROR_LIMIT
                                                                        : MH_ERROR_INVALID;
    }
    if (fields & MH_FIELD_PAGE && !mh_page_resolve(host, &patch.object.page)) {
        return MH_ERROR_NOT_FOUND;
    }
    if (fields & MH_FIELD_STYLE) {
        if (patch.object.style & MH_STYLE_COVER && mh_step_is_guests(host, step)) {
            return MH_ERROR_REFUSED;
        }
        patch.object.style ^= (patch.object.style ^ node->object.style) & MH_STYLE_CLIPPED;
    }
    /* Another variant would be another page of the PDF, which may be covered or hidden. */
    if (fields & MH_FIELD_VARIANT && node->object.kind == MH_KIND_IMAGE &&
        patch.object.variant != node->object.variant && mh_step_is_guests(host, step)) {
        return MH_ERROR_REFUSED;
    }
    refit_text(host, node, &patch);
    mh_attaching_prepare_change(
        owner_of(host)->editor, step, node, fields,
        (mh_move_rules){mh_plugin_of(host)->description.abi < 2, caller_may_change, (void *)host});
    if (fields & (MH_FIELD_TRANSFORM | MH_FIELD_EXTENT)) {
        mh_editor_make_live(owner_of(host)->editor, step, id);
    }
    return valid_if(mh_editor_change(owner_of(host)->editor, step, id, &patch));
}

static mh_status remove_object(const mh_host *host, mh_handle step, mh_id id) {
    const mh_node *node = NULL;
    mh_status status = find_for_step(host, step, id, &node);
    return status == MH_OK ? valid_if(mh_editor_remove(owner_of(host)->editor, step, id)) : status;
}

static mh_status duplicate(const mh_host *host, mh_handle step, mh_id id, mh_vec2 offset,
                           mh_id *added) {
    const mh_node *node = NULL;
    mh_status status = mh_step_check(host, step);
    status = status == MH_OK ? mh_object_find(host, id, &node) : status;
    if (status != MH_OK) {
        return status;
    }
    if (mh_is_fixed_for_guests(owner_of(host)->board, node) && mh_step_is_guests(host, step)) {
        return MH_ERROR_REFUSED;
    }
    mh_copy copy = mh_copy_take(node);
    copy.object.locked = 0;
    mh_id made =
        mh_copy_put(&copy, owner_of(host)->editor, step, node->object.page, mh_translation(offset));
    mh_copy_release(&copy);
    if (made && added) {
        *added = made;
    }
    return valid_if(made != 0);
}

static mh_status restack(const mh_host *host, mh_handle step, mh_id_list ids, uint32_t where) {
    mh_nodes nodes = {0};
    mh_status status = where == MH_STACK_FRONT || where == MH_STACK_BACK ? mh_step_check(host, step)
                                                                         : MH_ERROR_INVALID;
    status = status == MH_OK ? mh_nodes_of(host, ids, &nodes) : status;
    for (size_t i = 0; status == MH_OK && i < nodes.count; i++) {
        status = mh_step_may_change(host, step, nodes.items[i]) ? MH_OK : MH_ERROR_REFUSED;
    }
    if (status == MH_OK && where == MH_STACK_FRONT) {
        mh_arrange_to_front(owner_of(host)->editor, step, &nodes);
    } else if (status == MH_OK) {
        mh_arrange_to_back(owner_of(host)->editor, step, &nodes);
    }
    MH_RELEASE(&nodes);
    return status;
}

static mh_status set_data(const mh_host *host, mh_handle step, mh_id id, const void *data,
                          size_t size) {
    const mh_node *node = NULL;
    mh_status status = data || !size ? find_for_step(host, step, id, &node) : MH_ERROR_INVALID;
    return status == MH_OK ? mh_data_write(host, step, id, (mh_span){data, size}) : status;
}

static mh_status get(const mh_host *host, mh_id id, mh_object *out) {
    const mh_node *node = NULL;
    mh_status status = mh_object_find_to_read(host, id, &node);
    if (status != MH_OK) {
        return status;
    }
    mh_object object = node->object;
    /* Tools leave what is locked alone, and so need not know of guests' rights. */
    object.locked |= !caller_may_change((void *)host, node);
    object.text = mh_object_written_text(&object);
    object.text = object.text[0] ? mh_lend(owner_of(host), mh_string_copy(object.text)) : "";
    return valid_if(mh_sized_write(out, &object, sizeof object));
}

static mh_status points_of(const mh_host *host, mh_id id, mh_point_list *out) {
    const mh_node *node = NULL;
    mh_status status = out ? mh_object_find_to_read(host, id, &node) : MH_ERROR_INVALID;
    if (status == MH_OK) {
        mh_points points = {0};
        mh_node_points(node, &points);
        *out = (mh_point_list){mh_lend(owner_of(host), points.items), points.count};
    }
    return status;
}

static const mh_outline *trace(const mh_host *host, const mh_node *node) {
    mh_plugins *plugins = owner_of(host);
    mh_outline_trace(&plugins->outline, node,
                     OUTLINE_TOLERANCE_PIXELS * mh_plugin_view(mh_plugin_of(host)).pixel);
    return &plugins->outline;
}

static mh_status outline_of(const mh_host *host, mh_id id, mh_vec2_list *out) {
    const mh_node *node = NULL;
    mh_status status = out ? mh_object_find_to_read(host, id, &node) : MH_ERROR_INVALID;
    if (status == MH_OK) {
        const mh_outline *outline = trace(host, node);
        mh_vec2 *points = mh_allocate(outline->discs.count, sizeof *points);
        for (size_t i = 0; i < outline->discs.count; i++) {
            points[i] = outline->discs.items[i].center;
        }
        *out = (mh_vec2_list){mh_lend(owner_of(host), points), outline->discs.count};
    }
    return status;
}

static mh_status data_of(const mh_host *host, mh_id id, const void **data, size_t *size) {
    const mh_node *node = NULL;
    mh_status status = data && size ? mh_object_find_to_read(host, id, &node) : MH_ERROR_INVALID;
    if (status == MH_OK) {
        mh_data_lend(host, node, data, size);
    }
    return status;
}

static mh_status gather(const mh_host *host, mh_id page, mh_rect area, mh_nodes *nodes) {
    if (!host || isunordered(area.left, area.top) || isunordered(area.right, area.bottom)) {
        return MH_ERROR_INVALID;
    }
    if (!mh_page_resolve(host, &page)) {
        return MH_ERROR_NOT_FOUND;
    }
    mh_board_gather(owner_of(host)->board, page, area, nodes);
    mh_isolation_correct(&mh_plugin_of(host)->isolation, page, area, nodes);
    mh_nodes_keep_readable(host, page, nodes);
    return MH_OK;
}

static mh_status find(const mh_host *host, mh_id page, mh_rect area, mh_id_list *found) {
    mh_nodes nodes = {0};
    mh_status status = found ? gather(host, page, area, &nodes) : MH_ERROR_INVALID;
    if (status == MH_OK) {
        *found = mh_lend_ids(owner_of(host), &nodes);
    }
    return status;
}

static mh_status sweep(const mh_host *host, mh_id page, mh_vec2 from, mh_vec2 to, double radius,
                       mh_id_list *found) {
    mh_nodes nodes = {0};
    bool valid = found && mh_position_is_valid(from) && mh_position_is_valid(to) && radius >= 0 &&
                 radius <= MH_MAX_COORDINATE;
    mh_status status =
        valid ? gather(host, page, mh_rect_grow(mh_rect_between(from, to), radius), &nodes)
              : MH_ERROR_INVALID;
    if (status == MH_OK) {
        size_t touched = 0;
        for (size_t i = 0; i < nodes.count; i++) {
            if (!mh_is_covered_at(owner_of(host)->board, nodes.items[i],
                                  mh_rect_between(from, to)) &&
                mh_outline_is_touched(trace(host, nodes.items[i]), from, to, radius)) {
                nodes.items[touched++] = nodes.items[i];
            }
        }
        nodes.count = touched;
        *found = mh_lend_ids(owner_of(host), &nodes);
    }
    return status;
}

static mh_status with_attached(const mh_host *host, mh_id_list objects, mh_id_list *found) {
    mh_nodes nodes = {0};
    mh_status status = found ? mh_nodes_of(host, objects, &nodes) : MH_ERROR_INVALID;
    if (status == MH_OK) {
        mh_nodes_add_attached(owner_of(host)->board, &nodes);
        size_t seen = 0;
        for (size_t i = 0; i < nodes.count; i++) {
            seen += mh_object_find(host, nodes.items[i]->object.id, &nodes.items[seen]) == MH_OK;
        }
        nodes.count = seen;
        *found = mh_lend_ids(owner_of(host), &nodes);
    }
    MH_RELEASE(&nodes);
    return status;
}

static uint32_t is_held(const mh_host *host, mh_id id) {
    const mh_node *node = NULL;
    return mh_object_find(host, id, &node) == MH_OK && node->lifts > 0;
}

static mh_status covers_of(const mh_host *host, mh_id page, mh_id_list *found) {
    if (!host || !found) {
        return MH_ERROR_INVALID;
    }
    if (!mh_page_resolve(host, &page)) {
        return MH_ERROR_NOT_FOUND;
    }
    mh_nodes nodes = {0};
    MH_EACH (const mh_node *const, cover, mh_board_covers(owner_of(host)->board, page)) {
        MH_PUSH(&nodes, *cover);
    }
    *found = mh_lend_ids(owner_of(host), &nodes);
    return MH_OK;
}

const mh_board_api mh_board_table = {
    .size = sizeof(mh_board_api),
    .begin_step = mh_step_begin,
    .end_step = mh_step_end,
    .cancel_step = mh_step_cancel,
    .add = add,
    .append = append,
    .change = change,
    .remove = remove_object,
    .duplicate = duplicate,
    .restack = restack,
    .set_data = set_data,
    .get = get,
    .points = points_of,
    .outline = outline_of,
    .data = data_of,
    .find = find,
    .sweep = sweep,
    .is_held = is_held,
    .begin_unlisted_step = mh_step_begin_unlisted,
    .join_step = mh_step_join,
    .covers = covers_of,
    .with_attached = with_attached,
};
