/* What instruments' faces are made of, in their own coordinates. */
#ifndef INSTRUMENT_FACE_H
#define INSTRUMENT_FACE_H

#include "instrument/instrument.h"

#define KNOB_RADIUS 18.0

/* Centimetres of the page along an edge. */
typedef struct edge_scale {
    mh_vec2 zero;
    mh_vec2 along, inwards; /* each of length 1 */
    double from, to;        /* from the zero; it counts up to either side */
    double numbers_from, numbers_to;
} edge_scale;

/* The finest graduation whose lines are at least `closest` apart, in millimetres of the page. */
double face_graduation_mm(const instrument *it, double closest);
/* Gives it a decimal comma if the wall's language has one. */
void face_localise_number(const instrument *it, char *number);
mh_color face_ink(const instrument *it);
/* How far in from an edge a finger still draws along it. */
double face_edge(const instrument *it);
/* The clear plastic that it is made of. */
mh_path face_plate(const instrument *it);

/* These two are on the body, */
void draw_scale(const instrument *it, edge_scale line);
void draw_print(const instrument *it, mh_vec2 center, double angle, double height,
                const char *text);
/* and these on the arm. */
void draw_knob(instrument *it, instrument_part part, mh_vec2 center);
/* Upright for its owner. */
void draw_reading(const instrument *it, mh_vec2 center, const char *text);
/* Ink runs along the outside of an edge, which goes clockwise around the body. */
void draw_guide(const instrument *it, mh_vec2 from, mh_vec2 to);

#endif
