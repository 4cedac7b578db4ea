/* Several people, each with a palette of their own. */
#include "whiteboard.h"

#define RED "#d7301f"

static double note_top(void) {
    return member_pair(find_object("note", NULL), "position").y;
}

START_TEST(three_people_write_erase_and_drag_at_once_and_each_undoes_their_own) {
    open_wall();
    add_seats(3);
    choose_in_tray(1, "color3");
    choose_in_tray(2, "color1");
    touch_drag(at(800, 400), at(1100, 400));
    choose("seat2/manyhands.eraser/eraser");
    choose_tool(3, "manyhands.note/note");
    touch_tap(at(1600, 300));
    tap("seat3.keyboard/a");
    tap("seat3.keyboard/done");
    choose_tool(3, "manyhands.select/select");
    await_count(NULL, 2);
    double home = note_top();

    const mh_vec2 from[] = {at(200, 300), at(950, 300), at(1600, 300)};
    const mh_vec2 to[] = {at(400, 500), at(950, 500), at(1600, 600)};
    touch_drag_together(3, from, to);
    await_count("stroke", 3);
    WAIT_UNTIL(fabs(note_top() - home - 300) < 2);
    ck_assert_str_ne(member_text(find_object("stroke", RED), "author"),
                     member_text(find_object("note", NULL), "author"));

    tap("seat2/undo");
    await_count("stroke", 2);
    ck_assert(find_object("stroke", RED) && note_top() > home + 298);
    tap("seat1/undo");
    await_count("stroke", 1);
    ck_assert(!find_object("stroke", RED) && note_top() > home + 298);
    tap("seat3/undo");
    WAIT_UNTIL(note_top() == home);
    ck_assert_str_eq(member_text(find_object("note", NULL), "text"), "a");
    ck_assert_uint_eq(session_count(WALL_FILE, "stroke"), 1);

    /* The seats, and what each can undo and redo, are there after a restart. */
    program_close(wall);
    open_wall();
    open_more(1);
    tap("seat1/redo");
    WAIT_UNTIL(find_object("stroke", RED));
    tap("seat3/undo");
    await_count("note", 0);
    await_count("stroke", 2);
    program_close(wall);
}
END_TEST

static mh_vec2 size_of(const char *control) {
    return mh_rect_size(control_area(wall, control));
}

START_TEST(palettes_take_touches_move_fold_and_turn_while_another_draws) {
    open_wall_with("table = on");
    mh_rect docked = control_area(wall, "seat1");
    ck_assert_double_gt(docked.bottom, wall->area.bottom - 20);
    ck_assert_str_eq(control_state("seat1/manyhands.pen/pen"), "selected");
    touch_down(1, at(300, 200));
    touch_move(1, at(400, 200));
    choose("seat1.tray/color3");
    add_seats(2);

    mh_vec2 handle = mh_rect_center(control_area(wall, "seat2/handle"));
    touch_drag(handle, mh_add(handle, mh_vec(0, 400)));
    WAIT_UNTIL(fabs(mh_rect_center(control_area(wall, "seat2/handle")).y - handle.y - 400) < 2);
    open_more(2);
    tap("seat2/menu");
    tap("seat2.menu/turn");
    WAIT_UNTIL(size_of("seat2").y > size_of("seat2").x);
    tap("seat2/handle");
    WAIT_UNTIL(size_of("seat2").y < 120 && !control_exists("seat2.tray"));
    tap("seat2/unfold");
    open_more(2);
    tap("seat2/menu");
    tap("seat2.menu/leave");
    WAIT_UNTIL(!control_exists("seat2"));

    touch_move(1, at(500, 200));
    touch_up(1);
    program_close(wall);
    json_t *dump = session_dump(WALL_FILE);
    ck_assert_uint_eq(json_array_size(dump), 1);
    ck_assert_str_eq(member_text(json_array_get(dump, 0), "color"), "#1b1f27");
    ck_assert_double_eq_tol(stroke_point_at(json_array_get(dump, 0), -1).at.x, 500, 2);
}
END_TEST

START_TEST(eight_palettes_stand_upright_along_the_bottom_and_a_contact_shows_whose_it_is) {
    open_wall();
    add_seats(8);
    for (unsigned seat = 1; seat <= 8; seat++) {
        const char *name = scratch_format("seat%u", seat);
        mh_rect area = control_area(wall, name);
        ck_assert_double_gt(area.bottom, wall->area.bottom - 20);
        ck_assert_double_gt(size_of(name).x, size_of(name).y);
        ck_assert(seat == 1 ||
                  area.left >= control_area(wall, scratch_format("seat%u", seat - 1)).right);
        const char *const parts[] = {"color", "manyhands.pen/pen", "manyhands.eraser/eraser",
                                     "undo", "more"};
        for (size_t i = 0; i < MH_COUNT(parts); i++) {
            ck_assert(control_exists(scratch_format("%s/%s", name, parts[i])));
        }
    }
    open_more(1);
    ck_assert_str_eq(control_state("seat1/add"), "disabled");
    touch_down(1, at(600, 700));
    WAIT_UNTIL(color_is_near(screen_pixel(at(600 - 27, 700 - 28)), 0x009E73));
    touch_up(1);
    WAIT_UNTIL(screen_pixel(at(600 - 27, 700 - 28)) == WHITE);
    program_close(wall);
    ck_assert_str_eq(member_text(find_object("stroke", "#009e73"), "author_name"), "Seat 3");
}
END_TEST

START_TEST(a_seat_takes_a_name_white_and_a_colour_of_its_own_and_its_tray_closes) {
    open_wall();
    add_seats(2);
    tap("seat2/name");
    WAIT_UNTIL(control_exists("seat2.name"));
    key_type("Zoë");
    key_press("Return");
    WAIT_UNTIL(mh_string_equals(control_text("seat2/name"), "Zoë"));

    tap("seat2/color");
    tap("seat2.tray/color10");
    tap("seat2.colors/#00a79b");
    WAIT_UNTIL(!control_exists("seat2.colors"));
    touch_drag(at(1400, 300), at(1600, 300));
    WAIT_UNTIL(find_object("stroke", "#00a79b") && !control_exists("seat2.tray"));
    tap("seat2/color");
    tap("seat2.tray/color9");
    touch_drag(at(1400, 400), at(1600, 400));
    await_count("stroke", 2);
    ck_assert_str_eq(member_text(find_object("stroke", "#ffffff"), "author_name"), "Zoë");
    program_close(wall);

    open_wall();
    ck_assert_str_eq(control_text("seat2/name"), "Zoë");
    program_close(wall);
}
END_TEST

START_TEST(each_tool_keeps_its_size_and_pages_turn_from_the_bottom_edge) {
    open_wall();
    touch_drag(at(300, 300), at(500, 300));
    choose("seat1/manyhands.eraser/eraser");
    choose("seat1.tray/width4");
    choose("seat1/manyhands.pen/pen");
    touch_drag(at(300, 400), at(500, 400));
    await_count("stroke", 2);
    json_t *dump = session_dump(WALL_FILE);
    ck_assert_double_eq(member_number(json_array_get(dump, 0), "width"),
                        member_number(json_array_get(dump, 1), "width"));
    choose("seat1/manyhands.eraser/eraser");
    ck_assert_str_eq(control_state("seat1.tray/width4"), "selected");

    ck_assert_double_gt(control_area(wall, "pager").bottom, wall->area.bottom - 20);
    tap("pager/new");
    WAIT_UNTIL(mh_string_equals(control_text("bar/pages"), "2 / 2"));
    tap("pager/previous");
    WAIT_UNTIL(mh_string_equals(control_text("bar/pages"), "1 / 2"));
    program_close(wall);
}
END_TEST

START_TEST(only_the_leader_is_offered_the_program_and_can_pause_the_others) {
    const char *const items[] = {"quit", "library", "settings", "plugins", "pause"};
    open_wall();
    add_seats(2);
    for (unsigned seat = 2; seat > 0; seat--) {
        open_more(seat);
        tap(scratch_format("seat%u/menu", seat));
        WAIT_UNTIL(control_exists(scratch_format("seat%u.menu/pages", seat)));
        ck_assert(!control_exists(scratch_format("seat%u.menu/turn", seat)));
        for (size_t i = 0; i < MH_COUNT(items); i++) {
            ck_assert(control_exists(scratch_format("seat%u.menu/%s", seat, items[i])) ==
                      (seat == 1));
        }
    }
    tap("seat1.menu/pause");
    WAIT_UNTIL(control_exists("notice1/resume"));
    touch_drag(at(1400, 300), at(1600, 300));
    touch_drag(at(300, 300), at(500, 300));
    WAIT_UNTIL(find_object("stroke", "#1b1f27"));
    ck_assert_uint_eq(session_count(WALL_FILE, "stroke"), 1);
    tap("notice1/resume");
    WAIT_UNTIL(!control_exists("notice1/resume"));
    touch_drag(at(1400, 300), at(1600, 300));
    await_count("stroke", 2);
    program_close(wall);
}
END_TEST

static void choose_lanes(const char *choice) {
    tap("seat1/menu");
    tap("seat1.menu/lanes");
    tap(scratch_format("seat1.lanes/%s", choice));
}

START_TEST(lanes_show_give_each_column_to_its_seat_and_end) {
    open_wall();
    choose_lanes("4");
    ck_assert_double_eq_tol(control_area(wall, "lane2").right, at(960, 0).x, 1);
    WAIT_UNTIL(screen_pixel(at(960, 500)) != WHITE && control_exists("seat4"));
    touch_drag(at(900, 300), at(950, 300));
    touch_drag(at(970, 300), at(1020, 300));
    await_count("stroke", 2);
    json_t *dump = session_dump(WALL_FILE);
    ck_assert_str_eq(member_text(json_array_get(dump, 0), "author_name"), "Seat 2");
    ck_assert_str_eq(member_text(json_array_get(dump, 1), "author_name"), "Seat 3");
    open_more(1);
    choose_lanes("end");
    WAIT_UNTIL(!control_exists("lane2") && screen_pixel(at(960, 500)) == WHITE);
    ck_assert(control_exists("seat4"));
    program_close(wall);
}
END_TEST

START_TEST(eight_keyboards_stand_side_by_side_and_a_tray_closes_the_menu_over_it) {
    open_wall();
    choose_lanes("8");
    open_more(1);
    tap("seat1/menu");
    WAIT_UNTIL(control_exists("seat1.menu"));
    open_more(2);
    ck_assert(!control_exists("seat1.menu"));
    ck_assert_str_eq(control_state("seat2/add"), "disabled");
    double right = 0;
    for (unsigned seat = 1; seat <= 8; seat++) {
        choose_tool(seat, "manyhands.note/note");
        touch_tap(at(240.0 * seat - 120, 300));
        mh_rect keyboard = control_area(wall, scratch_format("seat%u.keyboard", seat));
        ck_assert(keyboard.left >= right && keyboard.top > at(0, 600).y);
        right = keyboard.right;
    }
    await_count("note", 8);
    program_close(wall);
}
END_TEST

START_TEST(a_seat_that_comes_back_takes_its_gap) {
    open_wall();
    add_seats(4);
    double third = control_area(wall, "seat3").left;
    open_more(2);
    tap("seat2/menu");
    tap("seat2.menu/leave");
    WAIT_UNTIL(!control_exists("seat2"));
    open_more(1);
    tap("seat1/add");
    ck_assert_double_lt(control_area(wall, "seat2").right, third);
    ck_assert_double_eq_tol(control_area(wall, "seat3").left, third, 1);
    program_close(wall);
}
END_TEST

START_TEST(a_palette_that_is_dropped_on_the_bar_lands_below_it) {
    open_wall();
    mh_rect bar = control_area(wall, "bar");
    touch_drag(mh_rect_center(control_area(wall, "seat1/handle")), mh_rect_center(bar));
    WAIT_UNTIL(control_area(wall, "seat1").top < bar.bottom + 20);
    choose("seat1/manyhands.pen/highlighter");
    ck_assert(!mh_rect_overlaps(control_area(wall, "seat1"), bar));
    ck_assert(!mh_rect_overlaps(control_area(wall, "seat1.tray"), bar));
    program_close(wall);
}
END_TEST

START_TEST(neighbours_keyboards_make_way_for_their_words_and_not_over_each_other) {
    open_wall();
    add_seats(3);
    choose_tool(2, "manyhands.text/text");
    choose_tool(3, "manyhands.text/text");
    touch_tap(at(1200, 750));
    mh_rect second = control_area(wall, "seat2.keyboard");
    touch_tap(at(1400, 750));
    mh_rect third = control_area(wall, "seat3.keyboard");
    ck_assert(!mh_rect_overlaps(second, third));
    ck_assert(!mh_rect_contains(second, at(1200, 750)) && !mh_rect_contains(third, at(1400, 750)));
    program_close(wall);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, eight_keyboards_stand_side_by_side_and_a_tray_closes_the_menu_over_it);
    tcase_add_test(tests, a_seat_that_comes_back_takes_its_gap);
    tcase_add_test(tests, a_palette_that_is_dropped_on_the_bar_lands_below_it);
    tcase_add_test(tests, neighbours_keyboards_make_way_for_their_words_and_not_over_each_other);
    tcase_add_test(tests, three_people_write_erase_and_drag_at_once_and_each_undoes_their_own);
    tcase_add_test(tests, palettes_take_touches_move_fold_and_turn_while_another_draws);
    tcase_add_test(tests,
                   eight_palettes_stand_upright_along_the_bottom_and_a_contact_shows_whose_it_is);
    tcase_add_test(tests, a_seat_takes_a_name_white_and_a_colour_of_its_own_and_its_tray_closes);
    tcase_add_test(tests, each_tool_keeps_its_size_and_pages_turn_from_the_bottom_edge);
    tcase_add_test(tests, only_the_leader_is_offered_the_program_and_can_pause_the_others);
    tcase_add_test(tests, lanes_show_give_each_column_to_its_seat_and_end);
}
