#include "rig/input_clock.h"

#include "rig/fail.h"
#include "rig/scratch.h"
#include "rig/wait.h"
#include "rig/xserver.h"

#include <fcntl.h>
#include <stdatomic.h>
#include <stdint.h>
#include <sys/mman.h>
#include <unistd.h>

static _Atomic int64_t *held_ns;
static unsigned holds;

const char *input_clock_create(void) {
    const char *path = scratch_path("xorg.clock");
    int file = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    RIG_REQUIRE(file >= 0 && ftruncate(file, sizeof *held_ns) == 0, "cannot make %s", path);
    held_ns = mmap(NULL, sizeof *held_ns, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    RIG_REQUIRE(held_ns != MAP_FAILED, "cannot map %s", path);
    close(file);
    return path;
}

void input_clock_hold(void) {
    xserver_connection();
    if (holds++ == 0) {
        *held_ns = (int64_t)(clock_ms() * 1e6);
    }
}

void input_clock_release(void) {
    if (--holds == 0) {
        *held_ns = 0;
    }
}

void input_clock_advance(double ms) {
    int64_t next = *held_ns + (int64_t)(ms * 1e6);
    sleep_ms((double)next / 1e6 - clock_ms());
    *held_ns = next;
}
