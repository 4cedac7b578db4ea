/* Putting a new session on the wall. `folder` is the name of one of the library's, or NULL. */
#ifndef MH_FEATURES_LIBRARY_STARTING_H
#define MH_FEATURES_LIBRARY_STARTING_H

#include "features/library/session_list.h"

void mh_library_start_empty(mh_wall *wall, const char *folder);
void mh_library_start_from(mh_wall *wall, const mh_listing *template, const char *folder);

/* For a disk job, and for free(): the path of that folder where new sessions go. */
char *mh_library_place_for_new(mh_wall *wall, const char *folder, mh_error *error);

#endif
