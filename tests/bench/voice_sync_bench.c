/* How far the replay's voice is from its ink: from the screen's pixels and the speaker's samples.
 */
#include "../e2e/beeping_lesson.h"
#include "probe.h"
#include "rig/sound.h"

#include <signal.h>

#define HOUR_MS 3600000
#define TARGET_MS 80

/* Some at the start, and some at the end of an hour's recording. */
static const int64_t times[] = {2000,    3000,           4000,           5000,
                                HOUR_MS, HOUR_MS + 1000, HOUR_MS + 2000, HOUR_MS + 3000};

static program *wall;
static sound_recorder *speaker;

static bool is_shown(size_t index) {
    mh_vec2 place = beeping_lesson_place(index);
    return color_is_dark(screen_pixel(program_point(wall, place.x, place.y)));
}

static double await_mark(size_t index) {
    for (double start = clock_ms(); !is_shown(index); sleep_ms(1)) {
        ck_assert_msg(clock_ms() - start < 30000, "mark %zu does not show", index);
    }
    return clock_ms();
}

/* Of the marks from `first` to before `end`, which are about to show. */
static void measure(const char *what, size_t first, size_t end) {
    double shown[MH_COUNT(times)];
    for (size_t i = first; i < end; i++) {
        shown[i] = await_mark(i);
    }
    sleep_ms(700);
    double worst = 0;
    for (size_t i = first; i < end; i++) {
        double due = shown[i] - sound_recorded_since(speaker);
        double offset =
            tone_onset(sound_recorded(speaker), beeping_lesson_pitch(i), due - 500) - due;
        worst = fabs(offset) > fabs(worst) ? offset : worst;
    }
    table_at_most(scratch_format("Voice from ink, %s (%s)", what, worst < 0 ? "early" : "late"),
                  fabs(worst), "ms", TARGET_MS);
}

static void seek_to_start(void) {
    key_press("Home");
    WAIT_UNTIL(!is_shown(0));
    if (control_exists("replay/play")) {
        key_press("space");
    }
}

START_TEST(voice_and_ink) {
    beeping_lesson_write("lesson.mhs", times, MH_COUNT(times), true);
    sound_start();
    speaker = sound_record_speaker();
    wall = program_open("replay", "lesson.mhs");
    measure("at the start", 1, 3);
    measure("an hour in, after a skipped silence", 4, 8);
    WAIT_UNTIL(control_exists("replay/play"));
    seek_to_start();
    measure("after a seek", 0, 2);
    if (!program_is_windows()) {
        seek_to_start();
        await_mark(0);
        kill(program_child(wall), SIGSTOP);
        sleep_ms(600);
        kill(program_child(wall), SIGCONT);
        measure("after a stall of 600 ms", 1, 4);
    }
    key_press("Up");
    seek_to_start();
    measure("at 2x", 0, 8);
    for (int i = 0; i < 2; i++) {
        WAIT_UNTIL(control_exists("replay/play"));
        control_tap(wall, "replay/slower");
    }
    WAIT_UNTIL(mh_string_starts_with(control_text("replay/speed"), "0.5"));
    seek_to_start();
    measure("at 0.5x", 0, 4);

    key_press("space");
    sleep_ms(15000);
    usage before = probe_usage(wall->process);
    sleep_ms(3000);
    table_figure("Wake-ups in 3 s of a paused replay with voice",
                 probe_usage(wall->process).wake_ups - before.wake_ups, "");
    ck_assert(!sound_speaker_is_open());
    program_close(wall);
    table_end();
}
END_TEST

void add_tests(TCase *tests) {
    tcase_set_timeout(tests, BENCH_HANG_SECONDS);
    tcase_add_test(tests, voice_and_ink);
}
