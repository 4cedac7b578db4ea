/* Joining: this wall as a replica of another. */
#ifndef MH_FEATURES_JOINING_H
#define MH_FEATURES_JOINING_H

#include "wall/wall.h"

extern const mh_feature mh_joining_feature;

void mh_join_panel_open(mh_wall *wall, uint32_t owner);
/* NULL unless it has joined a wall. */
const char *mh_joining_link(const mh_wall *wall);

#endif
