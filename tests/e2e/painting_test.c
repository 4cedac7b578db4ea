/* The renderer by itself, with the display's OpenGL: whichever way a picture comes about, it is the
 * picture of the board. */
#include "../unit/boards.h"
#include "../unit/random_edits.h"
#include "platform/window.h"
#include "render/cpu_batch.h"
#include "render/paper.h"
#include "render/stage.h"
#include "rig/rig.h"

enum {
    WIDTH = 700,
    HEIGHT = 420,
    AUTHOR = 7,
    /* Out of 255. The raster and the shader round differently. */
    A_SHADE = 5,
    CHAIN_LENGTH = 7
};

static random_source chance;
static mh_painter *painter;
static mh_board *board;
static mh_editor *editor;
static mh_page_view page_view;

static void never_decode(void *context, mh_span hash, int side) {
    (void)context;
    (void)hash;
    (void)side;
}

static void paint_nothing(void *context) {
    (void)context;
}

static void set_up(int seed) {
    mh_error error;
    display_start((display_options){0});
    mh_window *window = mh_window_open(&(mh_window_options){.hidden = true}, NULL, &error);
    ck_assert_msg(scratch_keep(window) && mh_gl_load(mh_window_gl_function, &error), "%s",
                  error.message);
    painter = mh_painter_create(mh_fonts_open(&error), never_decode, NULL, &error);
    ck_assert_msg(painter, "%s", error.message);
    chance = (random_source){(uint64_t)seed + 1};
    board = mh_board_create();
    editor = mh_editor_create(board, 1);
    page_view =
        (mh_page_view){mh_page_add(editor, MH_NO_STEP, 0, MH_PAPER_LIGHT, MH_PATTERN_GRID),
                       mh_placement(mh_vec(WIDTH / 2.0, HEIGHT / 2.0), 0, 0.5), WIDTH, HEIGHT};
}

/* Frees both. */
static int largest_difference(uint8_t *one, uint8_t *other) {
    int largest = 0;
    for (size_t i = 0; i < (size_t)WIDTH * HEIGHT * 4; i++) {
        largest = abs(one[i] - other[i]) > largest ? abs(one[i] - other[i]) : largest;
    }
    free(one);
    free(other);
    return largest;
}

static mh_id add(mh_handle step, mh_object object, size_t point_count) {
    mh_points points = {0};
    mh_patch patch = mh_patch_of(&object);
    random_points(&chance, object.kind == MH_KIND_STROKE ? point_count : 0, &points);
    mh_id id = mh_editor_add(editor, step, &patch, (mh_point_list){points.items, points.count});
    MH_RELEASE(&points);
    return id;
}

static uint8_t *paint_all(const mh_nodes *nodes, mh_transform view, bool as_crowd) {
    mh_target target = {0};
    mh_target_resize(&target, WIDTH, HEIGHT);
    mh_canvas_begin(painter->canvas, &target, mh_target_area(&target));
    mh_canvas_clear(painter->canvas, MH_PAPER_LIGHT);
    mh_underlays *underlays = mh_painter_create_underlays(painter, board);
    if (as_crowd) {
        mh_cpu_batch_paint(painter, &target, mh_target_area(&target), nodes->items, nodes->count,
                           view, underlays);
    }
    for (size_t i = 0; !as_crowd && i < nodes->count; i++) {
        mh_paint_node(painter, nodes->items[i], view, underlays);
        mh_canvas_flush(painter->canvas);
    }
    mh_underlays_destroy(underlays);
    uint8_t *pixels = mh_target_read(&target);
    mh_target_release(&target);
    return pixels;
}

START_TEST(a_crowd_looks_like_its_objects_painted_one_by_one) {
    static const double zooms[] = {0.03, 0.4, 1, 30};
    set_up(0);
    for (uint32_t i = 0; i < 120; i++) {
        mh_object object = random_object(&chance, page_view.page);
        object.color |= i % 2 ? 0U : 0xFFU;
        object.extent = object.text[0] ? mh_vec(300, 200) : object.extent; /* to hold the text */
        /* Not dozens of translucent dashes on one pixel, where rounding alone decides. */
        object.style |= i % 7 == 0 && (i % 2 == 0 || object.width > 4) ? MH_STYLE_DASHED : 0U;
        add(MH_NO_STEP, object, 1 + i % 40);
    }
    mh_nodes nodes = {0};
    mh_board_list(board, page_view.page, &nodes);
    for (size_t i = 0; i < MH_COUNT(zooms); i++) {
        mh_transform view = mh_placement(mh_vec(350.3, 210.6), 0, zooms[i]);
        ck_assert_int_le(
            largest_difference(paint_all(&nodes, view, false), paint_all(&nodes, view, true)),
            A_SHADE);
        ck_assert_int_gt(largest_difference(paint_all(&(mh_nodes){0}, view, false),
                                            paint_all(&nodes, view, true)),
                         100);
    }
    MH_RELEASE(&nodes);
}
END_TEST

static mh_id add_scribble(mh_handle step) {
    mh_vec2 place = mh_polar(random_between(&chance, 0, 7), random_between(&chance, 0, 600));
    return add(step,
               (mh_object){.kind = MH_KIND_STROKE,
                           .page = page_view.page,
                           .transform = mh_placement(place, 0, 0.1),
                           .color = random_below(&chance, UINT32_MAX) | 0x80,
                           .width = 30},
               40);
}

static void edit(mh_handle *step) {
    mh_nodes near = {0};
    mh_vec2 place = mh_polar(random_between(&chance, 0, 7), random_between(&chance, 0, 400));
    mh_board_find(board, page_view.page, mh_rect_around(place, random_below(&chance, 8) ? 5 : 90),
                  &near);
    uint32_t command = random_below(&chance, 5);
    MH_EACH (const mh_node *, node, &near) {
        if (command == 0) {
            mh_editor_remove(editor, *step, (*node)->object.id);
        } else if (command == 1) {
            mh_editor_make_live(editor, *step, (*node)->object.id);
        }
    }
    MH_RELEASE(&near);
    if (command == 2) {
        mh_editor_make_live(editor, *step, add_scribble(*step));
    } else if (command > 2) {
        (command == 3 ? mh_editor_end_step : mh_editor_cancel_step)(editor, *step);
        *step = mh_editor_begin_step(editor, AUTHOR);
    }
}

static void move_view(void) {
    mh_vec2 shift = mh_polar(random_between(&chance, 0, 7), exp(random_between(&chance, 0, 5)));
    page_view.view.origin = mh_add(page_view.view.origin, mh_vec(round(shift.x), round(shift.y)));
    if (random_below(&chance, 4) == 0) {
        page_view.view = mh_placement(mh_vec(WIDTH / 2.0, HEIGHT / 2.0), 0,
                                      exp(random_between(&chance, -1.5, 1)));
    }
}

static mh_stage *new_stage(int strokes) {
    for (int i = 0; i < strokes; i++) {
        add_scribble(MH_NO_STEP);
    }
    mh_stage *stage = mh_stage_create(painter, board, paint_nothing, NULL);
    mh_stage_aim(stage, &page_view);
    return stage;
}

static uint8_t *finish(mh_stage *stage) {
    while (mh_stage_has_work(stage)) {
        mh_stage_compose(stage);
        mh_stage_sharpen(stage);
    }
    return mh_target_read(mh_stage_frame(stage));
}

START_TEST(a_heavy_page_comes_right_whatever_happens_while_it_sharpens) {
    set_up(_i);
    mh_stage *stage = new_stage(3000);
    for (int round = 0; round < 6; round++) {
        mh_handle step = mh_editor_begin_step(editor, AUTHOR);
        for (int frame = 0; frame < 12; frame++) {
            if (random_below(&chance, 3) == 0) {
                move_view();
                mh_stage_aim(stage, &page_view);
            }
            edit(&step);
            mh_stage_compose(stage);
            mh_stage_sharpen(stage);
        }
        mh_editor_end_step(editor, step);
        mh_stage *fresh = new_stage(0);
        ck_assert_int_le(largest_difference(finish(stage), finish(fresh)), A_SHADE);
        mh_stage_destroy(fresh);
    }
    mh_stage_destroy(stage);
}
END_TEST

START_TEST(ink_is_repainted_when_a_dark_fill_under_it_moves_or_goes) {
    set_up(0);
    mh_id panel = add(MH_NO_STEP,
                      (mh_object){.kind = MH_KIND_SHAPE,
                                  .variant = MH_SHAPE_ELLIPSE,
                                  .page = page_view.page,
                                  .extent = {400, 300},
                                  .fill = 0x102030FF,
                                  .style = MH_STYLE_KEEP_FILL},
                      0);
    mh_stage *stage = new_stage(_i ? 600 : 90);
    free(finish(stage));
    for (int round = 0; round < 4; round++) {
        mh_handle step = mh_editor_begin_step(editor, AUTHOR);
        mh_editor_make_live(editor, step, panel);
        mh_editor_change(editor, step, panel,
                         &(mh_patch){.fields = round < 3 ? MH_FIELD_TRANSFORM : MH_FIELD_REMOVED,
                                     .removed = 1,
                                     .object.transform = mh_translation(mh_polar(round, -250))});
        mh_stage_compose(stage);
        mh_editor_end_step(editor, step);
        mh_stage *fresh = new_stage(0);
        ck_assert_int_le(largest_difference(finish(stage), finish(fresh)), A_SHADE);
        mh_stage_destroy(fresh);
    }
    mh_stage_destroy(stage);
}
END_TEST

static uint8_t *paint_paper(const mh_object *page, int tile_width, int tile_height) {
    mh_target target = {0};
    mh_target_resize(&target, WIDTH, HEIGHT);
    for (int top = 0; top < HEIGHT; top += tile_height) {
        for (int left = 0; left < WIDTH; left += tile_width) {
            mh_canvas_begin(painter->canvas, &target,
                            mh_rect_of(left, top, left + tile_width, top + tile_height));
            mh_paper_paint(painter->canvas, page, mh_placement(mh_vec(31, 17), 0, 0.93));
        }
    }
    mh_canvas_flush(painter->canvas);
    uint8_t *pixels = mh_target_read(&target);
    mh_target_release(&target);
    return pixels;
}

START_TEST(paper_that_is_repainted_in_parts_has_no_seams) {
    set_up(0);
    for (uint32_t pattern = MH_PATTERN_GRID; pattern <= MH_PATTERN_HANDWRITING; pattern++) {
        mh_object page = {.fill = MH_PAPER_LIGHT,
                          .variant = pattern,
                          .width = pattern == MH_PATTERN_MILLIMETRE ? 3.78 : 18.9,
                          .transform = mh_translation(mh_vec(68.3, 41.7)),
                          .extent = {640.4, 400.2}};
        ck_assert_int_le(
            largest_difference(paint_paper(&page, WIDTH, HEIGHT), paint_paper(&page, 4, 35)),
            A_SHADE);
        ck_assert_int_le(
            largest_difference(paint_paper(&page, WIDTH, HEIGHT), paint_paper(&page, 70, 2)),
            A_SHADE);
        mh_object plain = {.fill = page.fill, .extent = page.extent};
        ck_assert_int_gt(largest_difference(paint_paper(&page, WIDTH, HEIGHT),
                                            paint_paper(&plain, WIDTH, HEIGHT)),
                         20);
    }
}
END_TEST

/* As a GPU's driver would: after each swap the back buffer is some earlier frame, or rubbish. */
START_TEST(a_back_buffer_of_any_age_is_brought_up_to_date) {
    set_up(0);
    mh_stage *stage = new_stage(1500);
    mh_handle step = mh_editor_begin_step(editor, AUTHOR);
    mh_target chain[CHAIN_LENGTH] = {0};
    mh_target window = {.width = WIDTH, .height = HEIGHT};
    mh_rect all = mh_target_area(&window);
    for (uint32_t frame = 0; frame < 80; frame++) {
        if (frame % 20 == 10) {
            move_view();
            mh_stage_aim(stage, &page_view);
        }
        edit(&step);
        uint32_t age = frame < CHAIN_LENGTH ? 0 : random_below(&chance, CHAIN_LENGTH);
        mh_canvas_begin(painter->canvas, &window, all);
        mh_canvas_clear(painter->canvas, 0xFF00FFFF);
        if (age) {
            mh_target_copy(&chain[(frame - age) % CHAIN_LENGTH], &window, all);
        }
        mh_region changed = mh_stage_compose(stage);
        mh_stage_show(stage, &changed, (int)age);
        mh_target *shown = &chain[frame % CHAIN_LENGTH];
        mh_target_resize(shown, WIDTH, HEIGHT);
        mh_target_copy(&window, shown, all);
        ck_assert_int_eq(
            largest_difference(mh_target_read(shown), mh_target_read(mh_stage_frame(stage))), 0);
        mh_stage_sharpen(stage);
    }
    mh_stage_destroy(stage);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, paper_that_is_repainted_in_parts_has_no_seams);
    tcase_add_test(tests, a_crowd_looks_like_its_objects_painted_one_by_one);
    tcase_add_loop_test(tests, a_heavy_page_comes_right_whatever_happens_while_it_sharpens, 0, 2);
    tcase_add_loop_test(tests, ink_is_repainted_when_a_dark_fill_under_it_moves_or_goes, 0, 2);
    tcase_add_test(tests, a_back_buffer_of_any_age_is_brought_up_to_date);
}
