/* Which session to open when the user names none. `home` is the per-user folder. */
#ifndef MH_SESSION_RECENT_H
#define MH_SESSION_RECENT_H

#include "base/error.h"

enum {
    MH_MAX_TITLE_BYTES = 240
};

/* The path of the last session, for free(), or NULL. If it has gone and left no recovery copy,
 * *missing gets its path instead. */
char *mh_recent_session(const char *home, char **missing);

/* For free(): `chosen`, which may be NULL, if a file can be made there; otherwise HOME/sessions. */
char *mh_recent_folder_for_new(const char *home, const char *chosen, bool *is_chosen,
                               mh_error *error);
/* A path in that folder that nothing has yet, for free(). */
char *mh_recent_unused_path(const char *folder);
/* What to call a session, for free(): its title, or else its file's name. */
char *mh_title_or_name(const char *title, const char *path);

bool mh_recent_remember(const char *home, const char *path, mh_error *error);
/* A session has moved, and may be the last one. */
void mh_recent_follow(const char *home, const char *from, const char *to);

#endif
