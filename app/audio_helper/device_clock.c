#include "audio_helper/device_clock.h"

#include "base/array.h"

#include <string.h>

void mh_device_clock_note(mh_device_clock *clock, double stream_ms, mh_time heard_at) {
    clock->origins[clock->count++ % MH_DEVICE_CLOCK_READINGS] = heard_at - stream_ms;
}

static int compare_times(const void *a, const void *b) {
    mh_time first = *(const mh_time *)a;
    mh_time second = *(const mh_time *)b;
    return (first > second) - (first < second);
}

/* The lower quartile: a busy machine makes many readings late, and a driver makes a few early. */
mh_time mh_device_clock_time(const mh_device_clock *clock, double stream_ms) {
    mh_time sorted[MH_DEVICE_CLOCK_READINGS];
    size_t count = clock->count < MH_COUNT(sorted) ? clock->count : MH_COUNT(sorted);
    memcpy(sorted, clock->origins, sizeof sorted);
    mh_array_sort(sorted, count, sizeof *sorted, compare_times);
    return sorted[count / 4] + stream_ms;
}
