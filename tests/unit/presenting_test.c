/* Presenting: how a page is divided into steps, and what a board shows and keeps meanwhile. */
#include "board/history.h"
#include "board/links.h"
#include "board/presented.h"
#include "board/presenter.h"
#include "board/snapshot.h"
#include "board/timeline.h"
#include "boards.h"
#include "support/suite.h"

enum {
    TEACHER = 7,
    POINTS = 11,
    STROKE_MS = 200,
    LIFT_MS = 300,
    PAUSE_MS = 3000
};

static mh_board *board;
static mh_editor *editor;
static mh_presenter presenter;
static mh_id page;
static operation_log written;

static void setup(void) {
    board = mh_board_create();
    mh_board_hide_unrevealed(board);
    editor = mh_editor_create(board, 1);
    presenter = (mh_presenter){.editor = editor};
    page = add_page(editor, MH_NO_STEP);
}

static void teardown(void) {
    mh_presenter_release(&presenter);
    log_release(&written);
    mh_editor_destroy(editor);
    mh_board_destroy(board);
}

static void pass(int duration_ms) {
    for (int done = 0; done < duration_ms; done += 20) {
        log_seal(&written, editor);
        mh_editor_set_time(editor, mh_editor_time(editor) + 20, 0);
        mh_presenter_update(&presenter);
    }
}

static mh_id put(mh_object object, mh_point_list points) {
    object.page = page;
    mh_patch patch = mh_patch_of(&object);
    patch.fields &= ~(uint32_t)MH_FIELD_TRANSFORM;
    mh_handle step = mh_editor_begin_step(editor, TEACHER);
    mh_id id = mh_editor_add(editor, step, &patch, points);
    mh_editor_end_step(editor, step);
    ck_assert(id);
    return id;
}

/* 20 wide and 30 high. */
static mh_id put_stroke(mh_vec2 at, double start_ms, double duration_ms, mh_id source) {
    mh_point points[POINTS];
    for (int i = 0; i < POINTS; i++) {
        points[i] = (mh_point){mh_add(at, mh_vec(2 * i, 3 * i)), 0.5,
                               start_ms + duration_ms * i / (POINTS - 1)};
    }
    return put((mh_object){.kind = MH_KIND_STROKE, .width = 2, .source = source},
               (mh_point_list){points, POINTS});
}

static mh_id write_after(int gap_ms) {
    pass(gap_ms);
    mh_id id = put_stroke(mh_vec(0, 0), mh_editor_time(editor), STROKE_MS, 0);
    pass(STROKE_MS);
    return id;
}

static mh_id put_box(mh_object object) {
    object.extent = mh_vec(100, 100);
    return put(object, (mh_point_list){0});
}

static void erase(mh_id id) {
    mh_handle step = mh_editor_begin_step(editor, TEACHER);
    ck_assert(mh_editor_remove(editor, step, id));
    mh_editor_end_step(editor, step);
}

static void change(mh_id id, mh_patch patch) {
    ck_assert(mh_editor_change(editor, MH_NO_STEP, id, &patch));
}

static void attach(mh_id id, mh_id parent) {
    mh_bytes links = {0};
    mh_links_encode(&(mh_links){.to = {parent}, .base = mh_identity()}, &links);
    change(id, (mh_patch){.fields = MH_FIELD_TRANSFORM | MH_FIELD_LINKS,
                          .object.transform = mh_identity(),
                          .links = mh_bytes_span(&links)});
    MH_RELEASE(&links);
}

static uint32_t step_of(mh_id id) {
    return mh_node_reveal(mh_board_any_node(board, id)).step;
}

static uint32_t points_shown(const mh_board *on, mh_id id) {
    return mh_board_node(on, id) ? mh_board_node(on, id)->ink.count : 0;
}

static bool next(void) {
    mh_rect bounds;
    return mh_presenter_next(&presenter, page, &bounds);
}

static mh_board *reload(void) {
    log_seal(&written, editor);
    return log_replay(&written);
}

START_TEST(strokes_without_a_pause_are_one_step_and_erased_work_is_none) {
    mh_id first = write_after(0);
    mh_id second = write_after(1400);
    mh_id mistake = write_after(PAUSE_MS);
    erase(mistake);
    mh_id undone = write_after(PAUSE_MS);
    mh_history_undo(editor, TEACHER);
    mh_id third = write_after(1600);
    mh_presenter_begin(&presenter, page);
    ck_assert(step_of(first) == 1 && step_of(second) == 1 && step_of(third) == 2);
    ck_assert_uint_eq(mh_presenter_progress(board, page).steps, 2);
    ck_assert_uint_eq(count_on_page(board, page), 0);
    ck_assert(!mh_history_can_undo(board, TEACHER));
    mh_presenter_end(&presenter);
    ck_assert(!mh_board_node(board, mistake) && !mh_board_node(board, undone));
    ck_assert(count_on_page(board, page) == 3 && !mh_board_presented_page(board));
}
END_TEST

START_TEST(a_stroke_that_snapped_to_a_shape_stays_in_its_step) {
    mh_id before = write_after(0);
    pass(LIFT_MS);
    mh_handle step = mh_editor_begin_step(editor, TEACHER);
    mh_id stroke = add_line(editor, step, page, 0);
    pass(PAUSE_MS);
    mh_patch patch = mh_patch_of(&(mh_object){
        .kind = MH_KIND_SHAPE, .variant = MH_SHAPE_ELLIPSE, .page = page, .extent = {50, 50}});
    patch.fields &= ~(uint32_t)MH_FIELD_TRANSFORM;
    mh_id shape = mh_editor_add(editor, step, &patch, (mh_point_list){0});
    mh_editor_remove(editor, step, stroke);
    mh_editor_end_step(editor, step);
    mh_id after = write_after(LIFT_MS);
    mh_presenter_begin(&presenter, page);
    ck_assert(step_of(before) == 1 && step_of(shape) == 1 && step_of(after) == 1);
    next();
    pass(STROKE_MS + LIFT_MS - 20);
    ck_assert(!mh_board_node(board, shape));
    pass(20);
    ck_assert(mh_board_node(board, shape) && !mh_board_node(board, after));
}
END_TEST

START_TEST(backgrounds_and_covers_stay_and_other_objects_are_a_step_each) {
    put_box((mh_object){.kind = MH_KIND_IMAGE, .variant = 1});
    put_box((mh_object){.kind = MH_KIND_IMAGE, .locked = 1});
    put_box((mh_object){.kind = MH_KIND_IMAGE});
    put_box((mh_object){.kind = MH_KIND_IMAGE, .variant = 1, .style = MH_STYLE_CLEAR});
    put_box((mh_object){.kind = MH_KIND_TEXT, .text = "x"});
    put_box((mh_object){.kind = MH_KIND_SHAPE, .width = 2});
    put_box((mh_object){.kind = MH_KIND_SHAPE,
                        .variant = MH_SHAPE_RECTANGLE,
                        .style = MH_STYLE_COVER,
                        .fill = 255});
    mh_presenter_begin(&presenter, page);
    ck_assert_uint_eq(count_on_page(board, page), 3);
    ck_assert_uint_eq(mh_presenter_progress(board, page).steps, 4);
}
END_TEST

START_TEST(pieces_groups_labels_and_attached_ink_come_with_what_they_belong_to) {
    mh_id whole = write_after(0);
    mh_id ink = write_after(PAUSE_MS);
    mh_id grouped = write_after(PAUSE_MS);
    mh_id note = put_box((mh_object){.kind = MH_KIND_NOTE});
    mh_id later_ink = write_after(PAUSE_MS);
    mh_id label = put_box((mh_object){.kind = MH_KIND_TEXT, .style = MH_STYLE_LABEL});
    mh_id partner = put_box((mh_object){.kind = MH_KIND_TEXT, .group = grouped});
    change(grouped, (mh_patch){.fields = MH_FIELD_GROUP, .object.group = grouped});
    attach(ink, note);
    attach(later_ink, note);
    attach(label, note);
    mh_id piece = put_stroke(mh_vec(0, 0), 100, 50, put_stroke(mh_vec(0, 0), 50, 100, whole));
    erase(whole);
    mh_presenter_begin(&presenter, page);
    ck_assert(step_of(piece) == 1 && step_of(grouped) == 2 && step_of(partner) == 2);
    ck_assert(step_of(note) == 3 && step_of(ink) == 3 && step_of(label) == 3);
    ck_assert(step_of(later_ink) == 4 && mh_presenter_progress(board, page).steps == 4);

    for (int i = 0; i < 3; i++) {
        next();
        pass(PAUSE_MS);
    }
    change(note, (mh_patch){.fields = MH_FIELD_TRANSFORM,
                            .object.transform = mh_translation(mh_vec(500, 0))});
    next();
    ck_assert_double_eq(mh_board_node(board, later_ink)->object.transform.origin.x, 500);
}
END_TEST

START_TEST(strokes_without_times_come_a_line_at_a_time_and_one_after_another) {
    const double line_spacing = _i ? 28 : 60;
    mh_id ids[3][5];
    for (int i = 0; i < 15; i++) {
        ids[i / 5][i % 5] = put_stroke(mh_vec(i % 5 * 45, floor(i / 5.0) * line_spacing), 0, 0, 0);
    }
    mh_id speck = put((mh_object){.kind = MH_KIND_STROKE, .width = 2},
                      (mh_point_list){&(mh_point){.position = {900, 900}}, 1});
    mh_id red = put_stroke(mh_vec(225, 2 * line_spacing), 0, 0, 0);
    change(red, (mh_patch){.fields = MH_FIELD_COLOR, .object.color = 0xFF0000FF});
    mh_presenter_begin(&presenter, page);
    for (int i = 0; i < 15; i++) {
        ck_assert_int_eq(step_of(ids[i / 5][i % 5]), i / 5 + 1);
    }
    ck_assert(step_of(speck) == 3 && step_of(red) == 4);
    next();
    pass(180);
    ck_assert(points_shown(board, ids[0][0]) == POINTS && points_shown(board, ids[0][1]) == 6);
    ck_assert_uint_eq(points_shown(board, ids[0][2]), 0);
}
END_TEST

START_TEST(a_step_grows_at_its_own_pace_and_a_second_press_finishes_it) {
    mh_id first = write_after(0);
    mh_id second = write_after(LIFT_MS);
    mh_id third = write_after(PAUSE_MS);
    mh_presenter_begin(&presenter, page);
    ck_assert(next());
    pass(STROKE_MS / 2);
    ck_assert(points_shown(board, first) == 6 && mh_board_node(board, first)->object.locked);
    pass(STROKE_MS / 2 + LIFT_MS - 20);
    ck_assert(points_shown(board, first) == POINTS && points_shown(board, second) == 0);
    pass(40);
    ck_assert_uint_eq(points_shown(board, second), 2);
    ck_assert(next());
    ck_assert(points_shown(board, second) == POINTS &&
              !mh_board_node(board, second)->object.locked);
    pass(PAUSE_MS);
    ck_assert(!mh_board_node(board, third) && !presenter.drawing);
    ck_assert(next() && next() && !next());
    ck_assert(mh_presenter_back(&presenter, page) && !mh_board_node(board, third));
    ck_assert(mh_presenter_back(&presenter, page) && !mh_presenter_back(&presenter, page));
}
END_TEST

START_TEST(own_writing_is_undone_and_cleared_without_harm_to_what_is_prepared) {
    mh_id other_page = add_page(editor, MH_NO_STEP);
    mh_id first = write_after(0);
    mh_id second = write_after(PAUSE_MS);
    mh_id elsewhere = draw_line(editor, TEACHER, other_page);
    mh_presenter_begin(&presenter, page);
    mh_id own = write_after(0);
    next();
    next();
    mh_history_undo(editor, TEACHER);
    ck_assert(!mh_board_node(board, own) && points_shown(board, first) == POINTS);
    mh_history_undo(editor, TEACHER);
    ck_assert(!mh_board_node(board, elsewhere) && !mh_history_undo(editor, TEACHER));

    mh_id piece = put_stroke(mh_vec(0, 0), 0, 50, first);
    erase(first);
    mh_presenter_back(&presenter, page);
    ck_assert_uint_eq(count_on_page(board, page), 0);
    ck_assert(!mh_editor_remove(editor, MH_NO_STEP, second));
    mh_history_undo(editor, TEACHER);
    ck_assert_uint_eq(count_on_page(board, page), 0);
    mh_history_redo(editor, TEACHER);
    next();
    next();
    ck_assert(mh_board_node(board, piece) && !mh_board_node(board, first));
    mh_page_clear(editor, MH_NO_STEP, page);
    ck_assert(!mh_rect_is_empty(mh_board_bounds(board, page)));
    mh_presenter_end(&presenter);
    ck_assert(count_on_page(board, page) == 1 && points_shown(board, second) == POINTS);
    ck_assert(mh_history_can_undo(board, TEACHER));
}
END_TEST

START_TEST(a_log_that_ends_in_mid_stroke_is_whole_for_a_copy_and_goes_on_at_a_wall) {
    mh_id first = write_after(0);
    mh_id second = write_after(PAUSE_MS);
    mh_presenter_begin(&presenter, page);
    next();
    pass(STROKE_MS / 2);
    mh_board *other = reload();
    ck_assert(points_shown(other, first) == POINTS && points_shown(other, second) == POINTS);
    mh_board_hide_unrevealed(other);
    ck_assert(boards_are_equal(board, other));
    mh_snapshot snapshot = mh_snapshot_take(other);
    ck_assert_int_eq(mh_snapshot_standing(&snapshot, second), MH_LOADED);
    mh_snapshot_release(&snapshot);

    mh_presenter there = {.editor = mh_editor_create(other, 2)};
    mh_rect bounds;
    ck_assert(mh_presenter_next(&there, page, &bounds));
    ck_assert(points_shown(other, first) == POINTS && !mh_board_node(other, second));
    mh_presenter_release(&there);
    mh_editor_destroy(there.editor);
    mh_board_destroy(other);
}
END_TEST

START_TEST(a_replay_shows_each_step_as_it_was_revealed) {
    mh_id stroke = write_after(0);
    pass(800);
    mh_presenter_begin(&presenter, page);
    pass(4000);
    next();
    pass(1000);
    mh_board *other = reload();
    mh_timeline *timeline = mh_timeline_create(other);
    const int64_t times[] = {5100, 900, 4999, 5200, 1000};
    const uint32_t expected[] = {6, POINTS, 0, POINTS, 0};
    for (size_t i = 0; i < MH_COUNT(times); i++) {
        mh_timeline_seek(timeline, times[i]);
        ck_assert_uint_eq(points_shown(other, stroke), expected[i]);
    }
    mh_points points = {0};
    mh_node_points(mh_board_node(board, stroke), &points);
    mh_points_time_as_revealed(mh_board_node(board, stroke), &points);
    ck_assert(points.items[0].time_ms == 5000 && MH_LAST(&points).time_ms == 5200);
    MH_RELEASE(&points);
    mh_timeline_destroy(timeline);
    mh_board_destroy(other);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, setup, teardown);
    tcase_add_test(tests, strokes_without_a_pause_are_one_step_and_erased_work_is_none);
    tcase_add_test(tests, a_stroke_that_snapped_to_a_shape_stays_in_its_step);
    tcase_add_test(tests, backgrounds_and_covers_stay_and_other_objects_are_a_step_each);
    tcase_add_test(tests, pieces_groups_labels_and_attached_ink_come_with_what_they_belong_to);
    tcase_add_loop_test(tests, strokes_without_times_come_a_line_at_a_time_and_one_after_another, 0,
                        2);
    tcase_add_test(tests, a_step_grows_at_its_own_pace_and_a_second_press_finishes_it);
    tcase_add_test(tests, own_writing_is_undone_and_cleared_without_harm_to_what_is_prepared);
    tcase_add_test(tests, a_log_that_ends_in_mid_stroke_is_whole_for_a_copy_and_goes_on_at_a_wall);
    tcase_add_test(tests, a_replay_shows_each_step_as_it_was_revealed);
}
