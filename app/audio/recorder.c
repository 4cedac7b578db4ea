#include "audio/recorder.h"

#include "audio/microphone.h"
#include "audio/voice_encoder.h"
#include "platform/system.h"
#include "platform/thread.h"

#include <stdatomic.h>

#define DB_PER_LEVEL 2.5

enum {
    /* A kill loses these, what the grid holds back, and what the session has yet to commit. */
    FRAMES_PER_WAKE = 6,
    BLOCKS_PER_LEVEL = 3,
    /* A noise gate gives zeros in each pause, so after any sound it takes much longer. */
    SILENT_FROM_START_BLOCKS = 3000 / MH_AUDIO_FRAME_MS,
    SILENT_LATER_BLOCKS = 60000 / MH_AUDIO_FRAME_MS
};

struct mh_recorder {
    char *name;
    void (*wake)(void *context);
    void *context;
    mh_thread *thread;
    atomic_bool is_stopped;

    /* The thread's own. */
    uint64_t blocks, silent_blocks;
    int peak;

    /* Held while encoding, and taken before `exchange`. */
    mh_monitor *encoding;
    mh_voice_encoder *encoder;
    mh_voice encoded;
    mh_time encodes_from;

    /* Held only to copy, since the owner takes it on each round. */
    mh_monitor *exchange;
    mh_recorder_status status;
    mh_voice frames;
    double clock_offset;
    bool is_metering;
};

static bool lasts(void *recorder) {
    return !((mh_recorder *)recorder)->is_stopped;
}

/* Inside `exchange`. */
static void wake_owner(mh_recorder *recorder) {
    if (!recorder->is_stopped) {
        recorder->wake(recorder->context);
    }
}

/* Inside `encoding`. */
static void hand_over_frames(mh_recorder *recorder) {
    mh_monitor_enter(recorder->exchange);
    bool was_enough = recorder->frames.frames.count >= FRAMES_PER_WAKE;
    mh_voice_append(&recorder->frames, &recorder->encoded);
    if (!was_enough && recorder->frames.frames.count >= FRAMES_PER_WAKE) {
        wake_owner(recorder);
    }
    mh_monitor_leave(recorder->exchange);
    mh_voice_clear(&recorder->encoded);
}

static int peak_of(const mh_microphone_block *block) {
    int peak = 0;
    for (size_t i = 0; i < MH_AUDIO_FRAME_SAMPLES; i++) {
        peak = abs(block->samples[i]) > peak ? abs(block->samples[i]) : peak;
    }
    return peak;
}

/* It rises at once and falls slowly, so that the eye can follow. */
static int next_level(int level, int peak) {
    double steps = 20 * log10((peak + 1.0) / INT16_MAX) / DB_PER_LEVEL + MH_RECORDER_MAX_LEVEL;
    return (int)mh_clamp(round(steps), mh_max(0, level - 2), MH_RECORDER_MAX_LEVEL);
}

/* Returns the clock offset. */
static double update_status(mh_recorder *recorder, const mh_microphone_block *block) {
    int peak = peak_of(block);
    recorder->blocks++;
    recorder->silent_blocks = peak ? 0 : recorder->silent_blocks + 1;
    recorder->peak = peak > recorder->peak ? peak : recorder->peak;
    bool is_silent = recorder->silent_blocks >= (recorder->silent_blocks == recorder->blocks
                                                     ? SILENT_FROM_START_BLOCKS
                                                     : SILENT_LATER_BLOCKS);
    mh_monitor_enter(recorder->exchange);
    mh_recorder_status *status = &recorder->status;
    int level = status->level;
    if (recorder->blocks % BLOCKS_PER_LEVEL == 0) {
        level = next_level(level, recorder->peak);
        recorder->peak = 0;
    }
    if (!status->is_hearing || is_silent != status->is_silent ||
        (recorder->is_metering && level != status->level)) {
        wake_owner(recorder);
    }
    status->is_hearing = true;
    status->is_silent = is_silent;
    status->level = level;
    double clock_offset = recorder->clock_offset;
    mh_monitor_leave(recorder->exchange);
    return clock_offset;
}

static void hear(mh_recorder *recorder, const mh_microphone_block *block) {
    mh_monitor_enter(recorder->encoding);
    double clock_offset = update_status(recorder, block);
    if (recorder->encoder && block->heard_at >= recorder->encodes_from) {
        mh_voice_encoder_add(recorder->encoder, block->heard_at + clock_offset, block->samples);
        hand_over_frames(recorder);
    }
    mh_monitor_leave(recorder->encoding);
}

static void run(void *context) {
    mh_recorder *recorder = context;
    mh_device_error error = {0};
    mh_microphone *microphone =
        mh_microphone_open(recorder->name, (mh_cancel_check){lasts, recorder}, &error);
    mh_microphone_block block;
    while (microphone && lasts(recorder) && mh_microphone_read(microphone, &block, &error)) {
        hear(recorder, &block);
    }
    mh_monitor_enter(recorder->exchange);
    recorder->status = (mh_recorder_status){.error = error};
    wake_owner(recorder);
    mh_monitor_leave(recorder->exchange);
    mh_microphone_close(microphone);
}

mh_recorder *mh_recorder_open(const char *name, void (*wake)(void *context), void *context) {
    mh_recorder *recorder = MH_NEW(mh_recorder);
    recorder->name = mh_string_copy(name ? name : "");
    recorder->wake = wake;
    recorder->context = context;
    recorder->encoding = mh_monitor_create();
    recorder->exchange = mh_monitor_create();
    recorder->thread = mh_thread_start(run, recorder);
    return recorder;
}

void mh_recorder_set_metering(mh_recorder *recorder, bool is_metering) {
    mh_monitor_enter(recorder->exchange);
    recorder->is_metering = is_metering;
    mh_monitor_leave(recorder->exchange);
}

void mh_recorder_set_clock_offset(mh_recorder *recorder, double offset_ms) {
    mh_monitor_enter(recorder->exchange);
    recorder->clock_offset = offset_ms;
    mh_monitor_leave(recorder->exchange);
}

void mh_recorder_start_encoding(mh_recorder *recorder, mh_recording_id recording) {
    mh_monitor_enter(recorder->encoding);
    recorder->encoder = mh_voice_encoder_create(recording, &recorder->encoded);
    recorder->encodes_from = mh_clock_now();
    mh_monitor_leave(recorder->encoding);
}

mh_recorder_status mh_recorder_report(mh_recorder *recorder) {
    mh_monitor_enter(recorder->exchange);
    mh_recorder_status status = recorder->status;
    mh_monitor_leave(recorder->exchange);
    return status;
}

void mh_recorder_take_frames(mh_recorder *recorder, mh_voice *frames) {
    mh_monitor_enter(recorder->exchange);
    mh_voice_append(frames, &recorder->frames);
    mh_voice_clear(&recorder->frames);
    mh_monitor_leave(recorder->exchange);
}

void mh_recorder_stop(mh_recorder *recorder) {
    mh_monitor_enter(recorder->exchange);
    recorder->is_stopped = true;
    mh_monitor_leave(recorder->exchange);
    mh_monitor_enter(recorder->encoding);
    if (recorder->encoder) {
        mh_voice_encoder_flush(recorder->encoder);
        hand_over_frames(recorder);
        mh_voice_encoder_destroy(recorder->encoder);
        recorder->encoder = NULL;
    }
    mh_monitor_leave(recorder->encoding);
}

void mh_recorder_destroy(mh_recorder *recorder) {
    mh_thread_join(recorder->thread);
    mh_monitor_destroy(recorder->exchange);
    mh_monitor_destroy(recorder->encoding);
    mh_voice_release(&recorder->frames);
    mh_voice_release(&recorder->encoded);
    free(recorder->name);
    free(recorder);
}
