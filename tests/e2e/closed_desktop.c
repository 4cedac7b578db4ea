/* Preloaded: the root window gives no pixels, and while the file "wayland" exists the X server
 * passes for Xwayland. */
#include <X11/Xlib.h>
#include <dlfcn.h>
#include <string.h>
#include <unistd.h>

__attribute__((visibility("default"))) XImage *XGetImage(Display *display, Drawable from, int x,
                                                         int y, unsigned width, unsigned height,
                                                         unsigned long planes, int format) {
    __typeof__(XGetImage) *real = dlsym(RTLD_NEXT, "XGetImage");
    /* The server refuses an area that leaves the screen. */
    return real(display, from, from == DefaultRootWindow(display) ? -1 : x, y, width, height,
                planes, format);
}

__attribute__((visibility("default"))) Bool XQueryExtension(Display *display, const char *name,
                                                            int *opcode, int *event, int *error) {
    __typeof__(XQueryExtension) *real = dlsym(RTLD_NEXT, "XQueryExtension");
    return strcmp(name, "XWAYLAND") == 0 ? access("wayland", F_OK) == 0
                                         : real(display, name, opcode, event, error);
}
