/* Where messages for another wall go. */
#ifndef MH_SYNC_MESSAGE_SINK_H
#define MH_SYNC_MESSAGE_SINK_H

#include "net/net.h"
#include "sync/message.h"

typedef struct mh_message_sink {
    void *context;
    mh_connection connection;
    void (*send)(const struct mh_message_sink *sink, mh_span bytes);
    /* When it says no, the owner's thread will be woken once there is room. */
    bool (*has_room)(const struct mh_message_sink *sink);
} mh_message_sink;

mh_message_sink mh_message_sink_of(mh_net *net, mh_connection connection);
void mh_message_sink_send(const mh_message_sink *sink, mh_wall_message message);
/* Sends a list, if it is not empty, and empties it. */
void mh_message_sink_flush(const mh_message_sink *sink, mh_wall_message_kind kind,
                           mh_bytes *payload);

#endif
