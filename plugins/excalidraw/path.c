#include "excalidraw/scene.h"

/* Board units that a straight piece may stray from its curve. */
#define TOLERANCE 0.03
enum {
    MAX_PARTS = 64,
    MAX_POINTS = 100000, /* past these, a curve keeps just its corners */
};

mh_rect path_box(const path *line) {
    mh_rect box = mh_rect_empty();
    for (size_t i = 0; i < line->count; i++) {
        box = mh_rect_include(box, line->items[i]);
    }
    return box;
}

/* A cubic Bézier curve from the line's last point. */
static void add_curve(path *line, mh_vec2 b, mh_vec2 c, mh_vec2 d) {
    mh_vec2 a = LIST_LAST(line);
    double bend = mh_max(mh_distance(b, mh_mix(a, c, 0.5)), mh_distance(c, mh_mix(b, d, 0.5)));
    int parts = (int)mh_clamp(ceil(sqrt(1.5 * bend / TOLERANCE)), 1,
                              line->count < MAX_POINTS ? MAX_PARTS : 1);
    for (int part = 1; part <= parts; part++) {
        double t = (double)part / parts;
        mh_vec2 middle = mh_mix(b, c, t);
        LIST_PUSH(line, mh_mix(mh_mix(mh_mix(a, b, t), middle, t),
                               mh_mix(middle, mh_mix(c, d, t), t), t));
    }
}

/* A Catmull-Rom spline. */
void path_curve_through(const path *corners, path *line) {
    const mh_vec2 *at = corners->items;
    line->count = 0;
    LIST_PUSH(line, at[0]);
    for (size_t i = 0; i + 1 < corners->count; i++) {
        mh_vec2 leaving = mh_sub(at[i + 1], at[i ? i - 1 : 0]);
        mh_vec2 arriving = mh_sub(at[i + 2 < corners->count ? i + 2 : i + 1], at[i]);
        add_curve(line, mh_add(at[i], mh_scale(leaving, 1.0 / 6)),
                  mh_sub(at[i + 1], mh_scale(arriving, 1.0 / 6)), at[i + 1]);
    }
}

static mh_vec2 towards(mh_vec2 from, mh_vec2 to, double distance) {
    return mh_add(from, mh_scale(mh_direction(mh_sub(to, from)), distance));
}

void path_round(const path *corners, double reach, bool is_closed, path *line) {
    size_t count = corners->count;
    line->count = 0;
    for (size_t i = 0; i < count; i++) {
        mh_vec2 tip = corners->items[i];
        mh_vec2 before = corners->items[(i + count - 1) % count];
        mh_vec2 after = corners->items[(i + 1) % count];
        bool is_end = !is_closed && (i == 0 || i + 1 == count);
        double room = mh_min(mh_distance(tip, before), mh_distance(tip, after)) / 2;
        double cut = is_end ? 0 : mh_min(reach, room);
        LIST_PUSH(line, towards(tip, before, cut));
        if (cut > 0) {
            add_curve(line, towards(tip, before, cut / 3), towards(tip, after, cut / 3),
                      towards(tip, after, cut));
        }
    }
    if (is_closed && count) {
        LIST_PUSH(line, line->items[0]);
    }
}

void path_reverse(path *line) {
    for (size_t i = 0; i < line->count / 2; i++) {
        mh_vec2 other = line->items[line->count - 1 - i];
        line->items[line->count - 1 - i] = line->items[i];
        line->items[i] = other;
    }
}
