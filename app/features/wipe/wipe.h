/* The cleaning lock: ignores all input for a while. It is dark, so that smears show. */
#ifndef MH_FEATURES_WIPE_H
#define MH_FEATURES_WIPE_H

#include "wall/wall.h"

extern const mh_feature mh_wipe_feature;

void mh_wipe_begin(mh_wall *wall);
bool mh_wipe_is_on(const mh_wall *wall);

#endif
