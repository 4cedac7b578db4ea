/* The secrets in a session's links. They are kept in the user's own folder, so that a host that
 * starts again has the same links, and a session file that is passed on gives nothing away. */
#ifndef MH_SYNC_KEYS_H
#define MH_SYNC_KEYS_H

#include "base/error.h"

enum {
    MH_TOKEN_BYTES = 16
};

/* In hexadecimal. */
typedef struct mh_token {
    char text[2 * MH_TOKEN_BYTES + 1];
} mh_token;

typedef struct mh_keys {
    mh_token edit, view;
    mh_token wall; /* for other walls alone */
    int port;      /* the last that was used, or 0 */
} mh_keys;

mh_token mh_token_make(void);
mh_keys mh_keys_make(void);
/* Takes as long wherever they differ. An empty token matches nothing, and neither does NULL. */
bool mh_token_matches(const mh_token *token, const char *offered);

/* The path under which a session's keys and members are kept, for free(): its own, or the one that
 * it had before it moved. The rest take that. */
char *mh_keys_owner(const char *home, const char *session);
/* Has the session at its new path go on with the owner's. Says so on stderr if it cannot. */
void mh_keys_share(const char *home, const char *owner, const char *session);
/* The session's file has moved. Another that is later made in its place gets keys of its own. */
void mh_keys_follow(const char *home, const char *from, const char *to);

/* Those that were kept for the session at that absolute path, or else new ones. */
mh_keys mh_keys_recall(const char *home, const char *session);
bool mh_keys_keep(const char *home, const char *session, const mh_keys *keys, mh_error *error);
/* Where the room keeps its members, in the same private folder. For free(). */
char *mh_keys_members_path(const char *home, const char *session);
/* And the members. */
void mh_keys_forget(const char *home, const char *session);

#endif
