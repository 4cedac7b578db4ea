/* What fingers, the wheel and the space bar do to the view, and what they leave on the board. */
#include "whiteboard.h"

static void assert_corner(double x, double y) {
    ck_assert_double_lt(mh_distance(board_point_at(100, 100), mh_vec(x + 100, y + 100)), 3);
}

static void slide_two(double x, double y, mh_vec2 by) {
    const mh_vec2 from[] = {at(x, y), at(x + 160, y)};
    const mh_vec2 to[] = {mh_add(from[0], by), mh_add(from[1], by)};
    touch_drag_together(2, from, to);
}

static void tap_two(double x, double y) {
    input_clock_hold();
    touch_down(1, at(x, y));
    touch_down(2, at(x + 90, y));
    input_clock_advance(60);
    touch_up(1);
    touch_up(2);
    input_clock_release();
}

START_TEST(two_fingers_of_one_hand_pan_zoom_and_undo_and_leave_no_ink) {
    open_wall_with(DESK_MONITOR);
    warm_up();
    slide_two(800, 500, mh_vec(0, -200));
    assert_corner(0, 200);

    const mh_vec2 from[] = {at(860, 500), at(1060, 500)};
    const mh_vec2 to[] = {at(760, 500), at(1160, 500)};
    touch_drag_together(2, from, to);
    WAIT_UNTIL(mh_string_equals(control_text("bar/zoom"), "200%"));
    ck_assert_double_lt(mh_distance(board_point_at(960, 500), mh_vec(960, 700)), 3);
    ck_assert_uint_eq(session_count(WALL_FILE, NULL), 0);

    touch_drag(at(300, 300), at(500, 300));
    touch_drag(at(300, 400), at(500, 400));
    await_count("stroke", 2);
    tap_two(900, 600);
    await_count("stroke", 1);
    tap(await_notice_button("redo"));
    await_count("stroke", 2);
    tap("bar/zoom");
    WAIT_UNTIL(mh_string_equals(control_text("bar/zoom"), "100%"));
    program_close(wall);
}
END_TEST

START_TEST(fingers_apart_in_space_or_time_draw_and_hold_the_view) {
    open_wall_with(DESK_MONITOR);
    const mh_vec2 from[] = {at(300, 300), at(1500, 300)};
    const mh_vec2 to[] = {at(300, 500), at(1500, 500)};
    touch_drag_together(2, from, to);
    await_count("stroke", 2);

    touch_down(1, at(700, 300));
    WAIT_UNTIL(color_is_dark(screen_pixel(at(699.5, 299.5))));
    input_clock_hold();
    input_clock_advance(200);
    touch_drag(at(800, 300), at(800, 500));
    input_clock_release();
    await_count("stroke", 4);

    /* The first finger is still down, so nothing may move the view. With others at work so near,
     * two fingers may be two people, and draw. */
    slide_two(1200, 700, mh_vec(0, -100));
    mouse_move(at(1000, 600));
    mouse_wheel(-3);
    tap("bar/new");
    WAIT_UNTIL(control_exists("notice1"));
    ck_assert_str_eq(control_text("bar/pages"), "1 / 2");
    touch_move(1, at(700, 500));
    touch_up(1);
    WAIT_UNTIL(mh_string_equals(control_text("bar/pages"), "2 / 2"));
    tap("bar/previous");
    WAIT_UNTIL(mh_string_equals(control_text("bar/pages"), "1 / 2"));
    assert_corner(0, 0);
    ck_assert_uint_eq(session_count(WALL_FILE, "stroke"), 6);
    program_close(wall);
}
END_TEST

START_TEST(the_menu_says_what_fingers_do_and_the_wheel_and_space_bar_work) {
    open_wall_with(DESK_MONITOR);
    choose_fingers("draw");
    slide_two(800, 500, mh_vec(0, -200));
    tap_two(900, 600);
    await_count("stroke", 4);
    choose_fingers("navigate");
    touch_drag(at(900, 600), at(700, 600));
    assert_corner(200, 0);

    mouse_move(at(1000, 600));
    mouse_wheel(-2);
    assert_corner(200, 160);
    key_down("space");
    mouse_drag(at(1000, 600), at(1100, 650));
    key_up("space");
    assert_corner(100, 110);
    ck_assert_uint_eq(session_count(WALL_FILE, "stroke"), 4);

    key_down("ctrl");
    mouse_wheel(2);
    key_up("ctrl");
    WAIT_UNTIL(mh_string_equals(control_text("bar/zoom"), "125%"));
    program_close(wall);
}
END_TEST

START_TEST(a_hand_rests_beside_the_pen_whose_other_end_erases_and_whose_barrel_selects) {
    open_wall_with(DESK_MONITOR);
    pen_down(at(300, 300), 0.5);
    slide_two(400, 450, mh_vec(0, -60));
    touch_drag(at(1600, 300), at(1600, 500));
    pen_move(at(600, 300), 0.5);
    pen_up();
    pen_leave();
    assert_corner(0, 0);
    ck_assert_uint_eq(session_count(WALL_FILE, "stroke"), 2);

    choose_fingers("navigate");
    pen_drag(at(300, 600), at(600, 600), 0.5);
    await_count("stroke", 3);
    pen_use(PEN_ERASER);
    pen_drag(at(450, 550), at(450, 650), 0.5);
    await_count("stroke", 4);

    pen_use(PEN_TIP);
    pen_hover(at(1600, 400));
    pen_barrel(true);
    pen_tap(at(1600, 400));
    pen_barrel(false);
    pen_tap(mh_rect_center(control_area(wall, "seat1.actions1/Delete")));
    await_count("stroke", 3);
    program_close(wall);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, two_fingers_of_one_hand_pan_zoom_and_undo_and_leave_no_ink);
    tcase_add_test(tests, fingers_apart_in_space_or_time_draw_and_hold_the_view);
    tcase_add_test(tests, the_menu_says_what_fingers_do_and_the_wheel_and_space_bar_work);
    add_linux_test(tests,
                   a_hand_rests_beside_the_pen_whose_other_end_erases_and_whose_barrel_selects,
                   "Wine makes a mouse of a pen; tests/win32 has the pen");
}
