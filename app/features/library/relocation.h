/* Moving the session that is on the wall. It takes ink throughout and is written to a new file, and
 * the old one goes only when the new one is whole and is noted as the last session. */
#ifndef MH_FEATURES_LIBRARY_RELOCATION_H
#define MH_FEATURES_LIBRARY_RELOCATION_H

#include "features/library/session_list.h"

/* `to` is absolute and new. `notice` is told at the end, and is taken over. */
void mh_relocation_start(mh_wall *wall, const char *to, bool removes_old_folder, char *notice);
bool mh_relocation_is_on(const mh_wall *wall);
/* Whether it is the old file or the new, neither of which the library may read meanwhile. */
bool mh_relocation_involves(const mh_wall *wall, const char *path);

/* The feature's hooks. */
void mh_relocation_update(mh_wall *wall);
mh_time mh_relocation_deadline(const mh_wall *wall);
void mh_relocation_stop(mh_wall *wall);

#endif
