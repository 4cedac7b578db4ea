/* Tells which figure a rough stroke was meant to be. In doubt it says none: wrongly replacing
 * someone's writing is worse than leaving a rough shape rough. */
#ifndef PEN_RECOGNISE_H
#define PEN_RECOGNISE_H

#include "pen/fit.h"

typedef enum figure_kind {
    FIGURE_NONE,
    FIGURE_LINE,
    FIGURE_ARROW,
    FIGURE_RECTANGLE,
    FIGURE_ELLIPSE,
    FIGURE_POLYGON,
} figure_kind;

typedef struct figure {
    figure_kind kind;
    mh_vec2 anchor; /* a line's or arrow's start; the centre of the others */
    mh_vec2 extent; /* from there to its end; or a rectangle's or ellipse's width and height */
    double angle;   /* of a rectangle or ellipse */
    mh_vec2 corners[MAX_CORNERS]; /* of a polygon, from the anchor */
    size_t corner_count;
} figure;

/* A stroke whose bounds have a shorter diagonal than `smallest` is taken for writing. */
figure recognise(const mh_vec2 *points, size_t count, double smallest);

#endif
