/* What the files of `plugin check` share. A process runs one check at a time. */
#ifndef MH_PLUGIN_CHECK_INTERNAL_H
#define MH_PLUGIN_CHECK_INTERNAL_H

#include "host/plugins.h"

enum {
    MH_PLUGIN_CHECK_SEATS = 8
};

/* fixture.c: a wall without a window, whose time passes only when it is told to. */
typedef struct mh_fixture {
    mh_board *board;
    mh_editor *editor;
    mh_plugins *plugins;
    mh_id page;
    double zoom;
    uint32_t choice; /* for each option that has so many */
    mh_strings settings;
} mh_fixture;

/* NULL, with the problem reported, if the plugin does not start. */
mh_fixture *mh_fixture_open(const char *library);
void mh_fixture_close(mh_fixture *fixture);
void mh_fixture_add_page(mh_fixture *fixture);
/* Rings the timers that fall due, each at its time. */
void mh_fixture_wait(mh_fixture *fixture, double duration_ms);

/* auditor.c: gives a plugin tables that report what the host refuses, and then pass it on. */
void mh_auditor_attach(mh_host *host);

/* formats.c: `folder` is made if there are any. */
void mh_plugin_check_formats(const char *library, const char *folder);

/* check.c */
void mh_plugin_check_announce(const char *format, ...) MH_PRINTF(1, 2);
/* The same problem is told once, with what was being tried when it first came up. */
void mh_plugin_check_report(const char *format, ...) MH_PRINTF(1, 2);

#endif
