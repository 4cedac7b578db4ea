/* Present: reveals prepared pages a step at a time, at a tap or a clicker's key. */
#ifndef MH_FEATURES_PRESENTING_H
#define MH_FEATURES_PRESENTING_H

#include "wall/wall.h"

extern const mh_feature mh_presenting_feature;

#endif
