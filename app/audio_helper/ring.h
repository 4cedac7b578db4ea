/* The last few seconds of a stream of samples, which can be read at another rate. */
#ifndef MH_AUDIO_HELPER_RING_H
#define MH_AUDIO_HELPER_RING_H

#include <stddef.h>
#include <stdint.h>

enum {
    MH_RING_SAMPLES = 1 << 18
};

typedef struct mh_ring {
    int16_t samples[MH_RING_SAMPLES];
} mh_ring;

static inline int16_t *mh_ring_at(mh_ring *ring, int64_t position) {
    return &ring->samples[(uint64_t)position % MH_RING_SAMPLES];
}

/* How many samples to either side of a position are read, at that step. */
int64_t mh_ring_reach(double step);
/* The sound at a position between samples, without what is too high for that step to carry. */
int16_t mh_ring_resample(mh_ring *ring, double position, double step);

#endif
