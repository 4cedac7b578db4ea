#include "board/pose.h"

#include "board/binding.h"
#include "board/outline.h"

/* A node and its parents, from the inside out. */
typedef struct ancestry {
    const mh_node *nodes[MH_MAX_NESTING + 1];
    size_t count;
} ancestry;

mh_link_state *mh_node_link_state_of(mh_node *node) {
    mh_node_extra *extra = mh_node_extra_of(node);
    extra->link_state = extra->link_state ? extra->link_state : MH_NEW(mh_link_state);
    return extra->link_state;
}

void mh_node_free_extra(mh_node *node) {
    mh_link_state *state = mh_node_link_state(node);
    if (state) {
        MH_RELEASE(&state->order);
        MH_RELEASE(&state->followers);
    }
    free(state);
    free(node->extra);
}

static mh_pose pose_of(const mh_object *object, mh_span order) {
    return (mh_pose){object->page, object->transform, object->extent, object->width, order};
}

static void lay_over(mh_object *object, mh_pose pose, uint32_t fields) {
    object->page = fields & MH_FIELD_PAGE ? pose.page : object->page;
    object->transform = fields & MH_FIELD_TRANSFORM ? pose.transform : object->transform;
    object->extent = fields & MH_FIELD_EXTENT ? pose.extent : object->extent;
    object->width = fields & MH_FIELD_WIDTH ? pose.width : object->width;
}

mh_pose mh_pose_shown(const mh_node *node) {
    return pose_of(&node->object, node->order);
}

mh_pose mh_pose_own(const mh_node *node) {
    return mh_node_has_links(node) ? node->extra->link_state->own : mh_pose_shown(node);
}

mh_pose mh_pose_in_patch(const mh_patch *patch) {
    return pose_of(&patch->object, patch->order);
}

void mh_pose_to_patch(mh_pose pose, uint32_t fields, mh_patch *patch) {
    lay_over(&patch->object, pose, fields);
    patch->order = fields & MH_FIELD_ORDER ? pose.order : patch->order;
}

static bool is_same_vector(mh_vec2 a, mh_vec2 b) {
    return a.x == b.x && a.y == b.y;
}

static bool is_same_transform(mh_transform a, mh_transform b) {
    return is_same_vector(a.x_axis, b.x_axis) && is_same_vector(a.y_axis, b.y_axis) &&
           is_same_vector(a.origin, b.origin);
}

uint32_t mh_pose_difference(mh_pose a, mh_pose b) {
    return (a.page != b.page ? MH_FIELD_PAGE : 0U) |
           (is_same_transform(a.transform, b.transform) ? 0U : MH_FIELD_TRANSFORM) |
           (is_same_vector(a.extent, b.extent) ? 0U : MH_FIELD_EXTENT) |
           (a.width != b.width ? MH_FIELD_WIDTH : 0U) |
           (mh_span_compare(a.order, b.order) ? MH_FIELD_ORDER : 0U);
}

bool mh_change_detaches(const mh_node *node, uint32_t fields) {
    const mh_object *object = &node->object;
    return fields & (MH_FIELD_PAGE | MH_FIELD_TRANSFORM) ||
           (mh_object_is_arrow(object) && fields & (MH_FIELD_EXTENT | MH_FIELD_WIDTH));
}

/* One that was removed still counts, so that nothing jumps when it goes. */
static const mh_node *linked(const mh_node *node, size_t link) {
    const mh_node *to = mh_node_has_links(node) ? node->extra->link_state->to[link] : NULL;
    return to && to->exists && mh_node_is_content(to) ? to : NULL;
}

/* It ends at the first that is in a ring. */
static ancestry ancestry_of(const mh_node *node) {
    ancestry line = {{node}, 1};
    while ((node = linked(node, MH_LINK_PARENT))) {
        for (size_t i = 0; i < line.count; i++) {
            if (line.nodes[i] == node) {
                line.count = i + 1;
                return line;
            }
        }
        if (line.count == MH_COUNT(line.nodes)) {
            line.count = 1;
            return line;
        }
        line.nodes[line.count++] = node;
    }
    return line;
}

static mh_object own_object(const mh_node *node) {
    mh_object object = node->object;
    lay_over(&object, mh_pose_own(node), MH_POSE_FIELDS);
    return object;
}

static mh_object carried_by(const mh_object *parent, const mh_node *child) {
    mh_object object = own_object(child);
    mh_transform base = child->extra->link_state->links.base;
    object.page = parent->page;
    if (is_same_transform(base, parent->transform)) {
        return object;
    }
    mh_transform motion = mh_then(mh_inverse(base), parent->transform);
    if (mh_object_is_arrow(parent)) { /* whose label stays upright, and keeps its size */
        mh_vec2 middle = mh_apply(object.transform, mh_scale(object.extent, 0.5));
        motion = mh_translation(mh_sub(mh_apply(motion, middle), middle));
    }
    object.transform = mh_then(object.transform, motion);
    return object;
}

/* The one at `index`, as its parents alone would have it. */
static mh_object carried(const ancestry *line, size_t index) {
    mh_object object = own_object(line->nodes[line->count - 1]);
    for (size_t i = line->count - 1; i-- > index;) {
        object = carried_by(&object, line->nodes[i]);
    }
    return object;
}

static bool is_sound(const mh_object *object) {
    return mh_transform_is_valid(object->transform) && mh_position_is_valid(object->extent) &&
           object->width <= MH_MAX_WIDTH;
}

/* The same, and with its ends at their targets, whose ids it leaves in `bound`. */
static mh_object carried_and_bound(const ancestry *line, size_t index, mh_id bound[2]) {
    const mh_node *node = line->nodes[index];
    mh_object object = carried(line, index);
    mh_object places[2];
    const mh_object *targets[2] = {NULL, NULL};
    for (size_t end = 0; end < 2 && mh_object_is_arrow(&object); end++) {
        const mh_node *target = linked(node, MH_LINK_START + end);
        if (target) {
            ancestry its_line = ancestry_of(target);
            places[end] = carried(&its_line, 0);
            bool suits = places[end].page == object.page && is_sound(&places[end]) &&
                         mh_binding_is_possible(&places[end]);
            targets[end] = suits ? &places[end] : NULL;
            bound[end] = suits && !target->removed ? target->object.id : 0;
        }
    }
    mh_object arrow = object;
    if (targets[0] || targets[1]) {
        mh_binding_follow(&arrow, node->ink.count > 0, targets,
                          node->extra->link_state->links.ends);
    }
    return is_sound(&arrow) ? arrow : object;
}

/* What is attached lies in front of its parent, also if that was raised by someone who had not seen
 * it. Its key then continues the parent's. A frame hides nothing. */
static mh_span order_of(const ancestry *line, mh_bytes *key) {
    mh_span own = mh_pose_own(line->nodes[0]).order;
    for (size_t i = line->count; line->count > 1 && i-- > 0;) {
        mh_span next = mh_pose_own(line->nodes[i]).order;
        if (i > 0 && mh_object_is_frame(&line->nodes[i]->object)) {
            continue;
        }
        if (mh_span_compare(next, mh_bytes_span(key)) > 0) {
            key->count = 0;
        }
        if (i == 0 && (!key->count || key->count + own.size > MH_MAX_ORDER_BYTES)) {
            break;
        }
        mh_bytes_append(key, next.data, next.size);
        own = i == 0 ? mh_bytes_span(key) : own;
    }
    return own;
}

mh_placing mh_placing_of(const mh_node *node) {
    mh_placing placing = {0};
    ancestry line = ancestry_of(node);
    const mh_node *parent = line.count > 1 ? line.nodes[1] : NULL;
    mh_object object = carried_and_bound(&line, 0, &placing.to[MH_LINK_START]);
    if (parent && mh_object_is_arrow(&parent->object) && !mh_object_is_arrow(&object)) {
        mh_id unused[2];
        mh_object arrow = carried_and_bound(&line, 1, unused);
        object = carried_by(&arrow, node);
    }
    object = is_sound(&object) ? object : own_object(node);
    placing.to[MH_LINK_PARENT] = parent && !parent->removed ? parent->object.id : 0;
    placing.pose = pose_of(&object, order_of(&line, &placing.order));
    return placing;
}

bool mh_placing_is_shown(const mh_placing *placing, const mh_node *node) {
    return !mh_pose_difference(placing->pose, mh_pose_shown(node)) &&
           node->object.parent == placing->to[MH_LINK_PARENT] &&
           node->object.ends[0] == placing->to[MH_LINK_START] &&
           node->object.ends[1] == placing->to[MH_LINK_END];
}

void mh_node_place(mh_node *node, mh_placing placing) {
    mh_link_state *state = node->extra->link_state;
    MH_RELEASE(&state->order);
    state->order = placing.order;
    node->order = placing.pose.order;
    lay_over(&node->object, placing.pose, MH_POSE_FIELDS);
    node->object.parent = placing.to[MH_LINK_PARENT];
    node->object.ends[0] = placing.to[MH_LINK_START];
    node->object.ends[1] = placing.to[MH_LINK_END];
    node->object.bounds = mh_outline_bounds(&node->object, &node->extra->ink);
}
