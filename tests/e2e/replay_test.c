/* Replay, from the command line and on the wall. */
#include "board/arrange.h"
#include "board/history.h"
#include "session/session.h"
#include "whiteboard.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#define FILM "film.mhs"
#define HOUR_MS 3600000.0

static mh_editor *editor;

/* From x = 200 to 1200, a unit every 4 ms. */
static mh_id draw_across(mh_id author, mh_id page, double y, double start) {
    mh_point points[101];
    for (size_t i = 0; i < MH_COUNT(points); i++) {
        points[i] = (mh_point){{200 + 10.0 * (double)i, y}, 0.5, start + 40.0 * (double)i};
    }
    mh_editor_set_time(editor, start, 0);
    mh_handle step = mh_editor_begin_step(editor, author);
    mh_patch patch = mh_patch_of(
        &(mh_object){.kind = MH_KIND_STROKE, .page = page, .width = 8, .color = 0x000000FF});
    mh_id id = mh_editor_add(editor, step, &patch, (mh_point_list){points, MH_COUNT(points)});
    mh_editor_end_step(editor, step);
    return id;
}

static void change(mh_id author, mh_id object, double time, mh_patch patch) {
    mh_editor_set_time(editor, time, 0);
    mh_handle step = mh_editor_begin_step(editor, author);
    ck_assert(mh_editor_change(editor, step, object, &patch));
    mh_editor_end_step(editor, step);
}

static mh_id add_author(const char *name) {
    mh_patch patch = mh_patch_of(&(mh_object){.kind = MH_KIND_AUTHOR, .text = name});
    return mh_editor_add(editor, MH_NO_STEP, &patch, (mh_point_list){0});
}

/* Ada and Ben draw at once; Ada moves her line; Ben erases his and undoes that an hour later. */
static void write_film(void) {
    mh_session *session = mh_session_open(scratch_path(FILM), NULL, NULL, NULL);
    editor = mh_session_editor(session);
    mh_editor_set_time(editor, 0, 0);
    mh_id page = mh_page_add(editor, MH_NO_STEP, 0, MH_PAPER_LIGHT, MH_PATTERN_PLAIN);
    mh_id ada = add_author("Ada");
    mh_id ben = add_author("Ben");
    mh_id hers = draw_across(ada, page, 300, 100);
    mh_id his = draw_across(ben, page, 500, 600);
    change(ada, hers, 5000,
           (mh_patch){.fields = MH_FIELD_TRANSFORM,
                      .object.transform = mh_translation(mh_vec(0, 100))});
    change(ben, his, 5500, (mh_patch){.fields = MH_FIELD_REMOVED, .removed = 1});
    mh_editor_set_time(editor, HOUR_MS, 0);
    mh_history_undo(editor, ben);
    ck_assert(mh_session_close(session, NULL));
}

static bool is_inked(double x, double y) {
    return color_is_dark(screen_pixel(at(x, y)));
}

static void await_text(const char *control, const char *start) {
    WAIT_UNTIL(mh_string_starts_with(control_text(control), start));
}

static void touch_timeline(double share) {
    mh_rect track = mh_rect_grow(control_area(wall, "replay/timeline"), -2);
    touch_tap(mh_vec(track.left + share * (track.right - track.left), mh_rect_center(track).y));
}

static const char *digest(const char *file) {
    return process_run(WORDS("sha256sum", file)).out;
}

/* The screen has ink up to where each stroke of `dump --at` ends, and none a little beyond. */
static void require_screen_like_dump(const char *ms) {
    json_t *strokes = parse_json_lines(program_run("dump", FILM, "--at", ms).out);
    ck_assert_uint_eq(json_array_size(strokes), 2);
    for (size_t i = 0; i < 2; i++) {
        mh_vec2 tip = stroke_point_at(json_array_get(strokes, i), -1).at;
        WAIT_UNTIL(is_inked(tip.x, tip.y) && !is_inked(tip.x + 8, tip.y));
    }
}

static void step_through_every_command(void) {
    key_press("Home");
    await_text("replay/time", "0:00.0");
    WAIT_UNTIL(!is_inked(210, 300));
    tap("replay/forward");
    await_text("replay/time", "0:04.1");
    require_screen_like_dump("4100");
    ck_assert(!is_inked(1150, 500));
    tap("replay/forward");
    await_text("replay/time", "0:04.6");
    key_press("Right");
    WAIT_UNTIL(is_inked(700, 400) && !is_inked(700, 300) && is_inked(700, 500));
    key_press("Right");
    WAIT_UNTIL(!is_inked(700, 500));
    key_press("Right");
    await_text("replay/time", "1:00:00");
    require_screen_like_dump("3600000");
    tap("replay/back");
    await_text("replay/time", "0:05.5");
    WAIT_UNTIL(!is_inked(700, 500));
}

static void scrub_both_ways(void) {
    mh_rect track = control_area(wall, "replay/timeline");
    mh_vec2 middle = mh_rect_center(track);
    touch_down(1, middle);
    WAIT_UNTIL(is_inked(700, 300) && !is_inked(1150, 300));
    mh_vec2 beyond = mh_vec(track.right + 40, middle.y);
    touch_slide(1, middle, beyond);
    WAIT_UNTIL(is_inked(1150, 400) && is_inked(1150, 500));
    touch_slide(1, beyond, mh_vec(middle.x - 300, middle.y - 200));
    WAIT_UNTIL(is_inked(220, 300) && !is_inked(700, 300) && !is_inked(700, 400));
    touch_up(1);
}

static void show_one_author(void) {
    touch_timeline(1);
    tap("replay/authors");
    await_text("replay.authors/2", "Ben");
    tap("replay.authors/2");
    WAIT_UNTIL(is_inked(700, 500) && !is_inked(700, 400));
    tap("replay/authors");
    tap("replay.authors/everyone");
    WAIT_UNTIL(is_inked(700, 400));
}

static void follow_the_action(void) {
    key_press("Home");
    key_press("Right");
    WAIT_UNTIL(is_inked(1150, 300));
    choose("replay/follow");
    WAIT_UNTIL(screen_count_unlike(mh_rect_between(at(1400, 150), at(1500, 800)), WHITE) > 0);
    tap("replay/follow");
    WAIT_UNTIL(is_inked(1200, 300) && !is_inked(1208, 300) && is_inked(200, 500));
}

START_TEST(a_read_only_file_plays_steps_scrubs_and_continues) {
    write_film();
    ck_assert_int_eq(chmod(scratch_path(FILM), 0444), 0);
    const char *before = digest(FILM);
    wall = program_open("replay", FILM, "--speed", "8");
    await_text("replay/speed", "8");
    /* It gets through the silent hour, and stops at the end. */
    await_text("replay/time", "1:00:00 / 1:00:00");
    WAIT_UNTIL(control_exists("replay/play"));
    tap("replay/faster");
    WAIT_UNTIL(mh_string_equals(control_state("replay/faster"), "disabled"));
    await_text("replay/speed", "16");
    /* One at a time, as GLFW takes two presses in one millisecond for one. */
    for (int notch = 3; notch >= -2; notch--) {
        key_press("Down");
        await_text("replay/speed", scratch_format("%g", exp2(notch)));
    }
    ck_assert_str_eq(control_state("replay/slower"), "disabled");
    tap("replay/play");
    WAIT_UNTIL(is_inked(205, 300) && !is_inked(1150, 300));
    tap("replay/pause");
    WAIT_UNTIL(control_exists("replay/play"));

    step_through_every_command();
    scrub_both_ways();
    show_one_author();
    tap("replay/skip");
    touch_timeline(0.5);
    WAIT_UNTIL(strstr(control_text("replay/time"), "29:") ||
               strstr(control_text("replay/time"), "30:"));
    choose("replay/skip");
    follow_the_action();

    tap("replay.top/continue");
    WAIT_UNTIL(control_exists("seat1/undo"));
    json_t *listed = parse_json(program_run("sessions", "--json").out);
    ck_assert_uint_eq(json_array_size(listed), 1);
    ck_assert_str_eq(member_text(json_array_get(listed, 0), "title"), "film (continued)");
    const char *continued = member_text(json_array_get(listed, 0), "path");
    ck_assert_str_eq(program_run("dump", continued).out,
                     program_run("dump", FILM, "--at", "4100").out);
    touch_drag(at(300, 700), at(600, 700));
    WAIT_UNTIL(session_count(continued, "stroke") == 3);
    program_close(wall);
    ck_assert_ptr_nonnull(strstr(program_run("merge", FILM, continued, "-o", "both.mhs").err,
                                 "they are separate sessions, even if"));
    ck_assert_str_eq(digest(FILM), before);
    ck_assert_str_eq(program_run("dump", FILM).out,
                     program_run("dump", FILM, "--at", "3600000").out);
}
END_TEST

START_TEST(one_tap_replays_the_wall_with_its_page_turns) {
    open_wall();
    touch_drag(at(300, 300), at(700, 300));
    tap("bar/new");
    await_text("bar/pages", "2 / 2");
    touch_drag(at(300, 500), at(700, 500));
    tap("bar/previous");
    await_text("bar/pages", "1 / 2");
    await_count("stroke", 2);

    choose_from_menu("replay");
    WAIT_UNTIL(control_exists("replay/play"));
    await_text("replay.top/page", "1 / 2");
    WAIT_UNTIL(is_inked(500, 300));
    tap("replay/back");
    await_text("replay.top/page", "2 / 2");
    WAIT_UNTIL(is_inked(500, 500) && !is_inked(500, 300));
    /* A finger moves the picture, and leaves no ink. */
    touch_drag(at(900, 400), at(900, 600));
    WAIT_UNTIL(is_inked(500, 700));
    tap("replay.top/close");
    await_text("bar/pages", "1 / 2");
    WAIT_UNTIL(is_inked(500, 300) && !is_inked(500, 700));
    touch_drag(at(300, 600), at(700, 600));
    await_count("stroke", 3);
    /* A stroke is in the file before it is whole. This waits for all earlier input. */
    board_point_at(900, 200);

    /* Another process can replay the session while it is open here. */
    const char *before = program_run("dump", WALL_FILE).out;
    process *second = program_start(WORDS("replay", WALL_FILE, "--speed=16"), NULL, NULL);
    WAIT_UNTIL(control_exists("replay/play"));
    tap("replay.top/close");
    ck_assert_int_eq(process_wait(second), 0);
    program_close(wall);
    ck_assert_str_eq(program_run("dump", WALL_FILE).out, before);
}
END_TEST

START_TEST(a_loop_has_no_controls_until_it_is_touched) {
    write_film();
    wall = program_open("replay", FILM, "--loop", "--speed", "4");
    mh_rect board = mh_rect_between(at(100, 100), at(1800, 1000));
    size_t most = 0;
    size_t ink = 0;
    WAIT_UNTIL((most = screen_count_unlike(board, WHITE)) > 20000);
    WAIT_UNTIL((ink = screen_count_unlike(board, WHITE)) < most / 3 && ink > 0);
    ck_assert(!control_exists("replay"));
    touch_tap(at(900, 100));
    WAIT_UNTIL(control_exists("replay/pause"));
    key_press("Escape");
    ck_assert_int_eq(process_wait(wall->process), 0);
}
END_TEST

START_TEST(what_cannot_be_replayed_is_refused_without_a_window) {
    outcome missing = program_run("replay", "absent.mhs");
    ck_assert_int_eq(missing.status, 1);
    ck_assert_ptr_nonnull(strstr(missing.err, "no such file"));
    ck_assert_ptr_null(fopen(scratch_path("absent.mhs"), "rb"));
    outcome hasty = program_run("replay", "absent.mhs", "--speed", "17");
    ck_assert_int_eq(hasty.status, 2);
    ck_assert_ptr_nonnull(strstr(hasty.err, "0.25 to 16"));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_read_only_file_plays_steps_scrubs_and_continues);
    tcase_add_test(tests, one_tap_replays_the_wall_with_its_page_turns);
    tcase_add_test(tests, a_loop_has_no_controls_until_it_is_touched);
    tcase_add_test(tests, what_cannot_be_replayed_is_refused_without_a_window);
}
