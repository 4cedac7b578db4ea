/* Keeping one file's voice in step with the session's. */
#include "db/voice_store.h"
#include "platform/system.h"
#include "session/session_file.h"

enum {
    CATCH_UP_RETRY_MS = 1000
};

static bool write_voice(mh_session_file *file, const mh_voice *voice, mh_error *cause) {
    return mh_voice_is_empty(voice) ||
           mh_store_write(file->locked.store, &(mh_batch){.voice = *voice}, cause);
}

static bool write_deletions(mh_session_file *file, mh_error *cause) {
    mh_voice voice = {0};
    size_t count = mh_sources_list_deletions(file->sources, &voice.deletions);
    bool is_written = write_voice(file, &voice, cause);
    file->voice.deletions = is_written ? count : file->voice.deletions;
    mh_voice_release(&voice);
    return is_written;
}

/* It is no failure if the other file cannot be read: this one stays behind, and tries again. */
static bool catch_up(mh_session_file *file, const mh_voice_status *status, mh_error *cause) {
    mh_voice_writer writer = {.store = file->locked.store, .error = cause};
    bool is_read =
        mh_sources_visit_saved_voice(file->sources, file->source, mh_voice_writer_visitor(&writer));
    if (!mh_voice_writer_finish(&writer)) {
        return false;
    }
    mh_voice_position *position = &file->voice.position;
    position->generation = is_read ? status->generation : 0;
    position->frames = position->frames > status->dropped ? position->frames : status->dropped;
    return true;
}

static bool write_backlog(mh_session_file *file, mh_error *cause) {
    mh_voice part = {0};
    mh_voice_position next = file->voice.position;
    bool is_written = true;
    for (bool has_more = true; is_written && has_more;) {
        has_more = mh_sources_take_frames(file->sources, &next, &part);
        is_written = write_voice(file, &part, cause);
        file->voice.position = is_written ? next : file->voice.position;
    }
    mh_voice_release(&part);
    return is_written;
}

bool mh_session_file_save_voice(mh_session_file *file, mh_error *cause) {
    mh_store *store = file->locked.store;
    mh_file_voice *voice = &file->voice;
    if (voice->is_unread) {
        voice->brings_news = mh_sources_note_voice(file->sources, store, true);
        voice->is_unread = false;
    }
    mh_voice_status status = mh_sources_voice_status(file->sources);
    bool deletes = voice->deletions < status.deletions;
    bool is_behind =
        voice->position.generation != status.generation || voice->position.frames < status.dropped;
    if (!deletes && !is_behind && voice->position.frames == status.due) {
        return true;
    }
    bool had_tables = mh_store_has_voice_tables(store);
    bool is_written = (!deletes || write_deletions(file, cause)) &&
                      (!is_behind || catch_up(file, &status, cause)) && write_backlog(file, cause);
    mh_session_file_note_change(file);
    /* A checkpoint takes deleted bytes out of the file and the journal. It also puts a new version
     * into the file's header, which is all that release 1's `recover` looks at. */
    if (deletes || had_tables != mh_store_has_voice_tables(store)) {
        file->first_change = -HUGE_VAL;
    }
    return is_written;
}

void mh_session_file_publish_voice(mh_session_file *file) {
    mh_file_voice *voice = &file->voice;
    mh_sources_advance_voice(file->sources, file->source, voice->position);
    if (voice->brings_news &&
        mh_sources_begin_generation(file->sources, file->source, &voice->position)) {
        voice->brings_news = false;
    }
    voice->is_behind = !voice->position.generation || voice->brings_news;
    voice->next_try = mh_clock_now() + CATCH_UP_RETRY_MS;
}
