#include "host/watch.h"

#include "base/utf8.h"
#include "platform/files.h"
#include "platform/supervision.h"
#include "platform/thread.h"

#include <math.h>
#include <stdatomic.h>

enum {
    LOOKS_PER_SECOND = 5
};

static struct {
    mh_watch_record *record;
    mh_monitor *monitor;
    atomic_uint calls;
    atomic_uint seconds_allowed; /* 0 between calls */
    atomic_bool asleep;
} watch;

static _Thread_local bool is_main_thread;
static _Thread_local unsigned depth;

bool mh_watcher_open(mh_watcher *watcher, mh_error *error) {
    watcher->record = mh_shared_memory_create(sizeof *watcher->record, &watcher->name);
    return watcher->record || MH_FAIL(error, "the system gives no shared memory");
}

void mh_watcher_close(mh_watcher *watcher) {
    free(watcher->name);
}

bool mh_watcher_run(mh_watcher *watcher, char *const *arguments, size_t count,
                    const mh_watch_restart_info *restart_info, int *status, mh_error *error) {
    mh_watch_record *record = watcher->record;
    *record = (mh_watch_record){.restart_info = *restart_info, .scene = restart_info->scene};
    char **words = mh_allocate(count + 3, sizeof *words);
    words[0] = mh_process_own_program();
    words[1] = mh_format(MH_WATCH_FLAG "%s", watcher->name);
    for (size_t i = 0; i < count; i++) {
        words[i + 2] = arguments[i];
    }
    fflush(NULL);
    mh_supervision_prepare();
    mh_process *child = mh_process_start((const char *const *)words, MH_STREAMS_SHARED, error);
    free(words[0]);
    free(words[1]);
    free((void *)words);
    if (!child) {
        return false;
    }
    *status = mh_supervision_wait(child);
    mh_process_close(child);
    /* A child that crashed may have left them unended. */
    record->scene.session[sizeof record->scene.session - 1] = '\0';
    record->scene.link[sizeof record->scene.link - 1] = '\0';
    record->running[sizeof record->running - 1] = '\0';
    record->activity[sizeof record->activity - 1] = '\0';
    return true;
}

/* It counts its own looks and reads no clock, so the time that the machine was suspended or the
 * process was stopped counts as one look. It sleeps while no plugin is called. */
static void keep_watch(void *context) {
    (void)context;
    unsigned seen = 0;
    unsigned looks = 0;
    mh_monitor_enter(watch.monitor);
    for (;;) {
        mh_monitor_wait(watch.monitor, watch.asleep ? HUGE_VAL : 1000.0 / LOOKS_PER_SECOND);
        unsigned allowed = watch.seconds_allowed;
        bool is_same_call = watch.calls == seen;
        seen = watch.calls;
        looks = is_same_call && allowed ? looks + 1 : 0;
        if (allowed && looks >= allowed * LOOKS_PER_SECOND) {
            watch.record->hung = true;
            mh_supervision_halt();
        }
        /* In this order, a call that begins meanwhile is either seen here or sees `asleep`. */
        watch.asleep = true;
        if (!is_same_call || watch.seconds_allowed) {
            watch.asleep = false;
        }
    }
}

bool mh_watch_join(const char *name) {
    watch.record = mh_shared_memory_open(name, sizeof *watch.record);
    if (watch.record) {
        static mh_thread *volatile thread; /* it lasts as long as the process */
        mh_supervision_accept();
        is_main_thread = true;
        watch.monitor = mh_monitor_create();
        thread = thread ? thread : mh_thread_start(keep_watch, NULL);
    }
    return watch.record != NULL;
}

mh_watch_record *mh_watch(void) {
    return watch.record;
}

bool mh_watch_is_blocked(const char *library) {
    char *path = mh_path_absolute(library);
    uint64_t key = mh_library_key(path);
    free(path);
    for (size_t i = 0; watch.record && i < MH_WATCH_MAX_BLOCKED; i++) {
        if (watch.record->restart_info.blocked[i] == key) {
            return true;
        }
    }
    return false;
}

void mh_watch_enter(const char *library, unsigned seconds_allowed) {
    if (!is_main_thread || depth++) {
        return;
    }
    mh_utf8_copy(watch.record->running, sizeof watch.record->running, library);
    watch.calls++;
    watch.seconds_allowed = seconds_allowed;
    if (watch.asleep) {
        mh_monitor_enter(watch.monitor);
        watch.asleep = false;
        mh_monitor_signal(watch.monitor);
        mh_monitor_leave(watch.monitor);
    }
}

void mh_watch_leave(void) {
    if (is_main_thread && --depth == 0) {
        watch.seconds_allowed = 0;
        watch.record->running[0] = '\0';
    }
}

uint64_t mh_library_key(const char *path) {
    const uint64_t prime = 0x100000001B3;
    mh_file_status status = mh_file_stat(path);
    uint64_t key = ((uint64_t)status.modified_ms * prime + status.size) * prime;
    for (const char *at = path; *at; at++) {
        key = (key ^ (uint8_t)*at) * prime;
    }
    return key ? key : 1;
}
