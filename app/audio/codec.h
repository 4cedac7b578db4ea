/* Opus for speech, a frame at a time. Each encoder or decoder is for one thread at a time. */
#ifndef MH_AUDIO_CODEC_H
#define MH_AUDIO_CODEC_H

#include "audio/format.h"
#include "base/bytes.h"

enum {
    /* The encoder aims at 60 bytes, which is 24 kbit/s or 10.8 MB an hour. */
    MH_AUDIO_MAX_PACKET_BYTES = 160,
    /* A decoder's samples come this much later than the encoder's: a container's "pre-skip". */
    MH_AUDIO_CODEC_DELAY_SAMPLES = 312
};

typedef struct mh_audio_encoder mh_audio_encoder;
typedef struct mh_audio_decoder mh_audio_decoder;

mh_audio_encoder *mh_audio_encoder_create(void);
/* Takes NULL. */
void mh_audio_encoder_destroy(mh_audio_encoder *encoder);
/* The packet lasts until the next call. */
mh_span mh_audio_encode(mh_audio_encoder *encoder, const int16_t samples[MH_AUDIO_FRAME_SAMPLES]);

mh_audio_decoder *mh_audio_decoder_create(void);
/* Takes NULL. */
void mh_audio_decoder_destroy(mh_audio_decoder *decoder);
/* False, with silence, for a packet that is empty, damaged or not one frame long. */
bool mh_audio_decode(mh_audio_decoder *decoder, mh_span packet,
                     int16_t samples[MH_AUDIO_FRAME_SAMPLES]);

#endif
