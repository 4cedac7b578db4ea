#include "cli/progress_bar.h"

#include <stdio.h>

#define QUIET_MS 300.0
enum {
    BAR_CELLS = 30
};

mh_progress_bar mh_progress_bar_start(const char *label) {
    return (mh_progress_bar){label, mh_system_has_terminal(), mh_clock_now(), -1};
}

void mh_progress_bar_show(mh_progress_bar *progress, double share) {
    int percent = (int)(share * 100);
    if (progress->on_terminal && percent != progress->shown &&
        mh_clock_now() - progress->start > QUIET_MS) {
        progress->shown = percent;
        fprintf(stderr, "\r%s [", progress->label);
        for (int cell = 0; cell < BAR_CELLS; cell++) {
            fputc(cell * 100 < percent * BAR_CELLS ? '#' : ' ', stderr);
        }
        fprintf(stderr, "] %3d%%", percent);
        fflush(stderr);
    }
}

void mh_progress_bar_clear(const mh_progress_bar *progress) {
    if (progress->shown >= 0) {
        fprintf(stderr, "\r%*s\r", 2 * BAR_CELLS, "");
    }
}
