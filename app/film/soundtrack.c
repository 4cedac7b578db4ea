#include "film/soundtrack.h"

#include "audio/codec.h"
#include "audio/tempo.h"
#include "audio/voice_reader.h"

enum {
    /* At each end of a stretch, which would click otherwise. */
    FADE_SAMPLES = 4 * MH_AUDIO_SAMPLES_PER_MS
};

struct mh_soundtrack {
    const mh_activity_index *activity;
    int64_t origin_ms;
    double speed;
    mh_voice_reader *reader;
    mh_tempo *tempo;
    mh_audio_encoder *encoder;
    int64_t made;       /* samples of the film */
    size_t next_span;   /* of the index */
    int64_t start, end; /* the present one's samples of the film */
};

bool mh_soundtrack_is_needed(const mh_activity_index *activity, int64_t origin_ms,
                             const mh_time_spans *recorded) {
    MH_EACH (const mh_time_span, voice, recorded) {
        MH_EACH (const mh_active_span, span, &activity->spans) {
            if (mh_max(span->start, (double)(voice->start - origin_ms)) <
                mh_min(span->end, (double)(voice->end - origin_ms))) {
                return true;
            }
        }
    }
    return false;
}

mh_soundtrack *mh_soundtrack_create(mh_origin origin, const mh_activity_index *activity,
                                    int64_t origin_ms, double speed) {
    mh_soundtrack *track = MH_NEW(mh_soundtrack);
    *track = (mh_soundtrack){.activity = activity,
                             .origin_ms = origin_ms,
                             .speed = speed,
                             .reader = mh_voice_reader_create(origin),
                             .encoder = mh_audio_encoder_create()};
    track->tempo = mh_tempo_create(mh_voice_reader_source, track->reader);
    return track;
}

void mh_soundtrack_destroy(mh_soundtrack *track) {
    if (track) {
        mh_audio_encoder_destroy(track->encoder);
        mh_tempo_destroy(track->tempo);
        mh_voice_reader_destroy(track->reader);
        free(track);
    }
}

static int64_t samples_in(double ms) {
    return llround(ms * MH_AUDIO_SAMPLES_PER_MS);
}

static void begin_next_span(mh_soundtrack *track) {
    if (track->next_span == track->activity->spans.count) {
        track->start = track->end = INT64_MAX;
        return;
    }
    const mh_active_span *span = &track->activity->spans.items[track->next_span++];
    track->start = samples_in(span->shown_at / track->speed);
    track->end = samples_in((span->shown_at + span->end - span->start) / track->speed);
    mh_tempo_seek(track->tempo, samples_in((double)track->origin_ms + span->start), track->speed);
}

static int64_t least(int64_t a, int64_t b) {
    return a < b ? a : b;
}

static void read_voice(mh_soundtrack *track, int16_t *samples, int64_t count) {
    mh_tempo_read(track->tempo, samples, (size_t)count);
    for (int64_t i = 0; i < count; i++) {
        int64_t inside = least(track->made + i - track->start, track->end - track->made - i);
        samples[i] = (int16_t)(samples[i] * least(inside, FADE_SAMPLES) / FADE_SAMPLES);
    }
}

bool mh_soundtrack_next(mh_soundtrack *track, mh_span *packet, mh_error *error) {
    int16_t samples[MH_AUDIO_FRAME_SAMPLES] = {0};
    for (int64_t filled = 0; filled < MH_AUDIO_FRAME_SAMPLES;) {
        while (track->made >= track->end) {
            begin_next_span(track);
        }
        bool is_between = track->made < track->start;
        int64_t count = least(MH_AUDIO_FRAME_SAMPLES - filled,
                              (is_between ? track->start : track->end) - track->made);
        if (!is_between) {
            read_voice(track, samples + filled, count);
        }
        filled += count;
        track->made += count;
    }
    *packet = mh_audio_encode(track->encoder, samples);
    return !mh_voice_reader_has_failed(track->reader, error);
}
