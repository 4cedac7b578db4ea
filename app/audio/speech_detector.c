#include "audio/speech_detector.h"

#include "base/memory.h"
#include "base/sample.h"

/* Powers are mean squares of samples. This ratio is 6 dB; steady noise alone varies by 4. */
#define SPEECH_RATIO 4.0
/* A floor is taken to lie between -90 and -36 dBFS, so a loud held note is not noise. */
#define LOWEST_FLOOR 1.0
#define HIGHEST_FLOOR 270000.0
#define POWER_SMOOTHING 0.25
#define BAND_QUALITY 0.8

enum {
    BANDS = 2,
    FLOOR_SECONDS = 10,
    BLOCKS_PER_SECOND = 1000 / MH_AUDIO_FRAME_MS,
    /* Devices begin with silence or fade in, which says nothing about the room. */
    SETTLING_BLOCKS = BLOCKS_PER_SECOND / 2,
    LEARNING_BLOCKS = SETTLING_BLOCKS + BLOCKS_PER_SECOND / 2,
    HANGOVER_BLOCKS = 400 / MH_AUDIO_FRAME_MS
};

/* A voice may stand out in one of these while a fan fills the other. */
static const double centers_hz[BANDS] = {600, 2200};

typedef struct band {
    double gain, feedback[2], state[2]; /* of a band-pass biquad */
    double power;
    double minima[FLOOR_SECONDS];
} band;

struct mh_speech_detector {
    band bands[BANDS];
    uint64_t blocks;
    int hangover;
};

mh_speech_detector *mh_speech_detector_create(void) {
    mh_speech_detector *detector = MH_NEW(mh_speech_detector);
    for (size_t i = 0; i < BANDS; i++) {
        band *it = &detector->bands[i];
        double angle = 2 * MH_PI * centers_hz[i] / MH_AUDIO_RATE;
        double alpha = sin(angle) / (2 * BAND_QUALITY);
        it->gain = alpha / (1 + alpha);
        it->feedback[0] = -2 * cos(angle) / (1 + alpha);
        it->feedback[1] = (1 - alpha) / (1 + alpha);
        for (size_t second = 0; second < FLOOR_SECONDS; second++) {
            it->minima[second] = HUGE_VAL;
        }
    }
    return detector;
}

void mh_speech_detector_destroy(mh_speech_detector *detector) {
    free(detector);
}

static void measure_power(band *it, const int16_t *samples) {
    /* Keeps digital silence from decaying into denormal numbers, which are slow. */
    const double bias = 1e-6;
    double sum = bias;
    for (size_t i = 0; i < MH_AUDIO_FRAME_SAMPLES; i++) {
        double in = (samples[i] + bias) * it->gain;
        double out = in + it->state[0];
        it->state[0] = it->state[1] - it->feedback[0] * out;
        it->state[1] = -in - it->feedback[1] * out;
        sum += out * out;
    }
    it->power += (sum / MH_AUDIO_FRAME_SAMPLES - it->power) * POWER_SMOOTHING;
}

static double track_floor(band *it, uint64_t block) {
    double *minimum = &it->minima[block / BLOCKS_PER_SECOND % FLOOR_SECONDS];
    if (block >= SETTLING_BLOCKS) {
        *minimum = block % BLOCKS_PER_SECOND ? mh_min(*minimum, it->power) : it->power;
    }
    if (block < LEARNING_BLOCKS) {
        return LOWEST_FLOOR;
    }
    double lowest = HIGHEST_FLOOR;
    for (size_t second = 0; second < FLOOR_SECONDS; second++) {
        lowest = mh_min(lowest, it->minima[second]);
    }
    return mh_max(lowest, LOWEST_FLOOR);
}

bool mh_speech_detect(mh_speech_detector *detector, const int16_t samples[MH_AUDIO_FRAME_SAMPLES]) {
    detector->hangover -= detector->hangover > 0;
    for (size_t i = 0; i < BANDS; i++) {
        band *it = &detector->bands[i];
        measure_power(it, samples);
        if (it->power > SPEECH_RATIO * track_floor(it, detector->blocks)) {
            detector->hangover = HANGOVER_BLOCKS;
        }
    }
    detector->blocks++;
    return detector->hangover > 0;
}
