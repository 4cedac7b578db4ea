#include "support/tones.h"

#include <manyhands/geometry.h>

enum {
    PER_MS = 48,
    WINDOW_MS = 4,
    STEADY_MS = 40,
    QUIET = 600
};

static double phase(double hertz, int64_t at) {
    return 2 * MH_PI * hertz * (double)at / (PER_MS * 1000);
}

int16_t tone_sample(double hertz, int64_t at) {
    return (int16_t)lround(16384 * sin(phase(hertz, at)));
}

void tone_append(sound_samples *samples, double hertz, double duration_ms) {
    for (int64_t at = 0; at < (int64_t)(duration_ms * PER_MS); at++) {
        MH_PUSH(samples, tone_sample(hertz, at));
    }
}

static size_t index_at(const sound_samples *samples, double time_ms) {
    return (size_t)mh_clamp(time_ms * PER_MS, 0, (double)samples->count);
}

double tone_level(const sound_samples *samples, double from_ms, double duration_ms) {
    size_t first = index_at(samples, from_ms);
    size_t end = index_at(samples, from_ms + duration_ms);
    double sum = 0;
    for (size_t i = first; i < end; i++) {
        sum += samples->items[i] * samples->items[i];
    }
    return end > first ? sqrt(sum / (double)(end - first)) / 32768 : 0;
}

/* Whether most of a window's power is at that pitch. */
static bool holds_tone(const sound_samples *samples, double hertz, double from_ms) {
    double level = tone_level(samples, from_ms, WINDOW_MS) * 32768;
    if (level < QUIET) {
        return false;
    }
    mh_vec2 sum = {0, 0};
    for (size_t i = index_at(samples, from_ms); i < index_at(samples, from_ms + WINDOW_MS); i++) {
        sum.x += samples->items[i] * cos(phase(hertz, (int64_t)i));
        sum.y += samples->items[i] * sin(phase(hertz, (int64_t)i));
    }
    return sqrt(2 * mh_dot(sum, sum)) / (WINDOW_MS * PER_MS) > 0.8 * level;
}

double tone_onset(const sound_samples *samples, double hertz, double from_ms) {
    int steady = 0;
    for (size_t ms = index_at(samples, from_ms) / PER_MS; ms < samples->count / PER_MS; ms++) {
        steady = holds_tone(samples, hertz, (double)ms) ? steady + 1 : 0;
        if (steady == STEADY_MS) {
            return (double)ms - STEADY_MS + 2;
        }
    }
    return -1;
}

static int compare_periods(const void *a, const void *b) {
    double first = *(const double *)a;
    double second = *(const double *)b;
    return (first > second) - (first < second);
}

/* The median period, which a gap or a splice does not move. */
double tone_pitch(const sound_samples *samples, double from_ms, double duration_ms) {
    MH_ARRAY(double) periods = {0};
    double last = -1;
    bool was_low = false;
    for (size_t i = index_at(samples, from_ms); i < index_at(samples, from_ms + duration_ms); i++) {
        double sample = samples->items[i];
        if (was_low && sample > 0) {
            double crossing = (double)i - sample / (sample - samples->items[i - 1]);
            if (last >= 0) {
                MH_PUSH(&periods, crossing - last);
            }
            last = crossing;
            was_low = false;
        }
        was_low |= sample < -QUIET;
    }
    MH_SORT(&periods, compare_periods);
    double hertz = periods.count ? PER_MS * 1000 / periods.items[periods.count / 2] : 0;
    MH_RELEASE(&periods);
    return hertz;
}
