/* The fuzzer's seeds and findings, in every build: each whole, cut short and with bytes changed. */
#include "fuzz/harness.h"
#include "platform/files.h"
#include "support/require.h"
#include "support/suite.h"

#include <string.h>

enum {
    LARGEST_SAMPLE = 1 << 20,
    DAMAGES = 100
};

static void try_damaged(const mh_file_format *format, mh_bytes *sample) {
    for (size_t i = 0; i < DAMAGES; i++) {
        size_t at = sample->count * i / DAMAGES;
        uint8_t kept = sample->items[at];
        harness_read(format, sample->items, at);
        sample->items[at] = (uint8_t) "\"<,-9\xE2"[i % 6];
        harness_read(format, sample->items, sample->count);
        sample->items[at] = kept;
    }
}

START_TEST(every_sample_is_read_or_refused_with_a_cause) {
    const mh_file_format *format = manyhands_plugin()->formats[0];
    mh_strings names = {0};
    ck_assert(mh_folder_list(SAMPLES, &names, NULL));
    ck_assert_uint_gt(names.count, 0);
    MH_EACH (char *, name, &names) {
        char *path = mh_path_join(SAMPLES, *name);
        mh_bytes sample = {0};
        REQUIRE(mh_file_read(path, LARGEST_SAMPLE, &sample, NULL) && sample.count > 0);
        mh_status status = harness_read(format, sample.items, sample.count);
        if (strncmp(*name, "found-", strlen("found-")) != 0) {
            ck_assert_msg(status == MH_OK, "%s was refused", *name);
            ck_assert_int_ne(harness_read(format, sample.items, sample.count / 2), MH_OK);
        }
        try_damaged(format, &sample);
        MH_RELEASE(&sample);
        free(path);
    }
    mh_strings_release(&names);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, every_sample_is_read_or_refused_with_a_cause);
}
