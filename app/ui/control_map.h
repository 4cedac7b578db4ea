/* The controls on screen as text, so that scripts and tests can find them. */
#ifndef MH_UI_CONTROL_MAP_H
#define MH_UI_CONTROL_MAP_H

#include "ui/ui.h"

/* Appends a line for each: a name, four edges in pixels, a state and a text, between tabs. */
void mh_ui_list_controls(const mh_ui *ui, mh_bytes *map);
/* Appends a line for each text that does not fit: its control's name, a tab and the text. */
void mh_ui_list_clipped(const mh_ui *ui, mh_bytes *list);

#endif
