#include "session/voice.h"
#include "audio/playback.h"
#include "base/log.h"
#include "features/recording/recording.h"
#include "features/replay/player.h"
#include "platform/system.h"

/* From a round to its pixels. */
#define PICTURE_DELAY_MS 15.0
/* The picture waits for the speaker to open, so that no word is lost, but no longer than this. */
#define LONGEST_OPENING_MS 1500.0
/* A speaker that fails sooner is not opened again. */
#define SHORTEST_USE_MS 5000.0

typedef struct mh_playback_job {
    mh_replay *replay; /* NULL once that has ended; the wall may cancel the job before */
    mh_disk_job *disk_job;
    mh_wall *wall;
    mh_time started_at;
    mh_playback *playback;
    mh_device_error error;
} playback_job;

/* A file has no revision, but its voice is looked up again after each deletion. */
static uint64_t revision_of(const mh_wall *wall) {
    const mh_session *session = mh_replay_of(wall)->origin.session;
    return mh_replays_of(wall)->spoken.reads + (session ? mh_session_voice_revision(session) : 0);
}

static void play(void *data) {
    playback_job *job = data;
    mh_playback_run(job->playback, mh_disk_job_cancel_check(), &job->error);
}

/* After a speaker that worked and was unplugged, the system may have another. */
static void take_failure(playback_job *job, mh_replay_voice *voice) {
    mh_log("cannot play the voice: %s", job->error.cause.message);
    voice->lacks_speaker = !mh_playback_has_started(job->playback) ||
                           mh_clock_now() < job->started_at + SHORTEST_USE_MS;
    if (voice->lacks_speaker && !voice->has_told) {
        voice->has_told = true;
        mh_notice(job->wall, _("No speaker is available, so the replay plays without voice."));
    }
}

static void finish_playing(void *data, bool wanted) {
    playback_job *job = data;
    if (job->replay) {
        job->replay->voice.playing = NULL;
    }
    if (job->replay && wanted && job->error.failure) {
        take_failure(job, &job->replay->voice);
    }
    mh_playback_destroy(job->playback);
    free(job);
}

static void start_playing(mh_wall *wall, mh_replay *replay, mh_time now) {
    playback_job *job = replay->voice.playing = MH_NEW(playback_job);
    *job = (playback_job){.replay = replay,
                          .wall = wall,
                          .started_at = now,
                          .playback = mh_playback_create(mh_origin_share(replay->origin))};
    job->disk_job =
        mh_disk_job_start(wall, (mh_job){play, finish_playing, job}, (mh_disk_job_options){0});
}

static bool has_voice(const mh_replay *replay) {
    return replay->spoken->recorded.count && !replay->request.is_silent;
}

static bool is_to_be_heard(const mh_wall *wall) {
    const mh_replay *replay = mh_replay_of(wall);
    return has_voice(replay) && !mh_replays_of(wall)->is_muted && replay->playing &&
           !replay->scrubs && mh_tempo_takes_speed(replay->speed);
}

/* The microphone would store the voice again: another session's, or one that is then deleted. */
static bool is_sounding(const mh_wall *wall) {
    return is_to_be_heard(wall) && !mh_recording_is_live(wall);
}

static bool waits_for_speaker(const mh_replay_voice *voice, mh_time now) {
    return !mh_playback_has_started(voice->playing->playback) &&
           now < voice->playing->started_at + LONGEST_OPENING_MS;
}

double mh_replay_voice_pace(mh_wall *wall, double elapsed_ms, double usual_ms) {
    const mh_replay *replay = mh_replay_of(wall);
    if (!replay->voice.playing || !is_sounding(wall)) {
        return usual_ms;
    }
    if (waits_for_speaker(&replay->voice, replay->last_round)) {
        return 0;
    }
    /* The voice played on through a stall, so the picture catches up. */
    return mh_min(elapsed_ms, MH_PLAYBACK_HORIZON_MS);
}

/* Someone who is choosing what to delete must not hear a word beyond it. */
static void end_plan_at(mh_playback_plan *plan, double session_ms) {
    for (mh_playback_part *part = plan->parts; part < plan->parts + plan->count; part++) {
        part->end = mh_min(part->end, part->start + (session_ms - part->source_ms) / plan->speed);
    }
}

void mh_replay_voice_update(mh_wall *wall, mh_time now) {
    mh_replay *replay = mh_replay_of(wall);
    mh_replay_voice *voice = &replay->voice;
    if (is_to_be_heard(wall) && !is_sounding(wall) && !voice->has_told_of_recording) {
        voice->has_told_of_recording = true;
        mh_notice(
            wall,
            _("The replay is silent while the wall records. Pause the recording to hear it."));
    }
    /* Each press of Play looks for a speaker again. */
    voice->lacks_speaker &= is_sounding(wall);
    if (!voice->playing && is_sounding(wall) && !voice->lacks_speaker) {
        start_playing(wall, replay, now);
    }
    if (!voice->playing) {
        return;
    }
    mh_playback_plan plan = {0};
    if (is_sounding(wall) && !waits_for_speaker(voice, now)) {
        plan = mh_playback_plan_of(&replay->activity, mh_timeline_origin(replay->timeline),
                                   replay->time, now + PICTURE_DELAY_MS, replay->speed);
    }
    if (mh_replay_has_stretch(replay) && replay->time < (double)replay->stretch.end) {
        end_plan_at(&plan, (double)(mh_timeline_origin(replay->timeline) + replay->stretch.end));
    }
    mh_playback_follow(voice->playing->playback, &plan);
    if (voice->revision != revision_of(wall)) {
        voice->revision = revision_of(wall);
        mh_playback_reload(voice->playing->playback);
    }
    mh_error cause;
    if (mh_playback_take_read_failure(voice->playing->playback, &cause)) {
        mh_warn(wall, cause.message);
    }
}

void mh_replay_voice_release(mh_wall *wall) {
    mh_replay_voice *voice = &mh_replay_of(wall)->voice;
    if (voice->playing) {
        voice->playing->replay = NULL;
        mh_disk_job_cancel(voice->playing->disk_job);
    }
    *voice = (mh_replay_voice){0};
}

static void tap_mute(void *wall, const mh_action *action) {
    (void)action;
    mh_replays_of(wall)->is_muted = !mh_replays_of(wall)->is_muted;
}

void mh_replay_voice_put_control(mh_wall *wall, mh_sheet *sheet) {
    const mh_replay *replay = mh_replay_of(wall);
    bool is_muted = mh_replays_of(wall)->is_muted;
    bool is_off = is_muted || !mh_tempo_takes_speed(replay->speed) || replay->voice.lacks_speaker ||
                  mh_recording_is_live(wall);
    if (has_voice(replay)) {
        mh_sheet_button(sheet, is_muted ? "unmute" : "mute",
                        is_off ? MH_ICON_SPEAKER_OFF : MH_ICON_SPEAKER,
                        is_muted ? _("Turn the voice on") : _("Turn the voice off"),
                        mh_flag_if(is_muted, MH_SELECTED) |
                            mh_flag_if(!mh_tempo_takes_speed(replay->speed), MH_DISABLED),
                        (mh_action){.tap = tap_mute});
    }
}
