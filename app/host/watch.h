/* Records which plugin is running, so that a crash or a hang can be blamed on it.
 * The record lies in memory that is shared with the parent process, and so outlives this one. */
#ifndef MH_HOST_WATCH_H
#define MH_HOST_WATCH_H

#include "platform/process.h"

/* A parent passes this and the record's name as its child's first argument. */
#define MH_WATCH_FLAG "--watched="

enum {
    MH_WATCH_PATH_SIZE = 4096,
    MH_WATCH_MAX_BLOCKED = 32,
    MH_HANG_SECONDS = 4,
    /* For the system to load a library, and for built-in tools, which may be slow on a huge board.
     */
    MH_LONG_HANG_SECONDS = 30,
};

typedef enum mh_incident {
    MH_INCIDENT_NONE,
    MH_INCIDENT_CRASH,
    MH_INCIDENT_HANG,
} mh_incident;

/* What a wall had on show, beyond what its session file remembers. */
typedef struct mh_watch_scene {
    char session[MH_WATCH_PATH_SIZE]; /* empty until one is open */
    char link[MH_WATCH_PATH_SIZE];    /* of the wall that it has joined, or empty */
    uint32_t fullscreen, finger_mode, is_shared, is_recording;
} mh_watch_scene;

/* What the parent tells a wall that it starts again. */
typedef struct mh_watch_restart_info {
    mh_incident incident;
    char culprit[256]; /* a plugin's name; empty if none is known */
    uint32_t builtin_only;
    uint64_t blocked[MH_WATCH_MAX_BLOCKED]; /* libraries not to load, by mh_library_key() */
    mh_watch_scene scene;
} mh_watch_restart_info;

typedef struct mh_watch_record {
    mh_watch_restart_info restart_info;

    /* The child's, and so not to be trusted once it has crashed. */
    mh_watch_scene scene;
    char running[MH_WATCH_PATH_SIZE]; /* the library whose code the main thread is in */
    char activity[256];               /* what `plugin check` is trying */
    uint32_t hung, closing;
    uint32_t lost_graphics; /* it closed in good order, but only to be started again */
} mh_watch_record;

/* For the parent. */

typedef struct mh_watcher {
    mh_watch_record *record;
    char *name;
} mh_watcher;

bool mh_watcher_open(mh_watcher *watcher, mh_error *error);
void mh_watcher_close(mh_watcher *watcher);
/* Runs this program again to its end, with these arguments, and then makes the record safe to read.
 * False if it could not be started. */
bool mh_watcher_run(mh_watcher *watcher, char *const *arguments, size_t count,
                    const mh_watch_restart_info *restart_info, int *status, mh_error *error);

/* For the child. Without mh_watch_join(), the rest does nothing. */

/* From now on, a call that takes too long on this thread ends the process. */
bool mh_watch_join(const char *name);
/* NULL if nobody is watching. */
mh_watch_record *mh_watch(void);
/* Whether the parent has ruled that library out. */
bool mh_watch_is_blocked(const char *library);
/* Around each call into a plugin's library. They nest, and count only on the main thread. */
void mh_watch_enter(const char *library, unsigned seconds_allowed);
void mh_watch_leave(void);

/* Never 0, and different once the file has been rebuilt. */
uint64_t mh_library_key(const char *path);

#endif
