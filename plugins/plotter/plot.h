/* What a formula's text asks for. Each line is one of:
 *
 *     y = 2x + 1, f(x) = x², sin x     a curve
 *     x = 3                            an upright line
 *     a = 2                            a constant, for the other lines
 *     −1 < x < 5, 0 ≤ y ≤ 100          what the graph shows
 */
#ifndef PLOTTER_PLOT_H
#define PLOTTER_PLOT_H

#include "plotter/expression.h"

#include <manyhands/plugin.h>

enum {
    MAX_CURVES = 6,
    MAX_PROBLEMS = 3,
    PROBLEM_SIZE = 320
};

typedef struct range {
    double low, high;
} range;

typedef struct curve {
    expression value;
    bool is_upright; /* at that x */
    size_t line;     /* of the text, from 0 */
} curve;

typedef struct plot {
    const mh_host *host; /* translates the problems; may be NULL */
    curve curves[MAX_CURVES];
    size_t curve_count, line_count, problem_count;
    range x, y;
    char problem[MAX_PROBLEMS * PROBLEM_SIZE]; /* the first few; their lines are left out */
} plot;

/* Ranges that the text does not give are chosen to suit a graph of that size. */
void plot_read(plot *self, const mh_host *host, const char *text, mh_vec2 size);

#endif
