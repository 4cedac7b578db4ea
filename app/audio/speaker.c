#include "audio/speaker.h"

#include "audio/helper.h"

#include <string.h>

struct mh_speaker {
    mh_audio_helper helper;
    int64_t position;
};

mh_speaker *mh_speaker_open(mh_cancel_check cancel_check, mh_device_error *error) {
    mh_speaker *speaker = MH_NEW(mh_speaker);
    mh_audio_message message;
    if (mh_audio_helper_start(&speaker->helper, MH_AUDIO_PLAY, NULL, cancel_check, error) &&
        mh_audio_helper_receive(&speaker->helper, &message, error)) {
        return speaker;
    }
    mh_speaker_close(speaker);
    return NULL;
}

void mh_speaker_close(mh_speaker *speaker) {
    if (speaker) {
        mh_audio_helper_stop(&speaker->helper);
        free(speaker);
    }
}

bool mh_speaker_await(mh_speaker *speaker, bool flush, mh_time *heard_at, mh_device_error *error) {
    mh_audio_message message = {.kind = flush ? MH_AUDIO_FLUSH : MH_AUDIO_NEXT};
    if (!mh_audio_helper_send(&speaker->helper, &message, error) ||
        !mh_audio_helper_receive(&speaker->helper, &message, error)) {
        return false;
    }
    speaker->position = message.position;
    *heard_at = message.heard_at;
    return true;
}

bool mh_speaker_write(mh_speaker *speaker, const int16_t samples[MH_AUDIO_FRAME_SAMPLES],
                      mh_device_error *error) {
    mh_audio_message message = {.kind = MH_AUDIO_SAMPLES, .position = speaker->position};
    memcpy(message.samples, samples, sizeof message.samples);
    return mh_audio_helper_send(&speaker->helper, &message, error);
}
