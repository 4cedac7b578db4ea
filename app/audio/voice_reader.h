/* A session's voice as samples: silence where nothing was recorded, and recordings that overlap
 * mixed. It holds a few seconds at a time. It waits for disks, and is for one thread at a time. */
#ifndef MH_AUDIO_VOICE_READER_H
#define MH_AUDIO_VOICE_READER_H

#include "audio/format.h"
#include "session/origin.h"

typedef struct mh_voice_reader mh_voice_reader;

/* The origin must outlast it. */
mh_voice_reader *mh_voice_reader_create(mh_origin origin);
/* Takes NULL. */
void mh_voice_reader_destroy(mh_voice_reader *reader);

/* `at` counts samples of session time: milliseconds times MH_AUDIO_SAMPLES_PER_MS. Any place will
 * do, and going on from the last read is cheapest. What cannot be read is silence. */
void mh_voice_reader_read(mh_voice_reader *reader, int64_t at, int16_t *samples, size_t count);
/* For when the voice has changed: what was read ahead is read again. */
void mh_voice_reader_forget(mh_voice_reader *reader);
/* Whether any read so far has failed, and the first cause. `error` may be NULL. */
bool mh_voice_reader_has_failed(const mh_voice_reader *reader, mh_error *error);

/* The reader as a source for mh_tempo_create(). */
void mh_voice_reader_source(void *reader, int64_t at, int16_t *samples, size_t count);

#endif
