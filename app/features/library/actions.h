/* What can be done to a session in the library. Each action tells of its outcome in a notice. */
#ifndef MH_FEATURES_LIBRARY_ACTIONS_H
#define MH_FEATURES_LIBRARY_ACTIONS_H

#include "features/library/session_list.h"

/* They are disk jobs, and end by refreshing the session list. */

typedef void (*mh_library_copied)(mh_wall *wall, uint32_t owner, uint64_t path_key);

void mh_library_action_open(mh_wall *wall, const char *path);
void mh_library_action_rename(mh_wall *wall, const mh_listing *listing, const char *title);
void mh_library_action_copy(mh_wall *wall, const mh_listing *listing, bool without_history,
                            uint32_t owner, mh_library_copied copied);
/* If it is on the wall, a new one takes its place. */
void mh_library_action_bin(mh_wall *wall, const mh_listing *listing);
void mh_library_action_restore(mh_wall *wall, const mh_listing *listing);
/* NULL: all that are in the bin. */
void mh_library_action_destroy(mh_wall *wall, const mh_listing *listing);

#endif
