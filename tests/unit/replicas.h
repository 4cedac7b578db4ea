/* Walls without a window, inside the test, each with a home of its own. */
#ifndef TESTS_REPLICAS_H
#define TESTS_REPLICAS_H

#include "random_edits.h"
#include "sync/joiner.h"

typedef struct replica {
    const char *path, *home;
    mh_session *session;
    mh_board *board;
    mh_joiner *joiner;
    editing_group hands; /* with authors of its own */
} replica;

/* Set `path` and `home` first. */
void replica_open(replica *wall);
/* In place of any earlier link. */
void replica_join(replica *wall, const char *link);
void replica_tick(replica *wall);
void replica_close(replica *wall);

mh_joiner_state replica_state(const replica *wall);
size_t replica_operations(const replica *wall);
mh_id replica_page(const replica *wall);
/* Its first hand's, made if need be. */
mh_id replica_author(replica *wall);
void replica_edit(replica *wall, random_source *random);
/* Adds a picture of so many seeded bytes, which are not a picture. */
mh_id replica_add_picture(replica *wall, size_t size, uint8_t hash[MH_ASSET_HASH_SIZE]);

#endif
