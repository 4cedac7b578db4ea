/* Where an open session's voice is. Frames pass through a backlog in memory, from which each file
 * takes them at its own pace. Half a minute after one file has a frame, the backlog drops it, and a
 * file that has fallen behind catches up from that one. So memory grows only while no file takes
 * voice. Any thread; only those that are given a store or a visitor wait for a disk. Private to
 * session/. */
#ifndef MH_SESSION_VOICE_SOURCES_H
#define MH_SESSION_VOICE_SOURCES_H

#include "session/sources.h"

/* What a file has. It is whole if its generation is the present one, and the backlog has all the
 * frames that it lacks. */
typedef struct mh_voice_position {
    uint64_t frames;     /* how many of those that have entered the backlog */
    uint64_t generation; /* 0 if it may lack older ones */
} mh_voice_position;

typedef struct mh_voice_status {
    uint64_t dropped, due; /* counts of the frames that have entered the backlog */
    uint64_t generation;   /* rises when a file brings voice that the others lack */
    size_t deletions;
    uint64_t revision;  /* rises with every change, and is 0 for what the session opened with */
    uint64_t demands;   /* rises when the files have something to do */
    int64_t merged_end; /* the time at which voice from earlier openings and other versions ends */
    bool has_voice;
    bool has_spoilt; /* a file had, when it was opened */
} mh_voice_status;

mh_voice_status mh_sources_voice_status(mh_sources *sources);

/* False if it is malformed, or the backlog is full. */
bool mh_sources_add_frame(mh_sources *sources, mh_voice_frame frame, mh_span packet);
/* Makes all of the backlog due. */
void mh_sources_flush_voice(mh_sources *sources);
/* Recording 0 is each of them. One that was recorded in this opening is cut only until `now`, or
 * its last frame if that is later. */
void mh_sources_delete_voice(mh_sources *sources, mh_recording_id recording, mh_time_span span,
                             int64_t now);
/* Frames and deletions that no file of the session may have. */
void mh_sources_merge_voice(mh_sources *sources, const mh_voice *voice);
/* Learns the deletions and recordings of a version of the session. Returns whether it has frames.
 */
bool mh_sources_note_voice(mh_sources *sources, mh_store *store, bool is_news);
/* Before a file is given up: takes its frames into the backlog, unless another file has them. */
void mh_sources_keep_voice(mh_sources *sources, const mh_source *file, mh_store *store);

/* Adds every deletion. Returns how many there have been. */
size_t mh_sources_list_deletions(mh_sources *sources, mh_voice_deletions *deletions);
/* Replaces `part` by the next frames that are due, and moves the position past them. False if there
 * were none. */
bool mh_sources_take_frames(mh_sources *sources, mh_voice_position *position, mh_voice *part);
void mh_sources_advance_voice(mh_sources *sources, mh_source *file, mh_voice_position position);
/* A whole file has more than the others, which must now catch up. False if it is not whole. */
bool mh_sources_begin_generation(mh_sources *sources, mh_source *file, mh_voice_position *position);

/* Visits the frames that touch the span, in the backlog and in a whole file, or else in all files.
 */
bool mh_sources_visit_voice(mh_sources *sources, mh_time_span span, mh_voice_visitor visitor,
                            mh_error *error);
/* All that the files have, but `own`, which may be NULL. */
bool mh_sources_visit_saved_voice(mh_sources *sources, const mh_source *own,
                                  mh_voice_visitor visitor);

#endif
