/* Private: the window's state, and the line between its shared GLFW part and x11_*.c or win32_*.c.
 * GLFW makes the window and the context and reads the keyboard; all pointers are read natively. */
#ifndef MH_PLATFORM_NATIVE_WINDOW_H
#define MH_PLATFORM_NATIVE_WINDOW_H

#include "platform/window.h"

#include <GLFW/glfw3.h>

typedef struct mh_native mh_native;

typedef struct mh_guard {
    bool is_on;
    int monitor;
    char *clipboard;
} mh_guard;

struct mh_window {
    GLFWwindow *glfw;
    mh_native *native;
    mh_window_listener listener;
    mh_window_metrics metrics;
    double set_width_mm;
    mh_present_mode present_mode;
    mh_box windowed; /* where to return from full screen */
    bool was_maximised;
    mh_guard guard;
    bool listening;   /* inside mh_window_wait(), where alone the listener may be called */
    bool repaint_due; /* the listener has yet to hear of new metrics or lost contents */
    bool intact;      /* the screen shows the last frame, at the present size */
    MH_ARRAY(mh_sample) held_samples; /* those that came while not listening */
};

/* ---- The shared part ---- */

void mh_window_send_sample(mh_window *window, const mh_sample *sample);
void mh_window_send_lost(mh_window *window, uint64_t pointer_id);
void mh_window_send_wheel(mh_window *window, const mh_wheel *wheel);
void mh_window_send_ending(mh_window *window);
void mh_window_repaint_if_due(mh_window *window);

/* After every wait. */
void mh_guard_keep(mh_window *window);
void mh_keyboard_attach(mh_window *window);
bool mh_renders_in_software(void);

/* The one that holds the window's centre, or else the primary one; NULL if there is none. */
GLFWmonitor *mh_screen_of(GLFWwindow *glfw);
mh_window_metrics mh_screen_measure(const mh_window *window, double scale);
/* For when a digitizer has come or gone. */
void mh_window_measure_again(mh_window *window);

/* ---- Each system's part ---- */

/* What to do when there is no display, and when there is no OpenGL 3.3. */
extern const char mh_native_display_advice[];
extern const char mh_native_opengl_advice[];

/* Sets window->native. The window is not yet shown. */
bool mh_native_attach(mh_window *window, mh_error *error);
void mh_native_detach(mh_window *window);
/* Sleeps as mh_window_wait() does, then passes on the native input and polls GLFW. */
void mh_native_wait(mh_window *window, double timeout_ms);

typedef MH_ARRAY(mh_reported_size) mh_reported_sizes;
/* Appends those of the touch screens and pen displays that cover that point of the desktop. */
void mh_native_measure_digitizers(mh_native *native, mh_vec2 point, mh_reported_sizes *sizes);

/* When window->guard is turned on or off, and after every wait while it is on. */
void mh_native_set_guard(mh_window *window);
void mh_native_keep_guard(mh_window *window);

/* The best mode that the driver promises. Also sets the swap interval. */
mh_present_mode mh_native_choose_present_mode(mh_window *window);
/* Called only in MH_PRESENT_BUFFER_AGE. */
int mh_native_buffer_age(mh_window *window);
/* Called before the first frame at a new size is painted. */
void mh_native_resize_buffers(mh_window *window);
/* Called only in MH_PRESENT_COPY, with boxes that lie inside the window and are not empty. */
void mh_native_copy_to_screen(mh_window *window, const mh_box *boxes, size_t count);

#endif
