#include "film/changes.h"

enum {
    REST_FRAMES = 6,
    /* More than this changing at once is a jump, not hands at work. */
    MAX_RECENT = 512
};

typedef struct recent {
    const mh_node *node;
    uint64_t look;
    size_t points;
    int quiet_frames;
    bool is_moving;
} recent;

/* A hash of all but its points. */
static uint64_t look_of(mh_film_changes *changes, const mh_node *node) {
    mh_patch patch = mh_patch_of(&node->object);
    changes->encoded.count = 0;
    mh_patch_encode(&patch, &changes->encoded);
    mh_bytes_put_span(&changes->encoded, node->order);
    return mh_hash_bytes(0, changes->encoded.items, changes->encoded.count);
}

static void damage_node(void *context, const mh_node *node) {
    mh_film_changes *changes = context;
    if (mh_node_is_visible(node)) {
        changes->damage(changes->context, node->object.page, node->object.bounds);
    }
}

/* Returns what was known of it before, which is zero if nothing was. */
static recent note(mh_film_changes *changes, const mh_node *node, uint64_t look) {
    recent *known = mh_map_get(&changes->recent, node->object.id);
    recent before = known ? *known : (recent){0};
    if (!known && changes->recent.count < MAX_RECENT) {
        known = MH_NEW(recent);
        mh_map_put(&changes->recent, node->object.id, known);
    }
    if (known) {
        *known = (recent){.node = node,
                          .look = look,
                          .points = node->ink.count,
                          .is_moving = before.is_moving || (before.node && before.look != look)};
    }
    return before;
}

static void on_change(void *context, const mh_change *change) {
    mh_film_changes *changes = context;
    const mh_node *node = change->node;
    if (node->object.kind == MH_KIND_PAGE) {
        changes->damage(changes->context, node->object.id, mh_rect_around(mh_vec(0, 0), HUGE_VAL));
        return;
    }
    bool was_shown = !mh_rect_is_empty(change->old_bounds);
    if (mh_node_is_visible(node) && mh_node_is_content(node)) {
        uint64_t look = look_of(changes, node);
        recent before = note(changes, node, look);
        if (was_shown && before.node && before.look == look &&
            node->object.kind == MH_KIND_STROKE && node->ink.count >= before.points) {
            changes->damage(changes->context, node->object.page,
                            mh_outline_growth(&changes->outline, node, before.points));
            return;
        }
    }
    if (was_shown) {
        changes->damage(changes->context, change->old_page, change->old_bounds);
    }
    damage_node(changes, node);
}

void mh_film_changes_start(mh_film_changes *changes) {
    mh_board_observe(changes->source->board, on_change, changes);
}

void mh_film_changes_release(mh_film_changes *changes) {
    mh_board_stop_observing(changes->source->board, changes);
    mh_map_release(&changes->recent, free);
    mh_outline_release(&changes->outline);
    MH_RELEASE(&changes->encoded);
}

void mh_film_changes_flush(mh_film_changes *changes) {
    mh_underlays_take_changes(changes->source->underlays, damage_node, changes);
    mh_nodes rested = {0};
    size_t cursor = 0;
    for (recent *each; (each = mh_map_next(&changes->recent, &cursor));) {
        if (++each->quiet_frames > REST_FRAMES) {
            MH_PUSH(&rested, each->node);
        }
    }
    MH_EACH (const mh_node *, node, &rested) {
        if (mh_film_changes_is_moving(changes, (*node)->object.id)) {
            damage_node(changes, *node);
        }
        free(mh_map_remove(&changes->recent, (*node)->object.id));
    }
    MH_RELEASE(&rested);
}

bool mh_film_changes_is_moving(const mh_film_changes *changes, mh_id object) {
    const recent *known = mh_map_get(&changes->recent, object);
    return known && known->is_moving;
}
