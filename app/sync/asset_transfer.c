#include "sync/asset_transfer.h"

#include "sync/assembly.h"

enum {
    MAX_ORDERS = 20000,
    PIECES_AT_ONCE = 4,
};

struct mh_asset_transfer {
    mh_ledger *ledger;
    mh_message_sink sink;
    mh_asset_transfer_terms terms;
    mh_assembly incoming;
    MH_ARRAY(mh_tag) orders; /* oldest first */
    size_t unfit_count;      /* the first so many could not be sent when last looked at */

    bool is_sending;
    mh_tag hash;
    mh_bytes content;
    size_t offset;
};

static void on_asset(void *context, const mh_tag *hash, bool is_here) {
    mh_asset_transfer *transfer = context;
    if (is_here) {
        mh_asset_transfer_reconsider(transfer);
    } else if (transfer->terms.asks) {
        mh_message_sink_send(&transfer->sink,
                             (mh_wall_message){.kind = MH_WALL_WANT, .tag = mh_tag_span(hash)});
    }
}

mh_asset_transfer *mh_asset_transfer_create(mh_ledger *ledger, mh_message_sink sink,
                                            mh_asset_transfer_terms terms) {
    mh_asset_transfer *transfer = MH_NEW(mh_asset_transfer);
    *transfer = (mh_asset_transfer){.ledger = ledger, .sink = sink, .terms = terms};
    mh_ledger_follow(ledger, (mh_follower){.context = transfer, .on_asset = on_asset});
    size_t cursor = 0;
    for (const mh_needed_asset *asset; (asset = mh_map_next(&ledger->assets, &cursor));) {
        on_asset(transfer, &asset->hash, asset->is_here);
    }
    return transfer;
}

void mh_asset_transfer_destroy(mh_asset_transfer *transfer) {
    if (transfer) {
        mh_ledger_unfollow(transfer->ledger, transfer);
        mh_assembly_release(&transfer->incoming);
        MH_RELEASE(&transfer->orders);
        MH_RELEASE(&transfer->content);
        free(transfer);
    }
}

static size_t place_of(const mh_asset_transfer *transfer, const mh_tag *hash) {
    size_t place = 0;
    while (place < transfer->orders.count && !mh_tag_equals(&transfer->orders.items[place], hash)) {
        place++;
    }
    return place;
}

void mh_asset_transfer_order(mh_asset_transfer *transfer, const mh_tag *hash) {
    if (transfer->orders.count < MAX_ORDERS && place_of(transfer, hash) == transfer->orders.count) {
        MH_PUSH(&transfer->orders, *hash);
    }
}

void mh_asset_transfer_cancel(mh_asset_transfer *transfer, const mh_tag *hash) {
    size_t place = place_of(transfer, hash);
    if (place < transfer->orders.count) {
        MH_REMOVE(&transfer->orders, place);
        transfer->unfit_count -= place < transfer->unfit_count;
    }
}

void mh_asset_transfer_reconsider(mh_asset_transfer *transfer) {
    transfer->unfit_count = 0;
}

void mh_asset_transfer_receive(mh_asset_transfer *transfer, const mh_wall_message *message) {
    mh_tag hash = mh_tag_of(message->tag);
    mh_bytes content = {0};
    if (mh_ledger_lacks_asset(transfer->ledger, &hash) &&
        mh_assembly_add(&transfer->incoming, message, &content)) {
        mh_asset_transfer_cancel(transfer, &hash);
        mh_session_add_asset(transfer->ledger->session, mh_bytes_span(&content), hash.bytes);
    }
    MH_RELEASE(&content);
}

static bool load(mh_asset_transfer *transfer, const mh_tag *hash) {
    const mh_needed_asset *asset = mh_map_get(&transfer->ledger->assets, mh_tag_digest(hash));
    const mh_asset_transfer_terms *terms = &transfer->terms;
    return asset && asset->is_here &&
           (!terms->may_have || terms->may_have(terms->context, mh_tag_span(hash))) &&
           mh_session_read_asset(transfer->ledger->session, mh_tag_span(hash), &transfer->content);
}

static bool begin_next(mh_asset_transfer *transfer) {
    for (; transfer->unfit_count < transfer->orders.count; transfer->unfit_count++) {
        transfer->hash = transfer->orders.items[transfer->unfit_count];
        if (load(transfer, &transfer->hash)) {
            MH_REMOVE(&transfer->orders, transfer->unfit_count);
            transfer->offset = 0;
            transfer->is_sending = true;
            return true;
        }
    }
    return false;
}

static void send_piece(mh_asset_transfer *transfer) {
    mh_bytes payload = {0};
    transfer->offset = mh_put_piece(&payload, mh_bytes_span(&transfer->content), transfer->offset);
    mh_message_sink_send(&transfer->sink,
                         (mh_wall_message){MH_WALL_ASSET, transfer->content.count,
                                           mh_tag_span(&transfer->hash), mh_bytes_span(&payload)});
    MH_RELEASE(&payload);
    if (transfer->offset == transfer->content.count) {
        MH_RELEASE(&transfer->content);
        transfer->is_sending = false;
    }
}

mh_time mh_asset_transfer_pump(mh_asset_transfer *transfer) {
    for (int i = 0; i < PIECES_AT_ONCE; i++) {
        if ((!transfer->is_sending && !begin_next(transfer)) ||
            !transfer->sink.has_room(&transfer->sink)) {
            return HUGE_VAL;
        }
        send_piece(transfer);
    }
    return 0;
}

bool mh_asset_transfer_is_sending(const mh_asset_transfer *transfer) {
    return transfer->is_sending || transfer->unfit_count < transfer->orders.count;
}
