/* Frames of voice that are no sound, but can be found again in any file's raw bytes. */
#ifndef TESTS_MARKED_VOICE_H
#define TESTS_MARKED_VOICE_H

#include "session/voice.h"

/* 40 to 80 bytes, as at 24 kbit/s. Valid until the next call. */
mh_span marked_packet(int64_t frame);
/* Of each hundred frames, the first sixty. */
bool marked_is_speech(int64_t frame);
/* Adds those frames to the recording, or with 0 to a new one, which it returns. */
mh_recording_id marked_record(mh_session *session, mh_recording_id recording, int64_t first,
                              int64_t end);
/* How many of those frames the origin has. Each must be as it was recorded. */
size_t marked_count(mh_origin origin, int64_t first, int64_t end);

/* Whether any of those frames has left a mark there: 12 bytes, repeated throughout it. */
bool marked_is_in(mh_span bytes, int64_t first, int64_t end);
/* The same of a file, or of all that are in a folder and below it. */
bool marked_is_on_disk(const char *path, int64_t first, int64_t end);

#endif
