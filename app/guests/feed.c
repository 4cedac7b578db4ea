/* Sending changes to all who look at a page. */
#include "board/covers.h"
#include "guests/feed_internal.h"

/* A drawing that has not changed for so long is forgotten. */
#define RECENT_MS 2000.0
enum {
    CHANGE_BYTES = 96 << 10
};

static void free_drawing(void *drawing) {
    if (drawing) {
        MH_RELEASE(&((sent_drawing *)drawing)->bytes);
    }
    free(drawing);
}

static void note_changed(const mh_feed *feed, mh_id page, const mh_node *node) {
    audience *among = mh_map_get(&feed->audiences, page);
    mh_id id = node->object.id;
    /* A newcomer may pass it over while it is away, and would need all of it if it came back. */
    if (among && (!mh_node_is_visible(node) || node->object.page != page)) {
        free_drawing(mh_map_remove(&among->recent, id));
    }
    if (among && !mh_map_get(&among->is_changed, id)) {
        mh_map_put(&among->is_changed, id, among);
        MH_PUSH(&among->changed, id);
    }
}

static void stamp_change(mh_feed *feed, mh_map *stamps, mh_id id) {
    uint64_t clock = mh_board_measure(feed->board).last_clock;
    uint64_t *stamp = mh_map_get(stamps, id);
    if (!stamp) {
        stamp = MH_NEW(uint64_t);
        mh_map_put(stamps, id, stamp);
    }
    *stamp = feed->stamp = clock > feed->stamp ? clock : feed->stamp + 1;
}

static void observe(void *feed, const mh_change *change) {
    const mh_node *node = change->node;
    if (mh_node_is_content(node) || !mh_rect_is_empty(change->old_bounds)) {
        stamp_change(feed, &((mh_feed *)feed)->stamps, node->object.id);
        note_changed(feed, change->old_page, node);
        note_changed(feed, node->object.page, node);
        mh_withholding_note(feed, change);
    }
}

uint64_t mh_feed_stamp_of(const mh_feed *feed, const mh_node *node) {
    const uint64_t *stamp = mh_map_get(&feed->stamps, node->object.id);
    return stamp ? *stamp : mh_node_latest(node)->operation.clock;
}

void mh_feed_note_redrawn(mh_feed *feed, const mh_node *node) {
    stamp_change(feed, &feed->recolorings, node->object.id);
    note_changed(feed, node->object.page, node);
}

static void note_recolored(void *feed, const mh_node *node) {
    mh_feed_note_redrawn(feed, node);
}

bool mh_feed_is_newer(const mh_feed *feed, const mh_node *node, uint64_t stamp) {
    const uint64_t *recolored = mh_map_get(&feed->recolorings, node->object.id);
    return mh_feed_stamp_of(feed, node) > stamp || (recolored && *recolored > stamp);
}

mh_span mh_feed_draw(mh_feed *feed, const mh_node *node) {
    /* Asked for now, its map is there before the first ink on it. */
    if (node->object.kind == MH_KIND_IMAGE && !(node->object.style & MH_STYLE_CLEAR)) {
        mh_lightness_loader_get(feed->lightness, node);
    }
    return mh_drawing_of_node(&feed->encoder, node);
}

mh_feed *mh_feed_create(mh_net *net, mh_board *board, const mh_plugins *plugins, mh_fonts *fonts,
                        mh_layout_cache *layouts, mh_lightness_loader *lightness) {
    mh_feed *feed = MH_NEW(mh_feed);
    *feed = (mh_feed){.net = net,
                      .board = board,
                      .plugins = plugins,
                      .stamp = mh_board_measure(board).last_clock,
                      .lightness = lightness,
                      .encoder = {.board = board, .fonts = fonts, .layouts = layouts}};
    feed->encoder.underlays = mh_underlays_create(board, mh_lightness_loader_get, lightness);
    mh_board_observe(board, observe, feed);
    return feed;
}

static void free_audience(void *context) {
    audience *among = context;
    MH_RELEASE(&among->connections);
    MH_RELEASE(&among->changed);
    MH_RELEASE(&among->overlays.bytes);
    mh_map_release(&among->is_changed, NULL);
    mh_map_release(&among->withheld, NULL);
    mh_map_release(&among->recent, free_drawing);
    free(among);
}

static void free_watcher(void *it) {
    MH_RELEASE(&((watcher *)it)->owed);
    MH_RELEASE(&((watcher *)it)->overlays.bytes);
    MH_RELEASE(&((watcher *)it)->parts_sent_at);
    free(it);
}

void mh_feed_destroy(mh_feed *feed) {
    mh_board_stop_observing(feed->board, feed);
    MH_RELEASE(&feed->loading);
    MH_RELEASE(&feed->cover_changes);
    mh_map_release(&feed->audiences, free_audience);
    mh_map_release(&feed->watchers, free_watcher);
    mh_map_release(&feed->stamps, free);
    mh_map_release(&feed->recolorings, free);
    mh_underlays_destroy(feed->encoder.underlays);
    mh_drawing_encoder_release(&feed->encoder);
    MH_RELEASE(&feed->message);
    MH_RELEASE(&feed->body);
    free(feed);
}

/* 0 if the page has gone. */
static mh_color paper_of(const mh_feed *feed, mh_id page) {
    const mh_node *node = mh_board_node(feed->board, page);
    return node && node->object.kind == MH_KIND_PAGE ? node->object.fill | 0xFF : 0;
}

static void leave(mh_feed *feed, mh_connection connection) {
    watcher *it = mh_map_remove(&feed->watchers, connection);
    if (!it) {
        return;
    }
    audience *among = it->among;
    mh_page_loader_stop(feed, it);
    free_watcher(it);
    for (size_t i = among->connections.count; i-- > 0;) {
        if (among->connections.items[i] == connection) {
            MH_REMOVE(&among->connections, i);
        }
    }
    if (!among->connections.count) {
        free_audience(mh_map_remove(&feed->audiences, among->page));
    }
}

void mh_feed_watch(mh_feed *feed, mh_connection connection, const mh_page_request *request) {
    leave(feed, connection);
    if (!request) {
        return;
    }
    mh_id page = request->page;
    audience *among = mh_map_get(&feed->audiences, page);
    if (!among) {
        among = MH_NEW(audience);
        *among = (audience){.page = page, .paper = paper_of(feed, page), .stamp = feed->stamp};
        mh_map_put(&feed->audiences, page, among);
        mh_withholding_begin(feed, among);
    }
    feed->overlays_changed = true;
    MH_PUSH(&among->connections, connection);
    watcher *it = MH_NEW(watcher);
    *it = (watcher){.connection = connection,
                    .among = among,
                    .area = request->area,
                    .seat = request->seat,
                    .asks_for_parts = request->asks_for_parts};
    mh_map_put(&feed->watchers, connection, it);
    mh_page_loader_start(feed, it, request->paper == among->paper ? request : NULL);
}

void mh_feed_note_overlays_changed(mh_feed *feed) {
    feed->overlays_changed = true;
}

void mh_feed_tell_drawing(mh_feed *feed, mh_id id, mh_span drawing, size_t kept) {
    feed->body.count = 0;
    mh_bytes_put_unsigned(&feed->body, id);
    mh_bytes_put_unsigned(&feed->body, kept);
    mh_bytes_append(&feed->body, drawing.data + kept, drawing.size - kept);
    mh_tell(&feed->message, MH_TELL_PUT, mh_bytes_span(&feed->body));
}

static void tell_difference(mh_feed *feed, sent_drawing *sent, mh_span drawing) {
    size_t kept = 0;
    while (kept < drawing.size && kept < sent->bytes.count &&
           drawing.data[kept] == sent->bytes.items[kept]) {
        kept++;
    }
    if (kept < drawing.size || kept < sent->bytes.count) {
        mh_feed_tell_drawing(feed, sent->id, drawing, kept);
        sent->bytes.count = kept;
        mh_bytes_append(&sent->bytes, drawing.data + kept, drawing.size - kept);
    }
}

static const mh_node *node_on_page(const mh_feed *feed, const audience *among, mh_id id) {
    const mh_node *node = mh_board_node(feed->board, id);
    bool shows = node && mh_node_is_content(node) && node->object.page == among->page;
    return shows && paper_of(feed, among->page) ? node : NULL;
}

const mh_node *mh_feed_node_for_newcomer(mh_feed *feed, audience *among, mh_id id) {
    const mh_node *node = node_on_page(feed, among, id);
    bool is_withheld = node && mh_is_withheld(feed->board, node);
    /* It is ahead of the others, and the cover may yet move back before they are told. */
    if (node && is_withheld != (mh_map_get(&among->withheld, id) != NULL)) {
        mh_map_remove(&among->withheld, id);
        free_drawing(mh_map_remove(&among->recent, id));
        note_changed(feed, among->page, node);
    }
    return is_withheld ? NULL : node;
}

static void tell_change(mh_feed *feed, audience *among, mh_id id, double now) {
    const mh_node *node = node_on_page(feed, among, id);
    bool was_withheld = mh_map_remove(&among->withheld, id);
    if (node && mh_is_withheld(feed->board, node)) {
        mh_map_put(&among->withheld, id, among);
        node = NULL;
    }
    if (!node) {
        free_drawing(mh_map_remove(&among->recent, id));
        if (!was_withheld) {
            mh_tell_number(&feed->message, MH_TELL_DROP, id);
        }
        return;
    }
    sent_drawing *sent = mh_map_get(&among->recent, id);
    if (!sent) {
        sent = MH_NEW(sent_drawing);
        sent->id = id;
        mh_map_put(&among->recent, id, sent);
    }
    sent->when = now;
    tell_difference(feed, sent, mh_feed_draw(feed, node));
}

static void forget_before(audience *among, double time) {
    id_array old = {0};
    size_t cursor = 0;
    for (const sent_drawing *sent; (sent = mh_map_next(&among->recent, &cursor));) {
        if (sent->when < time) {
            MH_PUSH(&old, sent->id);
        }
    }
    MH_EACH (const mh_id, id, &old) {
        free_drawing(mh_map_remove(&among->recent, *id));
    }
    MH_RELEASE(&old);
}

/* Ink takes its colour from the paper, so other paper means other drawings. */
static void take_new_paper(mh_feed *feed, audience *among) {
    among->paper = paper_of(feed, among->page);
    forget_before(among, HUGE_VAL);
    MH_EACH (const mh_connection, connection, &among->connections) {
        mh_page_loader_start(feed, mh_map_get(&feed->watchers, *connection), NULL);
    }
}

/* As that guest sees them; with 0, only those that are for all. */
static mh_span draw_overlays(mh_feed *feed, mh_id page, uint32_t guest) {
    mh_overlay_list shown = {0};
    MH_EACH (mh_overlay_state *const, each, mh_overlays(feed->plugins)) {
        if (guest ? mh_overlay_is_for(*each, guest)
                  : !((*each)->description.flags & MH_OVERLAY_PRIVATE)) {
            MH_PUSH(&shown, *each);
        }
    }
    mh_span drawing = mh_drawing_of_overlays(&feed->encoder, &shown, page);
    MH_RELEASE(&shown);
    return drawing;
}

static void send_message(mh_feed *feed, const mh_connection *connections, size_t count) {
    if (feed->message.count && count) {
        mh_net_send_to_many(feed->net, connections, count, mh_bytes_span(&feed->message), false);
    }
}

/* Whoever has private overlays, or had until now, gets a message of their own. */
static void send_with_overlays(mh_feed *feed, audience *among) {
    mh_map has_private = {0};
    MH_EACH (mh_overlay_state *const, each, mh_overlays(feed->plugins)) {
        if ((*each)->guest && (*each)->items.count && mh_overlay_is_on(*each, among->page)) {
            mh_map_put(&has_private, (*each)->guest, *each);
        }
    }
    size_t common_size = feed->message.count;
    MH_ARRAY(mh_connection) others = {0};
    MH_EACH (const mh_connection, connection, &among->connections) {
        watcher *it = mh_map_get(&feed->watchers, *connection);
        bool has_own = mh_map_get(&has_private, it->seat);
        if (!has_own && !it->overlays.bytes.count) {
            MH_PUSH(&others, *connection);
            continue;
        }
        tell_difference(feed, &it->overlays, draw_overlays(feed, among->page, it->seat));
        send_message(feed, connection, 1);
        feed->message.count = common_size;
        if (!has_own) {
            MH_RELEASE(&it->overlays.bytes);
        }
    }
    tell_difference(feed, &among->overlays, draw_overlays(feed, among->page, 0));
    send_message(feed, others.items, others.count);
    MH_RELEASE(&others);
    mh_map_release(&has_private, NULL);
}

static bool send_changes_to(mh_feed *feed, audience *among, double now) {
    bool starts_over = among->paper != paper_of(feed, among->page);
    if (starts_over) {
        take_new_paper(feed, among);
    }
    feed->message.count = 0;
    while (among->next_change < among->changed.count && feed->message.count < CHANGE_BYTES) {
        mh_id id = among->changed.items[among->next_change++];
        mh_map_remove(&among->is_changed, id);
        tell_change(feed, among, id, now);
    }
    if (among->changed.count && among->next_change == among->changed.count) {
        among->next_change = among->changed.count = 0;
        among->stamp = feed->stamp;
        mh_tell_number(&feed->message, MH_TELL_STAMP, among->stamp);
    }
    if (feed->overlays_changed) {
        send_with_overlays(feed, among);
    } else {
        send_message(feed, among->connections.items, among->connections.count);
    }
    if (feed->message.count) {
        forget_before(among, now - RECENT_MS);
    }
    return among->changed.count == 0 && !starts_over;
}

void mh_feed_update(mh_feed *feed) {
    mh_lightness_loader_update(feed->lightness, feed->encoder.underlays);
}

bool mh_feed_send_changes(mh_feed *feed, double now_ms) {
    bool is_all = true;
    size_t cursor = 0;
    mh_withholding_update(feed);
    mh_underlays_take_changes(feed->encoder.underlays, note_recolored, feed);
    for (audience *among; (among = mh_map_next(&feed->audiences, &cursor));) {
        is_all &= send_changes_to(feed, among, now_ms);
    }
    feed->overlays_changed = false;
    return is_all;
}
