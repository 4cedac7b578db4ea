#include "db/voice_store.h"
#include "session/sources_state.h"
#include "session/voice_index.h"

#include <string.h>

enum {
    /* Long enough for a new file to be filled from another while a recording goes on. */
    KEPT_FRAMES = 30000 / MH_VOICE_FRAME_MS,
    FRAMES_AT_ONCE = 60000 / MH_VOICE_FRAME_MS,
    MAX_WAITING_FRAMES = 3600000 / MH_VOICE_FRAME_MS + 2 * KEPT_FRAMES,
};

typedef struct mh_voice_extent {
    mh_recording_id id;
    mh_time_span span;
    bool is_own; /* it was recorded in this opening */
} extent;

mh_voice_status mh_sources_voice_status(mh_sources *sources) {
    mh_monitor_enter(sources->monitor);
    mh_voice_status status = sources->voice;
    mh_monitor_leave(sources->monitor);
    return status;
}

/* The static functions down to the readers are for within the monitor. */

static void note_recording(mh_sources *sources, extent found) {
    extent *known = mh_map_get(&sources->recordings, found.id);
    if (!known) {
        known = mh_duplicate(&found, sizeof found);
        mh_map_put(&sources->recordings, found.id, known);
    }
    known->span.start = found.span.start < known->span.start ? found.span.start : known->span.start;
    known->span.end = found.span.end > known->span.end ? found.span.end : known->span.end;
    if (!known->is_own && known->span.end > sources->voice.merged_end) {
        sources->voice.merged_end = known->span.end;
    }
    sources->voice.has_voice = true;
}

static void make_due(mh_sources *sources) {
    uint64_t end = sources->voice.dropped + sources->backlog.frames.count;
    sources->voice.demands += sources->voice.due != end;
    sources->voice.due = end;
}

/* The frames keep their places, which the files count, but not their sound. */
static void add_deletion(mh_sources *sources, mh_voice_deletion deletion) {
    mh_voice *backlog = &sources->backlog;
    if (!mh_voice_deletions_add(&backlog->deletions, deletion)) {
        return;
    }
    MH_EACH (const mh_voice_frame, frame, &backlog->frames) {
        if (frame->recording == deletion.recording && frame->number >= deletion.first &&
            frame->number < deletion.end) {
            memset(backlog->packets.items + frame->offset, 0, frame->size);
        }
    }
    sources->voice.deletions++;
    sources->voice.demands++;
}

static bool is_whole(const mh_sources *sources, mh_voice_position position) {
    return position.generation == sources->voice.generation &&
           position.frames >= sources->voice.dropped;
}

static void copy_frames(const mh_voice *from, size_t first, size_t end, mh_voice *to) {
    for (size_t i = first; i < end; i++) {
        mh_voice_add(to, from->frames.items[i], mh_voice_packet(from, &from->frames.items[i]));
    }
}

bool mh_sources_add_frame(mh_sources *sources, mh_voice_frame frame, mh_span packet) {
    mh_monitor_enter(sources->monitor);
    bool is_added = sources->frames_waiting < MAX_WAITING_FRAMES &&
                    mh_voice_add(&sources->backlog, frame, packet);
    if (is_added) {
        note_recording(sources, (extent){frame.recording, mh_voice_frame_span(&frame), true});
        sources->frames_waiting++;
        sources->voice.revision++;
    }
    mh_monitor_leave(sources->monitor);
    return is_added;
}

void mh_sources_flush_voice(mh_sources *sources) {
    mh_monitor_enter(sources->monitor);
    make_due(sources);
    mh_monitor_leave(sources->monitor);
}

void mh_sources_delete_voice(mh_sources *sources, mh_recording_id recording, mh_time_span span,
                             int64_t now) {
    mh_monitor_enter(sources->monitor);
    size_t cursor = 0;
    for (const extent *it; (it = mh_map_next(&sources->recordings, &cursor));) {
        /* Another version of the session may have more of an earlier opening's. */
        int64_t limit = !it->is_own ? INT64_MAX : it->span.end > now ? it->span.end : now;
        mh_time_span cut = {span.start, span.end < limit ? span.end : limit};
        if ((!recording || recording == it->id) && cut.end > it->span.start) {
            add_deletion(sources, mh_voice_deletion_of(it->id, cut));
        }
    }
    sources->voice.revision++;
    mh_monitor_leave(sources->monitor);
}

void mh_sources_merge_voice(mh_sources *sources, const mh_voice *voice) {
    if (mh_voice_is_empty(voice)) {
        return;
    }
    mh_monitor_enter(sources->monitor);
    copy_frames(voice, 0, voice->frames.count, &sources->backlog);
    MH_EACH (const mh_voice_frame, frame, &voice->frames) {
        note_recording(sources, (extent){frame->recording, mh_voice_frame_span(frame), false});
    }
    MH_EACH (const mh_voice_deletion, deletion, &voice->deletions) {
        add_deletion(sources, *deletion);
    }
    make_due(sources);
    sources->voice.revision++;
    mh_monitor_leave(sources->monitor);
}

bool mh_sources_note_voice(mh_sources *sources, mh_store *store, bool is_news) {
    if (!mh_store_has_voice_tables(store)) {
        return false;
    }
    mh_voice_deletions deletions = {0};
    mh_voice_indexer *indexer = mh_voice_indexer_create();
    mh_store_read_voice_deletions(store, &deletions);
    mh_store_visit_voice(store, MH_VOICE_ALL_TIME, mh_voice_indexer_visitor(indexer), NULL);
    mh_voice_index index = mh_voice_indexer_finish(indexer);
    bool has_spoilt = mh_store_has_spoilt_voice(store);
    mh_monitor_enter(sources->monitor);
    sources->voice.has_spoilt |= has_spoilt;
    MH_EACH (const mh_recording, recording, &index.recordings) {
        note_recording(sources, (extent){recording->id, recording->span, false});
    }
    MH_EACH (const mh_voice_deletion, deletion, &deletions) {
        add_deletion(sources, *deletion);
    }
    sources->voice.revision += is_news;
    mh_monitor_leave(sources->monitor);
    bool has_frames = index.recordings.count > 0;
    mh_voice_index_release(&index);
    MH_RELEASE(&deletions);
    return has_frames;
}

size_t mh_sources_list_deletions(mh_sources *sources, mh_voice_deletions *deletions) {
    mh_monitor_enter(sources->monitor);
    MH_EACH (const mh_voice_deletion, deletion, &sources->backlog.deletions) {
        MH_PUSH(deletions, *deletion);
    }
    size_t count = sources->voice.deletions;
    mh_monitor_leave(sources->monitor);
    return count;
}

bool mh_sources_take_frames(mh_sources *sources, mh_voice_position *position, mh_voice *part) {
    mh_voice_clear(part);
    mh_monitor_enter(sources->monitor);
    const mh_voice_status *status = &sources->voice;
    if (position->frames < status->dropped) {
        *position = (mh_voice_position){.frames = status->dropped};
    }
    size_t first = (size_t)(position->frames - status->dropped);
    size_t count = (size_t)(status->due - position->frames);
    count = count < FRAMES_AT_ONCE ? count : FRAMES_AT_ONCE;
    copy_frames(&sources->backlog, first, first + count, part);
    mh_voice_filter(part, &sources->backlog.deletions, MH_VOICE_ALL_TIME);
    position->frames += count;
    mh_monitor_leave(sources->monitor);
    return count > 0;
}

void mh_sources_advance_voice(mh_sources *sources, mh_source *file, mh_voice_position position) {
    mh_voice old = {0};
    mh_monitor_enter(sources->monitor);
    file->voice = position;
    if (is_whole(sources, position) &&
        position.frames >= sources->voice.dropped + (uint64_t)2 * KEPT_FRAMES) {
        size_t count = (size_t)(position.frames - sources->voice.dropped) - KEPT_FRAMES;
        old = sources->backlog;
        sources->backlog = (mh_voice){.deletions = old.deletions};
        old.deletions = (mh_voice_deletions){0};
        copy_frames(&old, count, old.frames.count, &sources->backlog);
        sources->voice.dropped += count;
        sources->frames_waiting = 0;
    }
    mh_monitor_leave(sources->monitor);
    mh_voice_release(&old);
}

bool mh_sources_begin_generation(mh_sources *sources, mh_source *file,
                                 mh_voice_position *position) {
    mh_monitor_enter(sources->monitor);
    bool begins = is_whole(sources, *position);
    if (begins) {
        position->generation = ++sources->voice.generation;
        file->voice = *position;
        sources->voice.revision++;
        sources->voice.demands++;
    }
    mh_monitor_leave(sources->monitor);
    return begins;
}

/* Readers. */

typedef struct filter {
    mh_sources *sources;
    mh_voice_visitor next;
    bool is_stopped;
} filter;

/* A file may not have heard of a deletion yet, or have been replaced by another session's. */
static bool pass_on_known(void *context, mh_voice *part) {
    filter *self = context;
    mh_monitor_enter(self->sources->monitor);
    bool is_known = mh_map_get(&self->sources->recordings, part->frames.items->recording) != NULL;
    mh_voice_filter(part, &self->sources->backlog.deletions, MH_VOICE_ALL_TIME);
    mh_monitor_leave(self->sources->monitor);
    self->is_stopped =
        is_known && part->frames.count && !self->next.visit(self->next.context, part);
    return !self->is_stopped;
}

void mh_sources_keep_voice(mh_sources *sources, const mh_source *file, mh_store *store) {
    mh_monitor_enter(sources->monitor);
    bool is_needed = sources->voice.has_voice;
    MH_EACH (mh_source *const, other, &sources->files) {
        is_needed = is_needed && (*other == file || !is_whole(sources, (*other)->voice));
    }
    mh_monitor_leave(sources->monitor);
    mh_voice kept = {0};
    filter known = {.sources = sources, .next = mh_voice_collector(&kept)};
    if (is_needed) {
        mh_store_visit_voice(store, MH_VOICE_ALL_TIME, (mh_voice_visitor){pass_on_known, &known},
                             NULL);
    }
    mh_sources_merge_voice(sources, &kept);
    mh_voice_release(&kept);
}

typedef struct reading {
    mh_sources *sources;
    const mh_source *own;
    mh_time_span span;
    bool takes_backlog;
    mh_voice backlog;
    MH_ARRAY(uint64_t) tried; /* files' numbers */
    mh_store_mode mode;
    bool is_whole; /* of the chosen file */
} reading;

static int rank_of(const reading *it, const mh_source *file) {
    MH_EACH (const uint64_t, number, &it->tried) {
        if (*number == file->number) {
            return 0;
        }
    }
    return file == it->own ? 0 : 1 + file->is_preferred + 2 * is_whole(it->sources, file->voice);
}

/* The backlog is copied at the same moment, so that nothing falls between it and the file. */
static mh_source *choose_file(reading *it) {
    mh_sources *sources = it->sources;
    mh_source *best = NULL;
    mh_monitor_enter(sources->monitor);
    MH_EACH (mh_source *const, file, &sources->files) {
        best = rank_of(it, *file) > (best ? rank_of(it, best) : 0) ? *file : best;
    }
    if (best) {
        best->readers++;
        it->mode = best->is_closed ? MH_STORE_READ : MH_STORE_READ_OWN;
        it->is_whole = is_whole(sources, best->voice);
        MH_PUSH(&it->tried, best->number);
    }
    mh_voice_clear(&it->backlog);
    for (size_t i = 0; it->takes_backlog && i < sources->backlog.frames.count; i++) {
        mh_time_span span = mh_voice_frame_span(&sources->backlog.frames.items[i]);
        if (span.end > it->span.start && span.start < it->span.end) {
            copy_frames(&sources->backlog, i, i + 1, &it->backlog);
        }
    }
    mh_voice_filter(&it->backlog, &sources->backlog.deletions, it->span);
    mh_monitor_leave(sources->monitor);
    return best;
}

static bool read_file(reading *it, mh_source *file, filter *known, mh_error *error) {
    mh_store *store = mh_store_open(file->path, it->mode, error);
    bool is_read = store && mh_store_visit_voice(store, it->span,
                                                 (mh_voice_visitor){pass_on_known, known}, error);
    mh_store_close(store);
    mh_monitor_enter(it->sources->monitor);
    file->readers--;
    mh_monitor_signal(it->sources->monitor);
    mh_monitor_leave(it->sources->monitor);
    return is_read;
}

static bool visit(reading it, mh_voice_visitor visitor, mh_error *error) {
    if (!mh_sources_voice_status(it.sources).has_voice) {
        return true;
    }
    filter known = {.sources = it.sources, .next = visitor};
    bool is_complete = true; /* unless a whole file fails, and no other is read */
    for (mh_source *file; !known.is_stopped && (file = choose_file(&it));) {
        bool is_read = read_file(&it, file, &known, error);
        is_complete = it.is_whole ? is_read : is_complete;
        if (it.is_whole && is_read) {
            break;
        }
    }
    is_complete = is_complete && !known.is_stopped &&
                  (!it.backlog.frames.count || visitor.visit(visitor.context, &it.backlog));
    mh_voice_release(&it.backlog);
    MH_RELEASE(&it.tried);
    return is_complete;
}

bool mh_sources_visit_voice(mh_sources *sources, mh_time_span span, mh_voice_visitor visitor,
                            mh_error *error) {
    return visit((reading){.sources = sources, .span = span, .takes_backlog = true}, visitor,
                 error);
}

bool mh_sources_visit_saved_voice(mh_sources *sources, const mh_source *own,
                                  mh_voice_visitor visitor) {
    return visit((reading){.sources = sources, .own = own, .span = MH_VOICE_ALL_TIME}, visitor,
                 NULL);
}
