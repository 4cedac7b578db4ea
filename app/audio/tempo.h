/* Sound at another speed, without a change of pitch. */
#ifndef MH_AUDIO_TEMPO_H
#define MH_AUDIO_TEMPO_H

#include "audio/format.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Speech is hard to follow outside these, though any speed above 0 works. */
#define MH_TEMPO_MIN_SPEED 0.5
#define MH_TEMPO_MAX_SPEED 2.0

static inline bool mh_tempo_takes_speed(double speed) {
    return speed >= MH_TEMPO_MIN_SPEED && speed <= MH_TEMPO_MAX_SPEED;
}

typedef struct mh_tempo mh_tempo;

/* Fills `samples` with those from number `at` on. */
typedef void mh_sample_source(void *context, int64_t at, int16_t *samples, size_t count);

/* It begins at sample 0 and speed 1. */
mh_tempo *mh_tempo_create(mh_sample_source *source, void *context);
/* Takes NULL. */
void mh_tempo_destroy(mh_tempo *tempo);

/* From now on, output sample N is the source's at + N * speed: exactly at speed 1, and otherwise
 * within 30 ms, however long it runs. */
void mh_tempo_seek(mh_tempo *tempo, int64_t at, double speed);
void mh_tempo_read(mh_tempo *tempo, int16_t *samples, size_t count);
/* The source's sample that the next output stands for. */
double mh_tempo_position(const mh_tempo *tempo);

#endif
