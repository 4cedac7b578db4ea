/* Recordings of real touch panels. */
#include "whiteboard.h"

#include <glob.h>

#define SPEED 3.0

static bool is_of_fingers(const trace *recording) {
    MH_EACH (const trace_sample, sample, &recording->samples) {
        if (sample->device != TRACE_TOUCH) {
            return false;
        }
    }
    return true;
}

START_TEST(each_finger_trace_gives_as_many_strokes_as_its_first_line_says) {
    glob_t found;
    ck_assert_int_eq(glob(scratch_format("%s/*.trace", corpus_path("traces")), 0, NULL, &found), 0);
    wall = program_open("wall.mhs", "--touch", "draw");
    mh_rect area = mh_rect_between(program_point(wall, 20, 120), program_point(wall, 1600, 850));
    size_t expected = 0;
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const char *path = found.gl_pathv[i];
        const trace *recording = trace_read(path);
        if (!is_of_fingers(recording)) {
            continue;
        }
        trace_play(recording, area, SPEED);
        /* Once this dot is in the file, so is all of the trace. */
        mh_vec2 dot = mh_vec(100 + 20 * (double)i, 60);
        touch_tap(program_point(wall, dot.x, dot.y));
        expected += strtoul(read_text(path) + 1, NULL, 10) + 1;
        json_t *dump = NULL;
        WAIT_UNTIL(
            json_array_size(dump = session_dump("wall.mhs")) &&
            mh_distance(stroke_point_at(json_array_get(dump, json_array_size(dump) - 1), 0).at,
                        dot) < 2);
        ck_assert_msg(json_array_size(dump) == expected, "%zu strokes after %s, not %zu",
                      json_array_size(dump), path, expected);
    }
    globfree(&found);
    program_close(wall);
    ck_assert_uint_gt(expected, 0);
    ck_assert_uint_eq(session_count("wall.mhs", "stroke"), expected);
}
END_TEST

START_TEST(a_two_finger_scroll_pans_and_leaves_no_ink) {
    open_wall_with(DESK_MONITOR);
    warm_up();
    trace_play(trace_read(corpus_path("traces/ep0430m09-2finger-scroll.trace")), display_area(), 1);
    touch_tap(program_point(wall, 100, 100));
    WAIT_UNTIL(color_is_dark(screen_pixel(program_point(wall, 99.5, 99.5))));
    program_close(wall);
    json_t *dump = session_dump("wall.mhs");
    ck_assert_uint_eq(json_array_size(dump), 1);
    mh_vec2 on_board = stroke_point_at(json_array_get(dump, 0), 0).at;
    ck_assert_double_gt(mh_distance(on_board, mh_vec(100, 100)), 50);
}
END_TEST

void add_tests(TCase *tests) {
    corpus_require();
    tcase_add_test(tests, each_finger_trace_gives_as_many_strokes_as_its_first_line_says);
    tcase_add_test(tests, a_two_finger_scroll_pans_and_leaves_no_ink);
}
