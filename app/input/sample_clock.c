#include "input/sample_clock.h"

/* A backlog comes in pieces. A queue that stays empty this long is really empty. */
#define QUIET_MS 30.0

void mh_sample_clock_note(mh_sample_clock *clock, const mh_sample *sample, mh_time arrival) {
    /* A loss is stamped when it is noticed, and older samples may follow it. */
    if (sample->phase != MH_SAMPLE_LOST) {
        clock->newest_sample = mh_max(clock->newest_sample, sample->time);
    }
    clock->last_arrival = arrival;
}

void mh_sample_clock_advance(mh_sample_clock *clock, mh_time reading_began) {
    bool is_quiet = reading_began >= clock->last_arrival + QUIET_MS;
    clock->now = mh_max(clock->now, is_quiet ? reading_began : clock->newest_sample);
}

mh_time mh_sample_clock_wake_time(const mh_sample_clock *clock, mh_time deadline) {
    return deadline <= clock->now ? deadline : mh_max(deadline, clock->last_arrival + QUIET_MS);
}
