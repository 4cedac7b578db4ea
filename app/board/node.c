#include "board/node.h"

#include "board/outline.h"
#include "board/pose.h"

#include <string.h>

static void summarise(mh_ink_summary *ink, const mh_point *points, size_t count) {
    if (!count) {
        return;
    }
    double longest_squared = ink->longest_gap * ink->longest_gap;
    mh_vec2 last = ink->count ? ink->last : points[0].position;
    mh_rect box = ink->box;
    for (size_t i = 0; i < count; i++) {
        mh_vec2 gap = mh_sub(points[i].position, last);
        longest_squared = mh_max(longest_squared, mh_dot(gap, gap));
        last = points[i].position;
        box = mh_rect_include(box, last);
    }
    *ink = (mh_ink_summary){ink->count + count, box, last, sqrt(longest_squared)};
}

static void adopt(mh_node *node, const mh_patch *patch, const mh_ink_summary *ink) {
    if (patch->links.size || mh_node_has_links(node)) {
        mh_link_state *state = mh_node_link_state_of(node);
        state->encoded = mh_kind_is_content(patch->object.kind) ? patch->links : (mh_span){0};
        state->links = mh_links_decode(state->encoded);
        state->own = mh_pose_in_patch(patch);
    }
    node->object = patch->object;
    node->object.parent = node->object.ends[0] = node->object.ends[1] = 0;
    node->order = patch->order;
    node->asset = patch->asset;
    node->removed = patch->removed != 0;
    node->ink.count = (uint32_t)ink->count;
    node->object.bounds = node->exists ? mh_outline_bounds(&node->object, ink) : mh_rect_empty();
    if (node->extra) {
        node->extra->ink = *ink;
    }
}

mh_node_extra *mh_node_extra_of(mh_node *node) {
    if (!node->extra) {
        node->extra = MH_NEW(mh_node_extra);
        node->extra->ink.box = mh_rect_empty();
    }
    return node->extra;
}

void mh_node_advance(mh_node *node, mh_span body, const mh_point *points, size_t count,
                     mh_points *scratch) {
    mh_ink_summary ink = mh_node_extra_of(node)->ink;
    if (ink.count != node->ink.count) {
        mh_node_resolve(node, scratch);
        return;
    }
    mh_patch patch = {.object = node->object,
                      .order = node->order,
                      .asset = node->asset,
                      .removed = node->removed};
    if (mh_node_has_links(node)) {
        mh_pose_to_patch(mh_pose_own(node), MH_POSE_FIELDS, &patch);
        patch.links = node->extra->link_state->encoded;
    }
    mh_patch_decode(body, &patch);
    summarise(&ink, points, count);
    adopt(node, &patch, &ink);
}

static bool counts(const mh_node *node, const mh_entry *entry) {
    return entry && entry->operation.time <= node->horizon->time && mh_entry_is_in_force(entry);
}

/* The node's creation (0) or one of its changes; NULL if that is not in force. */
static const mh_operation *operation_at(const mh_node *node, size_t index) {
    const mh_entry *entry = index ? node->changes.items[index - 1] : node->creation;
    return counts(node, entry) ? &entry->operation : NULL;
}

static void add_run(const mh_node *node, mh_span run, int64_t time, mh_points *points) {
    size_t first = points->count;
    if (run.size) {
        mh_points_decode(run, time, points);
        mh_points_cut_off(points, first, node->horizon->time);
    }
}

/* Lays all its operations in force over `patch`, and gathers their points. */
static void replay(const mh_node *node, mh_patch *patch, mh_points *points) {
    for (size_t i = 0; i <= node->changes.count; i++) {
        const mh_operation *operation = operation_at(node, i);
        patch->points = (mh_span){0};
        if (operation && mh_patch_decode(operation->body, patch) &&
            mh_kind_takes_points(patch->object.kind)) {
            add_run(node, patch->points, operation->time, points);
        }
    }
}

static void cut_to_revealed(mh_reveal reveal, mh_points *points) {
    if (reveal.revealed > MH_REVEALED_NONE && reveal.revealed - MH_REVEALED_NONE < points->count) {
        points->count = reveal.revealed - MH_REVEALED_NONE;
    }
}

/* A stroke that shows in part is locked, since an eraser would cut off the rest for good. */
static void hide_unrevealed(mh_node *node, mh_patch *patch, mh_points *points) {
    bool is_presented = node->horizon->hides_unrevealed && patch->reveal.step &&
                        mh_kind_is_content(patch->object.kind);
    if (!is_presented && !node->extra) {
        return;
    }
    mh_node_extra *extra = mh_node_extra_of(node);
    extra->reveal = is_presented ? patch->reveal : (mh_reveal){0};
    extra->is_unrevealed = extra->reveal.revealed == MH_REVEALED_NONE && !patch->removed;
    patch->removed |= extra->is_unrevealed;
    patch->object.locked |= extra->reveal.revealed > MH_REVEALED_NONE;
    cut_to_revealed(extra->reveal, points);
}

void mh_node_resolve(mh_node *node, mh_points *scratch) {
    mh_patch patch = {.object = {.size = sizeof(mh_object),
                                 .id = node->object.id,
                                 .transform = mh_identity(),
                                 .text = ""},
                      .order = node->order};
    mh_ink_summary ink = {.box = mh_rect_empty()};
    scratch->count = 0;
    node->exists = counts(node, node->creation) && (!node->source || node->source->exists);
    if (node->exists) {
        const mh_operation *creation = &node->creation->operation;
        patch.object.author = node->source ? node->source->object.author : creation->author;
        mh_order_of_clock(creation->clock, node->clock_key);
        patch.order = (mh_span){node->clock_key, sizeof node->clock_key};
        replay(node, &patch, scratch);
    }
    hide_unrevealed(node, &patch, scratch);
    summarise(&ink, scratch->items, scratch->count);
    adopt(node, &patch, &ink);
    if (node->horizon->author && mh_node_is_content(node)) {
        node->removed |= node->object.author != node->horizon->author;
    }
}

mh_kind mh_node_kind_made(const mh_node *node) {
    mh_patch patch = {0};
    mh_patch_decode(node->creation->operation.body, &patch);
    return patch.object.kind;
}

void mh_node_points(const mh_node *node, mh_points *points) {
    mh_node_all_points(node, points);
    cut_to_revealed(mh_node_reveal(node), points);
}

void mh_node_all_points(const mh_node *node, mh_points *points) {
    points->count = 0;
    for (size_t i = 0; mh_kind_takes_points(node->object.kind) && i <= node->changes.count; i++) {
        const mh_operation *operation = operation_at(node, i);
        if (operation) {
            add_run(node, mh_patch_points(operation->body), operation->time, points);
        }
    }
}

void mh_node_each_data(const mh_node *node, void (*visit)(void *context, mh_span data),
                       void *context) {
    MH_ARRAY(const char *) seen = {0};
    for (size_t i = node->changes.count + 1; i-- > 0;) {
        const mh_operation *operation = operation_at(node, i);
        mh_patch patch = {0};
        mh_patch_decode(operation ? operation->body : (mh_span){0}, &patch);
        const char *plugin = (const char *)patch.data.data;
        for (size_t k = 0; plugin && k < seen.count; k++) {
            plugin = strcmp(plugin, seen.items[k]) == 0 ? NULL : plugin;
        }
        if (plugin) {
            MH_PUSH(&seen, plugin);
            visit(context, patch.data);
        }
    }
    MH_RELEASE(&seen);
}
