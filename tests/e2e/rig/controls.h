/* The program's buttons and panels, by the names in its control map, such as "seat1/undo",
 * "seat2/manyhands.eraser/eraser", "seat1.tray/color3", "seat1.keyboard/a" and "bar/fit". */
#ifndef RIG_CONTROLS_H
#define RIG_CONTROLS_H

#include "rig/program.h"

bool control_exists(const char *name);
/* These wait until it exists. */
mh_rect control_area(const program *wall, const char *name);
/* "normal", "selected" or "disabled". */
const char *control_state(const char *name);
const char *control_text(const char *name);
/* Whether a notice on show has these words. */
bool notice_says(const char *part);

/* Waits until it is enabled, and taps it with a finger. */
void control_tap(const program *wall, const char *name);
/* Taps it, and waits until it is selected. */
void control_choose(const program *wall, const char *name);
/* Opens the drawer of a palette that shows its button, and taps "PLUGIN/ID" in it. */
void drawer_take(const program *wall, unsigned seat, const char *key);

#endif
