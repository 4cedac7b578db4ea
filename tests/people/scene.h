/* What people do at a 16:9 wall, as the samples that its panel would report. Lengths are real
 * millimetres. Size, pace, pauses and places all vary with the seed. */
#ifndef TESTS_SCENE_H
#define TESTS_SCENE_H

#include "base/sample.h"
#include "people/handwriting.h"

/* A contact that was made. */
typedef struct scene_stroke {
    unsigned person; /* from 0, left to right */
    mh_vec2 start, end;
    bool is_ink; /* else a resting hand */
} scene_stroke;

/* Set the first two, and zero the rest. */
typedef struct scene {
    double width;
    random_source random;
    MH_ARRAY(mh_sample) samples;
    MH_ARRAY(scene_stroke) strokes;
} scene;

typedef struct group_options {
    unsigned people;
    unsigned lines;
    bool drifts;      /* each starts in their own part of the wall and writes on into the next */
    double pen_share; /* the chance that someone has a pen; half of those rest their hand */
} group_options;

double scene_width_of(double inches);
/* Each person writes line under line. Returns when the last has finished. */
mh_time scene_add_group(scene *it, const handwriting *words, group_options options);
/* One line of at most `length` by one finger. Returns its last sample. */
mh_sample scene_add_line(scene *it, const handwriting *words, mh_vec2 corner, double length);

typedef struct gesture_plan {
    mh_vec2 center, shift;
    double first_gap, last_gap;
} gesture_plan;

void scene_add_gesture(scene *it, mh_time start, gesture_plan plan);

/* Puts the samples in order of time. */
void scene_finish(scene *it);
void scene_release(scene *it);

#endif
