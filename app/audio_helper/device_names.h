/* The names of microphones as a teacher sees them. */
#ifndef MH_AUDIO_HELPER_DEVICE_NAMES_H
#define MH_AUDIO_HELPER_DEVICE_NAMES_H

#include "base/strings.h"

/* For PortAudio's name of a device: one that is not among `taken`, for free(), or NULL if it is
 * only another way to reach a device. It stays the same when ALSA numbers its cards anew. */
char *mh_device_name(const char *raw, bool is_alsa, const mh_strings *taken);

#endif
