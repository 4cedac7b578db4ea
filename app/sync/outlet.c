#include "sync/outlet.h"

/* Little enough that live ink does not wait long behind history. */
enum {
    QUEUE_MARK = 256 << 10
};

static void send_to_socket(const mh_outlet *outlet, mh_span bytes) {
    mh_net_send(outlet->context, outlet->connection, bytes, false);
}

static bool socket_has_room(const mh_outlet *outlet) {
    if (mh_net_queued(outlet->context, outlet->connection) < QUEUE_MARK) {
        return true;
    }
    mh_net_await_drain(outlet->context, outlet->connection);
    return false;
}

mh_outlet mh_outlet_of(mh_net *net, mh_connection connection) {
    return (mh_outlet){net, connection, send_to_socket, socket_has_room};
}

void mh_outlet_send(const mh_outlet *outlet, mh_wall_message message) {
    mh_bytes bytes = {0};
    mh_wall_encode(&message, &bytes);
    outlet->send(outlet, mh_bytes_span(&bytes));
    MH_RELEASE(&bytes);
}

void mh_outlet_flush(const mh_outlet *outlet, mh_wall_message_kind kind, mh_bytes *payload) {
    if (payload->count) {
        mh_outlet_send(outlet, (mh_wall_message){.kind = kind, .payload = mh_bytes_span(payload)});
    }
    payload->count = 0;
}
