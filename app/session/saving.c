/* The session's side of its writers: feeding them, and acting on what they find. */
#include "platform/system.h"
#include "platform/thread.h"
#include "session/recovery_copy.h"
#include "session/session_state.h"

enum {
    /* A few milliseconds' worth, so that ink goes on during a large merge. */
    INCOMING_AT_ONCE = 2000,
    WAITING_PAUSE_MS = 25,
};

static void submit_to(mh_writer *writer, mh_submission *submission) {
    if (writer) {
        mh_writer_submit(writer, submission);
    }
}

void mh_session_submit(mh_session *session) {
    const mh_batch *batch = &session->batch;
    if (!batch->operations.count && !batch->assets.count && !batch->state.count &&
        !mh_session_identity_is_set(&batch->identity)) {
        return;
    }
    mh_submission *submission = mh_submission_create(&session->batch, ++session->serial);
    submission->last_own = session->last_sealed;
    mh_sources_add_submission(session->sources, submission);
    submit_to(session->writer, submission);
    submit_to(session->copier, submission);
    submit_to(session->mover, submission);
    mh_submission_release(submission);
}

void mh_session_gather(mh_session *session, mh_batch *whole) {
    mh_board_each_operation(session->board, mh_batch_add_operation, whole);
    mh_batch_sort(whole);
    MH_EACH (const mh_state_entry, entry, &session->state.state) {
        MH_PUSH(&whole->state,
                (mh_state_entry){mh_string_copy(entry->key), mh_string_copy(entry->value)});
    }
    whole->identity = session->state.identity;
}

static bool submit_whole_where_wanted(mh_session *session) {
    mh_writer *const writers[] = {session->writer, session->copier, session->mover};
    mh_submission *whole = NULL;
    for (size_t i = 0; i < MH_COUNT(writers); i++) {
        if (!writers[i] || !mh_writer_status_of(writers[i], NULL).wants_whole) {
            continue;
        }
        if (!whole) {
            mh_batch batch = {0};
            mh_session_flush(session);
            mh_session_gather(session, &batch);
            whole = mh_submission_create(&batch, session->serial);
            whole->last_own = session->last_sealed;
            whole->is_whole = true;
        }
        mh_writer_submit(writers[i], whole);
    }
    if (whole) {
        mh_submission_release(whole);
    }
    return whole != NULL;
}

void mh_session_post(mh_session *session, mh_session_event_kind kind, const char *text) {
    mh_session_event event = {.kind = kind};
    mh_error_set(&event.text, "%s", text);
    MH_PUSH(&session->events, event);
}

bool mh_session_take_event(mh_session *session, mh_session_event *event) {
    if (!session->events.count) {
        return false;
    }
    *event = session->events.items[0];
    MH_REMOVE(&session->events, 0);
    return true;
}

void mh_session_take_incoming(mh_session *session, size_t most) {
    mh_batch *incoming = &session->incoming;
    MH_EACH (const mh_asset, asset, &incoming->assets) {
        mh_session_add_hashed_asset(session, *asset);
    }
    incoming->assets.count = 0;
    for (; most > 0 && session->incoming_taken < incoming->operations.count; most--) {
        mh_session_receive(session, &incoming->operations.items[session->incoming_taken++]);
    }
    mh_session_submit(session);
    if (session->incoming_taken == incoming->operations.count) {
        mh_batch_release(incoming);
        session->incoming_taken = 0;
    }
}

void mh_session_start_copier(mh_session *session, mh_file_state state) {
    if (session->home && session->role == MH_ROLE_SESSION) {
        char *path = mh_recovery_copy_path(session->home, session->path);
        mh_session_file *file =
            mh_session_file_create(path, MH_ROLE_RECOVERY_COPY, state, NULL, session->sources);
        session->copier = mh_writer_start(file, NULL, session->on_status, session->context);
        free(path);
    }
}

static void retire(mh_session *session, mh_writer **writer, mh_file_ending ending) {
    if (*writer) {
        mh_writer_ask_to_stop(*writer, ending, NULL);
        MH_PUSH(&session->retired, *writer);
        *writer = NULL;
    }
}

void mh_session_stop_mover(mh_session *session) {
    retire(session, &session->mover, MH_ENDING_REMOVE);
    session->relocation = MH_RELOCATION_NONE;
}

void mh_session_start_mover(mh_session *session, const char *path, const char *folder) {
    mh_session_stop_mover(session);
    mh_session_file *file =
        mh_session_file_create(path, MH_ROLE_SESSION, MH_FILE_TO_MAKE, NULL, session->sources);
    file->folder = folder ? mh_string_copy(folder) : NULL;
    session->mover = mh_writer_start(file, NULL, session->on_status, session->context);
    session->move_kind = MH_MOVE_ASKED;
    submit_whole_where_wanted(session);
}

void mh_session_start_move(mh_session *session, const char *folder) {
    if (!folder && !session->home) {
        mh_error_set(&session->move_failure, "there is no library to rescue %s to", session->path);
        mh_session_post(session, MH_SESSION_MOVE_FAILED, session->move_failure.message);
        return;
    }
    char *library = folder ? NULL : mh_path_join(session->home, "sessions");
    mh_session_start_mover(session, session->path, folder ? folder : library);
    free(library);
}

bool mh_session_is_moving(const mh_session *session) {
    return session->mover != NULL;
}

static void finish_move(mh_session *session) {
    if (session->relocation) {
        mh_session_finish_relocation(session);
    }
    retire(session, &session->writer, MH_ENDING_LEAVE);
    retire(session, &session->copier, MH_ENDING_REMOVE);
    session->writer = session->mover;
    session->mover = NULL;
    free(session->path);
    session->path = mh_writer_path(session->writer);
    session->role = MH_ROLE_SESSION;
    session->operations_if_read_only = SIZE_MAX;
    session->has_left_displacer = false;
    session->move_failure.message[0] = '\0';
    mh_session_start_copier(session, MH_FILE_TO_REGAIN);
    bool was_asked = session->move_kind == MH_MOVE_ASKED;
    mh_session_event_kind moved =
        session->relocation == MH_RELOCATION_SETTLING ? MH_SESSION_RELOCATED : MH_SESSION_MOVED;
    mh_session_post(session, was_asked ? moved : MH_SESSION_DISPLACED,
                    was_asked ? "" : session->displacement.message);
}

static void give_up_move(mh_session *session) {
    mh_session_stop_mover(session);
    if (session->move_kind == MH_MOVE_BESIDE && session->home) {
        mh_session_start_move(session, NULL);
        session->move_kind = MH_MOVE_TO_LIBRARY;
    } else {
        mh_session_post(session, MH_SESSION_MOVE_FAILED, session->move_failure.message);
    }
}

static bool follow_mover(mh_session *session) {
    if (!session->mover) {
        return false;
    }
    mh_writer_status status = mh_writer_status_of(session->mover, &session->move_failure);
    if (status.has_saved) {
        finish_move(session);
    } else if (status.is_failing) {
        give_up_move(session);
    }
    return status.has_saved || status.is_failing;
}

static bool follow_writer(mh_session *session, size_t most_incoming) {
    bool is_displaced = mh_writer_status_of(session->writer, NULL).result == MH_SAVE_DISPLACED;
    mh_writer_news news = mh_writer_take_incoming(session->writer, &session->incoming);
    if (news.event) {
        mh_session_post(session, news.event, "");
    }
    bool has_incoming = session->incoming.operations.count || session->incoming.assets.count;
    if (has_incoming) {
        mh_session_take_incoming(session, most_incoming);
    }
    bool leaves =
        is_displaced && !session->has_left_displacer && !session->mover && !session->is_disposable;
    session->has_left_displacer = is_displaced && (leaves || session->has_left_displacer);
    if (leaves) {
        char *folder = mh_path_parent(session->path);
        mh_session_start_mover(session, session->path, folder);
        session->move_kind = MH_MOVE_BESIDE;
        session->displacement = news.displacement;
        free(folder);
    }
    return has_incoming || leaves;
}

static bool follow(mh_session *session, size_t most_incoming) {
    for (size_t i = session->retired.count; i-- > 0;) {
        if (mh_writer_has_stopped(session->retired.items[i])) {
            mh_writer_stop(session->retired.items[i], NULL);
            MH_REMOVE(&session->retired, i);
        }
    }
    bool has_acted = follow_writer(session, most_incoming);
    has_acted |= follow_mover(session);
    mh_session_follow_voice(session);
    return submit_whole_where_wanted(session) || has_acted;
}

bool mh_session_follow_writers(mh_session *session) {
    return follow(session, INCOMING_AT_ONCE);
}

/* Until it has ended, one way or the other. */
static void await_move(mh_session *session) {
    while (session->mover) {
        if (!mh_writer_try_now(session->mover)) {
            mh_error_set(&session->move_failure, "the drive does not answer");
            give_up_move(session);
        }
        follow(session, SIZE_MAX);
    }
}

/* A first failure may only be the finding that the file is lost. */
static bool await_writer(mh_session *session) {
    for (int failures = 0; failures < 2;) {
        await_move(session);
        if (!mh_writer_try_now(session->writer)) {
            return false;
        }
        if (follow(session, SIZE_MAX)) {
            continue;
        }
        mh_writer_status status = mh_writer_status_of(session->writer, NULL);
        if (status.is_idle) {
            return true;
        }
        if (status.result == MH_SAVE_WAITING) {
            mh_thread_sleep(WAITING_PAUSE_MS);
        }
        failures += status.result == MH_SAVE_WAITING ? status.has_waited_long
                                                     : status.result != MH_SAVE_DONE;
    }
    return false;
}

bool mh_session_settle(mh_session *session) {
    mh_session_flush(session);
    return session->is_disposable || await_writer(session) ||
           mh_board_measure(session->board).operations == session->operations_if_read_only;
}

static bool finish_asked_move(mh_session *session, mh_error *error) {
    await_move(session);
    return !session->move_failure.message[0] || MH_FAIL(error, "%s", session->move_failure.message);
}

bool mh_session_move(mh_session *session, const char *path, mh_error *error) {
    char *absolute = mh_path_absolute(path);
    mh_session_start_mover(session, absolute, NULL);
    free(absolute);
    return finish_asked_move(session, error);
}

bool mh_session_secure(mh_session *session, mh_error *error) {
    if (mh_session_settle(session)) {
        return true;
    }
    mh_session_start_move(session, NULL);
    return finish_asked_move(session, error);
}

bool mh_session_is_failing(const mh_session *session, mh_error *cause) {
    /* That is about to be mended, and told of. */
    bool is_leaving = session->mover && session->move_kind != MH_MOVE_ASKED;
    return !is_leaving && mh_writer_status_of(session->writer, cause).is_failing;
}

bool mh_session_is_failing_or_hung(const mh_session *session, mh_error *cause) {
    bool is_hung = mh_session_lag(session) > MH_SESSION_HUNG_MS;
    if (is_hung) {
        mh_error_set(cause, "the drive of %s does not answer", session->path);
    }
    return is_hung || mh_session_is_failing(session, cause);
}

bool mh_session_is_saved(mh_session *session) {
    if (mh_writer_status_of(session->writer, NULL).is_idle) {
        return true;
    }
    mh_writer_tell_when_idle(session->writer);
    return mh_writer_status_of(session->writer, NULL).is_idle;
}

bool mh_session_has_saved(const mh_session *session, mh_id operation) {
    return operation <= session->saved_before ||
           operation <= mh_writer_status_of(session->writer, NULL).last_saved;
}

double mh_session_lag(const mh_session *session) {
    return mh_writer_status_of(session->writer, NULL).lag;
}
