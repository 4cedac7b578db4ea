/* When a device's samples are heard, from the rough times that its callbacks give. */
#ifndef MH_AUDIO_HELPER_DEVICE_CLOCK_H
#define MH_AUDIO_HELPER_DEVICE_CLOCK_H

#include "base/sample.h"

#include <stddef.h>

enum {
    MH_DEVICE_CLOCK_READINGS = 32
};

/* Zeroed, it knows nothing; zero it again when the device has lost samples. */
typedef struct mh_device_clock {
    mh_time origins[MH_DEVICE_CLOCK_READINGS]; /* when each reading says the stream began */
    size_t count;
} mh_device_clock;

/* `stream_ms` is a sample's place in the stream, by the device's nominal rate. */
void mh_device_clock_note(mh_device_clock *clock, double stream_ms, mh_time heard_at);
/* Needs one reading. */
mh_time mh_device_clock_time(const mh_device_clock *clock, double stream_ms);

/* From a callback's times, in PortAudio's seconds, which not every host API gives: how long ago the
 * first sample of its buffer was heard, or how soon it will be. */
double mh_input_latency_ms(double now, double heard, double buffer_ms);
double mh_output_latency_ms(double now, double heard, double reported_ms);

#endif
