/* A session that has joined another wall notes where its file lay. So a copy of the file, which has
 * the same note, does not count as having joined. */
#ifndef MH_SESSION_JOINED_PLACE_H
#define MH_SESSION_JOINED_PLACE_H

#include "session/session.h"

/* A key of the session's state. */
#define MH_JOINED_PLACE_NOTE "joined-as"

/* The note's value, for free(). */
char *mh_joined_place_of(const char *path);
/* The file has moved, and is no copy. */
void mh_joined_place_follow(mh_session *session, const char *from, const char *to);
/* The same for one that is not open. It is written to only if it has joined. */
void mh_joined_place_follow_file(const char *from, const char *to);

#endif
