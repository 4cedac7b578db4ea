/* The set square, with its zero in the middle of its long edge and a protractor's scale about that,
 * and the triangle of 30 and 60 degrees, with its zero at its right angle. */
#include "common/colors.h"
#include "geometry/kinds.h"

#include <stdio.h>

#define HALF_BASE 300.0
#define ANGLE_RADIUS 178.0
#define LONG_LEG 500.0
#define SHORT_LEG (LONG_LEG / 1.7320508075688772)

/* Clockwise. */
static const mh_vec2 set_square[] = {{-HALF_BASE, 0}, {0, -HALF_BASE}, {HALF_BASE, 0}};
static const mh_vec2 triangle[] = {{0, 0}, {0, -SHORT_LEG}, {LONG_LEG, 0}};

/* It takes fingers on all but a band along its edges, which is a smaller triangle about the centre
 * of its incircle. */
static void draw_plate(const instrument *it, const mh_vec2 *corners) {
    mh_vec2 center = {0, 0};
    double perimeter = 0;
    for (int i = 0; i < 3; i++) {
        double opposite = mh_distance(corners[(i + 1) % 3], corners[(i + 2) % 3]);
        center = mh_add(center, mh_scale(corners[i], opposite));
        perimeter += opposite;
    }
    center = mh_scale(center, 1 / perimeter);
    double inradius = mh_distance_to_segment(center, corners[0], corners[1]);
    mh_vec2 inner[3];
    for (int i = 0; i < 3; i++) {
        inner[i] = mh_mix(corners[i], center, face_edge(it) / inradius);
    }
    draw_path(it->body, corners, 3, face_plate(it));
    draw_path(it->body, inner, 3, (mh_path){.flags = MH_PATH_TOUCHABLE | MH_PATH_CLOSED});
}

static void draw_guides(const instrument *it, const mh_vec2 *corners) {
    for (int i = 0; i < 3; i++) {
        draw_guide(it, corners[i], corners[(i + 1) % 3]);
    }
}

static mh_rect unfold_set_square(instrument *it) {
    (void)it;
    return mh_rect_of(-HALF_BASE, -HALF_BASE, HALF_BASE, 0);
}

static segment set_square_spine(const instrument *it) {
    (void)it;
    return (segment){{0, -0.2 * HALF_BASE}, {0, -0.6 * HALF_BASE}};
}

/* A tick on a short edge, pointing at the zero, and for each ten a number further in. */
static void draw_degree(const instrument *it, int degrees) {
    double angle = -degrees * DEGREES;
    double edge = HALF_BASE / (fabs(cos(angle)) + fabs(sin(angle)));
    double length = degrees % 10 == 0 ? 18 : degrees % 5 == 0 ? 13 : 8;
    draw_line(it->body, mh_polar(angle, edge), mh_polar(angle, edge - length), 1, face_ink(it));
    if (degrees % 10 != 0 || degrees < 20 || degrees > 160) {
        return;
    }
    char text[16];
    snprintf(text, sizeof text, "%d", degrees);
    draw_print(it, mh_polar(angle, ANGLE_RADIUS), angle + MH_PI / 2, 12, text);
    draw_line(it->body, mh_polar(angle, ANGLE_RADIUS + 11), mh_polar(angle, edge - length), 1,
              color_with_alpha(face_ink(it), 0x50));
    snprintf(text, sizeof text, "%d", 180 - degrees);
    draw_label(it->body, (mh_label){.text = text,
                                    .color = color_with_alpha(face_ink(it), 0x90),
                                    .position = mh_polar(angle, ANGLE_RADIUS - 17),
                                    .height = 10,
                                    .angle = angle + MH_PI / 2});
}

/* The line at right angles to the long edge, and those parallel to it at round distances. */
static void draw_cross_lines(const instrument *it) {
    const double top = ANGLE_RADIUS - 28;
    mh_color faint = color_with_alpha(face_ink(it), 0x50);
    double step = face_graduation_mm(it, 16) * UNITS_PER_MM / it->unit;
    draw_line(it->body, mh_vec(0, -38), mh_vec(0, -top), 1, face_ink(it));
    for (int i = (int)ceil(42 / step); i * step < top - 4; i++) {
        double half = sqrt(top * top - i * step * i * step);
        draw_line(it->body, mh_vec(-half, -i * step), mh_vec(half, -i * step), 1, faint);
    }
}

static void draw_set_square(instrument *it) {
    const double end = HALF_BASE - 30;
    draw_plate(it, set_square);
    draw_scale(it, (edge_scale){.along = {1, 0},
                                .inwards = {0, -1},
                                .from = -end,
                                .to = end,
                                .numbers_from = 28 - end,
                                .numbers_to = end - 28});
    for (int degrees = 4; degrees <= 176; degrees++) {
        draw_degree(it, degrees);
    }
    draw_cross_lines(it);
}

static void draw_set_square_knobs(instrument *it) {
    draw_knob(it, PART_CLOSE, mh_vec(-100, -68));
    draw_knob(it, PART_TURN, mh_vec(100, -68));
    draw_guides(it, set_square);
}

const instrument_kind set_square_kind = {
    .unfold = unfold_set_square,
    .spine = set_square_spine,
    .draw_body = draw_set_square,
    .draw_arm = draw_set_square_knobs,
};

static mh_rect unfold_triangle(instrument *it) {
    (void)it;
    return mh_rect_of(0, -SHORT_LEG, LONG_LEG, 0);
}

static segment triangle_spine(const instrument *it) {
    (void)it;
    return (segment){{100, -95}, {220, -95}};
}

static void draw_triangle(instrument *it) {
    draw_plate(it, triangle);
    draw_scale(it, (edge_scale){.along = {1, 0},
                                .inwards = {0, -1},
                                .to = LONG_LEG - 32,
                                .numbers_from = 36,
                                .numbers_to = LONG_LEG - 78});
    draw_scale(it, (edge_scale){.along = {0, -1},
                                .inwards = {1, 0},
                                .from = 18,
                                .to = SHORT_LEG - 12,
                                .numbers_from = 46,
                                .numbers_to = SHORT_LEG - 36});
    draw_print(it, mh_vec(66, 74 - SHORT_LEG), 0, 15, "60\xC2\xB0");
    draw_print(it, mh_vec(LONG_LEG - 150, -58), 0, 15, "30\xC2\xB0");
}

static void draw_triangle_knobs(instrument *it) {
    draw_knob(it, PART_CLOSE, mh_vec(78, -76));
    draw_knob(it, PART_TURN, mh_vec(280, -76));
    draw_guides(it, triangle);
}

const instrument_kind triangle_kind = {
    .unfold = unfold_triangle,
    .spine = triangle_spine,
    .draw_body = draw_triangle,
    .draw_arm = draw_triangle_knobs,
};
