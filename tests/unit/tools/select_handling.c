/* Moving, scaling and turning selections. */
#include "parts.h"

/* Its centre is at (500, 500). */
static const mh_object *selected_note(void) {
    const mh_object *note = object_with(put_note(mh_vec(450, 450)));
    tap(1, SELECT, mh_vec(500, 500));
    return note;
}

static double degrees_of(const mh_object *it) {
    return mh_angle(it->transform.x_axis) / DEGREES;
}

static const mh_object solids[] = {
    {.kind = MH_KIND_NOTE},
    {.kind = MH_KIND_IMAGE},
    {.kind = MH_KIND_TEXT, .text = "a"},
    {.kind = MH_KIND_SHAPE, .variant = MH_SHAPE_ELLIPSE, .fill = RED},
};

START_TEST(landing_on_something_solid_drags_it_at_once_unless_it_is_locked) {
    mh_object solid = solids[_i];
    mh_id loose = put(solid, mh_vec(100, 100));
    solid.locked = 1;
    mh_id locked = put(solid, mh_vec(700, 100));
    drag(1, SELECT, mh_vec(150, 150), mh_vec(250, 450));
    ASSERT_NEAR(place_on(object_with(loose), 0, 0), 200, 400, 0.01);
    draw(mh_vec(770, 170), mh_vec(780, 180));
    lasso(1, mh_rect_of(750, 150, 790, 190));
    ASSERT_NEAR(place_on(object_with(locked), 0, 0), 700, 100, 0.01);
    ck_assert(is_widget(mh_vec(775, 175)));
}
END_TEST

START_TEST(a_tap_moves_nothing_and_is_no_step) {
    const mh_object *note = selected_note();
    tap(1, SELECT, mh_vec(480, 480));
    ASSERT_NEAR(place_on(note, 0, 0), 450, 450, 0);
    ck_assert(!mh_history_can_undo(stand.board, 1));
}
END_TEST

START_TEST(fingers_that_come_and_go_make_one_step) {
    const mh_object *note = object_with(put_note(mh_vec(350, 450)));
    finger first = land(1, SELECT, mh_vec(360, 500));
    slide(&first, mh_vec(460, 500));
    finger second = land(2, PEN, mh_vec(540, 500));
    ck_assert_str_eq(buttons(), "");
    slide(&first, mh_vec(500, 420));
    slide(&second, mh_vec(500, 580));
    lift(&first);
    slide(&second, mh_vec(600, 580));
    lift(&second);
    ck_assert_str_ne(buttons(), "");
    ASSERT_NEAR(place_on(note, 0.5, 0.5), 600, 500, 0.01);
    ck_assert_double_eq_tol(degrees_of(note), 90, 0.01);
    ck_assert_double_eq_tol(mh_magnification(note->transform), 2, 0.001);
    undo(1);
    ASSERT_NEAR(place_on(note, 1, 1), 450, 550, 0);
    ck_assert(!mh_history_can_undo(stand.board, 1) && !mh_history_can_undo(stand.board, 2));
    ck_assert(is_widget(mh_vec(400, 500)) && !is_widget(mh_vec(600, 500)));
}
END_TEST

START_TEST(a_cancelled_finger_restores_and_frees_the_other) {
    const mh_object *note = selected_note();
    finger first = land(1, SELECT, mh_vec(460, 500));
    finger second = land(1, SELECT, mh_vec(540, 500));
    slide(&second, mh_vec(700, 600));
    cancel(&second);
    slide(&first, mh_vec(100, 100));
    lift(&first);
    ASSERT_NEAR(place_on(note, 1, 1), 550, 550, 0);
    ck_assert(!mh_history_can_undo(stand.board, 1));
    ck_assert(is_widget(mh_vec(500, 500)));
}
END_TEST

START_TEST(a_finger_cannot_join_a_pen) {
    const mh_object *note = selected_note();
    stand.next.pointer = MH_POINTER_PEN;
    finger pen = land(1, SELECT, mh_vec(460, 500));
    stand.next.pointer = MH_POINTER_TOUCH;
    drag(1, SELECT, mh_vec(540, 500), mh_vec(900, 900));
    lift(&pen);
    ASSERT_NEAR(place_on(note, 1, 1), 550, 550, 0);
}
END_TEST

START_TEST(the_corner_handle_scales_from_the_far_corner_and_never_flips) {
    const mh_object *note = selected_note();
    mh_vec2 corner = {450, 450};
    drag(1, SELECT, scale_handle(), mh_mix(corner, scale_handle(), 3));
    ASSERT_NEAR(place_on(note, 0, 0), 450, 450, 0.01);
    ASSERT_NEAR(place_on(note, 1, 1), 750, 750, 0.01);
    drag(1, SELECT, scale_handle(), mh_vec(0, 0));
    ASSERT_NEAR(place_on(note, 1, 1), 461, 461, 1);
}
END_TEST

static void swing_handle_to(double degrees) {
    drag(1, SELECT, turn_handle(),
         mh_add(mh_vec(500, 500), mh_polar((degrees - 90) * DEGREES, 100)));
}

START_TEST(the_turning_handle_snaps_near_right_angles_and_undo_turns_the_box_back) {
    const mh_object *note = selected_note();
    mh_vec2 upright = turn_handle();
    swing_handle_to(30);
    ck_assert_double_eq_tol(degrees_of(note), 30, 0.001);
    ck_assert(!is_widget(mh_vec(440, 440)));
    swing_handle_to(87);
    ck_assert_double_eq_tol(degrees_of(note), 90, 0.001);
    ASSERT_NEAR(place_on(note, 0.5, 0.5), 500, 500, 0.01);
    undo(1);
    undo(1);
    ASSERT_NEAR(turn_handle(), upright.x, upright.y, 0.01);
}
END_TEST

START_TEST(handles_face_the_seat_and_are_9_mm_across_at_any_zoom) {
    stand.seats[1].angle = MH_PI;
    selected_note();
    ck_assert_double_gt(turn_handle().y, 550);
    for (int power = -3; power <= 3; power++) {
        look_at(mh_vec(0, 0), exp2(power));
        for (int degrees = 0; degrees < 360; degrees += 45) {
            mh_vec2 offset = mh_polar(degrees * DEGREES, 4.5 * stand.view.millimetre);
            ck_assert(is_widget(mh_add(turn_handle(), offset)));
            ck_assert(is_widget(mh_add(scale_handle(), offset)));
        }
        ck_assert(!is_widget(mh_add(turn_handle(), mh_vec(8 * stand.view.millimetre, 0))));
    }
}
END_TEST

START_TEST(two_seats_drag_at_once_and_each_undoes_its_own) {
    put_note(mh_vec(100, 100));
    put_note(mh_vec(400, 100));
    finger one = land(1, SELECT, mh_vec(150, 150));
    finger two = land(2, SELECT, mh_vec(450, 150));
    slide(&one, mh_vec(450, 650));
    slide(&two, mh_vec(150, 650));
    lift(&one);
    lift(&two);
    undo(1);
    ASSERT_NEAR(place_on(object(0), 0, 0), 100, 100, 0.01);
    ASSERT_NEAR(place_on(object(1), 0, 0), 100, 600, 0.01);
}
END_TEST

void add_handling_tests(TCase *tests) {
    tcase_add_loop_test(tests, landing_on_something_solid_drags_it_at_once_unless_it_is_locked, 0,
                        MH_COUNT(solids));
    tcase_add_test(tests, a_tap_moves_nothing_and_is_no_step);
    tcase_add_test(tests, fingers_that_come_and_go_make_one_step);
    tcase_add_test(tests, a_cancelled_finger_restores_and_frees_the_other);
    tcase_add_test(tests, a_finger_cannot_join_a_pen);
    tcase_add_test(tests, the_corner_handle_scales_from_the_far_corner_and_never_flips);
    tcase_add_test(tests, the_turning_handle_snaps_near_right_angles_and_undo_turns_the_box_back);
    tcase_add_test(tests, handles_face_the_seat_and_are_9_mm_across_at_any_zoom);
    tcase_add_test(tests, two_seats_drag_at_once_and_each_undoes_its_own);
}
