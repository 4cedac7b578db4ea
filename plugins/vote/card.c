#include "vote/card.h"

#include "common/colors.h"
#include "common/list.h"

#include <manyhands/words.h>
#include <stdio.h>

#define MARGIN 28.0
#define GAP 10.0
#define END_BUTTON mh_rect_of(-130, 66, 130, 122)

static const vote_kind kinds[] = {
    {MH_N_("Yes / No"), 2, {MH_N_("Yes"), MH_N_("No")}},
    {"A – C", 3, {"A", "B", "C"}},
    {"A – D", 4, {"A", "B", "C", "D"}},
    {"A – E", 5, {"A", "B", "C", "D", "E"}},
    {"1 – 5", 5, {"1", "2", "3", "4", "5"}},
};

typedef struct theme {
    mh_color sheet, border, ink, quiet, track, accent;
} theme;

static const theme themes[] = {
    {0xFBFCFDFF, 0xC5CDD8FF, COLOR_DARK_INK, 0x687285FF, 0xE8EDF3FF, VOTE_COLOR},
    {0x2B323DFF, 0x5B6676FF, COLOR_WHITE, 0xA3ADBCFF, 0x414A58FF, 0x6AA6ECFF},
};

static mh_rect kind_button(size_t index) {
    const size_t count = COUNT_OF(kinds);
    double pitch = (mh_rect_size(CARD_AREA).x - 2 * MARGIN + GAP) / (double)count;
    double left = CARD_AREA.left + MARGIN + pitch * (double)index;
    return mh_rect_of(left, -14, left + pitch - GAP, 70);
}

const vote_kind *card_kind_at(mh_vec2 position) {
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        if (mh_rect_contains(kind_button(i), position)) {
            return &kinds[i];
        }
    }
    return NULL;
}

bool card_ends_vote_at(mh_vec2 position) {
    return mh_rect_contains(END_BUTTON, position);
}

/* A plugin cannot measure a label, so a translation's width is guessed: an ideograph is square. */
static double height_to_fit(const char *text, double height, double room) {
    double ems = 0;
    for (const unsigned char *at = (const unsigned char *)text; *at; at++) {
        ems += *at >= 0xE3 ? 1 : *at == ' ' ? 0.26 : (*at & 0xC0) == 0x80 ? 0 : 0.56;
    }
    return mh_min(height, (room - GAP) / mh_max(ems, 1));
}

static void draw_words(sketch on, const char *text, double y, double height, mh_color color) {
    height = height_to_fit(text, height, mh_rect_size(CARD_AREA).x);
    draw_label(on, (mh_label){.text = text, .position = {0, y}, .height = height, .color = color});
}

static void draw_button(sketch on, mh_rect area, const char *text, mh_color fill, mh_color ink) {
    draw_box(on, area, 14, (mh_path){.fill = fill});
    draw_label(on, (mh_label){.text = text,
                              .position = mh_rect_center(area),
                              .height = height_to_fit(text, 20, mh_rect_size(area).x),
                              .color = ink});
}

static void draw_sheet(sketch on, const theme *colors) {
    sketch_clear(on);
    draw_box(on, CARD_AREA, 24,
             (mh_path){.flags = MH_PATH_TOUCHABLE,
                       .fill = colors->sheet,
                       .color = colors->border,
                       .width = 1.5});
}

void card_draw_kinds(sketch on, bool is_dark) {
    const theme *colors = &themes[is_dark];
    draw_sheet(on, colors);
    draw_words(on, mh_gettext(on.host, 0, "Class vote"), -100, 34, colors->ink);
    draw_words(on, mh_gettext(on.host, 0, "Ask your question, and choose its answers"), -54, 20,
               colors->quiet);
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        draw_button(on, kind_button(i), mh_gettext(on.host, 0, kinds[i].name), colors->track,
                    colors->accent);
    }
    draw_words(on,
               mh_gettext(on.host, 0, "Guests answer on their phones. Only the totals are kept."),
               110, 16, colors->quiet);
}

void card_draw_progress(sketch on, bool is_dark, const vote_kind *kind, tally counts) {
    const theme *colors = &themes[is_dark];
    char text[256];
    draw_sheet(on, colors);
    snprintf(text, sizeof text, "%s · %s", mh_gettext(on.host, 0, "Class vote"),
             mh_gettext(on.host, 0, kind->name));
    draw_words(on, text, -114, 20, colors->quiet);
    if (counts.asked) {
        char asked[16];
        char share[128];
        snprintf(asked, sizeof asked, "%u", counts.asked);
        /* Translators: follows how many have answered, as in "3 of 20". */
        mh_fill(share, sizeof share, mh_gettext(on.host, 0, "of {}"), asked);
        snprintf(text, sizeof text, "%u %s", counts.answered, share);
        draw_words(on, text, -56, 64, colors->ink);
        /* Translators: under "3 of 20". */
        mh_ngettext(on.host, 0, "has answered", "have answered", counts.answered, text,
                    sizeof text);
        draw_words(on, text, -2, 20, colors->quiet);
    } else {
        draw_words(on, mh_gettext(on.host, 0, "Nobody has joined yet"), -56, 34, colors->ink);
        draw_words(on, mh_gettext(on.host, 0, "Tap Share for the link to draw"), -8, 20,
                   colors->quiet);
    }
    const mh_vec2 from = {CARD_AREA.left + 2 * MARGIN, 36};
    const mh_vec2 to = {-from.x, from.y};
    draw_line(on, from, to, 10, colors->track);
    if (counts.answered) {
        draw_line(on, from, mh_mix(from, to, (double)counts.answered / counts.asked), 10,
                  colors->accent);
    }
    draw_button(on, END_BUTTON, mh_gettext(on.host, 0, "Show the result"),
                counts.answered ? VOTE_COLOR : colors->track,
                counts.answered ? COLOR_WHITE : colors->quiet);
}
