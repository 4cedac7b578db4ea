/* Where the papers' lines lie on the board, and what plugins are told of them. */
#include "board/paper.h"
#include "display_list/marks.h"
#include "support/require.h"
#include "support/suite.h"

#define MM MH_UNITS_PER_MM

static const mh_rect screen = {0, 0, 1920, 1080};

/* On the board. */
typedef struct seen {
    MH_ARRAY(double) levels, uprights;
    MH_ARRAY(mh_vec2) dots, ends;
    mh_rect all;
    size_t count;
} seen;

static seen marks;

static mh_status note(void *context, const mh_mark *mark) {
    (void)context;
    mh_rect area = mh_apply_to_rect(mark->transform, mark->area);
    mh_vec2 size = mh_rect_size(area);
    marks.count++;
    if (mark->kind == MH_MARK_LINE) {
        MH_PUSH(&marks.ends, mark->discs.items[0].center);
        MH_PUSH(&marks.ends, mark->discs.items[1].center);
        area = mh_rect_between(mark->discs.items[0].center, mark->discs.items[1].center);
    } else if (mark->radius > 0) {
        MH_PUSH(&marks.dots, mh_rect_center(area));
    } else if (mark->color == MH_PAPER_LIGHT) {
        return MH_OK;
    } else if (size.x > size.y) {
        MH_PUSH(&marks.levels, mh_rect_center(area).y);
    } else {
        MH_PUSH(&marks.uprights, mh_rect_center(area).x);
    }
    marks.all = mh_rect_union(marks.all, area);
    return MH_OK;
}

static mh_object paper(uint32_t pattern, double spacing, mh_vec2 origin) {
    return (mh_object){.fill = MH_PAPER_LIGHT,
                       .variant = pattern,
                       .width = spacing,
                       .transform = mh_translation(origin)};
}

static void draw(mh_object page, double zoom) {
    marks.levels.count = marks.uprights.count = marks.dots.count = marks.ends.count = 0;
    marks.count = 0;
    marks.all = mh_rect_empty();
    mh_mark_sink sink = {.paint = note};
    mh_mark_paper(&sink, &page, mh_placement(mh_vec(0, 0), 0, zoom), screen);
    mh_mark_sink_release(&sink);
}

START_TEST(millimetre_paper_has_a_line_at_each_millimetre_or_far_out_each_round_length) {
    static const struct {
        double zoom, millimetres;
    } views[] = {{32, 1}, {1, 1}, {0.7, 1}, {0.5, 5}, {0.1, 10}, {0.01, 100}};
    double step = views[_i].millimetres * MM;
    draw(paper(MH_PATTERN_MILLIMETRE, MM, mh_vec(0, 0)), views[_i].zoom);
    size_t found = 0;
    MH_EACH (const double, x, &marks.uprights) {
        bool is_cut = *x * views[_i].zoom < 2 || *x * views[_i].zoom > screen.right - 2;
        REQUIRE(is_cut || fabs(remainder(*x, step)) < 1e-6);
        found += fabs(*x - 7 * step) < 1e-6;
    }
    ck_assert_uint_eq(found, 1);
}
END_TEST

START_TEST(isometric_lines_run_at_30_degrees_through_the_dots) {
    const mh_vec2 origin = {13, 27};
    draw(paper(MH_PATTERN_ISOMETRIC_DOTS, 100, origin), 1);
    mh_vec2 dot = marks.dots.items[marks.dots.count / 2];
    size_t neighbours = 0;
    MH_EACH (const mh_vec2, each, &marks.dots) {
        neighbours += fabs(mh_distance(*each, dot) - 100) < 1e-6;
    }
    ck_assert_uint_eq(neighbours, 6);
    draw(paper(MH_PATTERN_ISOMETRIC, 100, origin), 1);
    size_t crossing = 0;
    for (size_t i = 0; i < marks.ends.count; i += 2) {
        const mh_vec2 *ends = &marks.ends.items[i];
        ck_assert_double_eq_tol(fabs(mh_angle(mh_sub(ends[1], ends[0]))), MH_PI / 6, 1e-6);
        crossing += mh_distance_to_segment(dot, ends[0], ends[1]) < 1e-6;
    }
    MH_EACH (const double, x, &marks.uprights) {
        crossing += fabs(*x - dot.x) < 1e-6;
    }
    ck_assert_uint_eq(crossing, 3);
}
END_TEST

START_TEST(staves_keep_their_places_at_any_zoom_and_a_sheets_margins) {
    mh_object page = paper(MH_PATTERN_STAVES, 10, mh_vec(50, 100));
    page.extent = mh_vec(600, 500);
    for (int i = 0; i < 2; i++) {
        draw(page, i ? 0.3 : 2);
        ck_assert_uint_eq(marks.levels.count, 15);
        ck_assert_double_eq_tol(marks.levels.items[0], 100, 1e-6);
        ck_assert_double_eq_tol(marks.levels.items[14], 100 + 2 * 125 + 40, 1e-6);
        ck_assert_double_eq_tol(marks.all.right, 550, 2);
    }
}
END_TEST

START_TEST(no_paper_leaves_its_sheet_or_costs_more_far_out) {
    static const double spacings[] = {0, 1, 10 * MM, MH_MAX_WIDTH};
    for (size_t i = 0; i < MH_COUNT(spacings); i++) {
        for (int power = -7; power <= 6; power++) {
            double zoom = exp2(power);
            mh_object page = paper((uint32_t)_i, spacings[i], mh_vec(20, 30));
            draw(page, zoom);
            REQUIRE(marks.count < 14000);
            page.extent = mh_vec(400, 300);
            draw(page, zoom);
            mh_rect sheet = mh_rect_grow(mh_page_sheet(&page), 0.6 / zoom);
            REQUIRE(marks.all.left >= sheet.left && marks.all.top >= sheet.top &&
                    marks.all.right <= sheet.right && marks.all.bottom <= sheet.bottom);
        }
    }
}
END_TEST

START_TEST(a_plugin_of_abi_1_sees_plain_paper_and_a_later_pattern_shows_as_that) {
    mh_object staves = paper(MH_PATTERN_STAVES, 10, mh_vec(0, 0));
    mh_page page = mh_page_of_object(&staves);
    ck_assert(page.pattern == MH_PAPER_PLAIN && page.ruling == MH_RULING_STAVES);
    ck_assert_uint_eq(mh_page_as_object(&page).variant, MH_PATTERN_STAVES);
    mh_object later = paper(MH_PATTERN_HANDWRITING + 1, 10, mh_vec(0, 0));
    ck_assert_uint_eq(mh_page_of_object(&later).ruling, 0);
    ck_assert(!mh_page_has_known_paper(&(mh_page){.ruling = later.variant}));
    draw(later, 1);
    ck_assert_uint_eq(marks.count, 0);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(
        tests, millimetre_paper_has_a_line_at_each_millimetre_or_far_out_each_round_length, 0, 6);
    tcase_add_test(tests, isometric_lines_run_at_30_degrees_through_the_dots);
    tcase_add_test(tests, staves_keep_their_places_at_any_zoom_and_a_sheets_margins);
    tcase_add_loop_test(tests, no_paper_leaves_its_sheet_or_costs_more_far_out, MH_PATTERN_GRID,
                        MH_PATTERN_HANDWRITING + 1);
    tcase_add_test(tests, a_plugin_of_abi_1_sees_plain_paper_and_a_later_pattern_shows_as_that);
}
