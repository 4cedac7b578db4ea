/* The system's default speaker, through manyhands-audio. As with microphone.h, these calls wait,
 * and are for one thread that is not the wall's. After a failure, only close it. */
#ifndef MH_AUDIO_SPEAKER_H
#define MH_AUDIO_SPEAKER_H

#include "audio/device_error.h"
#include "audio/format.h"
#include "base/cancel.h"
#include "base/sample.h"

typedef struct mh_speaker mh_speaker;

/* NULL on failure. */
mh_speaker *mh_speaker_open(mh_cancel_check cancel_check, mh_device_error *error);
/* Takes NULL. */
void mh_speaker_close(mh_speaker *speaker);

/* Waits until there is room for a block, and says when its first sample will be heard, by
 * mh_clock_now(). With `flush` it takes the place of those that have not reached the device. */
bool mh_speaker_await(mh_speaker *speaker, bool flush, mh_time *heard_at, mh_device_error *error);
/* That block. Any of it that comes too late is dropped, so the rest is still on time. */
bool mh_speaker_write(mh_speaker *speaker, const int16_t samples[MH_AUDIO_FRAME_SAMPLES],
                      mh_device_error *error);

#endif
