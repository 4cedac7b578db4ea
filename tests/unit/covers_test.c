/* Covers, the shade and the spotlight at a simulated wall, with their plugin inside and in a child;
 * and what the host lets a plugin have of them for a guest. */
#include "board/covers.h"
#include "board/guest_rules.h"
#include "boards.h"
#include "plugin_wall.h"
#include "support/suite.h"

#define COVER "manyhands.reveal/cover"
#define SHADE "manyhands.reveal/shade"
#define SPOTLIGHT "manyhands.reveal/spotlight"
#define PEN "manyhands.pen/pen"
#define ERASER "manyhands.eraser/eraser"

static const mh_node *node_at(size_t index) {
    return mh_board_node(wall->board, stacked_at(wall->board, wall->page, index));
}

static size_t object_count(void) {
    return count_on_page(wall->board, wall->page);
}

static void tap(mh_vec2 at) {
    drag(1, at, mh_add(at, mh_vec(1, 0)));
}

static const mh_node *put(mh_object object, mh_transform place) {
    static const uint8_t hash[MH_ASSET_HASH_SIZE] = {1};
    object.page = wall->page;
    object.transform = place;
    mh_patch patch = mh_patch_of(&object);
    patch.fields |= object.kind == MH_KIND_IMAGE ? MH_FIELD_ASSET : 0;
    patch.asset = (mh_span){hash, sizeof hash};
    return mh_board_node(wall->board,
                         mh_editor_add(wall->editor, MH_NO_STEP, &patch, (mh_point_list){0}));
}

static const mh_node *put_box(mh_kind kind, mh_rect box) {
    return put((mh_object){.kind = kind,
                           .variant = kind == MH_KIND_SHAPE ? MH_SHAPE_RECTANGLE : 0,
                           .extent = mh_rect_size(box),
                           .text_size = 40,
                           .width = 2},
               mh_translation(mh_vec(box.left, box.top)));
}

/* From (200, 200) to (400, 300). The seat has the pen again. */
static const mh_node *make_cover(void) {
    take_tool(1, COVER);
    drag(1, mh_vec(400, 300), mh_vec(200, 200));
    take_tool(1, PEN);
    return node_at(object_count() - 1);
}

START_TEST(a_tap_of_the_pen_lifts_a_cover_without_a_dot_and_its_tab_puts_it_back) {
    plugin_wall_open(PLUGIN_PATH, _i);
    ck_assert(!mh_board_is_restricted(wall->board));
    const mh_node *cover = make_cover();
    mh_color fill = cover->object.fill;
    ck_assert(mh_node_conceals(cover) && mh_board_is_restricted(wall->board));
    tap(mh_vec(300, 250));
    ck_assert(!mh_node_conceals(cover) && object_count() == 1);
    undo(1);
    ck_assert(mh_node_conceals(cover));
    redo(1);
    pass_time(100);
    tap(mh_vec(410, 197));
    ck_assert(cover->object.fill == fill && object_count() == 1);
    take_tool(1, COVER);
    tap(mh_vec(300, 250));
    ck_assert(!mh_node_conceals(cover));
    tap(mh_vec(300, 250));
    ck_assert(mh_node_conceals(cover) && object_count() == 1);
}
END_TEST

START_TEST(writing_on_a_cover_with_its_dots_does_not_lift_it) {
    plugin_wall_open(PLUGIN_PATH, false);
    const mh_node *cover = make_cover();
    drag(1, mh_vec(300, 240), mh_vec(300, 290));
    tap(mh_vec(300, 220));
    ck_assert(mh_node_conceals(cover) && object_count() == 3);
    ck_assert(mh_rect_contains(node_at(1)->object.bounds, mh_vec(300, 240)));
    ck_assert(!mh_is_withheld(wall->board, node_at(1)));
    pass_time(2000);
    drag(1, mh_vec(350, 250), mh_vec(359, 252)); /* a tap that skids */
    ck_assert(!mh_node_conceals(cover) && object_count() == 3);
}
END_TEST

START_TEST(the_eraser_takes_ink_off_a_cover_but_neither_it_nor_what_it_hides) {
    plugin_wall_open(PLUGIN_PATH, false);
    drag(1, mh_vec(290, 250), mh_vec(310, 250));
    const mh_node *answer = node_at(0);
    const mh_node *cover = make_cover();
    drag(1, mh_vec(290, 250), mh_vec(310, 250));
    take_tool(1, ERASER);
    drag(1, mh_vec(250, 250), mh_vec(350, 250));
    pass_time(500);
    ck_assert(object_count() == 2 && node_at(0) == answer && node_at(1) == cover);
}
END_TEST

START_TEST(the_shade_is_drawn_down_stays_on_its_page_and_goes_at_the_bottom) {
    plugin_wall_open(PLUGIN_PATH, _i);
    const mh_node *upper = put_box(MH_KIND_TEXT, mh_rect_of(100, 100, 300, 150));
    const mh_node *lower = put_box(MH_KIND_TEXT, mh_rect_of(100, 500, 300, 550));
    run_command(GUEST, SHADE);
    ck_assert_uint_eq(object_count(), 2);
    run_command(1, SHADE);
    pass_time(100);
    const mh_node *shade = node_at(2);
    ck_assert(mh_is_withheld(wall->board, upper) && mh_is_withheld(wall->board, lower));
    drag(1, mh_vec(300, 92), mh_vec(300, 175));
    ck_assert_double_eq_tol(shade->object.transform.origin.y, 155, 0.01);
    ck_assert(!mh_is_withheld(wall->board, upper) && mh_is_withheld(wall->board, lower));
    tap(mh_vec(300, 700));
    ck_assert(mh_node_conceals(shade));
    undo(1);
    undo(1);
    ck_assert(mh_is_withheld(wall->board, upper));
    pass_time(100);
    drag(1, mh_vec(300, 20), mh_vec(300, 20 + shade->object.extent.y));
    ck_assert_uint_eq(object_count(), 2);
    undo(1);
    run_command(1, SHADE);
    pass_time(100);
    ck_assert(object_count() == 2 && !mh_overlays(wall->registry->plugins)->count);
}
END_TEST

START_TEST(the_spotlight_is_dragged_by_its_dark_and_lets_ink_through_its_light) {
    plugin_wall_open(PLUGIN_PATH, _i);
    run_command(1, SPOTLIGHT);
    drag(1, mh_vec(900, 540), mh_vec(920, 560));
    ck_assert_uint_eq(object_count(), 1);
    drag(1, mh_vec(600, 540), mh_vec(50, 540));
    drag(1, mh_vec(900, 540), mh_vec(900, 560));
    ck_assert_uint_eq(object_count(), 1);
    drag(1, mh_vec(400, 540), mh_vec(420, 560));
    ck_assert(object_count() == 2 && !mh_board_is_restricted(wall->board));
    run_command(1, SPOTLIGHT);
    ck_assert_uint_eq(mh_overlays(wall->registry->plugins)->count, 0);
}
END_TEST

START_TEST(what_a_cover_touches_is_withheld_whole_and_an_image_is_masked) {
    plugin_wall_open(PLUGIN_PATH, false);
    const mh_node *partly = put_box(MH_KIND_NOTE, mh_rect_of(390, 290, 500, 400));
    const mh_node *beneath_all = put_box(MH_KIND_NOTE, mh_rect_of(0, 0, 900, 900));
    const mh_node *just_above = put_box(MH_KIND_TEXT, mh_rect_of(200, 150, 400, 198));
    const mh_node *around = put_box(MH_KIND_SHAPE, mh_rect_of(100, 100, 500, 400));
    const mh_node *small = put_box(MH_KIND_IMAGE, mh_rect_of(210, 210, 250, 250));
    const mh_node *turned = put((mh_object){.kind = MH_KIND_IMAGE, .extent = {400, 400}},
                                mh_placement(mh_vec(400, 0), MH_PI / 2, 1));
    make_cover();
    const mh_node *later = put_box(MH_KIND_TEXT, mh_rect_of(210, 210, 250, 250));
    ck_assert(mh_is_withheld(wall->board, partly) && mh_is_withheld(wall->board, beneath_all) &&
              mh_is_withheld(wall->board, small));
    ck_assert(!mh_is_withheld(wall->board, just_above) && !mh_is_withheld(wall->board, around) &&
              !mh_is_withheld(wall->board, later) && !mh_is_withheld(wall->board, turned));
    mh_masks masks = {0};
    mh_image_masks(wall->board, turned, &masks);
    ck_assert_uint_eq(masks.count, 1);
    mh_rect mask = masks.items[0];
    ck_assert(mh_distance(mh_vec(mask.left, mask.top), mh_vec(0.5, 0)) < 0.001 &&
              mh_distance(mh_vec(mask.right, mask.bottom), mh_vec(0.75, 0.5)) < 0.001);
    MH_RELEASE(&masks);
}
END_TEST

START_TEST(a_cover_goes_with_its_picture_and_ink_on_it_not_with_what_it_hides) {
    plugin_wall_open(PLUGIN_PATH, false);
    const mh_node *picture = put_box(MH_KIND_IMAGE, mh_rect_of(100, 100, 600, 500));
    const mh_node *note = put_box(MH_KIND_NOTE, mh_rect_of(260, 210, 340, 290));
    const mh_node *cover = make_cover();
    drag(1, mh_vec(280, 250), mh_vec(320, 250));
    const mh_node *ink = node_at(3);
    ck_assert_uint_eq(ink->object.parent, picture->object.id);
    take_tool(1, "manyhands.select/select");
    drag(1, mh_vec(500, 400), mh_vec(700, 600));
    ck_assert(mh_distance(cover->object.transform.origin, mh_vec(400, 400)) < 0.01);
    ck_assert(mh_is_withheld(wall->board, note) && mh_is_covered(wall->board, picture) &&
              !mh_is_withheld(wall->board, ink));
}
END_TEST

START_TEST(a_guest_cannot_move_a_cover_by_the_frame_that_it_is_in) {
    plugin_wall_open(PLUGIN_PATH, false);
    const mh_node *frame = put((mh_object){.kind = MH_KIND_SHAPE,
                                           .variant = MH_SHAPE_RECTANGLE,
                                           .style = MH_STYLE_FRAME,
                                           .extent = {600, 600}},
                               mh_identity());
    ck_assert(!mh_is_fixed_for_guests(wall->board, frame));
    ck_assert_uint_eq(make_cover()->object.parent, frame->object.id);
    ck_assert(mh_is_fixed_for_guests(wall->board, frame) && !mh_is_withheld(wall->board, frame));
}
END_TEST

static const mh_node *hidden, *masked, *own_cover, *plain;
static bool has_tried;

static void try_as_guest(const mh_host *host, const mh_seat *seat) {
    const mh_board_api *board = host->board;
    mh_object object = {.size = sizeof object};
    mh_id_list found = {0};
    mh_handle step = 0;
    ck_assert_int_eq(board->begin_step(host, seat->number, &step), MH_OK);
    ck_assert_int_eq(board->get(host, hidden->object.id, &object), MH_ERROR_NOT_FOUND);
    ck_assert_int_eq(board->duplicate(host, step, hidden->object.id, mh_vec(500, 0), NULL),
                     MH_ERROR_NOT_FOUND);
    board->find(host, 0, mh_rect_of(0, 0, 1000, 1000), &found);
    ck_assert_uint_eq(found.count, 3);
    ck_assert_int_eq(host->wall->select(host, seat->number, (mh_id_list){&hidden->object.id, 1}),
                     MH_ERROR_NOT_FOUND);
    ck_assert_int_eq(board->duplicate(host, step, masked->object.id, mh_vec(500, 0), NULL),
                     MH_ERROR_REFUSED);
    object = own_cover->object;
    ck_assert_int_eq(board->add(host, step, &object, NULL, 0, NULL), MH_ERROR_REFUSED);
    ck_assert_int_eq(board->change(host, step, plain->object.id, MH_FIELD_STYLE, &object),
                     MH_ERROR_REFUSED);
    object = (mh_object){.size = sizeof object, .variant = 2};
    ck_assert_int_eq(board->change(host, step, plain->object.id, MH_FIELD_VARIANT, &object),
                     MH_ERROR_REFUSED);
    ck_assert_int_eq(board->change(host, step, plain->object.id, MH_FIELD_STYLE, &object), MH_OK);
    ck_assert_uint_eq(plain->object.style, MH_STYLE_CLIPPED);
    board->end_step(host, step);
    has_tried = true;
}

START_TEST(a_plugin_that_works_for_a_guest_gets_nothing_that_is_covered) {
    plugin_wall_open(PLUGIN_PATH, false);
    hidden = put_box(MH_KIND_TEXT, mh_rect_of(210, 210, 250, 250));
    masked = put_box(MH_KIND_IMAGE, mh_rect_of(0, 0, 300, 300));
    plain = put(
        (mh_object){
            .kind = MH_KIND_IMAGE, .variant = 1, .style = MH_STYLE_CLIPPED, .extent = {50, 50}},
        mh_identity());
    own_cover = make_cover();
    mh_plugins *plugins = wall->registry->plugins;
    mh_loaded_command command = {.command.run = try_as_guest,
                                 .plugin = mh_plugins_tool_named(plugins, COVER)->plugin};
    mh_plugins_run(plugins, &command, GUEST);
    ck_assert(has_tried && object_count() == 4);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, NULL, plugin_wall_close);
    tcase_add_loop_test(
        tests, a_tap_of_the_pen_lifts_a_cover_without_a_dot_and_its_tab_puts_it_back, 0, 2);
    tcase_add_test(tests, writing_on_a_cover_with_its_dots_does_not_lift_it);
    tcase_add_test(tests, the_eraser_takes_ink_off_a_cover_but_neither_it_nor_what_it_hides);
    tcase_add_loop_test(tests, the_shade_is_drawn_down_stays_on_its_page_and_goes_at_the_bottom, 0,
                        2);
    tcase_add_loop_test(tests, the_spotlight_is_dragged_by_its_dark_and_lets_ink_through_its_light,
                        0, 2);
    tcase_add_test(tests, what_a_cover_touches_is_withheld_whole_and_an_image_is_masked);
    tcase_add_test(tests, a_cover_goes_with_its_picture_and_ink_on_it_not_with_what_it_hides);
    tcase_add_test(tests, a_guest_cannot_move_a_cover_by_the_frame_that_it_is_in);
    tcase_add_test(tests, a_plugin_that_works_for_a_guest_gets_nothing_that_is_covered);
}
