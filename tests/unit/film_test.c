/* A film's frames, of which only what changed is painted, and its colours. */
#include "board/timeline.h"
#include "boards.h"
#include "display_list/marks.h"
#include "film/canvas.h"
#include "random_edits.h"
#include "support/suite.h"

#include <string.h>

enum {
    WIDTH = 250,
    HEIGHT = 138,
    EDITS = 400,
    EDIT_MS = 15,
    FRAME_MS = 40,
    /* Sums differ a little with the corner of the area that is painted. */
    ROUNDING = 3
};

static mh_film_source source;

/* Words and images are boxes, which need no files. */
static mh_status draw(mh_transfer *job, mh_id id, mh_rect area, double pixel,
                      mh_status (*paint)(void *context, const mh_mark *mark), void *context) {
    (void)job, (void)area;
    const mh_node *node = mh_board_node(source.board, id);
    mh_mark_sink sink = {.paint = paint, .context = context};
    if (mh_kind_takes_points(node->object.kind)) {
        mh_mark_figure(&sink, node, pixel, source.underlays);
    } else if (node->object.kind != MH_KIND_IMAGE) {
        mh_mark_card(&sink, &node->object, mh_underlays_paper(source.underlays, node->object.page));
    }
    mh_mark_sink_release(&sink);
    return MH_OK;
}

static const mh_lightness_map *no_map(void *context, const mh_node *image) {
    (void)context, (void)image;
    return NULL;
}

static void damage(void *canvas, mh_id page, mh_rect bounds) {
    mh_film_canvas_damage(canvas, page, bounds);
}

/* Returns the first page. */
static mh_id edit(mh_board *board, random_source *random) {
    editing_group group = {.editor = mh_editor_create(board, 1)};
    mh_id page = mh_page_add(group.editor, MH_NO_STEP, 0, MH_PAPER_DARK, MH_PATTERN_GRID);
    operation_log log = {0};
    for (int i = 0; i < EDITS; i++) {
        mh_editor_set_time(group.editor, i * EDIT_MS, 0);
        edit_at_random(&group, random);
        log_seal(&log, group.editor);
    }
    mh_editor_destroy(group.editor);
    source.board = log_replay(&log);
    log_release(&log);
    return page;
}

static int largest_difference(const mh_film_picture *a, const mh_film_picture *b) {
    int largest = 0;
    for (int plane = 0; plane < MH_FILM_PLANES; plane++) {
        for (int i = 0; i < a->planes[plane].width * a->planes[plane].height; i++) {
            int difference = abs(a->planes[plane].samples[i] - b->planes[plane].samples[i]);
            largest = difference > largest ? difference : largest;
        }
    }
    return largest;
}

START_TEST(painting_what_changed_gives_what_painting_afresh_does) {
    static const mh_export_api table = {.draw = draw};
    source.job = &(mh_transfer){.out = &table};
    mh_board *edited = mh_board_create();
    mh_id page = edit(edited, &(random_source){(uint64_t)_i + 1});
    mh_board_destroy(edited);
    source.underlays = mh_underlays_create(source.board, no_map, NULL);
    mh_timeline *timeline = mh_timeline_create(source.board);
    mh_timeline_seek(timeline, 0);

    mh_transform view = mh_placement(mh_vec(WIDTH / 2.0, HEIGHT / 2.0), 0, 0.21);
    mh_film_canvas kept = mh_film_canvas_create(WIDTH, HEIGHT);
    mh_film_canvas fresh = mh_film_canvas_create(WIDTH, HEIGHT);
    mh_film_images images = {.source = &source};
    mh_film_changes changes = {.source = &source, .damage = damage, .context = &kept};
    mh_film_changes_start(&changes);
    mh_film_canvas_aim(&kept, page, view);
    size_t frames_with_changes = 0;
    for (int64_t time = 0; time < (int64_t)EDITS * EDIT_MS; time += FRAME_MS) {
        mh_timeline_seek(timeline, time);
        mh_film_changes_flush(&changes);
        mh_film_canvas_aim(&fresh, page, view);
        mh_film_blocks_fill(&kept.picture.changed, false);
        ck_assert_int_eq(mh_film_canvas_paint(&kept, &images, &changes), MH_OK);
        ck_assert_int_eq(mh_film_canvas_paint(&fresh, &images, &changes), MH_OK);
        int difference = largest_difference(&kept.picture, &fresh.picture);
        ck_assert_msg(difference <= ROUNDING, "%d apart at %d ms", difference, (int)time);
        frames_with_changes += mh_film_blocks_count(&kept.picture.changed) > 0;
    }
    ck_assert_uint_gt(frames_with_changes, 1);
    mh_film_changes_release(&changes);
    mh_film_canvas_release(&fresh);
    mh_film_canvas_release(&kept);
    mh_timeline_destroy(timeline);
    mh_underlays_destroy(source.underlays);
    mh_board_destroy(source.board);
}
END_TEST

START_TEST(colours_have_the_values_of_bt_709) {
    static const uint8_t bars[][2][3] = {{{255, 255, 255}, {235, 128, 128}},
                                         {{0, 0, 0}, {16, 128, 128}},
                                         {{255, 0, 0}, {63, 102, 240}},
                                         {{0, 255, 0}, {173, 42, 26}},
                                         {{0, 0, 255}, {32, 240, 118}}};
    mh_film_picture picture = mh_film_picture_create(2, 2);
    for (size_t bar = 0; bar < MH_COUNT(bars); bar++) {
        uint8_t rgb[4][3];
        for (size_t i = 0; i < MH_COUNT(rgb); i++) {
            memcpy(rgb[i], bars[bar][0], sizeof rgb[i]);
        }
        for (int repeat = 0; repeat < 2; repeat++) {
            mh_film_blocks_fill(&picture.changed, false);
            mh_film_picture_put(&picture, (mh_film_area){0, 0, 2, 2}, (const uint8_t *)rgb);
            ck_assert_uint_eq(mh_film_blocks_count(&picture.changed), !repeat);
        }
        for (int plane = 0; plane < MH_FILM_PLANES; plane++) {
            ck_assert_uint_eq(picture.planes[plane].samples[0], bars[bar][1][plane]);
        }
    }
    mh_film_picture_release(&picture);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, painting_what_changed_gives_what_painting_afresh_does, 0, 8);
    tcase_add_test(tests, colours_have_the_values_of_bt_709);
}
