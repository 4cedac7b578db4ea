#include "parts.h"

static finger start_line(void) {
    finger pen = land(1, PEN, mh_vec(100, 100));
    slide(&pen, mh_vec(400, 200));
    return pen;
}

static finger hold_round(const mh_vec2 *corners, size_t count) {
    finger pen = land(1, PEN, corners[0]);
    for (size_t i = 1; i <= count; i++) {
        slide(&pen, corners[i % count]);
    }
    hold(&pen, 700);
    return pen;
}

START_TEST(ink_looks_as_wide_at_any_zoom) {
    look_at(mh_vec(0, 0), 4);
    drag(1, PEN, mh_vec(10, 10), mh_vec(90, 10));
    ck_assert_double_eq(object(0)->width, 1);
    ck_assert_uint_eq(object(0)->color, BLUE);
    ck_assert_uint_eq(point_count(object(0)), 11);
    ck_assert(is_at_rest());
}
END_TEST

START_TEST(a_highlighter_is_wide_even_and_translucent) {
    drag(1, HIGHLIGHTER, mh_vec(10, 10), mh_vec(90, 10));
    ck_assert_double_ge(object(0)->width, 20);
    ck_assert_double_eq(object(0)->thinning, 0);
    ck_assert_uint_eq(object(0)->color >> 8, BLUE >> 8);
    ck_assert_uint_lt(object(0)->color & 0xFF, 0x80);
}
END_TEST

START_TEST(a_hold_snaps_only_once_it_has_lasted_and_one_undo_gives_the_handwriting_back) {
    finger pen = start_line();
    hold(&pen, 550);
    ck_assert_uint_eq(object(0)->kind, MH_KIND_STROKE);
    hold(&pen, 100);
    ck_assert_uint_eq(object(0)->kind, MH_KIND_SHAPE);
    lift(&pen);
    ck_assert_uint_eq(object_count(), 1);
    ck_assert_uint_eq(object(0)->color, BLUE);
    undo(1);
    ck_assert_uint_eq(object_count(), 1);
    ck_assert_uint_eq(object(0)->kind, MH_KIND_STROKE);
    ck_assert_uint_eq(point_count(object(0)), 11);
    undo(1);
    ck_assert_uint_eq(object_count(), 0);
}
END_TEST

START_TEST(time_that_passes_without_samples_is_no_hold) {
    finger pen = start_line();
    pass_time(700);
    slide(&pen, mh_vec(700, 100));
    lift(&pen);
    ck_assert_uint_eq(object(0)->kind, MH_KIND_STROKE);
    ck_assert_uint_eq(point_count(object(0)), 21);
}
END_TEST

START_TEST(a_stroke_whose_lift_was_lost_stays_handwriting) {
    finger pen = start_line();
    hold(&pen, 900);
    stand.next.flags = MH_CONTACT_INTERRUPTED;
    lift(&pen);
    ck_assert_uint_eq(object_count(), 1);
    ck_assert_uint_eq(object(0)->kind, MH_KIND_STROKE);
}
END_TEST

START_TEST(moving_on_starts_the_hold_again) {
    finger pen = start_line();
    hold(&pen, 500);
    slide(&pen, mh_vec(700, 300));
    hold(&pen, 500);
    lift(&pen);
    pass_time(1000);
    ck_assert_uint_eq(object(0)->kind, MH_KIND_STROKE);
}
END_TEST

START_TEST(literal_and_guided_contacts_never_snap) {
    stand.next.flags = _i ? MH_CONTACT_LITERAL : MH_CONTACT_GUIDED;
    finger pen = start_line();
    hold(&pen, 2000);
    lift(&pen);
    ck_assert_uint_eq(object(0)->kind, MH_KIND_STROKE);
}
END_TEST

START_TEST(a_snapped_line_ignores_tremor_and_then_follows) {
    finger pen = start_line();
    hold(&pen, 700);
    slide(&pen, mh_vec(402, 202));
    ASSERT_NEAR(place_on(object(0), 1, 1), 400, 200, 0.01);
    slide(&pen, mh_vec(300, 500));
    lift(&pen);
    ASSERT_NEAR(place_on(object(0), 0, 0), 100, 100, 0.01);
    ASSERT_NEAR(place_on(object(0), 1, 1), 300, 500, 0.01);
}
END_TEST

START_TEST(a_snapped_rectangle_grows_about_its_centre) {
    finger pen = hold_round((mh_vec2[]){{100, 100}, {300, 104}, {300, 204}, {100, 200}}, 4);
    ck_assert_double_eq(mh_angle(object(0)->transform.x_axis), 0);
    slide(&pen, mh_vec(0, 48));
    lift(&pen);
    ASSERT_NEAR(object(0)->extent, 400, 200, 4);
    ASSERT_NEAR(place_on(object(0), 0.5, 0.5), 200, 152, 1);
}
END_TEST

START_TEST(a_snapped_triangle_grows_and_keeps_its_line) {
    finger pen = hold_round((mh_vec2[]){{0, 0}, {300, 0}, {0, 300}}, 3);
    slide(&pen, mh_vec(-100, -100));
    lift(&pen);
    ck_assert_double_eq_tol(mh_magnification(object(0)->transform), 2, 0.05);
    ck_assert_double_eq_tol(object(0)->width * mh_magnification(object(0)->transform), 4, 0.001);
}
END_TEST

START_TEST(a_stroke_erased_under_the_pen_goes_on_as_a_new_one) {
    stand.seats[2].choices[0] = 1;
    finger pen = start_line();
    tap(2, ERASER, mh_vec(100, 100));
    ck_assert_uint_eq(object_count(), 0);
    slide(&pen, mh_vec(400, 400));
    lift(&pen);
    ck_assert_uint_eq(object_count(), 1);
    ASSERT_NEAR(point_of(object(0), 0).position, 400, 200, 0.01);
    ASSERT_NEAR(point_of(object(0), -1).position, 400, 400, 0.01);
}
END_TEST

START_TEST(a_full_stroke_goes_on_as_a_new_one) {
    finger pen = start_line();
    size_t room = MH_MAX_POINTS - point_count(object(0));
    mh_point *filling = mh_allocate(room, sizeof *filling);
    ck_assert(
        mh_editor_append(stand.editor, MH_NO_STEP, object(0)->id, (mh_point_list){filling, room}));
    free(filling);
    slide(&pen, mh_vec(400, 400));
    lift(&pen);
    ck_assert_uint_eq(object_count(), 2);
    ASSERT_NEAR(point_of(object(1), 0).position, 400, 200, 0.01);
    ck_assert_uint_eq(point_count(object(1)), 11);
}
END_TEST

void add_pen_tests(TCase *tests) {
    tcase_add_test(tests, ink_looks_as_wide_at_any_zoom);
    tcase_add_test(tests, a_highlighter_is_wide_even_and_translucent);
    tcase_add_test(tests,
                   a_hold_snaps_only_once_it_has_lasted_and_one_undo_gives_the_handwriting_back);
    tcase_add_test(tests, time_that_passes_without_samples_is_no_hold);
    tcase_add_test(tests, a_stroke_whose_lift_was_lost_stays_handwriting);
    tcase_add_test(tests, moving_on_starts_the_hold_again);
    tcase_add_loop_test(tests, literal_and_guided_contacts_never_snap, 0, 2);
    tcase_add_test(tests, a_snapped_line_ignores_tremor_and_then_follows);
    tcase_add_test(tests, a_snapped_rectangle_grows_about_its_centre);
    tcase_add_test(tests, a_snapped_triangle_grows_and_keeps_its_line);
    tcase_add_test(tests, a_stroke_erased_under_the_pen_goes_on_as_a_new_one);
    tcase_add_test(tests, a_full_stroke_goes_on_as_a_new_one);
}
