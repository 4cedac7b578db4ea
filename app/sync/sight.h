/* A view link gets no operations, as they hold what was erased and every earlier wording. The
 * host's showing describes the objects as they are, and the joiner's mirror writes that into a
 * session of its own. */
#ifndef MH_SYNC_SIGHT_H
#define MH_SYNC_SIGHT_H

#include "sync/courier.h"

typedef struct mh_showing mh_showing;
typedef struct mh_mirror mh_mirror;

/* Replaces `properties` by a patch that sets all that can be seen of the node but its points. */
void mh_sight_describe(const mh_node *node, uint32_t fixed_fields, mh_bytes *properties);
/* Replaces `run`. Loses nothing of points that came from a board; times count from 0. */
void mh_sight_encode_points(const mh_point *points, size_t count, mh_bytes *run);
bool mh_sight_points_equal(const mh_point *a, const mh_point *b, size_t count);

mh_showing *mh_showing_create(mh_ledger *ledger, mh_outlet outlet);
void mh_showing_destroy(mh_showing *showing);
/* Sends the asset when it is on a page. */
void mh_showing_order(mh_showing *showing, const mh_tag *hash);
/* Returns when to call again. */
mh_time mh_showing_pump(mh_showing *showing);

/* One for each connection. */
mh_mirror *mh_mirror_create(mh_session *session);
void mh_mirror_destroy(mh_mirror *mirror);
/* Takes the payload of a SIGHTS message. */
void mh_mirror_receive(mh_mirror *mirror, mh_span sights);
/* The whole board has been described: what was not mentioned has gone. */
void mh_mirror_sweep(mh_mirror *mirror);

#endif
