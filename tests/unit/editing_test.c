/* The editor, arranging, and each author's undo and redo. */
#include "board/history.h"
#include "boards.h"
#include "support/suite.h"

enum {
    ADA = 101,
    BEN = 102,
};

static mh_board *board;
static mh_editor *editor;
static mh_id page;
static operation_log saved;

/* Does `edit`, which may use `step`, as one step of the author's. */
#define AS(author, edit)                                                                           \
    do {                                                                                           \
        mh_handle step = mh_editor_begin_step(editor, author);                                     \
        edit;                                                                                      \
        mh_editor_end_step(editor, step);                                                          \
    } while (0)

static void set_up(void) {
    board = mh_board_create();
    editor = mh_editor_create(board, 1);
    page = add_page(editor, MH_NO_STEP);
}

static void tear_down(void) {
    mh_editor_destroy(editor);
    mh_board_destroy(board);
    log_release(&saved);
}

static void reopen(void) {
    log_seal(&saved, editor);
    mh_editor_destroy(editor);
    mh_board_destroy(board);
    board = log_replay(&saved);
    editor = mh_editor_create(board, 1 + (uint32_t)saved.count);
}

static bool shows(mh_id id) {
    return mh_board_node(board, id) != NULL;
}

static mh_color color_of(mh_id id) {
    return mh_board_node(board, id)->object.color;
}

static bool recolor(mh_editor *by, mh_handle step, mh_id id, mh_color color) {
    return mh_editor_change(by, step, id,
                            &(mh_patch){.fields = MH_FIELD_COLOR, .object.color = color});
}

static void lengthen(mh_handle step, mh_id stroke, double x) {
    ck_assert(
        mh_editor_append(editor, step, stroke, (mh_point_list){&(mh_point){{x, 0}, 0.5, 20}, 1}));
}

static void restack(mh_handle step, mh_id first, mh_id second,
                    void (*arrange)(mh_editor *, mh_handle, mh_nodes *)) {
    const mh_node *items[] = {mh_board_node(board, first), mh_board_node(board, second)};
    arrange(editor, step, &(mh_nodes){items, 2, 2});
}

START_TEST(a_stroke_costs_one_operation_for_each_seal) {
    mh_handle step = mh_editor_begin_step(editor, ADA);
    mh_id stroke = add_line(editor, step, page, 0);
    for (int i = 1; i <= 30; i++) {
        lengthen(step, stroke, i);
        if (i % 10 == 0) {
            log_seal(&saved, editor);
        }
    }
    ck_assert_uint_eq(saved.count, 1 + 3);
    reopen();
    ck_assert_uint_eq(mh_board_node(board, stroke)->ink.count, 32);
}
END_TEST

START_TEST(a_change_shows_even_after_another_replica_wrote_in_the_middle_of_its_step) {
    mh_id stroke = draw_line(editor, ADA, page);
    log_seal(&saved, editor);
    mh_editor *far = mh_editor_create(log_replay(&saved), 2);
    mh_editor_set_time(far, 0, 5000);
    mh_handle step = mh_editor_begin_step(editor, ADA);
    recolor(editor, step, stroke, 1);
    recolor(far, MH_NO_STEP, stroke, 2);
    log_seal(&saved, far);
    ck_assert(mh_board_apply(board, &MH_LAST(&saved)));
    ck_assert_uint_eq(color_of(stroke), 2);
    recolor(editor, step, stroke, 3);
    ck_assert_uint_eq(color_of(stroke), 3);
    mh_board_destroy(mh_editor_board(far));
    mh_editor_destroy(far);
}
END_TEST

START_TEST(points_stay_put_when_the_width_changes_under_a_growing_stroke) {
    mh_id stroke = draw_line(editor, ADA, page);
    AS(BEN, mh_editor_change(editor, step, stroke,
                             &(mh_patch){.fields = MH_FIELD_WIDTH, .object.width = 0.001}));
    mh_handle drawing = mh_editor_begin_step(editor, ADA);
    lengthen(drawing, stroke, 500.001);
    mh_history_undo(editor, BEN);
    lengthen(drawing, stroke, 300);
    log_seal(&saved, editor);
    mh_board *replayed = log_replay(&saved);
    ck_assert(boards_are_equal(replayed, board));
    mh_board_destroy(replayed);
}
END_TEST

START_TEST(an_ended_step_and_a_removed_object_take_no_edits) {
    mh_id stroke = draw_line(editor, ADA, page);
    mh_handle step = mh_editor_begin_step(editor, ADA);
    mh_editor_retain_step(editor, step);
    mh_editor_end_step(editor, step);
    ck_assert(recolor(editor, step, stroke, 1));
    mh_editor_end_step(editor, step);
    ck_assert(!recolor(editor, step, stroke, 2));
    ck_assert(mh_editor_remove(editor, MH_NO_STEP, stroke));
    ck_assert(!recolor(editor, MH_NO_STEP, stroke, 3));
}
END_TEST

START_TEST(restacking_keeps_the_order_of_what_is_moved) {
    mh_id ids[4];
    for (size_t i = 0; i < MH_COUNT(ids); i++) {
        ids[i] = draw_line(editor, ADA, page);
    }
    AS(ADA, restack(step, ids[3], ids[1], mh_arrange_to_back));
    AS(ADA, restack(step, ids[0], ids[1], mh_arrange_to_front));
    const mh_id expected[] = {ids[3], ids[2], ids[1], ids[0]};
    for (size_t i = 0; i < MH_COUNT(expected); i++) {
        ck_assert_uint_eq(stacked_at(board, page, i), expected[i]);
    }
}
END_TEST

START_TEST(new_ink_is_on_top_even_if_the_clock_was_set_back) {
    mh_editor_set_time(editor, 0, 9000);
    mh_handle step = mh_editor_begin_step(editor, ADA);
    mh_id first = add_line(editor, step, page, 0);
    restack(step, first, add_line(editor, step, page, 0), mh_arrange_to_front);
    reopen();
    mh_editor_set_time(editor, 0, 1000);
    mh_id newest = draw_line(editor, ADA, page);
    ck_assert_uint_eq(stacked_at(board, page, 2), newest);
}
END_TEST

START_TEST(pages_go_where_they_are_put) {
    mh_id last = add_page(editor, MH_NO_STEP);
    mh_id first = mh_page_add(editor, MH_NO_STEP, 0, MH_PAPER_DARK, MH_PATTERN_GRID);
    draw_line(editor, ADA, page);
    mh_id copy = mh_page_duplicate(editor, MH_NO_STEP, page);
    ck_assert_uint_eq(mh_board_page_index(board, first), 0);
    ck_assert_uint_eq(mh_board_page_index(board, copy), 2);
    ck_assert_uint_eq(count_on_page(board, copy), 1);
    static const size_t places[][2] = {{1, 1}, {0, 0}, {2, 2}, {4, 3}, {0, 0}, {SIZE_MAX, 3}};
    for (size_t i = 0; i < MH_COUNT(places); i++) {
        mh_page_move(editor, MH_NO_STEP, last, places[i][0]);
        ck_assert_uint_eq(mh_board_page_index(board, last), places[i][1]);
    }
}
END_TEST

START_TEST(undo_takes_back_only_the_authors_own_work) {
    mh_id adas = draw_line(editor, ADA, page);
    mh_id bens = draw_line(editor, BEN, page);
    AS(ADA, recolor(editor, step, bens, 1));
    AS(BEN, recolor(editor, step, bens, 2));
    ck_assert_uint_eq(mh_history_undo(editor, ADA), page);
    ck_assert_uint_eq(color_of(bens), 2);
    mh_history_undo(editor, ADA);
    ck_assert(!shows(adas) && shows(bens));
    ck_assert(!mh_history_can_undo(board, ADA) && !mh_history_can_redo(board, BEN));
    ck_assert_uint_eq(mh_history_undo(editor, ADA), 0);
    mh_history_undo(editor, BEN);
    ck_assert_uint_eq(color_of(bens), 0xFF);
}
END_TEST

START_TEST(redo_retraces_undo_until_something_new_is_done) {
    mh_id first = draw_line(editor, ADA, page);
    mh_id second = draw_line(editor, ADA, page);
    mh_history_undo(editor, ADA);
    mh_history_undo(editor, ADA);
    draw_line(editor, BEN, page);
    ck_assert_uint_eq(mh_history_redo(editor, ADA), page);
    ck_assert(shows(first) && !shows(second) && mh_history_can_redo(board, ADA));
    mh_id third = draw_line(editor, ADA, page);
    ck_assert(!mh_history_can_redo(board, ADA));
    mh_history_undo(editor, ADA);
    mh_history_undo(editor, ADA);
    for (int i = 0; i < 3; i++) {
        mh_history_redo(editor, ADA);
    }
    ck_assert(shows(first) && !shows(second) && shows(third));
}
END_TEST

START_TEST(open_empty_and_cancelled_steps_are_no_part_of_history) {
    mh_id finished = draw_line(editor, ADA, page);
    mh_editor_end_step(editor, mh_editor_begin_step(editor, ADA));
    mh_handle step = mh_editor_begin_step(editor, ADA);
    mh_id live = add_line(editor, step, page, 0);
    mh_history_undo(editor, ADA);
    ck_assert(!shows(finished) && shows(live));
    mh_editor_cancel_step(editor, step);
    mh_history_redo(editor, ADA);
    ck_assert(shows(finished) && !shows(live) && !mh_history_can_redo(board, ADA));
}
END_TEST

START_TEST(pieces_belong_to_the_author_of_what_was_cut) {
    mh_id whole = draw_line(editor, ADA, page);
    mh_id piece = 0;
    mh_id crumb = 0;
    AS(BEN, (piece = add_line(editor, step, page, whole), mh_editor_remove(editor, step, whole)));
    AS(BEN, (crumb = add_line(editor, step, page, piece), mh_editor_remove(editor, step, piece)));
    ck_assert_uint_eq(mh_board_node(board, crumb)->object.author, ADA);
    mh_history_undo(editor, ADA);
    ck_assert_uint_eq(count_on_page(board, page), 0);
    mh_history_redo(editor, ADA);
    ck_assert(shows(crumb));
    mh_history_undo(editor, BEN);
    mh_history_undo(editor, BEN);
    ck_assert(shows(whole) && !shows(piece) && !shows(crumb));
}
END_TEST

START_TEST(clearing_spares_what_is_locked_or_in_hand_and_can_be_undone) {
    draw_line(editor, BEN, page);
    mh_id locked = draw_line(editor, BEN, page);
    mh_editor_change(editor, MH_NO_STEP, locked,
                     &(mh_patch){.fields = MH_FIELD_LOCKED, .object.locked = 1});
    mh_handle drawing = mh_editor_begin_step(editor, BEN);
    mh_id live = add_line(editor, drawing, page, 0);
    mh_editor_make_live(editor, drawing, live);
    AS(ADA, mh_page_clear(editor, step, page));
    ck_assert(shows(locked) && shows(live));
    ck_assert_uint_eq(count_on_page(board, page), 2);
    mh_history_undo(editor, ADA);
    ck_assert_uint_eq(count_on_page(board, page), 3);
}
END_TEST

START_TEST(a_deleted_page_comes_back_in_its_place_after_reopening) {
    mh_id other = add_page(editor, MH_NO_STEP);
    mh_id stroke = draw_line(editor, BEN, page);
    draw_line(editor, BEN, other);
    AS(ADA, mh_page_delete(editor, step, page));
    AS(BEN, mh_page_delete(editor, step, other));
    ck_assert(!shows(page) && shows(other));
    ck_assert_uint_eq(count_on_page(board, other), 0);
    reopen();
    ck_assert_uint_eq(mh_history_undo(editor, ADA), page);
    ck_assert_uint_eq(mh_board_page_index(board, page), 0);
    ck_assert_uint_eq(stacked_at(board, page, 0), stroke);
    reopen();
    mh_history_redo(editor, ADA);
    ck_assert(!shows(page));
}
END_TEST

START_TEST(a_page_that_others_drew_on_is_not_undone) {
    mh_id earlier = draw_line(editor, ADA, page);
    mh_id added = 0;
    AS(ADA, added = add_page(editor, step));
    draw_line(editor, BEN, added);
    mh_history_undo(editor, ADA);
    ck_assert(shows(added) && !shows(earlier));
    mh_history_redo(editor, ADA);
    ck_assert(shows(earlier));
}
END_TEST

START_TEST(undo_never_leaves_the_board_without_a_page) {
    AS(ADA, add_page(editor, step));
    AS(BEN, mh_page_delete(editor, step, page));
    mh_history_undo(editor, ADA);
    ck_assert_uint_eq(mh_board_pages(board)->count, 1);
}
END_TEST

START_TEST(redo_never_leaves_the_board_without_a_page) {
    mh_id other = add_page(editor, MH_NO_STEP);
    AS(ADA, mh_page_delete(editor, step, page));
    mh_history_undo(editor, ADA);
    AS(BEN, mh_page_delete(editor, step, other));
    mh_id shown = mh_history_redo(editor, ADA);
    ck_assert_uint_eq(mh_board_pages(board)->count, 1);
    ck_assert(!shows(page) && shows(shown));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, a_stroke_costs_one_operation_for_each_seal);
    tcase_add_test(tests,
                   a_change_shows_even_after_another_replica_wrote_in_the_middle_of_its_step);
    tcase_add_test(tests, points_stay_put_when_the_width_changes_under_a_growing_stroke);
    tcase_add_test(tests, an_ended_step_and_a_removed_object_take_no_edits);
    tcase_add_test(tests, restacking_keeps_the_order_of_what_is_moved);
    tcase_add_test(tests, new_ink_is_on_top_even_if_the_clock_was_set_back);
    tcase_add_test(tests, pages_go_where_they_are_put);
    tcase_add_test(tests, undo_takes_back_only_the_authors_own_work);
    tcase_add_test(tests, redo_retraces_undo_until_something_new_is_done);
    tcase_add_test(tests, open_empty_and_cancelled_steps_are_no_part_of_history);
    tcase_add_test(tests, pieces_belong_to_the_author_of_what_was_cut);
    tcase_add_test(tests, clearing_spares_what_is_locked_or_in_hand_and_can_be_undone);
    tcase_add_test(tests, a_deleted_page_comes_back_in_its_place_after_reopening);
    tcase_add_test(tests, a_page_that_others_drew_on_is_not_undone);
    tcase_add_test(tests, undo_never_leaves_the_board_without_a_page);
    tcase_add_test(tests, redo_never_leaves_the_board_without_a_page);
}
