#include "audio/voice_encoder.h"

#include "audio/codec.h"
#include "audio/frame_grid.h"
#include "audio/speech_detector.h"

struct mh_voice_encoder {
    mh_recording_id recording;
    mh_voice *output;
    mh_frame_grid *grid;
    mh_speech_detector *detector;
    mh_audio_encoder *codec;
    /* Of the newest block. The grid's frames are older, so they are flagged from before a word. */
    bool is_speech;
};

static void encode(void *context, int64_t number, const int16_t samples[MH_AUDIO_FRAME_SAMPLES]) {
    mh_voice_encoder *encoder = context;
    mh_voice_add(encoder->output,
                 (mh_voice_frame){.recording = encoder->recording,
                                  .number = number,
                                  .is_speech = encoder->is_speech},
                 mh_audio_encode(encoder->codec, samples));
}

mh_voice_encoder *mh_voice_encoder_create(mh_recording_id recording, mh_voice *output) {
    mh_voice_encoder *encoder = MH_NEW(mh_voice_encoder);
    *encoder = (mh_voice_encoder){.recording = recording,
                                  .output = output,
                                  .grid = mh_frame_grid_create(encode, encoder),
                                  .detector = mh_speech_detector_create(),
                                  .codec = mh_audio_encoder_create()};
    return encoder;
}

void mh_voice_encoder_destroy(mh_voice_encoder *encoder) {
    if (encoder) {
        mh_audio_encoder_destroy(encoder->codec);
        mh_speech_detector_destroy(encoder->detector);
        mh_frame_grid_destroy(encoder->grid);
        free(encoder);
    }
}

void mh_voice_encoder_add(mh_voice_encoder *encoder, double time,
                          const int16_t samples[MH_AUDIO_FRAME_SAMPLES]) {
    const double codec_delay_ms = (double)MH_AUDIO_CODEC_DELAY_SAMPLES / MH_AUDIO_SAMPLES_PER_MS;
    encoder->is_speech = mh_speech_detect(encoder->detector, samples);
    mh_frame_grid_add(encoder->grid, time - codec_delay_ms, samples);
}

void mh_voice_encoder_flush(mh_voice_encoder *encoder) {
    mh_frame_grid_flush(encoder->grid);
}
