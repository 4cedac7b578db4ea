#include "audio/playback.h"

#include "audio/speaker.h"
#include "audio/voice_reader.h"
#include "platform/system.h"
#include "platform/thread.h"

/* The speaker stays open through a short pause, so that playing goes on at once. */
#define LINGER_MS 10000.0
/* A recording that is running changes the voice with every frame. */
#define RELOAD_INTERVAL_MS 1000.0

struct mh_playback {
    mh_origin origin;
    mh_monitor *monitor; /* for the rest */
    mh_playback_plan plan;
    bool has_started, needs_reload, has_read_failed, is_failure_taken;
    mh_error read_failure;
};

mh_playback_plan mh_playback_plan_of(const mh_activity_index *activity, int64_t origin, double time,
                                     mh_time shown_at, double speed) {
    mh_playback_plan plan = {.speed = speed};
    if (!mh_tempo_takes_speed(speed)) {
        return plan;
    }
    double running = mh_activity_index_running_time(activity, time);
    mh_time horizon = shown_at + MH_PLAYBACK_HORIZON_MS;
    MH_EACH (const mh_active_span, span, &activity->spans) {
        mh_time start = shown_at + (span->shown_at - running) / speed;
        mh_time end = start + (span->end - span->start) / speed;
        if (start >= horizon || plan.count == MH_PLAYBACK_MAX_PARTS) {
            break;
        }
        if (end > shown_at) {
            plan.parts[plan.count++] =
                (mh_playback_part){start, mh_min(end, horizon), (double)origin + span->start};
        }
    }
    return plan;
}

mh_playback *mh_playback_create(mh_origin origin) {
    mh_playback *playback = MH_NEW(mh_playback);
    playback->origin = origin;
    playback->monitor = mh_monitor_create();
    return playback;
}

void mh_playback_destroy(mh_playback *playback) {
    mh_origin_release(&playback->origin);
    mh_monitor_destroy(playback->monitor);
    free(playback);
}

static mh_playback_plan exchange_state(mh_playback *playback, const mh_voice_reader *reader) {
    mh_monitor_enter(playback->monitor);
    mh_playback_plan plan = playback->plan;
    playback->has_read_failed = mh_voice_reader_has_failed(reader, &playback->read_failure);
    mh_monitor_leave(playback->monitor);
    return plan;
}

static bool swap_flag(mh_playback *playback, bool *flag, bool value) {
    mh_monitor_enter(playback->monitor);
    bool before = *flag;
    *flag = value;
    mh_monitor_leave(playback->monitor);
    return before;
}

static void play(mh_playback *playback, mh_speaker *speaker, mh_voice_reader *reader,
                 mh_device_error *error) {
    mh_follower *follower = mh_follower_create(mh_voice_reader_source, reader);
    mh_time planned_at = mh_clock_now();
    mh_time reloaded_at = planned_at;
    bool is_playing = true;
    while (is_playing && mh_clock_now() - planned_at < LINGER_MS) {
        mh_time now = mh_clock_now();
        mh_playback_plan plan = exchange_state(playback, reader);
        planned_at = plan.count ? now : planned_at;
        bool flush = mh_follower_revise(follower, &plan, now);
        if ((flush || now - reloaded_at > RELOAD_INTERVAL_MS) &&
            swap_flag(playback, &playback->needs_reload, false)) {
            mh_voice_reader_forget(reader);
            reloaded_at = now;
        }
        mh_time heard_at;
        is_playing = mh_speaker_await(speaker, flush, &heard_at, error);
        if (is_playing) {
            int16_t samples[MH_AUDIO_FRAME_SAMPLES];
            mh_follower_render(follower, &plan, heard_at, samples);
            is_playing = mh_speaker_write(speaker, samples, error);
            swap_flag(playback, &playback->has_started, true);
        }
    }
    mh_follower_destroy(follower);
}

void mh_playback_run(mh_playback *playback, mh_cancel_check cancel_check, mh_device_error *error) {
    mh_speaker *speaker = mh_speaker_open(cancel_check, error);
    if (speaker) {
        playback->origin.cancel_check = cancel_check;
        mh_voice_reader *reader = mh_voice_reader_create(playback->origin);
        play(playback, speaker, reader, error);
        mh_voice_reader_destroy(reader);
        mh_speaker_close(speaker);
    }
}

void mh_playback_follow(mh_playback *playback, const mh_playback_plan *plan) {
    mh_monitor_enter(playback->monitor);
    playback->plan = *plan;
    mh_monitor_leave(playback->monitor);
}

void mh_playback_reload(mh_playback *playback) {
    swap_flag(playback, &playback->needs_reload, true);
}

bool mh_playback_has_started(mh_playback *playback) {
    mh_monitor_enter(playback->monitor);
    bool has_started = playback->has_started;
    mh_monitor_leave(playback->monitor);
    return has_started;
}

bool mh_playback_take_read_failure(mh_playback *playback, mh_error *cause) {
    mh_monitor_enter(playback->monitor);
    bool is_new = playback->has_read_failed && !playback->is_failure_taken;
    if (is_new) {
        *cause = playback->read_failure;
        playback->is_failure_taken = true;
    }
    mh_monitor_leave(playback->monitor);
    return is_new;
}
