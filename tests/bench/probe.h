/* Measuring any program from outside, by its pixels and by what the kernel knows of it. Times are
 * in milliseconds. */
#ifndef BENCH_PROBE_H
#define BENCH_PROBE_H

#include "table.h"

/* Waits until those pixels no longer have that screen_hash(), and returns the clock. */
double probe_change(mh_rect area, uint64_t before);
/* Waits until the big board's ink shows all over `area`, and returns the clock. */
double probe_ink(mh_rect area);

typedef struct latency {
    double median, p95;
} latency;

/* From a pen's sample to its ink, half a step behind the tip. The pen must be the tool. */
latency probe_pen(void);
/* The same for the last of ten fingers that all report 100 times a second. */
latency probe_ten_fingers(void);

/* These take in all of its threads and descendants. */
typedef struct usage {
    double cpu_ms, wake_ups;
    double peak_mib; /* resident, summed over the processes */
} usage;

usage probe_usage(const process *subject);
/* The same for one that may have ended. */
usage probe_usage_or_none(const process *subject);
/* Waits until it has all but stopped using the processor. */
void probe_await_rest(const process *subject);

typedef struct cost {
    double seconds, peak_mib;
} cost;

/* Of a command that has just been started, and must succeed. */
cost probe_command(process *command);

#endif
