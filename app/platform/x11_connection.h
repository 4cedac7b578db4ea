/* Private: a connection to the display for a thread other than the main one, while the window is
 * open. Neither a failed request nor its loss ends the program. */
#ifndef MH_PLATFORM_X11_CONNECTION_H
#define MH_PLATFORM_X11_CONNECTION_H

#include <X11/Xlib.h>
#include <stdbool.h>

typedef struct mh_x11_connection {
    Display *display;
    Window window; /* never shown; it reports changes to its properties */
    bool is_lost;
} mh_x11_connection;

/* The connection must not move until it is closed. */
bool mh_x11_connect(mh_x11_connection *connection);
void mh_x11_disconnect(mh_x11_connection *connection);
/* False if none came before the time was up or `wake`, a descriptor or -1, could be read. */
bool mh_x11_next_event(mh_x11_connection *connection, int wake, int timeout_ms, XEvent *event);

static inline Atom mh_x11_atom(const mh_x11_connection *connection, const char *name) {
    return XInternAtom(connection->display, name, False);
}

#endif
