/* doctor --input */
#include "rig/rig.h"

#include <glob.h>
#include <string.h>

static void draw_with_three_fingers(const program *window) {
    mh_vec2 from[3];
    mh_vec2 to[3];
    for (int i = 0; i < 3; i++) {
        from[i] = program_point(window, 300 + 400 * i, 600);
        to[i] = program_point(window, 500 + 400 * i, 800);
    }
    touch_drag_together(3, from, to);
    WAIT_UNTIL(screen_is_inked(to[2]));
}

START_TEST(its_trace_plays_back_as_the_same_strokes) {
    program *inspector = program_open("doctor", "--input", "-o", "panel.trace");
    draw_with_three_fingers(inspector);
    WAIT_UNTIL(strstr(control_text("inspector/finding1"), "3 contacts, at most 3 at once"));
    mh_rect screen = inspector->area;
    program_close(inspector);

    const trace *recording = trace_read(scratch_path("panel.trace"));
    ck_assert_uint_eq(recording->contacts, 3);
    program *wall = program_open("wall.mhs", "--touch", "draw", "--fullscreen");
    trace_play(recording, screen, 1);
    WAIT_UNTIL(session_count("wall.mhs", "stroke") == 3);
    program_close(wall);
    stroke_point first = stroke_point_at(json_array_get(session_dump("wall.mhs"), 0), 0);
    /* Wine cuts the position down when it is recorded, and again when it is played. */
    ck_assert_double_lt(mh_distance(first.at, mh_vec(300, 600)), program_is_windows() ? 4 : 2);
}
END_TEST

START_TEST(a_tap_saves_what_came_after_starting_again) {
    program *inspector = program_open("doctor", "--input");
    draw_with_three_fingers(inspector);
    control_tap(inspector, "inspector/clear");
    WAIT_UNTIL(!control_exists("inspector/finding1"));
    control_tap(inspector, "inspector/save");
    WAIT_UNTIL(mh_string_starts_with(control_text("inspector/status"), "Saved as "));
    control_tap(inspector, "inspector/close");
    ck_assert_int_eq(process_wait(inspector->process), 0);

    glob_t found;
    ck_assert_int_eq(glob(scratch_path("home/traces/*.trace"), 0, NULL, &found), 0);
    ck_assert_uint_eq(trace_read(found.gl_pathv[0])->contacts, 1);
    ck_assert(mh_string_starts_with(read_text(found.gl_pathv[0]), "# Manyhands "));
    globfree(&found);
}
END_TEST

START_TEST(an_existing_file_is_not_replaced) {
    const char *path = scratch_write("notes.txt", "mine");
    outcome refusal = program_run("doctor", "--input", "-o", "notes.txt");
    ck_assert_int_eq(refusal.status, 1);
    ck_assert_ptr_nonnull(strstr(refusal.err, "notes.txt exists already"));
    ck_assert_str_eq(read_text(path), "mine");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, its_trace_plays_back_as_the_same_strokes);
    add_linux_test(tests, a_tap_saves_what_came_after_starting_again,
                   "Wine gives a full-screen window no touches");
    add_linux_test(tests, an_existing_file_is_not_replaced, SAME_CODE);
}
