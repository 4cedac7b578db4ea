/* The compass: a beam from a needle at (0, 0) to a pencil on its x axis. The beam carries it, the
 * knob beyond the pencil opens it, and the pencil draws. */
#include "common/colors.h"
#include "geometry/kinds.h"

#include <manyhands/words.h>
#include <stdio.h>

#define USUAL_RADIUS 180.0
#define LARGEST_RADIUS 1e6 /* on the board */
/* From the pencil's knob to the opener, and the nearest that the pencil's comes to the needle. */
#define KNOB_GAP 64.0
#define READING_HEIGHT 48.0
#define ARC_STEP (1.5 * DEGREES)

static double radius_of(const instrument *it) {
    return it->now.opening / it->unit;
}

/* To whole millimetres, or whatever steps a finger can tell apart at this zoom. */
static void open_to(instrument *it, double radius) {
    double step = face_graduation_mm(it, 1) * UNITS_PER_MM;
    it->now.opening = mh_clamp(round(radius / step) * step, step, LARGEST_RADIUS);
}

static double beam_end(const instrument *it) {
    return mh_max(radius_of(it), KNOB_GAP) + KNOB_GAP;
}

static mh_rect around_beam(double from, double to) {
    return mh_rect_of(from - KNOB_REACH, -READING_HEIGHT - 20, to + KNOB_REACH, KNOB_REACH);
}

static mh_rect unfold(instrument *it) {
    open_to(it, USUAL_RADIUS * it->unit);
    return around_beam(0, beam_end(it));
}

/* Without the knobs, by which it cannot be carried. */
static segment spine(const instrument *it) {
    return (segment){{0, 0}, {beam_end(it) - 2 * KNOB_GAP, 0}};
}

static void draw_body(instrument *it) {
    mh_color color = accent_on_paper(it->accent, it->view.paper);
    draw_arc(it->body, 14, 0, 2 * MH_PI, (mh_path){.color = color, .width = 3});
    draw_disc(it->body, mh_vec(0, 0), 2.5, color);
    draw_target(it->body, mh_vec(0, 0), KNOB_REACH);
}

static void draw_radius(const instrument *it, mh_vec2 center) {
    char number[32];
    char text[64];
    double millimetres = it->now.opening / UNITS_PER_MM;
    snprintf(number, sizeof number, "%.*f", fabs(remainder(millimetres, 1)) < 0.01 ? 1 : 2,
             millimetres / 10);
    face_localise_number(it, number);
    draw_reading(it, center, mh_fill(text, sizeof text, mh_gettext(it->host, 0, "{} cm"), number));
}

/* The knobs work anywhere on the beam. They leave the pencil's point where that is out of view or
 * too near the needle. */
static void draw_arm(instrument *it) {
    mh_color color = accent_on_paper(it->accent, it->view.paper);
    double radius = radius_of(it);
    segment whole = {{0, 0}, {beam_end(it), 0}};
    segment shown = instrument_part_in_view(it, whole, KNOB_RADIUS);
    double pencil = mh_max(shown.to.x - KNOB_GAP, KNOB_GAP);
    const mh_vec2 beam[] = {{19, 0}, whole.to};
    /* Dashes around a circle many screens across would be too many. */
    if (it->now.opening < 2 * mh_length(mh_rect_size(it->view.visible))) {
        draw_arc(it->arm, radius, 0, 2 * MH_PI,
                 (mh_path){.flags = MH_PATH_DASHED,
                           .color = color_with_alpha(color, 0x70),
                           .width = 1.5});
    }
    draw_path(it->arm, beam, 2, (mh_path){.color = color_with_alpha(color, 0x90), .width = 8});
    draw_path(it->arm, beam, 2, (mh_path){.flags = MH_PATH_TOUCHABLE, .width = 2 * KNOB_RADIUS});
    draw_line(it->arm, mh_vec(radius, -KNOB_REACH), mh_vec(radius, KNOB_REACH), 2, color);
    draw_knob(it, PART_PENCIL, mh_vec(pencil, 0));
    draw_knob(it, PART_OPENER, mh_vec(pencil + KNOB_GAP, 0));
    draw_radius(it, mh_vec((shown.from.x + pencil) / 2, -READING_HEIGHT));
    it->reach = mh_apply_to_rect(it->pose, around_beam(shown.from.x, pencil + KNOB_GAP));
}

/* The arc keeps the coordinates that the compass had when the pencil was taken. */
static void sweep(instrument *it, const mh_contact *contact, double turn) {
    const mh_host *host = it->host;
    /* Points are kept to a fraction of their own unit, which far out would be too coarse. */
    double unit = mh_min(it->unit, 1);
    double radius = it->now.opening / unit;
    mh_point point = {{radius, 0}, 0.5, contact->time_ms};
    if (!it->arc) {
        mh_object ink =
            instrument_ink(it, mh_placement(it->when_gripped.zero, it->when_gripped.angle, unit));
        ink.page = contact->page;
        ink.pointer = contact->pointer;
        it->swept = 0;
        host->board->add(host, contact->step, &ink, &point, 1, &it->arc);
    }
    double change = remainder(turn - it->swept, 2 * MH_PI);
    int parts = (int)ceil(fabs(change) / ARC_STEP);
    for (int i = 1; i <= parts; i++) {
        point.position = mh_polar(it->swept + change * i / parts, radius);
        host->board->append(host, contact->step, it->arc, &point, 1);
    }
    it->swept += change;
}

static void follow(instrument *it, const mh_contact *contact) {
    mh_vec2 needle = it->when_gripped.zero;
    motion moved = grip_swing(&it->hands, needle);
    const grip_finger *finger = &it->hands.fingers[0];
    double wider = mh_distance(finger->to, needle) - mh_distance(finger->from, needle);
    if (it->held_by == PART_PENCIL) {
        sweep(it, contact, moved.turn);
    } else if (fabs(wider) >= it->unit) {
        open_to(it, it->when_gripped.opening + wider);
    } else {
        it->now.opening = it->when_gripped.opening;
    }
    instrument_move(it, moved);
}

static void add_circle(const instrument *it, mh_handle step, mh_object ink) {
    ink.kind = MH_KIND_SHAPE;
    ink.variant = MH_SHAPE_ELLIPSE;
    ink.extent = mh_vec(2 * radius_of(it), 2 * radius_of(it));
    ink.transform = mh_then(mh_translation(mh_scale(ink.extent, -0.5)), it->pose);
    it->host->board->add(it->host, step, &ink, NULL, 0, NULL);
}

const instrument_kind compass_kind = {
    .unfold = unfold,
    .spine = spine,
    .draw_body = draw_body,
    .draw_arm = draw_arm,
    .follow = follow,
    .figure = {MH_N_("Draw the circle"), "M12 4a8 8 0 0 0 0 16a8 8 0 0 0 0-16M12 12"},
    .add_figure = add_circle,
};
