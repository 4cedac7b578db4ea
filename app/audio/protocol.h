/* Private: what app/audio says to the program manyhands-audio, over its stdin and stdout. Both ends
 * are of one build, so structs go as they are, and their monotonic clock is the same.
 *
 * The first message says what the process is for, and is answered by MH_AUDIO_READY. It ends with
 * MH_AUDIO_FAILED, or is killed. */
#ifndef MH_AUDIO_PROTOCOL_H
#define MH_AUDIO_PROTOCOL_H

#include "audio/device_error.h"
#include "audio/format.h"
#include "base/sample.h"

typedef enum mh_audio_message_kind {
    /* To the helper. */
    MH_AUDIO_LIST,   /* it sends an MH_AUDIO_NAME for each microphone, and then is ready */
    MH_AUDIO_RECORD, /* from the microphone in `text`: it then sends MH_AUDIO_SAMPLES for good */
    MH_AUDIO_PLAY,   /* on the default speaker: it then takes MH_AUDIO_SAMPLES and these two */
    MH_AUDIO_NEXT,   /* answered by MH_AUDIO_READY when there is room, with a position and time */
    MH_AUDIO_FLUSH,  /* the same, having dropped what the device has not taken yet */
    /* From it. */
    MH_AUDIO_READY,
    MH_AUDIO_FAILED, /* `failure`, and its cause in `text` */
    MH_AUDIO_NAME,
    /* Either way. */
    MH_AUDIO_SAMPLES,
} mh_audio_message_kind;

typedef struct mh_audio_message {
    mh_audio_message_kind kind;
    mh_device_failure failure;
    int64_t position; /* of a block in the speaker's stream */
    mh_time heard_at;
    union {
        int16_t samples[MH_AUDIO_FRAME_SAMPLES];
        char text[MH_AUDIO_FRAME_SAMPLES * sizeof(int16_t)];
    };
} mh_audio_message;

#endif
