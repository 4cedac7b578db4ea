/* Where messages for another wall go. */
#ifndef MH_SYNC_OUTLET_H
#define MH_SYNC_OUTLET_H

#include "net/net.h"
#include "sync/message.h"

typedef struct mh_outlet {
    void *context;
    mh_connection connection;
    void (*send)(const struct mh_outlet *outlet, mh_span bytes);
    /* When it says no, the owner's thread will be woken once there is room. */
    bool (*has_room)(const struct mh_outlet *outlet);
} mh_outlet;

mh_outlet mh_outlet_of(mh_net *net, mh_connection connection);
void mh_outlet_send(const mh_outlet *outlet, mh_wall_message message);
/* Sends a list, if it is not empty, and empties it. */
void mh_outlet_flush(const mh_outlet *outlet, mh_wall_message_kind kind, mh_bytes *payload);

#endif
