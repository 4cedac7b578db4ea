/* Private: the window's state, and the line between its shared GLFW part and x11_*.c or win32_*.c.
 * GLFW makes the window and the context and reads the keyboard; all pointers are read natively. */
#ifndef MH_PLATFORM_NATIVE_WINDOW_H
#define MH_PLATFORM_NATIVE_WINDOW_H

#include "platform/desktop.h"

#include <GLFW/glfw3.h>

typedef struct mh_native mh_native;
typedef struct mh_floating mh_floating;

typedef struct mh_guard {
    bool is_on;
    int monitor;
} mh_guard;

typedef struct mh_fullscreen {
    bool is_on;
    char *chosen, *began_on; /* displays' names, or NULL */
    mh_box windowed;         /* where to return to */
    bool was_maximised;
    bool is_left_by_guard; /* and so was not asked for */
} mh_fullscreen;

/* Which kind of window the swap interval was set for. */
typedef enum mh_sync_target {
    MH_SYNC_UNSET,
    MH_SYNC_WINDOWED,
    MH_SYNC_FULLSCREEN,
} mh_sync_target;

struct mh_window {
    GLFWwindow *glfw;
    mh_native *native;
    mh_window_listener listener;
    mh_window_metrics metrics;
    double set_width_mm;
    mh_present_mode present_mode;
    bool is_synced;
    mh_sync_target sync_target;
    mh_displays displays;
    bool displays_changed; /* since they were listed */
    mh_fullscreen fullscreen;
    struct {
        bool is_asked, is_held;
    } awake;
    struct {
        unsigned (*reset_status)(void); /* NULL if the driver does not tell */
        bool is_reset, has_slept;
    } graphics;
    mh_guard guard;
    mh_floating *floating; /* NULL while it is hidden */
    bool listening;        /* inside mh_window_wait(), where alone the listener may be called */
    bool repaint_due;      /* the listener has yet to hear of new metrics or lost contents */
    bool intact;           /* the screen shows the last frame, at the present size */
    MH_ARRAY(mh_sample) held_samples; /* those that came while not listening */
};

/* ---- The shared part ---- */

void mh_window_send_sample(mh_window *window, const mh_sample *sample);
void mh_window_send_lost(mh_window *window, uint64_t pointer_id);
void mh_window_send_wheel(mh_window *window, const mh_wheel *wheel);
void mh_floating_send(mh_window *window, mh_sample_phase phase, mh_vec2 position);
void mh_window_send_ending(mh_window *window);
void mh_window_repaint_if_due(mh_window *window);

/* These three come after every wait. */
void mh_fullscreen_keep(mh_window *window);
void mh_guard_keep(mh_window *window, bool displays_changed);
void mh_awake_keep(mh_window *window);

void mh_fullscreen_attach(mh_window *window);
/* Once the window shows: puts it on the chosen monitor. */
void mh_fullscreen_start(mh_window *window, bool fullscreen);
void mh_fullscreen_release(mh_window *window);
void mh_awake_release(mh_window *window);
void mh_keyboard_attach(mh_window *window);
bool mh_renders_in_software(void);
void mh_window_note_resume(mh_window *window);
/* For each new context. The first calls the second. */
void mh_context_start(mh_window *window);
void mh_present_start(mh_window *window);

/* The one that holds the window's centre, or else the primary one; NULL if there is none. */
GLFWmonitor *mh_screen_of(GLFWwindow *glfw);
mh_window_metrics mh_screen_measure(const mh_window *window, double scale);
/* For when a digitizer has come or gone. */
void mh_window_measure_again(mh_window *window);

/* ---- Each system's part ---- */

/* Once GLFW has started: keeps those of its libraries that it is not safe to unload. */
void mh_native_pin_libraries(void);

/* What to do when there is no display, and (for free()) when there is no OpenGL 3.3. */
extern const char mh_native_display_advice[];
char *mh_native_opengl_advice(void);

/* Once GLFW's context is current, and before it goes. */
void mh_native_start_context(mh_window *window);
void mh_native_stop_context(mh_window *window);
/* Makes a new, empty context current. False if the driver gives none. */
bool mh_native_replace_context(mh_window *window);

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

void mh_native_list_displays(mh_window *window, mh_displays *displays);
/* Has the window fill that monitor without a border. `is_elsewhere` if it is on another. */
void mh_native_cover(mh_window *window, mh_box box, bool is_elsewhere);
/* Gives it its border back; the caller places it. */
void mh_native_uncover(mh_window *window);

/* Called with true and false by turns. */
void mh_native_hold_awake(mh_window *window, bool is_held);
/* Often, while something goes on that the system cannot see. */
void mh_native_report_activity(mh_window *window);

/* The best mode that the driver promises. */
mh_present_mode mh_native_choose_present_mode(mh_window *window);
/* Follows window->is_synced and window->sync_target. */
void mh_native_set_swap_interval(mh_window *window);
void mh_native_swap(mh_window *window);
/* Called only in MH_PRESENT_BUFFER_AGE. */
int mh_native_buffer_age(mh_window *window);
/* Called before the first frame at a new size is painted. */
void mh_native_resize_buffers(mh_window *window);
/* Called only in MH_PRESENT_COPY, with boxes that lie inside the window and are not empty. */
void mh_native_copy_to_screen(mh_window *window, const mh_box *boxes, size_t count);

#endif
