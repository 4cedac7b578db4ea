/* The wall's window, its OpenGL 3.3 core context and its input. Main thread only, unless said. */
#ifndef MH_PLATFORM_WINDOW_H
#define MH_PLATFORM_WINDOW_H

#include "base/error.h"
#include "base/sample.h"
#include "platform/displays.h"
#include "platform/screen_size.h"

typedef struct mh_window mh_window;

/* Called from inside mh_window_wait() and nowhere else. `wheel`, `character` and `files_dropped`
 * may be NULL. */
typedef struct mh_window_listener {
    void *context;
    void (*pointer)(void *context, const mh_sample *sample);
    /* No more will be heard of any pointer now down: the user began to move or size the window. */
    void (*pointers_lost)(void *context);
    void (*wheel)(void *context, const mh_wheel *wheel);
    void (*key)(void *context, const mh_key_event *event);
    void (*character)(void *context, uint32_t character);
    void (*files_dropped)(void *context, const char *const *paths, size_t count, mh_vec2 position);
    /* The metrics changed or the contents were lost. The listener paints before it returns,
     * because Windows stays inside mh_window_wait() for as long as a border is dragged. */
    void (*repaint)(void *context);
    /* The process may be ended once this returns: the user is logging off, or the display has gone.
     * This one may be NULL, can come from inside any call on the window, and must make none. */
    void (*ending)(void *context);
    /* Windows asks whether the user may log off, which can yet be cancelled. May be NULL. */
    void (*may_end)(void *context);
    /* In place of `ending`, when no other call is under way. It closes everything, the window too,
     * and exits: Windows may end the process as soon as it is answered. May be NULL. */
    void (*end_now)(void *context);
} mh_window_listener;

typedef struct mh_window_options {
    const char *title;
    bool hidden;    /* only to learn about the display; needs no listener */
    bool held_back; /* until mh_window_show() */
} mh_window_options;

typedef struct mh_window_metrics {
    int width, height;    /* of the client area, in physical pixels; 0 while minimised */
    double scale;         /* the desktop's scaling: 1 at 96 dpi */
    double pixels_per_mm; /* of the window's monitor */
    mh_size_source size_source;
    mh_vec2 monitor; /* its physical pixels; 0 if there is none */
} mh_window_metrics;

/* What the back buffer is promised to hold, and so how much of it a frame must paint. */
typedef enum mh_present_mode {
    MH_PRESENT_WHOLE,      /* nothing: paint it all */
    MH_PRESENT_BUFFER_AGE, /* an earlier frame: ask mh_window_buffer_age() */
    MH_PRESENT_COPY,       /* always the last frame, once one was presented at this size */
} mh_present_mode;

typedef void (*mh_gl_function)(void);

/* Makes the context current. The error says what is missing and what to do about it. */
mh_window *mh_window_open(const mh_window_options *options, const mh_window_listener *listener,
                          mh_error *error);
void mh_window_show(mh_window *window, bool fullscreen);
/* For good, while other threads may still wake it. */
void mh_window_hide(mh_window *window);
void mh_window_close(mh_window *window);

/* Sleeps until there is input, a wake or `timeout_ms` has passed (0: does not sleep; HUGE_VAL: no
 * limit), then delivers all the input that is waiting. */
void mh_window_wait(mh_window *window, double timeout_ms);
/* Ends the current or next wait. Any thread. */
void mh_window_wake(mh_window *window);
/* The user closed the window, or the system asked the program to end (SIGTERM, SIGINT, SIGHUP,
 * logging off). */
bool mh_window_should_close(const mh_window *window);
/* Turns that down. The system, if it was that, asks again. */
void mh_window_stay_open(mh_window *window);

mh_window_metrics mh_window_measure(const mh_window *window);
/* The user's word on how wide the monitor is, or 0 for none. */
void mh_window_set_screen_width(mh_window *window, double millimetres);
void mh_window_set_title(mh_window *window, const char *title);

/* Other windows can come in front of it. While its monitor is unplugged it fills another. */
void mh_window_set_fullscreen(mh_window *window, bool fullscreen);
bool mh_window_is_fullscreen(const mh_window *window);
/* Valid until the next wait. */
const mh_displays *mh_window_displays(const mh_window *window);
/* Moves the window to the monitor of that name, which full screen uses from now on whenever it is
 * attached. With "", that is the one that the window is on. */
void mh_window_choose_display(mh_window *window, const char *name);

/* Holds off the display's sleep and the screen saver, as full screen does anyway. Call it on every
 * round. */
void mh_window_keep_awake(mh_window *window, bool is_asked);

/* For a kiosk. A guarded window stays full screen on that monitor (from 1) and keeps it awake. Only
 * the system can close it. It takes the desktop's shortcuts as far as a program can, and
 * ignores dropped files. False if there is no such monitor: it then uses the primary one until
 * there is. */
bool mh_window_guard(mh_window *window, int monitor);
void mh_window_unguard(mh_window *window);
bool mh_window_is_guarded(const mh_window *window);

mh_gl_function mh_window_gl_function(const char *name);
/* Whether textures can no longer be trusted: the graphics card was reset, or the machine has slept.
 * It stays so until they are renewed. */
bool mh_window_has_lost_graphics(mh_window *window);
/* False while the driver is not ready. The context may be a new one afterwards: load its functions,
 * release every object, and only then make any again. */
bool mh_window_renew_graphics(mh_window *window);
/* Whether the driver reports resets at all. */
bool mh_window_hears_of_resets(const mh_window *window);

mh_present_mode mh_window_present_mode(const mh_window *window);
/* Whether a frame waits for vertical sync. A software renderer's does not: it is late enough. */
bool mh_window_is_synced(const mh_window *window);
/* How many presents ago the back buffer was the shown frame; 0 if its contents are undefined.
 * Answers in every mode. */
int mh_window_buffer_age(mh_window *window);
/* Shows the back buffer, which differs from the last frame only inside `changed`. */
void mh_window_present(mh_window *window, const mh_box *changed, size_t count);

/* Appends a line for each touch screen, pen and eraser: its name and what it can measure. */
void mh_window_list_devices(mh_window *window, mh_strings *lines);

#endif
