/* The roster: which plugins the wall runs. It follows the user's plugin folder and the libraries
 * given with --plugin, so that whoever changes them, and from whichever process, needs no restart.
 */
#ifndef MH_FEATURES_ROSTER_H
#define MH_FEATURES_ROSTER_H

#include "features/plugins/plugins.h"
#include "host/plugins.h"
#include "package/installed.h"
#include "platform/folder_watch.h"
#include "wall/feature.h"

#include <stdatomic.h>

typedef struct mh_roster_entry {
    char *library;
    mh_loaded_plugin *plugin; /* NULL if it failed or is held back; it is not tried again unasked */
    char *problem;            /* why it failed; may be NULL */

    /* For a library given with --plugin. */
    bool is_given;
    uint64_t key;
    char *copy; /* runs in its place, so that the linker can overwrite it */
} mh_roster_entry;

typedef struct mh_roster {
    mh_installed_list installed;
    MH_ARRAY(mh_roster_entry) entries;
    MH_ARRAY(mh_folder_watch *) watches;
    atomic_bool stirred;
    mh_time settled_at; /* 0: nothing has changed */
    bool has_run;
} mh_roster;

static inline mh_roster *mh_roster_of(const mh_wall *wall) {
    return mh_feature_state(wall, &mh_plugins_feature);
}

/* Catches up with the plugin folder now. The plugin with that id, if it is not NULL, gets another
 * chance. */
void mh_roster_refresh(mh_wall *wall, const char *retry);

/* NULL unless it is enabled. */
const mh_roster_entry *mh_roster_entry_of(const mh_wall *wall, const mh_installed *plugin);

/* panel.c */
void mh_plugins_panel_open(mh_wall *wall, mh_seat_state *seat);

#endif
