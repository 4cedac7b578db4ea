/* The time up to which all samples have been read. Whatever waits for a hand to do nothing runs on
 * this clock, so that a stall of the program is never taken for a pause of the hand. */
#ifndef MH_INPUT_SAMPLE_CLOCK_H
#define MH_INPUT_SAMPLE_CLOCK_H

#include "base/sample.h"

/* Zero it first. */
typedef struct mh_sample_clock {
    mh_time now;
    mh_time newest_sample, last_arrival;
} mh_sample_clock;

/* For each sample, with the time at which it was read. */
void mh_sample_clock_note(mh_sample_clock *clock, const mh_sample *sample, mh_time arrival);
/* After reading all that was waiting, with the time at which that began. */
void mh_sample_clock_advance(mh_sample_clock *clock, mh_time reading_began);
/* When to read again for the clock to reach `deadline`. */
mh_time mh_sample_clock_wake_time(const mh_sample_clock *clock, mh_time deadline);

#endif
