/* Seeded scenes of invented handwriting, held to the targets of the benchmark. */
#include "people/trials.h"
#include "support/scratch.h"
#include "support/suite.h"

static trial_tally play(void (*trial)(trial_tally *, mh_settings_file *, const handwriting *,
                                      uint64_t),
                        uint64_t scenes) {
    handwriting words = handwriting_invent(&(random_source){1});
    mh_settings_file *settings = mh_settings_open(scratch_path("home"));
    trial_tally tally = {0};
    for (uint64_t seed = 0; seed < scenes; seed++) {
        trial(&tally, settings, &words, seed);
    }
    mh_settings_close(settings);
    handwriting_release(&words);
    return tally;
}

START_TEST(every_stroke_of_a_group_is_kept_in_place_and_nearly_all_have_the_right_seat) {
    trial_tally tally = play(trial_of_writing, 28);
    ck_assert_uint_gt(tally.seated, 1000);
    ck_assert_uint_gt(tally.hands, 20);
    ck_assert_uint_eq(tally.in_place, tally.written);
    ck_assert_uint_ge(1000 * tally.own_seat, 995 * tally.seated);
    ck_assert_uint_ge(100 * tally.hands_understood, 98 * tally.hands);
}
END_TEST

START_TEST(one_person_pinches_and_pans_also_just_after_writing) {
    trial_tally tally = play(trial_of_gesture, 200);
    ck_assert_uint_ge(tally.gestures_understood, 196);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, scratch_begin, scratch_end);
    tcase_add_test(tests,
                   every_stroke_of_a_group_is_kept_in_place_and_nearly_all_have_the_right_seat);
    tcase_add_test(tests, one_person_pinches_and_pans_also_just_after_writing);
}
