/* What becomes of a microphone's blocks: their place in time, their flags and their packets. */
#include "audio/codec.h"
#include "audio/frame_grid.h"
#include "audio/speech_detector.h"
#include "audio/voice_encoder.h"
#include "support/random.h"
#include "support/suite.h"
#include "support/tones.h"

#include <string.h>

#define MINUTE_MS 60000.0

enum {
    BLOCK = MH_AUDIO_FRAME_SAMPLES,
    BLOCKS_PER_SECOND = 50,
    CLICK_SAMPLES = 48,
    CLICK_LEVEL = 20000
};

/* A microphone in a silent room, where something clicks now and then. */
typedef struct room {
    mh_frame_grid *grid;
    random_source random;
    double time; /* at which its next block is truly heard */
    double drift_ppm, jitter_ms;
    MH_ARRAY(double) clicks;
    size_t found;
    double worst_error_ms;
    int64_t last_frame, frames, gaps;
    bool is_in_click;
} room;

static void find_clicks(void *context, int64_t number, const int16_t samples[BLOCK]) {
    room *it = context;
    /* An assertion that holds is too slow to make for each frame. */
    if (number <= it->last_frame) {
        ck_abort_msg("frame %.0f follows %.0f", (double)number, (double)it->last_frame);
    }
    it->gaps += it->frames++ && number != it->last_frame + 1;
    it->last_frame = number;
    for (int i = 0; i < BLOCK; i += 8) {
        bool is_click = samples[i] > CLICK_LEVEL / 2;
        if (is_click && !it->is_in_click) {
            ck_assert_uint_lt(it->found, it->clicks.count);
            double time = (double)number * MH_AUDIO_FRAME_MS + (double)i / MH_AUDIO_SAMPLES_PER_MS;
            it->worst_error_ms =
                fmax(it->worst_error_ms, fabs(time - it->clicks.items[it->found++]));
        }
        it->is_in_click = is_click;
    }
}

static void open_room(room *it) {
    it->grid = mh_frame_grid_create(find_clicks, it);
    it->last_frame = -1;
}

static void hear(room *it, const int16_t samples[BLOCK]) {
    double jitter = random_between(&it->random, -it->jitter_ms, it->jitter_ms);
    double hiccup = it->jitter_ms > 0 && random_below(&it->random, 200) == 0 ? 150 : 0;
    mh_frame_grid_add(it->grid, it->time + jitter + hiccup, samples);
    it->time += MH_AUDIO_FRAME_MS / (1 + it->drift_ppm / 1e6);
}

static void wait_in_silence(room *it, double duration_ms) {
    static const int16_t silence[BLOCK];
    for (double end = it->time + duration_ms; it->time < end;) {
        hear(it, silence);
    }
}

static void click(room *it) {
    int16_t samples[BLOCK] = {0};
    for (size_t i = 0; i < CLICK_SAMPLES; i++) {
        samples[BLOCK / 2 + i] = CLICK_LEVEL;
    }
    MH_PUSH(&it->clicks, it->time + MH_AUDIO_FRAME_MS / 2.0);
    hear(it, samples);
}

static void close_room(room *it, double tolerance_ms) {
    mh_frame_grid_flush(it->grid);
    mh_frame_grid_destroy(it->grid);
    ck_assert_uint_eq(it->found, it->clicks.count);
    ck_assert_double_le(it->worst_error_ms, tolerance_ms);
    MH_RELEASE(&it->clicks);
}

/* Left alone, this microphone would be 0.9 s off at half time. */
START_TEST(an_hour_of_drift_and_jitter_stays_on_the_grid) {
    room it = {.time = 12345.6, .jitter_ms = 12, .random = {1}};
    open_room(&it);
    wait_in_silence(&it, 10000);
    for (int minute = 0; minute < 60; minute++) {
        it.drift_ppm = minute < 30 ? 500 : -300;
        click(&it);
        wait_in_silence(&it, MINUTE_MS);
    }
    click(&it);
    close_room(&it, 4);
    ck_assert_int_eq(it.gaps, 0);
}
END_TEST

/* Dropped buffers, a night's sleep, and another wall's operations that move session time on. */
START_TEST(a_jump_forward_leaves_a_gap_and_moves_nothing) {
    const double jumps_ms[] = {17, 20, 64, 300, 5000, 8 * 60 * MINUTE_MS, 1e12};
    room it = {.time = 500, .drift_ppm = -200};
    open_room(&it);
    for (size_t i = 0; i < MH_COUNT(jumps_ms); i++) {
        wait_in_silence(&it, 1000);
        click(&it);
        it.time += jumps_ms[i];
        click(&it);
    }
    close_room(&it, 1);
    ck_assert_int_lt(it.frames, INT64_C(9) * BLOCKS_PER_SECOND);
}
END_TEST

START_TEST(small_steps_are_worked_off) {
    room it = {.time = 500};
    open_room(&it);
    for (int i = 0; i < 20; i++) {
        it.time += 9;
        wait_in_silence(&it, 300);
        click(&it);
    }
    close_room(&it, 16);
}
END_TEST

START_TEST(a_jump_back_drops_samples_and_no_frame_comes_twice) {
    room it = {.time = -50};
    open_room(&it);
    wait_in_silence(&it, 3000);
    click(&it);
    it.time -= 700;
    wait_in_silence(&it, 800);
    click(&it);
    close_room(&it, 1);
    ck_assert_int_eq(it.gaps, 0);
}
END_TEST

static void append_frame(void *samples, int64_t number, const int16_t frame[BLOCK]) {
    (void)number;
    for (size_t i = 0; i < BLOCK; i++) {
        MH_PUSH((sound_samples *)samples, frame[i]);
    }
}

/* Three samples of any pure tone satisfy one equation, which a dropped or doubled sample breaks. */
START_TEST(stretching_makes_no_clicks) {
    const double hertz = 1000;
    sound_samples tone = {0};
    sound_samples out = {0};
    tone_append(&tone, hertz, 10000);
    mh_frame_grid *grid = mh_frame_grid_create(append_frame, &out);
    random_source random = {2};
    for (size_t i = 0; i < tone.count / BLOCK; i++) {
        mh_frame_grid_add(grid, 100 + (double)i * 20.016 + random_between(&random, -10, 10),
                          tone.items + i * BLOCK);
    }
    mh_frame_grid_destroy(grid);
    double worst = 0;
    for (size_t i = 2 * (size_t)BLOCK; i < out.count; i++) {
        double expected = 2 * cos(2 * MH_PI * hertz / MH_AUDIO_RATE) * out.items[i - 1];
        worst = fmax(worst, fabs(out.items[i] + out.items[i - 2] - expected));
    }
    ck_assert_double_lt(worst, 10);
    ck_assert_double_eq_tol(tone_pitch(&out, 8000, 1000), hertz, 3);
    MH_RELEASE(&out);
    MH_RELEASE(&tone);
}
END_TEST

typedef struct listener {
    mh_speech_detector *detector;
    random_source random;
    int64_t at;
    double rumble;
} listener;

static double amplitude_of(double dbfs) {
    return INT16_MAX * pow(10, dbfs / 20);
}

/* Rumble, hiss and mains hum, with a root mean square of about 1. */
static double fan_sample(listener *it) {
    double white = random_between(&it->random, -1, 1);
    it->rumble += (white - it->rumble) * 0.03;
    return 11 * it->rumble + 0.4 * white + tone_sample(100, it->at) / 24000.0;
}

/* Likewise: four syllables a second, of a buzz with two formants. */
static double voice_sample(int64_t at) {
    double syllable = fmax(0, sin(2 * MH_PI * 4 * (double)at / MH_AUDIO_RATE));
    return syllable * (tone_sample(540, at) + tone_sample(720, at) + tone_sample(1980, at) / 2.0) /
           8700;
}

/* Returns the share of it that is flagged. */
static double listen(listener *it, int seconds, double fan_dbfs, double voice_dbfs) {
    double fan = amplitude_of(fan_dbfs);
    double voice = amplitude_of(voice_dbfs);
    int flagged = 0;
    for (int block = 0; block < seconds * BLOCKS_PER_SECOND; block++) {
        int16_t samples[BLOCK];
        for (size_t i = 0; i < BLOCK; i++, it->at++) {
            samples[i] = (int16_t)lround(fan * fan_sample(it) +
                                         (voice > 0 ? voice * voice_sample(it->at) : 0));
        }
        flagged += mh_speech_detect(it->detector, samples);
    }
    return (double)flagged / (seconds * BLOCKS_PER_SECOND);
}

START_TEST(a_voice_as_quiet_as_the_fan_is_speech_and_the_fan_is_not) {
    const double none = -HUGE_VAL;
    double fan = _i ? -35 : -70;
    listener it = {.detector = mh_speech_detector_create(), .random = {3}};
    ck_assert_double_gt(listen(&it, 1, fan, none), 0.95);
    listen(&it, 1, fan, none);
    ck_assert_double_lt(listen(&it, 20, fan, none), 0.03);
    ck_assert_double_gt(listen(&it, 13, fan, fan), 0.98);
    listen(&it, 1, fan, none);
    ck_assert_double_lt(listen(&it, 3, fan, none), 0.03);
    mh_speech_detector_destroy(it.detector);
}
END_TEST

START_TEST(a_fan_that_starts_is_noise_after_ten_seconds_and_silence_is_no_speech) {
    const double none = -HUGE_VAL;
    listener it = {.detector = mh_speech_detector_create(), .random = {4}};
    ck_assert_double_eq(listen(&it, 2, none, none), 0);
    ck_assert_double_gt(listen(&it, 11, -40, none), 0.8);
    ck_assert_double_lt(listen(&it, 3, -40, none), 0.03);
    bool is_held_note_speech = true;
    int16_t note[BLOCK];
    for (int i = 0; i < BLOCK; i++) {
        note[i] = tone_sample(500, i);
    }
    for (int block = 0; block < 12 * BLOCKS_PER_SECOND; block++) {
        is_held_note_speech &= mh_speech_detect(it.detector, note);
    }
    ck_assert(is_held_note_speech);
    mh_speech_detector_destroy(it.detector);
}
END_TEST

START_TEST(a_tone_decodes_at_the_time_it_was_heard) {
    const double start_ms = 207.5;
    sound_samples heard = {0};
    tone_append(&heard, 0, 1500);
    tone_append(&heard, 1500, 300);
    tone_append(&heard, 0, 1000);
    mh_voice voice = {0};
    mh_voice_encoder *encoder = mh_voice_encoder_create(7, &voice);
    for (size_t i = 0; i < heard.count / BLOCK; i++) {
        mh_voice_encoder_add(encoder, start_ms + (double)i * 20, heard.items + i * BLOCK);
    }
    mh_voice_encoder_flush(encoder);
    mh_voice_encoder_destroy(encoder);

    sound_samples decoded = {0};
    tone_append(&decoded, 0, 4000);
    mh_audio_decoder *decoder = mh_audio_decoder_create();
    mh_time_span speech = {0};
    MH_EACH (const mh_voice_frame, frame, &voice.frames) {
        ck_assert(frame->recording == 7);
        ck_assert(mh_audio_decode(decoder, mh_voice_packet(&voice, frame),
                                  decoded.items + frame->number * BLOCK));
        if (frame->is_speech) {
            speech.start = speech.start ? speech.start : mh_voice_frame_span(frame).start;
            speech.end = mh_voice_frame_span(frame).end;
        }
    }
    ck_assert_uint_ge(voice.frames.count, heard.count / BLOCK);
    ck_assert_double_eq_tol(tone_onset(&decoded, 1500, 0), start_ms + 1500, 3);
    ck_assert(speech.start > 1400 && speech.start < 1650 && speech.end > 2100);
    mh_audio_decoder_destroy(decoder);
    mh_voice_release(&voice);
    MH_RELEASE(&decoded);
    MH_RELEASE(&heard);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, an_hour_of_drift_and_jitter_stays_on_the_grid);
    tcase_add_test(tests, a_jump_forward_leaves_a_gap_and_moves_nothing);
    tcase_add_test(tests, small_steps_are_worked_off);
    tcase_add_test(tests, a_jump_back_drops_samples_and_no_frame_comes_twice);
    tcase_add_test(tests, stretching_makes_no_clicks);
    tcase_add_loop_test(tests, a_voice_as_quiet_as_the_fan_is_speech_and_the_fan_is_not, 0, 2);
    tcase_add_test(tests, a_fan_that_starts_is_noise_after_ten_seconds_and_silence_is_no_speech);
    tcase_add_test(tests, a_tone_decodes_at_the_time_it_was_heard);
}
