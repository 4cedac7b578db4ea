/* Plays a session's voice on the speaker, by plans that another thread keeps giving it. */
#ifndef MH_AUDIO_PLAYBACK_H
#define MH_AUDIO_PLAYBACK_H

#include "audio/device_error.h"
#include "audio/follower.h"
#include "board/activity_index.h"
#include "session/origin.h"

/* A plan reaches this far, so the voice plays through a stall of the picture that is no longer. */
#define MH_PLAYBACK_HORIZON_MS 2000.0

typedef struct mh_playback mh_playback;

/* For a picture that shows the timeline's `time` at `shown_at`, and runs on at that speed. `origin`
 * is the timeline's. Silences that are skipped, and speeds at which speech is lost, have no voice.
 */
mh_playback_plan mh_playback_plan_of(const mh_activity_index *activity, int64_t origin, double time,
                                     mh_time shown_at, double speed);

/* Takes over a shared origin. It opens nothing yet. */
mh_playback *mh_playback_create(mh_origin origin);
/* Once it is not running. */
void mh_playback_destroy(mh_playback *playback);

/* On a thread of its own, once. It returns when it is cancelled, when the speaker fails, or some
 * seconds into a pause. */
void mh_playback_run(mh_playback *playback, mh_cancel_check cancel_check, mh_device_error *error);

/* These are for any thread, and wait for nothing. */
void mh_playback_follow(mh_playback *playback, const mh_playback_plan *plan);
/* The session's voice has changed. */
void mh_playback_reload(mh_playback *playback);
/* Whether the speaker has been opened. */
bool mh_playback_has_started(mh_playback *playback);
/* True once, with the cause, if some of the voice could not be read. */
bool mh_playback_take_read_failure(mh_playback *playback, mh_error *cause);

#endif
