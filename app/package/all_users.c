/* A user's plugins together with those that an administrator has installed for all. A user turns
 * one of the latter off with HOME/plugins/ID.off, which names its folder and so lapses at an
 * upgrade. */
#include "package/all_users.h"

#include "platform/files.h"
#include "platform/machine.h"
#include "settings/machine.h"

#include <string.h>

static char *off_path(const char *home, const char *id) {
    char *folder = mh_installed_folder(home);
    char *path = mh_format("%s/%s.off", folder, id);
    free(folder);
    return path;
}

static void turn_off(mh_installed *it, const char *problem) {
    free(it->problem);
    it->problem = mh_string_copy(problem);
    it->enabled = false;
}

static void bar(mh_installed *it, const char *problem) {
    turn_off(it, problem);
    it->is_barred = true;
}

static void follow_user(const char *home, mh_installed *it) {
    char *path = off_path(home, it->id);
    char *first_line = mh_format("%s\n", mh_path_name(it->folder));
    mh_bytes text = {0};
    mh_file_read(path, MH_MAX_MANIFEST_BYTES, &text, NULL);
    MH_PUSH(&text, '\0');
    if (mh_string_starts_with((const char *)text.items, first_line)) {
        turn_off(it, (const char *)text.items + strlen(first_line));
    }
    MH_RELEASE(&text);
    free(first_line);
    free(path);
}

static bool check_file_protected(const mh_installed *it, const char *name, mh_error *error) {
    char *path = mh_path_join(it->folder, name);
    char *folder = mh_path_parent(path);
    bool is_protected =
        mh_machine_check_protected(folder, error) && mh_machine_check_protected(path, error);
    free(folder);
    free(path);
    return is_protected;
}

/* Its code runs as each user, so nobody else may be able to swap any part of it. */
static bool check_protected(const char *root, const mh_installed *it, mh_error *error) {
    char *plugins = mh_installed_folder(root);
    char *entry = mh_installed_entry_path(root, it->id);
    bool is_protected =
        mh_machine_check_protected(root, error) && mh_machine_check_protected(plugins, error) &&
        mh_machine_check_protected(entry, error) && mh_machine_check_protected(it->folder, error);
    const char *platform = mh_manifest_binary(&it->manifest)->platform;
    MH_EACH (const mh_manifest_file, file, &it->manifest.files) {
        is_protected = is_protected && (!mh_string_equals(file->platform, platform) ||
                                        check_file_protected(it, file->path, error));
    }
    MH_EACH (char *const, name, &it->manifest.own_files) {
        is_protected = is_protected && check_file_protected(it, *name, error);
    }
    free(entry);
    free(plugins);
    return is_protected;
}

static mh_installed_list read_for_all(const char *home) {
    char *root = mh_machine_data_folder();
    mh_installed_list list = mh_installed_read_in(root);
    MH_EACH (mh_installed, it, &list) {
        mh_error cause;
        it->is_for_all = true;
        if (!it->library) {
            continue;
        }
        if (!check_protected(root, it, &cause)) {
            bar(it, cause.message);
        } else if (!it->enabled) {
            bar(it, "turned off for all users");
        } else {
            follow_user(home, it);
        }
    }
    free(root);
    return list;
}

static int compare_ids(const void *a, const void *b) {
    return strcmp(((const mh_installed *)a)->id, ((const mh_installed *)b)->id);
}

/* Their files stay, for a copy of release 1 that may share the folder. */
static void drop_builtin(mh_installed_list *list) {
    mh_installed_list dropped = {0};
    for (size_t i = list->count; i-- > 0;) {
        if (mh_plugin_was_package(list->items[i].id)) {
            MH_PUSH(&dropped, list->items[i]);
            MH_REMOVE(list, i);
        }
    }
    mh_installed_release(&dropped);
}

mh_installed_list mh_installed_read(const char *home) {
    mh_installed_list list = mh_installed_read_in(home);
    mh_error refusal;
    bool allows_own = !list.count || mh_machine_allows(MH_INSTALLING_PLUGINS, &refusal);
    for (size_t i = 0; !allows_own && i < list.count; i++) {
        bar(&list.items[i], refusal.message);
    }
    mh_installed_list for_all = read_for_all(home);
    for (size_t i = for_all.count; i-- > 0;) {
        mh_installed *own = (mh_installed *)mh_installed_find(&list, for_all.items[i].id);
        if (!own) {
            MH_PUSH(&list, for_all.items[i]);
            MH_REMOVE(&for_all, i);
        } else if (own->is_barred) {
            mh_installed barred = *own;
            *own = for_all.items[i];
            for_all.items[i] = barred;
        }
    }
    mh_installed_release(&for_all);
    drop_builtin(&list);
    MH_SORT(&list, compare_ids);
    return list;
}

bool mh_all_users_enable_for_one(const char *home, const mh_installed *plugin, bool enabled,
                                 const char *problem, mh_error *error) {
    char *path = off_path(home, plugin->id);
    char *text = mh_format("%s\n%s", mh_path_name(plugin->folder), problem);
    bool is_done = enabled
                       ? mh_file_stat(path).kind == MH_FILE_MISSING || mh_file_remove(path, error)
                       : mh_file_write_with_folders(path, mh_span_of_text(text), error);
    free(text);
    free(path);
    return is_done;
}
