/* Which of the sizes that a machine reports is believed. */
#include "platform/screen_size.h"
#include "support/suite.h"

static mh_reported_size full_hd(double width_mm, double height_mm) {
    return (mh_reported_size){{1920, 1080}, {width_mm, height_mm}};
}

static void assert_size(mh_screen_size size, mh_size_source source, double width_mm) {
    ck_assert_int_eq(size.source, source);
    ck_assert_double_eq_tol(1920 / size.pixels_per_mm, width_mm, 1);
}

START_TEST(the_setting_comes_before_the_digitizer_and_that_before_the_display) {
    const mh_reported_size laptop = full_hd(310, 174);
    const mh_reported_size panels[] = {laptop, full_hd(1650, 928)};
    assert_size(mh_screen_size_choose(1200, laptop, panels, 2), MH_SIZE_OF_SETTING, 1200);
    assert_size(mh_screen_size_choose(0, laptop, panels, 2), MH_SIZE_OF_DIGITIZER, 1650);
    assert_size(mh_screen_size_choose(0, laptop, NULL, 0), MH_SIZE_OF_DISPLAY, 310);
    assert_size(mh_screen_size_choose(0, full_hd(174, 310), NULL, 0), MH_SIZE_OF_DISPLAY, 310);
}
END_TEST

START_TEST(a_missing_or_made_up_size_is_taken_for_an_86_inch_wall) {
    const mh_reported_size sizes[] = {full_hd(0, 0),        full_hd(508, 286),  full_hd(160, 90),
                                      full_hd(16, 9),       full_hd(1600, 900), full_hd(700, 700),
                                      full_hd(32767, 18431)};
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
        assert_size(mh_screen_size_choose(0, sizes[i], &sizes[i], 1), MH_SIZE_ASSUMED, 1904);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_setting_comes_before_the_digitizer_and_that_before_the_display);
    tcase_add_test(tests, a_missing_or_made_up_size_is_taken_for_an_86_inch_wall);
}
