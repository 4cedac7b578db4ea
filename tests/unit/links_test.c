/* Attached objects across replicas and releases, and wherever a board is copied. */
#include "board/area_copy.h"
#include "board/attaching.h"
#include "board/covers.h"
#include "board/handout.h"
#include "board/history.h"
#include "board/restating.h"
#include "board/snapshot.h"
#include "boards.h"
#include "random_edits.h"
#include "support/require.h"
#include "support/suite.h"

enum {
    WALLS = 3,
    NOTES = 4,
    SIDE = 200,
};

static mh_editor *walls[WALLS];
static operation_log everything;
static mh_id page;
static random_source chance;

static mh_board *board_of(size_t wall) {
    return mh_editor_board(walls[wall]);
}

static const mh_node *node_on(size_t wall, mh_id id) {
    const mh_node *node = mh_board_node(board_of(wall), id);
    REQUIRE(node);
    return node;
}

static void exchange_everything(void) {
    for (size_t i = 0; i < WALLS; i++) {
        log_seal(&everything, walls[i]);
    }
    for (size_t i = 0; i < WALLS; i++) {
        MH_EACH (const mh_operation, operation, &everything) {
            REQUIRE(mh_board_apply(board_of(i), operation));
        }
    }
}

static void set_up(void) {
    for (uint32_t i = 0; i < WALLS; i++) {
        walls[i] = mh_editor_create(mh_board_create(), i + 1);
    }
    page = add_page(walls[0], MH_NO_STEP);
}

static void tear_down(void) {
    for (size_t i = 0; i < WALLS; i++) {
        mh_board *board = board_of(i);
        mh_editor_destroy(walls[i]);
        mh_board_destroy(board);
    }
    log_release(&everything);
}

static mh_id add_note(mh_vec2 corner) {
    mh_patch patch = mh_patch_of(&(mh_object){.kind = MH_KIND_NOTE,
                                              .page = page,
                                              .transform = mh_translation(corner),
                                              .extent = {SIDE, SIDE}});
    return mh_editor_add(walls[0], MH_NO_STEP, &patch, (mh_point_list){0});
}

/* In the middle of the note, as that wall shows it. */
static mh_id write_on(size_t wall, mh_id note) {
    mh_transform place = node_on(wall, note)->object.transform;
    const mh_point points[] = {{mh_apply(place, mh_vec(90, 100)), 0.5, 0},
                               {mh_apply(place, mh_vec(110, 100)), 0.5, 0}};
    mh_patch patch = mh_patch_of(&(mh_object){.kind = MH_KIND_STROKE, .page = page, .width = 2});
    mh_handle step = mh_editor_begin_step(walls[wall], wall + 1);
    mh_id ink = mh_editor_add(walls[wall], step, &patch, (mh_point_list){points, 2});
    mh_attaching_note_made(walls[wall], step, node_on(wall, ink), 0);
    mh_editor_end_step(walls[wall], step);
    return ink;
}

static void drag(size_t wall, mh_id note, mh_transform to) {
    mh_handle step = mh_editor_begin_step(walls[wall], wall + 1);
    const mh_node *node = node_on(wall, note);
    mh_arrange_to_front(walls[wall], step, &(mh_nodes){&node, 1, 1});
    move_as_a_tool(walls[wall], step, note, to, false);
    mh_editor_end_step(walls[wall], step);
}

static bool lies_on(const mh_board *board, mh_id ink, mh_id note) {
    const mh_node *top = mh_board_node(board, ink);
    const mh_node *under = mh_board_node(board, note);
    mh_vec2 middle =
        mh_apply(mh_inverse(under->object.transform), mh_rect_center(top->object.bounds));
    return mh_distance(middle, mh_vec(100, 100)) < 0.1 && mh_node_compare(under, top) < 0;
}

/* Release 1 passes over the fields that it does not know. */
static mh_board *replay_as_release_1(void) {
    mh_board *board = mh_board_create();
    mh_bytes body = {0};
    MH_EACH (const mh_operation, each, &everything) {
        mh_operation operation = *each;
        mh_patch patch = {0};
        if (operation.kind != MH_OPERATION_MARK) {
            REQUIRE(mh_patch_decode(operation.body, &patch));
            patch.fields &= ~(uint32_t)(MH_FIELD_GROUP | MH_FIELD_LINKS | MH_FIELD_RESTATED);
            body.count = 0;
            mh_patch_encode(&patch, &body);
            operation.body = mh_bytes_span(&body);
        }
        REQUIRE(mh_board_apply(board, &operation));
    }
    MH_RELEASE(&body);
    return board;
}

/* As walls do once the others have gone quiet. */
static void restate_until_quiet(void) {
    exchange_everything();
    size_t before = 0;
    for (int round = 0; before != everything.count; round++) {
        ck_assert_int_lt(round, 2);
        before = everything.count;
        for (size_t i = 0; i < WALLS; i++) {
            mh_restate(walls[i]);
        }
        exchange_everything();
    }
}

/* Each note keeps to a row of its own, so that a writer can tell which it is on. */
static mh_transform somewhere_in_row(size_t row) {
    double x = random_between(&chance, -3000, 3000);
    double angle = random_between(&chance, -MH_PI, MH_PI);
    return mh_placement(mh_vec(x, 2000.0 * (double)row), angle, random_between(&chance, 0.5, 2));
}

START_TEST(walls_that_move_notes_and_write_on_them_agree_with_the_ink_on_the_notes) {
    chance = (random_source){(uint64_t)_i};
    mh_id notes[NOTES];
    mh_id inks[120] = {0};
    size_t rows[MH_COUNT(inks)] = {0};
    for (size_t i = 0; i < NOTES; i++) {
        notes[i] = add_note(mh_vec(0, 2000.0 * (double)i));
    }
    exchange_everything();
    for (size_t edit = 0; edit < MH_COUNT(inks); edit++) {
        size_t wall = random_below(&chance, WALLS);
        size_t row = rows[edit] = random_below(&chance, NOTES);
        uint32_t choice = random_below(&chance, 10);
        mh_editor_set_time(walls[wall], (double)edit,
                           (int64_t)(1000 + edit + random_below(&chance, 60)));
        if (choice < 4) {
            inks[edit] = write_on(wall, notes[row]);
        } else if (choice < 8) {
            drag(wall, notes[row], somewhere_in_row(row));
        } else {
            (choice == 8 ? mh_history_undo : mh_history_redo)(walls[wall], wall + 1);
        }
        log_seal(&everything, walls[wall]);
        for (uint32_t heard = random_below(&chance, 12); heard > 0; heard--) {
            REQUIRE(mh_board_apply(
                board_of(wall),
                &everything.items[random_below(&chance, (uint32_t)everything.count)]));
        }
    }
    restate_until_quiet();
    mh_board *old = replay_as_release_1();
    size_t checked = 0;
    for (size_t i = 0; i < MH_COUNT(inks); i++) {
        if (mh_board_node(board_of(0), inks[i])) {
            ck_assert(lies_on(board_of(0), inks[i], notes[rows[i]]));
            ck_assert(lies_on(old, inks[i], notes[rows[i]]));
            checked++;
        }
    }
    ck_assert_uint_gt(checked, 20);
    ck_assert(boards_are_equal(board_of(0), board_of(1)) &&
              boards_are_equal(board_of(0), board_of(2)));
    mh_board_destroy(old);
}
END_TEST

static void move_as_release_1(mh_id id, mh_vec2 to) {
    mh_editor_change(
        walls[1], MH_NO_STEP, id,
        &(mh_patch){.fields = MH_FIELD_TRANSFORM, .object.transform = mh_translation(to)});
}

START_TEST(release_1_may_move_a_note_alone_or_with_its_ink) {
    mh_id note = add_note(mh_vec(0, 0));
    mh_id ink = write_on(0, note);
    exchange_everything();
    move_as_release_1(note, mh_vec(500, 0));
    if (_i) {
        move_as_release_1(ink, mh_vec(500, 0));
    }
    restate_until_quiet();
    mh_board *old = replay_as_release_1();
    ck_assert(lies_on(board_of(0), ink, note) && lies_on(old, ink, note));
    mh_board_destroy(old);
}
END_TEST

START_TEST(ink_that_one_wall_takes_off_a_note_stays_off_though_another_moves_the_note) {
    mh_id note = add_note(mh_vec(0, 0));
    mh_id ink = write_on(0, note);
    exchange_everything();
    drag(0, ink, mh_translation(mh_vec(0, 900)));
    mh_editor_set_time(walls[1], 0, 5000);
    drag(1, note, mh_translation(mh_vec(500, 0)));
    restate_until_quiet();
    mh_board *old = replay_as_release_1();
    ck_assert_double_eq(node_on(1, ink)->object.transform.origin.y, 900);
    ck_assert_double_eq(mh_board_node(old, ink)->object.transform.origin.y, 900);
    mh_board_destroy(old);
}
END_TEST

START_TEST(ink_outlasts_a_note_that_another_wall_removes) {
    mh_id note = add_note(mh_vec(0, 0));
    exchange_everything();
    mh_id ink = write_on(1, note);
    mh_editor_remove(walls[0], MH_NO_STEP, note);
    exchange_everything();
    ck_assert(!node_on(0, ink)->object.parent);
    ck_assert(boards_are_equal(board_of(0), board_of(1)));
}
END_TEST

/* It reads each place just before it writes it, and knows nothing of what follows what. */
START_TEST(a_plugin_of_abi_1_moves_everything_once) {
    mh_id note = add_note(mh_vec(0, 0));
    const mh_id ids[] = {note, write_on(0, note), write_on(0, note)};
    mh_handle step = mh_editor_begin_step(walls[0], 1);
    for (size_t i = 0; i < 2; i++) {
        mh_id id = ids[_i ? 1 - i : i];
        move_as_a_tool(walls[0], step, id,
                       mh_then(node_on(0, id)->object.transform, mh_translation(mh_vec(700, 0))),
                       true);
    }
    mh_editor_end_step(walls[0], step);
    drag(0, note, mh_translation(mh_vec(0, 900)));
    ck_assert(lies_on(board_of(0), ids[1], note) && lies_on(board_of(0), ids[2], note));
}
END_TEST

static void require_ink_on_note_at(const mh_board *board, mh_id on_page, double x) {
    ck_assert_uint_eq(count_on_page(board, on_page), 2);
    mh_id note = stacked_at(board, on_page, 0);
    ck_assert_double_eq(mh_board_node(board, note)->object.transform.origin.x, x);
    ck_assert(lies_on(board, stacked_at(board, on_page, 1), note));
}

START_TEST(copies_of_a_page_have_the_ink_where_it_had_gone) {
    mh_id note = add_note(mh_vec(0, 0));
    write_on(0, note);
    drag(0, note, mh_translation(mh_vec(500, 0)));
    mh_area_copy *area = mh_area_copy_begin(board_of(0), page, mh_rect_around(mh_vec(0, 0), 5000));
    mh_handle step = mh_editor_begin_step(walls[0], 1);
    mh_id duplicate = mh_page_duplicate(walls[0], step, page);
    mh_editor_end_step(walls[0], step);
    ck_assert(mh_handout_begin(walls[0], page, &(mh_error){0}));
    drag(0, note, mh_translation(mh_vec(900, 0)));

    while (!mh_area_copy_advance(area)) {
    }
    mh_board *captured = mh_area_copy_to_board(area);
    require_ink_on_note_at(captured, page, 500);
    mh_board_destroy(captured);
    mh_area_copy_destroy(area);

    require_ink_on_note_at(board_of(0), duplicate, 500);
    ck_assert(node_on(0, stacked_at(board_of(0), duplicate, 1))->object.parent ==
              stacked_at(board_of(0), duplicate, 0));
    mh_id handed =
        mh_handout_add_copy(walls[0], 7, (mh_object){.kind = MH_KIND_TEXT, .text = "Pupil"});
    mh_editor_remove(walls[0], MH_NO_STEP, mh_handout_label_of(node_on(0, handed)));
    require_ink_on_note_at(board_of(0), handed, 500);
}
END_TEST

START_TEST(guests_cannot_pull_a_covered_note_out_by_its_frame) {
    mh_id note = add_note(mh_vec(100, 100));
    mh_object box = {.kind = MH_KIND_SHAPE,
                     .variant = MH_SHAPE_RECTANGLE,
                     .page = page,
                     .extent = {900, 900},
                     .width = 2,
                     .style = MH_STYLE_FRAME};
    mh_patch patch = mh_patch_of(&box);
    const mh_node *frame =
        node_on(0, mh_editor_add(walls[0], MH_NO_STEP, &patch, (mh_point_list){0}));
    drag(0, note, mh_translation(mh_vec(200, 200)));
    box.style = MH_STYLE_COVER;
    box.fill = 0x336699FF;
    box.extent = mh_vec(300, 300);
    box.transform = mh_translation(mh_vec(150, 150));
    patch = mh_patch_of(&box);
    mh_id cover = mh_editor_add(walls[0], MH_NO_STEP, &patch, (mh_point_list){0});
    ck_assert(!mh_is_covered(board_of(0), frame) && mh_is_fixed_for_guests(board_of(0), frame));
    mh_editor_remove(walls[0], MH_NO_STEP, cover);
    ck_assert(!mh_is_fixed_for_guests(board_of(0), frame));
}
END_TEST

START_TEST(a_snapshot_of_release_1_is_not_trusted) {
    write_on(0, add_note(mh_vec(0, 0)));
    mh_snapshot taken = mh_snapshot_take(board_of(0));
    mh_bytes bytes = {0};
    mh_snapshot_encode(&taken, &bytes);
    mh_snapshot ours = mh_snapshot_decode(mh_bytes_span(&bytes));
    ck_assert_uint_gt(ours.stretches.count, 0);
    ck_assert_uint_eq(mh_snapshot_decode((mh_span){bytes.items, bytes.count - 2}).stretches.count,
                      0);
    mh_snapshot_release(&ours);
    mh_snapshot_release(&taken);
    MH_RELEASE(&bytes);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(
        tests, walls_that_move_notes_and_write_on_them_agree_with_the_ink_on_the_notes, 0, 30);
    tcase_add_loop_test(tests, release_1_may_move_a_note_alone_or_with_its_ink, 0, 2);
    tcase_add_test(tests,
                   ink_that_one_wall_takes_off_a_note_stays_off_though_another_moves_the_note);
    tcase_add_test(tests, ink_outlasts_a_note_that_another_wall_removes);
    tcase_add_loop_test(tests, a_plugin_of_abi_1_moves_everything_once, 0, 2);
    tcase_add_test(tests, copies_of_a_page_have_the_ink_where_it_had_gone);
    tcase_add_test(tests, guests_cannot_pull_a_covered_note_out_by_its_frame);
    tcase_add_test(tests, a_snapshot_of_release_1_is_not_trusted);
}
