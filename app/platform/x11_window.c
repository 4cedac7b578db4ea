/* The second connection, and sleeping on both. */
#include "base/log.h"
#include "platform/x11.h"

#define GLFW_EXPOSE_NATIVE_X11
#include <GLFW/glfw3native.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <unistd.h>

const char mh_native_display_advice[] =
    "Start Manyhands from a desktop with X11 or XWayland, or set DISPLAY. Commands such as "
    "info, dump and export need no display.";

/* The supervisor passes on the first three as the fourth. */
static const int ending_signals[] = {SIGTERM, SIGINT, SIGHUP, SIGUSR1};

/* Signal handlers and Xlib's error handlers have no context, and there is only one window. */
static struct {
    int wake_pipe[2];
    atomic_bool asked_to_end;
    struct sigaction old_actions[MH_COUNT(ending_signals)];
    mh_window *window;
    Display *glfw_display, *pointer_display;
    XErrorHandler old_error_handler;
    int shared_memory_opcode; /* 0 without MIT-SHM */
} process;

static void wake(void) {
    /* It fails only when the pipe is full, and so will wake the reader anyway. */
    ssize_t written = write(process.wake_pipe[1], "", 1);
    (void)written;
}

static void on_signal(int number) {
    (void)number;
    int saved = errno;
    process.asked_to_end = true;
    wake();
    errno = saved;
}

/* On our own connections, a device or another program's window can go between any two requests
 * about it. And a window can shrink while a frame is drawn: Mesa then copies rows that are gone,
 * and the next frame is whole anyway. */
static int on_error(Display *display, XErrorEvent *error) {
    bool is_stale_copy =
        error->request_code == process.shared_memory_opcode && error->error_code == BadValue;
    return display != process.glfw_display || is_stale_copy
               ? 0
               : process.old_error_handler(display, error);
}

/* Xlib lets this return only for another thread's connection. exit() would run the GL driver's
 * handlers on the dead display. */
static int on_connection_lost(Display *display) {
    if (display != process.glfw_display && display != process.pointer_display) {
        return 0;
    }
    mh_window_send_ending(process.window);
    mh_log("the connection to the display %s was lost. Start Manyhands again to carry on with the "
           "session.",
           DisplayString(display));
    _exit(EXIT_FAILURE);
}

static void catch_signals(void) {
    /* A second signal ends a program that is stuck. */
    struct sigaction action = {.sa_handler = on_signal,
                               .sa_flags = (int)(SA_RESTART | SA_RESETHAND)};
    for (size_t i = 0; i < MH_COUNT(ending_signals); i++) {
        sigaction(ending_signals[i], NULL, &process.old_actions[i]);
        bool under_nohup =
            ending_signals[i] == SIGHUP && process.old_actions[i].sa_handler == SIG_IGN;
        if (!under_nohup) {
            sigaction(ending_signals[i], &action, NULL);
        }
    }
}

static bool has_touch_protocol(Display *display, int *opcode) {
    int first_event;
    int first_error;
    int major = 2;
    int minor = 2;
    return XQueryExtension(display, "XInputExtension", opcode, &first_event, &first_error) &&
           XIQueryVersion(display, &major, &minor) == Success && (major > 2 || minor >= 2);
}

bool mh_native_attach(mh_window *window, mh_error *error) {
    const char *name = DisplayString(glfwGetX11Display());
    Display *display = XOpenDisplay(name);
    if (!display) {
        return MH_FAIL(error, "the display %s refuses a second connection", name);
    }
    int opcode;
    if (!has_touch_protocol(display, &opcode)) {
        XCloseDisplay(display);
        return MH_FAIL(error, "the display %s has no XInput 2.2. Use X.Org 1.12 or later.", name);
    }
    if (pipe2(process.wake_pipe, O_CLOEXEC | O_NONBLOCK) != 0) {
        mh_error_set(error, "cannot make a pipe: %s", strerror(errno));
        XCloseDisplay(display);
        return false;
    }
    process.window = window;
    process.glfw_display = glfwGetX11Display();
    process.pointer_display = display;
    int unused;
    XQueryExtension(display, "MIT-SHM", &process.shared_memory_opcode, &unused, &unused);
    process.old_error_handler = XSetErrorHandler(on_error);
    XSetIOErrorHandler(on_connection_lost);
    catch_signals();

    mh_native *native = MH_NEW(mh_native);
    window->native = native;
    native->display = display;
    native->window = glfwGetX11Window(window->glfw);
    native->xinput_opcode = opcode;
    native->desktop_size = mh_vec(DisplayWidth(display, DefaultScreen(display)),
                                  DisplayHeight(display, DefaultScreen(display)));
    /* The server must know the window before another connection can name it. */
    XSync(glfwGetX11Display(), False);
    mh_x11_select_pointers(native);
    mh_x11_scan_devices(window);
    mh_x11_watch_displays(native);
    XSync(display, False);
    return true;
}

void mh_native_detach(mh_window *window) {
    process.window = NULL;
    for (size_t i = 0; i < MH_COUNT(ending_signals); i++) {
        sigaction(ending_signals[i], &process.old_actions[i], NULL);
    }
    mh_x11_release_devices(window->native);
    XCloseDisplay(window->native->display);
    XSetErrorHandler(process.old_error_handler);
    close(process.wake_pipe[0]);
    close(process.wake_pipe[1]);
    free(window->native);
}

static void sleep_on(Display *first, Display *second, double timeout_ms) {
    /* Events that Xlib has already read would never make its socket readable. */
    if (XPending(first) || XPending(second)) {
        return;
    }
    struct pollfd sources[] = {
        {.fd = ConnectionNumber(first), .events = POLLIN},
        {.fd = ConnectionNumber(second), .events = POLLIN},
        {.fd = process.wake_pipe[0], .events = POLLIN},
    };
    poll(sources, MH_COUNT(sources),
         timeout_ms == HUGE_VAL ? -1 : (int)ceil(mh_min(timeout_ms, 1e9)));
}

void mh_native_wait(mh_window *window, double timeout_ms) {
    Display *display = window->native->display;
    if (timeout_ms > 0) {
        sleep_on(display, glfwGetX11Display(), timeout_ms);
    }
    char wakes[256];
    while (read(process.wake_pipe[0], wakes, sizeof wakes) == sizeof wakes) {
    }
    mh_x11_look_for_resume(window);
    glfwPollEvents();
    if (process.asked_to_end) {
        glfwSetWindowShouldClose(window->glfw, GLFW_TRUE);
    }
    /* Only those waiting now, so that a flood of input cannot hold back the next frame. */
    XPending(display);
    while (XQLength(display) > 0) {
        XEvent event;
        XNextEvent(display, &event);
        window->displays_changed |= mh_x11_is_display_event(window->native, &event);
        mh_x11_handle_floating_event(window, &event);
        mh_x11_handle_event(window, &event);
    }
}

void mh_window_wake(mh_window *window) {
    (void)window;
    wake();
}
