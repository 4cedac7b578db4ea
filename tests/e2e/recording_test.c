/* Record, as a teacher and guests meet it. */
#include "audio/voice_reader.h"
#include "guests/phone.h"
#include "guests/visitor.h"
#include "microphone.h"
#include "rig/machine.h"

#include <signal.h>

#define TONE_HZ 1500

static process *play_tone(double duration_ms) {
    sound_samples tone = {0};
    tone_append(&tone, TONE_HZ, duration_ms);
    process *player = sound_play_into_microphone(sound_write_wav("tone.wav", &tone));
    MH_RELEASE(&tone);
    return player;
}

static int64_t stored_until(void) {
    return last_stored_span().end;
}

static double stored_tone_onset(void) {
    sound_samples all = {0};
    tone_append(&all, 0, (double)stored_until());
    mh_voice_reader *reader = mh_voice_reader_create((mh_origin){.path = scratch_path(WALL_FILE)});
    mh_voice_reader_read(reader, 0, all.items, all.count);
    mh_voice_reader_destroy(reader);
    double onset = tone_onset(&all, TONE_HZ, 0);
    MH_RELEASE(&all);
    return onset;
}

static const char *row_of_headset(void) {
    for (int row = 1;; row++) {
        const char *name = scratch_format("seat1.microphones/choice%d", row);
        if (strstr(control_text(name), SOUND_HEADSET)) {
            return name;
        }
    }
}

static void open_recordings(void) {
    choose_from_menu("record");
    tap("seat1.record/list");
    WAIT_UNTIL(control_exists("seat1.recordings"));
}

static void delete_first_recording(void) {
    tap("seat1.recordings/delete1");
    tap("seat1.recordings/confirm");
    WAIT_UNTIL(notice_says("deleted for good") && control_exists("seat1.recordings/none"));
    ck_assert_uint_eq(stored_voice()->recordings.count, 0);
}

START_TEST(a_lesson_is_recorded_in_step_with_its_ink_and_paused_and_deleted) {
    sound_start();
    sound_plug_headset();
    open_wall();
    ck_assert(!sound_microphone_is_open());
    double session_clock = measure_session_clock();
    choose_from_menu("record");
    tap("seat1.record/microphone");
    process *tone = play_tone(60000);
    WAIT_UNTIL(control_exists("seat1.microphones/level"));
    choose(row_of_headset());
    WAIT_UNTIL(strstr(read_text(scratch_path("home/settings.txt")), SOUND_HEADSET));
    WAIT_UNTIL(sound_microphone_is_open() && !control_exists("seat1.microphones/level"));
    process_signal(tone, SIGTERM);
    choose("seat1.microphones/choice0");
    tap("seat1.microphones/return");
    ck_assert(!control_exists("recording") && !stored_voice()->recorded.count);

    tap("seat1.record/start");
    sound_recorder *room = sound_record_microphone();
    WAIT_UNTIL(sign_says("Recording") && stored_until());
    process_wait(play_tone(300));
    WAIT_UNTIL(stored_tone_onset() >= 0);
    double heard_at = sound_recorded_since(room) + tone_onset(sound_recorded(room), TONE_HZ, 0);
    ck_assert_double_eq_tol(stored_tone_onset(), heard_at + session_clock, 80);
    ck_assert_uint_gt(stored_voice()->speech.count, 0);
    double speech_start = (double)stored_voice()->speech.items[0].start;
    ck_assert_double_le(speech_start, stored_tone_onset());

    tap("recording/pause");
    WAIT_UNTIL(sign_says("Recording paused") && !sound_microphone_is_open());
    double paused_at = clock_ms() + session_clock;
    choose_from_menu("replay");
    WAIT_UNTIL(control_exists("replay.top/close"));
    tap("recording/resume");
    WAIT_UNTIL(sign_says("Recording") && stored_until() > paused_at);
    ck_assert_double_gt((double)last_stored_span().start, paused_at);
    ck_assert_uint_eq(stored_voice()->recordings.count, 1);
    tap("replay.top/close");

    open_recordings();
    tap("seat1.recordings/delete1");
    tap("seat1.recordings/cancel");
    WAIT_UNTIL(control_exists("seat1.recordings/delete1"));
    ck_assert_uint_eq(stored_voice()->recordings.count, 1);
    delete_first_recording();
    WAIT_UNTIL(!control_exists("recording") && !sound_microphone_is_open());

    start_recording();
    choose_from_menu("desktop");
    WAIT_UNTIL(control_exists("desktop/recording"));
    tap("desktop/stop");
    WAIT_UNTIL(!control_exists("desktop/recording") && !sound_microphone_is_open());
    program_close(wall);
    ck_assert_uint_eq(session_count(WALL_FILE, "stroke"), CLOCK_DOTS);
}
END_TEST

static bool is_told_of_recording(visitor *guest) {
    return visitor_hear(guest)->told[MH_TELL_RECORDING] && visitor_number(guest, MH_TELL_RECORDING);
}

START_TEST(guests_are_told_and_a_failing_microphone_is_named) {
    sound_start();
    sound_unplug_microphone();
    open_wall_with("share_listen = 127.0.0.1");
    tap("bar/share");
    const char *link = control_text("bar.share/link");
    tap("bar/share");
    visitor *early = visitor_join(link, "Ada");
    choose_from_menu("record");
    WAIT_UNTIL(control_exists("seat1.record/problem"));
    tap("seat1.record/start");
    WAIT_UNTIL(notice_says("Nothing is recorded. No microphone") && !control_exists("recording"));
    ck_assert(!visitor_hear(early)->told[MH_TELL_RECORDING]);

    sound_plug_microphone();
    start_recording();
    WAIT_UNTIL(is_told_of_recording(early));
    ck_assert(!notice_says("Nothing is recorded"));
    phone_join(link, "Ben");
    WAIT_UNTIL(browser_shows("#recording"));
    WAIT_UNTIL(notice_says("only silence"));

    sound_unplug_microphone();
    WAIT_UNTIL(notice_says("paused. The microphone was unplugged") &&
               sign_says("Recording paused"));
    WAIT_UNTIL(!is_told_of_recording(early) && !browser_shows("#recording"));
    touch_drag(at(900, 300), at(1100, 300));
    await_count("stroke", 1);
    sound_plug_microphone();
    tap("recording/resume");
    WAIT_UNTIL(is_told_of_recording(early) && browser_shows("#recording"));
    ck_assert(!notice_says("paused"));
    browser_close();
    program_close(wall);
}
END_TEST

static void expect_it_to_be_off(const char *notice) {
    WAIT_UNTIL(notice_says(notice) && !control_exists("recording") && !sound_microphone_is_open());
}

START_TEST(it_ends_with_a_crash_or_its_session_and_what_is_forbidden_can_be_deleted) {
    machine_write("locked.txt", "");
    sound_start();
    open_wall();
    start_recording();
    WAIT_UNTIL(stored_until());
    touch_drag(at(900, 300), at(1100, 300));
    await_count("stroke", 1);
    kill(program_child(wall), SIGKILL);
    program_find_again(wall);
    expect_it_to_be_off("Recording has stopped, because Manyhands had to restart");
    program_close(wall);

    wall = program_open("other.mhs");
    start_recording();
    tap("bar/library");
    tap("bar.library/new");
    expect_it_to_be_off("its session was closed");
    program_close(wall);

    machine_write("locked.txt", "allow_voice_recording = off\n");
    wall = program_open(WALL_FILE);
    choose_from_menu("record");
    WAIT_UNTIL(control_exists("seat1.record/forbidden"));
    ck_assert(!control_exists("seat1.record/start") && !sound_microphone_is_open());
    tap("seat1.record/list");
    delete_first_recording();
    tap("bar/library");
    tap("bar.library/new");
    WAIT_UNTIL(control_exists("start"));
    tap("seat1/menu");
    WAIT_UNTIL(control_exists("seat1.menu/replay"));
    ck_assert(!control_exists("seat1.menu/record"));
    program_close(wall);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_lesson_is_recorded_in_step_with_its_ink_and_paused_and_deleted);
    add_linux_test(tests, guests_are_told_and_a_failing_microphone_is_named,
                   "Wine's sound driver fails in its own ways");
    if (machine_is_available()) {
        add_linux_test(tests,
                       it_ends_with_a_crash_or_its_session_and_what_is_forbidden_can_be_deleted,
                       SAME_CODE);
    }
}
