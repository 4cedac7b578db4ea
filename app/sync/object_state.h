/* A view link gets no operations, as they hold what was erased and every earlier wording. The
 * host's view publisher describes the objects as they are, and the joiner's mirror writes that into
 * a session of its own. */
#ifndef MH_SYNC_OBJECT_STATE_H
#define MH_SYNC_OBJECT_STATE_H

#include "sync/asset_transfer.h"

typedef struct mh_view_publisher mh_view_publisher;
typedef struct mh_mirror mh_mirror;

/* Replaces `properties` by a patch that sets all that can be seen of the node but its points. */
void mh_object_state_describe(const mh_node *node, uint32_t fixed_fields, mh_bytes *properties);
/* Replaces `run`. Loses nothing of points that came from a board; times count from 0. */
void mh_object_state_encode_points(const mh_point *points, size_t count, mh_bytes *run);
bool mh_object_state_points_equal(const mh_point *a, const mh_point *b, size_t count);

mh_view_publisher *mh_view_publisher_create(mh_ledger *ledger, mh_message_sink sink);
void mh_view_publisher_destroy(mh_view_publisher *publisher);
/* Sends the asset when it is on a page. */
void mh_view_publisher_order(mh_view_publisher *publisher, const mh_tag *hash);
/* Returns when to call again. */
mh_time mh_view_publisher_pump(mh_view_publisher *publisher);

/* One for each connection. */
mh_mirror *mh_mirror_create(mh_session *session);
void mh_mirror_destroy(mh_mirror *mirror);
/* Takes the payload of a SIGHTS message. */
void mh_mirror_receive(mh_mirror *mirror, mh_span states);
/* The whole board has been described: what was not mentioned has gone. */
void mh_mirror_sweep(mh_mirror *mirror);

#endif
