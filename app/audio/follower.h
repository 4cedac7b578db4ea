/* Keeps sound in step with a picture. The picture's clock leads: it says what should be heard when,
 * and the follower makes each block for the time at which the speaker will play it. No device,
 * clock or thread is in here. */
#ifndef MH_AUDIO_FOLLOWER_H
#define MH_AUDIO_FOLLOWER_H

#include "audio/tempo.h"
#include "base/sample.h"

#include <stdbool.h>

enum {
    MH_PLAYBACK_MAX_PARTS = 8
};

/* From `start` until `end`, by mh_clock_now(), the source is heard from `source_ms` on. */
typedef struct mh_playback_part {
    mh_time start, end;
    double source_ms;
} mh_playback_part;

/* The next few seconds. All else is silence, so a zeroed one is a pause. */
typedef struct mh_playback_plan {
    double speed;
    mh_playback_part parts[MH_PLAYBACK_MAX_PARTS];
    size_t count;
} mh_playback_plan;

typedef struct mh_follower mh_follower;

mh_follower *mh_follower_create(mh_sample_source *source, void *context);
void mh_follower_destroy(mh_follower *follower);

/* Whether blocks that are still to be heard do not fit this plan. If so it forgets them, and the
 * caller flushes the speaker. */
bool mh_follower_revise(mh_follower *follower, const mh_playback_plan *plan, mh_time now);
/* The block that follows the last one. */
void mh_follower_render(mh_follower *follower, const mh_playback_plan *plan, mh_time heard_at,
                        int16_t samples[MH_AUDIO_FRAME_SAMPLES]);

#endif
