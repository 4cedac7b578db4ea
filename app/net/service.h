/* A net's thread: service.c sets libwebsockets up and runs it; traffic.c answers it. */
#ifndef MH_NET_SERVICE_H
#define MH_NET_SERVICE_H

#include "net/internal.h"
#include "net/tls.h"
#include "net/url.h"

#include <libwebsockets.h>

typedef struct mh_service {
    mh_net *net;
    mh_thread *thread;
    struct lws_context *context;
    mh_tls *tls;
    mh_url url;        /* A client's. */
    mh_socket *client; /* Until it has closed. */
    mh_map accepted;   /* Every handle that a server has accepted. */
    mh_map by_handle;  /* Those with a request or a WebSocket, to their mh_socket. */
    lws_sorted_usec_list_t shutdown_timer;
    bool is_leaving, is_out_of_time;
} mh_service;

int mh_service_callback(struct lws *handle, enum lws_callback_reasons reason, void *user, void *in,
                        size_t size);
mh_socket *mh_service_add_socket(mh_service *service, struct lws *handle, bool is_http);
/* Ends a client that has not connected. */
void mh_service_fail(mh_service *service, int status, const char *detail);
/* Makes libwebsockets do what the socket's state asks for. Without the monitor. */
void mh_service_attend(mh_service *service, mh_socket *socket);

#endif
