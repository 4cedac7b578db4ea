/* For Windows, where PortAudio sees every device itself. */
#include "audio_helper/sound_server.h"

bool mh_sound_server_connect(void) {
    return false;
}

void mh_sound_server_list(mh_strings *names) {
    (void)names;
}

bool mh_sound_server_choose(const char *name) {
    (void)name;
    return false;
}

bool mh_sound_server_has_lost_microphone(void) {
    return false;
}
