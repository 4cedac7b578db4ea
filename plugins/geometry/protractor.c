/* The protractor: a half disc about (0, 0), with an arm that measures from its right-hand end. */
#include "common/colors.h"
#include "geometry/kinds.h"

#include <manyhands/words.h>
#include <stdio.h>

#define RADIUS 260.0
#define KNOB_DISTANCE (RADIUS + 44)
#define MARK_RADIUS 56.0

static const mh_rect extent = {-RADIUS, -KNOB_DISTANCE - KNOB_REACH, RADIUS, 0};

static mh_rect unfold(instrument *it) {
    it->now.opening = 60 * DEGREES;
    return extent;
}

static segment spine(const instrument *it) {
    (void)it;
    return (segment){{0, -0.2 * RADIUS}, {0, -0.8 * RADIUS}};
}

static void draw_degree(const instrument *it, int degrees, mh_color ink) {
    double angle = -degrees * DEGREES;
    double length = degrees % 10 == 0 ? 20 : degrees % 5 == 0 ? 14 : 8;
    draw_line(it->body, mh_polar(angle, RADIUS), mh_polar(angle, RADIUS - length), 1, ink);
    for (int scale = 0; degrees % 10 == 0 && degrees % 180 != 0 && scale < 2; scale++) {
        char text[16];
        snprintf(text, sizeof text, "%d", scale ? 180 - degrees : degrees);
        draw_label(it->body, (mh_label){.text = text,
                                        .color = color_with_alpha(ink, scale ? 0x90 : 0xFF),
                                        .position = mh_polar(angle, RADIUS - 32 - 20 * scale),
                                        .height = scale ? 11 : 14,
                                        .angle = angle + MH_PI / 2});
    }
}

static void draw_body(instrument *it) {
    mh_color ink = face_ink(it);
    draw_arc(it->body, RADIUS, -MH_PI, 0, face_plate(it));
    double inset = asin(face_edge(it) / RADIUS);
    draw_arc(it->body, RADIUS, inset - MH_PI, -inset, (mh_path){.flags = MH_PATH_TOUCHABLE});
    for (int degrees = 0; degrees <= 180; degrees++) {
        draw_degree(it, degrees, ink);
    }
    draw_arc(it->body, 12, -MH_PI, 0, (mh_path){.color = ink, .width = 1});
    draw_line(it->body, mh_vec(0, 0), mh_vec(0, -22), 1, ink);
    it->host->overlay->add_guide(it->host, it->body.overlay, mh_vec(-RADIUS, 0), mh_vec(RADIUS, 0));
}

static void write_angle(const instrument *it, char *text, size_t size) {
    snprintf(text, size, "%ld\xC2\xB0", lround(it->now.opening / DEGREES));
}

static void draw_arm(instrument *it) {
    char text[32];
    write_angle(it, text, sizeof text);
    mh_vec2 knob = mh_polar(-it->now.opening, KNOB_DISTANCE);
    draw_line(it->arm, mh_vec(0, 0), knob, 2, it->accent);
    draw_arc(it->arm, MARK_RADIUS, -it->now.opening, 0, (mh_path){.color = it->accent, .width = 2});
    draw_knob(it, PART_TURN, mh_vec(-RADIUS / 2, -face_edge(it) - KNOB_REACH));
    draw_knob(it, PART_OPENER, knob);
    draw_reading(it, mh_vec(0, -RADIUS / 2), text);
    it->reach = mh_apply_to_rect(it->pose, extent);
}

static void follow(instrument *it, const mh_contact *contact) {
    mh_vec2 own = mh_apply(mh_inverse(it->pose), contact->position);
    it->now.opening = round(atan2(own.y < 0 ? -own.y : 0, own.x) / DEGREES) * DEGREES;
}

/* Two rays, the mark between them, and the number. */
static void add_angle(const instrument *it, mh_handle step, mh_object ink) {
    enum {
        MARK_PARTS = 36
    };
    const mh_host *host = it->host;
    double now = host->wall->now(host);
    const mh_point rays[] = {{{RADIUS, 0}, 0.5, now},
                             {{0, 0}, 0.5, now},
                             {mh_polar(-it->now.opening, RADIUS), 0.5, now}};
    host->board->add(host, step, &ink, rays, 3, NULL);

    mh_point mark[MARK_PARTS + 1];
    for (int i = 0; i <= MARK_PARTS; i++) {
        mark[i] = (mh_point){mh_polar(-it->now.opening * i / MARK_PARTS, MARK_RADIUS), 0.5, now};
    }
    ink.width /= 2;
    host->board->add(host, step, &ink, mark, MARK_PARTS + 1, NULL);

    char text[32];
    write_angle(it, text, sizeof text);
    mh_transform upright = mh_placement(mh_polar(-it->now.opening / 2, 1.7 * MARK_RADIUS),
                                        instrument_upright_angle(it), 1);
    const mh_object number = {
        .size = sizeof number,
        .kind = MH_KIND_TEXT,
        .transform = mh_then(mh_translation(mh_vec(-22, -16)), mh_then(upright, it->pose)),
        .color = ink.color,
        .text = text,
        .text_size = 24};
    host->board->add(host, step, &number, NULL, 0, NULL);
}

const instrument_kind protractor_kind = {
    .unfold = unfold,
    .spine = spine,
    .draw_body = draw_body,
    .draw_arm = draw_arm,
    .follow = follow,
    .figure = {MH_N_("Draw the angle"), "M20 19H4L15 5M12 19a8 8 0 0 0-3-6.3"},
    .add_figure = add_angle,
};
