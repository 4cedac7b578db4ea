/* The ellipse or polygon that lies closest to a closed loop. */
#ifndef PEN_FIT_H
#define PEN_FIT_H

#include <manyhands/geometry.h>

enum {
    LOOP_POINTS = 96,
    MAX_CORNERS = 6
};

/* Evenly spaced; the last point leads back to the first. */
typedef struct loop {
    mh_vec2 points[LOOP_POINTS];
} loop;

/* In both, `error` is the loop's root mean square distance from the figure; HUGE_VAL for no fit. */
typedef struct ellipse {
    mh_vec2 center, radii;
    double angle, error;
} ellipse;

typedef struct polygon {
    mh_vec2 corners[MAX_CORNERS];
    size_t count;
    double error;
} polygon;

ellipse fit_ellipse(const loop *drawn);
polygon fit_polygon(const loop *drawn, size_t corner_count);

#endif
