/* Voice in memory: Opus packets on a grid of session time, and what has been deleted of them. Two
 * versions of a session's voice merge as the union of their frames, less that of their deletions.
 */
#ifndef MH_DB_VOICE_H
#define MH_DB_VOICE_H

#include "base/bytes.h"
#include "board/board.h"
#include "board/time_span.h"

#define MH_VOICE_FRAME_MS 20
/* The largest Opus packet of one frame. */
#define MH_VOICE_MAX_PACKET 1276
/* Every frame's number is below this. */
#define MH_VOICE_MAX_FRAMES (MH_MAX_TIME / MH_VOICE_FRAME_MS)
#define MH_VOICE_ALL_TIME ((mh_time_span){0, INT64_MAX})

/* From 1 to INT64_MAX, and unique among all sessions. */
typedef uint64_t mh_recording_id;

/* Frame N holds what was heard from 20 * N to 20 * N + 20 ms of session time. */
typedef struct mh_voice_frame {
    mh_recording_id recording;
    int64_t number;
    size_t offset; /* in `packets` */
    uint16_t size;
    bool is_speech;
} mh_voice_frame;

/* A tombstone: these frames of the recording are gone for good. `end` is not one of them. */
typedef struct mh_voice_deletion {
    mh_recording_id recording;
    int64_t first, end;
} mh_voice_deletion;

typedef MH_ARRAY(mh_voice_deletion) mh_voice_deletions;

/* Zero it first. */
typedef struct mh_voice {
    MH_ARRAY(mh_voice_frame) frames;
    mh_bytes packets;
    mh_voice_deletions deletions;
} mh_voice;

static inline mh_span mh_voice_packet(const mh_voice *voice, const mh_voice_frame *frame) {
    return (mh_span){voice->packets.items + frame->offset, frame->size};
}

static inline mh_time_span mh_voice_frame_span(const mh_voice_frame *frame) {
    return (mh_time_span){frame->number * MH_VOICE_FRAME_MS,
                          (frame->number + 1) * MH_VOICE_FRAME_MS};
}

/* Copies the packet, and sets the frame's offset and size. False if something is out of range. */
bool mh_voice_add(mh_voice *voice, mh_voice_frame frame, mh_span packet);
/* Appends the frames and the deletions. */
void mh_voice_append(mh_voice *voice, const mh_voice *more);
/* Sorts the frames by recording and then by number, and drops those that come twice. */
void mh_voice_sort(mh_voice *voice);
bool mh_voice_is_empty(const mh_voice *voice);
/* Empties it, and keeps its memory. */
void mh_voice_clear(mh_voice *voice);
void mh_voice_release(mh_voice *voice);

/* Of every frame that touches the span. */
mh_voice_deletion mh_voice_deletion_of(mh_recording_id recording, mh_time_span span);
/* False, with nothing added, if it is empty or out of range, or if one of them covers it. */
bool mh_voice_deletions_add(mh_voice_deletions *deletions, mh_voice_deletion deletion);
bool mh_voice_deletions_cover(const mh_voice_deletions *deletions, mh_voice_deletion part);
/* Drops the frames that are deleted, or do not touch the span. */
void mh_voice_filter(mh_voice *voice, const mh_voice_deletions *deletions, mh_time_span span);

/* Is given voice a part at a time, in any order and perhaps twice. It may change the part. */
typedef struct mh_voice_visitor {
    bool (*visit)(void *context, mh_voice *part); /* false stops */
    void *context;
} mh_voice_visitor;

/* One that appends to `voice`. */
mh_voice_visitor mh_voice_collector(mh_voice *voice);

#endif
