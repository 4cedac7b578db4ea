/* Lines, fills and boxes as the two things that every vector format has. */
#ifndef OUTPUT_VECTOR_H
#define OUTPUT_VECTOR_H

#include "common/list.h"

#include <manyhands/plugin.h>

typedef struct figure {
    mh_polygons path;
    mh_color color;
    /* If it is not 0, the path is one open line of two points or more, with round ends and joins.
     */
    double width;
    bool even_odd;
    int decimals; /* that its numbers need */
} figure;

/* Set the first three and zero the rest. */
typedef struct tracer {
    void (*put)(void *context, const figure *shape);
    void *context;
    mh_vec2 origin; /* the point of the board that becomes (0, 0) */
    LIST(mh_vec2) points;
    LIST(size_t) ends;
    LIST(mh_disc) discs;
} tracer;

/* Passes over marks of other kinds. */
void trace_mark(tracer *self, const mh_mark *mark);
void tracer_release(tracer *self);

#endif
