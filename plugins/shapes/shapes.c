/* Lines, arrows, rectangles, ellipses and frames, dragged out from where the contact lands. */
#include "common/colors.h"
#include "common/objects.h"
#include "common/touch.h"
#include "shapes/connector.h"

#include <manyhands/words.h>

/* Light enough to write on, and for what lies beneath to show. */
#define FILL_ALPHA 0x48
#define CONSTRAINED_STEP (15 * DEGREES)
#define FRAME_COLOR 0x8A94A6FFU
#define FRAME_WIDTH_PIXELS 2.0

enum {
    CHOICE_FRAME = MH_SHAPE_ELLIPSE + 1
};

enum {
    OPTION_SHAPE,
    OPTION_FILLED
};

static const uint32_t fill_alphas[] = {0, FILL_ALPHA, 0xFF};

typedef struct shape_contact {
    mh_vec2 start;
    mh_id shape;
} shape_contact;

static mh_vec2 line_extent(mh_vec2 drag, bool constrained) {
    return levelled(constrained ? mh_polar(snapped_angle(mh_angle(drag), CONSTRAINED_STEP, MH_PI),
                                           mh_length(drag))
                                : drag);
}

static mh_vec2 squared(mh_vec2 drag) {
    double side = mh_max(fabs(drag.x), fabs(drag.y));
    return mh_vec(copysign(side, drag.x), copysign(side, drag.y));
}

static mh_object shape_dragged(const mh_contact *contact, mh_vec2 start) {
    const mh_seat *seat = contact->seat;
    bool constrained = contact->modifiers & MH_MODIFIER_SHIFT;
    mh_transform facing = mh_placement(start, seat->angle, 1);
    mh_vec2 drag = mh_apply(mh_inverse(facing), contact->position);
    mh_object shape = {.size = sizeof shape,
                       .kind = MH_KIND_SHAPE,
                       .page = contact->page,
                       .transform = facing,
                       .color = seat->color,
                       .width = seat->width * contact->pixel,
                       .variant = seat->choices[OPTION_SHAPE],
                       .pointer = contact->pointer};
    if (shape.variant == MH_SHAPE_LINE || shape.variant == MH_SHAPE_ARROW) {
        shape.extent = line_extent(drag, constrained);
    } else {
        mh_rect box = mh_rect_between(mh_vec(0, 0), constrained ? squared(drag) : drag);
        shape.transform.origin = mh_apply(facing, mh_vec(box.left, box.top));
        shape.extent = mh_rect_size(box);
        uint32_t alpha = fill_alphas[seat->choices[OPTION_FILLED]];
        shape.fill = alpha ? color_with_alpha(seat->color, alpha) : 0;
    }
    return shape;
}

static void connect_ends(const mh_host *host, mh_object *arrow) {
    mh_vec2 ends[] = {arrow->transform.origin, mh_apply(arrow->transform, arrow->extent)};
    connector_fit(host, arrow->page, arrow->width, ends);
    arrow->transform.origin = ends[0];
    arrow->extent = mh_apply_to_offset(mh_inverse(arrow->transform), mh_sub(ends[1], ends[0]));
}

static void make_frame(const mh_contact *contact, mh_object *box) {
    box->variant = MH_SHAPE_RECTANGLE;
    box->style = MH_STYLE_FRAME;
    box->color = FRAME_COLOR;
    box->fill = 0;
    box->width = FRAME_WIDTH_PIXELS * contact->pixel;
}

static void on_contact(const mh_host *host, const mh_contact *contact) {
    shape_contact *drag = contact->state;
    if (contact->phase == MH_PHASE_BEGIN) {
        drag->start = contact->position;
    }
    bool is_speck = mh_distance(contact->position, drag->start) <= contact_slop(host, contact);
    if (contact->phase == MH_PHASE_MOVE) {
        mh_object shape = shape_dragged(contact, drag->start);
        if (shape.variant == CHOICE_FRAME) {
            make_frame(contact, &shape);
        } else if (shape.variant == MH_SHAPE_ARROW && !(contact->modifiers & MH_MODIFIER_SHIFT)) {
            connect_ends(host, &shape);
        }
        if (host->board->change(host, contact->step, drag->shape,
                                MH_FIELD_TRANSFORM | MH_FIELD_EXTENT, &shape) != MH_OK &&
            !is_speck) {
            host->board->add(host, contact->step, &shape, NULL, 0, &drag->shape);
        }
    } else if (contact->phase == MH_PHASE_END && is_speck) {
        host->board->remove(host, contact->step, drag->shape);
    } else if (contact_was_lifted(contact)) {
        mh_object made;
        if (object_read(host, drag->shape, &made) && object_is_frame(&made)) {
            type_frame_title(host, contact->step, &made, contact->seat->color, contact->pixel);
        }
    }
}

static const mh_choice shapes[] = {
    [MH_SHAPE_LINE] = {MH_N_("Line"), "M5 19L19 5"},
    [MH_SHAPE_ARROW] = {MH_N_("Arrow"), "M5 19L19 5M10.5 5H19v8.5"},
    [MH_SHAPE_RECTANGLE] = {MH_N_("Rectangle"), "M4 6h16v12H4z"},
    [MH_SHAPE_ELLIPSE] = {MH_N_("Ellipse"), "M3 12a9 7 0 0 1 18 0 9 7 0 0 1-18 0z"},
    [CHOICE_FRAME] = {MH_N_("Frame"), "M4 9h16v11H4zM4 4.5h8"},
};

#define ROUNDED_SQUARE                                                                             \
    "M7 4.5h10a2.5 2.5 0 0 1 2.5 2.5v10a2.5 2.5 0 0 1-2.5 2.5H7A2.5 2.5 0 0 1 4.5 17V7"            \
    "A2.5 2.5 0 0 1 7 4.5z"

static const mh_choice fills[] = {
    {MH_N_("Outline"), ROUNDED_SQUARE},
    {MH_N_("Filled"),
     ROUNDED_SQUARE "M4.5 11L11 4.5M4.5 16.5l12-12M7.5 19.5l12-12M13 19.5l6.5-6.5"},
    {MH_N_("Solid"),
     ROUNDED_SQUARE "M6 6h12v12H6zM7.5 7.5h9v9h-9zM9 9h6v6H9zM10.5 10.5h3v3h-3zM12 11v2"},
};

static const mh_option options[] = {
    [OPTION_SHAPE] = {shapes, COUNT_OF(shapes)},
    [OPTION_FILLED] = {fills, COUNT_OF(fills)},
};

static const mh_tool shapes_tool = {
    .size = sizeof(mh_tool),
    .flags = MH_TOOL_INK_COLORS | MH_TOOL_WIDTHS,
    .id = "shapes",
    .label = MH_N_("Shapes"),
    .icon =
        "M12 3l4.3 7.3H7.7zM3.5 14h6.8v6.8H3.5zM13.6 17.4a3.6 3.6 0 0 1 7.2 0 3.6 3.6 0 0 1-7.2 0z",
    .options = options,
    .option_count = COUNT_OF(options),
    .rank = 50,
    .state_size = sizeof(shape_contact),
    .on_contact = on_contact,
};

const mh_plugin *manyhands_plugin(void) {
    static const mh_tool *const tools[] = {&shapes_tool, NULL};
    static const mh_plugin plugin = {
        .size = sizeof plugin,
        .abi = MH_ABI_VERSION,
        .id = "manyhands.shapes",
        .name = "Shapes",
        .version = "1.0.0",
        .tools = tools,
    };
    return &plugin;
}
