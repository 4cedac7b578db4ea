/* Putting the setting `language` into effect. */
#ifndef MH_WALL_LANGUAGE_H
#define MH_WALL_LANGUAGE_H

#include "wall/wall.h"

/* At the start, when the wall may still wait for a disk. */
void mh_wall_language_load(mh_wall *wall);
/* Saves the setting. The catalogues hold at once, and languages/NAME.txt when a job has read it. */
void mh_wall_language_choose(mh_wall *wall, const char *name);

#endif
