/* Moving sessions that this process does not have open. These wait for disks. Paths are absolute.
 */
#ifndef MH_LIBRARY_MOVING_H
#define MH_LIBRARY_MOVING_H

#include "base/error.h"

/* The session's name in that folder, numbered if it is taken. For free(). */
char *mh_library_free_path(const char *folder, const char *session);
/* Before its file or its folder is moved: takes in any work that a crash left beside the file or in
 * its recovery copy. Fails if a wall has it open. */
bool mh_library_prepare_move(const char *home, const char *path, mh_error *error);
/* Afterwards: has the bin, the last session's name and the like follow it. Guests' links are
 * sync/keys.h's. */
void mh_library_finish_move(const char *home, const char *from, const char *to);
/* All three steps. */
bool mh_library_move(const char *home, const char *from, const char *to, mh_error *error);

/* For a session that was open while it moved. The first looks only inside `home`. */
void mh_library_note_move(const char *home, const char *from, const char *to);
bool mh_library_remove_old_file(const char *path, mh_error *error);

#endif
