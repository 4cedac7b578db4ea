/* What the tests of the whiteboard share. Each has one wall, on the session WALL_FILE. */
#ifndef TESTS_WHITEBOARD_H
#define TESTS_WHITEBOARD_H

#include "rig/rig.h"

#define WALL_FILE "wall.mhs"
/* A setting: the screen is a desk monitor of 96 dpi. */
#define DESK_MONITOR "screen_width_mm = 508"
#define WHITE 0xFFFFFFU
/* A reason to skip. */
#define HOME_UNDER_WINE "a home folder that hangs stops the control map there"

extern program *wall;

/* With shapes not snapping: a test that waits with a finger down must not draw one by chance. */
void open_wall(void);
/* The same, with more lines of settings. */
void open_wall_with(const char *settings);
void write_home_file(const char *name, const void *bytes, size_t size);
/* Makes user/Pictures and user/Documents, as the program's user's own. */
void make_user_folders(void);

/* The screen position of a pixel of the window, which at first is that point of the board too. */
mh_vec2 at(double x, double y);
void tap(const char *control);
void choose(const char *control);
/* Opens seat 1's menu, and taps that item. */
void choose_from_menu(const char *item);
/* "auto", "draw" or "navigate", from the menu. */
void choose_fingers(const char *mode);
/* Until there are so many, each from the palette of the one before. */
void add_seats(unsigned count);
/* Opens the rest of a group's palette, and its tray, unless they are open. */
void open_more(unsigned seat);
/* For a group: a tool such as "manyhands.note/note", and a control of the tray such as "color3". */
void choose_tool(unsigned seat, const char *tool);
void choose_in_tray(unsigned seat, const char *control);
/* Waits for a notice that has this button, and returns the control's name. */
const char *await_notice_button(const char *button);

/* These wait for the file to hold that. */
void await_count(const char *kind, size_t count);
void await_pages(size_t count);
/* The first object of that kind and, unless it is NULL, colour; or NULL. */
json_t *find_object(const char *kind, const char *color);

/* Which point of the board is at that pixel, found by tapping a dot there with the mouse and
 * undoing it. Since input is handled in order, all before it has been handled by then. */
mh_vec2 board_point_at(double x, double y);
/* Before a gesture. The first ink compiles shaders, and Wine stamps a touch only when the program
 * reads it, so that stall would part two fingers that landed together. */
void warm_up(void);

#endif
