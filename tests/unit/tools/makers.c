/* The tools that add shapes, texts and notes. */
#include "parts.h"

START_TEST(a_shape_grows_live_whichever_way_it_is_dragged) {
    stand.seats[1].choices[0] = MH_SHAPE_ELLIPSE;
    finger it = land(1, SHAPES, mh_vec(500, 500));
    slide(&it, mh_vec(600, 550));
    ASSERT_NEAR(object(0)->extent, 100, 50, 0.01);
    slide(&it, mh_vec(300, 400));
    lift(&it);
    ck_assert_uint_eq(object_count(), 1);
    ck_assert(object(0)->variant == MH_SHAPE_ELLIPSE && object(0)->fill == 0);
    ASSERT_NEAR(place_on(object(0), 0, 0), 300, 400, 0.01);
    ASSERT_NEAR(object(0)->extent, 200, 100, 0.01);
}
END_TEST

START_TEST(shift_makes_squares_and_even_angles) {
    stand.next.modifiers = MH_MODIFIER_SHIFT;
    drag(1, SHAPES, mh_vec(0, 0), mh_vec(100, 90));
    ck_assert_double_eq_tol(mh_angle(object(0)->extent), MH_PI / 4, 1e-6);
    stand.seats[1].choices[0] = MH_SHAPE_RECTANGLE;
    drag(1, SHAPES, mh_vec(0, 0), mh_vec(-100, 40));
    ASSERT_NEAR(place_on(object(1), 0, 1), -100, 100, 0.01);
}
END_TEST

START_TEST(lines_snap_only_when_very_nearly_level_or_upright_and_are_never_filled) {
    stand.seats[1].angle = MH_PI / 2;
    stand.seats[1].choices[0] = MH_SHAPE_ARROW;
    stand.seats[1].choices[1] = 1;
    drag(1, SHAPES, mh_vec(0, 0), mh_vec(400, 10));
    drag(1, SHAPES, mh_vec(0, 0), mh_vec(10, -400));
    drag(1, SHAPES, mh_vec(0, 0), mh_vec(400, 30));
    ASSERT_NEAR(place_on(object(0), 1, 1), 400, 0, 0.01);
    ASSERT_NEAR(place_on(object(1), 1, 1), 0, -400, 0.01);
    ASSERT_NEAR(place_on(object(2), 1, 1), 400, 30, 0.01);
    ck_assert_uint_eq(object(0)->fill, 0);
}
END_TEST

START_TEST(a_solid_shape_is_opaque_and_no_cover) {
    stand.seats[1].choices[0] = MH_SHAPE_ELLIPSE;
    stand.seats[1].choices[1] = 2;
    drag(1, SHAPES, mh_vec(100, 100), mh_vec(300, 200));
    ck_assert_uint_eq(object(0)->fill, BLUE);
    ck_assert(!(object(0)->style & MH_STYLE_COVER));
}
END_TEST

START_TEST(a_tap_or_a_drag_back_to_the_start_leaves_no_shape) {
    tap(1, SHAPES, mh_vec(100, 100));
    ck_assert(!mh_history_can_undo(stand.board, 1));
    finger it = land(1, SHAPES, mh_vec(100, 100));
    slide(&it, mh_vec(300, 300));
    slide(&it, mh_vec(101, 101));
    lift(&it);
    ck_assert_uint_eq(object_count(), 0);
}
END_TEST

START_TEST(a_text_starts_when_the_tap_ends_facing_its_seat) {
    stand.seats[2].angle = MH_PI / 2;
    look_at(mh_vec(0, 0), 2);
    finger it = land(2, TEXT, mh_vec(300, 200));
    ck_assert_uint_eq(object_count(), 0);
    lift(&it);
    const mh_object *text = object(0);
    ck_assert(text->kind == MH_KIND_TEXT && text->color == BLUE);
    ck_assert(stand.typed_in == text->id && stand.typing_seat == 2);
    ck_assert_double_eq_tol(mh_angle(text->transform.x_axis), MH_PI / 2, 1e-6);
    ck_assert_double_eq_tol(text->text_size * mh_magnification(text->transform), 14, 1e-6);
    ASSERT_NEAR(place_on(text, 0, 0.5), 300, 200, 3);
}
END_TEST

START_TEST(a_text_that_cannot_be_typed_in_is_not_left_behind) {
    stand.refuses_typing = true;
    tap(1, TEXT, mh_vec(300, 200));
    ck_assert(stand.typed_in != 0 && object_count() == 0);
}
END_TEST

START_TEST(a_note_is_a_card_centred_on_the_tap) {
    look_at(mh_vec(0, 0), 0.5);
    tap(1, NOTE, mh_vec(500, 500));
    ck_assert(object(0)->kind == MH_KIND_NOTE && stand.typed_in == object(0)->id);
    ck_assert(object(0)->fill == BLUE && object(0)->color >> 24 < 0x40);
    ASSERT_NEAR(place_on(object(0), 0, 0), 300, 300, 0.01);
    ASSERT_NEAR(place_on(object(0), 1, 1), 700, 700, 0.01);
}
END_TEST

static const char *const writers[] = {TEXT, NOTE};

START_TEST(a_tap_on_words_edits_them_and_nothing_but_a_tap_adds_any) {
    mh_id note = put_note(mh_vec(0, 0));
    mh_id text = put((mh_object){.kind = MH_KIND_TEXT, .text = "a"}, mh_vec(200, 0));
    tap(1, writers[_i], mh_vec(50, 50));
    ck_assert_uint_eq(stand.typed_in, note);
    tap(1, writers[_i], mh_vec(250, 50));
    ck_assert_uint_eq(stand.typed_in, text);
    drag(1, writers[_i], mh_vec(500, 500), mh_vec(700, 500));
    stand.next.flags = MH_CONTACT_INTERRUPTED;
    tap(1, writers[_i], mh_vec(500, 500));
    ck_assert_uint_eq(object_count(), 2);
}
END_TEST

START_TEST(the_note_tool_drags_a_note_unless_it_is_locked_or_taken) {
    mh_id loose = put((mh_object){.kind = MH_KIND_NOTE, .text = "a"}, mh_vec(0, 0));
    mh_id locked = put((mh_object){.kind = MH_KIND_NOTE, .text = "b", .locked = 1}, mh_vec(200, 0));
    finger first = land(1, NOTE, mh_vec(50, 50));
    slide(&first, mh_vec(50, 550));
    drag(2, NOTE, mh_vec(60, 560), mh_vec(900, 900));
    lift(&first);
    drag(1, NOTE, mh_vec(250, 50), mh_vec(250, 550));
    ASSERT_NEAR(place_on(object_with(loose), 0, 0), 0, 500, 0.01);
    ASSERT_NEAR(place_on(object_with(locked), 0, 0), 200, 0, 0);
    ck_assert_uint_eq(stand.typed_in, 0);
}
END_TEST

void add_maker_tests(TCase *tests) {
    tcase_add_test(tests, a_shape_grows_live_whichever_way_it_is_dragged);
    tcase_add_test(tests, shift_makes_squares_and_even_angles);
    tcase_add_test(tests, lines_snap_only_when_very_nearly_level_or_upright_and_are_never_filled);
    tcase_add_test(tests, a_solid_shape_is_opaque_and_no_cover);
    tcase_add_test(tests, a_tap_or_a_drag_back_to_the_start_leaves_no_shape);
    tcase_add_test(tests, a_text_starts_when_the_tap_ends_facing_its_seat);
    tcase_add_test(tests, a_text_that_cannot_be_typed_in_is_not_left_behind);
    tcase_add_test(tests, a_note_is_a_card_centred_on_the_tap);
    tcase_add_loop_test(tests, a_tap_on_words_edits_them_and_nothing_but_a_tap_adds_any, 0,
                        MH_COUNT(writers));
    tcase_add_test(tests, the_note_tool_drags_a_note_unless_it_is_locked_or_taken);
}
