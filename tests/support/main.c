#include "support/suite.h"

#include <stdbool.h>
#include <stdlib.h>

/* Only there to end a hung test; nothing is timed by it. */
enum {
    HANG_SECONDS = 240
};

int main(int argc, char **argv) {
    /* For the programs that tests start, whatever the developer reads. */
    static char english[] = "LANGUAGE=en";
    putenv(english);
    Suite *suite = suite_create(argc > 0 ? argv[0] : "tests");
    TCase *tests = tcase_create("all");
    tcase_set_timeout(tests, HANG_SECONDS);
    add_tests(tests);
    suite_add_tcase(suite, tests);

    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    bool passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
