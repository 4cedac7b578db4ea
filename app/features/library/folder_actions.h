/* What can be done to the library's folders, which go by their names. These are disk jobs, and tell
 * of their outcome in a notice. */
#ifndef MH_FEATURES_LIBRARY_FOLDER_ACTIONS_H
#define MH_FEATURES_LIBRARY_FOLDER_ACTIONS_H

#include "features/library/session_list.h"

/* The first two open the folder in the owner's panel. */
void mh_folder_action_make(mh_wall *wall, uint32_t owner, const char *name);
void mh_folder_action_rename(mh_wall *wall, uint32_t owner, const char *old_name, const char *name);
/* Only if it is empty. */
void mh_folder_action_remove(mh_wall *wall, const char *name);
/* Makes the folder if it is new. With NULL, the session leaves its folder. */
void mh_folder_action_move(mh_wall *wall, const mh_listing *listing, const char *name);

#endif
