/* Reading the root window's pixels. */
#include "platform/x11.h"
#include "platform/x11_connection.h"

#include <X11/Xutil.h>

/* Before version 23.1, Xwayland has no extension of its name, but calls its outputs so. */
bool mh_desktop_is_readable(const mh_window *window) {
    MH_EACH (const mh_display, display, &window->displays) {
        if (mh_string_starts_with(display->connector, "XWAYLAND")) {
            return false;
        }
    }
    int unused;
    return !XQueryExtension(window->native->display, "XWAYLAND", &unused, &unused, &unused);
}

static void convert(XImage *image, uint8_t *rgba) {
    const unsigned long masks[] = {image->red_mask, image->green_mask, image->blue_mask};
    double scales[MH_COUNT(masks)];
    for (size_t i = 0; i < MH_COUNT(masks); i++) {
        scales[i] = UINT8_MAX / (double)masks[i];
    }
    for (int y = 0; y < image->height; y++) {
        for (int x = 0; x < image->width; x++) {
            unsigned long pixel = XGetPixel(image, x, y);
            for (size_t i = 0; i < MH_COUNT(masks); i++) {
                *rgba++ = (uint8_t)rint((uint32_t)(pixel & masks[i]) * scales[i]);
            }
            *rgba++ = UINT8_MAX;
        }
    }
}

mh_grab_result mh_desktop_grab(mh_box box, uint8_t *rgba) {
    mh_x11_connection connection;
    XImage *image =
        mh_x11_connect(&connection)
            ? XGetImage(connection.display, DefaultRootWindow(connection.display), box.x, box.y,
                        (unsigned)box.width, (unsigned)box.height, AllPlanes, ZPixmap)
            : NULL;
    bool is_read = image && image->red_mask && image->green_mask && image->blue_mask;
    if (is_read) {
        convert(image, rgba);
    }
    if (image) {
        XDestroyImage(image);
    }
    mh_x11_disconnect(&connection);
    return is_read ? MH_GRAB_DONE : MH_GRAB_FAILED;
}
