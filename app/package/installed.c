#include "package/installed.h"

#include "package/all_users.h"
#include "platform/files.h"
#include "platform/system.h"

#include <inttypes.h>
#include <jansson.h>
#include <string.h>

#define BUILTIN_IDS "manyhands."
#define ENTRY_ENDING ".json"
#define DISCARDED_MARK ".discarded"
enum {
    SUFFIX_DIGITS = 16,
    ABANDONED_AFTER_MS = 3600 * 1000,
};

char *mh_installed_folder(const char *home) {
    return mh_path_join(home, "plugins");
}

static char *inside(const char *home, const char *name, const char *ending) {
    char *folder = mh_installed_folder(home);
    char *path = mh_format("%s/%s%s", folder, name, ending);
    free(folder);
    return path;
}

char *mh_installed_entry_path(const char *home, const char *id) {
    return inside(home, id, ENTRY_ENDING);
}

/* "ID-" and sixteen digits. Nothing else is ever removed. */
static bool is_ours(const char *name) {
    const char *dash = strrchr(name, '-');
    return dash && strlen(dash + 1) == SUFFIX_DIGITS &&
           strspn(dash + 1, "0123456789abcdef") == SUFFIX_DIGITS && !strpbrk(name, "/\\:");
}

/* False if it is only marked, for a later sweep. */
static bool discard(const char *folder) {
    bool is_gone = !folder || mh_folder_remove(folder);
    if (!is_gone) {
        char *mark = mh_path_join(folder, DISCARDED_MARK);
        mh_file_write(mark, (mh_span){0}, NULL);
        free(mark);
    }
    return is_gone;
}

static bool find_library(mh_installed *it, mh_error *error) {
    if (!mh_manifest_read(it->folder, &it->manifest, error)) {
        return false;
    }
    const mh_manifest_file *binary = mh_manifest_binary(&it->manifest);
    it->library = binary ? mh_path_join(it->folder, binary->path) : NULL;
    return binary || MH_FAIL(error, "it has no binary for this platform, %s", mh_this_platform);
}

static mh_installed read_entry(const char *home, const char *id, const char *path) {
    mh_installed it = {.id = mh_string_copy(id)};
    mh_bytes text = {0};
    mh_file_read(path, MH_MAX_MANIFEST_BYTES, &text, NULL);
    json_t *entry = json_loadb((const char *)text.items, text.count, 0, NULL);
    const char *folder = json_string_value(json_object_get(entry, "folder"));
    const char *problem = json_string_value(json_object_get(entry, "problem"));
    mh_error cause;
    mh_error_set(&cause, "%s is damaged", path);
    it.folder = folder && is_ours(folder) ? inside(home, folder, "") : NULL;
    if (it.folder && find_library(&it, &cause)) {
        it.enabled = json_is_true(json_object_get(entry, "enabled"));
        it.problem = mh_string_copy(problem ? problem : "");
        it.domain = MH_NEW(mh_domain);
        it.domain->folder = mh_path_join(it.folder, MH_CATALOG_FOLDER);
        mh_domain_read_all(it.domain);
    } else {
        mh_manifest_release(&it.manifest);
        it.problem = mh_format("%s; install it again", cause.message);
    }
    json_decref(entry);
    MH_RELEASE(&text);
    return it;
}

static bool write_entry(const char *home, const char *id, const char *folder, bool enabled,
                        const char *problem, mh_error *error) {
    json_t *entry = json_pack("{ss sb ss}", "folder", mh_path_name(folder), "enabled", enabled,
                              "problem", problem);
    char *text = json_dumps(entry, JSON_INDENT(2));
    char *path = mh_installed_entry_path(home, id);
    bool written = mh_file_write(path, mh_span_of_text(text), error);
    free(path);
    free(text);
    json_decref(entry);
    return written;
}

mh_installed_list mh_installed_read_in(const char *home) {
    mh_installed_list list = {0};
    mh_strings paths = {0};
    char *folder = mh_installed_folder(home);
    mh_folder_find(folder, ENTRY_ENDING, &paths);
    MH_EACH (char *, path, &paths) {
        const char *name = mh_path_name(*path);
        char *id = mh_string_copy_part(name, strlen(name) - strlen(ENTRY_ENDING));
        if (mh_plugin_id_is_valid(id)) {
            MH_PUSH(&list, read_entry(home, id, *path));
        }
        free(id);
    }
    mh_strings_release(&paths);
    free(folder);
    return list;
}

void mh_installed_release(mh_installed_list *list) {
    MH_EACH (mh_installed, it, list) {
        mh_manifest_release(&it->manifest);
        if (it->domain) {
            mh_domain_release(it->domain);
        }
        free(it->domain);
        free(it->id);
        free(it->folder);
        free(it->library);
        free(it->problem);
    }
    MH_RELEASE(list);
}

const mh_installed *mh_installed_find(const mh_installed_list *list, const char *id) {
    MH_EACH (const mh_installed, it, list) {
        if (mh_string_equals(it->id, id)) {
            return it;
        }
    }
    return NULL;
}

const mh_installed *mh_installed_owner(const mh_installed_list *list, const char *library) {
    MH_EACH (const mh_installed, it, list) {
        if (it->library && mh_string_equals(it->library, library)) {
            return it;
        }
    }
    return NULL;
}

mh_strings mh_installed_libraries(const mh_installed_list *list) {
    mh_strings libraries = {0};
    MH_EACH (const mh_installed, it, list) {
        if (it->enabled) {
            MH_PUSH(&libraries, mh_string_copy(it->library));
        }
    }
    return libraries;
}

const char *mh_installed_name(const mh_installed *plugin) {
    return plugin->library ? plugin->manifest.name : plugin->id;
}

bool mh_plugin_id_is_builtin(const char *id) {
    return mh_string_starts_with(id, BUILTIN_IDS) || mh_plugin_was_package(id);
}

static bool commit(const char *home, const char *id, const char *folder, mh_error *error) {
    mh_installed_list before = mh_installed_read_in(home);
    const mh_installed *replaced = mh_installed_find(&before, id);
    bool committed = write_entry(home, id, folder, true, "", error);
    if (committed && replaced) {
        discard(replaced->folder);
    }
    mh_installed_release(&before);
    return committed;
}

static bool unpack_and_try(const char *home, const mh_package *package, mh_load_probe probe,
                           bool keep, mh_error *error) {
    const mh_manifest *manifest = &package->manifest;
    if (keep && mh_plugin_was_package(manifest->id)) {
        return MH_FAIL(error, "it is built in now, and is in the palette's drawer");
    }
    if (mh_string_starts_with(manifest->id, BUILTIN_IDS)) {
        return MH_FAIL(error, "ids that start with \"" BUILTIN_IDS "\" are for built-in plugins");
    }
    char *root = mh_installed_folder(home);
    char *folder = mh_format("%s/%s-%016" PRIx64, root, manifest->id, mh_random_bits());
    char *library = mh_path_join(folder, mh_manifest_binary(manifest)->path);
    bool had_root = mh_file_stat(root).kind != MH_FILE_MISSING;
    bool passed = mh_package_unpack(package, folder, error) && probe(library, manifest, error) &&
                  (!keep || commit(home, manifest->id, folder, error));
    if (!passed || !keep) {
        discard(folder);
        if (!had_root) {
            mh_file_remove(root, NULL);
        }
    }
    free(library);
    free(folder);
    free(root);
    return passed;
}

bool mh_install(const char *home, const mh_package *package, mh_load_probe probe, mh_error *error) {
    return unpack_and_try(home, package, probe, true, error);
}

bool mh_install_for_load_probe(const char *home, const mh_package *package, mh_load_probe probe,
                               mh_error *error) {
    return unpack_and_try(home, package, probe, false, error);
}

bool mh_installed_enable(const char *home, const mh_installed *plugin, bool enabled,
                         const char *problem, mh_error *error) {
    if (!plugin->library || (plugin->is_barred && enabled)) {
        return MH_FAIL(error, "%s cannot run: %s", plugin->id, plugin->problem);
    }
    return plugin->is_for_all
               ? mh_all_users_enable_for_one(home, plugin, enabled, problem, error)
               : write_entry(home, plugin->id, plugin->folder, enabled, problem, error);
}

bool mh_installed_remove(const char *home, const mh_installed *plugin, mh_error *error) {
    if (plugin->is_for_all) {
        return MH_FAIL(error,
                       "%s is installed for all users; disable it, or have an administrator remove "
                       "it with --all-users",
                       plugin->id);
    }
    char *path = mh_installed_entry_path(home, plugin->id);
    bool removed = mh_file_remove(path, error);
    if (removed) {
        discard(plugin->folder);
    }
    free(path);
    return removed;
}

/* A folder that is new and unmarked may be one that another process is installing. */
static bool is_left_over(const mh_installed_list *list, const char *folder) {
    bool all_are_known = true;
    MH_EACH (const mh_installed, it, list) {
        if (it->folder && mh_string_equals(it->folder, folder)) {
            return false;
        }
        all_are_known = all_are_known && it->folder;
    }
    char *mark = mh_path_join(folder, DISCARDED_MARK);
    bool is_marked = mh_file_stat(mark).kind != MH_FILE_MISSING;
    free(mark);
    return is_marked || (all_are_known &&
                         mh_clock_utc_ms() - mh_file_stat(folder).modified_ms > ABANDONED_AFTER_MS);
}

bool mh_installed_sweep(const char *home) {
    bool is_clean = true;
    mh_installed_list list = mh_installed_read_in(home);
    mh_strings paths = {0};
    char *root = mh_installed_folder(home);
    mh_folder_find(root, "", &paths);
    MH_EACH (char *, path, &paths) {
        if (is_ours(mh_path_name(*path)) && is_left_over(&list, *path)) {
            is_clean &= discard(*path);
        }
    }
    mh_strings_release(&paths);
    free(root);
    mh_installed_release(&list);
    return is_clean;
}
