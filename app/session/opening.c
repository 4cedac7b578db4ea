/* Opening and closing a session. */
#include "board/presented.h"
#include "board/timeline.h"
#include "db/voice_store.h"
#include "platform/system.h"
#include "session/incoming.h"
#include "session/recovery.h"
#include "session/recovery_copy.h"
#include "session/session_state.h"
#include "session/visits.h"

enum {
    /* A crash may leave the recovery copy this far ahead of the file, which is not worth a word. */
    LAST_MOMENT_MS = 250
};

/* Each opening is a replica of its own, so copies of one file can never issue the same id. */
static uint32_t new_replica(const mh_board *board) {
    uint32_t replica = 0;
    while (replica == 0 || mh_board_knows_replica(board, replica)) {
        replica = mh_random_bits() & INT32_MAX;
    }
    return replica;
}

static bool load(mh_session *session, mh_store *store, mh_error *error) {
    mh_board_destroy(session->board);
    mh_batch_release(&session->state);
    session->board = mh_board_create();
    mh_board_hide_unrevealed(session->board);
    if (!mh_store_load(store, INT64_MAX, session->board, error)) {
        return false;
    }
    mh_store_read_all_state(store, &session->state);
    mh_batch assets = {0};
    mh_store_list_assets(store, &assets);
    mh_sources_note_assets(session->sources, &assets);
    mh_batch_release(&assets);
    mh_sources_note_voice(session->sources, store, false);
    return true;
}

/* Returns whether it had none. */
static bool give_identity(mh_session *session) {
    bool lacks = !mh_session_identity_is_set(&session->state.identity);
    if (lacks) {
        session->state.identity =
            mh_session_identity_new(mh_board_measure(session->board).operations > 0);
    }
    return lacks;
}

/* For a file that cannot be written. */
static bool load_read_only(mh_session *session, mh_locked_file *locked) {
    mh_locked_file_release(locked);
    mh_store *store = !locked->is_busy && mh_locked_file_check(session->path, false, NULL)
                          ? mh_store_open(session->path, MH_STORE_READ, NULL)
                          : NULL;
    bool is_loaded = store && mh_store_verify(store, NULL) && load(session, store, NULL);
    mh_store_close(store);
    if (is_loaded) {
        session->operations_if_read_only = mh_board_measure(session->board).operations;
        locked->volume = mh_volume_of(session->path).id;
    }
    return is_loaded;
}

static bool lock_and_load(mh_session *session, mh_locked_file *locked, mh_error *error) {
    return mh_locked_file_open(locked, error) && load(session, locked->store, error) &&
           mh_locked_file_start_writing(locked, error);
}

static bool is_worth_telling(const mh_batch *restored, const mh_board *board) {
    const mh_operation *all = restored->operations.items;
    size_t count = restored->operations.count;
    int64_t last_time = mh_board_measure(board).last_time;
    return count && (all[0].time < last_time - LAST_MOMENT_MS ||
                     all[count - 1].time > last_time + LAST_MOMENT_MS);
}

/* Leaves in `incoming` what only the recovery copy has. False if that is not of this session. */
static bool read_recovery_copy(mh_session *session, mh_store *store, mh_store *copy) {
    mh_batch ours = {0};
    mh_store_read_all_state(copy, &ours);
    bool is_covered = store && mh_store_covers(store, copy) &&
                      mh_session_identity_equals(&ours.identity, &session->state.identity);
    mh_batch_release(&ours);
    if (is_covered) {
        return true;
    }
    mh_session_gather(session, &ours);
    bool is_ours = mh_incoming_from_store(copy, &ours, session->sources, &session->incoming, NULL,
                                          NULL) == MH_SAME_SESSION;
    mh_batch_release(&ours);
    return is_ours;
}

static bool restore_voice(mh_session *session, mh_store *store, mh_store *copy) {
    if (!mh_store_has_voice_tables(copy)) {
        return true;
    }
    if (!store || !mh_store_merge_voice(store, copy, NULL)) {
        return false;
    }
    mh_sources_note_voice(session->sources, store, false);
    return true;
}

/* The copy goes only once the file has all of it. `store` is NULL if that is read-only. */
static void use_recovery_copy(mh_session *session, mh_store *store) {
    if (!mh_recovery_copy_is_left(session->home, session->path)) {
        return;
    }
    char *path = mh_recovery_copy_path(session->home, session->path);
    mh_store *copy = mh_store_open(path, MH_STORE_READ, NULL);
    const mh_batch *restored = &session->incoming;
    bool is_used =
        copy && read_recovery_copy(session, store, copy) &&
        (!restored->operations.count || (store && mh_store_write(store, restored, NULL))) &&
        restore_voice(session, store, copy);
    mh_store_close(copy);
    free(path);
    if (is_used) {
        mh_recovery_copy_remove(session->home, session->path);
        if (is_worth_telling(restored, session->board)) {
            mh_session_post(session, MH_SESSION_RESTORED, "");
        }
        return;
    }
    mh_batch_release(&session->incoming);
    char *rescued = mh_recovery_copy_set_aside(session->home, session->path);
    if (rescued) {
        mh_session_post(session, MH_SESSION_SET_ASIDE, rescued);
    }
    free(rescued);
}

static void release(mh_session *session) {
    mh_editor_destroy(session->editor);
    mh_board_destroy(session->board);
    mh_batch_release(&session->batch);
    mh_batch_release(&session->state);
    mh_batch_release(&session->incoming);
    mh_batch_release(&session->assets_to_relocate);
    mh_sources_release(session->sources);
    MH_RELEASE(&session->observers);
    MH_RELEASE(&session->volatile_order);
    mh_map_release(&session->volatile_ids, NULL);
    MH_RELEASE(&session->retired);
    MH_RELEASE(&session->events);
    free(session->home);
    free(session->path);
    free(session);
}

static void start(mh_session *session, mh_locked_file *locked, const mh_error *cause) {
    bool is_writable = locked->store != NULL;
    if (session->home) {
        use_recovery_copy(session, locked->store);
    }
    if (give_identity(session) && is_writable) {
        session->batch.identity = session->state.identity;
    }
    session->replica = new_replica(session->board);
    session->editor = mh_editor_create(session->board, session->replica);
    session->saved_before = session->last_sealed = mh_editor_last_id(session->editor);
    session->zero = mh_clock_now() - (double)mh_board_measure(session->board).last_time;
    session->seal_due = session->restating_due = session->voice_due = HUGE_VAL;
    mh_session_file *file = mh_session_file_create(session->path, session->role,
                                                   is_writable ? MH_FILE_HELD : MH_FILE_TO_REGAIN,
                                                   locked, session->sources);
    if (!is_writable) {
        mh_sources_close_file(session->sources, file->source);
        mh_file_stamp_of(session->path, &file->seen, NULL);
        file->seen_since = -HUGE_VAL;
        file->verdict = MH_JUDGED_OURS;
        file->lacks_ours = true;
    }
    session->writer =
        mh_writer_start(file, is_writable ? NULL : cause, session->on_status, session->context);
    mh_session_start_copier(session, MH_FILE_TO_COPY);
    mh_session_follow_voice(session);
    mh_session_take_incoming(session, SIZE_MAX);
    mh_session_tick(session);
}

static mh_session *open_file(const char *path, const mh_session_options *options, bool *is_busy,
                             mh_error *error) {
    mh_session *session = MH_NEW(mh_session);
    *session = (mh_session){.path = mh_string_copy(path),
                            .home = options->home ? mh_path_absolute(options->home) : NULL,
                            .on_status = options->on_status,
                            .context = options->context,
                            .sources = mh_sources_create(),
                            .operations_if_read_only = SIZE_MAX};
    bool is_visit = session->home && mh_visit_kind_of(session->home, path) != MH_VISIT_NONE;
    session->role = is_visit ? MH_ROLE_VISIT : MH_ROLE_SESSION;
    mh_locked_file locked = {.path = session->path, .home = session->home};
    mh_error cause = {{0}};
    if (!lock_and_load(session, &locked, &cause) &&
        !(options->on_status && load_read_only(session, &locked))) {
        mh_error_set(error, "%s", cause.message);
        *is_busy = locked.is_busy;
        mh_locked_file_release(&locked);
        release(session);
        return NULL;
    }
    locked.home = NULL;
    start(session, &locked, &cause);
    return session;
}

/* What a crash left of a session, if anything. */
static mh_session *open_recovery_copy(const char *path, const mh_session_options *options) {
    char *home = mh_path_absolute(options->home);
    char *rescued = mh_recovery_copy_set_aside(home, path);
    mh_session *session = rescued ? open_file(rescued, options, &(bool){false}, NULL) : NULL;
    free(rescued);
    free(home);
    return session;
}

static mh_session *stand_in_for_missing(const char *path, const mh_session_options *options) {
    mh_session *session =
        mh_file_stat(path).kind == MH_FILE_MISSING ? open_recovery_copy(path, options) : NULL;
    if (session) {
        mh_session_post(session, MH_SESSION_MISSING, "");
    }
    return session;
}

static mh_session *stand_in_for_unsound(const char *path, const mh_session_options *options) {
    mh_session *session = mh_session_is_unsound(path) ? open_recovery_copy(path, options) : NULL;
    if (session) {
        mh_batch ours = {0};
        mh_session_gather(session, &ours);
        mh_incoming_from_damaged(path, &ours, session->sources, &session->incoming);
        mh_batch_release(&ours);
        mh_session_take_incoming(session, SIZE_MAX);
        mh_session_post(session, MH_SESSION_DISPLACED, "it is damaged, or no session");
    }
    return session;
}

mh_session *mh_session_open_with(const char *path, const mh_session_options *options,
                                 mh_error *error) {
    char *absolute = mh_path_absolute(path);
    bool is_busy = false;
    mh_session *session = options->home ? stand_in_for_missing(absolute, options) : NULL;
    session = session ? session : open_file(absolute, options, &is_busy, error);
    if (!session && !is_busy && options->home) {
        session = stand_in_for_unsound(absolute, options);
    }
    free(absolute);
    return session;
}

mh_session *mh_session_open(const char *path, void (*on_status)(void *context), void *context,
                            mh_error *error) {
    return mh_session_open_with(
        path, &(mh_session_options){.on_status = on_status, .context = context}, error);
}

bool mh_session_close(mh_session *session, mh_error *error) {
    bool is_settled = mh_session_settle(session);
    bool is_unchanged = session->is_disposable || mh_board_measure(session->board).operations ==
                                                      session->operations_if_read_only;
    bool lacks_voice = mh_writer_status_of(session->writer, NULL).lacks_voice;
    mh_bytes snapshot = {0};
    bool has_snapshot =
        is_settled && !is_unchanged && mh_store_pack_snapshot(session->board, &snapshot);
    mh_writer_ask_to_stop(session->writer,
                          session->is_disposable ? MH_ENDING_ABANDON : MH_ENDING_CLOSE,
                          has_snapshot ? &snapshot : NULL);
    bool is_saved = mh_writer_stop(session->writer, error) || is_unchanged;
    if (session->copier) {
        mh_writer_ask_to_stop(session->copier,
                              is_saved && !lacks_voice ? MH_ENDING_REMOVE : MH_ENDING_CLOSE, NULL);
        MH_PUSH(&session->retired, session->copier);
    }
    if (session->mover) {
        mh_writer_ask_to_stop(session->mover, MH_ENDING_REMOVE, NULL);
        MH_PUSH(&session->retired, session->mover);
    }
    MH_EACH (mh_writer *, writer, &session->retired) {
        mh_writer_stop(*writer, NULL);
    }
    release(session);
    return is_saved;
}

mh_board *mh_session_read(const char *path, int64_t until_ms, mh_error *error) {
    /* Absolute, so that SQLite cannot take a name such as "file:x" for a URI. */
    char *absolute = mh_path_absolute(path);
    mh_store *store = mh_locked_file_check(path, false, error)
                          ? mh_store_open(absolute, MH_STORE_READ, error)
                          : NULL;
    free(absolute);
    mh_board *board = mh_board_create();
    if (!store || !mh_store_load(store, INT64_MAX, board, error)) {
        mh_board_destroy(board);
        board = NULL;
    }
    mh_store_close(store);
    if (board && until_ms != INT64_MAX) {
        mh_timeline *timeline = mh_timeline_create(board);
        mh_timeline_seek(timeline, until_ms);
        mh_timeline_destroy(timeline);
    }
    return board;
}
