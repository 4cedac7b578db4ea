/* Full screen as a borderless window over one monitor, in front of which other windows can come.
 * GLFW's own full screen stays on top, and is only for a guarded window. */
#include "platform/native_window.h"

mh_box mh_window_box(const mh_window *window) {
    mh_box box;
    glfwGetWindowPos(window->glfw, &box.x, &box.y);
    glfwGetWindowSize(window->glfw, &box.width, &box.height);
    return box;
}

static void list_displays(mh_window *window) {
    window->displays.count = 0;
    mh_native_list_displays(window, &window->displays);
}

const mh_displays *mh_window_displays(const mh_window *window) {
    return &window->displays;
}

static const mh_display *present_display(const mh_window *window) {
    return mh_displays_under(&window->displays, mh_window_box(window));
}

static const mh_display *named_display(const mh_window *window, const char *name) {
    return name ? mh_displays_find(&window->displays, name) : NULL;
}

static const mh_display *display_to_cover(const mh_window *window) {
    const mh_display *display = named_display(window, window->fullscreen.chosen);
    display = display ? display : named_display(window, window->fullscreen.began_on);
    return display ? display : present_display(window);
}

static void note_beginning(mh_window *window, const mh_display *display) {
    free(window->fullscreen.began_on);
    window->fullscreen.began_on = display ? mh_display_name(display) : NULL;
}

static void cover(mh_window *window) {
    const mh_display *display = display_to_cover(window);
    if (display) {
        mh_native_cover(window, display->box,
                        !mh_box_holds_center(display->box, mh_window_box(window)));
    }
}

static void set_box(mh_window *window, mh_box box) {
    glfwSetWindowMonitor(window->glfw, NULL, box.x, box.y, box.width, box.height, 0);
}

/* Where it was, if that is on this display; otherwise in its middle. */
static void place_on(mh_window *window, const mh_display *display, mh_box box, bool is_maximised) {
    if (display && (is_maximised || !mh_box_holds_center(display->box, box))) {
        mh_box all = display->box;
        box = (mh_box){all.x + all.width / 6, all.y + all.height / 6, all.width * 2 / 3,
                       all.height * 2 / 3};
    }
    set_box(window, box);
    if (is_maximised) {
        glfwMaximizeWindow(window->glfw);
    }
}

static void move_to_chosen(mh_window *window) {
    const mh_display *display = named_display(window, window->fullscreen.chosen);
    if (display && display != present_display(window)) {
        bool is_maximised = glfwGetWindowAttrib(window->glfw, GLFW_MAXIMIZED);
        glfwRestoreWindow(window->glfw);
        place_on(window, display, mh_window_box(window), is_maximised);
    }
}

void mh_fullscreen_start(mh_window *window, bool fullscreen) {
    if (fullscreen) {
        mh_window_set_fullscreen(window, true);
    } else {
        move_to_chosen(window);
    }
}

void mh_window_choose_display(mh_window *window, const char *name) {
    mh_fullscreen *self = &window->fullscreen;
    if (mh_string_equals(self->chosen ? self->chosen : "", name)) {
        return;
    }
    free(self->chosen);
    self->chosen = mh_string_copy(name);
    if (window->guard.is_on || !glfwGetWindowAttrib(window->glfw, GLFW_VISIBLE)) {
        return;
    }
    if (self->is_on) {
        note_beginning(window, present_display(window));
        cover(window);
    } else {
        move_to_chosen(window);
    }
}

/* True if the guard had left it in GLFW's full screen. */
static bool leave_exclusive(mh_window *window) {
    bool was_exclusive = !window->guard.is_on && glfwGetWindowMonitor(window->glfw);
    if (was_exclusive) {
        note_beginning(window, present_display(window));
        set_box(window, mh_window_box(window));
        window->fullscreen.is_left_by_guard = true;
    }
    return was_exclusive;
}

void mh_window_set_fullscreen(mh_window *window, bool fullscreen) {
    mh_fullscreen *self = &window->fullscreen;
    if (window->guard.is_on || fullscreen == self->is_on) {
        return;
    }
    const mh_display *display = present_display(window);
    self->is_on = fullscreen;
    if (fullscreen) {
        self->was_maximised = glfwGetWindowAttrib(window->glfw, GLFW_MAXIMIZED);
        self->is_left_by_guard = false;
        self->windowed = mh_window_box(window);
        note_beginning(window, display);
        cover(window);
    } else {
        leave_exclusive(window);
        mh_native_uncover(window);
        place_on(window, display, self->windowed, self->was_maximised);
    }
}

bool mh_window_is_fullscreen(const mh_window *window) {
    return window->fullscreen.is_on;
}

void mh_fullscreen_attach(mh_window *window) {
    list_displays(window);
}

void mh_fullscreen_keep(mh_window *window) {
    bool have_changed = window->displays_changed;
    window->displays_changed = false;
    if (have_changed) {
        list_displays(window);
    }
    if ((leave_exclusive(window) || have_changed) && window->fullscreen.is_on &&
        !window->guard.is_on) {
        cover(window);
    }
    if (have_changed) {
        mh_window_measure_again(window);
    }
}

void mh_fullscreen_release(mh_window *window) {
    free(window->fullscreen.chosen);
    free(window->fullscreen.began_on);
    MH_RELEASE(&window->displays);
}
