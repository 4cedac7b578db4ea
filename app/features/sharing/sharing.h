/* Sharing: the wall as the host of a room, for guests and other walls. */
#ifndef MH_FEATURES_SHARING_H
#define MH_FEATURES_SHARING_H

#include "wall/wall.h"

extern const mh_feature mh_sharing_feature;

bool mh_sharing_is_on(const mh_wall *wall);

#endif
