#include "board/attaching.h"

#include "board/binding.h"
#include "board/holders.h"
#include "board/pose.h"

/* A share of an object's size, within which it counts as moved together with its parent. */
#define TOGETHER 1e-6

typedef struct mh_placed {
    const mh_node *node;
    bool has_moved;
    bool is_deferred; /* its parent or target has moved, and it has not */
    /* From before it moved. */
    mh_id to[MH_LINK_COUNT];
    mh_transform on_parent;
    mh_transform transform;
    mh_vec2 extent;
    double width;
    mh_bytes links;
} placed;

static void write_links(mh_editor *editor, mh_handle step, const mh_node *node, mh_patch patch,
                        mh_span links) {
    patch.fields |= MH_FIELD_TRANSFORM | (links.size ? MH_FIELD_LINKS : 0U);
    patch.links = links;
    mh_editor_change(editor, step, node->object.id, &patch);
}

static void link_where_it_lies(mh_editor *editor, mh_handle step, const mh_node *node,
                               const mh_node *const to[MH_LINK_COUNT]) {
    const mh_object *object = &node->object;
    const mh_vec2 tips[] = {object->transform.origin, mh_apply(object->transform, object->extent)};
    mh_links links = {0};
    for (size_t i = 0; i < MH_LINK_COUNT; i++) {
        if (!to[i] || to[i] == node || to[i]->object.page != object->page) {
            continue;
        }
        size_t end = i == MH_LINK_END;
        if (i == MH_LINK_PARENT) {
            links.to[i] = to[i]->object.id;
            links.base = to[i]->object.transform;
        } else if (mh_object_is_arrow(object) && mh_binding_is_possible(&to[i]->object)) {
            links.to[i] = to[i]->object.id;
            links.ends[end] = mh_binding_of(&to[i]->object, tips[end], tips[!end]);
        }
    }
    mh_bytes encoded = {0};
    mh_links_encode(&links, &encoded);
    if (encoded.count || mh_node_has_links(node)) {
        write_links(editor, step, node, (mh_patch){.object.transform = object->transform},
                    mh_bytes_span(&encoded));
    }
    MH_RELEASE(&encoded);
}

void mh_attach(mh_editor *editor, mh_handle step, const mh_node *node,
               const mh_id to[MH_LINK_COUNT]) {
    const mh_node *nodes[MH_LINK_COUNT];
    for (size_t i = 0; i < MH_LINK_COUNT; i++) {
        nodes[i] = mh_board_node(mh_editor_board(editor), to[i]);
        nodes[i] = nodes[i] && mh_node_is_content(nodes[i]) ? nodes[i] : NULL;
    }
    link_where_it_lies(editor, step, node, nodes);
}

static void attach_to(mh_editor *editor, mh_handle step, const mh_node *node, mh_id parent) {
    mh_attach(editor, step, node, (mh_id[MH_LINK_COUNT]){parent});
}

static placed *note(mh_editor *editor, mh_handle step, const mh_node *node) {
    mh_attaching *all = mh_editor_attaching(editor, step);
    placed *it = mh_map_get(&all->by_id, node->object.id);
    if (!it) {
        it = MH_NEW(placed);
        it->node = node;
        MH_PUSH(&all->placed, it);
        mh_map_put(&all->by_id, node->object.id, it);
    }
    return it;
}

/* Before it first comes off. */
static void remember_links(placed *it) {
    const mh_object *object = &it->node->object;
    if (it->has_moved || it->is_deferred || !mh_node_has_links(it->node)) {
        return;
    }
    const mh_link_state *state = it->node->extra->link_state;
    it->to[MH_LINK_PARENT] = object->parent;
    it->to[MH_LINK_START] = object->ends[0];
    it->to[MH_LINK_END] = object->ends[1];
    if (object->parent) {
        it->on_parent =
            mh_then(object->transform, mh_inverse(state->to[MH_LINK_PARENT]->object.transform));
    }
    it->transform = state->own.transform;
    it->extent = state->own.extent;
    it->width = state->own.width;
    mh_bytes_append(&it->links, state->encoded.data, state->encoded.size);
}

static mh_vec2 start_of(const mh_node *node) {
    const mh_object *object = &node->object;
    double half_line = object->text_size / 2;
    return object->kind == MH_KIND_TEXT ? mh_apply(object->transform, mh_vec(0, half_line))
                                        : mh_rect_center(object->bounds);
}

void mh_attaching_note_made(mh_editor *editor, mh_handle step, const mh_node *node, mh_id parent) {
    const mh_object *object = &node->object;
    if (object->locked) {
        return;
    }
    if (node->source || (parent && object->style & MH_STYLE_LABEL)) {
        attach_to(editor, step, node, node->source ? node->source->object.parent : parent);
        return;
    }
    note(editor, step, node);
    if (object->kind == MH_KIND_STROKE || object->kind == MH_KIND_TEXT) {
        mh_holders holders = {0};
        mh_vec2 start = start_of(node);
        mh_holders_gather(&holders, mh_editor_board(editor), object->page,
                          mh_rect_around(start, 0));
        const mh_node *holder = mh_holder_at(&holders, node, start);
        attach_to(editor, step, node, holder ? holder->object.id : 0);
        mh_holders_release(&holders);
    }
}

static void take_along_loose(mh_editor *editor, mh_handle step, const mh_node *holder,
                             mh_move_rules rules) {
    mh_nodes found = {0};
    MH_PUSH(&found, holder);
    mh_nodes_add_attached(mh_editor_board(editor), &found);
    mh_nodes loose = {0};
    MH_EACH (const mh_node *, each, &found) {
        loose.count = 0;
        mh_holder_list_loose(mh_editor_board(editor), *each, &loose);
        MH_EACH (const mh_node *, node, &loose) {
            if (rules.may_take(rules.context, *node)) {
                const mh_id *ends = (*node)->object.ends;
                mh_attach(editor, step, *node, (mh_id[]){(*each)->object.id, ends[0], ends[1]});
            }
        }
    }
    MH_RELEASE(&loose);
    MH_RELEASE(&found);
}

static void leave_followers(mh_editor *editor, mh_handle step, const mh_node *leader) {
    mh_nodes followers = {0};
    mh_board_list_followers(mh_editor_board(editor), leader, &followers);
    MH_EACH (const mh_node *, each, &followers) {
        const mh_object *object = &(*each)->object;
        mh_id id = leader->object.id;
        if (mh_node_is_visible(*each) &&
            (object->parent == id || object->ends[0] == id || object->ends[1] == id)) {
            placed *it = note(editor, step, *each);
            remember_links(it);
            it->is_deferred = !it->has_moved;
            attach_to(editor, step, *each, 0);
        }
    }
    MH_RELEASE(&followers);
}

static void note_children(mh_editor *editor, mh_handle step, const mh_node *frame) {
    mh_nodes followers = {0};
    mh_board_list_followers(mh_editor_board(editor), frame, &followers);
    MH_EACH (const mh_node *, each, &followers) {
        if ((*each)->object.parent == frame->object.id &&
            !((*each)->object.style & MH_STYLE_LABEL)) {
            note(editor, step, *each);
        }
    }
    MH_RELEASE(&followers);
}

void mh_attaching_prepare_change(mh_editor *editor, mh_handle step, const mh_node *node,
                                 uint32_t fields, mh_move_rules rules) {
    const mh_object *object = &node->object;
    bool moves = mh_change_detaches(node, fields);
    bool resizes_frame = fields & MH_FIELD_EXTENT && mh_object_is_frame(object);
    bool may_come_off =
        fields & MH_FIELD_GROUP && object->parent && !(object->style & MH_STYLE_LABEL);
    if (!moves && !resizes_frame && !may_come_off && !(fields & MH_FIELD_LOCKED)) {
        return;
    }
    bool is_first = !mh_map_get(&mh_editor_attaching(editor, step)->by_id, object->id);
    placed *it = note(editor, step, node);
    if (resizes_frame && is_first) {
        note_children(editor, step, node);
    }
    if (!moves) {
        return;
    }
    if (is_first && !rules.defers_followers && mh_object_is_holder(object)) {
        take_along_loose(editor, step, node, rules);
    }
    remember_links(it);
    it->has_moved = true;
    it->is_deferred = false;
    if (rules.defers_followers) {
        leave_followers(editor, step, node);
    }
}

static bool has_moved_with(const placed *it, const mh_node *parent) {
    const mh_object *object = &it->node->object;
    mh_transform expected = mh_then(it->on_parent, parent->object.transform);
    double size = mh_length(mh_rect_size(object->bounds));
    return parent->object.page == object->page &&
           mh_distance(expected.origin, object->transform.origin) <= TOGETHER * size &&
           mh_distance(expected.x_axis, object->transform.x_axis) <=
               TOGETHER * mh_length(expected.x_axis);
}

static const mh_node *choose_parent(mh_holders *holders, const mh_board *board, const placed *it) {
    const mh_object *object = &it->node->object;
    const mh_node *former = mh_board_node(board, it->to[MH_LINK_PARENT]);
    if (former && (object->style & MH_STYLE_LABEL ||
                   (!mh_object_is_holder(&former->object) && has_moved_with(it, former)))) {
        return former;
    }
    const mh_node *present = mh_board_node(board, object->parent);
    const mh_node *holder = mh_holder_of(holders, it->node);
    /* A text that was begun on a note may run on past its edge. */
    bool stays = present && !holder && object->kind == MH_KIND_TEXT &&
                 (!object->group || object->group == present->object.group) &&
                 !mh_object_is_frame(&present->object);
    return stays ? present : holder ? holder : former && has_moved_with(it, former) ? former : NULL;
}

static void settle(mh_editor *editor, mh_handle step, mh_holders *holders, const placed *it) {
    const mh_board *board = mh_editor_board(editor);
    const mh_node *node = it->node;
    const mh_object *object = &node->object;
    const mh_node *to[MH_LINK_COUNT] = {NULL};
    for (size_t end = 0; end < 2 && !object->locked && mh_object_is_arrow(object); end++) {
        mh_id former = object->ends[end] ? object->ends[end] : it->to[MH_LINK_START + end];
        to[MH_LINK_START + end] =
            mh_holders_find_target(holders, node, end, mh_board_node(board, former));
    }
    bool is_label = object->style & MH_STYLE_LABEL && object->parent;
    to[MH_LINK_PARENT] = is_label         ? mh_board_node(board, object->parent)
                         : object->locked ? NULL
                                          : choose_parent(holders, board, it);
    /* An arrow that points at something on a picture lies on that picture; one that points at the
     * picture from outside does not. */
    bool is_on_target = to[MH_LINK_PARENT] && (to[MH_LINK_PARENT] == to[MH_LINK_START]) !=
                                                  (to[MH_LINK_PARENT] == to[MH_LINK_END]);
    if (is_on_target && !(to[MH_LINK_START] && to[MH_LINK_END])) {
        to[MH_LINK_PARENT] = NULL;
    }
    for (size_t i = MH_LINK_START; i < MH_LINK_COUNT; i++) {
        to[i] = to[i] == to[MH_LINK_PARENT] ? NULL : to[i];
    }
    const mh_id now[MH_LINK_COUNT] = {object->parent, object->ends[0], object->ends[1]};
    bool differs = false;
    for (size_t i = 0; i < MH_LINK_COUNT; i++) {
        differs |= now[i] != (to[i] ? to[i]->object.id : 0);
    }
    if (differs) {
        link_where_it_lies(editor, step, node, to);
    }
}

static void catch_up(mh_editor *editor, mh_handle step, const placed *it) {
    mh_patch patch = {
        .fields = mh_object_is_arrow(&it->node->object) ? MH_FIELD_EXTENT | MH_FIELD_WIDTH : 0U,
        .object = {.transform = it->transform, .extent = it->extent, .width = it->width}};
    write_links(editor, step, it->node, patch, mh_bytes_span(&it->links));
}

/* One search serves all that lie on the same page. */
static void gather_for(mh_holders *holders, const mh_board *board, const mh_attaching *all,
                       mh_id page) {
    mh_rect area = mh_rect_empty();
    MH_EACH (placed *const, each, &all->placed) {
        const mh_object *object = &(*each)->node->object;
        if (object->page == page && !mh_rect_is_empty(object->bounds)) {
            double reach = mh_object_is_arrow(object) ? mh_length(mh_rect_size(object->bounds)) : 0;
            area = mh_rect_union(area, mh_rect_grow(object->bounds, reach));
        }
    }
    mh_holders_gather(holders, board, page, area);
}

void mh_attaching_finish(mh_editor *editor, mh_handle step) {
    const mh_attaching *all = mh_editor_attaching(editor, step);
    MH_EACH (placed *const, each, &all->placed) {
        if ((*each)->is_deferred) {
            catch_up(editor, step, *each);
        }
    }
    mh_holders holders = {0};
    mh_id page = 0;
    MH_EACH (placed *const, each, &all->placed) {
        const mh_node *node = (*each)->node;
        if ((*each)->is_deferred || !mh_node_is_visible(node)) {
            continue;
        }
        if (node->object.page != page) {
            page = node->object.page;
            gather_for(&holders, mh_editor_board(editor), all, page);
        }
        settle(editor, step, &holders, *each);
    }
    mh_holders_release(&holders);
}

void mh_attaching_release(mh_attaching *attaching) {
    MH_EACH (placed *, each, &attaching->placed) {
        MH_RELEASE(&(*each)->links);
        free(*each);
    }
    MH_RELEASE(&attaching->placed);
    mh_map_release(&attaching->by_id, NULL);
}
