#include "platform/posix_process.h"
#include "platform/supervision.h"

#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

static atomic_int watched_child, ending_signal;

static void *map(int descriptor, size_t size) {
    void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, descriptor, 0);
    return memory == MAP_FAILED ? NULL : memory;
}

/* The name is the number of a descriptor that children inherit. */
void *mh_shared_memory_create(size_t size, char **name) {
    int descriptor = memfd_create("manyhands", 0);
    void *memory =
        descriptor >= 0 && ftruncate(descriptor, (off_t)size) == 0 ? map(descriptor, size) : NULL;
    *name = memory ? mh_format("%d", descriptor) : NULL;
    return memory;
}

void *mh_shared_memory_open(const char *name, size_t size) {
    int descriptor = (int)strtol(name, NULL, 10);
    struct stat facts;
    if (fstat(descriptor, &facts) != 0 || (size_t)facts.st_size != size) {
        return NULL;
    }
    void *memory = map(descriptor, size);
    close(descriptor);
    return memory;
}

/* Not the same signal: one sent to the whole process group would reach the child twice, and a
 * second one ends it at once. */
static void relay(int number) {
    int saved = errno;
    ending_signal = number;
    pid_t child = watched_child;
    if (child) {
        kill(child, SIGUSR1);
    }
    errno = saved;
}

/* A signal reaches a whole group at once, and until the wait may as well end both processes. */
void mh_supervision_prepare(void) {
}

int mh_supervision_wait(mh_process *child) {
    static const int signals[] = {SIGTERM, SIGINT, SIGHUP};
    struct sigaction action = {.sa_handler = relay, .sa_flags = (int)(SA_RESTART | SA_RESETHAND)};
    struct sigaction before[MH_COUNT(signals)];
    watched_child = child->id;
    for (size_t i = 0; i < MH_COUNT(signals); i++) {
        sigaction(signals[i], NULL, &before[i]);
        bool under_nohup = signals[i] == SIGHUP && before[i].sa_handler == SIG_IGN;
        if (!under_nohup) {
            sigaction(signals[i], &action, NULL);
        }
    }
    int status = 0;
    mh_process_wait(child, HUGE_VAL, &status);
    watched_child = 0;
    for (size_t i = 0; i < MH_COUNT(signals); i++) {
        sigaction(signals[i], &before[i], NULL);
    }
    return status;
}

bool mh_supervision_is_ending(void) {
    return ending_signal != 0;
}

void mh_supervision_give_way(void) {
    raise(ending_signal);
    _exit(EXIT_FAILURE);
}

char *mh_supervision_describe(int status) {
    char *text = mh_string_copy(strsignal(-status));
    text[0] = (char)tolower((unsigned char)text[0]);
    return text;
}

/* A signal does just that already. */
void mh_supervision_accept(void) {
}

void mh_supervision_halt(void) {
    raise(SIGKILL);
    _exit(EXIT_FAILURE);
}
