/* Preloaded into Xorg, which stamps input with the monotonic clock. While the file that
 * RIG_INPUT_CLOCK names holds a time, the clock reads that. See input_clock.h. */
#include <fcntl.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

static _Atomic int64_t *held_ns;

__attribute__((constructor)) static void map_clock(void) {
    const char *path = getenv("RIG_INPUT_CLOCK");
    int file = path ? open(path, O_RDONLY | O_CLOEXEC) : -1;
    if (file >= 0) {
        void *memory = mmap(NULL, sizeof *held_ns, PROT_READ, MAP_SHARED, file, 0);
        held_ns = memory == MAP_FAILED ? NULL : memory;
        close(file);
    }
}

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): glibc's are reserved. */
__attribute__((visibility("default"))) int clock_gettime(clockid_t clock, struct timespec *time) {
    /* The coarse clock lags, and would go back at the end of a hold. */
    clock = clock == CLOCK_MONOTONIC_COARSE ? CLOCK_MONOTONIC : clock;
    int result = (int)syscall(SYS_clock_gettime, clock, time);
    int64_t held = held_ns && clock == CLOCK_MONOTONIC ? *held_ns : 0;
    if (held) {
        *time = (struct timespec){held / 1000000000, held % 1000000000};
    }
    return result;
}
