#include "audio_helper/device_clock.h"

#include "base/array.h"

#include <string.h>

static bool is_credible(double heard, double latency_ms) {
    return heard != 0 && latency_ms >= 0 && latency_ms < 5000;
}

/* PortAudio's WASAPI has the sign wrong. What a stream reports as its input latency is of no use:
 * that is the size of its buffers, which are emptied long before they are full. */
double mh_input_latency_ms(double now, double heard, double buffer_ms) {
    double latency_ms = fabs(now - heard) * 1000;
    return is_credible(heard, latency_ms) ? fmax(latency_ms, buffer_ms) : buffer_ms;
}

double mh_output_latency_ms(double now, double heard, double reported_ms) {
    double latency_ms = (heard - now) * 1000;
    return is_credible(heard, latency_ms) ? latency_ms : reported_ms;
}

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
