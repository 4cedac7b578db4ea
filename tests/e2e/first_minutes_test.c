/* What a newcomer meets: an empty board's offers, the menu, and where notices go. */
#include "whiteboard.h"

#define KNOWN_SIZE "screen_width_mm = 1650"

static const char *names_on(const char *sheet) {
    WAIT_UNTIL(control_exists(sheet));
    return shell(scratch_format("cut -f1 controls | sed -n 's|^%s/||p' | tr '\\n' ' '", sheet));
}

static void assert_clear_of(const char *sheet, const char *other) {
    ck_assert_msg(!mh_rect_overlaps(control_area(wall, sheet), control_area(wall, other)),
                  "%s covers %s", sheet, other);
}

START_TEST(an_empty_board_offers_ways_to_begin_until_the_first_stroke) {
    program_close(program_open("left-empty.mhs"));
    open_wall_with(KNOWN_SIZE);
    ck_assert_str_eq(names_on("bar"), "previous pages new zoom fit share library settings ");
    tap("start/import");
    tap("seat1.picker/close");
    ck_assert_str_eq(names_on("start"), "import people ");
    assert_clear_of("start", "seat1.tray");
    touch_drag(at(860, 530), at(1060, 530));
    await_count("stroke", 1);
    tap("seat1/undo");
    await_count("stroke", 0);
    ck_assert(!control_exists("start") && control_exists("pager"));
    tap("seat1/redo");
    await_count("stroke", 1);
    program_close(wall);

    wall = program_open("next.mhs");
    tap("start/library");
    tap("seat1.library/close");
    tap("start/people");
    ck_assert_str_eq(names_on("seat1.add_people"), "title close add lanes share ");
    tap("seat1.add_people/add");
    WAIT_UNTIL(control_exists("seat2") && !control_exists("start"));
    program_close(wall);
}
END_TEST

START_TEST(the_menu_repeats_the_bar_only_for_seats_that_cannot_reach_it) {
    const char *const bars[] = {"pages", "fit", "share", "library", "settings"};
    open_wall_with(KNOWN_SIZE);
    choose_from_menu("low_bar");
    WAIT_UNTIL(control_area(wall, "bar").top > at(0, 900).y);
    assert_clear_of("start", "bar");
    touch_drag(at(300, 300), at(500, 300));
    WAIT_UNTIL(!control_exists("start"));
    ck_assert(!control_exists("pager"));
    for (unsigned seats = 1; seats <= 2; seats++) {
        if (seats == 2) {
            add_seats(2);
            open_more(1);
        }
        tap("seat1/menu");
        WAIT_UNTIL(control_exists("seat1.menu"));
        for (size_t i = 0; i < MH_COUNT(bars); i++) {
            ck_assert(control_exists(scratch_format("bar/%s", bars[i])));
            ck_assert(control_exists(scratch_format("seat1.menu/%s", bars[i])) == (seats == 2));
        }
        ck_assert_double_gt(control_area(wall, "seat1.menu").top, at(0, 500).y);
    }
    ck_assert_double_lt(control_area(wall, "bar").top, at(0, 20).y);
    program_close(wall);
}
END_TEST

START_TEST(a_cleared_page_comes_back_by_a_notice_that_covers_no_palette) {
    open_wall_with(KNOWN_SIZE);
    touch_drag(at(700, 100), at(1200, 100));
    await_count("stroke", 1);
    choose_from_menu("lanes");
    tap("seat1.lanes/8");
    open_more(1);
    choose_from_menu("clear");
    await_count("stroke", 0);
    ck_assert_double_gt(control_area(wall, "notice1").top, at(0, 800).y);
    assert_clear_of("notice1", "seat1");
    assert_clear_of("notice1", "seat2");
    tap("notice1/undo");
    await_count("stroke", 1);
    program_close(wall);
}
END_TEST

START_TEST(a_tall_selections_bar_keeps_off_the_tray) {
    open_wall_with(KNOWN_SIZE);
    touch_drag(at(960, 30), at(960, 920));
    await_count("stroke", 1);
    choose("seat1/manyhands.select/select");
    touch_tap(at(960, 500));
    assert_clear_of("seat1.actions1", "seat1.tray");
    assert_clear_of("seat1.actions1", "seat1");
    program_close(wall);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, an_empty_board_offers_ways_to_begin_until_the_first_stroke);
    tcase_add_test(tests, the_menu_repeats_the_bar_only_for_seats_that_cannot_reach_it);
    tcase_add_test(tests, a_cleared_page_comes_back_by_a_notice_that_covers_no_palette);
    tcase_add_test(tests, a_tall_selections_bar_keeps_off_the_tray);
}
