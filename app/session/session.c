/* An open session's clock, and the way of its changes to the writers. */
#include "board/restating.h"
#include "db/log.h"
#include "platform/system.h"
#include "session/session_state.h"
#include "session/voice.h"

#include <sodium.h>
#include <string.h>

/* Ink is promised to be in the file 250 ms after it shows. This much of that goes to gathering
 * samples into few operations; the rest is left for a slow frame and a slow disk. */
enum {
    SEAL_MS = 60,
    /* The wall that moves something restates it when the move ends. Others wait to see if it has.
     */
    RESTATING_MS = 500
};

void mh_session_mark_disposable(mh_session *session) {
    session->is_disposable = true;
}

mh_editor *mh_session_editor(const mh_session *session) {
    return session->editor;
}

uint32_t mh_session_replica(const mh_session *session) {
    return session->replica;
}

const char *mh_session_path(const mh_session *session) {
    return session->path;
}

double mh_session_time(const mh_session *session, mh_time moment) {
    return mh_clamp(moment - session->zero, 0, (double)MH_MAX_TIME);
}

static void record(void *context, const mh_operation *operation) {
    mh_session *session = context;
    mh_batch_add_operation(&session->batch, operation);
    mh_session_note_volatile(session, operation->id);
    MH_EACH (const mh_session_observer, observer, &session->observers) {
        if (observer->operation) {
            observer->operation(observer->context, operation);
        }
    }
}

void mh_session_observe(mh_session *session, mh_session_observer observer) {
    MH_PUSH(&session->observers, observer);
}

void mh_session_stop_observing(mh_session *session, const void *context) {
    for (size_t i = session->observers.count; i-- > 0;) {
        if (session->observers.items[i].context == context) {
            MH_REMOVE(&session->observers, i);
        }
    }
}

bool mh_session_receive(mh_session *session, const mh_operation *operation) {
    if (operation->id >> 32 == session->replica || operation->id > INT64_MAX ||
        !mh_board_apply(session->board, operation)) {
        return false;
    }
    record(session, operation);
    if (mh_restating_is_due(session->board)) {
        session->restating_due = mh_clock_now() + RESTATING_MS;
    }
    double latest = (double)mh_board_measure(session->board).last_time;
    session->zero = mh_min(session->zero, mh_clock_now() - latest);
    return true;
}

static void seal(mh_session *session) {
    mh_editor_seal(session->editor, record, session);
    session->last_sealed = mh_editor_last_id(session->editor);
    mh_session_submit(session);
    session->seal_due = HUGE_VAL;
}

void mh_session_flush(mh_session *session) {
    seal(session);
    mh_session_flush_voice(session);
}

void mh_session_tick(mh_session *session) {
    mh_time now = mh_clock_now();
    if (mh_board_measure(session->board).operations == 0 && !mh_session_has_voice(session)) {
        session->zero = now;
    }
    mh_editor_set_time(session->editor, mh_session_time(session, now), mh_clock_utc_ms());
    if (session->batch.operations.count) {
        mh_session_submit(session);
    }
    if (now >= session->restating_due) {
        session->restating_due = HUGE_VAL;
        mh_restate(session->editor);
    }
    if (now >= session->voice_due) {
        mh_session_flush_voice(session);
    }
    if (now >= session->seal_due) {
        seal(session);
    } else if (mh_editor_has_unsealed(session->editor) || session->batch.state.count) {
        session->seal_due = mh_min(session->seal_due, now + SEAL_MS);
    }
    mh_session_follow_writers(session);
    mh_session_forget_durable(session);
}

mh_time mh_session_deadline(const mh_session *session) {
    mh_time due = mh_min(mh_min(session->seal_due, session->restating_due), session->voice_due);
    return session->incoming.operations.count ? 0 : due;
}

void mh_session_add_hashed_asset(mh_session *session, mh_asset asset) {
    MH_PUSH(&session->batch.assets, asset);
    mh_session_flush(session);
    MH_EACH (const mh_session_observer, observer, &session->observers) {
        if (observer->asset) {
            observer->asset(observer->context, (mh_span){asset.hash, sizeof asset.hash});
        }
    }
}

void mh_asset_hash(mh_span content, uint8_t hash[MH_ASSET_HASH_SIZE]) {
    crypto_hash_sha256(hash, content.data, content.size);
}

void mh_session_add_asset(mh_session *session, mh_span content, uint8_t hash[MH_ASSET_HASH_SIZE]) {
    mh_asset asset = {.content = {mh_duplicate(content.data, content.size), content.size}};
    mh_asset_hash(content, asset.hash);
    memcpy(hash, asset.hash, sizeof asset.hash);
    mh_session_add_hashed_asset(session, asset);
}

bool mh_session_has_asset(mh_session *session, mh_span hash) {
    return mh_sources_has_asset(session->sources, hash);
}

bool mh_session_read_asset(mh_session *session, mh_span hash, mh_bytes *content) {
    return mh_sources_read_asset(session->sources, hash, content);
}

char *mh_session_read_state(mh_session *session, const char *key) {
    const mh_state_entry *entry = mh_batch_find_state(&session->state, key);
    return entry ? mh_string_copy(entry->value) : NULL;
}

void mh_session_write_state(mh_session *session, const char *key, const char *value) {
    mh_batch_set_state(&session->batch, key, value);
    mh_batch_set_state(&session->state, key, value);
}

const mh_batch *mh_session_all_state(const mh_session *session) {
    return &session->state;
}
