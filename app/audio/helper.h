/* Private: running manyhands-audio. */
#ifndef MH_AUDIO_HELPER_H
#define MH_AUDIO_HELPER_H

#include "audio/protocol.h"
#include "platform/process.h"

typedef struct mh_audio_helper {
    mh_process *process;
    mh_cancel_check cancel_check;
    bool is_ready, is_cancelled;
    mh_time deadline;
} mh_audio_helper;

/* Starts it and sends the first message. Stop it even if this fails. */
bool mh_audio_helper_start(mh_audio_helper *helper, mh_audio_message_kind kind, const char *name,
                           mh_cancel_check cancel_check, mh_device_error *error);
void mh_audio_helper_stop(mh_audio_helper *helper);

bool mh_audio_helper_send(mh_audio_helper *helper, const mh_audio_message *message,
                          mh_device_error *error);
/* False for MH_AUDIO_FAILED too. */
bool mh_audio_helper_receive(mh_audio_helper *helper, mh_audio_message *message,
                             mh_device_error *error);

#endif
