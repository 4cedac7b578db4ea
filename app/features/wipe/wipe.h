/* Wipe screen: ignores all input for a while. It is dark, so that smears show. */
#ifndef MH_FEATURES_WIPE_H
#define MH_FEATURES_WIPE_H

#include "wall/wall.h"

extern const mh_feature mh_wipe_feature;

bool mh_wipe_is_on(const mh_wall *wall);

#endif
