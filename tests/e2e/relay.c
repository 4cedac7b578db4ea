#include "relay.h"

#include "net/net.h"
#include "sync/message.h"

typedef struct splice {
    mh_connection to_wall, to_host;
    mh_net *client;
} splice;

static const mh_net_options roomy = {.message_limit = MH_WALL_MESSAGE_LIMIT};
static mh_net *server;
static int port;
static MH_ARRAY(splice) splices;

int relay_start(int host_port) {
    port = host_port;
    server = mh_net_listen(&roomy, NULL);
    return mh_net_port(server);
}

static void cut(size_t index) {
    mh_net_close(server, splices.items[index].to_wall, MH_NET_GOING_AWAY, "cut");
    mh_net_destroy(splices.items[index].client);
    MH_REMOVE(&splices, index);
}

static void pass_on(mh_net *net, mh_connection connection, mh_span message) {
    mh_net_send(net, connection, message, false);
    if (message.data[0] == MH_WALL_OPERATIONS) {
        mh_net_send(net, connection, message, false);
    }
}

static void hear_wall(const mh_net_event *event) {
    if (event->kind == MH_NET_OPENED) {
        char *url = mh_format("ws://127.0.0.1:%d/wall?%s", port, event->request.query);
        MH_PUSH(&splices, (splice){event->connection, 0, mh_net_connect(url, &roomy, NULL)});
        free(url);
    }
    for (size_t i = splices.count; i-- > 0;) {
        const splice *it = &splices.items[i];
        if (it->to_wall == event->connection && event->kind == MH_NET_MESSAGE) {
            pass_on(it->client, it->to_host, event->data);
        } else if (it->to_wall == event->connection && event->kind == MH_NET_CLOSED) {
            cut(i);
        }
    }
}

static void hear_host(size_t index) {
    splice *it = &splices.items[index];
    for (mh_net_event event; mh_net_next(it->client, &event);) {
        it->to_host = event.connection;
        if (event.kind == MH_NET_MESSAGE) {
            pass_on(server, it->to_wall, event.data);
        } else if (event.kind == MH_NET_CLOSED) {
            cut(index);
            return;
        }
    }
}

void relay_tick(void) {
    for (mh_net_event event; mh_net_next(server, &event);) {
        hear_wall(&event);
    }
    for (size_t i = splices.count; i-- > 0;) {
        hear_host(i);
    }
}

void relay_cut(void) {
    if (splices.count) {
        cut(0);
    }
}

void relay_stop(void) {
    while (splices.count) {
        cut(0);
    }
    MH_RELEASE(&splices);
    mh_net_destroy(server);
}
