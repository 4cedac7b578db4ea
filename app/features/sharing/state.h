/* What the files of sharing have in common. */
#ifndef MH_FEATURES_SHARING_STATE_H
#define MH_FEATURES_SHARING_STATE_H

#include "guests/room.h"
#include "wall/feature.h"

/* sharing.c */
/* Warns if it cannot. */
void mh_sharing_start(mh_wall *wall);
/* `for_good` ends the links too. */
void mh_sharing_stop(mh_wall *wall, bool for_good);
/* NULL while nothing is shared. */
mh_room *mh_sharing_room(const mh_wall *wall);

/* panel.c: opening it starts sharing. */
void mh_share_panel_open(mh_wall *wall, uint32_t owner);
void mh_share_put_button(mh_wall *wall, mh_sheet *bar);

/* people.c */
void mh_people_panel_open(mh_wall *wall, uint32_t owner);

#endif
