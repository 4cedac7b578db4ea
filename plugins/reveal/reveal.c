/* Hiding and revealing: covers, the shade and the spotlight. */
#include "reveal/reveal.h"

#include "common/colors.h"
#include "common/touch.h"

#define BUTTON_MM 10.0
#define BUTTON_PIXELS 36.0

double button_radius(mh_view view) {
    return mh_max(BUTTON_MM * view.millimetre, BUTTON_PIXELS * view.pixel) / 2;
}

void draw_button(sketch on, mh_vec2 center, double radius, const char *icon) {
    draw_disc(on, center, radius, COLOR_WHITE);
    draw_disc(on, center, 0.92 * radius, HANDLE_COLOR);
    draw_label(
        on,
        (mh_label){.color = COLOR_WHITE, .icon = icon, .position = center, .height = 1.2 * radius});
    draw_target(on, center, radius);
}

static void on_event(const mh_host *host, const mh_event *event) {
    if (event->kind == MH_EVENT_OBJECTS_CHANGED || event->kind == MH_EVENT_VIEW_CHANGED ||
        (event->kind == MH_EVENT_SEAT_OPENED &&
         seat_numbered(host, event->seat).flags & MH_SEAT_LEADER)) {
        handles_refresh(host);
    }
    spotlight_on_event(host, event);
}

static mh_status start(const mh_host *host) {
    handles_refresh(host);
    return MH_OK;
}

static void stop(const mh_host *host) {
    reveal_state *state = host->state;
    sketch_destroy(&state->handles.widget);
    sketch_destroy(&state->spotlight.widget);
}

const mh_plugin *manyhands_plugin(void) {
    static const mh_tool *const tools[] = {&cover_tool, NULL};
    static const mh_command *const commands[] = {&shade_command, &spotlight_command, NULL};
    static const mh_plugin plugin = {
        .size = sizeof plugin,
        .abi = MH_ABI_VERSION,
        .id = "manyhands.reveal",
        .name = MH_N_("Hide and reveal"),
        .version = "1.0.0",
        .tools = tools,
        .commands = commands,
        .state_size = sizeof(reveal_state),
        .start = start,
        .stop = stop,
        .on_event = on_event,
    };
    return &plugin;
}
