/* A selection's buttons, shortcuts and colours. */
#include "parts.h"

START_TEST(duplicates_keep_their_order_and_take_over_the_selection) {
    put_note(mh_vec(100, 100));
    draw(mh_vec(100, 300), mh_vec(200, 300));
    tap(1, SELECT, mh_vec(150, 150));
    press("Bring to front");
    ck_assert_uint_eq(object(1)->kind, MH_KIND_NOTE);
    run_command(1, "Ctrl+A");
    run_command(1, "Ctrl+D");
    ck_assert_uint_eq(object_count(), 4);
    ck_assert_uint_eq(overlay_count(), 1);
    ASSERT_NEAR(place_on(object(3), 0, 0), 124, 124, 0.5);
    press("Send to back");
    ASSERT_NEAR(place_on(object(1), 0, 0), 124, 124, 0.5);
    press("Delete");
    ASSERT_NEAR(place_on(object(1), 0, 0), 100, 100, 0);
    ck_assert(is_at_rest());
}
END_TEST

START_TEST(a_locked_thing_can_only_be_copied_or_unlocked) {
    const mh_object *note = object_with(put_note(mh_vec(100, 100)));
    mh_color fill = note->fill;
    tap(1, SELECT, mh_vec(150, 150));
    press("Lock");
    run_command(1, "Escape");
    tap(1, SELECT, mh_vec(150, 150));
    ck_assert_str_eq(buttons(), "Copy,Unlock");
    run_command(1, "Ctrl+X");
    run_command(1, "Ctrl+D");
    announce((mh_event){.kind = MH_EVENT_COLOR_CHOSEN, .seat = 1, .color = RED});
    ck_assert(object_count() == 1 && note->fill == fill && stand.copied == 0);
    press("Copy");
    ck_assert_uint_eq(stand.copied, 1);
    press("Unlock");
    ck_assert_uint_eq(note->locked, 0);
    undo(1);
    ck_assert_str_eq(buttons(), "Copy,Unlock");
}
END_TEST

START_TEST(cut_copies_and_removes_in_one_step) {
    put_note(mh_vec(100, 100));
    put_note(mh_vec(300, 100));
    run_command(1, "Ctrl+A");
    run_command(2, "Ctrl+X");
    ck_assert_uint_eq(object_count(), 2);
    run_command(1, "Ctrl+X");
    ck_assert(stand.copied == 2 && object_count() == 0);
    undo(1);
    ck_assert_uint_eq(object_count(), 2);
}
END_TEST

START_TEST(edit_is_offered_for_one_text_or_note) {
    put_note(mh_vec(100, 100));
    mh_id note = put_note(mh_vec(300, 100));
    run_command(2, "Ctrl+A");
    ck_assert_str_eq(buttons(), "Duplicate,Copy,Group,Bring to front,Send to back,Lock,Delete");
    run_command(2, "Escape");
    tap(2, SELECT, mh_vec(350, 150));
    press("Edit");
    ck_assert(stand.typed_in == note && stand.typing_seat == 2);
    ck_assert(is_at_rest());
}
END_TEST

START_TEST(a_colour_keeps_translucency_and_tints_a_note) {
    stand.seats[1].choices[0] = MH_SHAPE_RECTANGLE;
    stand.seats[1].choices[1] = 1;
    drag(1, SHAPES, mh_vec(0, 0), mh_vec(100, 100));
    drag(1, HIGHLIGHTER, mh_vec(0, 200), mh_vec(100, 200));
    put_note(mh_vec(0, 300));
    mh_object before[] = {*object(0), *object(1), *object(2)};
    run_command(1, "Ctrl+A");
    announce((mh_event){.kind = MH_EVENT_COLOR_CHOSEN, .seat = 2, .color = RED});
    ck_assert_uint_eq(object(0)->color, BLUE);
    announce((mh_event){.kind = MH_EVENT_COLOR_CHOSEN, .seat = 1, .color = RED});
    ck_assert_uint_eq(object(0)->color, RED);
    ck_assert_uint_eq(object(0)->fill, (RED & ~0xFFU) | (before[0].fill & 0xFF));
    ck_assert_uint_eq(object(1)->color, (RED & ~0xFFU) | (before[1].color & 0xFF));
    ck_assert_uint_eq(object(1)->fill, 0);
    ck_assert_uint_eq(object(2)->color, before[2].color);
    ck_assert_uint_eq(object(2)->fill, 0xF2BCB7FF);
    undo(1);
    ck_assert(object(0)->color == BLUE && object(2)->fill == before[2].fill);
}
END_TEST

void add_action_tests(TCase *tests) {
    tcase_add_test(tests, duplicates_keep_their_order_and_take_over_the_selection);
    tcase_add_test(tests, a_locked_thing_can_only_be_copied_or_unlocked);
    tcase_add_test(tests, cut_copies_and_removes_in_one_step);
    tcase_add_test(tests, edit_is_offered_for_one_text_or_note);
    tcase_add_test(tests, a_colour_keeps_translucency_and_tints_a_note);
}
