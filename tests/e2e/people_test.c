/* Several people at a wall of unknown size, and a panel or a program that misbehaves under them. */
#include "people/scene.h"
#include "whiteboard.h"

#include <signal.h>
#include <string.h>

static mh_vec2 pixel_of(const scene *it, mh_vec2 millimetres) {
    return mh_scale(millimetres, 1920 / it->width);
}

static void play(const scene *it) {
    mh_time last = it->samples.items[0].time;
    input_clock_hold();
    MH_EACH (const mh_sample, sample, &it->samples) {
        input_clock_advance(sample->time - last);
        last = sample->time;
        mh_vec2 pixel = pixel_of(it, sample->position);
        touch_sample((unsigned)sample->pointer_id,
                     sample->phase == MH_SAMPLE_DOWN ? TOUCH_DOWN
                     : sample->phase == MH_SAMPLE_UP ? TOUCH_UP
                                                     : TOUCH_MOVE,
                     at(pixel.x, pixel.y), 0.5);
    }
    input_clock_release();
}

static const char *author_of(const json_t *dump, mh_vec2 start, mh_vec2 end) {
    for (size_t i = 0; i < json_array_size(dump); i++) {
        const json_t *stroke = json_array_get(dump, i);
        if (mh_distance(stroke_point_at(stroke, 0).at, start) < 3 &&
            mh_distance(stroke_point_at(stroke, -1).at, end) < 3) {
            return member_text(stroke, "author_name");
        }
    }
    return "nobody";
}

START_TEST(six_people_write_at_once_and_every_stroke_is_kept_in_place_and_their_own) {
    enum {
        PEOPLE = 6
    };
    scene it = {.width = scene_width_of(86), .random = {7}};
    handwriting words = handwriting_invent(&it.random);
    scene_add_group(&it, &words, (group_options){.people = PEOPLE, .lines = 1});
    scene_finish(&it);
    wall = program_open(WALL_FILE);
    add_seats(PEOPLE);
    play(&it);
    ck_assert_uint_gt(it.strokes.count, 40);
    await_count("stroke", it.strokes.count);
    program_close(wall);
    json_t *dump = session_dump(WALL_FILE);
    MH_EACH (const scene_stroke, made, &it.strokes) {
        ck_assert_str_eq(author_of(dump, pixel_of(&it, made->start), pixel_of(&it, made->end)),
                         scratch_format("Seat %u", made->person + 1));
    }
    scene_release(&it);
    handwriting_release(&words);
}
END_TEST

START_TEST(an_unknown_size_is_asked_for_once_while_the_board_takes_ink) {
    const char *const answers[][2] = {{"size/65", "screen_width_mm = 1439"},
                                      {"size/close", "ask_screen_size = off"}};
    wall = program_open(WALL_FILE);
    WAIT_UNTIL(control_exists("size"));
    touch_drag(at(300, 300), at(500, 300));
    await_count("stroke", 1);
    tap(answers[_i][0]);
    WAIT_UNTIL(!control_exists("size"));
    program_close(wall);
    ck_assert(strstr(read_text(scratch_path("home/settings.txt")), answers[_i][1]));
    wall = program_open(WALL_FILE);
    WAIT_UNTIL(control_exists("seat1"));
    ck_assert(!control_exists("size"));
    program_close(wall);
}
END_TEST

START_TEST(a_touch_screen_that_gives_its_size_is_believed) {
    program_preload(MISHAPS);
    scratch_write("measured-panel", "");
    wall = program_open(WALL_FILE);
    WAIT_UNTIL(control_exists("seat1"));
    ck_assert(!control_exists("size"));
    const char *report = program_run("doctor").out;
    ck_assert_msg(strstr(report, "30 DPI (as the touch"), "%s", report);
    program_close(wall);
}
END_TEST

enum {
    FINGERS = 10,
    LEAD_IN = 15,
    WAVES = 90,
};

static mh_vec2 wave_point(unsigned finger, int step) {
    return at(200 + 6 * step, 100 + 70 * finger + (step > LEAD_IN ? 20 * sin(step / 3.0) : 0));
}

static void move_fingers(int from, int to) {
    for (int step = from; step <= to; step++) {
        input_clock_advance(8);
        for (unsigned finger = 0; finger < FINGERS; finger++) {
            touch_move(finger, wave_point(finger, step));
        }
    }
}

START_TEST(a_program_that_stalls_takes_no_stroke_for_a_hold) {
    wall = program_open(WALL_FILE);
    pid_t child = program_child(wall);
    input_clock_hold();
    for (unsigned finger = 0; finger < FINGERS; finger++) {
        touch_down(finger, wave_point(finger, 0));
    }
    move_fingers(1, LEAD_IN);
    ck_assert_int_eq(kill(child, SIGSTOP), 0);
    move_fingers(LEAD_IN + 1, LEAD_IN + WAVES);
    ck_assert_int_eq(kill(child, SIGCONT), 0);
    for (unsigned finger = 0; finger < FINGERS; finger++) {
        touch_up(finger);
    }
    input_clock_release();
    board_point_at(1500, 500);
    program_close(wall);
    json_t *dump = session_dump(WALL_FILE);
    ck_assert_uint_eq(session_count(WALL_FILE, "stroke"), FINGERS);
    for (size_t i = 0; i < FINGERS; i++) {
        ck_assert_uint_gt(stroke_point_count(json_array_get(dump, i)), WAVES);
    }
}
END_TEST

START_TEST(a_stuck_contact_is_marked_and_holds_up_neither_pages_nor_zoom) {
    open_wall();
    touch_down(7, at(100, 700));
    ck_assert(mh_rect_contains(control_area(wall, "stuck1"), at(100, 700)));
    tap("bar/new");
    WAIT_UNTIL(mh_string_equals(control_text("bar/pages"), "2 / 2"));
    key_press("ctrl+equal");
    WAIT_UNTIL(!mh_string_equals(control_text("bar/zoom"), "100%"));
    touch_up(7);
    WAIT_UNTIL(!control_exists("stuck1"));
    program_close(wall);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, six_people_write_at_once_and_every_stroke_is_kept_in_place_and_their_own);
    tcase_add_loop_test(tests, an_unknown_size_is_asked_for_once_while_the_board_takes_ink, 0, 2);
    tcase_add_test(tests, a_stuck_contact_is_marked_and_holds_up_neither_pages_nor_zoom);
    add_linux_test(tests, a_touch_screen_that_gives_its_size_is_believed,
                   "tests/win32 scripts a panel with a size");
    add_linux_test(tests, a_program_that_stalls_takes_no_stroke_for_a_hold,
                   "it needs POSIX signals or permissions");
}
