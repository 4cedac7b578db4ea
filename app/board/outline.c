#include "board/outline.h"

/* Smoothing moves a point by at most this share of the line's width, so that it can calm a jittery
 * edge but cannot change the form of a letter, however small. */
#define MAX_SHIFT 0.12
/* A turn sharper than 70 degrees is a corner, and stays one. */
#define CORNER_COSINE 0.342
/* With such turns, a curve strays at most this share of its chord's length from the chord. */
#define MAX_BULGE 0.25
/* A new point changes the line back to this many points before it. */
enum {
    SMOOTHING_REACH = 3,
    MAX_CURVE_PARTS = 32,
    MAX_ELLIPSE_PARTS = 720
};

static void add(mh_outline *outline, const mh_object *object, mh_vec2 point, double radius) {
    MH_PUSH(&outline->discs, (mh_disc){mh_apply(object->transform, point), radius});
}

/* Pulls each point towards the line between its neighbours. The ends stay, so the ink never lags.
 */
static void calm(mh_point *points, size_t count, double width) {
    mh_point before = points[0];
    for (size_t i = 1; i + 1 < count; i++) {
        mh_point here = points[i];
        mh_vec2 on_line =
            mh_nearest_on_segment(here.position, before.position, points[i + 1].position);
        double distance = mh_distance(on_line, here.position);
        double share = distance > 0 ? mh_min(0.5, MAX_SHIFT * width / distance) : 0;
        points[i].position = mh_mix(here.position, on_line, share);
        points[i].pressure = (before.pressure + 2 * here.pressure + points[i + 1].pressure) / 4;
        before = here;
    }
}

/* The curve's direction where a chord meets its neighbour; the longer of the two yields less. */
static mh_vec2 tangent(mh_vec2 chord, mh_vec2 neighbour) {
    double lengths = sqrt(mh_dot(chord, chord) * mh_dot(neighbour, neighbour));
    bool corner = mh_dot(chord, neighbour) <= CORNER_COSINE * lengths;
    return corner ? chord : mh_scale(mh_direction(mh_add(chord, neighbour)), mh_length(chord));
}

static double radius_at(const mh_object *object, double nominal, double pressure) {
    return nominal * (1 + object->thinning * (2 * pressure - 1));
}

/* Adds the inner points of the Hermite curve from points[0] to points[1]. */
static void add_curve(mh_outline *outline, const mh_object *object, const mh_point *points,
                      const mh_vec2 neighbours[2], double nominal, double tolerance) {
    mh_vec2 chord = mh_sub(points[1].position, points[0].position);
    if (mh_dot(chord, chord) * MAX_BULGE * MAX_BULGE <= tolerance * tolerance) {
        return;
    }
    mh_vec2 leaving = mh_sub(tangent(chord, neighbours[0]), chord);
    mh_vec2 arriving = mh_sub(tangent(chord, neighbours[1]), chord);
    double bulge = MAX_BULGE * mh_max(mh_length(leaving), mh_length(arriving));
    int parts = (int)mh_clamp(ceil(sqrt(bulge / tolerance)), 1, MAX_CURVE_PARTS);
    for (int part = 1; part < parts; part++) {
        double t = (double)part / parts;
        mh_vec2 aside = mh_scale(mh_mix(leaving, mh_scale(arriving, -1), t), t * (1 - t));
        double pressure = points[0].pressure + t * (points[1].pressure - points[0].pressure);
        add(outline, object, mh_add(mh_mix(points[0].position, points[1].position, t), aside),
            radius_at(object, nominal, pressure));
    }
}

static void trace_stroke(mh_outline *outline, const mh_node *node, double nominal,
                         double tolerance) {
    const mh_object *object = &node->object;
    mh_node_points(node, &outline->scratch);
    mh_point *points = outline->scratch.items;
    size_t count = outline->scratch.count;
    bool smooth = object->style & MH_STYLE_SMOOTH && count > 2;
    if (smooth) {
        calm(points, count, object->width);
    }
    for (size_t i = 0; i < count; i++) {
        add(outline, object, points[i].position, radius_at(object, nominal, points[i].pressure));
        if (smooth && i + 1 < count) {
            mh_vec2 neighbours[2] = {
                mh_sub(points[i].position, points[i ? i - 1 : 0].position),
                mh_sub(points[i + 2 < count ? i + 2 : i + 1].position, points[i + 1].position)};
            add_curve(outline, object, &points[i], neighbours, nominal, tolerance);
        }
    }
}

static void find_heads(mh_outline *outline) {
    const mh_points *points = &outline->scratch;
    size_t *heads = outline->head_discs;
    while (heads[0] + 1 < points->count && points->items[heads[0]].pressure == 1) {
        heads[0]++;
    }
    while (heads[0] + heads[1] + 1 < points->count &&
           points->items[points->count - 1 - heads[1]].pressure == 1) {
        heads[1]++;
    }
}

static void shrink_about(mh_disc *discs, size_t count, mh_vec2 tip, double scale) {
    for (size_t i = 0; i < count; i++) {
        discs[i].center = mh_mix(tip, discs[i].center, scale);
    }
}

/* An arrow that its targets have stretched has a lesser width of its own, and its heads keep their
 * size on the board by shrinking with that. */
static void keep_heads_small(mh_outline *outline, const mh_node *node) {
    mh_patch made = {0};
    if (node->object.variant != MH_SHAPE_ARROW || !node->creation ||
        !mh_patch_decode(node->creation->operation.body, &made) ||
        node->object.width >= made.object.width || outline->discs.count != outline->scratch.count) {
        return;
    }
    double scale = node->object.width / made.object.width;
    const size_t *heads = outline->head_discs;
    mh_disc *discs = outline->discs.items;
    mh_disc *last = &discs[outline->discs.count - 1 - heads[1]];
    shrink_about(discs, heads[0], discs[heads[0]].center, scale);
    shrink_about(last + 1, heads[1], last->center, scale);
}

static double arrow_head_length(const mh_object *object) {
    return mh_min(mh_length(object->extent) / 2, object->width * 4.5);
}

static void trace_line(mh_outline *outline, const mh_object *object, double radius) {
    add(outline, object, mh_vec(0, 0), radius);
    add(outline, object, object->extent, radius);
    if (object->variant == MH_SHAPE_ARROW) {
        double back = mh_angle(object->extent) + MH_PI;
        double length = arrow_head_length(object);
        add(outline, object, mh_add(object->extent, mh_polar(back + 0.5, length)), radius);
        add(outline, object, object->extent, radius);
        add(outline, object, mh_add(object->extent, mh_polar(back - 0.5, length)), radius);
        outline->head_discs[1] = 3;
    }
}

static void trace_box(mh_outline *outline, const mh_object *object, double radius) {
    mh_vec2 far = object->extent;
    const mh_vec2 corners[] = {{0, 0}, {far.x, 0}, far, {0, far.y}, {0, 0}};
    for (size_t i = 0; i < MH_COUNT(corners); i++) {
        add(outline, object, corners[i], radius);
    }
}

static void trace_ellipse(mh_outline *outline, const mh_object *object, double radius,
                          double tolerance) {
    mh_vec2 half = mh_scale(object->extent, 0.5);
    double largest = mh_max(fabs(half.x), fabs(half.y));
    int parts = (int)mh_clamp(MH_PI * sqrt(largest / (2 * tolerance)), 16, MAX_ELLIPSE_PARTS);
    for (int part = 0; part <= parts; part++) {
        mh_vec2 unit = mh_polar(2 * MH_PI * (part % parts) / parts, 1);
        add(outline, object, mh_vec(half.x * (1 + unit.x), half.y * (1 + unit.y)), radius);
    }
}

void mh_outline_trace(mh_outline *outline, const mh_node *node, double tolerance) {
    const mh_object *object = &node->object;
    double magnification = mh_magnification(object->transform);
    double radius = object->width * magnification / 2;
    outline->discs.count = outline->head_discs[0] = outline->head_discs[1] = 0;
    outline->solid = object->fill != 0;
    if (object->kind == MH_KIND_STROKE) {
        trace_stroke(outline, node, radius, tolerance / magnification);
    } else if (node->ink.count) {
        outline->solid &= object->variant != MH_SHAPE_LINE && object->variant != MH_SHAPE_ARROW;
        trace_stroke(outline, node, radius, tolerance / magnification);
        find_heads(outline);
        keep_heads_small(outline, node);
    } else if (object->kind != MH_KIND_SHAPE) {
        outline->solid = true;
        trace_box(outline, object, 0);
    } else if (object->variant == MH_SHAPE_RECTANGLE) {
        trace_box(outline, object, radius);
    } else if (object->variant == MH_SHAPE_ELLIPSE) {
        trace_ellipse(outline, object, radius, tolerance / magnification);
    } else {
        outline->solid = false;
        trace_line(outline, object, radius);
    }
}

void mh_outline_release(mh_outline *outline) {
    MH_RELEASE(&outline->discs);
    MH_RELEASE(&outline->scratch);
}

static bool segments_cross(mh_vec2 a, mh_vec2 b, mh_vec2 c, mh_vec2 d) {
    mh_vec2 first = mh_sub(b, a);
    mh_vec2 second = mh_sub(d, c);
    return mh_cross(first, mh_sub(c, a)) * mh_cross(first, mh_sub(d, a)) < 0 &&
           mh_cross(second, mh_sub(a, c)) * mh_cross(second, mh_sub(b, c)) < 0;
}

static bool segments_are_within(mh_vec2 a, mh_vec2 b, mh_vec2 c, mh_vec2 d, double reach) {
    return mh_rect_overlaps(mh_rect_grow(mh_rect_between(a, b), reach), mh_rect_between(c, d)) &&
           (segments_cross(a, b, c, d) || mh_distance_to_segment(a, c, d) <= reach ||
            mh_distance_to_segment(b, c, d) <= reach || mh_distance_to_segment(c, a, b) <= reach ||
            mh_distance_to_segment(d, a, b) <= reach);
}

bool mh_outline_is_touched(const mh_outline *outline, mh_vec2 from, mh_vec2 to, double radius) {
    const mh_disc *discs = outline->discs.items;
    size_t count = outline->discs.count;
    bool inside = false;
    for (size_t i = 0; i < count; i++) {
        mh_disc a = discs[i];
        mh_disc b = discs[i + 1 < count ? i + 1 : outline->solid ? 0 : i];
        if (segments_are_within(a.center, b.center, from, to,
                                radius + mh_max(a.radius, b.radius))) {
            return true;
        }
        if ((a.center.y > from.y) != (b.center.y > from.y)) {
            double t = (from.y - a.center.y) / (b.center.y - a.center.y);
            inside ^= mh_mix(a.center, b.center, t).x > from.x;
        }
    }
    return inside && outline->solid;
}

static mh_rect place(const mh_object *object, mh_rect own) {
    double widest = object->width * (1 + object->thinning) * mh_magnification(object->transform);
    return mh_rect_grow(mh_apply_to_rect(object->transform, own), widest / 2);
}

static double smoothing_slack(const mh_object *object, double longest_gap) {
    double shift = MAX_SHIFT * object->width;
    return object->style & MH_STYLE_SMOOTH ? shift + MAX_BULGE * (longest_gap + 2 * shift) : 0;
}

mh_rect mh_outline_bounds(const mh_object *object, const mh_ink_summary *ink) {
    mh_rect box = mh_rect_between(mh_vec(0, 0), object->extent);
    switch (ink->count ? MH_KIND_STROKE : object->kind) {
    case MH_KIND_STROKE:
        return place(object, mh_rect_grow(ink->box, smoothing_slack(object, ink->longest_gap)));
    case MH_KIND_SHAPE:
        return place(object, mh_rect_grow(box, object->variant == MH_SHAPE_ARROW
                                                   ? arrow_head_length(object) / 2
                                                   : 0));
    case MH_KIND_TEXT: /* accents and swashes overhang */
        return place(object, mh_rect_grow(box, object->text_size / 2));
    case MH_KIND_NOTE: /* the shadow */
        return place(object, mh_rect_grow(box, 0.08 * fabs(object->extent.x)));
    case MH_KIND_IMAGE:
        return place(object, box);
    default:
        return mh_rect_empty();
    }
}

mh_rect mh_outline_growth(mh_outline *scratch, const mh_node *stroke, size_t old_count) {
    if (stroke->object.fill) {
        return stroke->object.bounds;
    }
    mh_node_points(stroke, &scratch->scratch);
    const mh_point *points = scratch->scratch.items;
    size_t first = old_count > SMOOTHING_REACH ? old_count - SMOOTHING_REACH : 0;
    mh_rect box = mh_rect_empty();
    double longest_gap = 0;
    for (size_t i = first; i < scratch->scratch.count; i++) {
        box = mh_rect_include(box, points[i].position);
        longest_gap = mh_max(
            longest_gap, mh_distance(points[i].position, points[i > first ? i - 1 : i].position));
    }
    return place(&stroke->object, mh_rect_grow(box, smoothing_slack(&stroke->object, longest_gap)));
}
