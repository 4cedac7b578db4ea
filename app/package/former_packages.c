#include "package/former_packages.h"

#include "package/installed.h"
#include "platform/files.h"
#include "platform/machine.h"

#include <string.h>

#define ID_START "extras."

static const char *const ids[] = {ID_START "geometry", ID_START "picker", ID_START "timer"};

bool mh_plugin_was_package(const char *id) {
    for (size_t i = 0; i < MH_COUNT(ids); i++) {
        if (mh_string_equals(id, ids[i])) {
            return true;
        }
    }
    return false;
}

const char *mh_former_package_at(const char *path) {
    const char *name = mh_path_name(path);
    for (size_t i = 0; i < MH_COUNT(ids); i++) {
        const char *stem = ids[i] + strlen(ID_START);
        if (mh_string_starts_with(name, stem) && name[strlen(stem)] == '.') {
            return ids[i];
        }
    }
    return NULL;
}

static char *mark_path(const char *folder, const char *id) {
    char *plugins = mh_installed_folder(folder);
    char *path = mh_format("%s/%s.disabled", plugins, id);
    free(plugins);
    return path;
}

static bool is_marked(const char *folder, const char *id) {
    char *path = mark_path(folder, id);
    bool is_there = mh_file_stat(path).kind != MH_FILE_MISSING;
    free(path);
    return is_there;
}

bool mh_former_package_enable(const char *folder, const char *id, bool enabled, mh_error *error) {
    char *path = mark_path(folder, id);
    bool is_done = enabled ? !is_marked(folder, id) || mh_file_remove(path, error)
                           : mh_file_write_with_folders(path, (mh_span){0}, error);
    free(path);
    return is_done;
}

mh_strings mh_former_packages_disabled(const char *home) {
    mh_strings disabled = {0};
    char *machine = mh_machine_data_folder();
    for (size_t i = 0; i < MH_COUNT(ids); i++) {
        if (is_marked(home, ids[i]) || is_marked(machine, ids[i])) {
            MH_PUSH(&disabled, mh_string_copy(ids[i]));
        }
    }
    free(machine);
    return disabled;
}

bool mh_builtin_is_disabled(const mh_strings *disabled, const char *library) {
    const char *id = mh_former_package_at(library);
    for (size_t i = 0; id && i < disabled->count; i++) {
        if (mh_string_equals(disabled->items[i], id)) {
            return true;
        }
    }
    return false;
}
