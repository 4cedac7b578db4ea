/* Where in session time there is voice. */
#ifndef MH_SESSION_VOICE_INDEX_H
#define MH_SESSION_VOICE_INDEX_H

#include "db/voice.h"

typedef struct mh_recording {
    mh_recording_id id;
    mh_time_span span;   /* from its first frame to its last */
    int64_t duration_ms; /* without its pauses and what was deleted */
} mh_recording;

/* Zero it first. All three are in order of time, and the spans of a list do not touch. */
typedef struct mh_voice_index {
    MH_ARRAY(mh_recording) recordings;
    mh_time_spans recorded; /* where any recording has frames */
    mh_time_spans speech;
    bool has_spoilt; /* some is damaged, and in none of these */
} mh_voice_index;

#define MH_SPOILT_VOICE_WARNING "some of the voice is damaged, and is left out"

/* Of all its recordings together. */
int64_t mh_voice_index_duration(const mh_voice_index *index);
void mh_voice_index_release(mh_voice_index *index);

typedef struct mh_voice_indexer mh_voice_indexer;

mh_voice_indexer *mh_voice_indexer_create(void);
mh_voice_visitor mh_voice_indexer_visitor(mh_voice_indexer *indexer);
/* The index of all that was visited. Frees the indexer. */
mh_voice_index mh_voice_indexer_finish(mh_voice_indexer *indexer);

#endif
