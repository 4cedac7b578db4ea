/* A session's voice. It is no part of the log, so nothing that shares the log can send it. All
 * times here are session time. db/voice.h has the frames. */
#ifndef MH_SESSION_VOICE_H
#define MH_SESSION_VOICE_H

#include "db/voice.h"
#include "session/origin.h"
#include "session/voice_index.h"

/* On the session's thread. None of these waits for a disk. */

/* False for a kiosk's visit. */
bool mh_session_takes_voice(const mh_session *session);
/* The id for a new recording, which exists from its first frame on. */
mh_recording_id mh_session_begin_recording(mh_session *session);
/* Copies one frame's Opus packet. It goes to the file within 300 ms, given mh_session_tick() at the
 * session's deadline. Frames may be left out, as in a pause. False if it is not kept: the packet is
 * empty or too large, the session is a kiosk's visit, or no file has taken voice for an hour. */
bool mh_session_add_voice(mh_session *session, mh_recording_id recording, int64_t frame,
                          mh_span packet, bool is_speech);
/* Whether it has had any since it was opened, even if that is deleted by now. */
bool mh_session_has_voice(const mh_session *session);
/* 0 at first. Rises whenever voice is added, deleted or merged in, which outdates an index. */
uint64_t mh_session_voice_revision(const mh_session *session);

#define MH_EVERY_RECORDING ((mh_recording_id)0)

/* Deletes for good every frame of the recording that touches the span, which may be
 * MH_VOICE_ALL_TIME. Readers miss it at once. A recording that is running keeps what comes later.
 */
void mh_session_delete_voice(mh_session *session, mh_recording_id recording, mh_time_span span);

typedef enum mh_deletion_state {
    MH_DELETION_DONE, /* the bytes have left the file, its journal and the recovery copy */
    MH_DELETION_PENDING,
    MH_DELETION_FAILING, /* it is tried again for as long as the session is open */
} mh_deletion_state;

/* Of all deletions so far. `on_status` is called when it changes, unless a drive hangs. `cause`,
 * which may be NULL, is set if it is failing. */
mh_deletion_state mh_session_voice_deletion(const mh_session *session, mh_error *cause);
/* Waits until it is done, for some seconds at most. Not for the wall's session. */
bool mh_session_await_voice_deletion(mh_session *session, mh_error *cause);

/* These wait for disks, so the wall calls them on another thread, with a shared origin. That also
 * sees what is added and deleted after it was shared. A session without voice is no failure, and
 * spoilt rows are left out. */

/* Replaces the index. It reads all of the voice, at some 20 ms for an hour. */
bool mh_origin_read_voice_index(mh_origin origin, mh_voice_index *index, mh_error *error);
/* Replaces `voice` by the frames that touch the span, sorted by recording and then by number. Each
 * call opens the file, so ask for several seconds at a time. */
bool mh_origin_read_voice(mh_origin origin, mh_time_span span, mh_voice *voice, mh_error *error);
/* The parent's side of a child's `read_voice`: appends the answer, which may tell of a failure. */
void mh_origin_answer_voice(mh_origin origin, mh_span request, mh_bytes *answer);

#endif
