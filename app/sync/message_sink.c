#include "sync/message_sink.h"

/* Little enough that live ink does not wait long behind history. */
enum {
    QUEUE_MARK = 256 << 10
};

static void send_to_socket(const mh_message_sink *sink, mh_span bytes) {
    mh_net_send(sink->context, sink->connection, bytes, false);
}

static bool socket_has_room(const mh_message_sink *sink) {
    if (mh_net_queued(sink->context, sink->connection) < QUEUE_MARK) {
        return true;
    }
    mh_net_await_drain(sink->context, sink->connection);
    return false;
}

mh_message_sink mh_message_sink_of(mh_net *net, mh_connection connection) {
    return (mh_message_sink){net, connection, send_to_socket, socket_has_room};
}

void mh_message_sink_send(const mh_message_sink *sink, mh_wall_message message) {
    mh_bytes bytes = {0};
    mh_wall_encode(&message, &bytes);
    sink->send(sink, mh_bytes_span(&bytes));
    MH_RELEASE(&bytes);
}

void mh_message_sink_flush(const mh_message_sink *sink, mh_wall_message_kind kind,
                           mh_bytes *payload) {
    if (payload->count) {
        mh_message_sink_send(sink,
                             (mh_wall_message){.kind = kind, .payload = mh_bytes_span(payload)});
    }
    payload->count = 0;
}
