/* What the drill's files share. There is one drill in a process. */
#ifndef MH_PLUGIN_CHECK_INTERNAL_H
#define MH_PLUGIN_CHECK_INTERNAL_H

#include "host/plugins.h"

enum {
    MH_DRILL_SEATS = 8
};

/* ground.c: a wall without a window, whose time passes only when it is told to. */
typedef struct mh_ground {
    mh_board *board;
    mh_editor *editor;
    mh_plugins *plugins;
    mh_id page;
    double zoom;
    uint32_t choice; /* for each option that has so many */
    mh_strings settings;
} mh_ground;

/* NULL, with the problem reported, if the plugin does not start. */
mh_ground *mh_ground_open(const char *library);
void mh_ground_close(mh_ground *ground);
void mh_ground_add_page(mh_ground *ground);
/* Rings the timers that fall due, each at its time. */
void mh_ground_wait(mh_ground *ground, double duration_ms);

/* auditor.c: gives a plugin tables that report what the host refuses, and then pass it on. */
void mh_auditor_attach(mh_host *host);

/* formats.c: `folder` is made if there are any. */
void mh_drill_formats(const char *library, const char *folder);

/* drill.c */
void mh_drill_announce(const char *format, ...) MH_PRINTF(1, 2);
/* The same problem is told once, with what was being tried when it first came up. */
void mh_drill_report(const char *format, ...) MH_PRINTF(1, 2);

#endif
