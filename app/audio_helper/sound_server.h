/* The microphones of PulseAudio or PipeWire. Through ALSA, PortAudio sees such a server as one
 * device that never goes: when a microphone is unplugged, it is quietly given the speaker's sound.
 */
#ifndef MH_AUDIO_HELPER_SOUND_SERVER_H
#define MH_AUDIO_HELPER_SOUND_SERVER_H

#include "base/strings.h"

/* False if there is none. The next two need one. */
bool mh_sound_server_connect(void);
/* As mh_microphones_list() has it. */
void mh_sound_server_list(mh_strings *names);
/* Has the server's ALSA devices record from that one. False if it is not there. */
bool mh_sound_server_choose(const char *name);
/* Whether one was chosen, and has gone since. Does not wait. */
bool mh_sound_server_has_lost_microphone(void);

#endif
