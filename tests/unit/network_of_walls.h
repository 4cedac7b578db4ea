/* A host and its joiners on loopback, all ticked by the test. Add the first two as a fixture. */
#ifndef TESTS_NETWORK_OF_WALLS_H
#define TESTS_NETWORK_OF_WALLS_H

#include "platform/system.h"
#include "replicas.h"
#include "support/require.h"
#include "sync/identity.h"
#include "sync/peers.h"

/* A client that sends what the test tells it to, and keeps what it gets. */
typedef struct puppet {
    mh_net *net;
    mh_connection connection;
    mh_wall_identity identity;
    bool is_in_step;
    int close_code;
    size_t operations, refused;
    mh_bytes heard;
} puppet;

typedef struct network {
    replica host, walls[3];
    puppet puppet;
    mh_net *net;
    int port;
    mh_peers *peers;
    MH_ARRAY(mh_connection) connections;
    bool repeats; /* the host hears each list of operations twice */
} network;

extern network the;

void network_begin(void);
void network_end(void);

void network_start_hosting(void);
void network_stop_hosting(void);
const char *network_link(bool edits);
void network_tick(void);
/* Opens that wall if need be, joins, and waits until it is in step. */
replica *network_join(size_t index, bool edits);
void network_rest(mh_time limit, const char *condition);

#define RUN_UNTIL(condition)                                                                       \
    for (mh_time limit_ = mh_clock_now() + 100000; network_tick(), !(condition);)                  \
    network_rest(limit_, #condition)

/* Says hello as a wall with a home of its own that holds `held`, and waits until it is in step. */
void puppet_connect(bool edits, const mh_id_set *held);
void puppet_send(mh_wall_message message);
void puppet_send_operation(mh_operation operation);
bool puppet_has_heard(const char *text);

#endif
