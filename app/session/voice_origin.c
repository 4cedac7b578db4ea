/* Reading an origin's voice. Each read is a request and an answer in bytes, so that it can be made
 * of another thread, which may hang, or of another process. */
#include "db/voice_store.h"
#include "platform/cancellable.h"
#include "platform/files.h"
#include "session/reader.h"
#include "session/session_state.h"
#include "session/voice.h"

enum {
    ASKS_INDEX,
    ASKS_FRAMES
};

/* `has_spoilt` may be NULL. */
static bool visit_voice(mh_origin origin, mh_time_span span, mh_voice_visitor visitor,
                        bool *has_spoilt, mh_error *error) {
    bool unasked;
    bool *found = has_spoilt ? has_spoilt : &unasked;
    if (origin.session) {
        *found = mh_sources_voice_status(origin.session->sources).has_spoilt;
        return mh_sources_visit_voice(origin.session->sources, span, visitor, error);
    }
    mh_session_reader *reader = mh_origin_reader(origin);
    if (reader) {
        *found = mh_session_reader_has_spoilt_voice(reader);
        return mh_session_reader_visit_voice(reader, span, visitor, error);
    }
    if (!origin.path) {
        return true;
    }
    char *absolute = mh_path_absolute(origin.path);
    mh_store *store = mh_store_open(absolute, MH_STORE_READ, error);
    bool is_read = store && mh_store_visit_voice(store, span, visitor, error);
    *found = has_spoilt && is_read && mh_store_has_spoilt_voice(store);
    mh_store_close(store);
    free(absolute);
    return is_read;
}

static void put_time_span(mh_bytes *out, mh_time_span span) {
    mh_bytes_put_signed(out, span.start);
    mh_bytes_put_signed(out, span.end);
}

static mh_time_span read_time_span(mh_reader *in) {
    int64_t start = mh_read_signed(in);
    return (mh_time_span){start, mh_read_signed(in)};
}

static void put_time_spans(mh_bytes *out, const mh_time_spans *spans) {
    mh_bytes_put_unsigned(out, spans->count);
    MH_EACH (const mh_time_span, span, spans) {
        put_time_span(out, *span);
    }
}

static void read_time_spans(mh_reader *in, mh_time_spans *spans) {
    for (uint64_t count = mh_read_unsigned(in); count > 0 && !in->failed; count--) {
        MH_PUSH(spans, read_time_span(in));
    }
}

static bool answer_with_index(mh_origin origin, mh_bytes *out, mh_error *error) {
    mh_voice_indexer *indexer = mh_voice_indexer_create();
    bool has_spoilt = false;
    bool is_read = visit_voice(origin, MH_VOICE_ALL_TIME, mh_voice_indexer_visitor(indexer),
                               &has_spoilt, error);
    mh_voice_index index = mh_voice_indexer_finish(indexer);
    mh_bytes_put_unsigned(out, has_spoilt);
    put_time_spans(out, &index.recorded);
    put_time_spans(out, &index.speech);
    MH_EACH (const mh_recording, recording, &index.recordings) {
        mh_bytes_put_unsigned(out, recording->id);
        put_time_span(out, recording->span);
        mh_bytes_put_signed(out, recording->duration_ms);
    }
    mh_voice_index_release(&index);
    return is_read;
}

static bool put_frames(void *out, mh_voice *part) {
    MH_EACH (const mh_voice_frame, frame, &part->frames) {
        mh_bytes_put_unsigned(out, frame->recording);
        mh_bytes_put_signed(out, frame->number);
        mh_bytes_put_unsigned(out, frame->is_speech);
        mh_bytes_put_span(out, mh_voice_packet(part, frame));
    }
    return true;
}

/* An answer is 1 and what was asked for, or 0 and a message. */
static void answer_here(mh_origin origin, mh_span request, mh_bytes *answer) {
    mh_reader in = {.rest = request};
    uint64_t kind = mh_read_unsigned(&in);
    mh_time_span span = read_time_span(&in);
    size_t start = answer->count;
    mh_error error = {"the request for voice is malformed"};
    mh_bytes_put_unsigned(answer, true);
    bool is_read =
        !in.failed &&
        (kind == ASKS_INDEX
             ? answer_with_index(origin, answer, &error)
             : visit_voice(origin, span, (mh_voice_visitor){put_frames, answer}, NULL, &error));
    if (!is_read) {
        answer->count = start;
        mh_bytes_put_unsigned(answer, false);
        mh_bytes_put_span(answer, mh_span_of_text(error.message));
    }
}

/* One read, which may outlive whoever asked for it. */
typedef struct job {
    mh_origin origin;
    mh_bytes request, answer;
} job;

static void run_job(void *data) {
    job *it = data;
    answer_here(it->origin, mh_bytes_span(&it->request), &it->answer);
}

static void free_job(void *data) {
    job *it = data;
    mh_origin_release(&it->origin);
    MH_RELEASE(&it->request);
    MH_RELEASE(&it->answer);
    free(it);
}

void mh_origin_answer_voice(mh_origin origin, mh_span request, mh_bytes *answer) {
    if (!origin.shared || !origin.cancel_check.lasts) {
        answer_here(origin, request, answer);
        return;
    }
    job *it = MH_NEW(job);
    it->origin = mh_origin_share(origin);
    mh_bytes_append(&it->request, request.data, request.size);
    if (mh_run_cancellable(run_job, free_job, it, origin.cancel_check)) {
        mh_bytes_append(answer, it->answer.items, it->answer.count);
        free_job(it);
    } else {
        mh_bytes_put_unsigned(answer, false);
        mh_bytes_put_span(answer, mh_span_of_text("it was cancelled"));
    }
}

/* `in` is left at what was asked for, which lies in `answer`. */
static bool ask(mh_origin origin, uint64_t kind, mh_time_span span, mh_bytes *answer, mh_reader *in,
                mh_error *error) {
    mh_bytes request = {0};
    mh_bytes_put_unsigned(&request, kind);
    put_time_span(&request, span);
    if (!origin.read_voice) {
        mh_origin_answer_voice(origin, mh_bytes_span(&request), answer);
    } else if (!origin.read_voice(mh_bytes_span(&request), answer)) {
        answer->count = 0;
    }
    MH_RELEASE(&request);
    *in = (mh_reader){.rest = mh_bytes_span(answer)};
    if (mh_read_unsigned(in)) {
        return true;
    }
    mh_span message = mh_read_span(in);
    message = message.size ? message : mh_span_of_text("the session's voice cannot be read");
    *in = (mh_reader){0};
    return MH_FAIL(error, "%.*s", (int)message.size, (const char *)message.data);
}

bool mh_origin_read_voice_index(mh_origin origin, mh_voice_index *index, mh_error *error) {
    mh_voice_index_release(index);
    mh_bytes answer = {0};
    mh_reader in;
    bool is_read = ask(origin, ASKS_INDEX, MH_VOICE_ALL_TIME, &answer, &in, error);
    index->has_spoilt = mh_read_unsigned(&in) != 0;
    read_time_spans(&in, &index->recorded);
    read_time_spans(&in, &index->speech);
    while (in.rest.size) {
        mh_recording recording = {.id = mh_read_unsigned(&in)};
        recording.span = read_time_span(&in);
        recording.duration_ms = mh_read_signed(&in);
        MH_PUSH(&index->recordings, recording);
    }
    MH_RELEASE(&answer);
    return is_read;
}

bool mh_origin_read_voice(mh_origin origin, mh_time_span span, mh_voice *voice, mh_error *error) {
    mh_voice_clear(voice);
    mh_bytes answer = {0};
    mh_reader in;
    bool is_read = ask(origin, ASKS_FRAMES, span, &answer, &in, error);
    while (in.rest.size) {
        mh_voice_frame frame = {.recording = mh_read_unsigned(&in)};
        frame.number = mh_read_signed(&in);
        frame.is_speech = mh_read_unsigned(&in) != 0;
        mh_voice_add(voice, frame, mh_read_span(&in));
    }
    mh_voice_sort(voice);
    MH_RELEASE(&answer);
    return is_read;
}
