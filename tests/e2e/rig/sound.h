/* A private PulseAudio with a virtual microphone and speaker, on a socket in the scratch folder.
 * The Linux program reaches it through ALSA's plugin, and the .exe through Wine's driver. Until it
 * is started, and after it is stopped, there is no sound server. support/tones.h looks into
 * samples. */
#ifndef RIG_SOUND_H
#define RIG_SOUND_H

#include "rig/process.h"
#include "support/tones.h"

/* Before the program first uses a device. */
void sound_start(void);
void sound_stop(void);
/* The default one, which has no name in the program's list. */
void sound_unplug_microphone(void);
void sound_plug_microphone(void);
/* A second microphone, of this name. */
#define SOUND_HEADSET "Headset"
void sound_plug_headset(void);
/* Whether a program other than the rig has it open. */
bool sound_microphone_is_open(void);
bool sound_speaker_is_open(void);

/* Appends that English text as espeak-ng says it. */
void sound_append_speech(sound_samples *samples, const char *text);
/* Appends the sound of any file that ffmpeg reads. */
void sound_append_file(sound_samples *samples, const char *path);
/* Returns the path of a new WAV file in the scratch folder. */
const char *sound_write_wav(const char *name, const sound_samples *samples);
/* Does not wait: process_wait() does. To know when it was heard, record the microphone. */
process *sound_play_into_microphone(const char *wav);
process *sound_play_into_headset(const char *wav);

typedef struct sound_recorder sound_recorder;

/* These return once samples are arriving. It runs until the test ends. */
sound_recorder *sound_record_speaker(void);
sound_recorder *sound_record_microphone(void);
/* All that it has so far. They last until the next call for that recorder. */
const sound_samples *sound_recorded(sound_recorder *recorder);
/* The clock_ms() at which the first of them was heard. */
double sound_recorded_since(sound_recorder *recorder);

#endif
