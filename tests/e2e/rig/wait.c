#include "rig/wait.h"

#include "rig/fail.h"

#include <manyhands/geometry.h>
#include <time.h>

/* Long enough for Wine or a sanitized build on a busy machine. */
static double timeout_ms(void) {
    const char *seconds = getenv("MANYHANDS_WAIT_SECONDS");
    return 1000 * (seconds ? strtod(seconds, NULL) : 60);
}

static void (*explain_timeout)(void);

double clock_ms(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

void sleep_ms(double duration) {
    if (duration > 0) {
        struct timespec left = {(time_t)(duration / 1e3), (long)(fmod(duration, 1e3) * 1e6)};
        while (nanosleep(&left, &left) != 0) {
        }
    }
}

void wait_some_more(double start, const char *condition, const char *file, int line) {
    double waited = clock_ms() - start;
    if (waited > timeout_ms()) {
        if (explain_timeout) {
            explain_timeout();
        }
        rig_fail("%s:%d: waited in vain for %s", file, line, condition);
    }
    sleep_ms(mh_clamp(waited / 10, 1, 100));
}

void wait_on_timeout(void (*explain)(void)) {
    explain_timeout = explain;
}
