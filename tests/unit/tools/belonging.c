/* What goes with a note, a picture, a frame or a group, and arrows that follow. */
#include "board/arrange.h"
#include "parts.h"

enum {
    CHOICE_FRAME = MH_SHAPE_ELLIPSE + 1
};

static mh_vec2 start_of(mh_id stroke) {
    return point_of(object_with(stroke), 0).position;
}

static mh_id topmost(void) {
    return object(object_count() - 1)->id;
}

static void select_nothing(void) {
    run_command(1, "Escape");
}

static void carry(mh_vec2 from, mh_vec2 to) {
    drag(1, SELECT, from, to);
    select_nothing();
}

static mh_id draw_shape(uint32_t choice, mh_vec2 from, mh_vec2 to) {
    stand.seats[1].choices[0] = choice;
    drag(1, SHAPES, from, to);
    stand.seats[1].choices[0] = 0;
    return choice == CHOICE_FRAME ? object_with(stand.typed_in)->parent : topmost();
}

START_TEST(ink_text_and_dots_on_a_note_move_and_scale_with_it) {
    mh_id note = put_note(mh_vec(100, 100));
    mh_id ink = draw(mh_vec(120, 120), mh_vec(180, 130));
    tap(2, PEN, mh_vec(150, 160));
    mh_id dot = topmost();
    mh_id beside = draw(mh_vec(190, 150), mh_vec(400, 150));
    ck_assert(object_with(ink)->parent == note && object_with(dot)->parent == note);
    ck_assert(!object_with(beside)->parent);

    drag(1, SELECT, mh_vec(110, 190), mh_vec(610, 490));
    ASSERT_NEAR(start_of(ink), 620, 420, 0.01);
    ASSERT_NEAR(start_of(dot), 650, 460, 0.01);
    ASSERT_NEAR(start_of(beside), 190, 150, 0.01);
    mh_vec2 handle = scale_handle();
    drag(1, SELECT, handle, mh_add(handle, mh_sub(handle, mh_vec(600, 400))));
    ASSERT_NEAR(start_of(ink), 640, 440, 0.01);
    ck_assert_double_eq_tol(mh_magnification(object_with(ink)->transform), 2, 1e-6);
    undo(1);
    undo(1);
    ASSERT_NEAR(start_of(ink), 120, 120, 0.01);
}
END_TEST

START_TEST(a_text_and_a_note_on_a_picture_go_with_it) {
    mh_id picture = put((mh_object){.kind = MH_KIND_IMAGE, .extent = {600, 400}}, mh_vec(0, 0));
    tap(1, TEXT, mh_vec(50, 50));
    mh_id text = stand.typed_in;
    tap(1, NOTE, mh_vec(400, 200));
    mh_id note = stand.typed_in;
    mh_id ink = draw(mh_vec(380, 200), mh_vec(420, 200));
    ck_assert(object_with(text)->parent == picture && object_with(note)->parent == picture);
    ck_assert(object_with(ink)->parent == note);
    mh_vec2 was = object_with(text)->transform.origin;
    carry(mh_vec(20, 380), mh_vec(120, 580));
    ASSERT_NEAR(object_with(text)->transform.origin, was.x + 100, was.y + 200, 0.01);
    ASSERT_NEAR(start_of(ink), 480, 400, 0.01);
}
END_TEST

START_TEST(a_note_that_is_lassoed_with_its_ink_moves_it_once) {
    put_note(mh_vec(100, 100));
    mh_id ink = draw(mh_vec(120, 120), mh_vec(180, 130));
    lasso(1, mh_rect_of(50, 50, 250, 250));
    drag(1, SELECT, mh_vec(150, 180), mh_vec(450, 180));
    ASSERT_NEAR(start_of(ink), 420, 120, 0.01);
    ck_assert(object_with(ink)->parent);
}
END_TEST

START_TEST(ink_that_is_carried_off_a_note_belongs_to_where_it_lands) {
    put_note(mh_vec(100, 100));
    mh_id other = put_note(mh_vec(400, 100));
    mh_id ink = draw(mh_vec(120, 150), mh_vec(180, 150));
    announce((mh_event){.kind = MH_EVENT_OBJECTS_OFFERED, .seat = 1, .objects = {&ink, 1}});
    drag(1, SELECT, mh_vec(140, 150), mh_vec(440, 150));
    ck_assert(object_with(ink)->parent == other);
    drag(1, SELECT, mh_vec(440, 150), mh_vec(440, 450));
    ck_assert(!object_with(ink)->parent);
}
END_TEST

START_TEST(a_note_is_copied_restacked_and_deleted_with_its_ink) {
    mh_id note = put_note(mh_vec(100, 100));
    draw(mh_vec(120, 120), mh_vec(180, 130));
    mh_id other = put_note(mh_vec(600, 100));
    tap(1, SELECT, mh_vec(110, 190));
    press("Copy");
    ck_assert_uint_eq(stand.copied, 2);
    press("Duplicate");
    ck_assert_uint_eq(object_count(), 5);
    mh_id copy = object(3)->id;
    ck_assert(copy != note && object(4)->parent == copy);
    press("Send to back");
    ck_assert(object(0)->id == copy && object(1)->parent == copy && topmost() == other);
    press("Delete");
    ck_assert_uint_eq(object_count(), 3);
    undo(1);
    ck_assert(object(1)->parent == copy);
}
END_TEST

START_TEST(what_the_eraser_leaves_stays_on_the_note) {
    mh_id note = put_note(mh_vec(100, 100));
    draw(mh_vec(105, 150), mh_vec(195, 150));
    carry(mh_vec(110, 190), mh_vec(310, 190));
    drag(1, ERASER, mh_vec(350, 110), mh_vec(350, 190));
    ck_assert_uint_eq(object_count(), 3);
    ck_assert(object(1)->parent == note && object(2)->parent == note);
}
END_TEST

/* As release 1 and imports leave it. */
START_TEST(loose_ink_on_a_note_is_taken_along) {
    put_note(mh_vec(100, 100));
    mh_id box = put(
        (mh_object){
            .kind = MH_KIND_SHAPE, .variant = MH_SHAPE_RECTANGLE, .width = 2, .extent = {30, 30}},
        mh_vec(120, 120));
    mh_id locked = put((mh_object){.kind = MH_KIND_SHAPE,
                                   .variant = MH_SHAPE_RECTANGLE,
                                   .width = 2,
                                   .extent = {30, 30},
                                   .locked = 1},
                       mh_vec(160, 120));
    carry(mh_vec(110, 190), mh_vec(410, 190));
    ASSERT_NEAR(object_with(box)->transform.origin, 420, 120, 0.01);
    ASSERT_NEAR(object_with(locked)->transform.origin, 160, 120, 0.01);
}
END_TEST

START_TEST(a_dragged_note_comes_to_the_front_and_leaves_a_pile_behind) {
    mh_id lower = put_note(mh_vec(100, 100));
    mh_id ink = draw(mh_vec(105, 110), mh_vec(125, 110));
    mh_id upper = put_note(mh_vec(130, 130));
    drag(1, _i ? NOTE : SELECT, mh_vec(110, 150), mh_vec(410, 150));
    ck_assert(object(0)->id == upper && object(1)->id == lower && object(2)->id == ink);
    ASSERT_NEAR(object_with(upper)->transform.origin, 130, 130, 0.01);
    ASSERT_NEAR(start_of(ink), 405, 110, 0.01);
}
END_TEST

START_TEST(the_note_tool_writes_on_a_fresh_note_until_it_runs_straight_off) {
    tap(1, NOTE, mh_vec(300, 300));
    mh_id note = stand.typed_in;
    finger hand = land(1, NOTE, mh_vec(230, 280));
    for (int i = 1; i <= 6; i++) {
        slide(&hand, mh_vec(230 + 22 * i, i % 2 ? 330 : 280));
    }
    lift(&hand);
    tap(1, NOTE, mh_vec(250, 250));
    ck_assert_uint_eq(object_count(), 3);
    ck_assert(object(1)->parent == note && object(2)->parent == note);
    ASSERT_NEAR(point_of(object(1), 0).position, 230, 280, 0.01);
    ASSERT_NEAR(place_on(object_with(note), 0.5, 0.5), 300, 300, 0.01);

    drag(1, NOTE, mh_vec(300, 370), mh_vec(800, 370));
    ck_assert_uint_eq(object_count(), 3);
    ASSERT_NEAR(point_of(object(1), 0).position, 730, 280, 0.01);
}
END_TEST

START_TEST(ink_stays_whole_and_in_sight_on_a_note_that_is_moved_meanwhile) {
    mh_id note = put_note(mh_vec(100, 100));
    finger writer = land(2, PEN, mh_vec(120, 120));
    slide(&writer, mh_vec(150, 120));
    mh_id ink = topmost();
    finger mover = land(1, SELECT, mh_vec(110, 190));
    slide(&mover, mh_vec(510, 190));
    slide(&writer, mh_vec(180, 120));
    lift(&writer);
    ck_assert(mh_board_node(stand.board, ink)->lifts);
    slide(&mover, mh_vec(610, 290));
    lift(&mover);
    ck_assert(topmost() == ink && object_with(ink)->parent == note);
    ASSERT_NEAR(start_of(ink), 620, 220, 0.01);
    ASSERT_NEAR(point_of(object_with(ink), -1).position, 680, 220, 0.01);
    undo(1);
    ASSERT_NEAR(start_of(ink), 120, 120, 0.01);
}
END_TEST

START_TEST(an_arrow_runs_between_the_edges_of_what_it_joins) {
    mh_id note = put_note(mh_vec(100, 100));
    mh_id oval = draw_shape(MH_SHAPE_ELLIPSE, mh_vec(500, 100), mh_vec(600, 200));
    mh_id arrow = draw_shape(MH_SHAPE_ARROW, mh_vec(130, 120), mh_vec(560, 170));
    const mh_object *it = object_with(arrow);
    double gap = 2 * it->width;
    ck_assert(it->ends[0] == note && it->ends[1] == oval);
    ASSERT_NEAR(place_on(it, 0, 0), 200 + gap, 150, 0.2);
    ASSERT_NEAR(place_on(it, 1, 1), 500 - gap, 150, 0.2);

    carry(mh_vec(150, 150), mh_vec(550, 650));
    ASSERT_NEAR(place_on(it, 0, 0), 550, 600 - gap, 0.2);
    ASSERT_NEAR(place_on(it, 1, 1), 550, 200 + gap, 0.2);

    run_command(1, "Ctrl+A");
    drag(1, SELECT, mh_vec(550, 400), mh_vec(650, 400));
    ck_assert(it->ends[0] == note && it->ends[1] == oval);
    press("Duplicate");
    size_t joined = 0;
    for (size_t i = 3; i < 6; i++) {
        joined += object(i)->ends[0] > arrow && object(i)->ends[1] > arrow;
    }
    ck_assert_uint_eq(joined, 1);
    press("Delete");

    tap(1, SELECT, mh_vec(650, 400));
    carry(mh_vec(650, 400), mh_vec(950, 400));
    ck_assert(!it->ends[0] && !it->ends[1]);
    ASSERT_NEAR(place_on(it, 1, 1), 950, 200 + gap, 0.2);
}
END_TEST

START_TEST(an_arrow_between_close_notes_takes_all_the_room) {
    put_note(mh_vec(100, 100));
    put_note(mh_vec(500, 100));
    mh_id arrow = draw_shape(MH_SHAPE_ARROW, mh_vec(150, 150), mh_vec(550, 150));
    carry(mh_vec(550, 180), mh_vec(270, 180));
    ASSERT_NEAR(place_on(object_with(arrow), 0, 0), 200, 150, 0.01);
    ASSERT_NEAR(place_on(object_with(arrow), 1, 1), 220, 150, 0.01);
}
END_TEST

START_TEST(a_text_on_a_handwritten_note_starts_where_it_is_tapped) {
    mh_id note = put_note(mh_vec(100, 100));
    draw(mh_vec(120, 120), mh_vec(180, 130));
    tap(1, TEXT, mh_vec(110, 180));
    ck_assert(object_with(stand.typed_in)->kind == MH_KIND_TEXT);
    ck_assert(object_with(stand.typed_in)->parent == note);
}
END_TEST

START_TEST(an_arrow_into_a_picture_keeps_pointing_at_the_same_spot) {
    put((mh_object){.kind = MH_KIND_IMAGE, .extent = {400, 400}}, mh_vec(300, 100));
    mh_id arrow = draw_shape(MH_SHAPE_ARROW, mh_vec(250, 150), mh_vec(600, 300));
    carry(mh_vec(320, 480), mh_vec(420, 680));
    ASSERT_NEAR(place_on(object_with(arrow), 0, 0), 250, 150, 0.01);
    ASSERT_NEAR(place_on(object_with(arrow), 1, 1), 700, 500, 0.01);
}
END_TEST

START_TEST(a_group_is_selected_whole_and_its_copy_is_another) {
    mh_id first = draw(mh_vec(100, 100), mh_vec(200, 100));
    mh_id second = draw(mh_vec(100, 300), mh_vec(200, 300));
    lasso(1, mh_rect_of(50, 50, 250, 350));
    press("Group");
    select_nothing();
    tap(1, SELECT, mh_vec(150, 100));
    drag(1, SELECT, mh_vec(150, 200), mh_vec(450, 200));
    ASSERT_NEAR(start_of(second), 400, 300, 0.01);
    press("Duplicate");
    ck_assert(object(2)->group && object(2)->group == object(3)->group);
    ck_assert(object(2)->group != object_with(first)->group);
    press("Ungroup");
    ck_assert(!object(2)->group && object_with(first)->group);
}
END_TEST

START_TEST(a_frame_carries_what_is_in_it_and_is_resized_around_it) {
    mh_id early = put_note(mh_vec(150, 150));
    mh_id ink = draw(mh_vec(160, 160), mh_vec(220, 170));
    mh_id frame = draw_shape(CHOICE_FRAME, mh_vec(100, 100), mh_vec(700, 500));
    mh_id title = stand.typed_in;
    mh_id late = put_note(mh_vec(900, 100));
    carry(mh_vec(950, 150), mh_vec(600, 400));
    ck_assert(object_with(late)->parent == frame);

    drag(1, ERASER, mh_vec(60, 400), mh_vec(140, 400));
    tap(1, SELECT, mh_vec(100, 400));
    drag(1, SELECT, mh_vec(400, 300), mh_vec(500, 500));
    ASSERT_NEAR(start_of(ink), 260, 360, 0.01);
    ASSERT_NEAR(object_with(late)->transform.origin, 650, 550, 0.01);
    ck_assert_double_eq_tol(object_with(title)->transform.origin.x, 200, 0.01);

    mh_vec2 handle = scale_handle();
    drag(1, SELECT, handle, mh_sub(handle, mh_vec(300, 100)));
    ASSERT_NEAR(object_with(frame)->extent, 300, 300, 0.01);
    ASSERT_NEAR(place_on(object_with(early), 1, 1), 350, 450, 0.01);
    ck_assert(object_with(early)->parent == frame && !object_with(late)->parent);

    stand.typed_in = 0;
    press("Edit");
    ck_assert(stand.typed_in == title);
    tap(1, SELECT, mh_vec(200, 550));
    press("Remove frame");
    ck_assert_uint_eq(object_count(), 3);
    ASSERT_NEAR(start_of(ink), 260, 360, 0.01);
}
END_TEST

START_TEST(a_frame_around_a_diagram_is_copied_with_its_arrows) {
    put_note(mh_vec(150, 150));
    put_note(mh_vec(450, 150));
    draw_shape(MH_SHAPE_ARROW, mh_vec(200, 200), mh_vec(500, 200));
    mh_id frame = draw_shape(CHOICE_FRAME, mh_vec(100, 100), mh_vec(700, 500));
    tap(1, SELECT, mh_vec(100, 400));
    press("Duplicate");
    ck_assert_uint_eq(object_count(), 10);
    ck_assert(object(7)->ends[0] == object(5)->id && object(7)->ends[1] == object(6)->id);
    ck_assert(object(9)->parent == object(8)->id && object(8)->id != frame);
}
END_TEST

START_TEST(a_sticker_on_a_corner_goes_with_the_note_that_has_most_of_it) {
    mh_id note = put_note(mh_vec(100, 100));
    put_note(mh_vec(100, 205));
    const mh_object star = {.kind = MH_KIND_IMAGE, .extent = {40, 40}};
    mh_id on_corner = put(star, mh_vec(180, 80));
    mh_id between = put(star, mh_vec(140, 172));
    mh_id beside = put(star, mh_vec(62, 130));
    carry(mh_vec(130, 120), mh_vec(530, 120));
    ck_assert(object_with(on_corner)->parent == note && object_with(between)->parent == note);
    ASSERT_NEAR(object_with(on_corner)->transform.origin, 580, 80, 0.01);
    ASSERT_NEAR(object_with(beside)->transform.origin, 62, 130, 0.01);
}
END_TEST

START_TEST(a_tap_on_handwriting_selects_its_note_and_a_second_the_stroke) {
    mh_id note = put_note(mh_vec(100, 100));
    mh_id ink = draw(mh_vec(120, 150), mh_vec(180, 150));
    tap(1, SELECT, mh_vec(150, 150));
    drag(1, SELECT, mh_vec(150, 150), mh_vec(450, 150));
    ASSERT_NEAR(object_with(note)->transform.origin, 400, 100, 0.01);
    ASSERT_NEAR(start_of(ink), 420, 150, 0.01);
    tap(1, SELECT, mh_vec(450, 150));
    press("Delete");
    ck_assert(object_count() == 1 && topmost() == note);
}
END_TEST

START_TEST(a_locked_note_keeps_its_handwriting) {
    mh_id note = put_note(mh_vec(100, 100));
    mh_id ink = draw(mh_vec(120, 150), mh_vec(180, 150));
    tap(1, SELECT, mh_vec(150, 150));
    press("Lock");
    select_nothing();
    draw(mh_vec(120, 180), mh_vec(180, 180));
    drag(1, ERASER, mh_vec(150, 110), mh_vec(150, 190));
    ck_assert(object_count() == 4 && object(1)->id == ink);
    mh_handle step = mh_editor_begin_step(stand.editor, 1);
    mh_page_clear(stand.editor, step, object_with(note)->page);
    mh_editor_end_step(stand.editor, step);
    ck_assert(object_count() == 2 && topmost() == ink);
    tap(1, SELECT, mh_vec(150, 150));
    press("Unlock");
    ck_assert(!object_with(note)->locked);
}
END_TEST

START_TEST(the_note_tool_drags_a_grouped_note_with_its_group) {
    mh_id note = put_note(mh_vec(100, 100));
    mh_id on_it = draw(mh_vec(120, 120), mh_vec(180, 120));
    mh_id below = draw(mh_vec(100, 300), mh_vec(200, 300));
    lasso(1, mh_rect_of(50, 50, 250, 350));
    press("Group");
    select_nothing();
    drag(1, NOTE, mh_vec(150, 180), mh_vec(550, 180));
    ASSERT_NEAR(object_with(note)->transform.origin, 500, 100, 0.01);
    ASSERT_NEAR(start_of(on_it), 520, 120, 0.01);
    ASSERT_NEAR(start_of(below), 500, 300, 0.01);
    ck_assert(object_with(on_it)->parent == note);
}
END_TEST

START_TEST(an_arrow_that_ends_inside_a_note_keeps_to_its_edge_and_is_erased_whole) {
    put_note(mh_vec(400, 100));
    mh_id arrow = put(
        (mh_object){
            .kind = MH_KIND_SHAPE, .variant = MH_SHAPE_ARROW, .width = 4, .extent = {120, 0}},
        mh_vec(300, 450));
    tap(1, SELECT, mh_vec(350, 450));
    carry(mh_vec(350, 450), mh_vec(350, 150));
    ASSERT_NEAR(place_on(object_with(arrow), 1, 1), 400, 150, 0.01);
    carry(mh_vec(470, 180), mh_vec(120, 180));
    ASSERT_NEAR(place_on(object_with(arrow), 1, 1), 150, 150, 0.01);
    drag(1, ERASER, mh_vec(240, 100), mh_vec(240, 200));
    ck_assert_uint_eq(object_count(), 1);
}
END_TEST

START_TEST(a_frame_without_a_title_can_be_given_one) {
    mh_id frame = put((mh_object){.kind = MH_KIND_SHAPE,
                                  .variant = MH_SHAPE_RECTANGLE,
                                  .style = MH_STYLE_FRAME,
                                  .width = 2,
                                  .extent = {400, 300}},
                      mh_vec(100, 100));
    tap(1, SELECT, mh_vec(100, 250));
    press("Edit");
    const mh_object *title = object_with(stand.typed_in);
    ck_assert(title->parent == frame && title->style & MH_STYLE_LABEL);
}
END_TEST

START_TEST(a_frame_or_note_carries_all_of_a_group_or_none) {
    draw_shape(CHOICE_FRAME, mh_vec(100, 100), mh_vec(700, 500));
    put_note(mh_vec(300, 350));
    mh_id inside = draw(mh_vec(550, 200), mh_vec(650, 200));
    mh_id outside = draw(mh_vec(750, 200), mh_vec(850, 200));
    lasso(1, mh_rect_of(520, 150, 900, 250));
    press("Group");
    ck_assert(!object_with(inside)->parent);
    carry(mh_vec(700, 200), mh_vec(450, 400));
    ck_assert(object_with(inside)->parent &&
              object_with(inside)->parent == object_with(outside)->parent);
    carry(mh_vec(350, 360), mh_vec(350, 160));
    ASSERT_NEAR(start_of(inside), 300, 400, 0.01);
    tap(1, SELECT, mh_vec(100, 300));
    carry(mh_vec(150, 300), mh_vec(250, 300));
    ASSERT_NEAR(start_of(inside), 400, 400, 0.01);
    ASSERT_NEAR(start_of(outside), 600, 400, 0.01);
}
END_TEST

void add_belonging_tests(TCase *tests) {
    tcase_add_test(tests, ink_text_and_dots_on_a_note_move_and_scale_with_it);
    tcase_add_test(tests, a_text_and_a_note_on_a_picture_go_with_it);
    tcase_add_test(tests, a_note_that_is_lassoed_with_its_ink_moves_it_once);
    tcase_add_test(tests, ink_that_is_carried_off_a_note_belongs_to_where_it_lands);
    tcase_add_test(tests, a_note_is_copied_restacked_and_deleted_with_its_ink);
    tcase_add_test(tests, what_the_eraser_leaves_stays_on_the_note);
    tcase_add_test(tests, loose_ink_on_a_note_is_taken_along);
    tcase_add_loop_test(tests, a_dragged_note_comes_to_the_front_and_leaves_a_pile_behind, 0, 2);
    tcase_add_test(tests, the_note_tool_writes_on_a_fresh_note_until_it_runs_straight_off);
    tcase_add_test(tests, ink_stays_whole_and_in_sight_on_a_note_that_is_moved_meanwhile);
    tcase_add_test(tests, an_arrow_runs_between_the_edges_of_what_it_joins);
    tcase_add_test(tests, an_arrow_between_close_notes_takes_all_the_room);
    tcase_add_test(tests, a_text_on_a_handwritten_note_starts_where_it_is_tapped);
    tcase_add_test(tests, an_arrow_into_a_picture_keeps_pointing_at_the_same_spot);
    tcase_add_test(tests, a_frame_around_a_diagram_is_copied_with_its_arrows);
    tcase_add_test(tests, a_group_is_selected_whole_and_its_copy_is_another);
    tcase_add_test(tests, a_frame_carries_what_is_in_it_and_is_resized_around_it);
    tcase_add_test(tests, a_sticker_on_a_corner_goes_with_the_note_that_has_most_of_it);
    tcase_add_test(tests, a_tap_on_handwriting_selects_its_note_and_a_second_the_stroke);
    tcase_add_test(tests, a_locked_note_keeps_its_handwriting);
    tcase_add_test(tests, the_note_tool_drags_a_grouped_note_with_its_group);
    tcase_add_test(tests, an_arrow_that_ends_inside_a_note_keeps_to_its_edge_and_is_erased_whole);
    tcase_add_test(tests, a_frame_without_a_title_can_be_given_one);
    tcase_add_test(tests, a_frame_or_note_carries_all_of_a_group_or_none);
}
