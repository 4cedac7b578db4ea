/* What the wall shows of work on another thread: a bar while it runs, and what it lost. */
#ifndef MH_FEATURES_PROGRESS_H
#define MH_FEATURES_PROGRESS_H

#include "wall/feature.h"

/* For `build_status`: a sheet of that name. */
void mh_progress_build(mh_wall *wall, const char *name, const char *text, int percent,
                       mh_action cancel);
/* Does nothing if there are no warnings. */
void mh_warn_of_losses(mh_wall *wall, const char *file, const mh_strings *warnings);

#endif
