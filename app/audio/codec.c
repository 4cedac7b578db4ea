#include "audio/codec.h"

#include <opus/opus.h>
#include <string.h>

enum {
    BITS_PER_SECOND = 24000,
    COMPLEXITY = 5 /* of 10, which costs twice as much beside the pen */
};

struct mh_audio_encoder {
    OpusEncoder *opus;
    uint8_t packet[MH_AUDIO_MAX_PACKET_BYTES];
};

struct mh_audio_decoder {
    OpusDecoder *opus;
};

mh_audio_encoder *mh_audio_encoder_create(void) {
    mh_audio_encoder *encoder = MH_NEW(mh_audio_encoder);
    encoder->opus = mh_or_abort(opus_encoder_create(MH_AUDIO_RATE, 1, OPUS_APPLICATION_VOIP, NULL));
    opus_encoder_ctl(encoder->opus, OPUS_SET_BITRATE(BITS_PER_SECOND));
    opus_encoder_ctl(encoder->opus, OPUS_SET_COMPLEXITY(COMPLEXITY));
    return encoder;
}

void mh_audio_encoder_destroy(mh_audio_encoder *encoder) {
    if (encoder) {
        opus_encoder_destroy(encoder->opus);
        free(encoder);
    }
}

mh_span mh_audio_encode(mh_audio_encoder *encoder, const int16_t samples[MH_AUDIO_FRAME_SAMPLES]) {
    opus_int32 size = opus_encode(encoder->opus, samples, MH_AUDIO_FRAME_SAMPLES, encoder->packet,
                                  sizeof encoder->packet);
    return (mh_span){encoder->packet, size > 0 ? (size_t)size : 0};
}

mh_audio_decoder *mh_audio_decoder_create(void) {
    mh_audio_decoder *decoder = MH_NEW(mh_audio_decoder);
    decoder->opus = mh_or_abort(opus_decoder_create(MH_AUDIO_RATE, 1, NULL));
    return decoder;
}

void mh_audio_decoder_destroy(mh_audio_decoder *decoder) {
    if (decoder) {
        opus_decoder_destroy(decoder->opus);
        free(decoder);
    }
}

bool mh_audio_decode(mh_audio_decoder *decoder, mh_span packet,
                     int16_t samples[MH_AUDIO_FRAME_SAMPLES]) {
    if (packet.size && packet.size <= INT16_MAX &&
        opus_decode(decoder->opus, packet.data, (opus_int32)packet.size, samples,
                    MH_AUDIO_FRAME_SAMPLES, 0) == MH_AUDIO_FRAME_SAMPLES) {
        return true;
    }
    memset(samples, 0, MH_AUDIO_FRAME_SAMPLES * sizeof *samples);
    return false;
}
