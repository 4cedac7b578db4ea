#include "pen/recognise.h"

#include "common/list.h"
#include "common/touch.h"

/* Lengths are shares of the size of what is being judged. */
#define JITTER 0.02
#define LINE_STRAY 0.06
#define LINE_DETOUR 1.1
#define SMALLEST_BARB 0.03
#define LARGEST_HEAD 0.5
#define WIDEST_GAP 0.2
#define ELLIPSE_ERROR 0.065
#define POLYGON_ERROR 0.055
#define SHORTEST_SIDE 0.12
#define FLATTEST 0.1
#define ROUND_ENOUGH 0.86
#define SQUARE_ENOUGH 0.92
#define LEAST_TURN (35 * DEGREES)
#define RIGHT_ENOUGH (17 * DEGREES)
#define UPRIGHT_ENOUGH (7 * DEGREES)

enum {
    TRACK_POINTS = 160,
    /* A loop may start or end with this many points that run past its other end. */
    OVERSHOOT_POINTS = TRACK_POINTS / 5
};

static const figure none = {.kind = FIGURE_NONE};

static double length_of(const mh_vec2 *points, size_t count) {
    double length = 0;
    for (size_t i = 1; i < count; i++) {
        length += mh_distance(points[i - 1], points[i]);
    }
    return length;
}

static double diagonal_of(const mh_vec2 *points, size_t count) {
    mh_rect bounds = mh_rect_empty();
    for (size_t i = 0; i < count; i++) {
        bounds = mh_rect_include(bounds, points[i]);
    }
    return mh_length(mh_rect_size(bounds));
}

/* Writes `wanted` points, which divide the line into `parts` of equal length. */
static void resample(const mh_vec2 *points, size_t count, size_t parts, mh_vec2 *out,
                     size_t wanted) {
    double spacing = length_of(points, count) / (double)parts;
    double passed = 0;
    size_t made = 0;
    for (size_t i = 1; i < count; i++) {
        double length = mh_distance(points[i - 1], points[i]);
        for (; made < wanted && (double)made * spacing < passed + length; made++) {
            out[made] =
                mh_mix(points[i - 1], points[i], ((double)made * spacing - passed) / length);
        }
        passed += length;
    }
    while (made < wanted) {
        out[made++] = points[count - 1];
    }
}

/* Without this, a slow and shaky hand would seem to draw a far longer line than a quick one. */
static void make_track(const mh_vec2 *points, size_t count, double size,
                       mh_vec2 track[TRACK_POINTS]) {
    LIST(mh_vec2) calm = {0};
    LIST_PUSH(&calm, points[0]);
    for (size_t i = 1; i < count; i++) {
        if (i + 1 == count || mh_distance(points[i], LIST_LAST(&calm)) >= JITTER * size) {
            LIST_PUSH(&calm, points[i]);
        }
    }
    resample(calm.items, calm.count, TRACK_POINTS - 1, track, TRACK_POINTS);
    LIST_RELEASE(&calm);
}

static bool is_straight(const mh_vec2 *points, size_t count) {
    double chord = mh_distance(points[0], points[count - 1]);
    for (size_t i = 0; i < count; i++) {
        if (mh_distance_to_segment(points[i], points[0], points[count - 1]) > LINE_STRAY * chord) {
            return false;
        }
    }
    return length_of(points, count) <= LINE_DETOUR * chord;
}

/* Where the stroke first turns back towards its start. */
static size_t find_tip(const mh_vec2 track[TRACK_POINTS], double size) {
    size_t tip = 0;
    for (size_t i = 1; i < TRACK_POINTS; i++) {
        double gain = mh_distance(track[i], track[0]) - mh_distance(track[tip], track[0]);
        if (gain < -SMALLEST_BARB * size) {
            break;
        }
        tip = gain > 0 ? i : tip;
    }
    return tip;
}

/* A straight shaft, and then a small head that reaches back on both sides of it. */
static figure as_arrow(const mh_vec2 track[TRACK_POINTS], double size) {
    size_t tip = find_tip(track, size);
    mh_vec2 shaft = mh_sub(track[tip], track[0]);
    if (tip == 0 || !is_straight(track, tip + 1)) {
        return none;
    }
    mh_transform to_shaft = mh_inverse(mh_placement(track[tip], mh_angle(shaft), mh_length(shaft)));
    mh_vec2 left = {0, 0};
    mh_vec2 right = {0, 0};
    double head = 0;
    for (size_t i = tip; i < TRACK_POINTS; i++) {
        mh_vec2 own = mh_apply(to_shaft, track[i]);
        left = own.y < left.y ? own : left;
        right = own.y > right.y ? own : right;
        head = mh_max(head, mh_length(own));
    }
    bool has_barbs = mh_min(-left.y, right.y) >= mh_max(SMALLEST_BARB, head / 6) &&
                     mh_min(-left.x, -right.x) >= head / 4;
    /* A closed head has three sides, and an open one retraces up to two. */
    bool is_tidy = length_of(track + tip, TRACK_POINTS - tip) <= 4.5 * head * mh_length(shaft);
    return has_barbs && is_tidy && head <= LARGEST_HEAD
               ? (figure){.kind = FIGURE_ARROW, .anchor = track[0], .extent = levelled(shaft)}
               : none;
}

/* Joins the two ends where they come closest, and leaves out what runs past that. */
static bool close_loop(const mh_vec2 track[TRACK_POINTS], double size, loop *closed) {
    size_t first = 0;
    size_t last = TRACK_POINTS - 1;
    for (size_t i = 0; i < OVERSHOOT_POINTS; i++) {
        for (size_t k = TRACK_POINTS - OVERSHOOT_POINTS + i; k < TRACK_POINTS; k++) {
            if (mh_distance(track[i], track[k]) < mh_distance(track[first], track[last])) {
                first = i;
                last = k;
            }
        }
    }
    mh_vec2 ring[TRACK_POINTS + 1];
    size_t count = 0;
    for (size_t i = first; i <= last; i++) {
        ring[count++] = track[i];
    }
    ring[count++] = track[first];
    resample(ring, count, LOOP_POINTS, closed->points, LOOP_POINTS);

    /* What is left out must retrace the loop; the tail of a 6, a 9 or an a does not. */
    for (size_t i = 0; i < TRACK_POINTS; i++) {
        double nearest = HUGE_VAL;
        for (size_t k = 0; k < count; k++) {
            nearest = mh_min(nearest, mh_distance(track[i], ring[k]));
        }
        if (nearest > WIDEST_GAP / 2 * size) {
            return false;
        }
    }
    return mh_distance(track[first], track[last]) <= WIDEST_GAP * size;
}

static mh_vec2 side_of(const polygon *shape, size_t index) {
    return mh_sub(shape->corners[(index + 1) % shape->count], shape->corners[index % shape->count]);
}

static double turn_after(const polygon *shape, size_t side) {
    mh_vec2 in = side_of(shape, side);
    mh_vec2 out = side_of(shape, side + 1);
    return atan2(mh_cross(in, out), mh_dot(in, out));
}

/* It goes round once, by plain corners and sides. */
static bool is_clear(const polygon *shape, double size) {
    double turned = 0;
    for (size_t i = 0; i < shape->count; i++) {
        if (fabs(turn_after(shape, i)) < LEAST_TURN ||
            mh_length(side_of(shape, i)) < SHORTEST_SIDE * size) {
            return false;
        }
        turned += turn_after(shape, i);
    }
    return fabs(fabs(turned) - 2 * MH_PI) < MH_PI;
}

static bool is_rectangle(const polygon *shape) {
    for (size_t i = 0; i < shape->count; i++) {
        if (fabs(fabs(turn_after(shape, i)) - MH_PI / 2) > RIGHT_ENOUGH) {
            return false;
        }
    }
    return shape->count == 4;
}

/* Turned by no more than 45 degrees, not at all if nearly so, and regular if nearly so. */
static figure boxed(figure_kind kind, mh_vec2 center, mh_vec2 size, double angle, double regular) {
    if (lround(angle / (MH_PI / 2)) % 2) {
        size = mh_vec(size.y, size.x);
    }
    angle = snapped_angle(remainder(angle, MH_PI / 2), MH_PI / 2, UPRIGHT_ENOUGH);
    if (mh_min(size.x, size.y) >= regular * mh_max(size.x, size.y)) {
        size.x = size.y = (size.x + size.y) / 2;
        angle = kind == FIGURE_ELLIPSE ? 0 : angle;
    }
    return (figure){.kind = kind, .anchor = center, .extent = size, .angle = angle};
}

static figure of_polygon(const polygon *shape) {
    figure made = {.kind = FIGURE_POLYGON, .corner_count = shape->count};
    for (size_t i = 0; i < shape->count; i++) {
        made.anchor = mh_mix(made.anchor, shape->corners[i], 1 / (double)(i + 1));
    }
    if (is_rectangle(shape)) {
        mh_vec2 across = mh_mix(side_of(shape, 0), mh_scale(side_of(shape, 2), -1), 0.5);
        mh_vec2 down = mh_mix(side_of(shape, 1), mh_scale(side_of(shape, 3), -1), 0.5);
        mh_vec2 also_across = mh_scale(mh_normal(down), mh_cross(across, down) > 0 ? -1 : 1);
        return boxed(FIGURE_RECTANGLE, made.anchor, mh_vec(mh_length(across), mh_length(down)),
                     mh_angle(mh_add(across, also_across)), SQUARE_ENOUGH);
    }
    for (size_t i = 0; i < shape->count; i++) {
        made.corners[i] = mh_sub(shape->corners[i], made.anchor);
    }
    for (size_t i = 0; i < shape->count; i++) {
        mh_vec2 *from = &made.corners[i];
        mh_vec2 *to = &made.corners[(i + 1) % shape->count];
        *to = mh_add(*from, levelled(mh_sub(*to, *from)));
    }
    return made;
}

static figure as_closed(const loop *drawn, double size) {
    ellipse oval = fit_ellipse(drawn);
    if (oval.error == HUGE_VAL || oval.radii.y < FLATTEST * oval.radii.x) {
        return none;
    }
    double radius = sqrt(oval.radii.x * oval.radii.y);
    /* Enough corners fit anything, so each further one has to fit much better. */
    static const double handicaps[MAX_CORNERS + 1] = {[3] = 1, [4] = 1.25, [5] = 2.2, [6] = 2.8};
    polygon best = {.error = HUGE_VAL};
    double best_score = oval.error;
    for (size_t corners = 3; corners <= MAX_CORNERS; corners++) {
        polygon shape = fit_polygon(drawn, corners);
        double score = shape.error * handicaps[corners];
        if (score < best_score && is_clear(&shape, size)) {
            best = shape;
            best_score = score;
        }
    }
    if (best.count) {
        return best_score <= POLYGON_ERROR * radius ? of_polygon(&best) : none;
    }
    /* A scribble round and round lies on an ellipse too, but is longer. */
    double girth = MH_PI * sqrt(2 * mh_dot(oval.radii, oval.radii));
    return oval.error <= ELLIPSE_ERROR * radius &&
                   length_of(drawn->points, LOOP_POINTS) <= LINE_DETOUR * girth
               ? boxed(FIGURE_ELLIPSE, oval.center, mh_scale(oval.radii, 2), oval.angle,
                       ROUND_ENOUGH)
               : none;
}

figure recognise(const mh_vec2 *points, size_t count, double smallest) {
    double size = count ? diagonal_of(points, count) : 0;
    if (size <= smallest) {
        return none;
    }
    mh_vec2 track[TRACK_POINTS];
    make_track(points, count, size, track);
    if (is_straight(track, TRACK_POINTS)) {
        return (figure){.kind = FIGURE_LINE,
                        .anchor = points[0],
                        .extent = levelled(mh_sub(points[count - 1], points[0]))};
    }
    loop closed;
    return close_loop(track, size, &closed) ? as_closed(&closed, size) : as_arrow(track, size);
}
