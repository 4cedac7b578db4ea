#include "platform/native_window.h"
#include "platform/system.h"

/* Unlike that of any real pointer. */
static const uint64_t floating_pointer_id = UINT64_MAX;

void mh_window_minimise(mh_window *window) {
    glfwIconifyWindow(window->glfw);
}

void mh_window_restore(mh_window *window) {
    /* One that is not minimised would stop being maximised. */
    if (glfwGetWindowAttrib(window->glfw, GLFW_ICONIFIED)) {
        glfwRestoreWindow(window->glfw);
    }
    glfwFocusWindow(window->glfw);
}

void mh_floating_send(mh_window *window, mh_sample_phase phase, mh_vec2 position) {
    bool touches = phase == MH_SAMPLE_DOWN || phase == MH_SAMPLE_MOVE;
    mh_window_send_sample(window, &(mh_sample){.pointer_id = floating_pointer_id,
                                               .phase = phase,
                                               .kind = MH_POINTER_MOUSE,
                                               .buttons = touches ? MH_BUTTON_PRIMARY : 0,
                                               .position = position,
                                               .pressure = 0.5,
                                               .time = mh_clock_now()});
}
