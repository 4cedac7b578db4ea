#include "session/voice_index.h"

#include "base/map.h"

typedef struct recording_spans {
    mh_recording_id id;
    mh_time_spans spans;
} recording_spans;

struct mh_voice_indexer {
    mh_map recordings; /* of recording_spans, by id */
    mh_time_spans speech;
};

int64_t mh_voice_index_duration(const mh_voice_index *index) {
    int64_t ms = 0;
    MH_EACH (const mh_recording, recording, &index->recordings) {
        ms += recording->duration_ms;
    }
    return ms;
}

void mh_voice_index_release(mh_voice_index *index) {
    MH_RELEASE(&index->recordings);
    MH_RELEASE(&index->recorded);
    MH_RELEASE(&index->speech);
}

mh_voice_indexer *mh_voice_indexer_create(void) {
    return MH_NEW(mh_voice_indexer);
}

static bool index_part(void *context, mh_voice *part) {
    mh_voice_indexer *indexer = context;
    recording_spans *recording = NULL;
    MH_EACH (const mh_voice_frame, frame, &part->frames) {
        if (!recording || recording->id != frame->recording) {
            recording = mh_map_get(&indexer->recordings, frame->recording);
        }
        if (!recording) {
            recording = MH_NEW(recording_spans);
            recording->id = frame->recording;
            mh_map_put(&indexer->recordings, recording->id, recording);
        }
        mh_time_spans_append(&recording->spans, mh_voice_frame_span(frame), 0);
        if (frame->is_speech) {
            mh_time_spans_append(&indexer->speech, mh_voice_frame_span(frame), 0);
        }
    }
    return true;
}

mh_voice_visitor mh_voice_indexer_visitor(mh_voice_indexer *indexer) {
    return (mh_voice_visitor){index_part, indexer};
}

static int compare_recordings(const void *first, const void *second) {
    const mh_recording *a = first;
    const mh_recording *b = second;
    int order = mh_time_span_compare(&a->span, &b->span);
    return order ? order : (a->id > b->id) - (a->id < b->id);
}

mh_voice_index mh_voice_indexer_finish(mh_voice_indexer *indexer) {
    mh_voice_index index = {.speech = indexer->speech};
    size_t cursor = 0;
    for (recording_spans *it; (it = mh_map_next(&indexer->recordings, &cursor));) {
        mh_time_spans_sort_and_join(&it->spans, 0);
        mh_recording recording = {.id = it->id};
        MH_EACH (const mh_time_span, span, &it->spans) {
            recording.span.start = recording.duration_ms ? recording.span.start : span->start;
            recording.span.end = span->end;
            recording.duration_ms += span->end - span->start;
            MH_PUSH(&index.recorded, *span);
        }
        MH_PUSH(&index.recordings, recording);
        MH_RELEASE(&it->spans);
    }
    MH_SORT(&index.recordings, compare_recordings);
    mh_time_spans_sort_and_join(&index.recorded, 0);
    mh_time_spans_sort_and_join(&index.speech, 0);
    mh_map_release(&indexer->recordings, free);
    free(indexer);
    return index;
}
