/* The parts of the interface and the renderer that need no OpenGL. */
#include "language/overrides.h"
#include "language/phrases.h"
#include "render/icons.h"
#include "render/region.h"
#include "support/random.h"
#include "support/suite.h"
#include "ui/keyboard.h"

static mh_ui ui;
static mh_rect damaged;
static int taps, drops;
static mh_vec2 dragged;

static void note_damage(void *context, mh_rect pixels) {
    (void)context;
    damaged = mh_rect_union(damaged, pixels);
}

static void count_tap(void *context, const mh_action *action) {
    (void)context;
    taps += (int)action->value;
}

static void follow_drag(void *context, const mh_action *action, const mh_drag *drag) {
    (void)context;
    (void)action;
    dragged = mh_add(dragged, drag->shift);
    drops += drag->phase == MH_DRAG_DROPPED;
}

/* Four buttons side by side, whose taps count 1, 10, 100 and 1000. */
static void list_buttons(uint32_t turns) {
    damaged = mh_rect_empty();
    mh_ui_begin(&ui, mh_rect_of(0, 0, 1000, 1000), 1, false);
    mh_sheet sheet = mh_sheet_open(&ui, "s", 0, HUGE_VAL);
    mh_sheet_button(&sheet, "plain", "", NULL, 0, (mh_action){.tap = count_tap, .value = 1});
    mh_sheet_button(&sheet, "key", "", NULL, MH_AT_ONCE | MH_REPEATS,
                    (mh_action){.tap = count_tap, .value = 10});
    mh_sheet_button(&sheet, "off", "", NULL, MH_DISABLED,
                    (mh_action){.tap = count_tap, .value = 100});
    mh_sheet_button(&sheet, "handle", "", NULL, 0, (mh_action){count_tap, 0, 1000, follow_drag});
    mh_sheet_place(&sheet, mh_vec(500, 500), turns);
    mh_ui_end(&ui);
}

static void set_up(void) {
    ui = (mh_ui){.damage = note_damage};
    taps = drops = 0;
    dragged = mh_vec(0, 0);
    list_buttons(0);
}

static void tear_down(void) {
    mh_ui_release(&ui);
}

static mh_rect target(const char *name) {
    return mh_control_target(mh_ui_control_named(&ui, name));
}

static void touch(uint64_t id, mh_phase phase, const char *name, double below) {
    mh_vec2 position = mh_add(mh_rect_center(target(name)), mh_vec(0, below));
    mh_ui_feed(&ui, &(mh_input){id, phase, {.position = position}});
}

START_TEST(a_button_taps_only_when_it_is_let_go_where_it_was_pressed) {
    touch(1, MH_PHASE_BEGIN, "s/plain", 0);
    touch(2, MH_PHASE_BEGIN, "s/plain", 0);
    touch(3, MH_PHASE_BEGIN, "s/plain", 0);
    touch(4, MH_PHASE_BEGIN, "s/off", 0);
    touch(2, MH_PHASE_MOVE, "s/plain", 80);
    touch(2, MH_PHASE_END, "s/plain", 80);
    touch(3, MH_PHASE_CANCEL, "s/plain", 0);
    touch(4, MH_PHASE_END, "s/off", 0);
    ck_assert_int_eq(taps, 0);
    touch(1, MH_PHASE_END, "s/plain", 0);
    ck_assert_int_eq(taps, 1);
}
END_TEST

START_TEST(a_key_types_at_once_and_repeats_while_held) {
    touch(1, MH_PHASE_BEGIN, "s/key", 0);
    ck_assert_int_eq(taps, 10);
    mh_ui_tick(&ui, mh_ui_deadline(&ui) - 1);
    ck_assert_int_eq(taps, 10);
    mh_ui_tick(&ui, mh_ui_deadline(&ui));
    touch(1, MH_PHASE_END, "s/key", 0);
    ck_assert_int_eq(taps, 20);
    ck_assert(mh_ui_deadline(&ui) == HUGE_VAL);
}
END_TEST

START_TEST(a_drag_gets_the_whole_way_and_is_no_tap) {
    touch(1, MH_PHASE_BEGIN, "s/handle", 0);
    touch(1, MH_PHASE_MOVE, "s/handle", 4);
    touch(1, MH_PHASE_MOVE, "s/handle", 60);
    touch(1, MH_PHASE_END, "s/handle", 60);
    ck_assert(taps == 0 && drops == 1 && dragged.y == 60);
}
END_TEST

START_TEST(only_what_changed_is_damaged) {
    list_buttons(0);
    ck_assert(mh_rect_is_empty(damaged));
    touch(1, MH_PHASE_BEGIN, "s/plain", 0);
    list_buttons(0);
    ck_assert(mh_rect_contains(damaged, mh_rect_center(target("s/plain"))));
    ck_assert(!mh_rect_contains(damaged, mh_rect_center(target("s/key"))));
}
END_TEST

START_TEST(a_turned_sheet_reads_from_its_own_side) {
    list_buttons(1);
    ck_assert(target("s/plain").bottom == target("s/key").top);
    list_buttons(2);
    ck_assert(target("s/plain").left == target("s/key").right);
}
END_TEST

START_TEST(every_keyboard_has_keys_a_button_wide_with_names_of_their_own) {
    for (uint32_t state = 0; state < 5 * 3 * 2; state++) {
        mh_keyboard keyboard = {state % 5, state / 5 % 3, state >= 15};
        mh_ui_begin(&ui, ui.screen, 1, false);
        mh_sheet sheet = mh_sheet_open(&ui, "k", 0, MH_KEYBOARD_WIDTH);
        mh_keyboard_build(&keyboard, &sheet, (mh_action){0});
        ck_assert_double_eq_tol(sheet.used.x, MH_KEYBOARD_WIDTH, 0.01);
        for (size_t i = 1; i < ui.controls.count; i++) {
            const mh_control *key = &ui.controls.items[i].control;
            ck_assert_msg(mh_rect_size(key->area).x >= MH_BUTTON, "%s is narrow", key->name);
            ck_assert_msg(mh_ui_control_named(&ui, key->name) == key, "%s is there twice",
                          key->name);
        }
    }
}
END_TEST

START_TEST(a_translation_replaces_what_it_names_and_its_values_stay_text) {
    mh_overrides_load("# a comment\r\n Undo = Zur\xC3\xBC"
                      "ck \r\nRedo =\r\n{} mm = %s {} Millimeter");
    ck_assert_str_eq(_("Undo"), "Zur\xC3\xBC"
                                "ck");
    ck_assert_str_eq(_("Redo"), "Redo");
    char *text = mh_say_with(N_("{} mm"), "%n");
    ck_assert_str_eq(text, "%s %n Millimeter");
    free(text);
    mh_overrides_load(NULL);
}
END_TEST

START_TEST(icons_follow_svg_and_stay_on_their_grid) {
    mh_icon_lines lines = {0};
    ck_assert(mh_icon_trace("M2,12a10 10 0 0120 0m-1-.5 1.5.5L99 0z", &lines));
    ck_assert_uint_eq(lines.ends.count, 2);
    for (size_t i = 0; i < lines.ends.items[0]; i++) {
        ck_assert_double_eq_tol(mh_distance(lines.points.items[i], mh_vec(12, 12)), 10, 1e-9);
        ck_assert_double_le(lines.points.items[i].y, 12);
    }
    const mh_vec2 *second = lines.points.items + lines.ends.items[0];
    ck_assert(second[1].x == 22.5 && second[1].y == 12 && second[2].x == 24 && second[3].x == 21);
    ck_assert(!mh_icon_trace("M1 1z 5", &lines) && !mh_icon_trace("M1 1X", &lines) &&
              !mh_icon_trace("M1", &lines));
    mh_icon_release(&lines);
}
END_TEST

START_TEST(a_region_holds_all_that_was_added) {
    random_source random = {7};
    mh_region region = {0};
    mh_rect added[200];
    for (size_t i = 0; i < MH_COUNT(added); i++) {
        mh_vec2 center = mh_vec(random_between(&random, 0, 4000), random_between(&random, 0, 4000));
        added[i] = mh_pixels_of(mh_rect_around(center, random_between(&random, 1, 30)),
                                mh_rect_of(0, 0, 4000, 4000));
        mh_region_add(&region, added[i]);
    }
    for (size_t i = 0; i < MH_COUNT(added); i++) {
        bool held = false;
        for (size_t k = 0; k < region.count; k++) {
            held = held ||
                   (mh_rect_contains(region.rects[k], mh_vec(added[i].left, added[i].top)) &&
                    mh_rect_contains(region.rects[k], mh_vec(added[i].right, added[i].bottom)));
        }
        ck_assert(held);
    }
}
END_TEST

static mh_rect place_clear(const char *name, mh_vec2 size, mh_vec2 center) {
    mh_sheet sheet = mh_sheet_open(&ui, name, 0, HUGE_VAL);
    mh_sheet_put(&sheet, size.x, size.y, NULL);
    return mh_sheet_place_clear(&sheet, center, 0);
}

START_TEST(sheets_that_want_one_corner_share_it_and_cover_nothing) {
    mh_rect screen = mh_rect_of(0, 0, 1920, 1080);
    mh_ui_begin(&ui, screen, 1, false);
    mh_rect placed[12] = {place_clear("palette", mh_vec(600, 100), mh_vec(400, 1000))};
    ck_assert_double_eq_tol(mh_distance(mh_rect_center(placed[0]), mh_vec(400, 1000)), 0, 1);
    for (size_t i = 1; i < MH_COUNT(placed); i++) {
        mh_vec2 size = mh_vec(200 + (double)(i * 97 % 300), 44 + (double)(i * 31 % 60));
        placed[i] = place_clear("notice", size, mh_vec(0, 1080));
        ck_assert(placed[i].left > 0 && placed[i].bottom < 1080 && placed[i].top > 360);
        for (size_t earlier = 0; earlier < i; earlier++) {
            ck_assert(!mh_rect_overlaps(placed[i], placed[earlier]));
        }
    }
}
END_TEST

START_TEST(a_sheet_with_no_free_place_covers_as_little_as_it_can) {
    mh_ui_begin(&ui, mh_rect_of(0, 0, 1000, 600), 1, false);
    mh_rect large = place_clear("large", mh_vec(970, 520), mh_vec(500, 600));
    mh_rect late = place_clear("late", mh_vec(300, 80), mh_vec(0, 600));
    ck_assert_double_eq_tol(late.top, MH_SHEET_GAP, 1);
    ck_assert_double_lt(late.bottom - large.top, 40);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, a_button_taps_only_when_it_is_let_go_where_it_was_pressed);
    tcase_add_test(tests, a_key_types_at_once_and_repeats_while_held);
    tcase_add_test(tests, a_drag_gets_the_whole_way_and_is_no_tap);
    tcase_add_test(tests, only_what_changed_is_damaged);
    tcase_add_test(tests, a_turned_sheet_reads_from_its_own_side);
    tcase_add_test(tests, sheets_that_want_one_corner_share_it_and_cover_nothing);
    tcase_add_test(tests, a_sheet_with_no_free_place_covers_as_little_as_it_can);
    tcase_add_test(tests, every_keyboard_has_keys_a_button_wide_with_names_of_their_own);
    tcase_add_test(tests, a_translation_replaces_what_it_names_and_its_values_stay_text);
    tcase_add_test(tests, icons_follow_svg_and_stay_on_their_grid);
    tcase_add_test(tests, a_region_holds_all_that_was_added);
}
