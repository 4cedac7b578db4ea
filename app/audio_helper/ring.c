#include "audio_helper/ring.h"

#include <manyhands/geometry.h>

enum {
    ZERO_CROSSINGS = 8,
    STEPS_PER_CROSSING = 512,
    KERNEL_SIZE = ZERO_CROSSINGS * STEPS_PER_CROSSING
};

/* One side of a sinc under a Hann window. */
static const float *kernel(void) {
    static float weights[KERNEL_SIZE];
    if (weights[0] == 0) {
        weights[0] = 1;
        for (int i = 1; i < KERNEL_SIZE; i++) {
            double x = MH_PI * i / STEPS_PER_CROSSING;
            weights[i] = (float)(sin(x) / x * (1 + cos(x / ZERO_CROSSINGS)) / 2);
        }
    }
    return weights;
}

int64_t mh_ring_reach(double step) {
    return step == 1 ? 0 : (int64_t)ceil(ZERO_CROSSINGS * fmax(step, 1));
}

int16_t mh_ring_resample(mh_ring *ring, double position, double step) {
    int64_t middle = (int64_t)floor(position);
    if (step == 1) {
        return *mh_ring_at(ring, middle);
    }
    const float *weights = kernel();
    int64_t reach = mh_ring_reach(step);
    double width = fmax(step, 1);
    double sum = 0;
    for (int64_t at = middle - reach; at <= middle + reach; at++) {
        int index = (int)(fabs((double)at - position) / width * STEPS_PER_CROSSING + 0.5);
        sum += index < KERNEL_SIZE ? (double)weights[index] * *mh_ring_at(ring, at) : 0;
    }
    return (int16_t)mh_clamp(round(sum / width), INT16_MIN, INT16_MAX);
}
