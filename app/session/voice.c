/* The session's side of its voice. */
#include "session/voice.h"

#include "platform/system.h"
#include "platform/thread.h"
#include "session/session_state.h"

enum {
    /* A kill may lose a second. This leaves the rest to the recorder and a slow disk. */
    GATHER_MS = 300
};

mh_recording_id mh_session_begin_recording(mh_session *session) {
    /* Random throughout, so that no other session's deletion can name it. */
    return ((mh_recording_id)session->replica << 32 ^ mh_random_bits()) % INT64_MAX + 1;
}

bool mh_session_takes_voice(const mh_session *session) {
    return session->role != MH_ROLE_VISIT;
}

bool mh_session_add_voice(mh_session *session, mh_recording_id recording, int64_t frame,
                          mh_span packet, bool is_speech) {
    mh_voice_frame added = {.recording = recording, .number = frame, .is_speech = is_speech};
    if (!mh_session_takes_voice(session) ||
        !mh_sources_add_frame(session->sources, added, packet)) {
        return false;
    }
    session->operations_if_read_only = SIZE_MAX;
    session->voice_due = mh_min(session->voice_due, mh_clock_now() + GATHER_MS);
    return true;
}

uint64_t mh_session_voice_revision(const mh_session *session) {
    return mh_sources_voice_status(session->sources).revision;
}

bool mh_session_has_voice(const mh_session *session) {
    return mh_sources_voice_status(session->sources).has_voice;
}

void mh_session_follow_voice(mh_session *session) {
    mh_voice_status status = mh_sources_voice_status(session->sources);
    if (status.merged_end) {
        session->zero = mh_min(session->zero, mh_clock_now() - (double)status.merged_end);
    }
    if (status.demands == session->voice_demands) {
        return;
    }
    session->voice_demands = status.demands;
    mh_writer *const writers[] = {session->writer, session->copier, session->mover};
    for (size_t i = 0; i < MH_COUNT(writers); i++) {
        if (writers[i]) {
            mh_writer_wake(writers[i]);
        }
    }
}

void mh_session_flush_voice(mh_session *session) {
    session->voice_due = HUGE_VAL;
    mh_sources_flush_voice(session->sources);
    mh_session_follow_voice(session);
}

void mh_session_delete_voice(mh_session *session, mh_recording_id recording, mh_time_span span) {
    mh_sources_delete_voice(session->sources, recording, span,
                            (int64_t)mh_session_time(session, mh_clock_now()));
    session->operations_if_read_only = SIZE_MAX;
    mh_session_flush_voice(session);
}

mh_deletion_state mh_session_voice_deletion(const mh_session *session, mh_error *cause) {
    size_t deletions = mh_sources_voice_status(session->sources).deletions;
    mh_writer *const writers[] = {session->writer, session->copier, session->mover};
    mh_deletion_state state = MH_DELETION_DONE;
    for (size_t i = 0; i < MH_COUNT(writers) && state != MH_DELETION_FAILING; i++) {
        mh_error failure = {"the drive does not answer"};
        mh_writer_status status =
            writers[i] ? mh_writer_status_of(writers[i], &failure) : (mh_writer_status){0};
        if (!writers[i] || status.voice_scrubbed >= deletions) {
            continue;
        }
        bool is_failing = status.is_failing || status.lag > MH_SESSION_HUNG_MS;
        state = is_failing ? MH_DELETION_FAILING : MH_DELETION_PENDING;
        if (is_failing) {
            mh_error_set(cause, "%s", failure.message);
        }
    }
    return state;
}

bool mh_session_await_voice_deletion(mh_session *session, mh_error *cause) {
    enum {
        PATIENCE_MS = 10000,
        PAUSE_MS = 20
    };
    mh_time until = mh_clock_now() + PATIENCE_MS;
    mh_deletion_state state;
    mh_session_settle(session);
    while ((state = mh_session_voice_deletion(session, cause)) == MH_DELETION_PENDING) {
        if (mh_clock_now() > until) {
            return MH_FAIL(cause, "another program is reading it");
        }
        mh_thread_sleep(PAUSE_MS);
        mh_session_tick(session);
    }
    return state == MH_DELETION_DONE;
}
