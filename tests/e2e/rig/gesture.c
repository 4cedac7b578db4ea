#include "rig/gesture.h"

#include "rig/input_clock.h"
#include "rig/mouse.h"
#include "rig/touch.h"
#include "rig/wait.h"

enum {
    SLIDE_STEPS = 12,
    FIRST_FINGER = 1000,
    DRAG_STEPS = 24,
    STEP_MS = 8,
    TAP_MS = 40,
};

static mh_vec2 along(mh_vec2 from, mh_vec2 to, int step) {
    return mh_mix(from, to, (double)step / DRAG_STEPS);
}

void touch_slide(unsigned finger, mh_vec2 from, mh_vec2 to) {
    input_clock_hold();
    for (int step = 1; step <= SLIDE_STEPS; step++) {
        input_clock_advance(8);
        touch_move(finger, mh_mix(from, to, (double)step / SLIDE_STEPS));
    }
    input_clock_release();
}

void touch_tap(mh_vec2 at) {
    input_clock_hold();
    touch_down(FIRST_FINGER, at);
    input_clock_advance(TAP_MS);
    touch_up(FIRST_FINGER);
    input_clock_release();
}

void touch_drag(mh_vec2 from, mh_vec2 to) {
    touch_drag_together(1, &from, &to);
}

void touch_drag_together(size_t count, const mh_vec2 *from, const mh_vec2 *to) {
    input_clock_hold();
    for (unsigned i = 0; i < count; i++) {
        touch_down(FIRST_FINGER + i, from[i]);
    }
    for (int step = 1; step <= DRAG_STEPS; step++) {
        input_clock_advance(STEP_MS);
        for (unsigned i = 0; i < count; i++) {
            touch_move(FIRST_FINGER + i, along(from[i], to[i], step));
        }
    }
    for (unsigned i = 0; i < count; i++) {
        touch_up(FIRST_FINGER + i);
    }
    input_clock_release();
}

void pen_tap(mh_vec2 at) {
    input_clock_hold();
    pen_down(at, 0.5);
    input_clock_advance(TAP_MS);
    pen_up();
    input_clock_release();
}

void pen_drag(mh_vec2 from, mh_vec2 to, double pressure) {
    input_clock_hold();
    pen_down(from, pressure);
    for (int step = 1; step <= DRAG_STEPS; step++) {
        input_clock_advance(STEP_MS);
        pen_move(along(from, to, step), pressure);
    }
    pen_up();
    input_clock_release();
}

void mouse_click(mh_vec2 at) {
    mouse_move(at);
    mouse_down(MOUSE_LEFT);
    sleep_ms(TAP_MS);
    mouse_up(MOUSE_LEFT);
}

void mouse_drag(mh_vec2 from, mh_vec2 to) {
    mouse_move(from);
    mouse_down(MOUSE_LEFT);
    for (int step = 1; step <= DRAG_STEPS; step++) {
        sleep_ms(STEP_MS);
        mouse_move(along(from, to, step));
    }
    mouse_up(MOUSE_LEFT);
}
