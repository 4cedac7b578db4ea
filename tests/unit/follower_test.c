/* Voice against ink, with a simulated speaker whose clock drifts and whose times are rough. */
#include "audio/playback.h"
#include "support/suite.h"
#include "support/tones.h"

#include <string.h>

#define PROMISE_MS 80.0
/* The rest of the promise is left to the real device. */
#define ALLOWED_MS (PROMISE_MS - 25)
#define LATENCY_MS 60.0

enum {
    BEEP_EVERY_MS = 1000,
    BEEP_MS = 200,
    BEEP_HZ = 1500,
    HUM_HZ = 391,
    QUEUED_BLOCKS = 10
};

/* A beep at each whole second, and a hum between them, so that no pause hides a correction. */
static void beeps(void *context, int64_t at, int16_t *samples, size_t count) {
    static sound_samples second;
    (void)context;
    if (!second.count) {
        tone_append(&second, BEEP_HZ, BEEP_MS);
        tone_append(&second, HUM_HZ, BEEP_EVERY_MS - BEEP_MS);
    }
    for (size_t i = 0, from = (size_t)(at + MH_AUDIO_RATE) % MH_AUDIO_RATE; i < count; from = 0) {
        size_t part = count - i < MH_AUDIO_RATE - from ? count - i : MH_AUDIO_RATE - from;
        memcpy(samples + i, second.items + from, part * sizeof *samples);
        i += part;
    }
}

typedef struct speaker {
    mh_follower *follower;
    double block_ms; /* by the true clock */
    int64_t blocks;
    int flushes;
    int64_t first_kept;
    sound_samples heard; /* from that block on */
} speaker;

static speaker speaker_of(double drift) {
    return (speaker){.follower = mh_follower_create(beeps, NULL),
                     .block_ms = MH_AUDIO_FRAME_MS * (1 + drift)};
}

static void speaker_release(speaker *it) {
    mh_follower_destroy(it->follower);
    MH_RELEASE(&it->heard);
}

static mh_time now_of(const speaker *it) {
    return (double)(it->blocks - QUEUED_BLOCKS) * it->block_ms - LATENCY_MS;
}

/* As mh_playback_run() does. With `keeps` false, what was heard before is dropped. */
static void play_until(speaker *it, const mh_playback_plan *plan, mh_time end, bool keeps) {
    while (now_of(it) < end) {
        if (mh_follower_revise(it->follower, plan, now_of(it))) {
            it->flushes++;
            it->blocks -= QUEUED_BLOCKS;
        }
        it->first_kept = keeps ? it->first_kept : it->blocks;
        size_t at = (size_t)(it->blocks - it->first_kept) * MH_AUDIO_FRAME_SAMPLES;
        it->heard.count = at + MH_AUDIO_FRAME_SAMPLES;
        MH_RESERVE(&it->heard, it->heard.count);
        double error = (double)(it->blocks * 7 % 9) - 4;
        mh_follower_render(it->follower, plan, (double)it->blocks * it->block_ms + error,
                           it->heard.items + at);
        it->blocks++;
    }
}

static double heard_ms(const speaker *it, mh_time time) {
    return (time / it->block_ms - (double)it->first_kept) * MH_AUDIO_FRAME_MS;
}

static mh_playback_plan from(mh_time start, double source_ms, double speed) {
    return (mh_playback_plan){speed, {{start, HUGE_VAL, source_ms}}, 1};
}

/* The first beep that the part has after `after`, whose ink shows when the plan says. */
static void assert_in_step(const speaker *it, const mh_playback_part *part, double speed,
                           mh_time after) {
    double source_ms = part->source_ms + (after - part->start) * speed;
    double beep_ms = ceil(source_ms / BEEP_EVERY_MS) * BEEP_EVERY_MS;
    double due = heard_ms(it, part->start + (beep_ms - part->source_ms) / speed);
    double onset = tone_onset(&it->heard, BEEP_HZ, due - 150);
    ck_assert_double_eq_tol(onset, due, ALLOWED_MS);
    ck_assert_double_eq_tol(tone_pitch(&it->heard, onset + 10, 60), BEEP_HZ, 5);
}

/* Ten times what a cheap crystal is off by: nearly 4 s in the hour. */
START_TEST(voice_is_in_step_all_through_an_hour_on_a_drifting_speaker) {
    speaker it = speaker_of(_i ? 0.001 : -0.001);
    mh_playback_plan plan = from(0, 0, 1);
    for (int minute = 1; minute <= 60; minute++) {
        mh_time check = minute * 60000.0 - 500;
        play_until(&it, &plan, check - 500, false);
        play_until(&it, &plan, check + 1000, true);
        assert_in_step(&it, plan.parts, 1, check);
    }
    ck_assert_int_eq(it.flushes, 0);
    speaker_release(&it);
}
END_TEST

static const double speeds[] = {0.5, 0.7, 1, 1.5, 2};

START_TEST(voice_is_in_step_at_its_pitch_at_each_speed) {
    double speed = speeds[_i];
    speaker it = speaker_of(0.002);
    mh_playback_plan plan = from(0, 3600000, speed);
    play_until(&it, &plan, 32000, true);
    for (int second = 0; second < 29; second++) {
        assert_in_step(&it, plan.parts, speed, second * 1000 + 200);
    }
    ck_assert_int_eq(it.flushes, 0);
    speaker_release(&it);
}
END_TEST

START_TEST(a_seek_or_a_new_speed_is_heard_as_soon_as_the_device_allows) {
    speaker it = speaker_of(0.0005);
    mh_playback_plan plan = from(0, 0, 1);
    play_until(&it, &plan, 1000, true);
    for (int seeks = 1; seeks <= 20; seeks++) {
        mh_time now = now_of(&it);
        double speed = speeds[seeks % 5];
        /* The beep is due before the queue would have run out. */
        plan = from(now, seeks * 7919 % 3600 * 1000.0 - 170 * speed, speed);
        play_until(&it, &plan, now + 700, true);
        ck_assert_int_eq(it.flushes, seeks);
        assert_in_step(&it, plan.parts, speed, now);
    }
    speaker_release(&it);
}
END_TEST

START_TEST(a_pause_and_a_skipped_silence_have_no_voice) {
    speaker it = speaker_of(0);
    mh_playback_plan plan = {1, {{0, 1500, 0}, {2000, HUGE_VAL, 600700}}, 2};
    play_until(&it, &plan, 3000, true);
    ck_assert_int_eq(it.flushes, 0);
    play_until(&it, &(mh_playback_plan){0}, 4000, true);
    ck_assert_double_gt(tone_level(&it.heard, 1400, 80), 0.3);
    ck_assert_double_eq(tone_level(&it.heard, 1530, 450), 0);
    assert_in_step(&it, &plan.parts[1], 1, 2000);
    ck_assert_double_gt(tone_level(&it.heard, 2900, 80), 0.3);
    ck_assert_double_eq(tone_level(&it.heard, 3000 + PROMISE_MS, 800), 0);
    speaker_release(&it);
}
END_TEST

START_TEST(a_plan_has_what_is_played_next_at_the_speeds_that_suit_speech) {
    mh_active_span spans[] = {{0, 1000, 0}, {60000, 61000, 1700}, {90000, 99000, 3400}};
    mh_activity_index activity = {.length = 99000, .spans = {spans, 3, 3}};
    mh_playback_plan plan = mh_playback_plan_of(&activity, 5000, 60400, 100, 2);
    ck_assert_uint_eq(plan.count, 2);
    const mh_playback_part expected[] = {{-100, 400, 65000},
                                         {750, 100 + MH_PLAYBACK_HORIZON_MS, 95000}};
    ck_assert_mem_eq(plan.parts, expected, sizeof expected);
    ck_assert_uint_eq(mh_playback_plan_of(&activity, 0, 0, 0, 0.5).count, 1);
    ck_assert_uint_eq(mh_playback_plan_of(&activity, 0, 0, 0, 0.25).count, 0);
    ck_assert_uint_eq(mh_playback_plan_of(&activity, 0, 0, 0, 4).count, 0);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, voice_is_in_step_all_through_an_hour_on_a_drifting_speaker, 0, 2);
    tcase_add_loop_test(tests, voice_is_in_step_at_its_pitch_at_each_speed, 0, MH_COUNT(speeds));
    tcase_add_test(tests, a_seek_or_a_new_speed_is_heard_as_soon_as_the_device_allows);
    tcase_add_test(tests, a_plan_has_what_is_played_next_at_the_speeds_that_suit_speech);
    tcase_add_test(tests, a_pause_and_a_skipped_silence_have_no_voice);
}
