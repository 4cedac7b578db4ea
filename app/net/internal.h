/* What a net's owner (net.c) and its thread (service.c) share. */
#ifndef MH_NET_INTERNAL_H
#define MH_NET_INTERNAL_H

#include "base/map.h"
#include "net/net.h"
#include "platform/thread.h"

enum {
    MH_NET_HEADROOM = 32, /* Before a message's bytes, for the frame's header. */
    MH_NET_REASON_SIZE = 121,
    MH_NET_UNREAD_LIMIT = 256 * 1024, /* Beyond it, a connection is not read. */
};

/* Something to send, shared by all who are to get it. */
typedef struct mh_queued_message {
    size_t holders, size;
    bool is_text;
    uint8_t bytes[];
} mh_queued_message;

typedef struct mh_socket {
    mh_connection id;
    bool is_http;

    /* Under the monitor. */
    MH_ARRAY(mh_queued_message *) queue;
    size_t sent_count; /* of `queue` */
    size_t queued_bytes, unread_bytes, message_limit;
    size_t largest_queued; /* since the queue was empty; one long message is no stall */
    bool is_held;          /* The owner has not yet dealt with its OPENED. */
    bool is_muted;         /* The owner has closed it. */
    bool is_stalled;       /* To be dropped without a word. */
    bool is_pending;       /* It is in `pending`. */
    bool awaits_drain;
    int close_code; /* Set once it is closing. */
    char close_reason[MH_NET_REASON_SIZE];

    /* The thread's. */
    struct lws *handle;
    mh_bytes incoming;
    size_t response_offset;
    bool is_paused, has_said_goodbye;
} mh_socket;

/* An event, with what it points to. */
typedef struct mh_posting {
    mh_net_event event;
    void *storage;
} mh_posting;

struct mh_net {
    mh_net_options options; /* Its strings are good only until the net has started. */
    struct mh_service *service;
    int port;
    mh_monitor *monitor;

    /* Under the monitor. A WebSocket stays in `sockets` until its CLOSED is taken. */
    mh_map sockets;
    MH_ARRAY(mh_connection) pending; /* Those that the thread should look at. */
    MH_ARRAY(mh_posting) postings;
    size_t taken_count;
    mh_connection last_id;
    bool is_stopping;

    /* The owner's. */
    mh_posting current;
};

/* These need the monitor held. */
void mh_socket_destroy(void *socket);
void mh_socket_close(mh_socket *socket, int code, const char *reason);
/* Lets go of the first message in the queue. */
void mh_socket_advance(mh_socket *socket);
/* What a message counts for while it waits: even empty ones take room. */
static inline size_t mh_net_weight(size_t size) {
    return size + sizeof(mh_posting);
}

/* Takes the posting's storage. From the thread, without the monitor. */
void mh_net_post(mh_net *net, mh_posting posting);

/* Listens, or connects if there is a `url`, and starts the thread. */
bool mh_service_start(mh_net *net, const char *url, mh_error *error);
void mh_service_wake(struct mh_service *service);
/* Waits for the thread, which ends soon after `is_stopping` is set. */
void mh_service_stop(struct mh_service *service);

#endif
