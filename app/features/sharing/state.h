/* What the files of sharing have in common. */
#ifndef MH_FEATURES_SHARING_STATE_H
#define MH_FEATURES_SHARING_STATE_H

#include "features/sharing/reach.h"

typedef struct mh_sharing {
    mh_room *room;         /* NULL while nothing is shared */
    mh_reach *reach;       /* likewise */
    mh_disk_job *starting; /* NULL unless the links are being read */
    mh_time tags_due;
    bool shows_code[MH_ACCESS_EDIT + 1]; /* in this round */
    mh_id last_page;                     /* that the wall was on */
    mh_id grid_page;                     /* whose copies cover the wall, or 0 */
    bool shows_board;                    /* in this round, and no other screen */
} mh_sharing;

/* sharing.c */
mh_sharing *mh_sharing_of(const mh_wall *wall);
/* Once a disk job has read the links. Warns if it cannot. */
void mh_sharing_start(mh_wall *wall);
/* `for_good` ends the links too. */
void mh_sharing_stop(mh_wall *wall, bool for_good);
/* NULL while nothing is shared. */
mh_room *mh_sharing_room(const mh_wall *wall);

/* panel.c: opening it starts sharing. */
void mh_share_panel_open(mh_wall *wall, uint32_t owner);
/* A last row that leads back to it. */
void mh_share_put_way_back(mh_sheet *sheet, uint32_t owner);
void mh_share_put_button(mh_wall *wall, mh_sheet *bar);

/* people.c */
void mh_people_tap_open(void *wall, const mh_action *action);

/* class_panel.c */
void mh_class_panel_open(mh_wall *wall, uint32_t owner);
/* Moves guests who are kept on the wall's page along with it. */
void mh_class_follow_wall(mh_wall *wall);
/* Taps. The first flips the rule that is its value. */
void mh_class_tap_rule(void *wall, const mh_action *action);
void mh_class_tap_hide(void *wall, const mh_action *action);

/* handout_grid.c */
/* Its value is the page that was handed out. */
void mh_handout_grid_tap_open(void *wall, const mh_action *action);
void mh_handout_grid_build(mh_wall *wall);
/* The name of the guest whose page it is. */
const char *mh_handout_owner(const mh_wall *wall, const mh_node *page);

/* status.c */
void mh_sharing_build_status(mh_wall *wall);

#endif
