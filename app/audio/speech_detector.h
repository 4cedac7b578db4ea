/* Tells speech from a room's steady noise, by how far it rises above the quietest moment of the
 * last ten seconds. Replays skip what is not speech, so in doubt it is speech. */
#ifndef MH_AUDIO_SPEECH_DETECTOR_H
#define MH_AUDIO_SPEECH_DETECTOR_H

#include "audio/format.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct mh_speech_detector mh_speech_detector;

mh_speech_detector *mh_speech_detector_create(void);
/* Takes NULL. */
void mh_speech_detector_destroy(mh_speech_detector *detector);
/* Takes each block in turn. It stays true for 400 ms after a word. */
bool mh_speech_detect(mh_speech_detector *detector, const int16_t samples[MH_AUDIO_FRAME_SAMPLES]);

#endif
