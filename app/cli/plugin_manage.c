/* manyhands plugin list | install | remove | enable | disable */
#include "cli/json.h"
#include "cli/plugin.h"
#include "cli/question.h"
#include "host/load_probe.h"
#include "host/plugins.h"
#include "language/phrases.h"
#include "package/installed.h"
#include "platform/folders.h"
#include "platform/machine.h"
#include "settings/machine.h"

#include <string.h>

typedef struct row {
    const char *id, *name, *version, *author, *licence, *problem;
    bool enabled, builtin, all_users;
} row;

static json_t *text_of(const char *value) {
    return mh_json_text(value ? value : "");
}

static void print_row(row it, bool as_json, size_t *count) {
    if (!as_json) {
        const char *state = !it.enabled ? "disabled" : it.builtin ? "built in" : "enabled";
        printf("%-28s %-9s %-9s %s%s%s%s\n", it.id, it.version ? it.version : "?", state, it.name,
               it.all_users ? " (for all users)" : "", it.problem[0] ? ": " : "", it.problem);
        return;
    }
    fputs((*count)++ ? ",\n " : "", stdout);
    mh_json_print(json_pack("{so so so so so so sb sb sb}", "id", text_of(it.id), "name",
                            text_of(it.name), "version", text_of(it.version), "author",
                            text_of(it.author), "licence", text_of(it.licence), "problem",
                            text_of(it.problem), "enabled", it.enabled, "builtin", it.builtin,
                            "all_users", it.all_users));
}

static void print_builtin(const char *home, bool as_json, size_t *count) {
    mh_strings disabled = mh_former_packages_disabled(home);
    mh_strings paths = {0};
    mh_plugins_find_builtin(&paths);
    MH_EACH (char *, path, &paths) {
        mh_plugin_facts it;
        if (mh_plugin_inspect(*path, &it, NULL)) {
            bool enabled = !mh_builtin_is_disabled(&disabled, *path);
            print_row(
                (row){it.id, it.name, it.version, "Manyhands", "MIT", "", enabled, true, false},
                as_json, count);
        }
    }
    mh_strings_release(&disabled);
    mh_strings_release(&paths);
}

static void print_shipped(const mh_installed_list *installed) {
    mh_strings paths = {0};
    mh_packages_find_shipped(&paths);
    const char *heading = "\nReady to install:\n";
    MH_EACH (char *, path, &paths) {
        mh_package *package = mh_package_open(*path, NULL);
        if (package && !mh_installed_find(installed, package->manifest.id)) {
            printf("%s%-28s %s\n", heading, package->manifest.name, *path);
            heading = "";
        }
        mh_package_close(package);
    }
    mh_strings_release(&paths);
}

mh_exit mh_command_plugin_list(mh_arguments arguments, mh_error *error) {
    bool as_json = false;
    if (!mh_arguments_parse(arguments, &(mh_flag){"--json", .given = &as_json}, 1, NULL, 0,
                            error)) {
        return MH_EXIT_USAGE;
    }
    mh_machine_log_problems();
    char *home = mh_folder_home();
    mh_installed_list installed = mh_installed_read(home);
    size_t count = 0;
    fputs(as_json ? "[" : "", stdout);
    print_builtin(home, as_json, &count);
    MH_EACH (const mh_installed, it, &installed) {
        const mh_manifest *manifest = &it->manifest;
        print_row((row){it->id, mh_installed_name(it), manifest->version, manifest->author,
                        manifest->licence, it->problem, it->enabled, false, it->is_for_all},
                  as_json, &count);
    }
    if (as_json) {
        puts("]");
    } else {
        print_shipped(&installed);
    }
    mh_installed_release(&installed);
    free(home);
    return MH_EXIT_SUCCESS;
}

/* For free(); NULL if this user may not change it. */
static char *folder_to_change(bool is_for_all, mh_error *error) {
    mh_machine_log_problems();
    return !is_for_all                          ? mh_folder_home()
           : mh_machine_open_data_folder(error) ? mh_machine_data_folder()
                                                : NULL;
}

static void introduce(const char *home, const mh_package *package, bool is_for_all) {
    const mh_manifest *it = &package->manifest;
    fprintf(stderr, "%s %s (%s)\nAuthor:   %s\nLicence:  %s\n", it->name, it->version, it->id,
            it->author, it->licence);
    mh_installed_list installed = mh_installed_read_in(home);
    const mh_installed *present = mh_installed_find(&installed, it->id);
    if (present && present->library) {
        fprintf(stderr, "Replaces: %s %s (%s)\n", present->manifest.name, present->manifest.version,
                present->manifest.author);
    }
    mh_installed_release(&installed);
    fprintf(stderr, "%s%s\n%s\n", it->description, it->description[0] ? "\n" : "",
            mh_say(package->is_own ? N_("This plugin comes with Manyhands and is unchanged. Like "
                                        "any, it runs with your rights.")
                                   : N_("A plugin runs with your rights: it can read, change and "
                                        "send anything that you can. Nobody has checked who made "
                                        "it. Install it only if you trust where it came from.")));
    if (is_for_all) {
        fputs("For all users, it runs once now with your rights, and then with each of theirs.\n",
              stderr);
    }
    fflush(stderr);
}

mh_exit mh_command_plugin_install(mh_arguments arguments, mh_error *error) {
    const char *path;
    bool agreed = false;
    bool is_for_all = false;
    const mh_flag flags[] = {{"--yes", .given = &agreed}, {"--all-users", .given = &is_for_all}};
    if (!mh_plugin_arguments(arguments, flags, MH_COUNT(flags), "PACKAGE", &path, error)) {
        return MH_EXIT_USAGE;
    }
    char *home = is_for_all || mh_machine_allows(MH_INSTALLING_PLUGINS, error)
                     ? folder_to_change(is_for_all, error)
                     : NULL;
    mh_package *package = home ? mh_package_open(path, error) : NULL;
    bool is_builtin = package && mh_plugin_was_package(package->manifest.id);
    if (package && !is_builtin) {
        introduce(home, package, is_for_all);
    }
    bool installed = is_builtin ? mh_former_package_enable(home, package->manifest.id, true, error)
                                : package && (agreed || mh_ask_yes_or_no("Install it?", error)) &&
                                      mh_install(home, package, mh_load_probe_run, error);
    if (installed && is_builtin) {
        printf("Enabled %s, which is built in.\n", package->manifest.id);
    } else if (installed) {
        printf("Installed %s %s.\n", package->manifest.id, package->manifest.version);
        mh_installed_sweep(home);
    } else {
        mh_error_set(error, "cannot install %s: %s", path, error->message);
    }
    mh_package_close(package);
    free(home);
    return installed ? MH_EXIT_SUCCESS : MH_EXIT_FAILURE;
}

typedef enum change {
    REMOVE,
    ENABLE,
    DISABLE
} change;

static mh_exit apply(change wanted, mh_arguments arguments, mh_error *error) {
    static const char *const done[] = {"Removed", "Enabled", "Disabled"};
    const char *id;
    bool is_for_all = false;
    if (!mh_plugin_arguments(arguments, &(mh_flag){"--all-users", .given = &is_for_all}, 1, "ID",
                             &id, error)) {
        return MH_EXIT_USAGE;
    }
    char *home = folder_to_change(is_for_all, error);
    if (!home) {
        return MH_EXIT_FAILURE;
    }
    /* An old copy of what is now built in can still be removed. */
    mh_installed_list installed =
        (is_for_all || mh_plugin_was_package(id) ? mh_installed_read_in : mh_installed_read)(home);
    const mh_installed *it = mh_installed_find(&installed, id);
    bool changed = false;
    if (mh_plugin_was_package(id)) {
        changed = mh_former_package_enable(home, id, wanted == ENABLE, error) &&
                  (!it || wanted != REMOVE || mh_installed_remove(home, it, error));
    } else if (!it) {
        mh_error_set(error, "no %s has the id '%s'%s; `manyhands plugin list` shows them",
                     is_for_all ? "plugin for all users" : "installed plugin", id,
                     mh_plugin_id_is_builtin(id) ? ", and built-in ones are always on" : "");
    } else if (wanted == REMOVE) {
        changed = mh_installed_remove(home, it, error);
    } else {
        changed = mh_installed_enable(home, it, wanted == ENABLE, "", error);
    }
    if (changed) {
        printf("%s %s.\n", done[wanted], id);
        mh_installed_sweep(home);
    }
    mh_installed_release(&installed);
    free(home);
    return changed ? MH_EXIT_SUCCESS : MH_EXIT_FAILURE;
}

mh_exit mh_command_plugin_remove(mh_arguments arguments, mh_error *error) {
    return apply(REMOVE, arguments, error);
}

mh_exit mh_command_plugin_enable(mh_arguments arguments, mh_error *error) {
    return apply(ENABLE, arguments, error);
}

mh_exit mh_command_plugin_disable(mh_arguments arguments, mh_error *error) {
    return apply(DISABLE, arguments, error);
}
