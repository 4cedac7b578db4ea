/* The wall as a process: left alone, asked to end, and killed. */
#include "rig/rig.h"

#include <glob.h>
#include <signal.h>

#define FILE_NAME "wall.mhs"

enum {
    SAMPLES = 80,
    STRIDE = 10, /* wider than the line, so that a dark pixel at a sample is that sample's */
};

/* Leaves the finger down. */
static void draw_without_lifting(const program *wall) {
    for (int i = 0; i < SAMPLES; i++) {
        mh_vec2 at = program_point(wall, 100.5 + STRIDE * i, 200.5);
        touch_sample(0, i ? TOUCH_MOVE : TOUCH_DOWN, at, 0.5);
        WAIT_UNTIL(color_is_dark(screen_pixel(at)));
    }
}

static size_t points_of_the_only_stroke(void) {
    json_t *dump = session_dump(FILE_NAME);
    ck_assert_uint_eq(json_array_size(dump), 1);
    const json_t *stroke = json_array_get(dump, 0);
    for (long i = 0; i < (long)stroke_point_count(stroke); i++) {
        ck_assert_double_eq_tol(stroke_point_at(stroke, i).at.x, 100.5 + STRIDE * (double)i, 0.1);
    }
    return stroke_point_count(stroke);
}

static bool is_one_file(void) {
    glob_t found;
    bool alone = glob(scratch_path(FILE_NAME "*"), 0, NULL, &found) == 0 && found.gl_pathc == 1;
    globfree(&found);
    return alone;
}

START_TEST(a_stroke_is_saved_while_it_grows_and_outlasts_a_kill) {
    program *wall = program_open(FILE_NAME, "--touch", "draw");
    draw_without_lifting(wall);
    WAIT_UNTIL(session_count(FILE_NAME, "stroke") == 1 && points_of_the_only_stroke() == SAMPLES);
    program_kill(wall);
    touch_up(0);

    wall = program_open(NULL);
    WAIT_UNTIL(color_is_dark(screen_pixel(program_point(wall, 300, 200.5))));
    program_close(wall);
    ck_assert(is_one_file());
    ck_assert_uint_eq(points_of_the_only_stroke(), SAMPLES);
}
END_TEST

START_TEST(sigterm_in_mid_stroke_loses_nothing) {
    program *wall = program_open(FILE_NAME, "--touch", "draw");
    draw_without_lifting(wall);
    process_signal(wall->process, SIGTERM);
    ck_assert_int_eq(process_wait(wall->process), 0);
    ck_assert(is_one_file());
    ck_assert_uint_eq(points_of_the_only_stroke(), SAMPLES);
}
END_TEST

/* Each thread's context switches, and the processor time, of the supervisor and the wall. */
static const char *activity_of(const program *wall) {
    const char *script = "for id in $0 $(pgrep -P $0 || echo none); do "
                         "grep -h ctxt_switches /proc/$id/task/*/status && "
                         "cut -d' ' -f14,15 /proc/$id/stat || exit; done";
    outcome result =
        process_run(WORDS("sh", "-c", script, scratch_format("%d", (int)wall->process->id)));
    ck_assert_int_eq(result.status, 0);
    return result.out;
}

static bool sleeps_for_two_seconds(const program *wall) {
    const char *before = activity_of(wall);
    sleep_ms(2000);
    return mh_string_equals(before, activity_of(wall));
}

START_TEST(nothing_runs_while_nothing_happens) {
    program *wall = program_open(FILE_NAME, "--touch", "draw");
    const char *at_first = activity_of(wall);
    touch_drag(program_point(wall, 100, 200), program_point(wall, 400, 300));
    WAIT_UNTIL(session_count(FILE_NAME, "stroke") == 1);
    ck_assert_str_ne(activity_of(wall), at_first);
    WAIT_UNTIL(sleeps_for_two_seconds(wall));
    program_close(wall);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_stroke_is_saved_while_it_grows_and_outlasts_a_kill);
    tcase_add_test(tests, sigterm_in_mid_stroke_loses_nothing);
    tcase_add_test(tests, nothing_runs_while_nothing_happens);
}
