/* Arrowheads, as more of the arrow's one line. Their own x runs from the tip back along the shaft.
 */
#include "excalidraw/scene.h"
#include "exchange/values.h"

#include <string.h>

#define DEGREE (MH_PI / 180)
enum {
    CIRCLE_PARTS = 24,
    MAX_RINGS = 40
};

typedef struct head {
    path *line;
    mh_transform place;
    double width;
    size_t shaft_count;
} head;

static void go_to(const head *pen, double x, double y) {
    LIST_PUSH(pen->line, mh_apply(pen->place, mh_vec(x, y)));
}

/* Ends the shaft that far from the tip, so that it does not show inside the head. */
static void shorten(head *pen, double distance) {
    path *line = pen->line;
    while (line->count > 1 && mh_distance(LIST_LAST(line), pen->place.origin) < distance) {
        line->count--;
    }
    go_to(pen, distance, 0);
    pen->shaft_count = line->count;
}

/* Its first corner lies on the shaft. A filled one goes on in ever smaller rings. */
static void draw_ring(const head *pen, const mh_vec2 *corners, size_t count, bool is_filled) {
    mh_vec2 middle = {0};
    for (size_t i = 0; i < count; i++) {
        middle = mh_add(middle, mh_scale(corners[i], 1 / (double)count));
    }
    double radius = fabs(corners[0].x - middle.x);
    int rings = is_filled ? (int)mh_clamp(ceil(3 * radius / pen->width), 1, MAX_RINGS) : 1;
    for (int ring = 0; ring < rings; ring++) {
        for (size_t i = 0; i <= count; i++) {
            mh_vec2 at = mh_mix(corners[i < count ? i : 0], middle, (double)ring / rings);
            go_to(pen, at.x, at.y);
        }
    }
}

static void draw_circle(head *pen, double middle, double radius, bool is_filled) {
    mh_vec2 corners[CIRCLE_PARTS];
    for (size_t i = 0; i < CIRCLE_PARTS; i++) {
        corners[i] =
            mh_add(mh_vec(middle, 0), mh_polar(2 * MH_PI * (double)i / CIRCLE_PARTS, radius));
    }
    shorten(pen, middle + radius);
    draw_ring(pen, corners, CIRCLE_PARTS, is_filled);
}

/* Two lines from a place on the shaft, mirrored. */
static void draw_wings(const head *pen, double from, mh_vec2 to) {
    go_to(pen, from, 0);
    go_to(pen, to.x, to.y);
    go_to(pen, from, 0);
    go_to(pen, to.x, -to.y);
    go_to(pen, from, 0);
}

/* The marks of entity-relationship diagrams: zero, one, many, and pairs of them. */
static void draw_cardinality(head *pen, const char *kind, double size) {
    mh_vec2 wing = mh_polar(25 * DEGREE, size);
    bool has_many = strstr(kind, "many");
    if (strstr(kind, "zero")) {
        draw_circle(pen, 1.5 * size, 0.35 * size, false);
        for (int part = 0; part <= CIRCLE_PARTS / 2; part++) {
            mh_vec2 rim = mh_polar(2 * MH_PI * part / CIRCLE_PARTS, 0.35 * size);
            go_to(pen, 1.5 * size + rim.x, rim.y);
        }
    }
    if (strstr(kind, "one")) {
        draw_wings(pen, wing.x, wing);
    }
    if (strstr(kind, "exactly")) {
        draw_wings(pen, wing.x / 2, mh_vec(wing.x / 2, wing.y));
    }
    if (has_many) {
        draw_wings(pen, wing.x, mh_vec(0, wing.y));
    }
    go_to(pen, 0, 0);
}

/* Of the shaft under the head, which on a curve is not that at its very tip. */
static double angle_back(const path *line, double distance) {
    size_t back = line->count - 1;
    while (back > 0 && mh_distance(line->items[back], LIST_LAST(line)) <= distance) {
        back--;
    }
    return mh_angle(mh_sub(line->items[back], LIST_LAST(line)));
}

size_t path_add_head(scene *drawing, const char *kind, double last_segment, double width) {
    path *line = &drawing->line;
    double room = last_segment / 2;
    head pen = {line, mh_placement(LIST_LAST(line), angle_back(line, mh_min(15, room)), 1), width,
                line->count};
    bool is_filled = !strstr(kind, "outline");
    if (!*kind) {
        return pen.shaft_count;
    }
    if (starts_with(kind, "triangle")) {
        mh_vec2 wing = mh_polar(25 * DEGREE, mh_min(15, room));
        shorten(&pen, wing.x);
        draw_ring(&pen, (mh_vec2[]){{wing.x, 0}, wing, {0, 0}, {wing.x, -wing.y}}, 4, is_filled);
    } else if (starts_with(kind, "diamond")) {
        mh_vec2 wing = mh_polar(25 * DEGREE, mh_min(12, room / 2));
        shorten(&pen, 2 * wing.x);
        draw_ring(&pen, (mh_vec2[]){{2 * wing.x, 0}, wing, {0, 0}, {wing.x, -wing.y}}, 4,
                  is_filled);
    } else if (starts_with(kind, "circle") || strcmp(kind, "dot") == 0) {
        draw_circle(&pen, 0, mh_max(mh_min(15, room) + width - 2, 1) / 2, is_filled);
    } else if (strcmp(kind, "bar") == 0) {
        draw_wings(&pen, 0, mh_vec(0, mh_min(15, room)));
    } else if (starts_with(kind, "crowfoot") || starts_with(kind, "cardinality")) {
        draw_cardinality(&pen, kind, mh_min(20, room));
    } else {
        if (strcmp(kind, "arrow") != 0) {
            drawing->job->warn(drawing->job, "unknown arrowhead shown as a plain one");
        }
        draw_wings(&pen, 0, mh_polar(20 * DEGREE, mh_min(25, room)));
    }
    return pen.shaft_count;
}
