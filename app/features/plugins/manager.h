/* The plugin manager: which plugins the wall runs. It follows the user's plugin folder and the
 * libraries given with --plugin, so that whoever changes them, and from whichever process, needs no
 * restart.
 */
#ifndef MH_FEATURES_PLUGINS_MANAGER_H
#define MH_FEATURES_PLUGINS_MANAGER_H

#include "features/plugins/plugins.h"
#include "host/plugins.h"
#include "package/installed.h"
#include "platform/folder_watch.h"
#include "wall/feature.h"

#include <stdatomic.h>

typedef struct mh_plugin_manager_entry {
    char *library;
    mh_loaded_plugin *plugin; /* NULL if it failed or is held back; it is not tried again unasked */
    char *problem;            /* why it failed; may be NULL */

    /* For a library given with --plugin. */
    bool is_given, is_reloading;
    uint64_t key;
    char *copy; /* runs in its place, so that the linker can overwrite it */
} mh_plugin_manager_entry;

typedef struct mh_plugin_manager {
    mh_installed_list installed;
    mh_strings disabled_builtin; /* as at the start */
    MH_ARRAY(mh_plugin_manager_entry) entries;
    MH_ARRAY(mh_folder_watch *) watches;
    atomic_bool has_changed;
    mh_time settled_at;             /* 0: nothing has changed */
    MH_ARRAY(uint64_t) failed_keys; /* of given libraries that stay off until they are rebuilt */
    bool has_run;
    bool has_unloaded;      /* since the last sweep */
    bool has_yet_to_follow; /* the installed ones, which wait until the given ones have started */
} mh_plugin_manager;

static inline mh_plugin_manager *mh_plugin_manager_of(const mh_wall *wall) {
    return mh_feature_state(wall, &mh_plugins_feature);
}

typedef enum mh_plugin_change {
    MH_PLUGIN_UNCHANGED,
    MH_PLUGIN_ENABLE,
    MH_PLUGIN_DISABLE,
    MH_PLUGIN_REMOVE
} mh_plugin_change;

/* Has a disk job make that change and catch up with the plugin folder. The plugin with that id, if
 * it is not NULL, gets another chance. */
void mh_plugin_manager_refresh(mh_wall *wall, const char *id, mh_plugin_change change);

/* NULL unless it is enabled. */
const mh_plugin_manager_entry *mh_plugin_manager_entry_of(const mh_wall *wall,
                                                          const mh_installed *plugin);

/* panel.c */
void mh_plugins_panel_open(mh_wall *wall, mh_seat_state *seat);

/* consent.c: as mh_consent_ask(), but the answer leads back to that part of the panel's list. */
void mh_consent_ask_from_list(mh_wall *wall, mh_seat_state *seat, const char *path,
                              size_t list_page);

#endif
