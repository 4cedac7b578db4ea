/* A replay's view while two people write real formulas at once. It needs no display. */
#include "board/arrange.h"
#include "board/replay_camera.h"
#include "real_handwriting.h"
#include "rig/rig.h"

#define LESSON_MS 180000.0
#define LINE_HEIGHT 90.0
#define LINE_LENGTH 900.0

/* Lines of words, with up to `longest_pause` of thought before each. */
static void write_lines(mh_editor *editor, const handwriting *words, mh_id page, double left,
                        uint32_t longest_pause, random_source *chance) {
    mh_patch patch = mh_patch_of(&(mh_object){.kind = MH_KIND_STROKE, .page = page, .width = 3});
    mh_vec2 place = {left, 100};
    mh_points stroke = {0};
    double start = 0;
    while (start < LESSON_MS) {
        const word *next = &words->items[random_below(chance, (uint32_t)words->count)];
        double right = place.x;
        start += 300 + random_below(chance, longest_pause);
        MH_EACH (const ink_point, point, next) {
            mh_vec2 position = mh_add(place, mh_scale(point->at, LINE_HEIGHT));
            right = mh_max(right, position.x);
            MH_PUSH(&stroke, (mh_point){position, 0.5, start + point->ms});
            if (point == &MH_LAST(next) || point[1].starts_stroke) {
                mh_editor_set_time(editor, stroke.items[0].time_ms, 0);
                ck_assert(mh_editor_add(editor, MH_NO_STEP, &patch,
                                        (mh_point_list){stroke.items, stroke.count}));
                stroke.count = 0;
            }
        }
        start += MH_LAST(next).ms;
        place = right > left + LINE_LENGTH ? mh_vec(left, place.y + 1.3 * LINE_HEIGHT)
                                           : mh_vec(right + 30, place.y);
    }
    MH_RELEASE(&stroke);
}

static void watch(mh_board *board, const char *lesson) {
    mh_timeline *timeline = mh_timeline_create(board);
    mh_activity_index activity = {0};
    mh_replay_camera camera;
    mh_activity_index_make(&activity, timeline, &(mh_activity_options){.skips_silences = true});
    mh_replay_camera_init(&camera, timeline, &activity);
    mh_replay_camera_set_following(&camera, true);
    camera.window.room = mh_rect_of(0, 0, 1280, 720);
    int flips = 0;
    int moves = 0;
    int flipped_at = -5000;
    double length = mh_activity_index_running_length(&activity);
    for (int now = 0; now < length; now += 50) {
        double time = mh_activity_index_timeline_time(&activity, now);
        mh_viewport before = camera.goal;
        mh_timeline_seek(timeline, (int64_t)time);
        mh_replay_camera_update(&camera, time, 50);
        if (now > 1000 && before.page != camera.goal.page) {
            ck_assert_msg(now - flipped_at >= 4950, "%s: flips again at %d ms", lesson, now);
            flipped_at = now;
            flips++;
        }
        moves +=
            before.zoom != camera.goal.zoom || mh_distance(before.corner, camera.goal.corner) > 0;
    }
    printf("%s: %d page changes and %d moves in %.0f s\n", lesson, flips, moves, length / 1000);
    ck_assert_double_lt(moves, length / 8000);
    mh_replay_camera_release(&camera);
    mh_activity_index_release(&activity);
    mh_timeline_destroy(timeline);
}

START_TEST(it_seldom_moves) {
    static const struct {
        const char *name;
        size_t page;
        double left;
    } second_writers[] = {{"two pages", 1, 0}, {"side by side", 0, 1400}, {"far apart", 0, 8000}};
    handwriting words = handwriting_of_corpus();
    for (uint32_t pause = 1000; pause < 20000; pause *= 4) {
        for (size_t i = 0; i < MH_COUNT(second_writers); i++) {
            random_source chance = {pause};
            mh_board *board = mh_board_create();
            mh_editor *editor = mh_editor_create(board, 1);
            mh_id pages[2];
            for (size_t k = 0; k < MH_COUNT(pages); k++) {
                pages[k] = mh_page_add(editor, MH_NO_STEP, k, MH_PAPER_LIGHT, MH_PATTERN_PLAIN);
            }
            write_lines(editor, &words, pages[0], 0, pause, &chance);
            write_lines(editor, &words, pages[second_writers[i].page], second_writers[i].left,
                        pause, &chance);
            mh_editor_destroy(editor);
            watch(board, scratch_format("%s, pauses to %u ms", second_writers[i].name, pause));
            mh_board_destroy(board);
        }
    }
    handwriting_release(&words);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, it_seldom_moves);
}
