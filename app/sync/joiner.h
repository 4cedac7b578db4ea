/* Keeps a session in step with the wall that a link names, reconnecting for as long as it takes.
 * All on the session's thread. */
#ifndef MH_SYNC_JOINER_H
#define MH_SYNC_JOINER_H

#include "session/session.h"

typedef struct mh_joiner mh_joiner;

typedef struct mh_joiner_options {
    const char *link;
    const char *authority; /* a PEM file of certificates to trust; NULL: the system's */
    const char *home;
    void (*wake)(void *context); /* called on another thread when a tick is due */
    void *context;
} mh_joiner_options;

typedef enum mh_joiner_state {
    MH_JOINER_CONNECTING, /* for the first time */
    MH_JOINER_LOADING_BOARD,
    MH_JOINER_LOADING_HISTORY,
    MH_JOINER_IN_STEP,
    MH_JOINER_OFFLINE, /* and trying again */
    MH_JOINER_ENDED,   /* for a reason that trying again would not cure */
} mh_joiner_state;

typedef struct mh_joiner_status {
    mh_joiner_state state;
    const char *host;  /* with its port */
    const char *cause; /* of being offline or ended */
    bool has_pages;    /* the session is fit to be shown */
    bool is_view_only;
    bool needs_new_session; /* it ended because this one cannot follow that link */
    size_t refused;         /* operations that the host rejected on this connection */
} mh_joiner_status;

bool mh_joiner_check_link(const char *link, mh_error *error);
/* NULL if the link or the authority is of no use. */
mh_joiner *mh_joiner_start(mh_session *session, const mh_joiner_options *options, mh_error *error);
/* Sends what is left, if that can be done at once. Before the session closes. Takes NULL. */
void mh_joiner_stop(mh_joiner *joiner);

/* Call it after the session's tick, when woken and at the deadline. */
void mh_joiner_tick(mh_joiner *joiner);
mh_time mh_joiner_deadline(const mh_joiner *joiner);
/* Its strings last until the next tick. */
mh_joiner_status mh_joiner_report(const mh_joiner *joiner);

#endif
