/* A protractor, a compass, a set square and a triangle for each seat. */
#include "geometry/kinds.h"

#include <manyhands/words.h>

static void toggle_protractor(const mh_host *host, const mh_seat *seat) {
    instrument_toggle(host, seat, &protractor_kind);
}

static void toggle_compass(const mh_host *host, const mh_seat *seat) {
    instrument_toggle(host, seat, &compass_kind);
}

static void toggle_set_square(const mh_host *host, const mh_seat *seat) {
    instrument_toggle(host, seat, &set_square_kind);
}

static void toggle_triangle(const mh_host *host, const mh_seat *seat) {
    instrument_toggle(host, seat, &triangle_kind);
}

static const mh_command set_square = {
    .size = sizeof(mh_command),
    .rank = 91,
    .id = "set-square",
    .label = MH_N_("Set square"),
    .icon = "M1.5 17.5L12 7l10.5 10.5zM8 17.5a4 4 0 0 1 8 0M12 7v3",
    .run = toggle_set_square,
    .flags = MH_COMMAND_IN_DRAWER,
};

static const mh_command triangle = {
    .size = sizeof(mh_command),
    .rank = 92,
    .id = "triangle",
    .label = MH_N_("Triangle"),
    .icon = "M3 18V6.5L22.5 18zM6.3 15v-2.8l4.8 2.8z",
    .run = toggle_triangle,
    .flags = MH_COMMAND_IN_DRAWER,
};

static const mh_command protractor = {
    .size = sizeof(mh_command),
    .rank = 93,
    .id = "protractor",
    .label = MH_N_("Protractor"),
    .icon = "M2.5 17.5a9.5 9.5 0 0 1 19 0zM12 8v2.5M5.3 10.8l1.8 1.8M12 17.5l6.7-6.7",
    .run = toggle_protractor,
    .flags = MH_COMMAND_IN_DRAWER,
};

static const mh_command compass = {
    .size = sizeof(mh_command),
    .rank = 94,
    .id = "compass",
    .label = MH_N_("Compass"),
    .icon = "M12 5a2 2 0 0 0 0 4a2 2 0 0 0 0-4V3M11 9L6 21M13 9l5 12M5.5 13.5a10 10 0 0 0 13 0",
    .run = toggle_compass,
    .flags = MH_COMMAND_IN_DRAWER,
};

const mh_plugin *manyhands_plugin(void) {
    static const mh_command *const commands[] = {&set_square, &triangle, &protractor, &compass,
                                                 NULL};
    static const mh_plugin plugin = {
        .size = sizeof plugin,
        .abi = MH_ABI_VERSION,
        .id = "extras.geometry",
        .name = "Geometry instruments",
        .version = "1.0.0",
        .commands = commands,
        .state_size = sizeof(instrument_set),
        .on_event = instruments_on_event,
    };
    return &plugin;
}
