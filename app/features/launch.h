/* What the command line asks of the features. */
#ifndef MH_FEATURES_LAUNCH_H
#define MH_FEATURES_LAUNCH_H

#include "wall/wall.h"

typedef struct mh_launch {
    mh_wall_options wall;
    mh_strings plugins;           /* paths, loaded beside the built-in ones */
    const char *package;          /* a plugin to offer for installing */
    const char *link, *authority; /* of a wall to join with the session; see sync/joiner.h */
    bool shares;                  /* from the start, as it did before a crash */
    bool kiosk;                   /* with no path, it starts on a fresh board */
    const struct mh_replay_request *replay; /* shown in place of any session */
} mh_launch;

#endif
