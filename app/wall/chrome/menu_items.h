/* The items of the wall and of its features, as the menu and an empty board list them. */
#ifndef MH_WALL_MENU_ITEMS_H
#define MH_WALL_MENU_ITEMS_H

#include "wall/feature.h"

typedef MH_ARRAY(mh_control) mh_menu_controls;

/* For MH_RELEASE(): those of the group that the seat is offered and may show on that sheet. */
mh_menu_controls mh_menu_list(const mh_wall *wall, const mh_sheet *sheet, uint32_t seat, int group);
/* The width that the longest of them needs as a row. */
double mh_menu_width(const mh_sheet *sheet, const mh_menu_controls *controls);
/* As rows, downwards from the sheet's cursor. */
void mh_menu_put_column(mh_sheet *sheet, const mh_menu_controls *controls, double width);

#endif
