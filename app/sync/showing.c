#include "platform/system.h"
#include "sync/sight.h"

#include <sodium.h>

enum {
    INTERVAL_MS = 50,
    OBJECTS_AT_ONCE = 500,
};

/* What the watcher has been told of an object. */
typedef struct shown {
    size_t point_count;
    uint64_t points_digest;
} shown;

struct mh_showing {
    mh_board *board;
    mh_outlet outlet;
    mh_courier *courier;
    mh_map shown; /* by id */
    mh_id_set outdated, pictures;
    bool has_shown_all;
    mh_time next_round;
    mh_bytes payload, properties, run;
    mh_points points;
};

static const mh_node *present_node(const mh_showing *showing, mh_id id) {
    const mh_node *node = mh_board_node(showing->board, id);
    if (node && mh_node_is_content(node)) {
        return mh_board_node(showing->board, node->object.page) ? node : NULL;
    }
    return node && (node->object.kind == MH_KIND_PAGE || node->object.kind == MH_KIND_AUTHOR)
               ? node
               : NULL;
}

static void on_change(void *context, const mh_change *change) {
    mh_showing *showing = context;
    mh_id id = change->node->object.id;
    if (change->node->object.kind != MH_KIND_AUTHOR || mh_map_get(&showing->shown, id)) {
        mh_id_set_add(&showing->outdated, id);
    }
}

static bool is_on_a_page(void *context, mh_span hash) {
    const mh_showing *showing = context;
    for (mh_id id = 0; (id = mh_id_set_first(&showing->pictures, id + 1));) {
        const mh_node *node = present_node(showing, id);
        if (node && mh_span_compare(node->asset, hash) == 0) {
            return true;
        }
    }
    return false;
}

static uint64_t digest_of(const mh_point *points, size_t count) {
    static const uint8_t key[crypto_shorthash_KEYBYTES];
    uint64_t digest = 0;
    if (count) {
        crypto_shorthash((uint8_t *)&digest, (const uint8_t *)points, count * sizeof *points, key);
    }
    return digest;
}

static void put(mh_showing *showing, const mh_sight *sight) {
    mh_put_sight(&showing->payload, sight);
    if (showing->payload.count >= MH_WALL_BATCH_SIZE) {
        mh_outlet_flush(&showing->outlet, MH_WALL_SIGHTS, &showing->payload);
    }
}

static void describe(mh_showing *showing, const mh_node *node) {
    mh_id id = node->object.id;
    shown *told = mh_map_get(&showing->shown, id);
    if (!told) {
        told = MH_NEW(shown);
        mh_map_put(&showing->shown, id, told);
    }
    mh_points *points = &showing->points;
    mh_node_points(node, points);
    bool only_grew = told->point_count <= points->count &&
                     digest_of(points->items, told->point_count) == told->points_digest;
    size_t kept = only_grew ? told->point_count : 0;
    *told = (shown){points->count, digest_of(points->items, points->count)};
    mh_sight_encode_points(kept ? points->items + kept : points->items, points->count - kept,
                           &showing->run);
    mh_sight_describe(node, MH_FIELD_KIND | MH_FIELD_POINTER, &showing->properties);
    put(showing, &(mh_sight){id, node->object.author, mh_bytes_span(&showing->properties), kept,
                             mh_bytes_span(&showing->run)});
    if (node->asset.size) {
        mh_id_set_add(&showing->pictures, id);
        mh_courier_reconsider(showing->courier);
    }
}

/* What lies on a page comes and goes with it. */
static void outdate_content(mh_showing *showing, mh_id page) {
    mh_nodes content = {0};
    mh_board_gather(showing->board, page, mh_rect_around(mh_vec(0, 0), HUGE_VAL), &content);
    MH_EACH (const mh_node *, node, &content) {
        mh_id_set_add(&showing->outdated, (*node)->object.id);
    }
    MH_RELEASE(&content);
}

static void update(mh_showing *showing, mh_id id) {
    mh_id_set_remove(&showing->outdated, (mh_id_run){id, id});
    const mh_node *node = present_node(showing, id);
    bool was_shown = mh_map_get(&showing->shown, id);
    if (was_shown != (node != NULL)) {
        outdate_content(showing, id);
    }
    if (node) {
        const mh_node *author = present_node(showing, node->object.author);
        if (author && author->object.kind == MH_KIND_AUTHOR &&
            !mh_map_get(&showing->shown, author->object.id)) {
            describe(showing, author);
        }
        describe(showing, node);
    } else if (was_shown) {
        free(mh_map_remove(&showing->shown, id));
        put(showing, &(mh_sight){.id = id});
    }
}

/* Pages go first, so that the watcher is never left without one. */
static void update_pages(mh_showing *showing, bool all) {
    MH_EACH (const mh_node *const, page, mh_board_pages(showing->board)) {
        if (all || mh_id_set_has(&showing->outdated, (*page)->object.id)) {
            update(showing, (*page)->object.id);
        }
    }
}

static void announce(mh_showing *showing, mh_milestone milestone) {
    mh_outlet_flush(&showing->outlet, MH_WALL_SIGHTS, &showing->payload);
    mh_outlet_send(&showing->outlet,
                   (mh_wall_message){.kind = MH_WALL_MILESTONE, .number = milestone});
}

mh_showing *mh_showing_create(mh_ledger *ledger, mh_outlet outlet) {
    mh_showing *showing = MH_NEW(mh_showing);
    showing->board = mh_editor_board(mh_session_editor(ledger->session));
    showing->outlet = outlet;
    showing->courier = mh_courier_create(
        ledger, outlet, (mh_courier_terms){.may_have = is_on_a_page, .context = showing});
    mh_board_observe(showing->board, on_change, showing);
    update_pages(showing, true);
    announce(showing, MH_MILESTONE_PAGES);
    return showing;
}

void mh_showing_destroy(mh_showing *showing) {
    if (!showing) {
        return;
    }
    mh_board_stop_observing(showing->board, showing);
    mh_courier_destroy(showing->courier);
    mh_map_release(&showing->shown, free);
    mh_id_set_release(&showing->outdated);
    mh_id_set_release(&showing->pictures);
    MH_RELEASE(&showing->payload);
    MH_RELEASE(&showing->properties);
    MH_RELEASE(&showing->run);
    MH_RELEASE(&showing->points);
    free(showing);
}

void mh_showing_order(mh_showing *showing, const mh_tag *hash) {
    mh_courier_order(showing->courier, hash);
}

static void send_round(mh_showing *showing) {
    update_pages(showing, false);
    for (int i = 0; i < OBJECTS_AT_ONCE && showing->outdated.count &&
                    showing->outlet.has_room(&showing->outlet);
         i++) {
        update(showing, mh_id_set_first(&showing->outdated, 0));
    }
    mh_outlet_flush(&showing->outlet, MH_WALL_SIGHTS, &showing->payload);
    showing->next_round = showing->outdated.count ? 0 : mh_clock_now() + INTERVAL_MS;
}

mh_time mh_showing_pump(mh_showing *showing) {
    if (showing->outdated.count && mh_clock_now() >= showing->next_round) {
        if (!showing->outlet.has_room(&showing->outlet)) {
            return HUGE_VAL;
        }
        send_round(showing);
    }
    if (!showing->outdated.count && !showing->has_shown_all) {
        showing->has_shown_all = true;
        announce(showing, MH_MILESTONE_HISTORY);
    }
    mh_time due = showing->outdated.count ? showing->next_round : HUGE_VAL;
    return due > 0 ? mh_min(due, mh_courier_pump(showing->courier)) : 0;
}
