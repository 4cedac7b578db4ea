/* Several people's real handwriting through the real router and seats, in simulated time. */
#include "people/trials.h"
#include "real_handwriting.h"
#include "table.h"

enum {
    /* The rules were tuned on seeds below this. MANYHANDS_FIRST_SEED chooses others. */
    FIRST_SEED = 4000000,
    WRITING_SCENES = 280,
    GESTURE_SCENES = 2000,
};

static double missed_percent(size_t right, size_t all) {
    return 100.0 * (double)(all - right) / (double)all;
}

START_TEST(people) {
    const char *chosen = getenv("MANYHANDS_FIRST_SEED");
    uint64_t first = chosen ? strtoull(chosen, NULL, 10) : FIRST_SEED;
    handwriting words = handwriting_of_corpus();
    mh_settings_file *settings = mh_settings_open(scratch_path("home"));
    trial_tally tally = {0};
    for (uint64_t i = 0; i < WRITING_SCENES; i++) {
        trial_of_writing(&tally, settings, &words, first + i);
    }
    for (uint64_t i = 0; i < GESTURE_SCENES; i++) {
        trial_of_gesture(&tally, settings, &words, first + i);
    }
    table_figure("Words and formulas to write with", (double)words.count, "");
    table_figure("Strokes written by 2 to 8 people at once", (double)tally.written, "");
    table_at_most("  lost, cut or moved", (double)(tally.written - tally.in_place), "", 0);
    table_figure("  written with a seat for each person", (double)tally.seated, "");
    table_at_most("  given to a neighbour", missed_percent(tally.own_seat, tally.seated), "%", 0.5);
    table_figure("  the same if the nearest palette won",
                 missed_percent(tally.nearest, tally.seated), "%");
    table_figure("Pinches and pans", (double)tally.gestures, "");
    table_at_most("  misunderstood", missed_percent(tally.gestures_understood, tally.gestures), "%",
                  2);
    table_figure("Hands resting beside a pen", (double)tally.hands, "");
    table_at_most("  misunderstood", missed_percent(tally.hands_understood, tally.hands), "%", 2);
    mh_settings_close(settings);
    handwriting_release(&words);
    table_end();
}
END_TEST

void add_tests(TCase *tests) {
    tcase_set_timeout(tests, BENCH_HANG_SECONDS);
    tcase_add_test(tests, people);
}
