/* The desktop behind the wall's window: a small window that floats over it, and pictures of it.
 * Boxes are on the desktop. Main thread only, unless said. */
#ifndef MH_PLATFORM_DESKTOP_H
#define MH_PLATFORM_DESKTOP_H

#include "platform/window.h"

/* Of its client area, while it is not minimised. */
mh_box mh_window_box(const mh_window *window);
void mh_window_minimise(mh_window *window);
/* To the front, and as it was: full screen, maximised or neither. */
void mh_window_restore(mh_window *window);

/* A picture over all other programs' windows, which takes no focus from them. */
typedef struct mh_floating_view {
    mh_box box;
    int corner_radius;
    const uint8_t *rgba; /* opaque, of the box's size, with rows from the top */
    /* Touches and clicks on it reach the window's listener as the mouse's, measured from here. */
    mh_vec2 origin;
} mh_floating_view;

/* Shows it, in place of the one before. There is one for a window; hide it before that closes. */
void mh_floating_show(mh_window *window, const mh_floating_view *view);
void mh_floating_hide(mh_window *window);

typedef enum mh_grab_result {
    MH_GRAB_DONE,
    MH_GRAB_LOCKED, /* the desktop is locked, or a system prompt covers it */
    MH_GRAB_FAILED,
} mh_grab_result;

/* False under Wayland, where an X11 program sees no other program's windows. */
bool mh_desktop_is_readable(const mh_window *window);
/* Fills `rgba`, of the box's size, with opaque pixels in rows from the top. Any thread but the main
 * one, while the window is open. */
mh_grab_result mh_desktop_grab(mh_box box, uint8_t *rgba);

#endif
