/* Winding a board to a moment, and the activity index of a session. Each loop's index is its seed.
 */
#include "board/activity_index.h"
#include "board/history.h"
#include "boards.h"
#include "random_edits.h"
#include "session/excerpt.h"
#include "support/require.h"
#include "support/suite.h"

enum {
    EDITS = 500,
    SEEKS = 40,
    ADA = 101,
    BEN = 102
};

static mh_board *board, *wound;
static mh_editor *editor;
static operation_log everything;
static mh_timeline *timeline;
static mh_activity_index activity;

static void set_up(void) {
    board = mh_board_create();
    editor = mh_editor_create(board, 1);
}

static void tear_down(void) {
    mh_activity_index_release(&activity);
    mh_timeline_destroy(timeline);
    mh_board_destroy(wound);
    mh_editor_destroy(editor);
    mh_board_destroy(board);
    log_release(&everything);
}

static void load_timeline(void) {
    log_seal(&everything, editor);
    wound = log_replay(&everything);
    timeline = mh_timeline_create(wound);
}

/* A board that never held anything later: what "Continue from here" writes. */
static mh_board *load_until(int64_t time) {
    mh_batch batch = {0};
    mh_board *whole = log_replay(&everything);
    mh_board_horizon(whole)->time = time;
    mh_excerpt_history(&batch, whole);
    mh_board *part = mh_board_create();
    MH_EACH (const mh_operation, operation, &batch.operations) {
        REQUIRE(mh_board_apply(part, operation));
    }
    REQUIRE(mh_board_measure(part).last_time <= time);
    mh_batch_release(&batch);
    mh_board_destroy(whole);
    return part;
}

START_TEST(any_path_of_seeks_equals_loading_up_to_that_time) {
    random_source chance = {(uint64_t)_i};
    editing_group group = {.editor = editor};
    add_page(editor, MH_NO_STEP);
    for (int edit = 0; edit < EDITS; edit++) {
        /* With several walls in one session, time need not follow the clock. */
        mh_editor_set_time(editor, 3 * edit + (int)random_below(&chance, _i % 2 ? 40 : 1), 1000);
        edit_at_random(&group, &chance);
        if (random_below(&chance, 6) == 0) {
            log_seal(&everything, editor);
        }
    }
    load_timeline();
    for (int seek = 0; seek < SEEKS; seek++) {
        int64_t time =
            random_below(&chance, seek % 4 ? 3 * EDITS : (uint32_t)mh_timeline_length(timeline));
        mh_timeline_show_only(timeline,
                              seek % 5 ? 0 : 1 + random_below(&chance, HANDS_AT_AN_EDITOR));
        mh_timeline_seek(timeline, time + random_below(&chance, 30));
        if (seek % 5 == 0) {
            mh_timeline_show_only(timeline, 0);
        }
        mh_timeline_seek(timeline, time);
        mh_board *loaded = load_until(time);
        REQUIRE(boards_are_equal(wound, loaded));
        mh_board_destroy(loaded);
    }
    mh_timeline_seek(timeline, INT64_MAX);
    ck_assert(boards_are_equal(wound, board));
}
END_TEST

/* Eleven points, 100 ms apart. */
static mh_id draw_for_a_second(mh_id author, mh_id page, double start) {
    mh_point points[11];
    for (size_t i = 0; i < MH_COUNT(points); i++) {
        points[i] = (mh_point){{10.0 * (double)i, 0}, 0.5, start + 100.0 * (double)i};
    }
    mh_editor_set_time(editor, start, 0);
    mh_handle step = mh_editor_begin_step(editor, author);
    mh_patch patch = mh_patch_of(&(mh_object){.kind = MH_KIND_STROKE, .page = page, .width = 2});
    mh_id id = mh_editor_add(editor, step, &patch, (mh_point_list){points, MH_COUNT(points)});
    mh_editor_end_step(editor, step);
    return id;
}

START_TEST(a_seek_touches_only_what_happened_in_between) {
    mh_id page = add_page(editor, MH_NO_STEP);
    draw_for_a_second(ADA, page, 1000);
    mh_id second = draw_for_a_second(BEN, page, 3000);
    draw_for_a_second(ADA, page, 5000);
    load_timeline();
    mh_timeline_seek(timeline, 2500);
    ck_assert_uint_eq(mh_timeline_seek(timeline, 3450)->count, 1);
    ck_assert_uint_eq(mh_board_node(wound, second)->ink.count, 5);
    ck_assert_uint_eq(mh_timeline_seek(timeline, 3450)->count, 0);
    mh_timeline_show_only(timeline, BEN);
    mh_timeline_seek(timeline, 6000);
    ck_assert_uint_eq(count_on_page(wound, page), 1);
    ck_assert_uint_eq(stacked_at(wound, page, 0), second);
}
END_TEST

START_TEST(silences_are_cut_short_and_steps_end_commands) {
    mh_id page = add_page(editor, MH_NO_STEP);
    draw_for_a_second(ADA, page, 500);
    draw_for_a_second(BEN, page, 3600000);
    mh_editor_set_time(editor, 3601200, 0);
    mh_history_undo(editor, ADA);
    load_timeline();
    mh_activity_index_make(&activity, timeline, &(mh_activity_options){.skips_silences = true});
    ck_assert_double_eq(mh_activity_index_running_time(&activity, 1500), 1500);
    ck_assert_double_eq(mh_activity_index_running_time(&activity, 3601200), 1500 + 700 + 1200);
    ck_assert_double_eq(mh_activity_index_timeline_time(&activity, 2300), 3600100);
    ck_assert_int_eq(mh_activity_index_step(&activity, 0, true), 1500);
    ck_assert_int_eq(mh_activity_index_step(&activity, 1500, true), 3601000);
    ck_assert_int_eq(mh_activity_index_step(&activity, 3601200, false), 3601000);
    ck_assert(activity.activity[30] > 0 && activity.activity[65] == 0);
    mh_activity_index_make(&activity, timeline, &(mh_activity_options){.author = ADA});
    ck_assert_double_eq(mh_activity_index_running_time(&activity, 3601200), 3601200);
    ck_assert_int_eq(mh_activity_index_step(&activity, 1500, true), 3601200);
}
END_TEST

START_TEST(the_page_follows_turns_and_work_elsewhere) {
    mh_id first = add_page(editor, MH_NO_STEP);
    mh_id second = add_page(editor, MH_NO_STEP);
    draw_for_a_second(ADA, first, 100);
    draw_for_a_second(BEN, second, 1200);
    draw_for_a_second(BEN, second, 5000);
    mh_editor_set_time(editor, 6100, 0);
    mh_patch turn = mh_patch_of(&(mh_object){.kind = MH_KIND_PAGE_TURN, .page = first});
    mh_editor_add(editor, MH_NO_STEP, &turn, (mh_point_list){0});
    load_timeline();
    mh_activity_index_make(&activity, timeline, &(mh_activity_options){.skips_silences = true});
    ck_assert_uint_eq(mh_activity_index_page(&activity, 1500), first);
    ck_assert_uint_eq(mh_activity_index_page(&activity, 6099), second);
    ck_assert_uint_eq(mh_activity_index_page(&activity, 6100), first);
    mh_activity_index_make(&activity, timeline,
                           &(mh_activity_options){.author = BEN, .skips_silences = true});
    ck_assert_uint_eq(mh_activity_index_page(&activity, 1500), second);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, any_path_of_seeks_equals_loading_up_to_that_time, 0, 12);
    tcase_add_test(tests, a_seek_touches_only_what_happened_in_between);
    tcase_add_test(tests, silences_are_cut_short_and_steps_end_commands);
    tcase_add_test(tests, the_page_follows_turns_and_work_elsewhere);
}
