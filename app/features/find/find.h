/* Find: typed text, notes and the words of PDF pages in the open session. */
#ifndef MH_FEATURES_FIND_H
#define MH_FEATURES_FIND_H

#include "wall/wall.h"

extern const mh_feature mh_find_feature;

#endif
