/* The replay's voice, played in step with the picture. */
#ifndef MH_FEATURES_REPLAY_VOICE_H
#define MH_FEATURES_REPLAY_VOICE_H

#include "wall/access.h"

typedef struct mh_replay_voice {
    struct mh_playback_job *playing; /* NULL while the speaker is closed */
    uint64_t revision;               /* of the voice, as that job knows it */
    bool lacks_speaker, has_told;
    bool has_told_of_recording;
} mh_replay_voice;

/* All are for the replay on show. */

/* How much of the time since the last round the picture goes on by. Without voice, `usual_ms`. */
double mh_replay_voice_pace(mh_wall *wall, double elapsed_ms, double usual_ms);
/* Each round, once the picture has been moved to where it is at `now`. */
void mh_replay_voice_update(mh_wall *wall, mh_time now);
void mh_replay_voice_release(mh_wall *wall);
/* The mute button, if the session has voice. */
void mh_replay_voice_put_control(mh_wall *wall, mh_sheet *sheet);

#endif
