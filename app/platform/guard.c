/* A guarded window stays full screen and keeps the desktop out. See mh_window_guard(). */
#include "platform/native_window.h"

/* NULL if there is no such monitor. */
static GLFWmonitor *numbered_screen(int number) {
    int count = 0;
    GLFWmonitor **screens = glfwGetMonitors(&count);
    return number >= 1 && number <= count ? screens[number - 1] : NULL;
}

bool mh_window_guard(mh_window *window, int monitor) {
    mh_window_set_fullscreen(window, true);
    window->guard.monitor = monitor;
    if (!window->guard.is_on) {
        window->guard.is_on = true;
        mh_native_set_guard(window);
    }
    mh_guard_keep(window, false);
    return numbered_screen(monitor) != NULL;
}

void mh_window_unguard(mh_window *window) {
    if (window->guard.is_on) {
        window->guard = (mh_guard){0};
        mh_native_set_guard(window);
    }
}

bool mh_window_is_guarded(const mh_window *window) {
    return window->guard.is_on;
}

/* Also brings the window back to a monitor that was switched off or unplugged for a while. GLFW
 * misses an absence so short that the monitor is back when it looks, though the window has moved.
 */
void mh_guard_keep(mh_window *window, bool displays_changed) {
    if (!window->guard.is_on) {
        return;
    }
    GLFWmonitor *screen = numbered_screen(window->guard.monitor);
    screen = screen ? screen : glfwGetPrimaryMonitor();
    bool is_new = screen != glfwGetWindowMonitor(window->glfw);
    const GLFWvidmode *mode =
        screen && (is_new || displays_changed) ? glfwGetVideoMode(screen) : NULL;
    /* One that has just gone is still listed, with no size. */
    if (mode && mode->width) {
        /* Not every window manager takes GLFW's word on which monitor to fill. */
        mh_box box = {.width = mode->width, .height = mode->height};
        glfwGetMonitorPos(screen, &box.x, &box.y);
        mh_native_cover(window, box, screen != mh_screen_of(window->glfw));
        if (is_new) {
            glfwSetWindowMonitor(window->glfw, screen, 0, 0, mode->width, mode->height,
                                 mode->refreshRate);
        }
    }
    if (window->metrics.width == 0) {
        glfwRestoreWindow(window->glfw);
        glfwFocusWindow(window->glfw);
    }
    mh_native_keep_guard(window);
}
