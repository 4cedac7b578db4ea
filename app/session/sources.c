#include "session/sources.h"

#include "platform/system.h"
#include "session/sources_state.h"

#include <string.h>

enum {
    /* How long a reader waits for a file that is being written anew. */
    PATIENCE_MS = 5000
};

mh_sources *mh_sources_create(void) {
    mh_sources *sources = MH_NEW(mh_sources);
    atomic_init(&sources->holders, 1);
    sources->monitor = mh_monitor_create();
    sources->voice.generation = 1;
    return sources;
}

mh_sources *mh_sources_hold(mh_sources *sources) {
    sources->holders++;
    return sources;
}

static void free_file(mh_source *file) {
    free(file->path);
    free(file);
}

void mh_sources_release(mh_sources *sources) {
    if (--sources->holders > 0) {
        return;
    }
    MH_EACH (mh_source *, file, &sources->files) {
        free_file(*file);
    }
    MH_RELEASE(&sources->files);
    mh_submissions_release(&sources->unsaved);
    mh_submissions_release(&sources->kept);
    mh_map_release(&sources->assets, free);
    mh_voice_release(&sources->backlog);
    mh_map_release(&sources->recordings, free);
    mh_monitor_destroy(sources->monitor);
    free(sources);
}

static uint64_t key_of(const uint8_t *hash) {
    return mh_hash_bytes(0, hash, MH_ASSET_HASH_SIZE);
}

void mh_sources_note_assets(mh_sources *sources, const mh_batch *batch) {
    mh_monitor_enter(sources->monitor);
    MH_EACH (const mh_asset, asset, &batch->assets) {
        if (!mh_map_get(&sources->assets, key_of(asset->hash))) {
            mh_map_put(&sources->assets, key_of(asset->hash),
                       mh_duplicate(asset->hash, sizeof asset->hash));
        }
    }
    mh_monitor_leave(sources->monitor);
}

void mh_sources_list_assets(mh_sources *sources, mh_batch *batch) {
    mh_monitor_enter(sources->monitor);
    size_t cursor = 0;
    for (const uint8_t *hash; (hash = mh_map_next(&sources->assets, &cursor));) {
        mh_batch_add_asset(batch, hash, (mh_span){0});
    }
    mh_monitor_leave(sources->monitor);
}

void mh_sources_forget_asset(mh_sources *sources, mh_span hash) {
    mh_monitor_enter(sources->monitor);
    free(mh_map_remove(&sources->assets, key_of(hash.data)));
    mh_monitor_leave(sources->monitor);
}

bool mh_sources_has_asset(mh_sources *sources, mh_span hash) {
    mh_monitor_enter(sources->monitor);
    const uint8_t *known =
        hash.size == MH_ASSET_HASH_SIZE ? mh_map_get(&sources->assets, key_of(hash.data)) : NULL;
    bool has = known && memcmp(known, hash.data, hash.size) == 0;
    mh_monitor_leave(sources->monitor);
    return has;
}

void mh_sources_add_submission(mh_sources *sources, mh_submission *submission) {
    mh_monitor_enter(sources->monitor);
    MH_PUSH(&sources->unsaved, mh_submission_hold(submission));
    mh_monitor_leave(sources->monitor);
    mh_sources_note_assets(sources, &submission->batch);
}

void mh_sources_keep_assets(mh_sources *sources, mh_batch *assets) {
    mh_monitor_enter(sources->monitor);
    MH_PUSH(&sources->kept, mh_submission_create(assets, 0));
    mh_monitor_leave(sources->monitor);
}

mh_source *mh_sources_add_file(mh_sources *sources, const char *path, uint64_t serial,
                               bool is_preferred) {
    mh_source *file = MH_NEW(mh_source);
    *file =
        (mh_source){.path = mh_string_copy(path), .serial = serial, .is_preferred = is_preferred};
    mh_monitor_enter(sources->monitor);
    file->number = ++sources->files_added;
    MH_PUSH(&sources->files, file);
    mh_submissions kept = sources->kept;
    sources->kept = (mh_submissions){0};
    mh_monitor_signal(sources->monitor);
    mh_monitor_leave(sources->monitor);
    mh_submissions_release(&kept);
    return file;
}

void mh_sources_advance_file(mh_sources *sources, mh_source *file, uint64_t serial) {
    mh_submissions saved = {0};
    mh_submissions *unsaved = &sources->unsaved;
    mh_monitor_enter(sources->monitor);
    file->serial = serial;
    MH_EACH (mh_source *, other, &sources->files) {
        serial = (*other)->serial < serial ? (*other)->serial : serial;
    }
    while (saved.count < unsaved->count && unsaved->items[saved.count]->serial <= serial) {
        mh_submission *next = unsaved->items[saved.count];
        sources->dropped = next->serial;
        MH_PUSH(&saved, next);
    }
    unsaved->count -= saved.count;
    for (size_t i = 0; saved.count && i < unsaved->count; i++) {
        unsaved->items[i] = unsaved->items[i + saved.count];
    }
    mh_monitor_signal(sources->monitor);
    mh_monitor_leave(sources->monitor);
    mh_submissions_release(&saved);
}

void mh_sources_close_file(mh_sources *sources, mh_source *file) {
    mh_monitor_enter(sources->monitor);
    file->is_closed = true;
    mh_monitor_leave(sources->monitor);
}

void mh_sources_remove_file(mh_sources *sources, mh_source *file) {
    if (!file) {
        return;
    }
    mh_monitor_enter(sources->monitor);
    for (size_t i = sources->files.count; i-- > 0;) {
        if (sources->files.items[i] == file) {
            MH_REMOVE(&sources->files, i);
        }
    }
    while (file->readers) {
        mh_monitor_wait(sources->monitor, HUGE_VAL);
    }
    mh_monitor_leave(sources->monitor);
    free_file(file);
}

bool mh_sources_has_other_file(mh_sources *sources, const mh_source *file) {
    mh_monitor_enter(sources->monitor);
    bool has = false;
    MH_EACH (mh_source *, other, &sources->files) {
        has = has || *other != file;
    }
    mh_monitor_leave(sources->monitor);
    return has;
}

/* One try at reading: a file, and what it may lack. */
typedef struct attempt {
    mh_source *file;
    mh_store_mode mode;
    mh_submissions in_memory;
    uint64_t tried[4]; /* files' numbers */
    size_t tries;
} attempt;

static mh_source *choose_file(const mh_sources *sources, const attempt *it) {
    mh_source *best = NULL;
    MH_EACH (mh_source *const, file, &sources->files) {
        bool is_fit = (*file)->serial >= sources->dropped;
        for (size_t i = 0; i < it->tries; i++) {
            is_fit = is_fit && it->tried[i] != (*file)->number;
        }
        best = is_fit && !(best && best->is_preferred) ? *file : best;
    }
    return best;
}

static void hold_all(const mh_submissions *from, mh_submissions *to) {
    MH_EACH (mh_submission *const, each, from) {
        MH_PUSH(to, mh_submission_hold(*each));
    }
}

/* `file` is left NULL if none is fit within that time. */
static void begin_attempt(mh_sources *sources, attempt *it, double patience_ms) {
    mh_time until = mh_clock_now() + patience_ms;
    mh_monitor_enter(sources->monitor);
    while (!(it->file = it->tries < MH_COUNT(it->tried) ? choose_file(sources, it) : NULL) &&
           mh_clock_now() < until) {
        mh_monitor_wait(sources->monitor, until - mh_clock_now());
    }
    if (it->file) {
        it->file->readers++;
        it->mode = it->file->is_closed ? MH_STORE_READ : MH_STORE_READ_OWN;
        it->tried[it->tries++] = it->file->number;
    }
    hold_all(&sources->kept, &it->in_memory);
    hold_all(&sources->unsaved, &it->in_memory);
    mh_monitor_leave(sources->monitor);
}

/* Returns whether it had a file, and so whether there may be another. */
static bool end_attempt(mh_sources *sources, attempt *it) {
    mh_submissions_release(&it->in_memory);
    mh_monitor_enter(sources->monitor);
    if (it->file) {
        it->file->readers--;
    }
    mh_monitor_signal(sources->monitor);
    mh_monitor_leave(sources->monitor);
    return it->file != NULL;
}

static mh_store *open_file(const attempt *it, mh_error *error) {
    return it->file ? mh_store_open(it->file->path, it->mode, error) : NULL;
}

static bool find_asset(const mh_submissions *submissions, mh_span hash, mh_bytes *content) {
    MH_EACH (mh_submission *const, each, submissions) {
        MH_EACH (const mh_asset, asset, &(*each)->batch.assets) {
            if (mh_span_compare(hash, (mh_span){asset->hash, sizeof asset->hash}) == 0) {
                mh_bytes_append(content, asset->content.data, asset->content.size);
                return true;
            }
        }
    }
    return false;
}

bool mh_sources_read_asset(mh_sources *sources, mh_span hash, mh_bytes *content) {
    attempt it = {0};
    bool found = false;
    for (bool goes_on = mh_sources_has_asset(sources, hash); goes_on;) {
        begin_attempt(sources, &it, 0);
        found = find_asset(&it.in_memory, hash, content);
        mh_store *store = found ? NULL : open_file(&it, NULL);
        found = found || (store && mh_store_read_asset(store, hash, content));
        mh_store_close(store);
        goes_on = end_attempt(sources, &it) && !found;
    }
    return found;
}

static mh_board *load_board(const attempt *it, mh_error *error) {
    mh_store *store = open_file(it, error);
    mh_board *board = mh_board_create();
    bool is_loaded = store && mh_store_load(store, INT64_MAX, board, error);
    mh_store_close(store);
    if (!is_loaded) {
        mh_board_destroy(board);
        return NULL;
    }
    MH_EACH (mh_submission *const, each, &it->in_memory) {
        MH_EACH (const mh_operation, operation, &(*each)->batch.operations) {
            mh_board_apply(board, operation);
        }
    }
    return board;
}

mh_board *mh_sources_read_board(mh_sources *sources, mh_error *error) {
    attempt it = {0};
    mh_board *board = NULL;
    mh_error cause = {"the session is not being saved anywhere, so it cannot be read"};
    do {
        begin_attempt(sources, &it, it.tries ? 0 : PATIENCE_MS);
        board = load_board(&it, &cause);
    } while (end_attempt(sources, &it) && !board);
    if (!board) {
        mh_error_set(error, "%s", cause.message);
    }
    return board;
}

bool mh_sources_copy_file(mh_sources *sources, mh_store *copy, mh_error *error) {
    attempt it = {0};
    begin_attempt(sources, &it, 0);
    mh_store *store = open_file(&it, error);
    bool is_copied = store && mh_store_copy_from(copy, store, error);
    mh_store_close(store);
    end_attempt(sources, &it);
    return is_copied;
}
