/* The wall: the window, the loop, the session on show and its chrome. All else is a feature. */
#ifndef MH_WALL_WALL_H
#define MH_WALL_WALL_H

#include "base/error.h"
#include "input/router.h"

typedef struct mh_wall mh_wall;
typedef struct mh_feature mh_feature;

typedef struct mh_wall_options {
    const char *path; /* NULL carries on the last session */
    bool fullscreen;
    bool has_finger_mode; /* otherwise the settings say */
    mh_finger_mode finger_mode;
    const struct mh_launch *launch; /* for the features; the wall does not look inside */
} mh_wall_options;

/* Returns when the user closes the window. `features` ends with NULL. */
bool mh_wall_run(const mh_wall_options *options, const mh_feature *const *features,
                 mh_error *error);

#endif
