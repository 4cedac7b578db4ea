/* What a process needs of the system to watch over a child, or to be that child. */
#ifndef MH_PLATFORM_SUPERVISION_H
#define MH_PLATFORM_SUPERVISION_H

#include "platform/process.h"

/* Zeroed memory that a child started afterwards can open by *name (for free()). It is kept until
 * the process ends. Both return NULL on failure. */
void *mh_shared_memory_create(size_t size, char **name);
void *mh_shared_memory_open(const char *name, size_t size);

/* Call it before starting a child that is to be waited for. */
void mh_supervision_prepare(void);
/* Waits for the child, and passes on a request to end that this process gets meanwhile. Returns
 * the child's status, as mh_process_wait() gives it. */
int mh_supervision_wait(mh_process *child);
/* Whether such a request has come, or the system is shutting down. */
bool mh_supervision_is_ending(void);
/* Ends this process as that request would have, had nobody caught it. */
_Noreturn void mh_supervision_give_way(void);
/* A negative status in words, such as "segmentation fault", for free(). */
char *mh_supervision_describe(int status);

/* Has a crash end this process at once, with a negative status and without a dialog. */
void mh_supervision_accept(void);
/* Ends this process without running any more of its code. Any thread. */
_Noreturn void mh_supervision_halt(void);

#endif
