#include "library/folders.h"

#include "base/utf8.h"
#include "platform/files.h"
#include "text/folding.h"

#include <string.h>

enum {
    MAX_DEPTH = 8
};

/* A longer number comes later, so that "9b" is before "10a". */
static int compare_names(const char *a, const char *b) {
    mh_bytes folded[2] = {{0}, {0}};
    mh_text_fold(a, &folded[0]);
    mh_text_fold(b, &folded[1]);
    MH_PUSH(&folded[0], 0);
    MH_PUSH(&folded[1], 0);
    const char *left = (const char *)folded[0].items;
    const char *right = (const char *)folded[1].items;
    int order = 0;
    for (; !order && (*left || *right); left++, right++) {
        size_t digits[] = {strspn(left, "0123456789"), strspn(right, "0123456789")};
        order = digits[0] && digits[1] && digits[0] != digits[1] ? (digits[0] < digits[1] ? -1 : 1)
                                                                 : (uint8_t)*left - (uint8_t)*right;
    }
    MH_RELEASE(&folded[0]);
    MH_RELEASE(&folded[1]);
    return order;
}

void mh_library_folders_add(mh_library_folders *folders, mh_library_folder folder) {
    MH_EACH (const mh_library_folder, other, folders) {
        if (mh_string_equals(other->path, folder.path)) {
            free(folder.name);
            free(folder.path);
            free(folder.link);
            return;
        }
    }
    size_t index = folders->count;
    while (index > 0 && compare_names(folders->items[index - 1].name, folder.name) > 0) {
        index--;
    }
    MH_INSERT(folders, index, folder);
}

void mh_library_folders_release(mh_library_folders *folders) {
    MH_EACH (mh_library_folder, folder, folders) {
        free(folder->name);
        free(folder->path);
        free(folder->link);
    }
    MH_RELEASE(folders);
}

const char *mh_library_folder_of(const mh_library_folders *folders, const char *session) {
    size_t length = (size_t)(mh_path_name(session) - session);
    MH_EACH (const mh_library_folder, folder, folders) {
        if (strlen(folder->path) + 1 == length && mh_string_starts_with(session, folder->path)) {
            return folder->name;
        }
    }
    return NULL;
}

const mh_library_folder *mh_library_folder_named(const mh_library_folders *folders,
                                                 const char *name) {
    MH_EACH (const mh_library_folder, folder, folders) {
        if (mh_library_folder_names_match(folder->name, name)) {
            return folder;
        }
    }
    return NULL;
}

bool mh_library_folder_names_match(const char *a, const char *b) {
    return mh_text_equals_in_any_case(a, b);
}

mh_name_fault mh_library_folder_name_fault(const char *name) {
    size_t length = strlen(name);
    if (!length || length > MH_MAX_FOLDER_NAME_BYTES) {
        return length ? MH_NAME_IS_TOO_LONG : MH_NAME_IS_EMPTY;
    }
    bool has_sign = strpbrk(name, "<>:\"/\\|?*") || !mh_utf8_is_valid(name, length);
    for (size_t i = 0; i < length; i++) {
        has_sign |= (uint8_t)name[i] < ' ';
    }
    return has_sign                                                  ? MH_NAME_HAS_FORBIDDEN_SIGN
           : strchr(". ", name[0]) || strchr(". ", name[length - 1]) ? MH_NAME_HAS_BAD_EDGE
           : mh_path_name_is_reserved(name)                          ? MH_NAME_IS_RESERVED
           : mh_string_has_ending(name, ".mhs")                      ? MH_NAME_ENDS_LIKE_SESSION
                                                                     : MH_NAME_IS_FINE;
}

void mh_library_folder_candidates(const char *root, mh_strings *paths) {
    static const char *const endings[] = {".mhs", ".mhs-wal", ".mhs-shm", ".mhs-journal", NULL};
    mh_strings names = {0};
    mh_folder_list_visible(root, &names, NULL);
    MH_EACH (char *, name, &names) {
        if (!mh_string_has_any_ending(*name, endings)) {
            MH_PUSH(paths, mh_path_join(root, *name));
        }
    }
    mh_strings_release(&names);
}

bool mh_library_folder_look_up(const char *candidate, mh_library_folder *folder) {
    if (mh_file_stat(candidate).kind != MH_FILE_FOLDER) {
        return false;
    }
    char *root = mh_path_parent(candidate);
    char *resolved = mh_path_absolute(root);
    *folder =
        (mh_library_folder){mh_string_copy(mh_path_name(candidate)), mh_path_absolute(candidate),
                            mh_path_join(resolved, mh_path_name(candidate))};
    if (mh_string_equals(folder->link, folder->path)) {
        free(folder->link);
        folder->link = NULL;
    }
    free(resolved);
    free(root);
    return true;
}

static void list_root(const char *root, mh_library_folders *folders) {
    mh_strings candidates = {0};
    mh_library_folder_candidates(root, &candidates);
    MH_EACH (char *, candidate, &candidates) {
        mh_library_folder folder;
        if (mh_library_folder_look_up(*candidate, &folder)) {
            mh_library_folders_add(folders, folder);
        }
    }
    mh_strings_release(&candidates);
}

void mh_library_folders_list(const char *home, const char *chosen, mh_library_folders *folders) {
    char *usual = mh_path_join(home, "sessions");
    list_root(usual, folders);
    if (chosen) {
        list_root(chosen, folders);
    }
    free(usual);
}

static bool check_name(const char *name, mh_error *error) {
    static const char *const causes[] = {
        [MH_NAME_IS_EMPTY] = "it is empty",
        [MH_NAME_IS_TOO_LONG] = "it is too long",
        [MH_NAME_HAS_FORBIDDEN_SIGN] = "Windows allows none of \\ / : * ? \" < > | in a name",
        [MH_NAME_HAS_BAD_EDGE] = "it begins or ends with a dot or a space",
        [MH_NAME_IS_RESERVED] = "Windows keeps that name for a device",
        [MH_NAME_ENDS_LIKE_SESSION] = "it ends like a session's file"};
    mh_name_fault fault = mh_library_folder_name_fault(name);
    return !fault || MH_FAIL(error, "a folder cannot be named '%s': %s", name, causes[fault]);
}

/* For free(): as the root spells it, or NULL. */
static char *find_in_root(const char *root, const char *name) {
    mh_strings candidates = {0};
    char *found = NULL;
    mh_library_folder_candidates(root, &candidates);
    MH_EACH (char *, candidate, &candidates) {
        if (!found && mh_library_folder_names_match(mh_path_name(*candidate), name)) {
            found = mh_string_copy(*candidate);
        }
    }
    mh_strings_release(&candidates);
    return found;
}

char *mh_library_folder_ensure(const char *root, const char *name, mh_error *error) {
    if (!name) {
        return mh_path_absolute(root);
    }
    char *path = find_in_root(root, name);
    if (!path && check_name(name, error)) {
        path = mh_path_join(root, name);
    }
    char *resolved = path && mh_folder_make(path, error) ? mh_path_absolute(path) : NULL;
    free(path);
    return resolved;
}

char *mh_library_folder_beside(const char *root, const char *session) {
    char *resolved = mh_path_absolute(root);
    char *folder = mh_path_parent(session);
    char *above = mh_path_parent(folder);
    bool is_inside = mh_string_equals(above, resolved) && mh_folder_check_writable(folder, NULL);
    free(above);
    free(is_inside ? resolved : folder);
    return is_inside ? folder : resolved;
}

static void gather_sessions(const char *path, int depth, mh_strings *sessions) {
    mh_strings inside = {0};
    mh_folder_find_visible(path, ".mhs", sessions);
    if (depth < MAX_DEPTH) {
        mh_library_folder_candidates(path, &inside);
    }
    MH_EACH (char *, each, &inside) {
        gather_sessions(*each, depth + 1, sessions);
    }
    mh_strings_release(&inside);
}

void mh_library_folder_sessions(const char *path, mh_strings *sessions) {
    gather_sessions(path, 0, sessions);
}
