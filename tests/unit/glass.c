#include "glass.h"

#include "support/require.h"

#define PIXELS_PER_MM 4.0
enum {
    SLIDE_STEPS = 20
};

glass_state glass;
static mh_tracker tracker;
static mh_time now;

static mh_role surface_at(void *context, mh_vec2 position) {
    (void)context;
    if (position.y > PALETTE_TOP * PIXELS_PER_MM) {
        return MH_ROLE_CHROME;
    }
    return position.x > WIDGET_LEFT * PIXELS_PER_MM ? MH_ROLE_WIDGET : MH_ROLE_TOOL;
}

static void deliver(void *context, const mh_input *input, mh_role role, uint32_t seat) {
    (void)context, (void)seat;
    fate *it = &glass.fates[input->sample.pointer_id];
    if (input->phase != MH_PHASE_HOVER && input->phase != MH_PHASE_LEAVE) {
        bool touching = it->phase == MH_PHASE_BEGIN || it->phase == MH_PHASE_MOVE;
        REQUIRE(input->phase == MH_PHASE_BEGIN ? !touching : touching && role == it->role);
        *it = (fate){role, input->phase, it->cancels + (input->phase == MH_PHASE_CANCEL)};
    }
}

static void navigate(void *context, mh_vec2 from, mh_vec2 to, double zoom) {
    (void)context;
    glass.pan = mh_add(glass.pan, mh_scale(mh_sub(to, from), 1 / PIXELS_PER_MM));
    glass.zoom *= zoom;
}

static void two_finger_tap(void *context, uint32_t seat) {
    (void)context, (void)seat;
    glass.taps++;
}

static void route(void *router, const mh_input *input) {
    mh_router_feed(router, input);
}

void glass_set_up(void) {
    glass = (glass_state){.settings = {.pixels_per_mm = PIXELS_PER_MM,
                                       .hand_span_mm = 150,
                                       .palm_mm = 30,
                                       .palm_erases = true},
                          .zoom = 1};
    for (uint64_t i = 0; i < GLASS_POINTERS; i++) {
        glass.pointers[i] =
            (mh_sample){.pointer_id = i, .kind = MH_POINTER_TOUCH, .buttons = MH_BUTTON_PRIMARY};
    }
    glass.router = mh_router_create(
        &(mh_router_sink){NULL, surface_at, deliver, navigate, two_finger_tap, NULL, NULL},
        &glass.settings);
    tracker = (mh_tracker){.deliver = route, .context = glass.router};
}

void glass_tear_down(void) {
    mh_tracker_release(&tracker);
    mh_router_destroy(glass.router);
}

void report(int pointer, mh_sample_phase phase) {
    glass.pointers[pointer].phase = phase;
    glass.pointers[pointer].time = now;
    mh_router_configure(glass.router, &glass.settings);
    mh_tracker_feed(&tracker, &glass.pointers[pointer]);
}

void land(int pointer, double x, double y) {
    glass.pointers[pointer].position = mh_scale(mh_vec(x, y), PIXELS_PER_MM);
    report(pointer, MH_SAMPLE_DOWN);
}

void hover(int pointer, double x, double y) {
    glass.pointers[pointer].kind = MH_POINTER_PEN;
    glass.pointers[pointer].position = mh_scale(mh_vec(x, y), PIXELS_PER_MM);
    report(pointer, MH_SAMPLE_HOVER);
}

void lift(int pointer) {
    report(pointer, MH_SAMPLE_UP);
}

void slide(const mh_vec2 *offsets, int count) {
    for (int step = 0; step < SLIDE_STEPS; step++) {
        pass_time(8);
        for (int i = 0; i < count; i++) {
            mh_vec2 *position = &glass.pointers[i].position;
            *position = mh_add(*position, mh_scale(offsets[i], PIXELS_PER_MM / SLIDE_STEPS));
            report(i, MH_SAMPLE_MOVE);
        }
    }
}

void pass_time(double ms) {
    now += ms;
    if (mh_router_deadline(glass.router) <= now) {
        mh_router_tick(glass.router, now);
    }
}

void set_size(int pointer, double across) {
    glass.pointers[pointer].flags |= MH_POINTER_HAS_AREA;
    glass.pointers[pointer].area = mh_vec(across * PIXELS_PER_MM, across * PIXELS_PER_MM / 2);
}
