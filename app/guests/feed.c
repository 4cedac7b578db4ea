#include "guests/feed.h"

#include "base/map.h"
#include "guests/guest_protocol.h"

/* A drawing that has not changed for so long is forgotten. */
#define RECENT_MS 2000.0
#define OVERLAYS_ID 0
enum {
    CHANGE_BYTES = 96 << 10,
    PART_BYTES = 48 << 10,
    QUEUE_MARK = 256 << 10
};

/* As all of an audience have it, but for newcomers whose parts have yet to reach it. */
typedef struct sent_drawing {
    mh_id id;
    mh_bytes bytes;
    double when;
} sent_drawing;

typedef MH_ARRAY(mh_id) id_array;

typedef struct audience {
    mh_id page;
    mh_color paper;
    MH_ARRAY(mh_connection) connections;
    id_array changed; /* oldest first */
    size_t next_change;
    mh_map is_changed;
    mh_map recent; /* sent drawings, by id */
    sent_drawing overlays;
} audience;

typedef struct newcomer {
    mh_connection connection;
    audience *among;
    bool has_begun, awaits_drain;
    id_array owed; /* the next is last */
} newcomer;

struct mh_feed {
    mh_net *net;
    mh_board *board;
    const mh_plugins *plugins;
    mh_drawing_encoder encoder;
    mh_map audiences; /* by page */
    mh_map watched;   /* the same, by connection */
    MH_ARRAY(newcomer) newcomers;
    bool overlays_changed;
    mh_bytes message, body;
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

static void observe(void *feed, const mh_change *change) {
    const mh_node *node = change->node;
    if (mh_node_is_content(node) || !mh_rect_is_empty(change->old_bounds)) {
        note_changed(feed, change->old_page, node);
        note_changed(feed, node->object.page, node);
    }
}

mh_feed *mh_feed_create(mh_net *net, mh_board *board, const mh_plugins *plugins, mh_fonts *fonts,
                        mh_layout_cache *layouts) {
    mh_feed *feed = MH_NEW(mh_feed);
    *feed = (mh_feed){.net = net,
                      .board = board,
                      .plugins = plugins,
                      .encoder = {.fonts = fonts, .layouts = layouts}};
    mh_board_observe(board, observe, feed);
    return feed;
}

static void free_audience(void *context) {
    audience *among = context;
    MH_RELEASE(&among->connections);
    MH_RELEASE(&among->changed);
    MH_RELEASE(&among->overlays.bytes);
    mh_map_release(&among->is_changed, NULL);
    mh_map_release(&among->recent, free_drawing);
    free(among);
}

void mh_feed_destroy(mh_feed *feed) {
    mh_board_stop_observing(feed->board, feed);
    MH_EACH (newcomer, each, &feed->newcomers) {
        MH_RELEASE(&each->owed);
    }
    MH_RELEASE(&feed->newcomers);
    mh_map_release(&feed->audiences, free_audience);
    mh_map_release(&feed->watched, NULL);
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

static void stop_catching_up(mh_feed *feed, mh_connection connection) {
    for (size_t i = feed->newcomers.count; i-- > 0;) {
        if (feed->newcomers.items[i].connection == connection) {
            MH_RELEASE(&feed->newcomers.items[i].owed);
            MH_REMOVE(&feed->newcomers, i);
        }
    }
}

static void start_over(mh_feed *feed, mh_connection connection, audience *among) {
    stop_catching_up(feed, connection);
    MH_PUSH(&feed->newcomers, (newcomer){.connection = connection, .among = among});
    feed->message.count = 0;
    mh_tell_number(&feed->message, MH_TELL_RESET, among->page);
    mh_net_send(feed->net, connection, mh_bytes_span(&feed->message), false);
}

static void leave(mh_feed *feed, mh_connection connection) {
    audience *among = mh_map_remove(&feed->watched, connection);
    stop_catching_up(feed, connection);
    for (size_t i = among ? among->connections.count : 0; i-- > 0;) {
        if (among->connections.items[i] == connection) {
            MH_REMOVE(&among->connections, i);
        }
    }
    if (among && !among->connections.count) {
        free_audience(mh_map_remove(&feed->audiences, among->page));
    }
}

void mh_feed_watch(mh_feed *feed, mh_connection connection, mh_id page) {
    leave(feed, connection);
    if (!page) {
        return;
    }
    audience *among = mh_map_get(&feed->audiences, page);
    if (!among) {
        among = MH_NEW(audience);
        *among = (audience){.page = page, .paper = paper_of(feed, page)};
        mh_map_put(&feed->audiences, page, among);
        feed->overlays_changed = true;
    }
    MH_PUSH(&among->connections, connection);
    mh_map_put(&feed->watched, connection, among);
    start_over(feed, connection, among);
}

void mh_feed_note_overlays_changed(mh_feed *feed) {
    feed->overlays_changed = true;
}

static void tell_drawing(mh_feed *feed, mh_id id, mh_span drawing, size_t kept) {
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
        tell_drawing(feed, sent->id, drawing, kept);
        sent->bytes.count = kept;
        mh_bytes_append(&sent->bytes, drawing.data + kept, drawing.size - kept);
    }
}

/* NULL unless the audience can see it. */
static const mh_node *node_before(const mh_feed *feed, const audience *among, mh_id id) {
    const mh_node *node = mh_board_node(feed->board, id);
    bool shows = node && mh_node_is_content(node) && node->object.page == among->page;
    return shows && paper_of(feed, among->page) ? node : NULL;
}

static void tell_change(mh_feed *feed, audience *among, mh_id id, double now) {
    const mh_node *node = node_before(feed, among, id);
    if (!node) {
        free_drawing(mh_map_remove(&among->recent, id));
        mh_tell_number(&feed->message, MH_TELL_DROP, id);
        return;
    }
    sent_drawing *sent = mh_map_get(&among->recent, id);
    if (!sent) {
        sent = MH_NEW(sent_drawing);
        sent->id = id;
        mh_map_put(&among->recent, id, sent);
    }
    sent->when = now;
    tell_difference(feed, sent, mh_drawing_of_node(&feed->encoder, node, among->paper));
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
        start_over(feed, *connection, among);
    }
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
    if (among->next_change == among->changed.count) {
        among->next_change = among->changed.count = 0;
    }
    if (feed->overlays_changed) {
        tell_difference(
            feed, &among->overlays,
            mh_drawing_of_overlays(&feed->encoder, mh_overlays(feed->plugins), among->page));
    }
    if (feed->message.count) {
        mh_net_send_to_many(feed->net, among->connections.items, among->connections.count,
                            mh_bytes_span(&feed->message), false);
        forget_before(among, now - RECENT_MS);
    }
    return among->changed.count == 0 && !starts_over;
}

bool mh_feed_send_changes(mh_feed *feed, double now_ms) {
    bool is_all = true;
    size_t cursor = 0;
    for (audience *among; (among = mh_map_next(&feed->audiences, &cursor));) {
        is_all &= send_changes_to(feed, among, now_ms);
    }
    feed->overlays_changed = false;
    return is_all;
}

static void begin_catching_up(mh_feed *feed, newcomer *it) {
    const audience *among = it->among;
    mh_nodes nodes = {0};
    mh_board_list(feed->board, among->page, &nodes);
    for (size_t i = nodes.count; i-- > 0;) {
        MH_PUSH(&it->owed, nodes.items[i]->object.id);
    }
    MH_RELEASE(&nodes);
    if (among->overlays.bytes.count) {
        tell_drawing(feed, OVERLAYS_ID, mh_bytes_span(&among->overlays.bytes), 0);
    }
    it->has_begun = true;
}

static void tell_part(mh_feed *feed, newcomer *it) {
    while (it->owed.count && feed->message.count < PART_BYTES) {
        mh_id id = it->owed.items[--it->owed.count];
        const mh_node *node = node_before(feed, it->among, id);
        const sent_drawing *sent = mh_map_get(&it->among->recent, id);
        if (node) {
            tell_drawing(feed, id,
                         sent ? mh_bytes_span(&sent->bytes)
                              : mh_drawing_of_node(&feed->encoder, node, it->among->paper),
                         0);
        }
    }
    if (!it->owed.count) {
        mh_tell(&feed->message, MH_TELL_LOADED, (mh_span){0});
    }
}

bool mh_feed_catch_up(mh_feed *feed) {
    size_t index = 0;
    while (index < feed->newcomers.count && feed->newcomers.items[index].awaits_drain) {
        index++;
    }
    if (index == feed->newcomers.count) {
        return false;
    }
    newcomer it = feed->newcomers.items[index];
    MH_REMOVE(&feed->newcomers, index);
    feed->message.count = 0;
    if (!it.has_begun) {
        begin_catching_up(feed, &it);
    }
    tell_part(feed, &it);
    mh_net_send(feed->net, it.connection, mh_bytes_span(&feed->message), false);
    if (!it.owed.count) {
        MH_RELEASE(&it.owed);
        return true;
    }
    it.awaits_drain = mh_net_queued(feed->net, it.connection) > QUEUE_MARK;
    if (it.awaits_drain) {
        mh_net_await_drain(feed->net, it.connection);
    }
    MH_PUSH(&feed->newcomers, it);
    return true;
}

void mh_feed_note_drained(mh_feed *feed, mh_connection connection) {
    MH_EACH (newcomer, each, &feed->newcomers) {
        each->awaits_drain &= each->connection != connection;
    }
}
