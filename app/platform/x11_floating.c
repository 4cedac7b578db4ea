/* The floating window is override-redirect, so it stays over even a program in full screen. The
 * server turns a finger or a pen on it into core events, and repaints it from its background. */
#include "platform/x11.h"

#include <X11/Xutil.h>
#include <X11/extensions/shape.h>

struct mh_floating {
    Window window;
    mh_vec2 origin;
};

static unsigned long in_mask(uint8_t value, unsigned long mask) {
    unsigned long unit = mask & (0 - mask);
    return unit ? value * (mask / unit) / UINT8_MAX * unit : 0;
}

static void set_background(Display *display, Window window, const mh_floating_view *view) {
    int screen = DefaultScreen(display);
    unsigned width = (unsigned)view->box.width;
    unsigned height = (unsigned)view->box.height;
    unsigned depth = (unsigned)DefaultDepth(display, screen);
    XImage *image = XCreateImage(display, DefaultVisual(display, screen), depth, ZPixmap, 0, NULL,
                                 width, height, 32, 0);
    if (!image) {
        return;
    }
    image->data = mh_allocate((size_t)image->bytes_per_line, height);
    const uint8_t *pixel = view->rgba;
    for (int y = 0; y < image->height; y++) {
        for (int x = 0; x < image->width; x++, pixel += 4) {
            XPutPixel(image, x, y,
                      in_mask(pixel[0], image->red_mask) | in_mask(pixel[1], image->green_mask) |
                          in_mask(pixel[2], image->blue_mask));
        }
    }
    Pixmap pixmap = XCreatePixmap(display, window, width, height, depth);
    XPutImage(display, pixmap, DefaultGC(display, screen), image, 0, 0, 0, 0, width, height);
    XSetWindowBackgroundPixmap(display, window, pixmap);
    XFreePixmap(display, pixmap);
    XDestroyImage(image);
}

static void round_corners(Display *display, Window window, const mh_floating_view *view) {
    double radius = view->corner_radius;
    XRectangle *bands = mh_allocate((size_t)view->corner_radius + 1, sizeof *bands);
    for (int y = 0; y <= view->corner_radius; y++) {
        double rise = mh_max(0, radius - y - 0.5);
        int inset = (int)lround(radius - sqrt(radius * radius - rise * rise));
        bands[y] =
            (XRectangle){(short)inset, (short)y, (unsigned short)(view->box.width - 2 * inset),
                         (unsigned short)(view->box.height - 2 * y)};
    }
    XShapeCombineRectangles(display, window, ShapeBounding, 0, 0, bands, view->corner_radius + 1,
                            ShapeSet, Unsorted);
    free(bands);
}

void mh_floating_show(mh_window *window, const mh_floating_view *view) {
    Display *display = window->native->display;
    if (!window->floating) {
        XSetWindowAttributes attributes = {.override_redirect = True,
                                           .event_mask = ButtonPressMask | ButtonReleaseMask |
                                                         Button1MotionMask};
        window->floating = MH_NEW(mh_floating);
        window->floating->window = XCreateWindow(display, DefaultRootWindow(display), 0, 0, 1, 1, 0,
                                                 CopyFromParent, InputOutput, CopyFromParent,
                                                 CWOverrideRedirect | CWEventMask, &attributes);
    }
    Window own = window->floating->window;
    window->floating->origin = view->origin;
    set_background(display, own, view);
    round_corners(display, own, view);
    XMoveResizeWindow(display, own, view->box.x, view->box.y, (unsigned)view->box.width,
                      (unsigned)view->box.height);
    XClearWindow(display, own);
    XMapRaised(display, own);
    XSync(display, False);
}

void mh_floating_hide(mh_window *window) {
    if (window->floating) {
        XDestroyWindow(window->native->display, window->floating->window);
        XSync(window->native->display, False);
    }
    free(window->floating);
    window->floating = NULL;
}

void mh_x11_handle_floating_event(mh_window *window, const XEvent *event) {
    const mh_floating *self = window->floating;
    bool is_button = event->type == ButtonPress || event->type == ButtonRelease;
    if (self && is_button && event->xbutton.button == Button1) {
        mh_floating_send(
            window, event->type == ButtonPress ? MH_SAMPLE_DOWN : MH_SAMPLE_UP,
            mh_sub(mh_vec(event->xbutton.x_root, event->xbutton.y_root), self->origin));
    } else if (self && event->type == MotionNotify) {
        mh_floating_send(
            window, MH_SAMPLE_MOVE,
            mh_sub(mh_vec(event->xmotion.x_root, event->xmotion.y_root), self->origin));
    }
}
