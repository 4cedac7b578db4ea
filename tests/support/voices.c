#include "support/voices.h"

#include "audio/codec.h"
#include "support/require.h"

void voice_add(mh_session *session, mh_recording_id recording, int64_t start_ms,
               const sound_samples *samples) {
    mh_audio_encoder *encoder = mh_audio_encoder_create();
    for (int64_t i = 0; i < (int64_t)samples->count / MH_AUDIO_FRAME_SAMPLES; i++) {
        mh_span packet = mh_audio_encode(encoder, samples->items + i * MH_AUDIO_FRAME_SAMPLES);
        bool is_speech =
            tone_level(samples, (double)i * MH_AUDIO_FRAME_MS, MH_AUDIO_FRAME_MS) > 0.01;
        REQUIRE(mh_session_add_voice(session, recording, start_ms / MH_AUDIO_FRAME_MS + i, packet,
                                     is_speech));
    }
    mh_audio_encoder_destroy(encoder);
}

static void add_quiet(mh_session *session, mh_recording_id recording, mh_time_span span) {
    mh_audio_encoder *encoder = mh_audio_encoder_create();
    mh_span packet = mh_audio_encode(encoder, (int16_t[MH_AUDIO_FRAME_SAMPLES]){0});
    for (int64_t time = span.start; time < span.end; time += MH_AUDIO_FRAME_MS) {
        REQUIRE(mh_session_add_voice(session, recording, time / MH_AUDIO_FRAME_MS, packet, false));
    }
    mh_audio_encoder_destroy(encoder);
}

void voice_add_tone(mh_session *session, mh_recording_id recording, int64_t start_ms, double hertz,
                    int64_t duration_ms) {
    if (hertz == 0) {
        add_quiet(session, recording, (mh_time_span){start_ms, start_ms + duration_ms});
        return;
    }
    sound_samples samples = {0};
    tone_append(&samples, hertz, (double)duration_ms);
    voice_add(session, recording, start_ms, &samples);
    MH_RELEASE(&samples);
}
