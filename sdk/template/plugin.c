/* A tool that stamps a star where a finger lands. Dragging sizes and turns it. */
#include <manyhands/plugin.h>
#include <manyhands/words.h>

#define RADIUS 30.0 /* logical pixels, until it is dragged */

enum {
    MOST_TIPS = 8
};

/* Many people draw at once, so each contact has its own state. Use no globals. */
typedef struct star {
    mh_vec2 center;
    mh_id stroke;
} star;

/* All that is done in the contact's step is one undo, and is taken back if it is cancelled. */
static void add_star(const mh_host *host, const mh_contact *contact, star *it) {
    size_t tips = contact->seat->choices[0] == 0 ? 5 : MOST_TIPS;
    mh_point points[2 * MOST_TIPS + 1];
    for (size_t i = 0; i <= 2 * tips; i++) {
        double angle = MH_PI * (double)i / (double)tips;
        points[i] =
            (mh_point){mh_polar(angle, i % 2 ? 0.42 * RADIUS : RADIUS), 0.5, contact->time_ms};
    }
    it->center = contact->position;
    const mh_object stroke = {
        .size = sizeof stroke,
        .kind = MH_KIND_STROKE,
        .page = contact->page,
        .pointer = contact->pointer,
        .color = contact->seat->color,
        .width = contact->seat->width,
        /* Upright for this person, and the same size on the glass at any zoom. */
        .transform = mh_placement(it->center, contact->seat->angle - MH_PI / 2, contact->pixel)};
    host->board->add(host, contact->step, &stroke, points, 2 * tips + 1, &it->stroke);
}

/* Brings the first tip to the finger, and keeps the line as wide as it was. */
static void stretch_star(const mh_host *host, const mh_contact *contact, const star *it) {
    mh_vec2 tip = mh_sub(contact->position, it->center);
    double scale = mh_length(tip) / RADIUS;
    if (scale > contact->pixel) {
        const mh_object values = {.size = sizeof values,
                                  .transform = mh_placement(it->center, mh_angle(tip), scale),
                                  .width = contact->seat->width * contact->pixel / scale};
        host->board->change(host, contact->step, it->stroke, MH_FIELD_TRANSFORM | MH_FIELD_WIDTH,
                            &values);
    }
}

static void on_contact(const mh_host *host, const mh_contact *contact) {
    if (contact->phase == MH_PHASE_BEGIN) {
        add_star(host, contact, contact->state);
    } else if (contact->phase == MH_PHASE_MOVE) {
        stretch_star(host, contact, contact->state);
    }
}

/* Icons are SVG path data on a grid of 24 by 24. */
#define STAR_ICON "M12 3.5l2.4 6l6.4 .4l-4.9 4.1l1.6 6.2L12 16.8l-5.5 3.4L8.1 14L3.2 9.9l6.4-.4z"

static const mh_choice shapes[] = {
    {MH_N_("Five tips"), STAR_ICON},
    {MH_N_("Eight tips"), "M12 4v16M4 12h16M6.3 6.3l11.4 11.4M17.7 6.3L6.3 17.7"},
};

static const mh_option options[] = {{shapes, 2}};

static const mh_tool star_tool = {
    .size = sizeof(mh_tool),
    .flags = MH_TOOL_INK_COLORS | MH_TOOL_WIDTHS,
    .id = "star",
    .label = MH_N_("@NAME@"),
    .icon = STAR_ICON,
    .options = options,
    .option_count = 1,
    .state_size = sizeof(star),
    .on_contact = on_contact,
};

const mh_plugin *manyhands_plugin(void) {
    static const mh_tool *const tools[] = {&star_tool, NULL};
    static const mh_plugin plugin = {
        .size = sizeof plugin,
        .abi = 1, /* raise it, here and in manifest.json, to use what is "since ABI 2" */
        .id = "local.@WORD@", /* as in manifest.json */
        .name = "@NAME@",
        .version = "0.1.0",
        .tools = tools,
    };
    return &plugin;
}
