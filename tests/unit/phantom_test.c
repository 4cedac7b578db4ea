/* A panel's own touches, and the clock by which a hand's stillness is judged. A pixel is 1 mm. */
#include "input/phantom_filter.h"
#include "input/sample_clock.h"
#include "support/suite.h"

static mh_phantom_filter filter;
static MH_ARRAY(mh_sample) passed;
static mh_time now;

static void record(void *context, const mh_sample *sample) {
    (void)context;
    MH_PUSH(&passed, *sample);
}

static bool is_control(void *context, mh_vec2 position) {
    (void)context;
    return position.x > 1000;
}

static void set_up(void) {
    filter = (mh_phantom_filter){.deliver = record, .is_control = is_control, .pixels_per_mm = 1};
}

static void tear_down(void) {
    mh_phantom_filter_release(&filter);
    MH_RELEASE(&passed);
}

/* Returns whether anything was passed on. */
static bool feed(double after_ms, mh_sample_phase phase, double x) {
    now += after_ms;
    mh_phantom_filter_tick(&filter, now);
    size_t before = passed.count;
    mh_phantom_filter_feed(&filter, &(mh_sample){.pointer_id = 1,
                                                 .phase = phase,
                                                 .kind = MH_POINTER_TOUCH,
                                                 .position = {x, 0},
                                                 .time = now});
    return passed.count > before;
}

static bool tap(double after_ms, double x) {
    bool has_passed = feed(after_ms, MH_SAMPLE_DOWN, x);
    ck_assert(feed(40, MH_SAMPLE_UP, x) == has_passed);
    return has_passed;
}

START_TEST(a_trembling_contact_is_ended_after_ten_seconds_and_heard_no_more) {
    feed(0, MH_SAMPLE_DOWN, 100);
    for (int i = 1; i < 200; i++) {
        ck_assert(feed(100, MH_SAMPLE_MOVE, 100 + i % 3) == (i < 100));
    }
    ck_assert_int_eq(MH_LAST(&passed).phase, MH_SAMPLE_LOST);
    ck_assert(filter.spots.items[0].is_phantom);
}
END_TEST

START_TEST(a_finger_that_moves_on_after_a_long_rest_draws_from_where_it_rested) {
    feed(0, MH_SAMPLE_DOWN, 100);
    ck_assert(feed(15000, MH_SAMPLE_MOVE, 110));
    ck_assert_uint_eq(passed.count, 4);
    ck_assert_int_eq(passed.items[2].phase, MH_SAMPLE_DOWN);
    ck_assert_double_eq(passed.items[2].position.x, 100);
}
END_TEST

START_TEST(a_slow_line_is_never_stuck) {
    feed(0, MH_SAMPLE_DOWN, 100);
    for (int i = 1; i < 60; i++) {
        ck_assert(feed(1000, MH_SAMPLE_MOVE, 100 + i));
    }
    ck_assert_uint_eq(passed.count, 60);
}
END_TEST

START_TEST(taps_on_one_spot_are_dropped_after_ten_seconds_until_they_have_stopped) {
    for (int i = 0; i < 40; i++) {
        ck_assert(tap(460, 100 + i % 2) == (i < 20));
    }
    ck_assert(tap(100, 400));
    ck_assert(tap(5000, 100));
}
END_TEST

START_TEST(stippling_and_tapping_a_button_are_no_phantoms) {
    for (int i = 0; i < 35; i++) {
        ck_assert(tap(300, 100 + 6 * (i % 3)));
        ck_assert(tap(300, 1500));
    }
}
END_TEST

START_TEST(the_clock_follows_a_backlog_and_real_time_only_once_that_is_read) {
    mh_sample_clock clock = {0};
    mh_sample_clock_note(&clock, &(mh_sample){.phase = MH_SAMPLE_MOVE, .time = 100}, 800);
    mh_sample_clock_advance(&clock, 801);
    ck_assert_double_eq(clock.now, 100);
    mh_time wake = mh_sample_clock_wake_time(&clock, 700);
    ck_assert_double_gt(wake, 801);
    mh_sample_clock_advance(&clock, wake);
    ck_assert_double_eq(clock.now, wake);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, a_trembling_contact_is_ended_after_ten_seconds_and_heard_no_more);
    tcase_add_test(tests, a_finger_that_moves_on_after_a_long_rest_draws_from_where_it_rested);
    tcase_add_test(tests, a_slow_line_is_never_stuck);
    tcase_add_test(tests, taps_on_one_spot_are_dropped_after_ten_seconds_until_they_have_stopped);
    tcase_add_test(tests, stippling_and_tapping_a_button_are_no_phantoms);
    tcase_add_test(tests, the_clock_follows_a_backlog_and_real_time_only_once_that_is_read);
}
