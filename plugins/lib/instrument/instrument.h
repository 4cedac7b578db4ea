/* Measuring instruments, one of each kind for each seat.
 *
 * An instrument's zero keeps its place on the page, and its lengths are the page's. Its body and
 * knobs keep their size on the screen, so that it can be read and held at any zoom. Its own
 * coordinates have the zero at (0, 0), and a unit of about one logical pixel. */
#ifndef INSTRUMENT_INSTRUMENT_H
#define INSTRUMENT_INSTRUMENT_H

#include "common/draw.h"
#include "common/grip.h"
#include "common/touch.h"

#define UNITS_PER_MM (MH_UNITS_PER_INCH / 25.4)
#define KNOB_REACH 30.0
enum {
    MAX_INSTRUMENTS = 32
};

/* All but the first are knobs. */
typedef enum instrument_part {
    PART_BODY,
    PART_TURN,
    PART_CLOSE,
    PART_OPENER,
    PART_PENCIL,
    PART_COUNT
} instrument_part;

typedef struct segment {
    mh_vec2 from, to;
} segment;

typedef struct instrument instrument;

typedef struct instrument_kind {
    /* Sets its opening, and returns the area that it covers when it is taken out. */
    mh_rect (*unfold)(instrument *it);
    /* Some of this line is always kept in view. */
    segment (*spine)(const instrument *it);
    /* The body changes only with the view. The arm, with knobs and guides, at every move. */
    void (*draw_body)(instrument *it);
    void (*draw_arm)(instrument *it);
    /* For a move of the opener or the pencil. May be NULL. */
    void (*follow)(instrument *it, const mh_contact *contact);
    /* If it has a bar of buttons: the first, which adds the whole figure to the board. */
    mh_choice figure;
    void (*add_figure)(const instrument *it, mh_handle step, mh_object ink);
} instrument_kind;

typedef struct setting {
    mh_vec2 zero; /* on the board */
    double angle;
    double opening; /* a protractor's angle; a compass's radius on the board */
} setting;

struct instrument {
    const instrument_kind *kind; /* NULL while the slot is free */
    const mh_host *host;
    uint32_t seat;
    mh_color accent;
    mh_view view;      /* the wall's, whoever touches it */
    double unit;       /* its own, in board units */
    double ink_pixels; /* the width of the line that should just touch its edges */
    sketch body, arm;

    setting now, when_gripped;
    /* Where it shows. That is at the edge of the view while its own place is out of sight. */
    mh_transform pose;
    grip hands;
    instrument_part held_by;
    mh_vec2 pivot_when_gripped;

    /* Set by drawing. */
    mh_vec2 knobs[PART_COUNT];
    uint32_t drawn_knobs; /* as bits */
    mh_vec2 pivot;        /* about which its knob turns it */
    mh_rect reach;        /* what its bar keeps clear of, on the board */
    bool is_cropped;      /* only a part of the body is drawn, so a move draws it anew */

    /* The arc that a compass is drawing. */
    mh_id arc;
    double swept;
};

/* A plugin's state. */
typedef struct instrument_set {
    instrument all[MAX_INSTRUMENTS];
} instrument_set;

/* Takes the seat's instrument of that kind out, or puts it away. */
void instrument_toggle(const mh_host *host, const mh_seat *seat, const instrument_kind *kind);
void instruments_on_event(const mh_host *host, const mh_event *event);

/* Puts it where that motion takes it from where it was gripped. */
void instrument_move(instrument *it, motion moved);
/* The part of a line that is in view, with `margin` to spare at its edges. Where there is none, the
 * point that comes nearest. */
segment instrument_part_in_view(const instrument *it, segment line, double margin);
/* A stroke in the colour and width of its seat. */
mh_object instrument_ink(const instrument *it, mh_transform transform);
/* At which a label is upright for its owner. */
double instrument_upright_angle(const instrument *it);

#endif
