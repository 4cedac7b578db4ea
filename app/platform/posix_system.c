#include "base/log.h"
#include "platform/system.h"

#include <errno.h>
#include <fcntl.h>
#include <malloc.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/random.h>
#include <sys/utsname.h>
#include <time.h>
#include <unistd.h>

static void ask_for_huge_pages(void *memory, size_t size) {
    const size_t huge = (size_t)2 << 20;
    size_t skipped = (huge - (uintptr_t)memory % huge) % huge;
    if (size >= skipped + huge) {
        madvise((char *)memory + skipped, (size - skipped) / huge * huge, MADV_HUGEPAGE);
    }
}

void mh_system_start(int argc, char **argv, mh_strings *arguments) {
    mh_memory_watch_bulk(ask_for_huge_pages);
    /* Were stderr closed, the next file opened would take its number and receive the log. */
    int spare = open("/dev/null", O_RDWR);
    while (spare >= 0 && spare <= STDERR_FILENO) {
        spare = open("/dev/null", O_RDWR);
    }
    if (spare >= 0) {
        close(spare);
    }
    /* A limit on file size is then a write that fails, like a full disk. */
    signal(SIGXFSZ, SIG_IGN);
    for (int i = 1; i < argc; i++) {
        MH_PUSH(arguments, mh_string_copy(argv[i]));
    }
}

/* There is always a stderr here: a desktop keeps that of the programs it starts in its log. */
void mh_system_alert(const char *message) {
    (void)message;
}

/* No failure opens a dialog here in any case. */
void mh_system_run_unattended(void) {
}

bool mh_system_has_terminal(void) {
    return isatty(STDERR_FILENO);
}

char *mh_system_describe(void) {
    struct utsname names;
    return uname(&names) == 0 ? mh_format("%s %s", names.sysname, names.release)
                              : mh_string_copy("POSIX");
}

mh_time mh_clock_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

int64_t mh_clock_utc_ms(void) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

void mh_random_fill(void *bytes, size_t size) {
    for (size_t done = 0; done < size;) {
        ssize_t count = getrandom((char *)bytes + done, size - done, 0);
        if (count < 0 && errno != EINTR) {
            mh_log("the system gives no random numbers: %s", strerror(errno));
            abort();
        }
        done += count > 0 ? (size_t)count : 0;
    }
}

char *mh_environment(const char *name) {
    const char *value = getenv(name);
    return value && *value ? mh_string_copy(value) : NULL;
}

/* Not by setlocale(), which knows only the locales that have been generated. */
char *mh_system_languages(void) {
    char *locale = mh_environment("LC_ALL");
    locale = locale ? locale : mh_environment("LC_MESSAGES");
    return locale ? locale : mh_environment("LANG");
}

/* Left to itself, glibc comes to keep screen-sized buffers in its heap, where they leave holes. */
void mh_system_return_memory(void) {
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 1 << 20);
    mallopt(M_TRIM_THRESHOLD, 2 << 20);
    malloc_trim(0);
#endif
}
