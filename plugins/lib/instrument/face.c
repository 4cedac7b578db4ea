#include "instrument/face.h"

#include "common/colors.h"

#include <manyhands/words.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define EDGE_MM 5.0
#define LEAST_EDGE 12.0
#define CLOSEST_TICKS 1.85
#define CLOSEST_TENTHS 4.0
#define NUMBER_INSET 27.0
enum {
    MAX_TICKS = 1500
};

/* Lengths of the page are counted in tenths of a millimetre, so that they divide exactly. */
enum {
    MILLIMETRE = 10,
    CENTIMETRE = 100,
    LONGEST_STEP = 10000000
};

static double own_length(const instrument *it, long tenths) {
    return (double)tenths * UNITS_PER_MM / MILLIMETRE / it->unit;
}

/* 0.1 mm, and then 1, 5, 10, 50 and so on. */
static long tick_step(const instrument *it, double closest) {
    if (own_length(it, 1) >= mh_max(closest, CLOSEST_TENTHS)) {
        return 1;
    }
    long decade = MILLIMETRE;
    while (own_length(it, 5 * decade) < closest && decade < LONGEST_STEP) {
        decade *= 10;
    }
    return own_length(it, decade) >= closest ? decade : 5 * decade;
}

double face_graduation_mm(const instrument *it, double closest) {
    return (double)tick_step(it, closest) / MILLIMETRE;
}

static long number_step(const instrument *it, long tick) {
    static const long factors[] = {1, 2, 5};
    for (long decade = MILLIMETRE; decade < LONGEST_STEP; decade *= 10) {
        for (size_t i = 0; i < 3; i++) {
            long step = factors[i] * decade;
            double room = step < CENTIMETRE ? 60 : step < 10L * CENTIMETRE ? 24 : 44;
            if (step > tick && step % tick == 0 && own_length(it, step) >= room) {
                return step;
            }
        }
    }
    return LONGEST_STEP;
}

void face_localise_number(const instrument *it, char *number) {
    char *point = strchr(number, '.');
    /* Translators: a half, to show whether decimals follow a point or a comma. */
    if (point && strchr(mh_gettext(it->host, 0, "0.5"), ',')) {
        *point = ',';
    }
}

mh_color face_ink(const instrument *it) {
    return paper_is_dark(it->view.paper) ? 0xDDE3ECFF : 0x3B4454FF;
}

double face_edge(const instrument *it) {
    return mh_max(EDGE_MM * it->view.millimetre / it->unit, LEAST_EDGE);
}

mh_path face_plate(const instrument *it) {
    return (mh_path){.flags = MH_PATH_CLOSED,
                     .fill = paper_is_dark(it->view.paper) ? 0x434D5FA0 : 0xDFE8F4A0,
                     .color = color_with_alpha(accent_on_paper(it->accent, it->view.paper), 0xA0),
                     .width = 1};
}

void draw_print(const instrument *it, mh_vec2 center, double angle, double height,
                const char *text) {
    draw_label(it->body, (mh_label){.text = text,
                                    .color = face_ink(it),
                                    .position = center,
                                    .height = height,
                                    .angle = angle});
}

void draw_scale(const instrument *it, edge_scale line) {
    long tick = tick_step(it, mh_max(CLOSEST_TICKS, (line.to - line.from) / MAX_TICKS));
    long numbered = number_step(it, tick);
    /* Where a tick is 5 of something, every second is a round number. */
    long middling = tick * (lround(pow(10, round(log10((double)tick)))) == tick ? 5 : 2);
    double step = own_length(it, tick);
    for (long i = lround(ceil(line.from / step - 1e-6)); (double)i <= line.to / step + 1e-6; i++) {
        long tenths = labs(i) * tick;
        double at = (double)i * step;
        bool is_numbered = tenths % numbered == 0;
        double length = is_numbered || tenths % (10 * tick) == 0 ? 16
                        : tenths % middling == 0                 ? 11.5
                                                                 : 7;
        mh_vec2 foot = mh_add(line.zero, mh_scale(line.along, at));
        draw_line(it->body, foot, mh_add(foot, mh_scale(line.inwards, length)), mh_min(1, step / 3),
                  face_ink(it));
        if (is_numbered && at >= line.numbers_from && at <= line.numbers_to) {
            char text[24];
            snprintf(text, sizeof text, "%g", (double)tenths / CENTIMETRE);
            face_localise_number(it, text);
            draw_print(it, mh_add(foot, mh_scale(line.inwards, NUMBER_INSET)), 0, 13, text);
        }
    }
}

void draw_knob(instrument *it, instrument_part part, mh_vec2 center) {
    static const char *const icons[] = {[PART_TURN] = "M19 12a7 7 0 1 1-2.4-5.3L19 9M19 4.5V9h-4.5",
                                        [PART_CLOSE] = ICON_CLOSE,
                                        [PART_OPENER] = "M4 12h16M8 8l-4 4l4 4M16 8l4 4l-4 4",
                                        [PART_PENCIL] =
                                            "M5 19l1-4.5L15.5 5L19 8.5L9.5 18zM13 7.5l3.5 3.5"};
    it->knobs[part] = center;
    it->drawn_knobs |= 1U << part;
    draw_disc(it->arm, center, KNOB_RADIUS, it->accent);
    draw_label(it->arm, (mh_label){.icon = icons[part],
                                   .color = COLOR_WHITE,
                                   .position = center,
                                   .height = 23,
                                   .angle = part == PART_CLOSE ? instrument_upright_angle(it) : 0});
    draw_target(it->arm, center, KNOB_REACH);
}

void draw_reading(const instrument *it, mh_vec2 center, const char *text) {
    double angle = instrument_upright_angle(it);
    mh_vec2 half = mh_polar(angle, 4.2 * (double)strlen(text));
    draw_line(it->arm, mh_sub(center, half), mh_add(center, half), 34, it->accent);
    draw_label(
        it->arm,
        (mh_label){
            .text = text, .color = COLOR_WHITE, .position = center, .height = 18, .angle = angle});
}

void draw_guide(const instrument *it, mh_vec2 from, mh_vec2 to) {
    double clearance = (it->ink_pixels * it->view.pixel / it->unit + 1) / 2;
    mh_vec2 out = mh_scale(mh_normal(mh_direction(mh_sub(to, from))), -clearance);
    it->host->overlay->add_guide(it->host, it->arm.overlay, mh_add(from, out), mh_add(to, out));
}
