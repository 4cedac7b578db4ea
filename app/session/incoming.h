/* What another version of a session has that ours lacks. Private to session/. */
#ifndef MH_SESSION_INCOMING_H
#define MH_SESSION_INCOMING_H

#include "session/sources.h"
#include "session/versions.h"

/* `ours` is as for mh_versions_compare(). If the store is a version of it, these add to `incoming`
 * the operations that `ours` lacks, oldest first, and the assets that `sources` lack. One that
 * cannot be read is another session. `lacks_ours` may be NULL. */
mh_version_relation mh_incoming_from_store(mh_store *store, const mh_batch *ours,
                                           mh_sources *sources, mh_batch *incoming,
                                           bool *lacks_ours, mh_error *cause);
/* Of what can be read of a damaged file. This and the next also give `sources` the voice. */
void mh_incoming_from_damaged(const char *path, const mh_batch *ours, mh_sources *sources,
                              mh_batch *incoming);

/* Of the WAL beside a file. Returns whether that is of the same session. */
bool mh_incoming_from_journal(const char *path, const mh_batch *ours, mh_sources *sources,
                              mh_batch *incoming);

/* Leaves out the assets whose contents are not what their hashes say. */
void mh_batch_drop_spoilt_assets(mh_batch *batch);
/* Appends the operations and assets of `from`, which is left without. */
void mh_batch_move_work(mh_batch *from, mh_batch *to);

#endif
