/* All sound in the program is mono, 16 bits, at 48 kHz. */
#ifndef MH_AUDIO_FORMAT_H
#define MH_AUDIO_FORMAT_H

enum {
    MH_AUDIO_RATE = 48000,
    MH_AUDIO_SAMPLES_PER_MS = MH_AUDIO_RATE / 1000,
    MH_AUDIO_FRAME_MS = 20,
    MH_AUDIO_FRAME_SAMPLES = MH_AUDIO_FRAME_MS * MH_AUDIO_SAMPLES_PER_MS
};

#endif
