/* A ruler for each seat. Its upper edge runs to the right from its zero. */
#include "instrument/face.h"

#include <manyhands/words.h>

#define SHORTEST_MM 300.0
/* Far out, it is a longer ruler, so as not to be shorter than this on the screen. */
#define SHORTEST 480.0
#define HEIGHT 112.0
#define END_MARGIN 18.0
#define KNOB_INSET 16.0
/* So much of either end may be all that is left in view. */
#define END_IN_VIEW 130.0

static double length_of(const instrument *it) {
    double step = 100 * UNITS_PER_MM / it->unit;
    return mh_max(SHORTEST_MM * UNITS_PER_MM / it->unit, ceil(SHORTEST / step) * step);
}

static segment middle_line(const instrument *it, double inset) {
    return (segment){{inset, HEIGHT / 2}, {length_of(it) - inset, HEIGHT / 2}};
}

static segment spine(const instrument *it) {
    return middle_line(it, END_IN_VIEW);
}

/* Where it is longer than the view, its zero is the end that shows. */
static mh_rect unfold(instrument *it) {
    mh_vec2 size = mh_rect_size(it->view.visible);
    double facing = instrument_upright_angle(it);
    double across = (fabs(size.x * cos(facing)) + fabs(size.y * sin(facing))) / it->unit;
    return mh_rect_of(-END_MARGIN, 0, mh_min(length_of(it) + END_MARGIN, 0.9 * across), HEIGHT);
}

static void draw_body(instrument *it) {
    segment drawn = middle_line(it, 0);
    it->is_cropped = length_of(it) * it->unit > mh_length(mh_rect_size(it->view.visible));
    drawn = it->is_cropped ? instrument_part_in_view(it, drawn, -HEIGHT) : drawn;
    mh_rect body = mh_rect_of(drawn.from.x - END_MARGIN, 0, drawn.to.x + END_MARGIN, HEIGHT);
    double edge = face_edge(it);
    draw_box(it->body, body, 7, face_plate(it));
    draw_box(it->body, mh_rect_of(body.left, edge, body.right, HEIGHT - edge), 0,
             (mh_path){.flags = MH_PATH_TOUCHABLE});
    for (int side = 0; side < 2; side++) {
        draw_scale(it, (edge_scale){.zero = {0, side * HEIGHT},
                                    .along = {1, 0},
                                    .inwards = {0, side ? -1 : 1},
                                    .from = drawn.from.x,
                                    .to = drawn.to.x,
                                    .numbers_to = HUGE_VAL});
    }
    draw_print(it, mh_vec(KNOB_INSET + 2.2 * KNOB_RADIUS, HEIGHT / 2), 0, 13,
               mh_gettext(it->host, 0, "cm"));
}

/* The knobs are at the ends of what is in view. */
static void draw_arm(instrument *it) {
    segment shown = instrument_part_in_view(it, middle_line(it, KNOB_INSET), KNOB_REACH);
    shown.to.x = mh_max(shown.to.x, shown.from.x + 2 * KNOB_REACH);
    draw_knob(it, PART_CLOSE, shown.from);
    draw_knob(it, PART_TURN, shown.to);
    it->pivot = mh_vec(shown.from.x - KNOB_INSET, 0);
    double end = length_of(it) + END_MARGIN;
    draw_guide(it, mh_vec(-END_MARGIN, 0), mh_vec(end, 0));
    draw_guide(it, mh_vec(end, HEIGHT), mh_vec(-END_MARGIN, HEIGHT));
}

static void toggle(const mh_host *host, const mh_seat *seat) {
    static const instrument_kind kind = {
        .unfold = unfold, .spine = spine, .draw_body = draw_body, .draw_arm = draw_arm};
    instrument_toggle(host, seat, &kind);
}

static const mh_command ruler_command = {
    .size = sizeof(mh_command),
    .rank = 90,
    .id = "ruler",
    .label = MH_N_("Ruler"),
    .icon = "M2.8 16.2L16.2 2.8l5 5L7.8 21.2zM6.2 12.8l2.3 2.3M9.5 9.5l1.6 1.6M12.8 6.2l2.3 2.3",
    .run = toggle,
    .flags = MH_COMMAND_IN_DRAWER,
};

const mh_plugin *manyhands_plugin(void) {
    static const mh_command *const commands[] = {&ruler_command, NULL};
    static const mh_plugin plugin = {
        .size = sizeof plugin,
        .abi = MH_ABI_VERSION,
        .id = "manyhands.ruler",
        .name = "Ruler",
        .version = "1.0.0",
        .commands = commands,
        .state_size = sizeof(instrument_set),
        .on_event = instruments_on_event,
    };
    return &plugin;
}
