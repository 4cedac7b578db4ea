/* The codec, speed, and the parts of manyhands-audio that need no device. */
#include "audio/codec.h"
#include "audio/tempo.h"
#include "audio_helper/device_clock.h"
#include "audio_helper/device_names.h"
#include "audio_helper/ring.h"
#include "support/suite.h"
#include "support/tones.h"

START_TEST(a_tone_comes_through_the_codec_on_time_and_an_hour_fits) {
    sound_samples sound = {0};
    tone_append(&sound, 0, 200);
    tone_append(&sound, 1500, 1800);
    mh_audio_encoder *encoder = mh_audio_encoder_create();
    mh_audio_decoder *decoder = mh_audio_decoder_create();
    size_t bytes = 0;
    for (size_t at = 0; at < sound.count; at += MH_AUDIO_FRAME_SAMPLES) {
        mh_span packet = mh_audio_encode(encoder, sound.items + at);
        bytes += packet.size;
        ck_assert(mh_audio_decode(decoder, packet, sound.items + at));
    }
    ck_assert_double_eq_tol(tone_onset(&sound, 1500, 0), 200 + MH_AUDIO_CODEC_DELAY_SAMPLES / 48.0,
                            3);
    ck_assert_double_eq_tol(tone_pitch(&sound, 500, 500), 1500, 5);
    ck_assert_uint_lt(bytes * 1800, 12000000);

    int16_t *last = sound.items + sound.count - MH_AUDIO_FRAME_SAMPLES;
    ck_assert(!mh_audio_decode(decoder, (mh_span){(const uint8_t[]){0xFF, 0xFF}, 2}, last));
    ck_assert_double_eq(tone_level(&sound, 1980, 20), 0);
    ck_assert(!mh_audio_decode(decoder, (mh_span){0}, last));
    mh_audio_encoder_destroy(encoder);
    mh_audio_decoder_destroy(decoder);
    MH_RELEASE(&sound);
}
END_TEST

enum {
    BEEP_MS = 20000
};

/* A hum whose period does not divide evenly, and then a beep. */
static void hum_then_beep(void *context, int64_t at, int16_t *samples, size_t count) {
    (void)context;
    for (int64_t i = 0; i < (int64_t)count; i++) {
        samples[i] = tone_sample((at + i) / MH_AUDIO_SAMPLES_PER_MS < BEEP_MS ? 391 : 1500, at + i);
    }
}

static const double speeds[] = {0.25, 0.5, 0.75, 0.99, 1, 1.25, 1.5, 1.9, 2, 4};

START_TEST(another_speed_keeps_the_pitch_and_does_not_drift) {
    double speed = speeds[_i];
    double due = (BEEP_MS - 1000) / speed;
    sound_samples sound = {.count = (size_t)(due + 500) * MH_AUDIO_SAMPLES_PER_MS};
    MH_RESERVE(&sound, sound.count);
    mh_tempo *tempo = mh_tempo_create(hum_then_beep, NULL);
    mh_tempo_seek(tempo, MH_AUDIO_RATE, speed);
    mh_tempo_read(tempo, sound.items, sound.count);
    ck_assert_double_eq_tol(tone_pitch(&sound, 100, 1000), 391, 2);
    ck_assert_double_eq_tol(tone_onset(&sound, 1500, due - 500) * speed, due * speed, 30);
    mh_tempo_destroy(tempo);
    MH_RELEASE(&sound);
}
END_TEST

static sound_samples resampled_tone(double hertz, double rate) {
    mh_ring *ring = MH_NEW(mh_ring);
    double step = rate / MH_AUDIO_RATE;
    int64_t first = MH_RING_SAMPLES - 1000; /* so that it wraps */
    for (int64_t i = 0; i < 20000; i++) {
        *mh_ring_at(ring, first + i) = tone_sample(hertz / step, i);
    }
    sound_samples sound = {0};
    for (int i = 0; i < 4800; i++) {
        MH_PUSH(&sound, mh_ring_resample(ring, (double)first + i * step, step));
    }
    free(ring);
    return sound;
}

static const double rates[] = {8000, 16000, 44100, 48000, 96000, 192000};

START_TEST(a_device_of_any_rate_gives_the_same_tone) {
    sound_samples sound = resampled_tone(1000, rates[_i]);
    for (size_t i = 100; i < sound.count; i += 7) {
        ck_assert_double_eq_tol(sound.items[i], tone_sample(1000, (int64_t)i), 100);
    }
    MH_RELEASE(&sound);
}
END_TEST

START_TEST(what_is_too_high_does_not_fold_down) {
    sound_samples sound = resampled_tone(45000, 96000);
    ck_assert_double_lt(tone_level(&sound, 10, 80), 0.002);
    MH_RELEASE(&sound);
}
END_TEST

START_TEST(late_callbacks_do_not_move_the_clock_but_drift_does) {
    mh_device_clock clock = {0};
    for (int i = 0; i < 10000; i++) {
        double heard_at = 5000 + i * 10 * 1.001;
        double error = i % 20 == 19 ? -30 : i % 5 > 1 ? 25 * (i % 5) : 0;
        mh_device_clock_note(&clock, i * 10, heard_at + error);
        ck_assert_double_eq_tol(mh_device_clock_time(&clock, i * 10), heard_at, 1);
    }
}
END_TEST

START_TEST(each_host_api_gives_a_latency) {
    ck_assert_double_eq_tol(mh_input_latency_ms(100, 99.96, 25), 40, 0.01);  /* ALSA */
    ck_assert_double_eq_tol(mh_input_latency_ms(100, 100.03, 10), 30, 0.01); /* WASAPI */
    ck_assert_double_eq(mh_input_latency_ms(2, 0, 25), 25);                  /* MME */
    ck_assert_double_eq_tol(mh_output_latency_ms(100, 100.2, 50), 200, 0.01);
    ck_assert_double_eq(mh_output_latency_ms(0, 0, 50), 50);
}
END_TEST

START_TEST(microphones_have_plain_names_of_their_own) {
    static const struct {
        bool is_alsa;
        const char *raw, *shown;
    } devices[] = {
        {true, "HDA Intel PCH: ALC892 Analog (hw:0,0)", "HDA Intel PCH: ALC892 Analog"},
        {true, "Yeti Nano: USB Audio (hw:1,0)", "Yeti Nano"},
        {true, "Yeti Nano: - (hw:2,0)", "Yeti Nano (2)"},
        {true, "Loopback: PCM (hw:3,0)", NULL},
        {true, "sysdefault", NULL},
        {true, "pulse", NULL},
        {false, "Microphone (USB Audio)", "Microphone (USB Audio)"},
        {false, "Speakers (Realtek) [Loopback]", NULL},
        {false, "Mikrofon (Ger\xE4t)", "Mikrofon (Ger\xEF\xBF\xBDt)"},
    };
    mh_strings names = {0};
    for (size_t i = 0; i < MH_COUNT(devices); i++) {
        char *name = mh_device_name(devices[i].raw, devices[i].is_alsa, &names);
        ck_assert_pstr_eq(name, devices[i].shown);
        if (name) {
            MH_PUSH(&names, name);
        }
    }
    mh_strings_release(&names);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_tone_comes_through_the_codec_on_time_and_an_hour_fits);
    tcase_add_loop_test(tests, another_speed_keeps_the_pitch_and_does_not_drift, 0,
                        MH_COUNT(speeds));
    tcase_add_loop_test(tests, a_device_of_any_rate_gives_the_same_tone, 0, MH_COUNT(rates));
    tcase_add_test(tests, what_is_too_high_does_not_fold_down);
    tcase_add_test(tests, late_callbacks_do_not_move_the_clock_but_drift_does);
    tcase_add_test(tests, each_host_api_gives_a_latency);
    tcase_add_test(tests, microphones_have_plain_names_of_their_own);
}
