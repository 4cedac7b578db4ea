/* The window's life and its events, as far as GLFW makes them the same everywhere. */
#include "platform/files.h"
#include "platform/native_window.h"
#include "platform/system.h"

enum {
    RESTORED_WIDTH = 1280,
    RESTORED_HEIGHT = 720,
    LEAST_WIDTH = 320,
    LEAST_HEIGHT = 240,
};

static const char *glfw_reason(void) {
    const char *reason = NULL;
    glfwGetError(&reason);
    return reason ? reason : "no reason given";
}

static void lose_contents(GLFWwindow *glfw) {
    mh_window *window = glfwGetWindowUserPointer(glfw);
    window->intact = false;
    window->repaint_due = true;
}

static void measure_at_scale(GLFWwindow *glfw, double scale) {
    mh_window *window = glfwGetWindowUserPointer(glfw);
    mh_window_metrics old = window->metrics;
    mh_window_metrics now = mh_screen_measure(window, scale);
    window->metrics = now;
    bool resized = now.width != old.width || now.height != old.height;
    if (resized) {
        mh_native_resize_buffers(window);
    }
    if (resized || now.scale != old.scale || now.pixels_per_mm != old.pixels_per_mm ||
        now.size_source != old.size_source) {
        lose_contents(glfw);
    }
}

static void measure_anew(mh_window *window) {
    float scale;
    glfwGetWindowContentScale(window->glfw, &scale, NULL);
    measure_at_scale(window->glfw, scale);
}

static void on_moved_or_sized(GLFWwindow *glfw, int x, int y) {
    (void)x;
    (void)y;
    mh_window_measure_again(glfwGetWindowUserPointer(glfw));
}

static void on_scaled(GLFWwindow *glfw, float x, float y) {
    (void)y;
    measure_at_scale(glfw, x);
}

static void on_iconified(GLFWwindow *glfw, int iconified) {
    (void)iconified;
    mh_window_measure_again(glfwGetWindowUserPointer(glfw));
}

static void on_dropped(GLFWwindow *glfw, int count, const char **paths) {
    mh_window *window = glfwGetWindowUserPointer(glfw);
    if (!window->listening || !window->listener.files_dropped || window->guard.is_on ||
        count <= 0) {
        return;
    }
    mh_strings absolute = {0};
    for (int i = 0; i < count; i++) {
        MH_PUSH(&absolute, mh_path_absolute_unresolved(paths[i]));
    }
    mh_vec2 position;
    glfwGetCursorPos(glfw, &position.x, &position.y);
    window->listener.files_dropped(window->listener.context, (const char *const *)absolute.items,
                                   absolute.count, position);
    mh_strings_release(&absolute);
}

static GLFWwindow *create_glfw_window(const mh_window_options *options) {
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_DEPTH_BITS, 0);
    glfwWindowHint(GLFW_STENCIL_BITS, 0);
    glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
    glfwWindowHint(GLFW_MAXIMIZED, !options->hidden);
    glfwWindowHint(GLFW_SCALE_TO_MONITOR, GLFW_TRUE);
    /* A wall stays up while someone works on the other monitor. */
    glfwWindowHint(GLFW_AUTO_ICONIFY, GLFW_FALSE);
    glfwWindowHintString(GLFW_X11_CLASS_NAME, "manyhands");
    glfwWindowHintString(GLFW_X11_INSTANCE_NAME, "manyhands");
    const char *title = options->title ? options->title : "Manyhands";
    /* GLFW leaves this out where the extension is missing, but a driver may list it and refuse. */
    glfwWindowHint(GLFW_CONTEXT_ROBUSTNESS, GLFW_LOSE_CONTEXT_ON_RESET);
    GLFWwindow *glfw = glfwCreateWindow(RESTORED_WIDTH, RESTORED_HEIGHT, title, NULL, NULL);
    glfwWindowHint(GLFW_CONTEXT_ROBUSTNESS, GLFW_NO_ROBUSTNESS);
    return glfw ? glfw : glfwCreateWindow(RESTORED_WIDTH, RESTORED_HEIGHT, title, NULL, NULL);
}

static void listen_to_glfw(mh_window *window) {
    glfwSetWindowRefreshCallback(window->glfw, lose_contents);
    glfwSetFramebufferSizeCallback(window->glfw, on_moved_or_sized);
    glfwSetWindowPosCallback(window->glfw, on_moved_or_sized);
    glfwSetWindowContentScaleCallback(window->glfw, on_scaled);
    glfwSetWindowIconifyCallback(window->glfw, on_iconified);
    glfwSetDropCallback(window->glfw, on_dropped);
    mh_keyboard_attach(window);
}

mh_window *mh_window_open(const mh_window_options *options, const mh_window_listener *listener,
                          mh_error *error) {
    if (!glfwInit()) {
        mh_error_set(error, "cannot open the display (%s). %s", glfw_reason(),
                     mh_native_display_advice);
        return NULL;
    }
    mh_native_pin_libraries();
    mh_window *window = MH_NEW(mh_window);
    window->glfw = create_glfw_window(options);
    if (!window->glfw) {
        char *advice = mh_native_opengl_advice();
        mh_error_set(error, "this display has no OpenGL 3.3 (%s). %s", glfw_reason(), advice);
        free(advice);
    }
    if (!window->glfw || !mh_native_attach(window, error)) {
        glfwTerminate();
        free(window);
        return NULL;
    }
    glfwSetWindowUserPointer(window->glfw, window);
    glfwMakeContextCurrent(window->glfw);
    mh_native_start_context(window);
    mh_context_start(window);
    mh_fullscreen_attach(window);
    if (listener) {
        window->listener = *listener;
        listen_to_glfw(window);
    }
    if (options->hidden) {
        measure_anew(window);
    } else if (!options->held_back) {
        mh_window_show(window, false);
    }
    return window;
}

void mh_window_show(mh_window *window, bool fullscreen) {
    glfwSetWindowSizeLimits(window->glfw, LEAST_WIDTH, LEAST_HEIGHT, GLFW_DONT_CARE,
                            GLFW_DONT_CARE);
    glfwShowWindow(window->glfw);
    mh_fullscreen_start(window, fullscreen);
    measure_anew(window);
}

void mh_window_hide(mh_window *window) {
    mh_window_unguard(window);
    mh_window_set_fullscreen(window, false);
    glfwHideWindow(window->glfw);
}

void mh_window_close(mh_window *window) {
    if (window) {
        mh_window_unguard(window);
        mh_native_stop_context(window);
        mh_awake_release(window);
        mh_fullscreen_release(window);
        mh_native_detach(window);
        glfwTerminate();
        MH_RELEASE(&window->held_samples);
        free(window);
    }
}

void mh_window_send_sample(mh_window *window, const mh_sample *sample) {
    if (window->listening) {
        window->listener.pointer(window->listener.context, sample);
    } else if (window->listener.pointer) {
        MH_PUSH(&window->held_samples, *sample);
    }
}

void mh_window_send_lost(mh_window *window, uint64_t pointer_id) {
    mh_sample sample = {.pointer_id = pointer_id, .phase = MH_SAMPLE_LOST, .time = mh_clock_now()};
    mh_window_send_sample(window, &sample);
}

void mh_window_send_wheel(mh_window *window, const mh_wheel *wheel) {
    if (window->listening && window->listener.wheel) {
        window->listener.wheel(window->listener.context, wheel);
    }
}

void mh_window_send_ending(mh_window *window) {
    if (window && window->listener.ending) {
        window->listener.ending(window->listener.context);
    }
}

void mh_window_repaint_if_due(mh_window *window) {
    if (window->listening && window->repaint_due) {
        window->repaint_due = false;
        window->listener.repaint(window->listener.context);
    }
}

void mh_window_wait(mh_window *window, double timeout_ms) {
    window->listening = window->listener.pointer != NULL;
    bool work_is_waiting = window->held_samples.count || (window->listening && window->repaint_due);
    for (size_t i = 0; i < window->held_samples.count; i++) {
        mh_sample sample = window->held_samples.items[i];
        mh_window_send_sample(window, &sample);
    }
    window->held_samples.count = 0;
    mh_native_wait(window, work_is_waiting || mh_window_should_close(window) ? 0 : timeout_ms);
    bool displays_changed = window->displays_changed;
    mh_fullscreen_keep(window);
    mh_guard_keep(window, displays_changed);
    mh_awake_keep(window);
    mh_window_repaint_if_due(window);
    window->listening = false;
}

bool mh_window_should_close(const mh_window *window) {
    return glfwWindowShouldClose(window->glfw);
}

void mh_window_stay_open(mh_window *window) {
    glfwSetWindowShouldClose(window->glfw, GLFW_FALSE);
    /* A signal's request is renewed only as a wait ends. */
    mh_window_wake(window);
}

mh_window_metrics mh_window_measure(const mh_window *window) {
    return window->metrics;
}

void mh_window_measure_again(mh_window *window) {
    measure_at_scale(window->glfw, window->metrics.scale);
}

void mh_window_set_screen_width(mh_window *window, double millimetres) {
    if (millimetres != window->set_width_mm) {
        window->set_width_mm = millimetres;
        mh_window_measure_again(window);
    }
}

void mh_window_set_title(mh_window *window, const char *title) {
    glfwSetWindowTitle(window->glfw, title);
}

mh_gl_function mh_window_gl_function(const char *name) {
    return glfwGetProcAddress(name);
}
