/* HTTP and WebSockets. A net is a server, or a client with one connection. It works on a thread
 * of its own and queues events for its owner, from whose one thread all of these are called. No
 * call waits for the network, and those that name a connection that has gone do nothing. */
#ifndef MH_NET_NET_H
#define MH_NET_NET_H

#include "base/bytes.h"
#include "base/error.h"

typedef struct mh_net mh_net;
/* An HTTP request or a WebSocket. Never 0, and never used again by the same net. */
typedef uint64_t mh_connection;

/* No string is NULL: what is absent is empty. They are as the other side sent them, so they may
 * not be UTF-8. */
typedef struct mh_net_request {
    const char *path;  /* Decoded: "/guest". */
    const char *query; /* Decoded, without the "?": "token=abc&page=2". */
    const char *origin, *host;
    const char *address;   /* The other side's, without its port. */
    const char *languages; /* Accept-Language. */
} mh_net_request;

typedef enum mh_net_event_kind {
    MH_NET_REQUEST, /* An HTTP GET. Answer it with mh_net_respond(), now or within two minutes. */
    MH_NET_OPENED,  /* A WebSocket. Refuse it with mh_net_close(), and none of its messages come. */
    MH_NET_MESSAGE, /* A whole one. */
    MH_NET_DRAINED, /* All that was sent has left; only after mh_net_await_drain(). */
    MH_NET_CLOSED,  /* The last event of a WebSocket, or of a client that could not connect. */
} mh_net_event_kind;

/* WebSocket close codes. Those from 4000 to 4999 are the owner's to define. */
enum {
    MH_NET_NORMAL = 1000,
    MH_NET_GOING_AWAY = 1001,
    MH_NET_LOST = 1006, /* Never sent: unreachable, cut off, silent or stalled. */
    MH_NET_MALFORMED = 1007,
    MH_NET_REFUSED = 1008,
    MH_NET_TOO_BIG = 1009,
    MH_NET_UNTRUSTED = 1015, /* Never sent: the server's certificate did not pass. */
};

/* What it points to lasts until the next mh_net_next(). */
typedef struct mh_net_event {
    mh_net_event_kind kind;
    mh_connection connection;
    mh_net_request request; /* REQUEST, and a server's OPENED. */
    mh_span data;           /* MESSAGE. A NUL follows it. */
    bool is_text;           /* MESSAGE. Text is valid UTF-8. */
    int code;               /* CLOSED: a close code, or the HTTP status that refused a client. */
    const char *reason;     /* CLOSED; may be empty. */
} mh_net_event;

/* Zero means the default. */
typedef struct mh_net_options {
    /* Called on the net's thread when events begin to wait. Take them all, or come back unasked. */
    void (*wake)(void *context);
    void *context;
    size_t message_limit; /* Bytes; a longer message closes its sender as TOO_BIG. 64 KiB. */
    size_t queue_limit;   /* Who has more bytes than this waiting when sent more is LOST. 8 MiB. */

    /* For a server. */
    const char *address;           /* Numeric. "127.0.0.1"; "0.0.0.0" is every network. */
    int port;                      /* Any that is free. */
    size_t connection_limit;       /* Sockets beyond it are closed at once. 512. */
    const char *certificate, *key; /* PEM files, for TLS. The key may be in the first. */
    /* Called on the net's thread before a WebSocket's handshake; false answers with HTTP 403. */
    bool (*screen)(void *context, const mh_net_request *request);

    /* For a client. */
    const char *authority; /* A PEM file of the certificates to trust. The system's. */
} mh_net_options;

/* NULL if the address cannot be had, or the certificate cannot be used. */
mh_net *mh_net_listen(const mh_net_options *options, mh_error *error);
/* Opens a WebSocket to "ws[s]://HOST[:PORT]/PATH?QUERY"; "http[s]" means the same. NULL for a bad
 * URL or authority; other failures come as CLOSED. */
mh_net *mh_net_connect(const char *url, const mh_net_options *options, mh_error *error);
/* Closes every WebSocket as GOING_AWAY, giving what was sent a moment to leave. Takes NULL. */
void mh_net_destroy(mh_net *net);

/* The port on which a server listens. */
int mh_net_port(const mh_net *net);
/* The value of `name` in a request's query, for free(); NULL if it is not there. */
char *mh_net_query_value(const char *query, const char *name);

/* False when no event waits. A sender whose messages are not taken is made to wait. */
bool mh_net_next(mh_net *net, mh_net_event *event);

typedef struct mh_net_response {
    int status;          /* 200. */
    const char *type;    /* "text/plain; charset=utf-8". */
    const char *headers; /* More of them, each as "Name: value\r\n", 2 KiB in all; or NULL. */
    mh_span body;        /* Copied. */
} mh_net_response;

void mh_net_respond(mh_net *net, mh_connection request, const mh_net_response *response);

/* Queues one copy of a message for all of `count` WebSockets. */
void mh_net_send_to_many(mh_net *net, const mh_connection *connections, size_t count, mh_span data,
                         bool is_text);
void mh_net_send(mh_net *net, mh_connection connection, mh_span data, bool is_text);
/* How many bytes wait to leave. For long transfers: fill up to a mark, then await the drain. */
size_t mh_net_queued(mh_net *net, mh_connection connection);
/* Asks for one DRAINED. */
void mh_net_await_drain(mh_net *net, mh_connection connection);
/* Replaces the options' message_limit for one WebSocket. A server reads nothing from a WebSocket
 * until the mh_net_next() after its OPENED, so a limit that is set by then holds from the start. */
void mh_net_set_message_limit(mh_net *net, mh_connection connection, size_t bytes);
/* Closes a WebSocket after what is queued. Only its CLOSED still comes. Up to 120 bytes of the
 * reason reach the other side. */
void mh_net_close(mh_net *net, mh_connection connection, int code, const char *reason);

#endif
