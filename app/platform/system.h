/* Clocks, chance, the environment and the console. Any thread, unless said. */
#ifndef MH_PLATFORM_SYSTEM_H
#define MH_PLATFORM_SYSTEM_H

#include "base/sample.h"
#include "base/strings.h"

/* Call first in main(). Connects stdout and stderr (binary, UTF-8) to the console or pipes that
 * started the program, makes library loading safe, and appends the arguments after the program's
 * name as UTF-8. A Windows console shows what was written only at the next fflush() or at exit. */
void mh_system_start(int argc, char **argv, mh_strings *arguments);
/* Shows a fatal message in a dialog if there is no stderr on which it was seen. Main thread. */
void mh_system_alert(const char *message);
/* For a kiosk, which is started again only once it has ended. From now on no dialog waits for an
 * answer when this process or a child fails. On Windows an alert goes to the event log instead,
 * which works even if no folder does. Main thread. */
void mh_system_run_unattended(void);
/* Whether someone sees stderr as it is written, on a terminal or console. */
bool mh_system_has_terminal(void);
/* Such as "Linux 6.1.0" or "Windows 10.0.19045", for free(). */
char *mh_system_describe(void);
/* The user's languages as the system names them, with ':' between, for free(); may be NULL. */
char *mh_system_languages(void);
/* For a process that runs for weeks: gives freed memory back, and large blocks at once from now on.
 */
void mh_system_return_memory(void);

/* Never jumps and never runs backwards. */
mh_time mh_clock_now(void);
/* Since 1970, UTC. May jump. */
int64_t mh_clock_utc_ms(void);

/* From the system's secure source. */
void mh_random_fill(void *bytes, size_t size);

static inline uint64_t mh_random_bits(void) {
    uint64_t bits;
    mh_random_fill(&bits, sizeof bits);
    return bits;
}

/* For free(); NULL if it is unset or empty. */
char *mh_environment(const char *name);

#endif
