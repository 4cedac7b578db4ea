#include "rig/skip.h"

#include "rig/program.h"

#include <stdio.h>

bool runs_here(const char *what, const char *reason) {
    if (program_is_windows()) {
        fprintf(stderr, "Skipped: %s under Wine: %s\n", what, reason);
    }
    return !program_is_windows();
}
