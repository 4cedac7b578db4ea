/* Puts a microphone's blocks on the 20 ms grid of session time. It stretches them a little to make
 * up for drift, and leaves a gap or drops samples where the two clocks have jumped apart. */
#ifndef MH_AUDIO_FRAME_GRID_H
#define MH_AUDIO_FRAME_GRID_H

#include "audio/format.h"

#include <stdint.h>

typedef struct mh_frame_grid mh_frame_grid;

/* The samples were heard from 20 * `number` ms on. Numbers rise from 0, and may leave gaps. */
typedef void mh_frame_sink(void *context, int64_t number,
                           const int16_t samples[MH_AUDIO_FRAME_SAMPLES]);

mh_frame_grid *mh_frame_grid_create(mh_frame_sink *sink, void *context);
/* Takes NULL. */
void mh_frame_grid_destroy(mh_frame_grid *grid);

/* `time` is the session time of the first sample, and may jitter. The block is held back for
 * 160 ms, to tell jitter from a jump. */
void mh_frame_grid_add(mh_frame_grid *grid, double time,
                       const int16_t samples[MH_AUDIO_FRAME_SAMPLES]);
/* Gives the sink what is held back. Add nothing after it. */
void mh_frame_grid_flush(mh_frame_grid *grid);

#endif
