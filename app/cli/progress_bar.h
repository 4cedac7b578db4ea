/* A progress bar on stderr, which shows only on a terminal and only if the work takes a while. */
#ifndef MH_CLI_PROGRESS_BAR_H
#define MH_CLI_PROGRESS_BAR_H

#include "platform/system.h"

typedef struct mh_progress_bar {
    const char *label;
    bool on_terminal;
    mh_time start;
    int shown; /* per cent; -1 before the first */
} mh_progress_bar;

mh_progress_bar mh_progress_bar_start(const char *label);
void mh_progress_bar_show(mh_progress_bar *progress, double share);
void mh_progress_bar_clear(const mh_progress_bar *progress);

#endif
