/* The monitor that the window is on, and how large a pixel is there. */
#include "platform/native_window.h"

static mh_vec2 center_of(GLFWwindow *glfw) {
    mh_box box;
    glfwGetWindowPos(glfw, &box.x, &box.y);
    glfwGetWindowSize(glfw, &box.width, &box.height);
    return mh_vec(box.x + box.width / 2.0, box.y + box.height / 2.0);
}

GLFWmonitor *mh_screen_of(GLFWwindow *glfw) {
    mh_vec2 center = center_of(glfw);
    int count = 0;
    GLFWmonitor **screens = glfwGetMonitors(&count);
    for (int i = 0; i < count; i++) {
        int x;
        int y;
        glfwGetMonitorPos(screens[i], &x, &y);
        const GLFWvidmode *mode = glfwGetVideoMode(screens[i]);
        if (mode && mh_rect_contains(mh_rect_of(x, y, x + mode->width, y + mode->height), center)) {
            return screens[i];
        }
    }
    return glfwGetPrimaryMonitor();
}

static mh_reported_size size_of(GLFWmonitor *screen) {
    const GLFWvidmode *mode = screen ? glfwGetVideoMode(screen) : NULL;
    if (!mode) {
        return (mh_reported_size){0};
    }
    int width_mm;
    int height_mm;
    glfwGetMonitorPhysicalSize(screen, &width_mm, &height_mm);
    return (mh_reported_size){mh_vec(mode->width, mode->height), mh_vec(width_mm, height_mm)};
}

mh_window_metrics mh_screen_measure(const mh_window *window, double scale) {
    mh_window_metrics metrics = {.scale = scale > 0 ? scale : 1};
    if (!glfwGetWindowAttrib(window->glfw, GLFW_ICONIFIED)) {
        glfwGetFramebufferSize(window->glfw, &metrics.width, &metrics.height);
    }
    mh_reported_size display = size_of(mh_screen_of(window->glfw));
    mh_reported_sizes digitizers = {0};
    mh_native_measure_digitizers(window->native, center_of(window->glfw), &digitizers);
    mh_screen_size size =
        mh_screen_size_choose(window->set_width_mm, display, digitizers.items, digitizers.count);
    MH_RELEASE(&digitizers);
    metrics.monitor = display.pixels;
    metrics.pixels_per_mm = size.pixels_per_mm;
    metrics.size_source = size.source;
    return metrics;
}
