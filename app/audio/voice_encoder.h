/* Makes a session's frames of a microphone's blocks: on the grid, flagged and encoded. */
#ifndef MH_AUDIO_VOICE_ENCODER_H
#define MH_AUDIO_VOICE_ENCODER_H

#include "audio/format.h"
#include "db/voice.h"

typedef struct mh_voice_encoder mh_voice_encoder;

/* It appends frames to `output`, which must outlast it and may be emptied between calls. */
mh_voice_encoder *mh_voice_encoder_create(mh_recording_id recording, mh_voice *output);
/* Takes NULL. */
void mh_voice_encoder_destroy(mh_voice_encoder *encoder);

/* As mh_frame_grid_add() and mh_frame_grid_flush(). A decoder's output is on the grid too. */
void mh_voice_encoder_add(mh_voice_encoder *encoder, double time,
                          const int16_t samples[MH_AUDIO_FRAME_SAMPLES]);
void mh_voice_encoder_flush(mh_voice_encoder *encoder);

#endif
