#include "sync/courier.h"

#include "sync/assembly.h"

enum {
    MOST_ORDERS = 20000,
    PIECES_AT_ONCE = 4,
};

struct mh_courier {
    mh_ledger *ledger;
    mh_outlet outlet;
    mh_courier_terms terms;
    mh_assembly incoming;
    MH_ARRAY(mh_tag) orders; /* oldest first */
    size_t unfit_count;      /* the first so many could not be sent when last looked at */

    bool is_sending;
    mh_tag hash;
    mh_bytes content;
    size_t offset;
};

static void on_asset(void *context, const mh_tag *hash, bool is_here) {
    mh_courier *courier = context;
    if (is_here) {
        mh_courier_reconsider(courier);
    } else if (courier->terms.asks) {
        mh_outlet_send(&courier->outlet,
                       (mh_wall_message){.kind = MH_WALL_WANT, .tag = mh_tag_span(hash)});
    }
}

mh_courier *mh_courier_create(mh_ledger *ledger, mh_outlet outlet, mh_courier_terms terms) {
    mh_courier *courier = MH_NEW(mh_courier);
    *courier = (mh_courier){.ledger = ledger, .outlet = outlet, .terms = terms};
    mh_ledger_follow(ledger, (mh_follower){.context = courier, .on_asset = on_asset});
    size_t cursor = 0;
    for (const mh_needed_asset *asset; (asset = mh_map_next(&ledger->assets, &cursor));) {
        on_asset(courier, &asset->hash, asset->is_here);
    }
    return courier;
}

void mh_courier_destroy(mh_courier *courier) {
    if (courier) {
        mh_ledger_unfollow(courier->ledger, courier);
        mh_assembly_release(&courier->incoming);
        MH_RELEASE(&courier->orders);
        MH_RELEASE(&courier->content);
        free(courier);
    }
}

static size_t place_of(const mh_courier *courier, const mh_tag *hash) {
    size_t place = 0;
    while (place < courier->orders.count && !mh_tag_equals(&courier->orders.items[place], hash)) {
        place++;
    }
    return place;
}

void mh_courier_order(mh_courier *courier, const mh_tag *hash) {
    if (courier->orders.count < MOST_ORDERS && place_of(courier, hash) == courier->orders.count) {
        MH_PUSH(&courier->orders, *hash);
    }
}

void mh_courier_cancel(mh_courier *courier, const mh_tag *hash) {
    size_t place = place_of(courier, hash);
    if (place < courier->orders.count) {
        MH_REMOVE(&courier->orders, place);
        courier->unfit_count -= place < courier->unfit_count;
    }
}

void mh_courier_reconsider(mh_courier *courier) {
    courier->unfit_count = 0;
}

void mh_courier_receive(mh_courier *courier, const mh_wall_message *message) {
    mh_tag hash = mh_tag_of(message->tag);
    mh_bytes content = {0};
    if (mh_ledger_lacks_asset(courier->ledger, &hash) &&
        mh_assembly_add(&courier->incoming, message, &content)) {
        mh_courier_cancel(courier, &hash);
        mh_session_add_asset(courier->ledger->session, mh_bytes_span(&content), hash.bytes);
    }
    MH_RELEASE(&content);
}

static bool load(mh_courier *courier, const mh_tag *hash) {
    const mh_needed_asset *asset = mh_map_get(&courier->ledger->assets, mh_tag_digest(hash));
    const mh_courier_terms *terms = &courier->terms;
    return asset && asset->is_here &&
           (!terms->may_have || terms->may_have(terms->context, mh_tag_span(hash))) &&
           mh_session_read_asset(courier->ledger->session, mh_tag_span(hash), &courier->content);
}

static bool begin_next(mh_courier *courier) {
    for (; courier->unfit_count < courier->orders.count; courier->unfit_count++) {
        courier->hash = courier->orders.items[courier->unfit_count];
        if (load(courier, &courier->hash)) {
            MH_REMOVE(&courier->orders, courier->unfit_count);
            courier->offset = 0;
            courier->is_sending = true;
            return true;
        }
    }
    return false;
}

static void send_piece(mh_courier *courier) {
    mh_bytes payload = {0};
    courier->offset = mh_put_piece(&payload, mh_bytes_span(&courier->content), courier->offset);
    mh_outlet_send(&courier->outlet,
                   (mh_wall_message){MH_WALL_ASSET, courier->content.count,
                                     mh_tag_span(&courier->hash), mh_bytes_span(&payload)});
    MH_RELEASE(&payload);
    if (courier->offset == courier->content.count) {
        MH_RELEASE(&courier->content);
        courier->is_sending = false;
    }
}

mh_time mh_courier_pump(mh_courier *courier) {
    for (int i = 0; i < PIECES_AT_ONCE; i++) {
        if ((!courier->is_sending && !begin_next(courier)) ||
            !courier->outlet.has_room(&courier->outlet)) {
            return HUGE_VAL;
        }
        send_piece(courier);
    }
    return 0;
}

bool mh_courier_is_sending(const mh_courier *courier) {
    return courier->is_sending || courier->unfit_count < courier->orders.count;
}
