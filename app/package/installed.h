/* The plugins that a user has installed. Any thread, and any number of processes at once.
 *
 * Each is a small file, HOME/plugins/ID.json, that names the folder of its files. That folder never
 * changes: an upgrade unpacks another and then replaces the small file, which is atomic, and needs
 * nothing of a DLL that is in use. A folder that cannot be removed yet is swept up later.
 *
 * Those for all users lie likewise in the machine's data folder, which an administrator's commands
 * pass as `home`. */
#ifndef MH_PACKAGE_INSTALLED_H
#define MH_PACKAGE_INSTALLED_H

#include "package/former_packages.h"
#include "package/package.h"

typedef struct mh_installed {
    char *id;
    mh_manifest manifest;
    mh_domain *domain; /* wholly read; NULL if the manifest is empty */
    char *folder;      /* NULL if that is not known */
    char *library;     /* NULL if the plugin cannot run; the manifest is then empty */
    bool enabled;
    char *problem; /* why it cannot run or was turned off; may be empty */
    bool is_for_all;
    bool is_barred; /* the user cannot turn it on */
} mh_installed;

typedef MH_ARRAY(mh_installed) mh_installed_list;

bool mh_plugin_id_is_builtin(const char *id);

/* For free(). */
char *mh_installed_folder(const char *home);

/* The user's own, and those for all users that none of them stands in for, in the order of their
 * ids. Copies of what is now built in are left out. Runs none of their code. */
mh_installed_list mh_installed_read(const char *home);
/* Only those that lie in that folder. */
mh_installed_list mh_installed_read_in(const char *home);
void mh_installed_release(mh_installed_list *list);
/* Both NULL if there is none. */
const mh_installed *mh_installed_find(const mh_installed_list *list, const char *id);
const mh_installed *mh_installed_owner(const mh_installed_list *list, const char *library);
/* Of those that are enabled. */
mh_strings mh_installed_libraries(const mh_installed_list *list);
const char *mh_installed_name(const mh_installed *plugin);

/* Passes judgement on a binary that has been unpacked, and may run its code. */
typedef bool (*mh_load_probe)(const char *library, const mh_manifest *manifest, mh_error *error);

/* Installs or upgrades, and enables. On failure all is as it was. */
bool mh_install(const char *home, const mh_package *package, mh_load_probe probe, mh_error *error);
/* Unpacks, probes that it loads, and removes the files again. */
bool mh_install_for_load_probe(const char *home, const mh_package *package, mh_load_probe probe,
                               mh_error *error);
bool mh_installed_enable(const char *home, const mh_installed *plugin, bool enabled,
                         const char *problem, mh_error *error);
bool mh_installed_remove(const char *home, const mh_installed *plugin, mh_error *error);
/* Removes what upgrades, removals and interrupted installations have left behind. False if some of
 * that is still there. */
bool mh_installed_sweep(const char *home);

#endif
