/* Putting sound into a session, as the recorder would. */
#ifndef TESTS_VOICES_H
#define TESTS_VOICES_H

#include "session/voice.h"
#include "support/tones.h"

/* From that session time on, which is a multiple of 20. Frames that are not silent are speech. */
void voice_add(mh_session *session, mh_recording_id recording, int64_t start_ms,
               const sound_samples *samples);
/* 0 Hz is a quiet room, and costs little however long it is. */
void voice_add_tone(mh_session *session, mh_recording_id recording, int64_t start_ms, double hertz,
                    int64_t duration_ms);

#endif
