/* The laser, and the instruments that measure. */
#include "../boards.h"
#include "parts.h"

static mh_rect newest_bounds(void) {
    return MH_LAST(mh_overlays(stand.plugins))->bounds;
}

START_TEST(a_laser_trail_fades_from_its_tail_and_leaves_nothing) {
    size_t operations = mh_board_measure(stand.board).operations;
    finger it = land(1, LASER, mh_vec(0, 100));
    for (int x = 100; x <= 1000; x += 100) {
        slide(&it, mh_vec(x, 100));
    }
    lift(&it);
    ck_assert_double_lt(newest_bounds().left, 10);
    pass_time(600);
    ck_assert_double_eq_tol(newest_bounds().left, 500, 50);
    pass_time(450);
    ck_assert(is_at_rest());
    ck_assert_uint_eq(mh_board_measure(stand.board).operations, operations);
}
END_TEST

START_TEST(a_laser_held_still_is_a_dot_and_needs_no_timer) {
    finger it = land(1, LASER, mh_vec(0, 100));
    slide(&it, mh_vec(500, 100));
    pass_time(1100);
    ASSERT_NEAR(mh_rect_center(newest_bounds()), 500, 100, 0.01);
    ck_assert(mh_plugins_deadline(stand.plugins) == HUGE_VAL);
}
END_TEST

START_TEST(a_long_trail_repaints_little_of_its_bounds) {
    finger it = land(1, LASER, mh_vec(0, 0));
    for (int i = 1; i <= 10; i++) {
        slide(&it, mh_vec(100 * i, 100 * i));
    }
    stand.damaged_area = 0;
    report(&it, MH_PHASE_MOVE, mh_vec(1010, 1010));
    ck_assert_double_gt(stand.damaged_area, 0);
    ck_assert_double_lt(stand.damaged_area, 1000 * 1000);
}
END_TEST

#define MM (96 / 25.4)
#define COMPASS "extras.geometry/compass"
#define SET_SQUARE "extras.geometry/set-square"
#define TRIANGLE "extras.geometry/triangle"
#define PROTRACTOR "extras.geometry/protractor"

/* Of the first instrument. */
static const mh_overlay_state *body(void) {
    return mh_overlays(stand.plugins)->items[0];
}

static const mh_overlay_state *arm(void) {
    return mh_overlays(stand.plugins)->items[1];
}

static mh_vec2 zero(void) {
    return body()->transform.origin;
}

static mh_vec2 on_body(double x, double y) {
    return mh_apply(body()->transform, mh_vec(x, y));
}

static double degrees_turned(void) {
    return mh_angle(body()->transform.x_axis) / DEGREES;
}

static bool reads(const char *text) {
    MH_EACH (const mh_overlay_item, item, &arm()->items) {
        if (item->label.text && mh_string_equals(item->label.text, text)) {
            return true;
        }
    }
    return false;
}

/* On the board, in the order of drawing. */
static mh_vec2 knob(size_t index) {
    MH_EACH (const mh_overlay_item, item, &arm()->items) {
        if (item->label.icon && index-- == 0) {
            return mh_apply(arm()->transform, item->label.position);
        }
    }
    ck_abort_msg("there is no such knob");
    return zero();
}

static void look_around(mh_vec2 center, double zoom) {
    look_at(mh_sub(center, mh_vec(960 / zoom, 540 / zoom)), zoom);
}

static const double zooms[] = {0.01, 0.07, 0.3, 0.6, 1, 2.5, 11, 32};

START_TEST(each_seat_toggles_its_own_ruler) {
    stand.seats[2].position = mh_vec(150, 500);
    stand.seats[2].angle = MH_PI / 2;
    run_command(1, RULER);
    run_command(2, RULER);
    ck_assert(is_widget(mh_vec(900, 600)) && is_widget(mh_vec(150, 250)));
    run_command(1, RULER);
    ck_assert(!is_widget(mh_vec(900, 600)) && is_widget(mh_vec(150, 250)));
    announce((mh_event){.kind = MH_EVENT_SEAT_CLOSED, .seat = 2});
    ck_assert(is_at_rest());
}
END_TEST

/* Each number on the level edge lies at that many centimetres of the page from the zero. */
static void assert_scale_is_true_and_readable(void) {
    size_t numbers = 0;
    double last = -HUGE_VAL;
    MH_EACH (const mh_overlay_item, item, &body()->items) {
        char *rest = NULL;
        double centimetres = item->label.text ? strtod(item->label.text, &rest) : 0;
        if (rest && !*rest && item->label.angle == 0 && fabs(item->label.position.y) == 27) {
            double x = mh_apply(body()->transform, item->label.position).x;
            ck_assert_double_eq_tol(fabs(x - zero().x), centimetres * 10 * MM, 1e-6);
            ck_assert_double_ge((x - last) / stand.view.pixel, 24);
            last = x;
            numbers++;
        }
    }
    ck_assert_uint_ge(numbers, 3);
}

START_TEST(scales_measure_the_page_at_any_zoom_and_the_zero_stays_put) {
    add_plugin("geometry");
    run_command(1, (const char *[]){RULER, SET_SQUARE, TRIANGLE}[_i]);
    mh_vec2 was = zero();
    for (size_t i = 0; i < MH_COUNT(zooms); i++) {
        look_around(was, zooms[i]);
        ASSERT_NEAR(zero(), was.x, was.y, 1e-6);
        assert_scale_is_true_and_readable();
        ck_assert(mh_rect_contains(stand.view.visible, knob(0)) && is_widget(knob(0)));
        ck_assert(mh_rect_contains(stand.view.visible, knob(1)) && is_widget(knob(1)));
        ck_assert_double_ge(mh_distance(knob(0), knob(1)) * zooms[i], 60);
    }
}
END_TEST

START_TEST(far_in_the_end_of_a_ruler_is_the_foot_of_an_a4_sheet) {
    run_command(1, RULER);
    mh_vec2 was = zero();
    look_around(mh_add(was, mh_vec(297 * MM, 0)), 32);
    ASSERT_NEAR(zero(), was.x, was.y, 1e-6);
    assert_scale_is_true_and_readable();
    ck_assert(is_widget(mh_add(was, mh_vec(297 * MM, 2))));
}
END_TEST

START_TEST(out_of_sight_it_waits_at_the_edge_and_goes_back_unless_it_is_taken) {
    add_plugin("geometry");
    run_command(1, SET_SQUARE);
    mh_vec2 was = zero();
    look_at(mh_vec(0, 9000), 1);
    ck_assert(mh_rect_contains(stand.view.visible, on_body(0, -61)));
    look_at(mh_vec(0, 0), 1);
    ASSERT_NEAR(zero(), was.x, was.y, 1e-6);
    look_at(mh_vec(0, 9000), 1);
    drag(1, PEN, on_body(0, -60), mh_vec(500, 9500));
    ASSERT_NEAR(zero(), 500, 9560, 1e-6);
    ck_assert_uint_eq(object_count(), 0);
}
END_TEST

START_TEST(a_page_turn_leaves_it_where_it_was_on_the_screen) {
    add_plugin("geometry");
    run_command(1, PROTRACTOR);
    mh_vec2 was = zero();
    stand.view.page = add_page(stand.editor, MH_NO_STEP);
    look_at(mh_vec(-5000, 300), 2);
    ASSERT_NEAR(zero(), -5000 + was.x / 2, 300 + was.y / 2, 1e-6);
}
END_TEST

START_TEST(a_compass_keeps_its_radius_and_draws_it_at_any_zoom) {
    add_plugin("geometry");
    run_command(1, COMPASS);
    mh_vec2 needle = zero();
    look_around(needle, zooms[_i]);
    ck_assert(reads("4.8 cm"));
    mh_vec2 pencil = knob(0);
    ck_assert(mh_rect_contains(stand.view.visible, pencil));
    drag(1, PEN, pencil, mh_add(needle, mh_polar(20 * DEGREES, pencil.x - needle.x)));
    ASSERT_NEAR(point_of(object(0), 0).position, needle.x + 48 * MM, needle.y, 0.1);
    mh_vec2 end = mh_add(needle, mh_polar(20 * DEGREES, 48 * MM));
    ASSERT_NEAR(point_of(object(0), -1).position, end.x, end.y, 0.1);
    press("Draw the circle");
    ck_assert_double_eq_tol(mh_distance(place_on(object(1), 1, 0.5), needle), 48 * MM, 1e-6);
    ck_assert(reads("4.8 cm"));
}
END_TEST

START_TEST(a_compass_opens_by_whole_millimetres_of_the_page) {
    add_plugin("geometry");
    run_command(1, COMPASS);
    look_around(zero(), 2);
    drag(1, PEN, knob(1), mh_add(knob(1), mh_vec(12.3 * MM, 0)));
    ck_assert(reads("6.0 cm"));
    ASSERT_NEAR(knob(0), zero().x + 60 * MM, zero().y, 1e-6);
}
END_TEST

START_TEST(ink_lies_along_either_edge_whatever_its_width) {
    run_command(1, RULER);
    mh_vec2 was = zero();
    double half_height = 56;
    drag(1, PEN, mh_vec(700, 600 - half_height + 10), mh_vec(1000, 400));
    stand.seats[2].width = 16;
    drag(2, PEN, mh_vec(700, 600 + half_height + 20), mh_vec(1000, 600));
    drag(1, PEN, mh_vec(700, 400), mh_vec(1000, 520));
    ASSERT_NEAR(point_of(object(0), -1).position, 1000, 600 - half_height - 2, 1);
    ASSERT_NEAR(point_of(object(1), -1).position, 1000, 600 + half_height + 8, 1);
    ASSERT_NEAR(point_of(object(2), -1).position, 1000, 520, 0.01);
    ASSERT_NEAR(zero(), was.x, was.y, 1e-6);
}
END_TEST

/* Of a stroke that starts just inside an edge and wanders off, anticlockwise from level. */
static double degrees_drawn(mh_vec2 from, mh_vec2 to) {
    drag(1, PEN, from, to);
    const mh_object *line = object(object_count() - 1);
    mh_vec2 way = mh_sub(point_of(line, -1).position, point_of(line, 0).position);
    return fmod(360.5 - mh_angle(way) / DEGREES, 180) - 0.5;
}

START_TEST(ink_runs_along_all_three_edges_of_each_triangle) {
    add_plugin("geometry");
    run_command(1, SET_SQUARE);
    ck_assert_double_eq_tol(degrees_drawn(on_body(-100, -8), on_body(100, 40)), 0, 0.1);
    ck_assert_double_eq_tol(degrees_drawn(on_body(-200, -92), on_body(-120, -260)), 45, 0.1);
    ck_assert_double_eq_tol(degrees_drawn(on_body(200, -92), on_body(120, -260)), 135, 0.1);
    run_command(1, SET_SQUARE);
    run_command(1, TRIANGLE);
    ck_assert_double_eq_tol(degrees_drawn(on_body(100, -8), on_body(300, 40)), 0, 0.1);
    ck_assert_double_eq_tol(degrees_drawn(on_body(8, -60), on_body(-50, -220)), 90, 0.1);
    ck_assert_double_eq_tol(degrees_drawn(on_body(100, -224), on_body(350, -140)), 150, 0.1);
}
END_TEST

START_TEST(on_a_wall_with_a_pixel_to_the_millimetre_an_edge_is_as_easy_to_hit) {
    stand.view.millimetre = 1;
    run_command(1, RULER);
    ck_assert_double_eq_tol(degrees_drawn(on_body(200, 10), on_body(400, -90)), 0, 0.1);
    ck_assert_double_eq_tol(degrees_drawn(on_body(200, -16), on_body(400, -90)), 0, 0.1);
    ck_assert_uint_eq(object_count(), 2);
}
END_TEST

START_TEST(two_fingers_place_and_turn_a_ruler_and_a_cancel_puts_it_back) {
    run_command(1, RULER);
    mh_vec2 was = zero();
    drag(1, PEN, mh_vec(900, 600), mh_vec(800, 500));
    finger left = land(1, PEN, mh_vec(700, 500));
    finger right = land(1, PEN, mh_vec(900, 500));
    slide(&right, mh_add(left.at, mh_polar(-34 * DEGREES, 300)));
    ck_assert_double_eq_tol(degrees_turned(), -34, 1e-6);
    ck_assert_double_eq_tol(mh_magnification(body()->transform), 1, 1e-6);
    ck_assert(reads("34\xC2\xB0"));
    slide(&right, mh_add(left.at, mh_polar(-44 * DEGREES, 300)));
    ck_assert_double_eq_tol(degrees_turned(), -45, 1e-6);
    cancel(&left);
    slide(&right, mh_vec(0, 0));
    ck_assert(!reads("45\xC2\xB0") && !reads("0\xC2\xB0"));
    ck_assert_double_eq(degrees_turned(), 0);
    ASSERT_NEAR(zero(), was.x - 100, was.y - 100, 1e-6);
    ck_assert_uint_eq(object_count(), 0);
}
END_TEST

START_TEST(a_mouse_turns_a_ruler_about_its_zero_and_closes_it_there) {
    stand.next.pointer = MH_POINTER_MOUSE;
    run_command(1, RULER);
    mh_vec2 was = zero();
    finger mouse = land(1, PEN, knob(1));
    slide(&mouse, mh_add(was, mh_normal(mh_sub(mouse.at, was))));
    ck_assert(reads("90\xC2\xB0"));
    lift(&mouse);
    ck_assert_double_eq_tol(degrees_turned(), 90, 1e-6);
    ASSERT_NEAR(zero(), was.x, was.y, 1e-6);
    drag(1, PEN, knob(0), mh_vec(-5000, 600));
    ck_assert(mh_rect_contains(stand.view.visible, knob(0)));
    tap(1, PEN, knob(0));
    ck_assert(is_at_rest());
}
END_TEST

START_TEST(instruments_of_all_plugins_open_clear_of_each_other_and_then_rest) {
    static const char *const keys[] = {RULER,      SET_SQUARE, TRIANGLE,
                                       PROTRACTOR, COMPASS,    "extras.timer/timer"};
    enum {
        STEP = 12,
        COLUMNS = 1920 / STEP,
        ROWS = 1080 / STEP
    };
    static const mh_overlay_state *owners[COLUMNS * ROWS];
    add_plugin("geometry");
    add_plugin("timer");
    for (size_t key = 0; key < MH_COUNT(keys); key++) {
        run_command(1, keys[(key + (size_t)_i) % MH_COUNT(keys)]);
        size_t taken = 0;
        for (int i = 0; i < COLUMNS * ROWS; i++) {
            int row = i / COLUMNS;
            const mh_overlay_state *front = mh_overlays_widget_at(
                stand.plugins, stand.view.page, mh_vec(i % COLUMNS * STEP, row * STEP));
            REQUIRE(key == 0 || !owners[i] || owners[i] == front);
            taken += front && (key == 0 || !owners[i]);
            owners[i] = front;
        }
        ck_assert_uint_gt(taken, 50);
    }
    pass_time(1000);
    ck_assert(mh_plugins_deadline(stand.plugins) == HUGE_VAL);
}
END_TEST

void add_instrument_tests(TCase *tests) {
    tcase_add_test(tests, a_laser_trail_fades_from_its_tail_and_leaves_nothing);
    tcase_add_test(tests, a_laser_held_still_is_a_dot_and_needs_no_timer);
    tcase_add_test(tests, a_long_trail_repaints_little_of_its_bounds);
    tcase_add_test(tests, each_seat_toggles_its_own_ruler);
    tcase_add_loop_test(tests, scales_measure_the_page_at_any_zoom_and_the_zero_stays_put, 0, 3);
    tcase_add_test(tests, far_in_the_end_of_a_ruler_is_the_foot_of_an_a4_sheet);
    tcase_add_test(tests, out_of_sight_it_waits_at_the_edge_and_goes_back_unless_it_is_taken);
    tcase_add_test(tests, a_page_turn_leaves_it_where_it_was_on_the_screen);
    tcase_add_loop_test(tests, a_compass_keeps_its_radius_and_draws_it_at_any_zoom, 0,
                        (int)MH_COUNT(zooms));
    tcase_add_test(tests, a_compass_opens_by_whole_millimetres_of_the_page);
    tcase_add_test(tests, on_a_wall_with_a_pixel_to_the_millimetre_an_edge_is_as_easy_to_hit);
    tcase_add_test(tests, ink_runs_along_all_three_edges_of_each_triangle);
    tcase_add_loop_test(tests, instruments_of_all_plugins_open_clear_of_each_other_and_then_rest, 0,
                        6);
    /* The ruler moves its guides on hearing of the contact, which the wall awaits from no child. */
    if (!has_tools_in_children()) {
        tcase_add_test(tests, ink_lies_along_either_edge_whatever_its_width);
    }
    tcase_add_test(tests, two_fingers_place_and_turn_a_ruler_and_a_cancel_puts_it_back);
    tcase_add_test(tests, a_mouse_turns_a_ruler_about_its_zero_and_closes_it_there);
}
