/* app/audio's microphone and speaker, through manyhands-audio, PortAudio, ALSA and PulseAudio. */
#include "audio/microphone.h"
#include "audio/speaker.h"
#include "rig/rig.h"
#include "rig/sound.h"

#include <signal.h>
#include <unistd.h>

static const mh_cancel_check never;

static mh_microphone *open_default(mh_cancel_check cancel_check) {
    mh_device_error error;
    mh_microphone *microphone = mh_microphone_open(NULL, cancel_check, &error);
    ck_assert_msg(microphone, "%s", error.cause.message);
    return microphone;
}

static mh_device_failure read_until_failure(mh_microphone *microphone) {
    mh_microphone_block block;
    mh_device_error error;
    WAIT_UNTIL(!mh_microphone_read(microphone, &block, &error));
    mh_microphone_close(microphone);
    return error.failure;
}

static const sound_samples *hear_more(mh_microphone *microphone, sound_samples *heard) {
    for (int blocks = 0; blocks < 5; blocks++) {
        mh_microphone_block block;
        mh_device_error error;
        ck_assert_msg(mh_microphone_read(microphone, &block, &error), "%s", error.cause.message);
        /* The virtual microphone works ahead. */
        ck_assert_double_le(block.heard_at, clock_ms() + 1000);
        ck_assert_double_ge(block.heard_at, clock_ms() - 30000);
        for (size_t i = 0; i < MH_COUNT(block.samples); i++) {
            MH_PUSH(heard, block.samples[i]);
        }
    }
    return heard;
}

static const char *listed(void) {
    mh_strings names = {0};
    mh_device_error error;
    ck_assert_msg(mh_microphones_list(&names, never, &error), "%s", error.cause.message);
    const char *text = "";
    MH_EACH (char *, name, &names) {
        text = scratch_format("%s[%s]", text, *name);
    }
    mh_strings_release(&names);
    return text;
}

static const char *tone_file(double hertz) {
    sound_samples tone = {0};
    tone_append(&tone, hertz, 20000);
    const char *path = sound_write_wav(scratch_format("%g.wav", hertz), &tone);
    MH_RELEASE(&tone);
    return path;
}

static void await_tone(mh_microphone *microphone, double hertz) {
    sound_samples heard = {0};
    WAIT_UNTIL(tone_onset(hear_more(microphone, &heard), hertz, 0) >= 0);
    ck_assert_double_eq_tol(tone_pitch(&heard, tone_onset(&heard, hertz, 0), 40), hertz, 5);
    MH_RELEASE(&heard);
}

START_TEST(the_default_microphone_hears_a_tone_until_it_is_unplugged) {
    sound_start();
    ck_assert_str_eq(listed(), "[]");
    mh_microphone *microphone = open_default(never);
    sound_play_into_microphone(tone_file(1500));
    await_tone(microphone, 1500);
    ck_assert(sound_microphone_is_open());

    sound_unplug_microphone();
    ck_assert_int_eq(read_until_failure(microphone), MH_DEVICE_LOST);
    /* The server's default is the speaker's monitor now. */
    ck_assert_str_eq(listed(), "");
    mh_device_error error;
    ck_assert_ptr_null(mh_microphone_open(NULL, never, &error));
    ck_assert_int_eq(error.failure, MH_DEVICE_MISSING);
}
END_TEST

START_TEST(a_microphone_is_chosen_by_its_name) {
    sound_start();
    sound_plug_headset();
    ck_assert_str_eq(listed(), "[][" SOUND_HEADSET "]");
    sound_play_into_microphone(tone_file(1500));
    sound_play_into_headset(tone_file(2500));
    mh_device_error error;
    mh_microphone *microphone = mh_microphone_open(SOUND_HEADSET, never, &error);
    ck_assert_msg(microphone, "%s", error.cause.message);
    await_tone(microphone, 2500);
    mh_microphone_close(microphone);
}
END_TEST

static bool is_wanted(void *flag) {
    return *(bool *)flag;
}

START_TEST(a_wrong_name_a_crashed_driver_and_a_cancel_each_have_their_error) {
    sound_start();
    mh_device_error error;
    ck_assert_ptr_null(mh_microphone_open("Headset", never, &error));
    ck_assert_int_eq(error.failure, MH_DEVICE_MISSING);
    ck_assert_str_eq(error.cause.message, "there is no microphone named Headset");

    mh_microphone *microphone = open_default(never);
    const char *helper = shell(scratch_format("pgrep -x -P %d manyhands-audio", (int)getpid()));
    kill((pid_t)strtol(helper, NULL, 10), SIGKILL);
    ck_assert_int_eq(read_until_failure(microphone), MH_DEVICE_LOST);

    bool wanted = true;
    microphone = open_default((mh_cancel_check){is_wanted, &wanted});
    wanted = false;
    ck_assert_int_eq(read_until_failure(microphone), MH_DEVICE_CANCELLED);
    WAIT_UNTIL(!sound_microphone_is_open());
}
END_TEST

static bool play_more(mh_speaker *speaker, mh_device_error *error) {
    int16_t samples[MH_AUDIO_FRAME_SAMPLES];
    for (int i = 0; i < MH_AUDIO_FRAME_SAMPLES; i++) {
        samples[i] = tone_sample(1500, i);
    }
    bool is_playing = true;
    for (int blocks = 0; blocks < 10 && is_playing; blocks++) {
        mh_time heard_at;
        is_playing = mh_speaker_await(speaker, false, &heard_at, error) &&
                     mh_speaker_write(speaker, samples, error);
    }
    return is_playing;
}

START_TEST(the_speaker_plays_a_tone_until_it_goes) {
    sound_start();
    sound_recorder *recorder = sound_record_speaker();
    mh_device_error error;
    mh_speaker *speaker = mh_speaker_open(never, &error);
    ck_assert_msg(speaker, "%s", error.cause.message);
    WAIT_UNTIL(play_more(speaker, &error) && tone_onset(sound_recorded(recorder), 1500, 0) >= 0);
    sound_stop();
    WAIT_UNTIL(!play_more(speaker, &error));
    ck_assert_int_eq(error.failure, MH_DEVICE_LOST);
    mh_speaker_close(speaker);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_default_microphone_hears_a_tone_until_it_is_unplugged);
    tcase_add_test(tests, a_microphone_is_chosen_by_its_name);
    tcase_add_test(tests, a_wrong_name_a_crashed_driver_and_a_cancel_each_have_their_error);
    tcase_add_test(tests, the_speaker_plays_a_tone_until_it_goes);
}
