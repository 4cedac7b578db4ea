/* Coming back after a crash: notes what is on show for the supervisor, and resumes that. */
#ifndef MH_FEATURES_RESTART_H
#define MH_FEATURES_RESTART_H

#include "features/launch.h"
#include "wall/wall.h"

extern const mh_feature mh_restart_feature;

/* Changes it to bring back the wall that crashed, if one did. */
void mh_restart_resume(mh_launch *launch);

#endif
