/* Making tones and finding them again, in mono samples at 48 kHz. */
#ifndef TESTS_TONES_H
#define TESTS_TONES_H

#include "base/array.h"

#include <stdint.h>

typedef MH_ARRAY(int16_t) sound_samples;

/* Sample number `at` of a tone at half the full level. */
int16_t tone_sample(double hertz, int64_t at);
/* With 0 Hz, silence. */
void tone_append(sound_samples *samples, double hertz, double duration_ms);

/* Times count from the first sample. */

/* When a tone of that pitch next begins, at or after `from_ms`; -1 if it does not. It must be
 * nearly alone for 40 ms, so speech is not taken for a tone above 1 kHz. Good to 3 ms. */
double tone_onset(const sound_samples *samples, double hertz, double from_ms);
/* The pitch in Hz of a stretch that holds one tone; 0 for silence. */
double tone_pitch(const sound_samples *samples, double from_ms, double duration_ms);
/* The root mean square of a stretch, from 0 to 1. A whole tone has 0.35. */
double tone_level(const sound_samples *samples, double from_ms, double duration_ms);

#endif
