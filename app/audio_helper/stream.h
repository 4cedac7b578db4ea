/* The one open device. Its own rate and channels stay in here; positions count samples at 48 kHz.
 * The calls that wait return false once the device has stopped. */
#ifndef MH_AUDIO_HELPER_STREAM_H
#define MH_AUDIO_HELPER_STREAM_H

#include "audio/protocol.h"

typedef struct mh_stream mh_stream;

/* NULL on failure. It lasts as long as the process. */
mh_stream *mh_stream_open(bool is_input, const char *name, mh_device_error *error);

/* Waits for a microphone's next block, and sets the message's samples and time. */
bool mh_stream_read(mh_stream *stream, mh_audio_message *message);

/* Waits until a speaker has room for a block, and sets the message's position and time. */
bool mh_stream_await_room(mh_stream *stream, bool flush, mh_audio_message *message);
void mh_stream_write(mh_stream *stream, const mh_audio_message *message);

#endif
