#include "audio/frame_grid.h"

#include "base/memory.h"
#include "base/sample.h"

#include <string.h>

/* All blocks in the window must be this far off, the same way, for it to count as a jump. */
#define JUMP_MS 15.0
/* A smaller error is worked off over this time, which changes the pitch by 0.5% at most. */
#define CORRECTION_MS 3000.0
#define ERROR_SMOOTHING 0.05

enum {
    WINDOW_BLOCKS = 9,
    /* The samples of the last block that interpolation still needs. */
    HISTORY = 3
};

typedef struct block {
    double time;
    int16_t samples[MH_AUDIO_FRAME_SAMPLES];
} block;

struct mh_frame_grid {
    mh_frame_sink *sink;
    void *context;
    block window[WINDOW_BLOCKS]; /* a ring */
    size_t first, count;
    int16_t input[HISTORY + MH_AUDIO_FRAME_SAMPLES];

    bool has_begun;
    int64_t next;    /* the sample of session time that is written next */
    double position; /* of that sample in the oldest block; -2 or more */
    double error_ms; /* how much later blocks were heard than they were put, smoothed */
    int16_t frame[MH_AUDIO_FRAME_SAMPLES];
    bool is_frame_open;
};

mh_frame_grid *mh_frame_grid_create(mh_frame_sink *sink, void *context) {
    mh_frame_grid *grid = MH_NEW(mh_frame_grid);
    grid->sink = sink;
    grid->context = context;
    return grid;
}

void mh_frame_grid_destroy(mh_frame_grid *grid) {
    free(grid);
}

static void close_frame(mh_frame_grid *grid) {
    if (grid->is_frame_open) {
        grid->sink(grid->context, (grid->next - 1) / MH_AUDIO_FRAME_SAMPLES, grid->frame);
        memset(grid->frame, 0, sizeof grid->frame);
        grid->is_frame_open = false;
    }
}

static double error_of(const mh_frame_grid *grid, size_t index) {
    double put_at = ((double)grid->next - grid->position) / MH_AUDIO_SAMPLES_PER_MS +
                    (double)index * MH_AUDIO_FRAME_MS;
    return grid->window[(grid->first + index) % WINDOW_BLOCKS].time - put_at;
}

/* Frames that the sink has are never written again, so a jump back drops input. */
static void jump(mh_frame_grid *grid, double ms) {
    grid->position -= ms * MH_AUDIO_SAMPLES_PER_MS;
    grid->error_ms = 0;
    if (grid->position < 0) {
        int64_t gap = (int64_t)ceil(-grid->position);
        if ((grid->next + gap) / MH_AUDIO_FRAME_SAMPLES > grid->next / MH_AUDIO_FRAME_SAMPLES) {
            close_frame(grid);
        }
        grid->next += gap;
        grid->position += (double)gap;
        memset(grid->input, 0, HISTORY * sizeof *grid->input);
    }
}

static void follow_clock(mh_frame_grid *grid) {
    double least = HUGE_VAL;
    double most = -HUGE_VAL;
    for (size_t i = 0; i < grid->count; i++) {
        least = mh_min(least, error_of(grid, i));
        most = mh_max(most, error_of(grid, i));
    }
    if (!grid->has_begun || least > JUMP_MS) {
        jump(grid, least);
    } else if (most < -JUMP_MS) {
        jump(grid, most);
    } else {
        double error = mh_clamp(error_of(grid, 0), -JUMP_MS, JUMP_MS);
        grid->error_ms += (error - grid->error_ms) * ERROR_SMOOTHING;
    }
    grid->has_begun = true;
}

/* Catmull-Rom, between the second and third of four samples. */
static int16_t interpolate(const int16_t *four, double share) {
    double a = four[0];
    double b = four[1];
    double c = four[2];
    double d = four[3];
    double curve = 2 * a - 5 * b + 4 * c - d + share * (3 * (b - c) + d - a);
    return (int16_t)mh_clamp(b + share / 2 * (c - a + share * curve), INT16_MIN, INT16_MAX);
}

static void place_oldest_block(mh_frame_grid *grid) {
    memmove(grid->input, grid->input + MH_AUDIO_FRAME_SAMPLES, HISTORY * sizeof *grid->input);
    memcpy(grid->input + HISTORY, grid->window[grid->first].samples, sizeof grid->frame);
    follow_clock(grid);
    double step = 1 - grid->error_ms / CORRECTION_MS;
    while (grid->position < MH_AUDIO_FRAME_SAMPLES - 2) {
        double index = grid->position + HISTORY - 1;
        size_t whole = (size_t)index;
        /* Rounding can carry the last index over the end. */
        whole = whole < MH_AUDIO_FRAME_SAMPLES ? whole : MH_AUDIO_FRAME_SAMPLES - 1;
        grid->frame[grid->next++ % MH_AUDIO_FRAME_SAMPLES] =
            interpolate(grid->input + whole, index - (double)whole);
        grid->is_frame_open = true;
        grid->position += step;
        if (grid->next % MH_AUDIO_FRAME_SAMPLES == 0) {
            close_frame(grid);
        }
    }
    grid->position -= MH_AUDIO_FRAME_SAMPLES;
    grid->first = (grid->first + 1) % WINDOW_BLOCKS;
    grid->count--;
}

void mh_frame_grid_add(mh_frame_grid *grid, double time,
                       const int16_t samples[MH_AUDIO_FRAME_SAMPLES]) {
    block *newest = &grid->window[(grid->first + grid->count++) % WINDOW_BLOCKS];
    newest->time = time;
    memcpy(newest->samples, samples, sizeof newest->samples);
    if (grid->count == WINDOW_BLOCKS) {
        place_oldest_block(grid);
    }
}

void mh_frame_grid_flush(mh_frame_grid *grid) {
    while (grid->count) {
        place_oldest_block(grid);
    }
    close_frame(grid);
}
