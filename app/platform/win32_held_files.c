#include "platform/win32_held_files.h"

#include "platform/library.h"
#include "platform/native_files.h"
#include "platform/win32_text.h"

#include <wchar.h>

enum {
    SHARE_ALL = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
    FIRST_PAUSE_MS = 5,
    LONGEST_PAUSE_MS = 200,
    PATIENCE_MS = 5000,
};

typedef enum file_state {
    REMOVABLE, /* by its rights, or it is not there */
    PROTECTED, /* read-only, or not this user's to remove */
    VANISHING, /* removed, but its name stays until the last program closes it */
} file_state;

/* Win32 reports this as "access denied" too, and only the kernel's own status tells them apart. */
static file_state state_of(const wchar_t *path) {
    const DWORD delete_pending = 0xC0000056;
    typedef DWORD(WINAPI * status_query)(void);
    status_query last_status = (status_query)mh_library_find(
        (mh_library *)GetModuleHandleW(L"ntdll.dll"), "RtlGetLastNtStatus");
    HANDLE file = CreateFileW(path, DELETE, SHARE_ALL, NULL, OPEN_EXISTING,
                              FILE_FLAG_BACKUP_SEMANTICS | FILE_FLAG_OPEN_REPARSE_POINT, NULL);
    if (file != INVALID_HANDLE_VALUE) {
        CloseHandle(file);
    } else if (GetLastError() == ERROR_ACCESS_DENIED) {
        return last_status && last_status() == delete_pending ? VANISHING : PROTECTED;
    }
    DWORD attributes = GetFileAttributesW(path);
    return attributes != INVALID_FILE_ATTRIBUTES && attributes & FILE_ATTRIBUTE_READONLY
               ? PROTECTED
               : REMOVABLE;
}

static bool is_folder(const wchar_t *path) {
    DWORD attributes = GetFileAttributesW(path);
    return attributes != INVALID_FILE_ATTRIBUTES && attributes & FILE_ATTRIBUTE_DIRECTORY;
}

static bool is_library(const wchar_t *path) {
    const wchar_t *ending = wcsrchr(path, L'.');
    return ending && _wcsicmp(ending, L".dll") == 0;
}

static bool holds_only_vanishing_files(const wchar_t *folder) {
    char *narrow = mh_win32_narrow_path(folder);
    mh_strings paths = {0};
    mh_folder_find(narrow, "", &paths);
    bool all_vanish = paths.count > 0;
    for (size_t i = 0; all_vanish && i < paths.count; i++) {
        wchar_t *wide = mh_win32_widen_path(paths.items[i]);
        all_vanish = state_of(wide) == VANISHING;
        free(wide);
    }
    mh_strings_release(&paths);
    free(narrow);
    return all_vanish;
}

/* After a failure. False if another try is of no use. `is_held` is for a code that does not say so
 * itself. It counts its pauses and reads no clock, so a suspend takes none of them away. */
static bool pause_if_held(DWORD code, bool is_held, DWORD *waited_ms) {
    is_held |= code == ERROR_SHARING_VIOLATION || code == ERROR_LOCK_VIOLATION ||
               code == ERROR_USER_MAPPED_FILE;
    if (!is_held || !mh_files_may_wait() || *waited_ms >= PATIENCE_MS) {
        /* "Access is denied" would send people to look at the file's rights. */
        SetLastError(is_held ? ERROR_SHARING_VIOLATION : code);
        return false;
    }
    DWORD pause = *waited_ms < LONGEST_PAUSE_MS ? *waited_ms + FIRST_PAUSE_MS : LONGEST_PAUSE_MS;
    Sleep(pause);
    *waited_ms += pause;
    return true;
}

/* A target that is open gives "access denied", however it is shared. */
bool mh_win32_replace(const wchar_t *from, const wchar_t *to) {
    DWORD waited_ms = 0;
    while (!MoveFileExW(from, to, MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH)) {
        DWORD code = GetLastError();
        bool is_held = code == ERROR_ACCESS_DENIED && !is_folder(to) && state_of(to) != PROTECTED &&
                       state_of(from) != PROTECTED;
        if (!pause_if_held(code, is_held, &waited_ms)) {
            return false;
        }
    }
    return true;
}

/* So does a folder in which any file is open. */
bool mh_win32_move(const wchar_t *from, const wchar_t *to) {
    DWORD waited_ms = 0;
    while (!MoveFileExW(from, to, MOVEFILE_COPY_ALLOWED | MOVEFILE_WRITE_THROUGH)) {
        DWORD code = GetLastError();
        bool is_held =
            code == ERROR_ACCESS_DENIED && is_folder(from) && state_of(from) != PROTECTED;
        if (!pause_if_held(code, is_held, &waited_ms)) {
            return false;
        }
    }
    return true;
}

/* So does a file that is mapped, which a plugin is for as long as any wall has it loaded. */
bool mh_win32_remove(const wchar_t *path) {
    DWORD waited_ms = 0;
    while (!(is_folder(path) ? RemoveDirectoryW(path) : DeleteFileW(path))) {
        DWORD code = GetLastError();
        file_state state = code == ERROR_ACCESS_DENIED ? state_of(path) : PROTECTED;
        if (state == VANISHING || (waited_ms && code == ERROR_FILE_NOT_FOUND)) {
            return true;
        }
        bool is_held = code == ERROR_DIR_NOT_EMPTY ? holds_only_vanishing_files(path)
                                                   : state == REMOVABLE && !is_library(path);
        if (!pause_if_held(code, is_held, &waited_ms)) {
            return false;
        }
    }
    return true;
}

HANDLE mh_win32_open_to_overwrite(const wchar_t *path) {
    for (DWORD waited_ms = 0;;) {
        HANDLE file = CreateFileW(path, GENERIC_WRITE, SHARE_ALL, NULL, OPEN_EXISTING,
                                  FILE_FLAG_OPEN_REPARSE_POINT, NULL);
        if (file != INVALID_HANDLE_VALUE || !pause_if_held(GetLastError(), false, &waited_ms)) {
            return file;
        }
    }
}
