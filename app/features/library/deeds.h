/* What can be done to a session in the library. Each deed tells of its outcome in a notice. */
#ifndef MH_FEATURES_LIBRARY_DEEDS_H
#define MH_FEATURES_LIBRARY_DEEDS_H

#include "features/library/shelf.h"

/* All but mh_deed_new() and mh_deed_open() refresh the shelf, after which `listing` is gone. */

void mh_deed_new(mh_wall *wall);
void mh_deed_open(mh_wall *wall, const mh_listing *listing);
void mh_deed_rename(mh_wall *wall, const mh_listing *listing, const char *title);
/* Returns the key of the copy's path, or 0. */
uint64_t mh_deed_copy(mh_wall *wall, const mh_listing *listing, bool without_history);
/* If it is on the wall, a new one takes its place. */
void mh_deed_bin(mh_wall *wall, const mh_listing *listing);
void mh_deed_restore(mh_wall *wall, const mh_listing *listing);
/* NULL: all that are in the bin. */
void mh_deed_destroy(mh_wall *wall, const mh_listing *listing);

#endif
