#include "db/voice.h"

bool mh_voice_add(mh_voice *voice, mh_voice_frame frame, mh_span packet) {
    if (!frame.recording || frame.recording > INT64_MAX || frame.number < 0 ||
        frame.number >= MH_VOICE_MAX_FRAMES || !packet.size || packet.size > MH_VOICE_MAX_PACKET) {
        return false;
    }
    frame.offset = voice->packets.count;
    frame.size = (uint16_t)packet.size;
    mh_bytes_append(&voice->packets, packet.data, packet.size);
    MH_PUSH(&voice->frames, frame);
    return true;
}

void mh_voice_append(mh_voice *voice, const mh_voice *more) {
    MH_EACH (const mh_voice_frame, frame, &more->frames) {
        mh_voice_add(voice, *frame, mh_voice_packet(more, frame));
    }
    MH_EACH (const mh_voice_deletion, deletion, &more->deletions) {
        mh_voice_deletions_add(&voice->deletions, *deletion);
    }
}

static int compare_places(const mh_voice_frame *a, const mh_voice_frame *b) {
    return a->recording != b->recording ? (a->recording > b->recording ? 1 : -1)
                                        : (a->number > b->number) - (a->number < b->number);
}

/* Of two in one place, the one that was added first stays. */
static int compare_frames(const void *first, const void *second) {
    const mh_voice_frame *a = first;
    const mh_voice_frame *b = second;
    int order = compare_places(a, b);
    return order ? order : (a->offset > b->offset) - (a->offset < b->offset);
}

void mh_voice_sort(mh_voice *voice) {
    MH_SORT(&voice->frames, compare_frames);
    size_t kept = 0;
    MH_EACH (const mh_voice_frame, frame, &voice->frames) {
        if (!kept || compare_places(&voice->frames.items[kept - 1], frame)) {
            voice->frames.items[kept++] = *frame;
        }
    }
    voice->frames.count = kept;
}

bool mh_voice_is_empty(const mh_voice *voice) {
    return !voice->frames.count && !voice->deletions.count;
}

void mh_voice_clear(mh_voice *voice) {
    voice->frames.count = voice->packets.count = voice->deletions.count = 0;
}

void mh_voice_release(mh_voice *voice) {
    MH_RELEASE(&voice->frames);
    MH_RELEASE(&voice->packets);
    MH_RELEASE(&voice->deletions);
}

static int64_t clamp_time(int64_t time) {
    const int64_t latest = MH_VOICE_MAX_FRAMES * MH_VOICE_FRAME_MS;
    return time < 0 ? 0 : time > latest ? latest : time;
}

mh_voice_deletion mh_voice_deletion_of(mh_recording_id recording, mh_time_span span) {
    int64_t first = clamp_time(span.start) / MH_VOICE_FRAME_MS;
    int64_t end = (clamp_time(span.end) + MH_VOICE_FRAME_MS - 1) / MH_VOICE_FRAME_MS;
    return (mh_voice_deletion){recording, first, span.end > span.start ? end : first};
}

bool mh_voice_deletions_cover(const mh_voice_deletions *deletions, mh_voice_deletion part) {
    MH_EACH (const mh_voice_deletion, known, deletions) {
        if (known->recording == part.recording && known->first <= part.first &&
            known->end >= part.end) {
            return true;
        }
    }
    return false;
}

bool mh_voice_deletions_add(mh_voice_deletions *deletions, mh_voice_deletion deletion) {
    bool is_new = deletion.recording && deletion.recording <= INT64_MAX && deletion.first >= 0 &&
                  deletion.first < deletion.end && deletion.end <= MH_VOICE_MAX_FRAMES &&
                  !mh_voice_deletions_cover(deletions, deletion);
    if (is_new) {
        MH_PUSH(deletions, deletion);
    }
    return is_new;
}

/* The stretch around a frame that is all deleted, or all kept. */
static mh_voice_deletion stretch_at(const mh_voice_deletions *deletions,
                                    const mh_voice_frame *frame, bool *is_deleted) {
    mh_voice_deletion kept = {frame->recording, frame->number, INT64_MAX};
    MH_EACH (const mh_voice_deletion, deletion, deletions) {
        if (deletion->recording != frame->recording || deletion->end <= frame->number) {
            continue;
        }
        if (deletion->first <= frame->number) {
            *is_deleted = true;
            return *deletion;
        }
        kept.end = deletion->first < kept.end ? deletion->first : kept.end;
    }
    *is_deleted = false;
    return kept;
}

void mh_voice_filter(mh_voice *voice, const mh_voice_deletions *deletions, mh_time_span span) {
    mh_voice_deletion wanted = mh_voice_deletion_of(0, span);
    mh_voice_deletion stretch = {0};
    bool is_deleted = false;
    size_t kept = 0;
    MH_EACH (const mh_voice_frame, frame, &voice->frames) {
        if (frame->recording != stretch.recording || frame->number < stretch.first ||
            frame->number >= stretch.end) {
            stretch = stretch_at(deletions, frame, &is_deleted);
        }
        if (!is_deleted && frame->number >= wanted.first && frame->number < wanted.end) {
            voice->frames.items[kept++] = *frame;
        }
    }
    voice->frames.count = kept;
}

static bool collect(void *voice, mh_voice *part) {
    mh_voice_append(voice, part);
    return true;
}

mh_voice_visitor mh_voice_collector(mh_voice *voice) {
    return (mh_voice_visitor){collect, voice};
}
