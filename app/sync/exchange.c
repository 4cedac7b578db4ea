#include "sync/exchange.h"

void mh_exchange_tell_holdings(const mh_exchange *exchange) {
    mh_bytes payload = {0};
    mh_put_holdings(&payload, &exchange->ledger->held);
    mh_outlet_send(&exchange->outlet,
                   (mh_wall_message){.kind = MH_WALL_HOLDINGS, .payload = mh_bytes_span(&payload)});
    MH_RELEASE(&payload);
}

void mh_exchange_supply(mh_exchange *exchange, mh_id_set lacking, bool names_owners) {
    mh_exchange_stop_supplying(exchange);
    exchange->supply = mh_supply_create(exchange->ledger, exchange->outlet, lacking, names_owners);
    mh_ledger_follow(exchange->ledger,
                     (mh_follower){.context = exchange->supply, .on_offered = mh_supply_add});
}

void mh_exchange_stop_supplying(mh_exchange *exchange) {
    if (exchange->supply) {
        mh_ledger_unfollow(exchange->ledger, exchange->supply);
        mh_supply_destroy(exchange->supply);
        exchange->supply = NULL;
    }
}

void mh_exchange_release(mh_exchange *exchange) {
    mh_exchange_stop_supplying(exchange);
    mh_courier_destroy(exchange->courier);
    exchange->courier = NULL;
}

size_t mh_exchange_receive(mh_exchange *exchange, mh_span operations, const mh_tag *wall) {
    mh_ledger *ledger = exchange->ledger;
    mh_reader list = {.rest = operations};
    size_t refused = 0;
    for (mh_operation operation = {0}; mh_read_operation(&list, &operation);) {
        bool is_held = mh_id_set_has(&ledger->held, operation.id) ||
                       ((!wall || mh_ledger_permits(ledger, wall, &operation)) &&
                        mh_session_receive(ledger->session, &operation));
        if (is_held && exchange->supply) {
            mh_supply_note_theirs(exchange->supply, operation.id);
        }
        refused += !is_held;
    }
    return refused;
}

mh_time mh_exchange_pump(mh_exchange *exchange) {
    bool has_assets = exchange->courier && mh_courier_is_sending(exchange->courier);
    mh_time due = exchange->supply ? mh_supply_pump(exchange->supply, has_assets) : HUGE_VAL;
    if (has_assets && due > 0) {
        due = mh_min(due, mh_courier_pump(exchange->courier));
        due = mh_courier_is_sending(exchange->courier) ? due : 0;
    }
    return due;
}
