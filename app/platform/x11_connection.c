#include "platform/x11_connection.h"

#include <poll.h>

static void note_loss(Display *display, void *connection) {
    (void)display;
    ((mh_x11_connection *)connection)->is_lost = true;
}

bool mh_x11_connect(mh_x11_connection *connection) {
    Display *display = XOpenDisplay(NULL);
    *connection = (mh_x11_connection){.display = display, .is_lost = !display};
    if (display) {
        XSetIOErrorExitHandler(display, note_loss, connection);
        connection->window =
            XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 1, 1, 0, 0, 0);
        XSelectInput(display, connection->window, PropertyChangeMask);
    }
    return display != NULL;
}

void mh_x11_disconnect(mh_x11_connection *connection) {
    if (connection->display) {
        XCloseDisplay(connection->display);
    }
}

bool mh_x11_next_event(mh_x11_connection *connection, int wake, int timeout_ms, XEvent *event) {
    if (connection->is_lost) {
        return false;
    }
    if (!XPending(connection->display)) {
        struct pollfd sources[] = {{ConnectionNumber(connection->display), POLLIN, 0},
                                   {wake, POLLIN, 0}};
        poll(sources, 2, timeout_ms);
    }
    if (!XPending(connection->display)) {
        return false;
    }
    XNextEvent(connection->display, event);
    return true;
}
