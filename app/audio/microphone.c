#include "audio/microphone.h"

#include "audio/helper.h"

#include <string.h>

struct mh_microphone {
    mh_audio_helper helper;
};

bool mh_microphones_list(mh_strings *names, mh_cancel_check cancel_check, mh_device_error *error) {
    mh_audio_helper helper;
    mh_audio_message message;
    bool is_sound = mh_audio_helper_start(&helper, MH_AUDIO_LIST, NULL, cancel_check, error);
    while (is_sound && !helper.is_ready) {
        is_sound = mh_audio_helper_receive(&helper, &message, error);
        if (is_sound && message.kind == MH_AUDIO_NAME) {
            MH_PUSH(names, mh_string_copy(message.text));
        }
    }
    mh_audio_helper_stop(&helper);
    return is_sound;
}

mh_microphone *mh_microphone_open(const char *name, mh_cancel_check cancel_check,
                                  mh_device_error *error) {
    mh_microphone *microphone = MH_NEW(mh_microphone);
    mh_audio_message message;
    if (mh_audio_helper_start(&microphone->helper, MH_AUDIO_RECORD, name, cancel_check, error) &&
        mh_audio_helper_receive(&microphone->helper, &message, error)) {
        return microphone;
    }
    mh_microphone_close(microphone);
    return NULL;
}

bool mh_microphone_read(mh_microphone *microphone, mh_microphone_block *block,
                        mh_device_error *error) {
    mh_audio_message message;
    if (!mh_audio_helper_receive(&microphone->helper, &message, error)) {
        return false;
    }
    block->heard_at = message.heard_at;
    memcpy(block->samples, message.samples, sizeof block->samples);
    return true;
}

void mh_microphone_close(mh_microphone *microphone) {
    if (microphone) {
        mh_audio_helper_stop(&microphone->helper);
        free(microphone);
    }
}
