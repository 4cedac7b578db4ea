/* What a replay plays and looks at: speech, stretches, scenes, chapters and the camera. */
#include "board/history.h"
#include "board/replay_camera.h"
#include "boards.h"
#include "random_edits.h"
#include "support/require.h"
#include "support/suite.h"

enum {
    ADA = 101,
    BEN = 102,
    SAMPLE_MS = 10,
    SEAL_MS = 60
};

/* Someone who writes joined-up words along a line, with pauses of all lengths. */
typedef struct writer {
    mh_id author, page;
    mh_vec2 start;
    int from, until, longest_pause;
    mh_handle step;
    mh_id stroke;
    int changes_at, samples;
} writer;

static mh_board *board, *wound;
static mh_editor *editor;
static operation_log everything;
static mh_timeline *timeline;
static mh_activity_index activity;
static mh_replay_camera camera;
static mh_id pages[8];

static void set_up(void) {
    board = mh_board_create();
    editor = mh_editor_create(board, 1);
    for (size_t i = 0; i < MH_COUNT(pages); i++) {
        pages[i] = add_page(editor, MH_NO_STEP);
    }
}

static void tear_down(void) {
    mh_replay_camera_release(&camera);
    mh_activity_index_release(&activity);
    mh_timeline_destroy(timeline);
    mh_board_destroy(wound);
    mh_editor_destroy(editor);
    mh_board_destroy(board);
    log_release(&everything);
}

static void move_hand(writer *hand, int time, random_source *chance) {
    double phase = hand->samples * 0.3;
    mh_vec2 along = mh_vec(fmod(phase * 4, 600) + 9 * cos(phase), 22 * sin(phase));
    mh_point point = {mh_add(hand->start, along), 0.5, time};
    if (hand->step && (time >= hand->changes_at || time >= hand->until)) {
        mh_editor_end_step(editor, hand->step);
        hand->step = 0;
        hand->changes_at = time + 80 + (int)random_below(chance, (uint32_t)hand->longest_pause);
    } else if (hand->step) {
        mh_editor_append(editor, hand->step, hand->stroke, (mh_point_list){&point, 1});
        hand->samples++;
    } else if (time >= hand->changes_at && time >= hand->from && time < hand->until) {
        mh_patch patch =
            mh_patch_of(&(mh_object){.kind = MH_KIND_STROKE, .page = hand->page, .width = 2});
        hand->step = mh_editor_begin_step(editor, hand->author);
        hand->stroke = mh_editor_add(editor, hand->step, &patch, (mh_point_list){&point, 1});
        hand->changes_at = time + 150 + (int)random_below(chance, 1200);
    }
}

static void write_together(writer a, writer b, int seed) {
    random_source chance = {(uint64_t)seed};
    for (int time = a.from; time <= a.until || time <= b.until; time += SAMPLE_MS) {
        mh_editor_set_time(editor, time, 0);
        move_hand(&a, time, &chance);
        move_hand(&b, time, &chance);
        if (time % SEAL_MS == 0) {
            log_seal(&everything, editor);
        }
    }
}

static writer writing(mh_id author, mh_id page, double x, int from, int until) {
    return (writer){.author = author,
                    .page = page,
                    .start = {x, 300},
                    .from = from,
                    .until = until,
                    .longest_pause = 300};
}

static void write_alone(mh_id page, double x, int from, int until) {
    write_together(writing(ADA, page, x, from, until), (writer){0}, 1);
}

static void turn_to(mh_id page, int time) {
    mh_patch turn = mh_patch_of(&(mh_object){.kind = MH_KIND_PAGE_TURN, .page = page});
    mh_editor_set_time(editor, time, 0);
    mh_editor_add(editor, MH_NO_STEP, &turn, (mh_point_list){0});
}

static void load(mh_activity_options options) {
    log_seal(&everything, editor);
    wound = log_replay(&everything);
    timeline = mh_timeline_create(wound);
    mh_activity_index_make(&activity, timeline, &options);
    mh_replay_camera_init(&camera, timeline, &activity);
    camera.window.room = mh_rect_of(0, 0, 1280, 720);
}

static double running(double time) {
    return mh_activity_index_running_time(&activity, time);
}

/* Plays it all, and returns how often the camera set off for somewhere else. */
static int count_moves(double *least_zoom) {
    int moves = 0;
    *least_zoom = HUGE_VAL;
    for (int at = 0; at < mh_activity_index_running_length(&activity); at += 40) {
        double time = mh_activity_index_timeline_time(&activity, at);
        mh_viewport before = camera.goal;
        mh_timeline_seek(timeline, (int64_t)time);
        mh_replay_camera_update(&camera, time, 40);
        moves += at && (before.page != camera.goal.page || before.zoom != camera.goal.zoom ||
                        mh_distance(before.corner, camera.goal.corner) > 0);
        *least_zoom = mh_min(*least_zoom, camera.now.zoom);
    }
    return moves;
}

START_TEST(speech_is_never_cut_short_and_lengthens_the_timeline) {
    write_alone(pages[0], 0, 20000, 21000);
    mh_time_span said[] = {{50000, 58000}, {5000, 9000}, {6000, 7000}};
    load((mh_activity_options){.skips_silences = true,
                               .speech = &(mh_time_spans){said, 3, 3},
                               .recordings = &(mh_time_spans){&(mh_time_span){0, 90000}, 1, 1}});
    ck_assert_int_eq(activity.length, 90000);
    ck_assert_double_eq(running(9000) - running(5000), 4000);
    ck_assert_double_eq(running(58000) - running(50000), 8000);
    ck_assert_double_lt(mh_activity_index_running_length(&activity), 17000);
}
END_TEST

START_TEST(a_stretch_and_a_page_leave_out_the_rest) {
    write_alone(pages[0], 0, 1000, 5000);
    turn_to(pages[1], 10000);
    write_alone(pages[1], 0, 11000, 15000);
    turn_to(pages[0], 20000);
    turn_to(pages[1], 30000);
    write_alone(pages[1], 0, 31000, 40000);
    load((mh_activity_options){.pages = &pages[1], .page_count = 1, .from = 2000, .until = 35000});
    ck_assert_int_eq(activity.start, 10000);
    ck_assert_double_eq(mh_activity_index_running_length(&activity), 15000);
    ck_assert_double_eq(running(25000), 10000);
    ck_assert_double_eq(mh_activity_index_timeline_time(&activity, 10001), 30001);
    ck_assert_uint_eq(mh_activity_index_page(&activity, 25000), pages[1]);
    ck_assert_uint_eq(activity.chapters.count, 1);
    mh_activity_index_make(&activity, timeline, &(mh_activity_options){.until = 10000});
    ck_assert_uint_eq(mh_activity_index_page(&activity, 10000), pages[0]);
    ck_assert_uint_eq(activity.chapters.count, 1);
    mh_activity_index_make(&activity, timeline,
                           &(mh_activity_options){.pages = &pages[5], .page_count = 1});
    ck_assert_double_eq(mh_activity_index_running_length(&activity), 0);
    ck_assert_uint_eq(mh_activity_index_page(&activity, activity.start), pages[5]);
}
END_TEST

START_TEST(two_pupils_on_two_pages_do_not_make_it_flicker) {
    writer ada = writing(ADA, pages[0], 0, 1000, 60000);
    writer ben = writing(BEN, pages[1], 0, 2000, 90000);
    ada.longest_pause = ben.longest_pause = 1000 + 1500 * _i;
    write_together(ada, ben, _i);
    load((mh_activity_options){.skips_silences = true});
    ck_assert_uint_le(activity.scenes.count, 4);
    for (size_t i = 2; i < activity.scenes.count; i++) {
        ck_assert_double_ge(running((double)activity.scenes.items[i].start) -
                                running((double)activity.scenes.items[i - 1].start),
                            5000);
    }
    ck_assert_uint_eq(mh_activity_index_page(&activity, 80000), pages[1]);
    camera.chosen_page = pages[1];
    double zoom;
    ck_assert_int_eq(count_moves(&zoom), 0);
    ck_assert_uint_eq(camera.now.page, pages[1]);
}
END_TEST

START_TEST(leafing_is_followed_but_makes_no_chapters) {
    write_alone(pages[0], 0, 1000, 5000);
    for (int i = 1; i < 8; i++) {
        turn_to(pages[i], 5000 + 300 * i);
    }
    write_alone(pages[7], 0, 9000, 12000);
    mh_id kept = mh_bookmark_add(editor, 3000, "Rule");
    REQUIRE(mh_bookmark_remove(editor, mh_bookmark_add(editor, 4000, "Oops")));
    REQUIRE(mh_bookmark_rename(editor, kept, "The rule"));
    load((mh_activity_options){0});
    ck_assert_uint_eq(mh_activity_index_page(&activity, 5600), pages[2]);
    ck_assert_uint_eq(activity.chapters.count, 3);
    ck_assert_uint_eq(mh_activity_index_chapter(&activity, 0)->page_number, 1);
    ck_assert_str_eq(mh_activity_index_chapter(&activity, 7099)->name, "The rule");
    ck_assert_uint_eq(mh_activity_index_chapter(&activity, 7100)->page_number, 8);
}
END_TEST

START_TEST(the_camera_holds_still_between_two_far_writers) {
    writer ada = writing(ADA, pages[0], 0, 1000, 60000);
    writer ben = writing(BEN, pages[0], _i % 2 ? 1800 : 9000, 2000, 60000);
    ada.longest_pause = ben.longest_pause = 2000 + 1000 * _i;
    write_together(ada, ben, _i);
    load((mh_activity_options){.skips_silences = true});
    mh_replay_camera_set_following(&camera, true);
    double zoom;
    ck_assert_int_le(count_moves(&zoom), 4);
    ck_assert_double_ge(zoom, 0.4);
}
END_TEST

START_TEST(a_dot_that_is_gone_does_not_shrink_the_overview) {
    write_alone(pages[0], 0, 1000, 5000);
    writer dot = writing(BEN, pages[0], 50000, 6000, 6030);
    write_together(dot, (writer){0}, 0);
    mh_nodes all = {0};
    mh_board_list(board, pages[0], &all);
    mh_editor_set_time(editor, 7000, 0);
    if (_i == 0) {
        mh_history_undo(editor, BEN);
    }
    /* In the last case, the words are wiped too, and must still be shown. */
    for (size_t i = _i == 1 ? all.count - 1 : 0; _i > 0 && i < all.count; i++) {
        REQUIRE(mh_editor_remove(editor, MH_NO_STEP, all.items[i]->object.id));
    }
    MH_RELEASE(&all);
    load((mh_activity_options){0});
    double zoom;
    ck_assert_int_eq(count_moves(&zoom), 0);
    ck_assert_double_ge(zoom, 1);
    ck_assert(mh_rect_contains(mh_work_areas_frame(&camera.areas, pages[0]), mh_vec(100, 300)));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, speech_is_never_cut_short_and_lengthens_the_timeline);
    tcase_add_test(tests, a_stretch_and_a_page_leave_out_the_rest);
    tcase_add_loop_test(tests, two_pupils_on_two_pages_do_not_make_it_flicker, 0, 6);
    tcase_add_test(tests, leafing_is_followed_but_makes_no_chapters);
    tcase_add_loop_test(tests, the_camera_holds_still_between_two_far_writers, 0, 6);
    tcase_add_loop_test(tests, a_dot_that_is_gone_does_not_shrink_the_overview, 0, 3);
}
