#include "platform/system.h"
#include "sync/object_state.h"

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

struct mh_view_publisher {
    mh_board *board;
    mh_message_sink sink;
    mh_asset_transfer *transfer;
    mh_map shown; /* by id */
    mh_id_set outdated, pictures;
    bool has_shown_all;
    mh_time next_round;
    mh_bytes payload, properties, run;
    mh_points points;
};

static const mh_node *present_node(const mh_view_publisher *publisher, mh_id id) {
    const mh_node *node = mh_board_node(publisher->board, id);
    if (node && mh_node_is_content(node)) {
        return mh_board_node(publisher->board, node->object.page) ? node : NULL;
    }
    return node && (node->object.kind == MH_KIND_PAGE || node->object.kind == MH_KIND_AUTHOR)
               ? node
               : NULL;
}

static void on_change(void *context, const mh_change *change) {
    mh_view_publisher *publisher = context;
    mh_id id = change->node->object.id;
    if (change->node->object.kind != MH_KIND_AUTHOR || mh_map_get(&publisher->shown, id)) {
        mh_id_set_add(&publisher->outdated, id);
    }
}

static bool is_on_a_page(void *context, mh_span hash) {
    const mh_view_publisher *publisher = context;
    for (mh_id id = 0; (id = mh_id_set_first(&publisher->pictures, id + 1));) {
        const mh_node *node = present_node(publisher, id);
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

static void put(mh_view_publisher *publisher, const mh_object_state *state) {
    mh_put_object_state(&publisher->payload, state);
    if (publisher->payload.count >= MH_WALL_BATCH_SIZE) {
        mh_message_sink_flush(&publisher->sink, MH_WALL_OBJECT_STATES, &publisher->payload);
    }
}

static void describe(mh_view_publisher *publisher, const mh_node *node) {
    mh_id id = node->object.id;
    shown *told = mh_map_get(&publisher->shown, id);
    if (!told) {
        told = MH_NEW(shown);
        mh_map_put(&publisher->shown, id, told);
    }
    mh_points *points = &publisher->points;
    mh_node_points(node, points);
    bool only_grew = told->point_count <= points->count &&
                     digest_of(points->items, told->point_count) == told->points_digest;
    size_t kept = only_grew ? told->point_count : 0;
    *told = (shown){points->count, digest_of(points->items, points->count)};
    mh_object_state_encode_points(kept ? points->items + kept : points->items, points->count - kept,
                                  &publisher->run);
    mh_object_state_describe(node, MH_FIELD_KIND | MH_FIELD_POINTER, &publisher->properties);
    put(publisher,
        &(mh_object_state){id, node->object.author, mh_bytes_span(&publisher->properties), kept,
                           mh_bytes_span(&publisher->run)});
    if (node->asset.size) {
        mh_id_set_add(&publisher->pictures, id);
        mh_asset_transfer_reconsider(publisher->transfer);
    }
}

/* What lies on a page comes and goes with it. */
static void outdate_content(mh_view_publisher *publisher, mh_id page) {
    mh_nodes content = {0};
    mh_board_gather(publisher->board, page, mh_rect_around(mh_vec(0, 0), HUGE_VAL), &content);
    MH_EACH (const mh_node *, node, &content) {
        mh_id_set_add(&publisher->outdated, (*node)->object.id);
    }
    MH_RELEASE(&content);
}

static void update(mh_view_publisher *publisher, mh_id id) {
    mh_id_set_remove(&publisher->outdated, (mh_id_run){id, id});
    const mh_node *node = present_node(publisher, id);
    bool was_shown = mh_map_get(&publisher->shown, id);
    if (was_shown != (node != NULL)) {
        outdate_content(publisher, id);
    }
    if (node) {
        const mh_node *author = present_node(publisher, node->object.author);
        if (author && author->object.kind == MH_KIND_AUTHOR &&
            !mh_map_get(&publisher->shown, author->object.id)) {
            describe(publisher, author);
        }
        describe(publisher, node);
    } else if (was_shown) {
        free(mh_map_remove(&publisher->shown, id));
        put(publisher, &(mh_object_state){.id = id});
    }
}

/* Pages go first, so that the watcher is never left without one. */
static void update_pages(mh_view_publisher *publisher, bool all) {
    MH_EACH (const mh_node *const, page, mh_board_pages(publisher->board)) {
        if (all || mh_id_set_has(&publisher->outdated, (*page)->object.id)) {
            update(publisher, (*page)->object.id);
        }
    }
}

static void announce(mh_view_publisher *publisher, mh_milestone milestone) {
    mh_message_sink_flush(&publisher->sink, MH_WALL_OBJECT_STATES, &publisher->payload);
    mh_message_sink_send(&publisher->sink,
                         (mh_wall_message){.kind = MH_WALL_MILESTONE, .number = milestone});
}

mh_view_publisher *mh_view_publisher_create(mh_ledger *ledger, mh_message_sink sink) {
    mh_view_publisher *publisher = MH_NEW(mh_view_publisher);
    publisher->board = mh_editor_board(mh_session_editor(ledger->session));
    publisher->sink = sink;
    publisher->transfer = mh_asset_transfer_create(
        ledger, sink, (mh_asset_transfer_terms){.may_have = is_on_a_page, .context = publisher});
    mh_board_observe(publisher->board, on_change, publisher);
    update_pages(publisher, true);
    announce(publisher, MH_MILESTONE_PAGES);
    return publisher;
}

void mh_view_publisher_destroy(mh_view_publisher *publisher) {
    if (!publisher) {
        return;
    }
    mh_board_stop_observing(publisher->board, publisher);
    mh_asset_transfer_destroy(publisher->transfer);
    mh_map_release(&publisher->shown, free);
    mh_id_set_release(&publisher->outdated);
    mh_id_set_release(&publisher->pictures);
    MH_RELEASE(&publisher->payload);
    MH_RELEASE(&publisher->properties);
    MH_RELEASE(&publisher->run);
    MH_RELEASE(&publisher->points);
    free(publisher);
}

void mh_view_publisher_order(mh_view_publisher *publisher, const mh_tag *hash) {
    mh_asset_transfer_order(publisher->transfer, hash);
}

static void send_round(mh_view_publisher *publisher) {
    update_pages(publisher, false);
    for (int i = 0; i < OBJECTS_AT_ONCE && publisher->outdated.count &&
                    publisher->sink.has_room(&publisher->sink);
         i++) {
        update(publisher, mh_id_set_first(&publisher->outdated, 0));
    }
    mh_message_sink_flush(&publisher->sink, MH_WALL_OBJECT_STATES, &publisher->payload);
    publisher->next_round = publisher->outdated.count ? 0 : mh_clock_now() + INTERVAL_MS;
}

mh_time mh_view_publisher_pump(mh_view_publisher *publisher) {
    if (publisher->outdated.count && mh_clock_now() >= publisher->next_round) {
        if (!publisher->sink.has_room(&publisher->sink)) {
            return HUGE_VAL;
        }
        send_round(publisher);
    }
    if (!publisher->outdated.count && !publisher->has_shown_all) {
        publisher->has_shown_all = true;
        announce(publisher, MH_MILESTONE_HISTORY);
    }
    mh_time due = publisher->outdated.count ? publisher->next_round : HUGE_VAL;
    return due > 0 ? mh_min(due, mh_asset_transfer_pump(publisher->transfer)) : 0;
}
