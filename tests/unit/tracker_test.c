/* Samples that do not pair up, and the contacts that the tracker makes of them. */
#include "input/tracker.h"
#include "support/suite.h"

#include <string.h>

static mh_tracker tracker;
static MH_ARRAY(mh_input) events;
static mh_time now;

static void record(void *context, const mh_input *input) {
    (void)context;
    MH_PUSH(&events, *input);
}

static void set_up(void) {
    tracker = (mh_tracker){.deliver = record};
}

static void tear_down(void) {
    mh_tracker_release(&tracker);
    MH_RELEASE(&events);
}

static mh_sample sample_of(uint64_t pointer, mh_sample_phase phase, double x) {
    return (mh_sample){.pointer_id = pointer,
                       .phase = phase,
                       .kind = MH_POINTER_PEN,
                       .position = {x, 0},
                       .pressure = phase == MH_SAMPLE_UP ? 0 : 0.75,
                       .time = ++now};
}

static void feed(uint64_t pointer, mh_sample_phase phase, double x) {
    mh_sample sample = sample_of(pointer, phase, x);
    mh_tracker_feed(&tracker, &sample);
}

/* Each event as its phase's initial and its id; an interrupted end is an I. */
static const char *story(void) {
    static char text[64];
    memset(text, 0, sizeof text);
    for (size_t i = 0; i < events.count && 3 * i + 3 < sizeof text; i++) {
        const mh_input *event = &events.items[i];
        text[3 * i] = "IBMECHL"[event->sample.flags & MH_CONTACT_INTERRUPTED ? 0 : event->phase];
        text[3 * i + 1] = "0123456789"[event->id % 10];
        text[3 * i + 2] = i + 1 < events.count ? ' ' : '\0';
    }
    return text;
}

START_TEST(a_missing_lift_never_joins_two_strokes) {
    feed(7, MH_SAMPLE_DOWN, 1);
    feed(7, MH_SAMPLE_DOWN, 500);
    feed(7, MH_SAMPLE_HOVER, 900);
    feed(7, MH_SAMPLE_DOWN, 900);
    ck_assert_str_eq(story(), "B1 I1 B2 I2 H3 L3 B4");
    ck_assert_double_eq(events.items[1].sample.position.x, 1);
}
END_TEST

START_TEST(stray_samples_start_nothing) {
    feed(7, MH_SAMPLE_MOVE, 1);
    feed(7, MH_SAMPLE_UP, 1);
    feed(7, MH_SAMPLE_CANCEL, 1);
    feed(7, MH_SAMPLE_LOST, 1);
    feed(7, MH_SAMPLE_DOWN, NAN);
    ck_assert_str_eq(story(), "");
}
END_TEST

START_TEST(a_cancel_takes_back_and_a_loss_keeps) {
    for (uint64_t pointer = 1; pointer <= 3; pointer++) {
        feed(pointer, MH_SAMPLE_DOWN, 1);
    }
    feed(1, MH_SAMPLE_CANCEL, 1);
    feed(2, MH_SAMPLE_LOST, 1);
    feed(4, MH_SAMPLE_HOVER, 1);
    mh_tracker_end_all(&tracker, now);
    feed(3, MH_SAMPLE_UP, 1);
    ck_assert_str_eq(story(), "B1 B2 B3 C1 I2 H4 I3 L4");
}
END_TEST

START_TEST(a_lift_elsewhere_draws_to_there_at_the_last_pressure) {
    feed(7, MH_SAMPLE_DOWN, 1);
    feed(7, MH_SAMPLE_UP, 9);
    ck_assert_str_eq(story(), "B1 M1 E1");
    ck_assert_double_eq(events.items[1].sample.position.x, 9);
    ck_assert_double_eq(events.items[1].sample.pressure, 0.75);
}
END_TEST

START_TEST(the_eraser_flag_stays_as_it_landed) {
    mh_sample landing = sample_of(7, MH_SAMPLE_DOWN, 1);
    landing.flags = MH_POINTER_ERASER;
    mh_tracker_feed(&tracker, &landing);
    feed(7, MH_SAMPLE_MOVE, 2);
    ck_assert_str_eq(story(), "B1 M1");
    ck_assert_uint_eq(events.items[1].sample.flags, MH_POINTER_ERASER);
}
END_TEST

START_TEST(the_longest_silent_pointer_makes_room_for_a_new_one) {
    for (uint64_t pointer = 1; pointer <= MH_MAX_POINTERS; pointer++) {
        feed(pointer, MH_SAMPLE_DOWN, 1);
    }
    events.count = 0;
    feed(1, MH_SAMPLE_MOVE, 2);
    feed(0, MH_SAMPLE_DOWN, 1);
    ck_assert_str_eq(story(), "M1 I2 B7");
}
END_TEST

/* A pixel is a millimetre from here on. */
START_TEST(a_cancel_keeps_a_contact_that_went_far_or_lasted_long) {
    tracker.pixels_per_mm = 1;
    const double travel[] = {3, 9, 0};
    const double duration[] = {100, 100, 450};
    feed(1, MH_SAMPLE_DOWN, 0);
    now += duration[_i];
    feed(1, MH_SAMPLE_MOVE, travel[_i]);
    feed(1, MH_SAMPLE_CANCEL, travel[_i]);
    ck_assert_str_eq(story(), _i ? "B1 M1 I1" : "B1 M1 C1");
}
END_TEST

static void feed_steps(const double *places, size_t count) {
    tracker.pixels_per_mm = 1;
    for (size_t i = 0; i < count; i++) {
        now += 7;
        feed(1, i ? MH_SAMPLE_MOVE : MH_SAMPLE_DOWN, places[i]);
    }
}

START_TEST(an_impossible_jump_starts_a_new_contact) {
    feed_steps((const double[]){0, 10, 20, 900, 910}, 5);
    ck_assert_str_eq(story(), "B1 M1 M1 I1 B2 M2");
    ck_assert_double_eq(events.items[3].sample.position.x, 20);
    ck_assert_double_eq(events.items[4].sample.position.x, 900);
}
END_TEST

START_TEST(a_fast_sweep_of_the_arm_stays_whole) {
    feed_steps((const double[]){0, 20, 60, 120, 200, 290}, 6);
    ck_assert_str_eq(story(), "B1 M1 M1 M1 M1 M1");
}
END_TEST

START_TEST(lost_reports_are_bridged_and_a_landing_after_a_long_silence_is_not) {
    tracker.pixels_per_mm = 1;
    feed(1, MH_SAMPLE_DOWN, 0);
    now += _i ? 900 : 150;
    feed(1, MH_SAMPLE_MOVE, 150);
    ck_assert_str_eq(story(), _i ? "B1 I1 B2" : "B1 M1");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, a_missing_lift_never_joins_two_strokes);
    tcase_add_loop_test(tests, a_cancel_keeps_a_contact_that_went_far_or_lasted_long, 0, 3);
    tcase_add_test(tests, an_impossible_jump_starts_a_new_contact);
    tcase_add_test(tests, a_fast_sweep_of_the_arm_stays_whole);
    tcase_add_loop_test(tests, lost_reports_are_bridged_and_a_landing_after_a_long_silence_is_not,
                        0, 2);
    tcase_add_test(tests, stray_samples_start_nothing);
    tcase_add_test(tests, a_cancel_takes_back_and_a_loss_keeps);
    tcase_add_test(tests, a_lift_elsewhere_draws_to_there_at_the_last_pressure);
    tcase_add_test(tests, the_eraser_flag_stays_as_it_landed);
    tcase_add_test(tests, the_longest_silent_pointer_makes_room_for_a_new_one);
}
