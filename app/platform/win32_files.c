#include "platform/native_files.h"
#include "platform/system.h"
#include "platform/win32_held_files.h"
#include "platform/win32_text.h"
#include "platform/win32_time.h"

#include <inttypes.h>
#include <string.h>

enum {
    SHARE_ALL = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
    LARGEST_TRANSFER = 1 << 24,
    /* Locks bar reading here, so the claimed byte lies far beyond any data, at 2^62. */
    CLAIMED_BYTE_HIGH = 1 << 30,
};

struct mh_file_lock {
    HANDLE file;
};

struct mh_draft {
    HANDLE file;
    char *target, *path;
    bool published;
};

bool mh_native_is_separator(char character) {
    return character == '/' || character == '\\';
}

const char mh_native_list_separator[] = ";";

bool mh_native_is_program(const char *path) {
    return mh_file_stat(path).kind == MH_FILE_REGULAR;
}

size_t mh_native_root_length(const char *path) {
    if (path[0] && path[1] == ':') {
        return mh_native_is_separator(path[2]) ? 3 : 2;
    }
    if (!mh_native_is_separator(path[0]) || !mh_native_is_separator(path[1])) {
        return mh_native_is_separator(path[0]);
    }
    size_t length = 2;
    for (int part = 0; part < 2; part++) {
        length += strcspn(path + length, "/\\");
        length += path[length] != '\0';
    }
    return length;
}

char *mh_path_absolute(const char *path) {
    wchar_t *wide = mh_win32_widen_path(path);
    char *absolute = mh_win32_narrow_path(wide);
    free(wide);
    size_t length = strlen(absolute);
    if (length > mh_native_root_length(absolute) && absolute[length - 1] == '/') {
        absolute[length - 1] = '\0';
    }
    return absolute;
}

char *mh_path_absolute_unresolved(const char *path) {
    return mh_path_absolute(path);
}

/* free() need not keep the error of the call before it. */
static void release_path(wchar_t *wide) {
    DWORD code = GetLastError();
    free(wide);
    SetLastError(code);
}

static HANDLE open_path(const char *path, DWORD access, DWORD creation, DWORD flags) {
    wchar_t *wide = mh_win32_widen_path(path);
    HANDLE file = CreateFileW(wide, access, SHARE_ALL, NULL, creation, flags, NULL);
    release_path(wide);
    return file == INVALID_HANDLE_VALUE ? NULL : file;
}

/* By handle, which follows links and is up to date while another process writes. */
mh_file_status mh_file_stat(const char *path) {
    HANDLE file = open_path(path, FILE_READ_ATTRIBUTES, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS);
    if (!file) {
        return (mh_file_status){.kind = MH_FILE_MISSING};
    }
    mh_file_status status = {.kind = MH_FILE_OTHER};
    BY_HANDLE_FILE_INFORMATION facts;
    if (GetFileType(file) == FILE_TYPE_DISK && GetFileInformationByHandle(file, &facts)) {
        bool folder = facts.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY;
        status.kind = folder ? MH_FILE_FOLDER : MH_FILE_REGULAR;
        status.size = (uint64_t)facts.nFileSizeHigh << 32 | facts.nFileSizeLow;
        status.modified_ms = mh_win32_file_time_ms(facts.ftLastWriteTime);
    }
    CloseHandle(file);
    return status;
}

bool mh_file_is_gone(const char *path, mh_error *error) {
    HANDLE file = open_path(path, FILE_READ_ATTRIBUTES, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS);
    if (file) {
        CloseHandle(file);
        return false;
    }
    return GetLastError() == ERROR_FILE_NOT_FOUND || GetLastError() == ERROR_PATH_NOT_FOUND ||
           mh_win32_fail(error, "reach", path);
}

static bool may_be_regular(const char *path, const char *action, mh_error *error) {
    mh_file_kind kind = mh_file_stat(path).kind;
    return kind == MH_FILE_REGULAR || kind == MH_FILE_MISSING ||
           MH_FAIL(error, "cannot %s %s: it is not a regular file", action, path);
}

static HANDLE open_regular(const char *path, DWORD access, DWORD creation, size_t *size,
                           mh_error *error) {
    if (!may_be_regular(path, "open", error)) {
        return NULL;
    }
    HANDLE file = open_path(path, access, creation, FILE_ATTRIBUTE_NORMAL);
    LARGE_INTEGER length;
    if (file && GetFileSizeEx(file, &length)) {
        *size = (size_t)length.QuadPart;
        return file;
    }
    mh_win32_fail(error, "open", path);
    if (file) {
        CloseHandle(file);
    }
    return NULL;
}

static DWORD transfer_size(size_t left) {
    return left < LARGEST_TRANSFER ? (DWORD)left : LARGEST_TRANSFER;
}

static bool read_up_to(HANDLE file, size_t size, mh_bytes *bytes) {
    MH_RESERVE(bytes, bytes->count + size);
    size_t done = 0;
    for (DWORD count = 1; done < size && count > 0; done += count) {
        if (!ReadFile(file, bytes->items + bytes->count + done, transfer_size(size - done), &count,
                      NULL)) {
            return false;
        }
    }
    bytes->count += done;
    return true;
}

bool mh_file_read(const char *path, size_t limit, mh_bytes *bytes, mh_error *error) {
    size_t size;
    HANDLE file = open_regular(path, GENERIC_READ, OPEN_EXISTING, &size, error);
    if (!file) {
        return false;
    }
    bool done = size > limit
                    ? MH_FAIL(error, "cannot read %s: it is larger than %zu bytes", path, limit)
                    : read_up_to(file, size, bytes) || mh_win32_fail(error, "read", path);
    CloseHandle(file);
    return done;
}

static bool write_all(HANDLE file, mh_span contents) {
    DWORD count = 0;
    for (size_t done = 0; done < contents.size; done += count) {
        if (!WriteFile(file, contents.data + done, transfer_size(contents.size - done), &count,
                       NULL)) {
            return false;
        }
    }
    return true;
}

bool mh_file_append(const char *path, mh_span contents, mh_error *error) {
    size_t size;
    HANDLE file =
        open_regular(path, FILE_APPEND_DATA | FILE_READ_ATTRIBUTES, OPEN_ALWAYS, &size, error);
    if (!file) {
        return false;
    }
    bool done = write_all(file, contents) || mh_win32_fail(error, "write", path);
    CloseHandle(file);
    return done;
}

static bool replace(const char *draft, const char *path) {
    wchar_t *from = mh_win32_widen_path(draft);
    wchar_t *to = mh_win32_widen_path(path);
    bool moved = mh_win32_replace(from, to);
    release_path(from);
    release_path(to);
    return moved;
}

static char *random_path(const char *folder, const char *start) {
    char *name = mh_format("%s%016" PRIx64, start, mh_random_bits());
    char *path = mh_path_join(folder, name);
    free(name);
    return path;
}

bool mh_native_draft_is_open(const char *path) {
    wchar_t *wide = mh_win32_widen_path(path);
    HANDLE file = CreateFileW(wide, GENERIC_READ, FILE_SHARE_READ | FILE_SHARE_DELETE, NULL,
                              OPEN_EXISTING, FILE_ATTRIBUTE_NORMAL, NULL);
    release_path(wide);
    if (file == INVALID_HANDLE_VALUE) {
        return GetLastError() == ERROR_SHARING_VIOLATION;
    }
    CloseHandle(file);
    return false;
}

mh_draft *mh_draft_begin(const char *path, mh_error *error) {
    if (!may_be_regular(path, "write", error)) {
        return NULL;
    }
    char *folder = mh_path_parent(path);
    char *hidden = random_path(folder, ".manyhands-");
    mh_draft *draft = NULL;
    HANDLE file = open_path(hidden, GENERIC_WRITE, CREATE_NEW, FILE_ATTRIBUTE_NORMAL);
    if (file) {
        draft = MH_NEW(mh_draft);
        *draft = (mh_draft){file, mh_string_copy(path), mh_path_absolute(hidden), false};
    } else {
        mh_win32_fail(error, "write", path);
    }
    free(hidden);
    free(folder);
    return draft;
}

bool mh_draft_write(mh_draft *draft, mh_span contents, mh_error *error) {
    return write_all(draft->file, contents) || mh_win32_fail(error, "write", draft->target);
}

bool mh_draft_rewind(mh_draft *draft, mh_error *error) {
    return SetFilePointerEx(draft->file, (LARGE_INTEGER){.QuadPart = 0}, NULL, FILE_BEGIN) ||
           mh_win32_fail(error, "write", draft->target);
}

void mh_draft_make_private(mh_draft *draft) {
    (void)draft;
}

const char *mh_draft_path(const mh_draft *draft) {
    return draft->path;
}

bool mh_draft_publish(mh_draft *draft, mh_error *error) {
    if (FlushFileBuffers(draft->file)) {
        /* A scanner pounces when a file is closed, so a thread that cannot wait is quicker. */
        draft->published = !mh_files_may_wait() && replace(draft->path, draft->target);
        CloseHandle(draft->file);
        draft->file = NULL;
        draft->published = draft->published || replace(draft->path, draft->target);
    }
    return draft->published || mh_win32_fail(error, "write", draft->target);
}

void mh_draft_close(mh_draft *draft) {
    if (!draft) {
        return;
    }
    if (draft->file) {
        CloseHandle(draft->file);
    }
    if (!draft->published) {
        mh_file_remove(draft->path, NULL);
    }
    free(draft->target);
    free(draft->path);
    free(draft);
}

bool mh_folder_make_private(const char *path, mh_error *error) {
    return mh_folder_make(path, error);
}

char *mh_folder_make_temporary(mh_error *error) {
    wchar_t wide[MAX_PATH + 2] = L".";
    GetTempPathW(MH_COUNT(wide), wide);
    char *parent = mh_win32_narrow_path(wide);
    char *path = random_path(parent, "manyhands-");
    free(parent);
    if (!mh_folder_make(path, error)) {
        free(path);
        return NULL;
    }
    return path;
}

bool mh_file_move(const char *from, const char *to, mh_error *error) {
    wchar_t *wide_from = mh_win32_widen_path(from);
    wchar_t *wide_to = mh_win32_widen_path(to);
    bool moved = mh_win32_move(wide_from, wide_to);
    release_path(wide_to);
    release_path(wide_from);
    return moved || mh_win32_fail(error, "move", from);
}

bool mh_file_remove(const char *path, mh_error *error) {
    wchar_t *wide = mh_win32_widen_path(path);
    bool removed = mh_win32_remove(wide);
    release_path(wide);
    return removed || mh_win32_fail(error, "remove", path);
}

bool mh_native_file_map(const char *path, mh_span *contents, mh_error *error) {
    size_t size;
    HANDLE file = open_regular(path, GENERIC_READ, OPEN_EXISTING, &size, error);
    if (!file) {
        return false;
    }
    HANDLE mapping = size ? CreateFileMappingW(file, NULL, PAGE_READONLY, 0, 0, NULL) : NULL;
    void *data = mapping ? MapViewOfFile(mapping, FILE_MAP_READ, 0, 0, size) : NULL;
    bool mapped = data || size == 0 || mh_win32_fail(error, "map", path);
    if (mapping) {
        CloseHandle(mapping);
    }
    CloseHandle(file);
    *contents = (mh_span){data, data ? size : 0};
    return mapped;
}

void mh_native_file_unmap(mh_span contents) {
    UnmapViewOfFile(contents.data);
}

mh_file_lock *mh_file_lock_take(const char *path, bool *busy, mh_error *error) {
    *busy = false;
    size_t size;
    HANDLE file = open_regular(path, GENERIC_READ | GENERIC_WRITE, OPEN_ALWAYS, &size, error);
    if (!file) {
        return NULL;
    }
    if (!LockFileEx(file, LOCKFILE_EXCLUSIVE_LOCK | LOCKFILE_FAIL_IMMEDIATELY, 0, 1, 0,
                    &(OVERLAPPED){.OffsetHigh = CLAIMED_BYTE_HIGH})) {
        *busy = GetLastError() == ERROR_LOCK_VIOLATION;
        mh_win32_fail(error, "lock", path);
        CloseHandle(file);
        return NULL;
    }
    mh_file_lock *lock = MH_NEW(mh_file_lock);
    lock->file = file;
    return lock;
}

void mh_file_unlock(mh_file_lock *lock) {
    if (lock) {
        /* Closing alone frees the lock only when the system gets round to it. */
        UnlockFile(lock->file, 0, CLAIMED_BYTE_HIGH, 1, 0);
        CloseHandle(lock->file);
        free(lock);
    }
}

bool mh_native_folder_make(const char *path, mh_error *error) {
    wchar_t *wide = mh_win32_widen_path(path);
    bool made = CreateDirectoryW(wide, NULL);
    release_path(wide);
    return made || mh_win32_fail(error, "make the folder", path);
}

/* "System" on a folder only makes Explorer read its desktop.ini. */
static bool is_hidden(DWORD attributes) {
    return attributes & FILE_ATTRIBUTE_HIDDEN ||
           (attributes & FILE_ATTRIBUTE_SYSTEM && !(attributes & FILE_ATTRIBUTE_DIRECTORY));
}

bool mh_native_folder_list(const char *path, bool with_hidden, mh_strings *names, mh_error *error) {
    char *pattern = mh_path_join(path, "*");
    wchar_t *wide = mh_win32_widen_path(pattern);
    free(pattern);
    WIN32_FIND_DATAW entry;
    HANDLE search = FindFirstFileW(wide, &entry);
    release_path(wide);
    if (search == INVALID_HANDLE_VALUE) {
        /* An empty drive has not even a "." to find. */
        return GetLastError() == ERROR_FILE_NOT_FOUND || mh_win32_fail(error, "list", path);
    }
    do {
        if (wcscmp(entry.cFileName, L".") != 0 && wcscmp(entry.cFileName, L"..") != 0 &&
            (with_hidden || !is_hidden(entry.dwFileAttributes))) {
            MH_PUSH(names, mh_win32_narrow(entry.cFileName));
        }
    } while (FindNextFileW(search, &entry));
    bool done = GetLastError() == ERROR_NO_MORE_FILES || mh_win32_fail(error, "list", path);
    FindClose(search);
    return done;
}
