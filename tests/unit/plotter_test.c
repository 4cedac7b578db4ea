/* The function plotter: its formulas, its curves, and a graph's life on the board. */
#include "boards.h"
#include "plotter/trace.h"
#include "plugin_wall.h"
#include "seat/typing.h"
#include "support/random.h"
#include "support/suite.h"

#include <string.h>

static const mh_vec2 size = {640, 480};
static plot parsed;

static const struct {
    const char *text;
    double at_2;
} formulas[] = {
    {"y = 2x + 1", 5},
    {"Y=-X^2", -4},
    {"f(x) = 2x² − 3x + ½", 2.5},
    {"y₁ = 1,5x", 3},
    {"2^-x", 0.25},
    {"2^3^x", 512},
    {"(x+1)(x-3)", -3},
    {"1/2x", 1},
    {"6 ÷ x × 3", 9},
    {"|x - 5||x|", 6},
    {"||x| - 3|", 1},
    {"√(x + 7) + sqrt 2x", 5},
    {"sin(45x°)", 1},
    {"sin²x + cos^2 x", 1},
    {"2 sin x cos x - sin 2x", 0},
    {"ln(e^x) + log 100", 4},
    {"2e^x / exp(x)", 2},
    {"cos(πx)", 1},
    {"y = ax + b\r\na = 3\nb = a/2", 7.5},
};

START_TEST(formulas_are_read_as_a_pupil_means_them) {
    plot_read(&parsed, NULL, formulas[_i].text, size);
    ck_assert_str_eq(parsed.problem, "");
    ck_assert_uint_eq(parsed.curve_count, 1);
    ck_assert_double_eq_tol(expression_value(&parsed.curves[0].value, 2), formulas[_i].at_2, 1e-9);
}
END_TEST

static const char *const mistakes[][2] = {
    {"y = 2(x + 1", "Line 1: a ) is missing."},
    {"y = x\ny = mx", "Line 2: “m” has no value."},
    {"y = x +", "Line 1: something is missing at the end."},
    {"y = 2 3", "Line 1: “3” is out of place."},
    {"y = x € 2", "Line 1: “€” is out of place."},
    {"x² + y² = 4", "Line 1: write it like y = 2x + 1."},
    {"x < 3", "Line 1: a range is written like −5 < x < 5."},
    {"5 < x < 1", "Line 1: that range is empty, or too narrow or wide."},
    {"a = x", "Line 1: a number is needed here."},
    {"y = √(x\nx² + y² = 9", "Line 1: a ) is missing.\nLine 2: write it like y = 2x + 1."},
    {"1\n2\n3\n4\n5\n6\n7", "Line 7: a graph takes six curves."},
};

START_TEST(a_mistake_is_named_with_its_line) {
    plot_read(&parsed, NULL, mistakes[_i][0], size);
    ck_assert_str_eq(parsed.problem, mistakes[_i][1]);
}
END_TEST

static const struct {
    const char *text;
    size_t lines;
} curves[] = {{"x²", 1},    {"1/x", 2},      {"1/(x - 0.013)", 2},       {"tan x", 5},
              {"1000x", 1}, {"floor x", 13}, {"√(25 - x²)", 1},          {"x = 3", 1},
              {"x = 9", 0}, {"x + 100", 1},  {"0 < x < 720\nsin x°", 1}, {"ln(-1 - x²)", 0}};

START_TEST(a_curve_breaks_at_poles_and_jumps_and_nowhere_else) {
    plot_read(&parsed, NULL, curves[_i].text, size);
    trace it = trace_curve(&parsed, &parsed.curves[0], size);
    ck_assert_uint_eq(it.ends.count, curves[_i].lines);
    trace_release(&it);
}
END_TEST

START_TEST(a_half_circle_is_round_and_reaches_the_axis) {
    plot_read(&parsed, NULL, "y = √(25 − x²)", size);
    trace it = trace_curve(&parsed, &parsed.curves[0], size);
    for (size_t i = 0; i < it.points.count; i++) {
        ck_assert_double_eq_tol(mh_distance(it.points.items[i], mh_vec(320, 240)), 200, 0.01);
    }
    ck_assert_double_eq_tol(it.points.items[0].y, 240, 0.5);
    ck_assert_double_eq_tol(LIST_LAST(&it.points).y, 240, 0.5);
    ck_assert_uint_lt(it.points.count, 150);
    trace_release(&it);
}
END_TEST

START_TEST(any_text_gives_a_graph_within_its_frame) {
    static const char *const pieces[] = {"x",   "(", ")", "|",  "^",   "/", "-", "99999", "0",
                                         "tan", "√", "²", "\n", " < ", "=", "y", "a",     "e"};
    random_source chance = {1};
    for (int round = 0; round < 400; round++) {
        char text[256] = "";
        for (size_t left = random_below(&chance, 14), used = 0; left > 0; left--) {
            used += (size_t)snprintf(text + used, sizeof text - used, "%s",
                                     pieces[random_below(&chance, MH_COUNT(pieces))]);
        }
        plot_read(&parsed, NULL, text, size);
        ck_assert_msg(parsed.x.high > parsed.x.low && parsed.y.high > parsed.y.low, "%s", text);
        trace it = parsed.curve_count ? trace_curve(&parsed, parsed.curves, size) : (trace){0};
        bool is_inside = true;
        for (size_t i = 0; i < it.points.count; i++) {
            is_inside &= mh_rect_contains(mh_rect_of(0, 0, size.x, size.y), it.points.items[i]);
        }
        ck_assert_msg(is_inside, "%s", text);
        trace_release(&it);
    }
}
END_TEST

/* Those in the first colour. The graph is made around (500, 400). */
static size_t count_curves(mh_rect *bounds) {
    mh_nodes all = {0};
    size_t count = 0;
    mh_board_list(wall->board, wall->page, &all);
    *bounds = mh_rect_empty();
    MH_EACH (const mh_node *, node, &all) {
        if ((*node)->object.color == 0x1F6FEBFF && mh_rect_size((*node)->object.bounds).y > 50) {
            count++;
            *bounds = mh_rect_union(*bounds, (*node)->object.bounds);
        }
    }
    MH_RELEASE(&all);
    return count;
}

static const mh_object *text_saying(const char *words) {
    mh_nodes all = {0};
    const mh_object *found = NULL;
    mh_board_list(wall->board, wall->page, &all);
    MH_EACH (const mh_node *, node, &all) {
        const mh_object *it = &(*node)->object;
        found = it->kind == MH_KIND_TEXT && mh_string_equals(it->text, words) ? it : found;
    }
    MH_RELEASE(&all);
    return found;
}

static void type(uint32_t seat, const char *text) {
    ck_assert(seat_numbered(seat)->typing.object);
    mh_typing_replace(seat_numbered(seat), text);
    mh_typing_end(seat_numbered(seat));
    pass_time(20);
}

static void make_graph(const char *formula) {
    plugin_wall_open(PLUGIN_PATH, true);
    take_tool(1, "extras.plotter/graph");
    drag(1, mh_vec(500, 400), mh_vec(500, 400));
    type(1, formula);
}

START_TEST(each_edit_of_a_formula_and_its_graph_is_one_undo) {
    mh_rect bounds;
    make_graph("y = x²");
    size_t objects = count_on_page(wall->board, wall->page);
    ck_assert(count_curves(&bounds) == 1 && bounds.bottom < 410);
    drag(1, mh_vec(300, 300), mh_vec(300, 300));
    type(1, "y = −x²");
    ck_assert(count_curves(&bounds) == 1 && bounds.top > 390);
    ck_assert_uint_eq(count_on_page(wall->board, wall->page), objects);
    undo(1);
    ck_assert(count_curves(&bounds) == 1 && bounds.bottom < 410);
    undo(1);
    ck_assert_uint_eq(count_on_page(wall->board, wall->page), 0);
    redo(1);
    redo(1);
    ck_assert(count_curves(&bounds) == 1 && bounds.top > 390);
    ck_assert_uint_eq(count_on_page(wall->board, wall->page), objects);
    plugin_wall_close();
}
END_TEST

START_TEST(an_undo_that_comes_before_the_graph_is_made_good_by_redo) {
    mh_rect bounds;
    make_graph("y = x²");
    drag(1, mh_vec(300, 300), mh_vec(300, 300));
    mh_typing_replace(seat_numbered(1), "y = −x²");
    undo(1);
    ck_assert(count_curves(&bounds) == 1 && bounds.bottom < 410);
    redo(1);
    ck_assert(count_curves(&bounds) == 1 && bounds.top > 390);
    plugin_wall_close();
}
END_TEST

START_TEST(a_copy_is_edited_apart_and_where_it_lies) {
    mh_rect bounds;
    make_graph("y = x²");
    size_t objects = count_on_page(wall->board, wall->page);
    run_command(1, "manyhands.select/all");
    tap_button(1, "Duplicate");
    tap_button(1, "Edit formula");
    type(1, "y = −x²");
    ck_assert_uint_eq(count_on_page(wall->board, wall->page), 2 * objects);
    ck_assert_uint_eq(count_curves(&bounds), 2);
    ck_assert_double_eq_tol(bounds.top, 160, 6);
    ck_assert_double_eq_tol(bounds.bottom, 640 + 24, 6);
    plugin_wall_close();
}
END_TEST

START_TEST(what_an_eraser_left_of_a_curve_goes_with_it) {
    mh_rect bounds;
    make_graph("y = x");
    take_tool(1, "manyhands.eraser/eraser");
    drag(1, mh_vec(560, 260), mh_vec(640, 340));
    ck_assert_uint_eq(count_curves(&bounds), 2);
    take_tool(1, "extras.plotter/graph");
    drag(1, mh_vec(250, 670 + 20), mh_vec(250, 670 + 20));
    type(1, "y = x²");
    ck_assert_uint_eq(count_curves(&bounds), 1);
    plugin_wall_close();
}
END_TEST

START_TEST(a_graph_whose_grid_was_rubbed_is_still_edited_by_a_tap) {
    mh_rect bounds;
    make_graph("y = 1");
    mh_id formula = text_saying("y = 1")->id;
    take_tool(1, "manyhands.eraser/eraser");
    drag(1, mh_vec(560, 500), mh_vec(700, 560));
    take_tool(1, "extras.plotter/graph");
    drag(1, mh_vec(700, 220), mh_vec(700, 220));
    ck_assert_uint_eq(seat_numbered(1)->typing.object, formula);
    type(1, "y = x²");
    ck_assert(count_curves(&bounds) == 1 && bounds.bottom < 410);
    plugin_wall_close();
}
END_TEST

START_TEST(a_graph_made_in_a_corner_is_in_view_with_its_formula) {
    mh_vec2 corner = _i ? mh_vec(20, 20) : mh_vec(900, 1000);
    plugin_wall_open(PLUGIN_PATH, true);
    take_tool(1, "extras.plotter/graph");
    drag(1, corner, corner);
    type(1, "y = x");
    mh_rect all = mh_board_bounds(wall->board, wall->page);
    ck_assert(text_saying("y = x") && all.left > 0 && all.top > 0 && all.bottom < 1000);
    plugin_wall_close();
}
END_TEST

START_TEST(degrees_are_labelled_at_right_angles) {
    make_graph("sin x°\n0 < x < 360");
    ck_assert(text_saying("90") && text_saying("270") && !text_saying("80"));
    plugin_wall_close();
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, formulas_are_read_as_a_pupil_means_them, 0, (int)MH_COUNT(formulas));
    tcase_add_loop_test(tests, a_mistake_is_named_with_its_line, 0, (int)MH_COUNT(mistakes));
    tcase_add_loop_test(tests, a_curve_breaks_at_poles_and_jumps_and_nowhere_else, 0,
                        (int)MH_COUNT(curves));
    tcase_add_test(tests, a_half_circle_is_round_and_reaches_the_axis);
    tcase_add_test(tests, any_text_gives_a_graph_within_its_frame);
    tcase_add_test(tests, each_edit_of_a_formula_and_its_graph_is_one_undo);
    tcase_add_test(tests, an_undo_that_comes_before_the_graph_is_made_good_by_redo);
    tcase_add_test(tests, a_copy_is_edited_apart_and_where_it_lies);
    tcase_add_test(tests, what_an_eraser_left_of_a_curve_goes_with_it);
    tcase_add_test(tests, a_graph_whose_grid_was_rubbed_is_still_edited_by_a_tap);
    tcase_add_loop_test(tests, a_graph_made_in_a_corner_is_in_view_with_its_formula, 0, 2);
    tcase_add_test(tests, degrees_are_labelled_at_right_angles);
}
