/* A session in which a tone begins whenever a mark is drawn, to compare voice with ink. */
#ifndef TESTS_BEEPING_LESSON_H
#define TESTS_BEEPING_LESSON_H

#include <manyhands/geometry.h>
#include <stddef.h>
#include <stdint.h>

enum {
    /* Session time at the start of the timeline. */
    LESSON_ORIGIN_MS = 3000,
    LESSON_TONE_MS = 600
};

/* A mark at each of those times of the timeline, which are multiples of 20 and in order. With
 * `records_quiet` the recording runs on between the tones. */
void beeping_lesson_write(const char *name, const int64_t *times, size_t count, bool records_quiet);
/* Of the mark with that index. */
double beeping_lesson_pitch(size_t index);
mh_vec2 beeping_lesson_place(size_t index);

#endif
