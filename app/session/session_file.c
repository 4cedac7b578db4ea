#include "session/session_file.h"

#include "db/log.h"
#include "platform/system.h"
#include "session/incoming.h"
#include "session/recovery.h"

/* A copy of the one file is promised to be whole 2 s after the last change, and never more than
 * 30 s behind. Each checkpoint is a moment at which a copy can tear, so they are not more often. */
enum {
    IDLE_CHECKPOINT_MS = 1000,
    STEADY_CHECKPOINT_MS = 10000,
    CHECKPOINT_RETRY_MS = 250,
};

void mh_session_file_note_change(mh_session_file *file) {
    file->last_change = mh_clock_now();
    file->first_change = mh_min(file->first_change, file->last_change);
}

mh_session_file *mh_session_file_create(const char *path, mh_file_role role, mh_file_state state,
                                        mh_locked_file *locked, mh_sources *sources) {
    mh_session_file *file = MH_NEW(mh_session_file);
    *file = (mh_session_file){.path = mh_string_copy(path),
                              .role = role,
                              .state = state,
                              .locked = locked ? *locked : (mh_locked_file){0},
                              .sources = mh_sources_hold(sources),
                              .is_complete = state == MH_FILE_HELD,
                              .first_change = HUGE_VAL};
    file->locked.path = file->path;
    if (locked) {
        *locked = (mh_locked_file){0};
        file->source = mh_sources_add_file(sources, path, 0, false);
        file->voice.position.generation = mh_sources_voice_status(sources).generation;
        mh_sources_advance_voice(sources, file->source, file->voice.position);
    }
    if (file->is_complete && mh_store_needs_checkpoint(file->locked.store)) {
        mh_session_file_note_change(file);
    }
    return file;
}

static mh_time checkpoint_deadline(const mh_session_file *file) {
    if (!file->is_complete || file->first_change == HUGE_VAL) {
        return file->state == MH_FILE_TO_COPY ? 0 : HUGE_VAL;
    }
    return mh_max(file->next_checkpoint_try, mh_min(file->last_change + IDLE_CHECKPOINT_MS,
                                                    file->first_change + STEADY_CHECKPOINT_MS));
}

mh_time mh_session_file_deadline(const mh_session_file *file) {
    return mh_min(checkpoint_deadline(file),
                  file->voice.is_behind ? file->voice.next_try : HUGE_VAL);
}

/* The board has every operation, but only files have the older assets. */
static void keep_assets_if_last(mh_session_file *file) {
    if (file->source && !mh_sources_has_other_file(file->sources, file->source)) {
        mh_batch assets = {0};
        mh_store_read_all_assets(file->locked.store, &assets);
        mh_batch_drop_spoilt_assets(&assets);
        mh_sources_keep_assets(file->sources, &assets);
    }
}

static void let_go(mh_session_file *file) {
    mh_store *store = file->locked.store;
    file->loss = mh_store_loss_of(store);
    keep_assets_if_last(file);
    if (file->source) {
        mh_sources_keep_voice(file->sources, file->source, store);
    }
    file->voice = (mh_file_voice){0};
    mh_store_disown_journal(store);
    mh_sources_remove_file(file->sources, file->source);
    file->source = NULL;
    mh_locked_file_release(&file->locked);
    if (file->loss != MH_LOSS_FAILED) {
        mh_session_remove_empty_journals(file->path);
    }
    file->state = MH_FILE_TO_REGAIN;
    file->is_complete = false;
    file->first_change = HUGE_VAL;
    file->verdict = MH_UNJUDGED;
    mh_file_stamp_of(file->path, &file->seen, NULL);
    file->seen_since = file->loss == MH_LOSS_FAILED ? -HUGE_VAL : mh_clock_now();
}

static mh_save_result fail(mh_session_file *file) {
    if (!mh_store_loss_of(file->locked.store)) {
        return MH_SAVE_FAILED;
    }
    let_go(file);
    return file->loss == MH_LOSS_FAILED ? MH_SAVE_FAILED : MH_SAVE_WAITING;
}

static bool make_folder(const mh_session_file *file, mh_error *cause) {
    char *folder = mh_path_parent(file->path);
    bool is_made = file->role != MH_ROLE_RECOVERY_COPY || mh_folder_make_private(folder, cause);
    free(folder);
    return is_made;
}

static bool make(mh_session_file *file, mh_error *cause) {
    if (file->folder) {
        if (!mh_folder_make(file->folder, cause)) {
            return false;
        }
        char *folder = mh_path_absolute(file->folder);
        char *path = mh_session_copy_path(folder, file->path, "rescued");
        free(folder);
        free(file->path);
        file->locked.path = file->path = path;
    }
    return make_folder(file, cause) && mh_locked_file_new(&file->locked, &(mh_batch){0}, cause);
}

/* Page by page, which leaves the board's history unloaded and its thread alone. */
static bool copy(mh_session_file *file) {
    mh_locked_file *locked = &file->locked;
    bool is_new = make_folder(file, NULL) && mh_file_stat(file->path).kind == MH_FILE_MISSING &&
                  mh_locked_file_open(locked, NULL);
    if (is_new) {
        mh_store_sync_less(locked->store);
    }
    if (is_new && mh_sources_copy_file(file->sources, locked->store, NULL) &&
        mh_locked_file_start_writing(locked, NULL)) {
        return true;
    }
    if (is_new) {
        mh_locked_file_remove(locked);
    }
    mh_locked_file_release(locked);
    return false;
}

static const mh_batch *find_whole(const mh_submissions *submissions) {
    MH_EACH (mh_submission *const, each, submissions) {
        if ((*each)->is_whole) {
            return &(*each)->batch;
        }
    }
    return NULL;
}

static mh_save_result take_hold(mh_session_file *file, const mh_batch *whole, mh_error *cause) {
    mh_save_result result = MH_SAVE_WAITING;
    bool is_found = file->state == MH_FILE_TO_REGAIN;
    if (file->state == MH_FILE_TO_COPY) {
        file->is_complete = copy(file);
        file->state = MH_FILE_TO_REGAIN;
        result = file->is_complete ? MH_SAVE_DONE : MH_SAVE_WAITING;
    } else if (whole && file->state == MH_FILE_TO_MAKE) {
        result = make(file, cause) ? MH_SAVE_DONE : MH_SAVE_FAILED;
    } else if (whole) {
        result =
            make_folder(file, cause) ? mh_session_file_regain(file, whole, cause) : MH_SAVE_FAILED;
    }
    if (result == MH_SAVE_DONE) {
        file->state = MH_FILE_HELD;
        file->voice = (mh_file_voice){.is_unread = is_found};
        if (file->role == MH_ROLE_RECOVERY_COPY) {
            mh_store_sync_less(file->locked.store);
        }
    } else if (file->role == MH_ROLE_RECOVERY_COPY) {
        /* One that cannot be made holds nothing to delete. */
        file->voice.scrubbed = mh_file_stat(file->path).kind == MH_FILE_MISSING ? SIZE_MAX : 0;
    }
    return result;
}

/* One at a time, since each may be large. */
static bool write_older_assets(mh_session_file *file, mh_error *cause) {
    mh_batch wanted = {0};
    mh_bytes content = {0};
    mh_sources_list_assets(file->sources, &wanted);
    bool is_written = true;
    for (size_t i = 0; is_written && i < wanted.assets.count; i++) {
        mh_asset asset = wanted.assets.items[i];
        mh_span hash = {asset.hash, sizeof asset.hash};
        content.count = 0;
        if (mh_store_has_asset(file->locked.store, hash)) {
            continue;
        }
        if (mh_sources_read_asset(file->sources, hash, &content)) {
            asset.content = mh_bytes_span(&content);
            mh_batch one = {.assets = {.items = &asset, .count = 1}};
            is_written = mh_store_write(file->locked.store, &one, cause);
        } else if (file->role != MH_ROLE_RECOVERY_COPY) {
            mh_sources_forget_asset(file->sources, hash);
        }
    }
    MH_RELEASE(&content);
    mh_batch_release(&wanted);
    return is_written;
}

/* A version that has all of our work keeps its own view. Otherwise two walls and a sync client
 * would pass the file to and fro for ever. */
static bool write_together(const mh_session_file *file, const mh_submissions *submissions,
                           mh_error *cause) {
    bool keeps_state = file->verdict == MH_JUDGED_OURS && !file->lacks_ours;
    mh_batch all = {0}; /* borrows */
    MH_EACH (mh_submission *const, each, submissions) {
        const mh_batch *batch = &(*each)->batch;
        MH_EACH (const mh_operation, operation, &batch->operations) {
            MH_PUSH(&all.operations, *operation);
        }
        MH_EACH (const mh_asset, asset, &batch->assets) {
            MH_PUSH(&all.assets, *asset);
        }
        if (!(*each)->is_whole || !keeps_state) {
            MH_EACH (const mh_state_entry, entry, &batch->state) {
                MH_PUSH(&all.state, *entry);
            }
        }
        all.identity =
            mh_session_identity_is_set(&batch->identity) ? batch->identity : all.identity;
    }
    bool is_written = mh_store_write(file->locked.store, &all, cause);
    MH_RELEASE(&all.operations);
    MH_RELEASE(&all.assets);
    MH_RELEASE(&all.state);
    return is_written;
}

static bool checkpoint_if_due(mh_session_file *file, mh_error *cause) {
    mh_store *store = file->locked.store;
    if (mh_store_needs_checkpoint(store) && mh_clock_now() >= checkpoint_deadline(file)) {
        file->next_checkpoint_try = mh_clock_now() + CHECKPOINT_RETRY_MS;
        if (!mh_store_checkpoint(store, file->role != MH_ROLE_VISIT, cause)) {
            return false;
        }
    }
    if (!mh_store_needs_checkpoint(store)) {
        file->first_change = HUGE_VAL;
        file->voice.scrubbed = file->voice.deletions;
    }
    return true;
}

mh_save_result mh_session_file_save(mh_session_file *file, const mh_submissions *submissions,
                                    mh_error *cause) {
    const mh_batch *whole = find_whole(submissions);
    mh_save_result held =
        file->state == MH_FILE_HELD ? MH_SAVE_DONE : take_hold(file, whole, cause);
    if (held != MH_SAVE_DONE) {
        return held;
    }
    mh_store *store = file->locked.store;
    bool is_written = submissions->count ? (file->is_complete || write_older_assets(file, cause)) &&
                                               write_together(file, submissions, cause)
                                         : mh_store_is_in_place(store, cause);
    if (!is_written || !mh_session_file_save_voice(file, cause)) {
        return fail(file);
    }
    uint64_t serial = submissions->count ? MH_LAST(submissions)->serial : 0;
    if (!file->source) {
        file->source = mh_sources_add_file(file->sources, file->path, serial,
                                           file->role == MH_ROLE_RECOVERY_COPY);
    }
    mh_session_file_publish_voice(file);
    if (submissions->count) {
        mh_sources_advance_file(file->sources, file->source, serial);
        mh_session_file_note_change(file);
    }
    if (!file->is_complete) {
        /* What was just merged or rescued should not wait to be in the one file. */
        file->first_change = -HUGE_VAL;
        file->is_complete = true;
    }
    return checkpoint_if_due(file, cause) ? MH_SAVE_DONE : fail(file);
}

bool mh_session_file_end(mh_session_file *file, mh_file_ending ending, const mh_bytes *snapshot,
                         mh_error *cause) {
    mh_store *store = file->locked.store;
    bool is_sound = true;
    if ((ending == MH_ENDING_CLOSE || ending == MH_ENDING_ABANDON) && file->source) {
        mh_sources_close_file(file->sources, file->source);
    } else {
        mh_sources_remove_file(file->sources, file->source);
    }
    if (store && (ending == MH_ENDING_REMOVE || (file->folder && !file->source))) {
        mh_locked_file_remove(&file->locked);
    } else if (store && ending == MH_ENDING_ABANDON) {
        mh_store_abandon(store);
        file->locked.store = NULL;
    } else if (store) {
        if (snapshot) {
            mh_store_put_snapshot(store, mh_bytes_span(snapshot));
        }
        is_sound = mh_store_finish(store, cause);
    }
    mh_locked_file_release(&file->locked);
    mh_sources_release(file->sources);
    mh_batch_release(&file->incoming);
    free(file->folder);
    free(file->path);
    free(file);
    return is_sound;
}
