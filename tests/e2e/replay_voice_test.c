/* What the speaker plays in a replay. unit.follower and bench_voice_sync have the timing. */
#include "beeping_lesson.h"
#include "kiosk_operator.h"
#include "microphone.h"
#include "rig/sound.h"
#include "whiteboard.h"

/* The third comes after a silent hour. */
static const int64_t times[] = {300, 1000, 3600000};

static sound_recorder *speaker;

static double heard_so_far(void) {
    return (double)sound_recorded(speaker)->count / 48;
}

static double onset(size_t index, double from_ms) {
    return tone_onset(sound_recorded(speaker), beeping_lesson_pitch(index), from_ms);
}

static void await_pause_at(const char *time) {
    WAIT_UNTIL(control_exists("replay/play") &&
               mh_string_starts_with(control_text("replay/time"), time));
}

static void play_from_start(void) {
    key_press("Home");
    await_pause_at("0:00.0");
    tap("replay/play");
    await_pause_at("1:00:00");
}

static bool has_played(size_t index, double from_ms) {
    await_pause_at("1:00:00");
    if (onset(index, from_ms) >= 0) {
        return true;
    }
    play_from_start();
    return false;
}

/* A machine that is busy enough may drop a tone, so the replay is played until it has been heard.
 */
static void await_tone(size_t index, double from_ms) {
    WAIT_UNTIL(has_played(index, from_ms));
    double pitch = beeping_lesson_pitch(index);
    ck_assert_double_eq_tol(tone_pitch(sound_recorded(speaker), onset(index, from_ms), 40), pitch,
                            pitch / 100);
}

static bool has_played_again(size_t index) {
    if (control_exists("replay/play")) {
        tap("replay/play");
    }
    return onset(index, 0) >= 0;
}

static void assert_plays_silently(void) {
    WAIT_UNTIL(tone_level(sound_recorded(speaker), heard_so_far() - 100, 100) == 0);
    double from = heard_so_far();
    play_from_start();
    ck_assert_double_eq(tone_level(sound_recorded(speaker), from, HUGE_VAL), 0);
}

static void shift_speed(const char *button, const char *shown) {
    tap(button);
    WAIT_UNTIL(mh_string_starts_with(control_text("replay/speed"), shown));
}

/* Having been played, it is what was read ahead. */
static void play_and_delete_first_tone(void) {
    key_press("Home");
    await_pause_at("0:00.0");
    tap("replay/more");
    tap("replay.more/stretch");
    tap("replay/forward");
    await_pause_at("0:00.3");
    tap("replay/forward");
    await_pause_at("0:01.0");
    tap("replay.stretch/to");
    key_press("Home");
    await_pause_at("0:00.0");
    tap("replay/play");
    await_pause_at("0:01.0");
    tap("replay.stretch/delete");
    tap("replay.delete/confirm");
    WAIT_UNTIL(notice_says("deleted for good"));
    WAIT_UNTIL(tone_level(sound_recorded(speaker), heard_so_far() - 100, 100) == 0);
}

START_TEST(a_file_is_heard_at_its_pitch_unless_too_fast_muted_or_deleted) {
    beeping_lesson_write("lesson.mhs", times, MH_COUNT(times), false);
    sound_start();
    speaker = sound_record_speaker();
    wall = program_open("replay", "lesson.mhs", "--speed", "2");
    for (size_t i = 0; i < MH_COUNT(times); i++) {
        await_tone(i, 0);
    }
    shift_speed("replay/faster", "4");
    ck_assert_str_eq(control_state("replay/mute"), "disabled");
    assert_plays_silently();
    shift_speed("replay/slower", "2");
    tap("replay/mute");
    WAIT_UNTIL(control_exists("replay/unmute"));
    assert_plays_silently();
    tap("replay/unmute");

    play_and_delete_first_tone();
    double from = heard_so_far();
    play_from_start();
    await_tone(1, from);
    ck_assert_double_lt(onset(0, from), 0);
    program_close(wall);
    WAIT_UNTIL(!sound_speaker_is_open());
}
END_TEST

START_TEST(the_open_session_plays_on_without_a_speaker_and_is_heard_once_there_is_one) {
    beeping_lesson_write(WALL_FILE, times, MH_COUNT(times), false);
    open_wall();
    choose_from_menu("replay");
    WAIT_UNTIL(notice_says("No speaker"));
    shift_speed("replay/faster", "2");
    WAIT_UNTIL(control_exists("replay/play"));
    sound_start();
    speaker = sound_record_speaker();
    await_tone(1, 0);
    tap("replay.top/close");
    WAIT_UNTIL(!sound_speaker_is_open());
    program_close(wall);
}
END_TEST

START_TEST(the_replay_is_silent_until_a_recording_is_paused) {
    beeping_lesson_write(WALL_FILE, times, MH_COUNT(times), false);
    sound_start();
    speaker = sound_record_speaker();
    open_wall();
    start_recording();
    choose_from_menu("replay");
    WAIT_UNTIL(notice_says("silent while the wall records"));
    WAIT_UNTIL(mh_string_starts_with(control_text("replay/time"), "1:0"));
    ck_assert_double_eq(tone_level(sound_recorded(speaker), 0, HUGE_VAL), 0);
    tap("recording/pause");
    WAIT_UNTIL(has_played_again(0));
    program_close(wall);
}
END_TEST

START_TEST(a_session_without_voice_opens_no_speaker) {
    sound_start();
    wall = program_open("replay", SAMPLE_PATH, "--speed", "2");
    WAIT_UNTIL(!mh_string_starts_with(control_text("replay/time"), "0:00"));
    ck_assert(!sound_speaker_is_open());
    ck_assert(!control_exists("replay/mute"));
    program_close(wall);
}
END_TEST

static bool shows_a_mark(void) {
    return screen_count_unlike(mh_rect_of(0, 0, 1920, 800), WHITE) > 1000;
}

START_TEST(the_attract_loop_of_a_kiosk_opens_no_speaker) {
    beeping_lesson_write("lesson.mhs", times, MH_COUNT(times), false);
    sound_start();
    kiosk_prepare("kiosk_idle_seconds = 1\nkiosk_attract = ../lesson.mhs\n");
    wall = program_open("--kiosk");
    WAIT_UNTIL(control_exists("replay.caption") && shows_a_mark());
    ck_assert(!sound_speaker_is_open());
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_file_is_heard_at_its_pitch_unless_too_fast_muted_or_deleted);
    add_linux_test(tests,
                   the_open_session_plays_on_without_a_speaker_and_is_heard_once_there_is_one,
                   SAME_CODE);
    add_linux_test(tests, the_replay_is_silent_until_a_recording_is_paused, SAME_CODE);
    add_linux_test(tests, a_session_without_voice_opens_no_speaker, SAME_CODE);
    add_linux_test(tests, the_attract_loop_of_a_kiosk_opens_no_speaker, SAME_CODE);
}
