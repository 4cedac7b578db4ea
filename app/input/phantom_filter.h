/* Keeps a dirty or faulty panel's own touches from the program: a contact that never moves or
 * lifts, and one that taps the same spot over and over. Each passes until it is known for what it
 * is. A stroke that starts on such a spot still passes, as soon as it has left it. */
#ifndef MH_INPUT_PHANTOM_FILTER_H
#define MH_INPUT_PHANTOM_FILTER_H

#include "base/array.h"
#include "base/sample.h"

/* A few millimetres of glass that are being touched, or were lately. */
typedef struct mh_touch_spot {
    mh_sample first; /* where and when that began */
    bool is_phantom;

    bool is_down;
    uint64_t pointer_id;
    mh_time landed_at, lifted_at;
    unsigned landings;
    bool is_on_control;
} mh_touch_spot;

/* Set the first four, and zero the rest. */
typedef struct mh_phantom_filter {
    void (*deliver)(void *context, const mh_sample *sample);
    /* People do tap one button many times, so that takes longer to be called a phantom. */
    bool (*is_control)(void *context, mh_vec2 position);
    void *context;
    double pixels_per_mm;
    MH_ARRAY(mh_touch_spot) spots;
} mh_phantom_filter;

void mh_phantom_filter_feed(mh_phantom_filter *filter, const mh_sample *sample);
/* Call it at the deadline, which is HUGE_VAL while nothing waits. */
void mh_phantom_filter_tick(mh_phantom_filter *filter, mh_time now);
mh_time mh_phantom_filter_deadline(const mh_phantom_filter *filter);
/* For when no more will be heard of the pointers that are down. */
void mh_phantom_filter_lift_all(mh_phantom_filter *filter, mh_time now);
void mh_phantom_filter_release(mh_phantom_filter *filter);

#endif
