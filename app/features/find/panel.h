/* The Find panel: a field, the hits and a keyboard. It folds to one row while a hit is on show. */
#ifndef MH_FEATURES_FIND_PANEL_H
#define MH_FEATURES_FIND_PANEL_H

#include "wall/access.h"

/* In place of any other's. If it is open already, its field gets the keyboard. */
void mh_find_panel_open(mh_wall *wall, uint32_t owner);
void mh_find_panel_close(mh_wall *wall);
/* Shows the next or the previous hit. */
void mh_find_panel_step(mh_wall *wall, int direction);
void mh_find_panel_update(mh_wall *wall);

#endif
