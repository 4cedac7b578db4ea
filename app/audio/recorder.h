/* An open microphone, on a thread of its own. It only measures the level until it is told to
 * encode. Call these on one thread; none waits for the device but the last. */
#ifndef MH_AUDIO_RECORDER_H
#define MH_AUDIO_RECORDER_H

#include "audio/device_error.h"
#include "db/voice.h"

enum {
    MH_RECORDER_MAX_LEVEL = 24
};

typedef struct mh_recorder mh_recorder;

typedef struct mh_recorder_status {
    bool is_hearing;       /* samples have come, and it has not failed */
    bool is_silent;        /* they are all zero, as from a microphone that is muted */
    int level;             /* in steps of 2.5 dB, from 0 to the maximum at full scale */
    mh_device_error error; /* after which it has closed the microphone */
} mh_recorder_status;

/* `name` is as for mh_microphone_open(). `wake` is called on the recorder's thread when there are
 * frames to take or the status has changed, and never after mh_recorder_stop(). */
mh_recorder *mh_recorder_open(const char *name, void (*wake)(void *context), void *context);
/* Whether a change of level alone is worth a `wake`. At first it is not. */
void mh_recorder_set_metering(mh_recorder *recorder, bool is_metering);
/* Session time less the monotonic clock's. Set it before encoding, and whenever it may have moved.
 */
void mh_recorder_set_clock_offset(mh_recorder *recorder, double offset_ms);
/* From now on what is heard becomes frames of that recording. Once only. */
void mh_recorder_start_encoding(mh_recorder *recorder, mh_recording_id recording);

mh_recorder_status mh_recorder_report(mh_recorder *recorder);
/* Appends the frames since the last call. */
void mh_recorder_take_frames(mh_recorder *recorder, mh_voice *frames);

/* Nothing more is heard, and the last frames can be taken at once. */
void mh_recorder_stop(mh_recorder *recorder);
/* After that, on any thread. Waits until the microphone has closed. */
void mh_recorder_destroy(mh_recorder *recorder);

#endif
