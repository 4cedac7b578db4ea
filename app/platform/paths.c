/* The path and folder logic that is the same on every system. */
#include "base/utf8.h"
#include "platform/folders.h"
#include "platform/native_files.h"
#include "platform/process.h"
#include "platform/system.h"

#include <string.h>

char *mh_path_join(const char *folder, const char *name) {
    size_t length = strlen(folder);
    bool separated = length == 0 || mh_native_is_separator(folder[length - 1]);
    return mh_format("%s%s%s", folder, separated ? "" : "/", name);
}

static size_t without_separators(const char *path, size_t root, size_t length) {
    while (length > root && mh_native_is_separator(path[length - 1])) {
        length--;
    }
    return length;
}

static size_t without_name(const char *path, size_t root, size_t length) {
    while (length > root && !mh_native_is_separator(path[length - 1])) {
        length--;
    }
    return length;
}

char *mh_path_parent(const char *path) {
    size_t root = mh_native_root_length(path);
    size_t length = without_separators(path, root, strlen(path));
    length = without_separators(path, root, without_name(path, root, length));
    return length ? mh_string_copy_part(path, length) : mh_string_copy(".");
}

const char *mh_path_name(const char *path) {
    return path + without_name(path, mh_native_root_length(path), strlen(path));
}

static bool is_folder(const char *path) {
    return mh_file_stat(path).kind == MH_FILE_FOLDER;
}

bool mh_folder_make(const char *path, mh_error *error) {
    size_t length = strlen(path);
    bool made = true;
    for (size_t end = mh_native_root_length(path) + 1; made && end < length; end++) {
        if (mh_native_is_separator(path[end])) {
            char *parent = mh_string_copy_part(path, end);
            made = is_folder(parent) || mh_native_folder_make(parent, error) || is_folder(parent);
            free(parent);
        }
    }
    /* The last look is for when another process made it first. */
    return made && (is_folder(path) || mh_native_folder_make(path, error) || is_folder(path));
}

bool mh_file_write_with_folders(const char *path, mh_span contents, mh_error *error) {
    char *folder = mh_path_parent(path);
    bool written = mh_folder_make(folder, error) && mh_file_write(path, contents, error);
    free(folder);
    return written;
}

bool mh_file_is_locked(const char *path) {
    bool busy = false;
    mh_file_unlock(mh_file_lock_take(path, &busy, NULL));
    return busy;
}

char *mh_folder_installation(void) {
    char *program = mh_process_own_program();
    char *bin = mh_path_parent(program);
    char *folder = mh_path_parent(bin);
    free(bin);
    free(program);
    return folder;
}

char *mh_path_in_installation(const char *name) {
    char *installation = mh_folder_installation();
    char *path = mh_path_join(installation, name);
    free(installation);
    return path;
}

static int compare_names(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

/* A stick goes from system to system, and none of them sees the others' marks. "~$" begins the
 * lock file of a document that is open in Office. */
static bool has_hidden_name(const char *name) {
    static const char *const names[] = {"$RECYCLE.BIN", "System Volume Information", "lost+found"};
    bool is_hidden = name[0] == '.' || mh_string_starts_with(name, "~$");
    for (size_t i = 0; i < MH_COUNT(names); i++) {
        is_hidden = is_hidden || mh_string_compare_folded(name, names[i]) == 0;
    }
    return is_hidden;
}

static bool list(const char *path, bool with_hidden, mh_strings *names, mh_error *error) {
    mh_strings found = {0};
    if (!mh_native_folder_list(path, with_hidden, &found, error)) {
        mh_strings_release(&found);
        return false;
    }
    MH_SORT(&found, compare_names);
    MH_EACH (char *, name, &found) {
        if (with_hidden || !has_hidden_name(*name)) {
            MH_PUSH(names, *name);
        } else {
            free(*name);
        }
    }
    MH_RELEASE(&found);
    return true;
}

bool mh_folder_list(const char *path, mh_strings *names, mh_error *error) {
    return list(path, true, names, error);
}

bool mh_folder_list_visible(const char *path, mh_strings *names, mh_error *error) {
    return list(path, false, names, error);
}

static void find(const char *folder, bool with_hidden, const char *ending, mh_strings *paths) {
    mh_strings names = {0};
    list(folder, with_hidden, &names, NULL);
    MH_EACH (char *, name, &names) {
        if (mh_string_has_ending(*name, ending)) {
            MH_PUSH(paths, mh_path_join(folder, *name));
        }
    }
    mh_strings_release(&names);
}

void mh_folder_find(const char *folder, const char *ending, mh_strings *paths) {
    find(folder, true, ending, paths);
}

void mh_folder_find_visible(const char *folder, const char *ending, mh_strings *paths) {
    find(folder, false, ending, paths);
}

static _Thread_local bool is_waiting_forbidden;

bool mh_files_allow_waiting(bool is_allowed) {
    bool was_allowed = !is_waiting_forbidden;
    is_waiting_forbidden = !is_allowed;
    return was_allowed;
}

bool mh_files_may_wait(void) {
    return !is_waiting_forbidden;
}

/* A link is removed at the first try, and so is never followed. */
bool mh_folder_remove(const char *path) {
    if (mh_file_remove(path, NULL)) {
        return true;
    }
    mh_strings children = {0};
    mh_folder_find(path, "", &children);
    /* What has been waited for once is not waited for again. */
    bool is_emptied = is_folder(path);
    MH_EACH (char *, child, &children) {
        is_emptied &= mh_folder_remove(*child) || mh_file_is_gone(*child, NULL);
    }
    mh_strings_release(&children);
    return is_emptied && mh_file_remove(path, NULL);
}

char *mh_process_find_program(const char *name) {
    char *folders = mh_environment("PATH");
    char *found = NULL;
    for (const char *at = folders ? folders : ""; *at && !found; at += *at != '\0') {
        size_t length = strcspn(at, mh_native_list_separator);
        char *folder = mh_string_copy_part(at, length);
        char *path = mh_path_join(folder, name);
        /* A bare "C:" is that drive's current folder. */
        size_t root = mh_native_root_length(folder);
        if (root && folder[root - 1] != ':' && mh_native_is_program(path)) {
            found = mh_string_copy(path);
        }
        free(path);
        free(folder);
        at += length;
    }
    free(folders);
    return found;
}

bool mh_path_name_is_reserved(const char *name) {
    static const char *const devices[] = {"CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$"};
    size_t length = strcspn(name, ".");
    while (length && name[length - 1] == ' ') {
        length--;
    }
    char *stem = mh_string_copy_part(name, length);
    bool is_device = false;
    for (size_t i = 0; i < MH_COUNT(devices); i++) {
        is_device |= mh_string_compare_folded(stem, devices[i]) == 0;
    }
    if (length > 3) {
        size_t end = 3;
        uint32_t number = mh_utf8_next(stem, length, &end);
        bool is_digit = number - '0' < 10 || number == 0xB9 || number == 0xB2 || number == 0xB3;
        stem[3] = '\0';
        is_device |=
            is_digit && end == length &&
            (!mh_string_compare_folded(stem, "COM") || !mh_string_compare_folded(stem, "LPT"));
    }
    free(stem);
    return is_device;
}
