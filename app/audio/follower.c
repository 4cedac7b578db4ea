#include "audio/follower.h"

#include "base/memory.h"

#include <string.h>

/* Drift is made up for by a jump: a small one in a pause between words, or else when it must. */
#define QUIET_TOLERANCE_MS 8.0
#define TOLERANCE_MS 25.0

enum {
    QUIET_PEAK = 600,
    FADE_SAMPLES = 5 * MH_AUDIO_SAMPLES_PER_MS,
    REMEMBERED_BLOCKS = 32
};

typedef struct block {
    mh_time heard_at;
    double source_ms; /* by the plan of its time; NAN for silence */
} block;

struct mh_follower {
    mh_tempo *tempo;
    double speed; /* 0 while it is silent */
    bool is_quiet;
    block blocks[REMEMBERED_BLOCKS];
    size_t block_count;
};

mh_follower *mh_follower_create(mh_sample_source *source, void *context) {
    mh_follower *follower = MH_NEW(mh_follower);
    follower->tempo = mh_tempo_create(source, context);
    return follower;
}

void mh_follower_destroy(mh_follower *follower) {
    mh_tempo_destroy(follower->tempo);
    free(follower);
}

/* For the start of a block, by the part that has its middle; NAN if none has. */
static double planned_ms(const mh_playback_plan *plan, mh_time heard_at) {
    mh_time middle = heard_at + MH_AUDIO_FRAME_MS / 2.0;
    for (const mh_playback_part *part = plan->parts; part < plan->parts + plan->count; part++) {
        if (middle >= part->start && middle < part->end) {
            return part->source_ms + (heard_at - part->start) * plan->speed;
        }
    }
    return NAN;
}

static bool fits(const block *made, const mh_playback_plan *plan) {
    double wanted = planned_ms(plan, made->heard_at);
    return isnan(wanted) ? isnan(made->source_ms) != 0
                         : fabs(wanted - made->source_ms) <= TOLERANCE_MS * plan->speed;
}

bool mh_follower_revise(mh_follower *follower, const mh_playback_plan *plan, mh_time now) {
    for (size_t i = 0; i < follower->block_count && i < REMEMBERED_BLOCKS; i++) {
        const block *made = &follower->blocks[i];
        if (made->heard_at > now + MH_AUDIO_FRAME_MS && !fits(made, plan)) {
            follower->block_count = 0;
            follower->speed = 0;
            return true;
        }
    }
    return false;
}

static bool is_in_step(const mh_follower *follower, double speed, double wanted_ms) {
    double position_ms = mh_tempo_position(follower->tempo) / MH_AUDIO_SAMPLES_PER_MS;
    double tolerance = follower->is_quiet ? QUIET_TOLERANCE_MS : TOLERANCE_MS;
    return follower->speed == speed && fabs(position_ms - wanted_ms) <= tolerance * speed;
}

/* Fades from what was playing, if anything, so that it does not click. */
static void jump(mh_follower *follower, double speed, double wanted_ms, int16_t *samples) {
    int16_t old[FADE_SAMPLES] = {0};
    if (follower->speed > 0) {
        mh_tempo_read(follower->tempo, old, FADE_SAMPLES);
    }
    follower->speed = isnan(wanted_ms) ? 0 : speed;
    if (follower->speed > 0) {
        mh_tempo_seek(follower->tempo, llround(wanted_ms * MH_AUDIO_SAMPLES_PER_MS), speed);
        mh_tempo_read(follower->tempo, samples, MH_AUDIO_FRAME_SAMPLES);
    } else {
        memset(samples, 0, MH_AUDIO_FRAME_SAMPLES * sizeof *samples);
    }
    for (int i = 0; i < FADE_SAMPLES; i++) {
        samples[i] = (int16_t)((samples[i] * i + old[i] * (FADE_SAMPLES - i)) / FADE_SAMPLES);
    }
}

void mh_follower_render(mh_follower *follower, const mh_playback_plan *plan, mh_time heard_at,
                        int16_t samples[MH_AUDIO_FRAME_SAMPLES]) {
    double wanted_ms = planned_ms(plan, heard_at);
    follower->blocks[follower->block_count++ % REMEMBERED_BLOCKS] = (block){heard_at, wanted_ms};
    if (!isnan(wanted_ms) && is_in_step(follower, plan->speed, wanted_ms)) {
        mh_tempo_read(follower->tempo, samples, MH_AUDIO_FRAME_SAMPLES);
    } else {
        jump(follower, plan->speed, wanted_ms, samples);
    }
    follower->is_quiet = true;
    for (int i = 0; i < MH_AUDIO_FRAME_SAMPLES && follower->is_quiet; i++) {
        follower->is_quiet = abs(samples[i]) < QUIET_PEAK;
    }
}
