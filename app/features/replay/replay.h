/* Replay: a screen that plays a session's history in place of the board. */
#ifndef MH_FEATURES_REPLAY_H
#define MH_FEATURES_REPLAY_H

#include "wall/wall.h"

#define MH_REPLAY_SLOWEST 0.25
#define MH_REPLAY_FASTEST 16.0

extern const mh_feature mh_replay_feature;

typedef struct mh_replay_request {
    const char *path; /* NULL: the wall's present session */
    double speed;     /* 0: as it happened */
    bool loops;
    bool is_silent;  /* plays no voice */
    bool only_watch; /* does not offer "Continue from here" */
    mh_id object;    /* starts a moment before this was made; 0: at the beginning */

    bool bare;                      /* no controls until the first touch or key, */
    const char *caption;            /* but this line, if any; */
    void (*touched)(mh_wall *wall); /* and if this is set, it is called instead of showing them */
} mh_replay_request;

/* Shows the session once it has been read, without changing it. A notice tells of a failure. */
void mh_replay_start(mh_wall *wall, const mh_replay_request *request);
/* For one that is still being read. */
void mh_replay_cancel_loading(mh_wall *wall);
/* mh_replay_start() with controls. */
void mh_replay_show(mh_wall *wall, const char *path);
/* From the next round on. A wall that has no session quits. */
void mh_replay_stop(mh_wall *wall);

#endif
