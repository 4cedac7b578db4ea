#include "audio/tempo.h"

#include "base/memory.h"

#include <manyhands/geometry.h>
#include <sonic.h>

enum {
    FEED_SAMPLES = 5 * MH_AUDIO_SAMPLES_PER_MS,
    /* Sonic looks two periods of its lowest pitch, 65 Hz, ahead, and about this much waits in it.
     */
    HELD_SAMPLES = 25 * MH_AUDIO_SAMPLES_PER_MS,
    CORRECTION_SAMPLES = MH_AUDIO_RATE
};

struct mh_tempo {
    mh_sample_source *source;
    void *context;
    sonicStream sonic; /* NULL at speed 1 */
    double speed;
    int64_t start, fed, given;
};

mh_tempo *mh_tempo_create(mh_sample_source *source, void *context) {
    mh_tempo *tempo = MH_NEW(mh_tempo);
    *tempo = (mh_tempo){.source = source, .context = context, .speed = 1};
    return tempo;
}

void mh_tempo_destroy(mh_tempo *tempo) {
    if (tempo) {
        mh_tempo_seek(tempo, 0, 1);
        free(tempo);
    }
}

void mh_tempo_seek(mh_tempo *tempo, int64_t at, double speed) {
    if (tempo->sonic) {
        sonicDestroyStream(tempo->sonic);
    }
    tempo->sonic = speed == 1 ? NULL : mh_or_abort(sonicCreateStream(MH_AUDIO_RATE, 1));
    tempo->speed = speed;
    tempo->start = at;
    tempo->fed = tempo->given = 0;
}

/* Sonic rounds each pitch period, which would add up to seconds in a lesson. */
static double corrected_speed(const mh_tempo *tempo) {
    double made = (double)(tempo->given + sonicSamplesAvailable(tempo->sonic));
    double behind = made * tempo->speed - (double)(tempo->fed - HELD_SAMPLES);
    double limit = fmin(0.03 * tempo->speed, fabs(tempo->speed - 1) / 2);
    return tempo->speed + mh_clamp(behind / CORRECTION_SAMPLES, -limit, limit);
}

static void feed(mh_tempo *tempo) {
    int16_t samples[FEED_SAMPLES];
    tempo->source(tempo->context, tempo->start + tempo->fed, samples, FEED_SAMPLES);
    sonicSetSpeed(tempo->sonic, (float)corrected_speed(tempo));
    mh_or_abort(sonicWriteShortToStream(tempo->sonic, samples, FEED_SAMPLES) ? tempo : NULL);
    tempo->fed += FEED_SAMPLES;
}

void mh_tempo_read(mh_tempo *tempo, int16_t *samples, size_t count) {
    if (!tempo->sonic) {
        tempo->source(tempo->context, tempo->start + tempo->given, samples, count);
        tempo->given += (int64_t)count;
        return;
    }
    while (count) {
        int wanted = count < MH_AUDIO_RATE ? (int)count : MH_AUDIO_RATE;
        int taken = sonicReadShortFromStream(tempo->sonic, samples, wanted);
        samples += taken;
        count -= (size_t)taken;
        tempo->given += taken;
        if (!taken) {
            feed(tempo);
        }
    }
}

double mh_tempo_position(const mh_tempo *tempo) {
    return (double)tempo->start + (double)tempo->given * tempo->speed;
}
