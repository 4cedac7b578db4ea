/* Microphones. The program manyhands-audio talks to the drivers, so one that hangs or crashes harms
 * nothing. These calls wait for it, so they are not for the wall's thread. A cancel check ends a
 * wait within some 20 ms; it may be zeroed. */
#ifndef MH_AUDIO_MICROPHONE_H
#define MH_AUDIO_MICROPHONE_H

#include "audio/device_error.h"
#include "audio/format.h"
#include "base/cancel.h"
#include "base/sample.h"

typedef struct mh_microphone mh_microphone;

typedef struct mh_microphone_block {
    /* When the first sample was heard, by mh_clock_now(), with the device's latency taken off.
     * Blocks are 20 ms of the device's own clock, so these times drift from a strict 20 ms apart.
     * They jump where the device lost samples. */
    mh_time heard_at;
    int16_t samples[MH_AUDIO_FRAME_SAMPLES];
} mh_microphone_block;

/* Appends the names of those that are plugged in now, to show and to open. No two are the same.
 * The system's default is first, as an empty name. With none it succeeds and appends nothing. */
bool mh_microphones_list(mh_strings *names, mh_cancel_check cancel_check, mh_device_error *error);

/* A name that is NULL or empty means the system's default. NULL on failure. Open, read and close on
 * one thread. The cancel check also holds for the reads. */
mh_microphone *mh_microphone_open(const char *name, mh_cancel_check cancel_check,
                                  mh_device_error *error);
/* Waits for the next block. Some 5 s of them are kept for a reader that is late. After a failure,
 * only close it. */
bool mh_microphone_read(mh_microphone *microphone, mh_microphone_block *block,
                        mh_device_error *error);
/* Takes NULL. */
void mh_microphone_close(mh_microphone *microphone);

#endif
