/* Reading what is left of a session that SQLite refuses. */
#ifndef MH_DB_SALVAGE_H
#define MH_DB_SALVAGE_H

#include "db/store.h"

/* Applies each operation that is whole in the bytes of the file and of its WAL, which may be empty,
 * to the empty `board`, and adds each asset, the voice and the identity to `found`. Returns the
 * share of the file's pages that made sense, from 0 to 1. */
double mh_salvage(mh_span file, mh_span wal, mh_board *board, mh_batch *found);

#endif
