/* Seeded rough figures, drawn and held with the real pen at any size, angle and zoom. */
#include "parts.h"
#include "rough.h"

enum {
    TRIALS = 100
};

static random_source chance;

/* For a figure about 1 across, which becomes 120 to 600 pixels. */
static mh_transform anywhere(bool upright) {
    look_at(mh_vec(0, 0), exp2(random_between(&chance, -3, 3)));
    return mh_placement(
        mh_vec(random_between(&chance, -900, 900), random_between(&chance, -900, 900)),
        upright ? random_between(&chance, -0.1, 0.1) : random_between(&chance, -MH_PI, MH_PI),
        random_between(&chance, 120, 600) * stand.view.pixel);
}

static rough_path path_through(const mh_vec2 *points, size_t count) {
    rough_path path = {0};
    for (size_t i = 0; i < count; i++) {
        MH_PUSH(&path, points[i]);
    }
    return path;
}

static void add_arc(rough_path *path, mh_vec2 center, mh_vec2 radii, double from, double to) {
    for (int i = 0; i <= 48; i++) {
        mh_vec2 unit = mh_polar((from + (to - from) * i / 48) * DEGREES, 1);
        MH_PUSH(path, mh_add(center, mh_vec(unit.x * radii.x, unit.y * radii.y)));
    }
}

/* What the stroke came to, until the next call. */
static const mh_object *outcome_of(rough_path path, mh_transform place) {
    /* The snap, and the stroke before it. */
    undo(1);
    undo(1);
    rough_draw_and_hold(&chance, &path, place);
    REQUIRE(object_count() == 1);
    return object(0);
}

static bool is_shape(const mh_object *made, uint32_t variant) {
    return made->kind == MH_KIND_SHAPE && made->variant == variant;
}

static bool is_as_drawn(const mh_object *made) {
    return made->kind == MH_KIND_STROKE && made->style == MH_STYLE_SMOOTH;
}

/* In the figure's own measure. */
static double miss(mh_transform place, mh_vec2 meant, mh_vec2 made) {
    return mh_distance(mh_apply(mh_inverse(place), made), meant);
}

START_TEST(rough_lines_become_lines) {
    chance = (random_source){1};
    for (int trial = 0; trial < TRIALS; trial++) {
        mh_transform place = anywhere(false);
        const mh_object *made = outcome_of(path_through((mh_vec2[]){{0, 0}, {1, 0}}, 2), place);
        ck_assert_msg(is_shape(made, MH_SHAPE_LINE), "trial %d", trial);
        ck_assert_double_lt(miss(place, mh_vec(0, 0), place_on(made, 0, 0)), 0.04);
        ck_assert_double_lt(miss(place, mh_vec(1, 0), place_on(made, 1, 1)), 0.08);
    }
}
END_TEST

START_TEST(rough_arrows_with_open_or_closed_heads_become_arrows) {
    chance = (random_source){2};
    for (int trial = 0; trial < TRIALS; trial++) {
        mh_transform place = anywhere(false);
        double head = random_between(&chance, 0.17, 0.3);
        double side = trial % 4 < 2 ? 1 : -1;
        mh_vec2 tip = {1, 0};
        mh_vec2 a = mh_sub(tip, mh_polar(side * random_between(&chance, 0.45, 0.8), head));
        mh_vec2 b = mh_sub(tip, mh_polar(-side * random_between(&chance, 0.45, 0.8), head));
        const mh_vec2 points[] = {{0, 0}, tip, a, trial % 2 ? tip : b, trial % 2 ? b : tip};
        const mh_object *made = outcome_of(path_through(points, 5), place);
        ck_assert_msg(is_shape(made, MH_SHAPE_ARROW), "trial %d", trial);
        ck_assert_double_lt(miss(place, tip, place_on(made, 1, 1)), 0.09);
    }
}
END_TEST

static void check_box(const mh_object *made, mh_transform place, double height) {
    double size = mh_magnification(place);
    ck_assert_double_lt(miss(place, mh_vec(0, 0), place_on(made, 0.5, 0.5)), 0.05);
    ck_assert_double_eq_tol(mh_max(made->extent.x, made->extent.y) / size, 1, 0.12);
    ck_assert_double_eq_tol(mh_min(made->extent.x, made->extent.y) / size, height, 0.12);
    if (height < 0.7) {
        bool lies = made->extent.x > made->extent.y;
        double angle = mh_angle(lies ? made->transform.x_axis : made->transform.y_axis);
        ck_assert_double_lt(fabs(remainder(angle - mh_angle(place.x_axis), MH_PI)), 11 * DEGREES);
    }
}

START_TEST(rough_rectangles_become_rectangles) {
    chance = (random_source){3};
    for (int trial = 0; trial < TRIALS; trial++) {
        mh_transform place = anywhere(trial % 2);
        double y = random_between(&chance, 0.15, 0.5);
        const mh_vec2 corners[] = {{-0.5, -y}, {0.5, -y}, {0.5, y}, {-0.5, y}};
        const mh_object *made = outcome_of(rough_round_trip(&chance, corners, 4), place);
        ck_assert_msg(is_shape(made, MH_SHAPE_RECTANGLE), "trial %d", trial);
        check_box(made, place, 2 * y);
    }
}
END_TEST

START_TEST(rough_ellipses_become_ellipses_and_circles_circles) {
    chance = (random_source){4};
    for (int trial = 0; trial < TRIALS; trial++) {
        mh_transform place = anywhere(false);
        double height = trial % 2 ? 1 : random_between(&chance, 0.3, 0.75);
        rough_path oval = {0};
        add_arc(&oval, mh_vec(0, 0), mh_vec(0.5, height / 2), 0, 360);
        const mh_object *made =
            outcome_of(rough_round_trip(&chance, oval.items, oval.count - 1), place);
        MH_RELEASE(&oval);
        ck_assert_msg(is_shape(made, MH_SHAPE_ELLIPSE), "trial %d", trial);
        ck_assert_int_eq(made->extent.x == made->extent.y, height == 1);
        check_box(made, place, height);
    }
}
END_TEST

static const struct {
    size_t count;
    mh_vec2 corners[5];
} polygons[] = {
    {3, {{0, 0}, {1, 0}, {0.5, 0.87}}},
    {3, {{0, 0}, {1, 0}, {0, 0.6}}},
    {4, {{0, 0}, {1, 0}, {0.7, 0.5}, {0.3, 0.5}}},
    {4, {{0, 0.3}, {0.5, 0}, {1, 0.3}, {0.5, 0.6}}},
    {5, {{0, 1}, {0, 0.4}, {0.4, 0}, {0.8, 0.4}, {0.8, 1}}},
};

START_TEST(rough_polygons_are_straightened) {
    chance = (random_source){5};
    size_t count = polygons[_i].count;
    for (int trial = 0; trial < TRIALS / 4; trial++) {
        mh_transform place = anywhere(false);
        const mh_object *made =
            outcome_of(rough_round_trip(&chance, polygons[_i].corners, count), place);
        ck_assert_msg(made->kind == MH_KIND_STROKE && point_count(made) == count + 1, "trial %d",
                      trial);
        ck_assert_uint_eq(made->style, 0);
        for (size_t corner = 0; corner < count; corner++) {
            double nearest = HUGE_VAL;
            for (long i = 0; i < (long)count; i++) {
                nearest = mh_min(
                    nearest, miss(place, polygons[_i].corners[corner], point_of(made, i).position));
            }
            ck_assert_double_lt(nearest, 0.15);
        }
    }
}
END_TEST

#define THROUGH(...)                                                                               \
    path_through((mh_vec2[]){__VA_ARGS__}, sizeof((mh_vec2[]){__VA_ARGS__}) / sizeof(mh_vec2))

static rough_path curved_writing(char which) {
    rough_path path = {0};
    const mh_vec2 bowl = {0.3, 0.25};
    if (which == 'C') {
        add_arc(&path, mh_vec(0, 0), mh_vec(0.4, 0.5), -45, -315);
    } else if (which == 'S' || which == '8' || which == '3') {
        add_arc(&path, mh_vec(0, -0.25), bowl, which == '8' ? 450 : which == 'S' ? 330 : -150, 90);
        add_arc(&path, mh_vec(0, 0.25), bowl, -90, which == '8' ? 270 : 150);
    } else if (which == '6') {
        add_arc(&path, mh_vec(0.2, 0.25), mh_vec(0.5, 0.75), 270, 180);
        add_arc(&path, mh_vec(0, 0.25), bowl, 180, -180);
    } else if (which == ')') {
        add_arc(&path, mh_vec(0, 0), mh_vec(0.7, 0.7), -45, 45);
    } else if (which == 'e') {
        MH_PUSH(&path, mh_vec(-0.5, 0));
        add_arc(&path, mh_vec(0, 0), mh_vec(0.5, 0.5), 0, -320);
    } else {
        for (int turn = 0; turn < 4; turn++) { /* joined-up loops, or a scribble on one spot */
            add_arc(&path, mh_vec(which == 'l' ? turn * 0.3 : 0, 0), mh_vec(0.2 + turn * 0.02, 0.3),
                    90, -270);
        }
    }
    return path;
}

static rough_path writing(char which) {
    switch (which) {
    case 'L':
        return THROUGH({0, 0}, {0, 1}, {0.6, 1});
    case 'V':
        return THROUGH({0, 0}, {0.35, 1}, {0.7, 0});
    case 'Z':
        return THROUGH({0, 0}, {0.8, 0}, {0, 1}, {0.8, 1});
    case 'M':
        return THROUGH({0, 1}, {0.1, 0}, {0.45, 0.7}, {0.8, 0}, {0.9, 1});
    case 'U':
        return THROUGH({0, 0}, {0, 1}, {0.7, 1}, {0.7, 0});
    case '1':
        return THROUGH({0, 1}, {0, 0}, {-0.2, 0.2});
    case '4':
        return THROUGH({0.5, 1}, {0.5, 0}, {0, 0.65}, {0.75, 0.65});
    case '=':
        return THROUGH({0, 0}, {1, 0}, {0, 0.03}, {1, 0.06}, {0, 0.03});
    case '#':
        return THROUGH({0, 0}, {1, 0.1}, {0, 0.2}, {1, 0.3}, {0, 0.4}, {1, 0.5}, {0, 0.05});
    default:
        return curved_writing(which);
    }
}

static const char letters[] = "LVZMU14=#CS836)el@";

START_TEST(writing_and_scribbles_stay_as_drawn_however_large) {
    chance = (random_source){6};
    for (int trial = 0; trial < TRIALS / 10; trial++) {
        ck_assert_msg(is_as_drawn(outcome_of(writing(letters[_i]), anywhere(true))), "%c, trial %d",
                      letters[_i], trial);
    }
}
END_TEST

START_TEST(an_o_and_a_dash_of_the_size_of_writing_stay_as_drawn) {
    chance = (random_source){7};
    mh_transform small = mh_placement(mh_vec(50, 50), 0, 36);
    rough_path o = {0};
    add_arc(&o, mh_vec(0, 0), mh_vec(0.5, 0.5), 0, 360);
    ck_assert(is_as_drawn(outcome_of(o, small)));
    ck_assert(is_as_drawn(outcome_of(THROUGH({0, 0}, {1, 0}), small)));
}
END_TEST

void add_recogniser_tests(TCase *tests) {
    tcase_add_test(tests, rough_lines_become_lines);
    tcase_add_test(tests, rough_arrows_with_open_or_closed_heads_become_arrows);
    tcase_add_test(tests, rough_rectangles_become_rectangles);
    tcase_add_test(tests, rough_ellipses_become_ellipses_and_circles_circles);
    tcase_add_loop_test(tests, rough_polygons_are_straightened, 0, MH_COUNT(polygons));
    tcase_add_loop_test(tests, writing_and_scribbles_stay_as_drawn_however_large, 0,
                        sizeof letters - 1);
    tcase_add_test(tests, an_o_and_a_dash_of_the_size_of_writing_stay_as_drawn);
}
