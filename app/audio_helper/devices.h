/* Which of PortAudio's devices to use. It lists each under several host APIs. */
#ifndef MH_AUDIO_HELPER_DEVICES_H
#define MH_AUDIO_HELPER_DEVICES_H

#include "base/strings.h"

#include <portaudio.h>

typedef MH_ARRAY(PaDeviceIndex) mh_device_indexes;

/* As mh_microphones_list() has it. */
void mh_devices_list_microphones(mh_strings *names);
/* Fills `found` with the ways to reach one device, best first. An empty name is the default. */
void mh_devices_find(bool is_input, const char *name, mh_device_indexes *found);

#endif
