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
    for (int blocks = 0; blocks < 10; blocks++) {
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

START_TEST(the_default_microphone_hears_a_tone_until_it_is_unplugged) {
    sound_start();
    mh_strings names = {0};
    mh_device_error error;
    ck_assert(mh_microphones_list(&names, never, &error));
    ck_assert(names.count && !names.items[0][0]);
    mh_strings_release(&names);

    mh_microphone *microphone = open_default(never);
    sound_samples tone = {0};
    sound_samples heard = {0};
    tone_append(&tone, 1500, 2000);
    sound_play_into_microphone(sound_write_wav("tone.wav", &tone));
    WAIT_UNTIL(tone_onset(hear_more(microphone, &heard), 1500, 0) >= 0);
    ck_assert_double_eq_tol(tone_pitch(&heard, tone_onset(&heard, 1500, 0), 40), 1500, 5);
    ck_assert(sound_microphone_is_open());

    sound_unplug_microphone();
    ck_assert_int_eq(read_until_failure(microphone), MH_DEVICE_LOST);
    MH_RELEASE(&tone);
    MH_RELEASE(&heard);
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
    tcase_add_test(tests, a_wrong_name_a_crashed_driver_and_a_cancel_each_have_their_error);
    tcase_add_test(tests, the_speaker_plays_a_tone_until_it_goes);
}
