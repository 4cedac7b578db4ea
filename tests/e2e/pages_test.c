/* Pages, their paper, and the view on them. */
#include "whiteboard.h"

static void await_position(const char *position) {
    WAIT_UNTIL(mh_string_equals(control_text("bar/pages"), position));
}

/* The page of each object, such as "113". */
static void await_pages_of_objects(const char *expected) {
    const char *pages = "";
    for (double start = clock_ms(); !mh_string_equals(pages, expected);) {
        wait_some_more(start, expected, __FILE__, __LINE__);
        json_t *dump = session_dump(WALL_FILE);
        pages = "";
        for (size_t i = 0; i < json_array_size(dump); i++) {
            pages = scratch_format("%s%.0f", pages, member_number(json_array_get(dump, i), "page"));
        }
    }
}

static mh_vec2 thumbnail(int number) {
    return mh_rect_center(control_area(wall, scratch_format("bar.pages/%d", number)));
}

START_TEST(pages_are_added_duplicated_reordered_and_deleted_and_that_is_undone_after_a_restart) {
    open_wall();
    touch_drag(at(200, 300), at(500, 300));
    touch_drag(at(200, 400), at(500, 400));
    tap("bar/new");
    await_position("2 / 2");
    WAIT_UNTIL(screen_pixel(at(350, 299.5)) == WHITE);
    touch_drag(at(200, 500), at(500, 500));
    tap("bar/pages");
    WAIT_UNTIL(screen_count_unlike(mh_rect_grow(control_area(wall, "bar.pages/1"), -34), WHITE) >
               20);
    tap("bar.pages/duplicate");
    await_position("3 / 3");
    await_pages_of_objects("1123");
    touch_drag(thumbnail(1), thumbnail(3));
    await_pages_of_objects("1233");
    choose("bar.pages/3");
    tap("bar.pages/earlier");
    await_pages_of_objects("1223");

    tap("bar.pages/clear");
    await_pages_of_objects("13");
    tap("notice1/undo");
    await_pages_of_objects("1223");
    tap("bar.pages/clear");
    tap("bar.pages/delete");
    await_pages(2);
    program_close(wall);

    open_wall();
    tap("seat1/undo");
    await_pages(3);
    await_position("2 / 3");
    tap("seat1/undo");
    await_pages_of_objects("1223");
    program_close(wall);
}
END_TEST

static size_t marks_on(mh_rect patch, uint32_t paper) {
    size_t count = 0;
    for (int y = (int)patch.top; y < (int)patch.bottom; y++) {
        for (int x = (int)patch.left; x < (int)patch.right; x++) {
            count += screen_pixel(mh_vec(x, y)) != paper;
        }
    }
    return count;
}

START_TEST(paper_has_patterns_and_shades_and_zoom_to_fit_brings_all_into_view) {
    open_wall();
    touch_drag(at(200, 300), at(500, 300));
    /* One square of the pattern, with a crossing in its middle. */
    mh_rect square = mh_rect_between(at(100, 100), at(140, 140));
    tap("bar/pages");
    tap("bar.pages/paper");
    choose("bar.pages/grid");
    WAIT_UNTIL(marks_on(square, WHITE) == 79);
    choose("bar.pages/ruled");
    WAIT_UNTIL(marks_on(square, WHITE) == 40);
    choose("bar.pages/dotted");
    WAIT_UNTIL(marks_on(square, WHITE) < 30 && screen_pixel(at(113, 113)) != WHITE);
    choose("bar.pages/20mm");
    WAIT_UNTIL(marks_on(square, WHITE) == 0 && screen_pixel(at(151, 151)) != WHITE);
    choose("bar.pages/axes");
    mh_vec2 on_axis = {at(20, 0).x, mh_rect_center(wall->area).y};
    WAIT_UNTIL(color_is_dark(screen_pixel(on_axis)));
    choose("bar.pages/millimetre");
    ck_assert_str_eq(control_state("bar.pages/1mm"), "selected");
    WAIT_UNTIL(marks_on(square, WHITE) > 800);
    choose("bar.pages/plain");
    tap("bar.pages/pages");
    choose("bar.pages/dark");
    WAIT_UNTIL(color_is_dark(screen_pixel(at(110, 110))) &&
               !color_is_dark(screen_pixel(at(350, 299.5))));
    choose("bar.pages/light");
    WAIT_UNTIL(marks_on(square, WHITE) == 0);
    tap("bar.pages/close");

    mouse_move(at(900, 500));
    mouse_wheel(-30);
    WAIT_UNTIL(screen_pixel(at(350, 299.5)) == WHITE);
    touch_drag(at(200, 300), at(500, 300));
    await_count("stroke", 2);
    tap("bar/fit");
    WAIT_UNTIL(!mh_string_equals(control_text("bar/zoom"), "100%"));
    ck_assert_double_lt(board_point_at(100, 60).y, 300);
    ck_assert_double_gt(board_point_at(100, 920).y, 300 + 30 * 80);
    program_close(wall);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(
        tests, pages_are_added_duplicated_reordered_and_deleted_and_that_is_undone_after_a_restart);
    tcase_add_test(tests, paper_has_patterns_and_shades_and_zoom_to_fit_brings_all_into_view);
}
