/* Sending a guest a whole page, part by part, and first what is in its view. */
#include "guests/feed_internal.h"
#include "platform/system.h"

#define OVERLAYS_ID 0
/* A part that takes longer has been in a queue, where heartbeats and new ink would wait too. */
#define PROMPT_MS 700.0
enum {
    PART_BYTES = 48 << 10,
    QUEUE_MARK = 256 << 10,
    ASKED_PART_BYTES = 8 << 10,
    LEAST_WINDOW = 2,
    MAX_WINDOW = 48
};

static int compare_ids(const void *a, const void *b) {
    return (*(const mh_id *)a > *(const mh_id *)b) - (*(const mh_id *)a < *(const mh_id *)b);
}

static bool is_held(const mh_page_request *request, mh_id id) {
    return request && request->held.count &&
           bsearch(&id, request->held.items, request->held.count, sizeof id, compare_ids);
}

/* Appends to `outdated` the ids of the drawings that are held and no longer right. */
static void list_owed(mh_feed *feed, watcher *it, const mh_page_request *resumed,
                      mh_bytes *outdated) {
    mh_nodes nodes = {0};
    mh_board_list(feed->board, it->among->page, &nodes);
    it->total = 0;
    for (size_t i = nodes.count; i-- > 0;) {
        mh_id id = nodes.items[i]->object.id;
        if (!mh_feed_node_for_newcomer(feed, it->among, id)) {
            continue;
        }
        it->total++;
        if (!is_held(resumed, id)) {
            MH_PUSH(&it->owed, id);
        } else if (mh_feed_is_newer(feed, nodes.items[i], resumed->stamp)) {
            MH_PUSH(&it->owed, id);
            mh_bytes_put_unsigned(outdated, id);
        }
    }
    it->is_listed = true;
    MH_RELEASE(&nodes);
}

static void resume(mh_feed *feed, watcher *it, const mh_page_request *request) {
    mh_bytes body = {0};
    mh_bytes_put_unsigned(&body, it->among->page);
    list_owed(feed, it, request, &body);
    mh_tell(&feed->message, MH_TELL_RESUME, mh_bytes_span(&body));
    MH_RELEASE(&body);
    for (size_t i = 0; i < request->held.count; i++) {
        if (!mh_feed_node_for_newcomer(feed, it->among, request->held.items[i])) {
            mh_tell_number(&feed->message, MH_TELL_DROP, request->held.items[i]);
        }
    }
}

void mh_page_loader_stop(mh_feed *feed, watcher *it) {
    for (size_t i = feed->loading.count; i-- > 0;) {
        if (feed->loading.items[i] == it) {
            MH_REMOVE(&feed->loading, i);
        }
    }
    MH_RELEASE(&it->owed);
    it->is_listed = it->has_begun = it->is_in_order = it->awaits_drain = false;
}

void mh_page_loader_start(mh_feed *feed, watcher *it, const mh_page_request *resumed) {
    mh_page_loader_stop(feed, it);
    MH_PUSH(&feed->loading, it);
    it->window = LEAST_WINDOW;
    feed->message.count = 0;
    if (resumed && resumed->held.count) {
        resume(feed, it, resumed);
    } else {
        mh_tell_number(&feed->message, MH_TELL_RESET, it->among->page);
    }
    mh_net_send(feed->net, it->connection, mh_bytes_span(&feed->message), false);
}

static void put_view_first(const mh_feed *feed, watcher *it) {
    id_array in_view = {0};
    size_t others = 0;
    MH_EACH (const mh_id, id, &it->owed) {
        const mh_node *node = mh_board_node(feed->board, *id);
        if (node && mh_rect_overlaps(node->object.bounds, it->area)) {
            MH_PUSH(&in_view, *id);
        } else {
            it->owed.items[others++] = *id;
        }
    }
    it->owed.count = others;
    MH_EACH (const mh_id, id, &in_view) {
        MH_PUSH(&it->owed, *id);
    }
    MH_RELEASE(&in_view);
    it->is_in_order = true;
}

static void tell_part(mh_feed *feed, watcher *it) {
    audience *among = it->among;
    if (!it->has_begun) {
        mh_tell_number(&feed->message, MH_TELL_STAMP, among->stamp);
    }
    const sent_drawing *overlays = it->overlays.bytes.count ? &it->overlays : &among->overlays;
    if (!it->has_begun && overlays->bytes.count) {
        mh_feed_tell_drawing(feed, OVERLAYS_ID, mh_bytes_span(&overlays->bytes), 0);
    }
    it->has_begun = true;
    size_t size = it->asks_for_parts ? ASKED_PART_BYTES : PART_BYTES;
    while (it->owed.count && feed->message.count < size) {
        mh_id id = it->owed.items[--it->owed.count];
        const mh_node *node = mh_feed_node_for_newcomer(feed, among, id);
        const sent_drawing *sent = mh_map_get(&among->recent, id);
        if (node) {
            mh_feed_tell_drawing(feed, id,
                                 sent ? mh_bytes_span(&sent->bytes) : mh_feed_draw(feed, node), 0);
        }
    }
    if (!it->owed.count) {
        mh_tell(&feed->message, MH_TELL_LOADED, (mh_span){0});
    } else if (it->asks_for_parts) {
        mh_tell_number(&feed->message, MH_TELL_PROGRESS, it->total - it->owed.count, it->total);
        MH_PUSH(&it->parts_sent_at, mh_clock_now());
    }
}

static bool can_take_part(const watcher *it) {
    return !it->awaits_drain && it->parts_sent_at.count < it->window;
}

bool mh_feed_catch_up(mh_feed *feed) {
    size_t index = 0;
    while (index < feed->loading.count && !can_take_part(feed->loading.items[index])) {
        index++;
    }
    if (index == feed->loading.count) {
        return false;
    }
    watcher *it = feed->loading.items[index];
    MH_REMOVE(&feed->loading, index);
    if (!it->is_listed) {
        list_owed(feed, it, NULL, NULL);
    }
    if (!it->is_in_order) {
        put_view_first(feed, it);
    }
    feed->message.count = 0;
    tell_part(feed, it);
    mh_net_send(feed->net, it->connection, mh_bytes_span(&feed->message), false);
    if (!it->owed.count) {
        MH_RELEASE(&it->owed);
        return true;
    }
    it->awaits_drain = mh_net_queued(feed->net, it->connection) > QUEUE_MARK;
    if (it->awaits_drain) {
        mh_net_await_drain(feed->net, it->connection);
    }
    MH_PUSH(&feed->loading, it);
    return true;
}

void mh_feed_note_drained(mh_feed *feed, mh_connection connection) {
    watcher *it = mh_map_get(&feed->watchers, connection);
    if (it) {
        it->awaits_drain = false;
    }
}

void mh_feed_note_part_taken(mh_feed *feed, mh_connection connection) {
    watcher *it = mh_map_get(&feed->watchers, connection);
    if (!it || !it->parts_sent_at.count) {
        return;
    }
    if (mh_clock_now() - it->parts_sent_at.items[0] < PROMPT_MS) {
        it->window += it->window < MAX_WINDOW;
    } else {
        it->window -= it->window > LEAST_WINDOW;
    }
    MH_REMOVE(&it->parts_sent_at, 0);
}

void mh_feed_note_view(mh_feed *feed, mh_connection connection, mh_rect area) {
    watcher *it = mh_map_get(&feed->watchers, connection);
    if (it) {
        it->area = area;
        it->is_in_order = false;
    }
}
