/* Desktop: the wall steps aside and leaves a small palette, which captures the screen or a part of
 * it onto a page. */
#ifndef MH_FEATURES_DESKTOP_H
#define MH_FEATURES_DESKTOP_H

#include "wall/wall.h"

extern const mh_feature mh_desktop_feature;

#endif
