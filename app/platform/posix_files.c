#include "platform/native_files.h"
#include "platform/system.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

struct mh_file_lock {
    int descriptor;
};

struct mh_draft {
    int descriptor;
    char *name, *target, *path; /* `name` is the target as the caller spelt it */
    bool published;
};

/* Far beyond any data, and beyond the bytes that SQLite locks. */
static const off_t claimed_byte = (off_t)1 << 62;

static bool fail(mh_error *error, const char *action, const char *path) {
    return MH_FAIL(error, "cannot %s %s: %s", action, path, strerror(errno));
}

size_t mh_native_root_length(const char *path) {
    return path[0] == '/';
}

bool mh_native_is_separator(char character) {
    return character == '/';
}

const char mh_native_list_separator[] = ":";

bool mh_native_is_program(const char *path) {
    return mh_file_stat(path).kind == MH_FILE_REGULAR && access(path, X_OK) == 0;
}

char *mh_path_absolute_unresolved(const char *path) {
    char *folder = path[0] == '/' ? NULL : getcwd(NULL, 0);
    char *absolute = folder ? mh_path_join(folder, path) : mh_string_copy(path);
    free(folder);
    return absolute;
}

char *mh_path_absolute(const char *path) {
    char *resolved = realpath(path, NULL);
    if (resolved) {
        return resolved;
    }
    /* A file yet to be made gets the name that it will have once it exists. */
    char *parent = mh_path_parent(path);
    char *folder = realpath(parent, NULL);
    free(parent);
    const char *rest = folder ? mh_path_name(path) : path;
    if (!folder && path[0] != '/') {
        folder = getcwd(NULL, 0);
    }
    resolved = mh_path_join(folder ? folder : "", rest);
    free(folder);
    return resolved;
}

mh_file_status mh_file_stat(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0) {
        return (mh_file_status){.kind = MH_FILE_MISSING};
    }
    mh_file_kind kind = S_ISDIR(status.st_mode) ? MH_FILE_FOLDER : MH_FILE_OTHER;
    return (mh_file_status){
        .kind = S_ISREG(status.st_mode) ? MH_FILE_REGULAR : kind,
        .size = (uint64_t)status.st_size,
        .modified_ms = (int64_t)status.st_mtim.tv_sec * 1000 + status.st_mtim.tv_nsec / 1000000,
    };
}

bool mh_file_is_gone(const char *path, mh_error *error) {
    return stat(path, &(struct stat){0}) != 0 &&
           (errno == ENOENT || errno == ENOTDIR || fail(error, "reach", path));
}

/* Returns -1 on failure. Without O_NONBLOCK, opening a named pipe would wait for a writer. */
static int open_regular(const char *path, int flags, size_t *size, mh_error *error) {
    int descriptor = open(path, flags | O_CLOEXEC | O_NONBLOCK | O_NOCTTY, 0666);
    if (descriptor < 0) {
        fail(error, "open", path);
        return -1;
    }
    struct stat status;
    if (fstat(descriptor, &status) != 0 || !S_ISREG(status.st_mode)) {
        mh_error_set(error, "cannot open %s: it is not a regular file", path);
        close(descriptor);
        return -1;
    }
    *size = (size_t)status.st_size;
    return descriptor;
}

static bool read_up_to(int descriptor, size_t size, mh_bytes *bytes) {
    MH_RESERVE(bytes, bytes->count + size);
    size_t done = 0;
    while (done < size) {
        ssize_t count = read(descriptor, bytes->items + bytes->count + done, size - done);
        if (count == 0) {
            break;
        }
        if (count < 0 && errno != EINTR) {
            return false;
        }
        done += count > 0 ? (size_t)count : 0;
    }
    bytes->count += done;
    return true;
}

bool mh_file_read(const char *path, size_t limit, mh_bytes *bytes, mh_error *error) {
    size_t size;
    int descriptor = open_regular(path, O_RDONLY, &size, error);
    if (descriptor < 0) {
        return false;
    }
    bool done = size > limit
                    ? MH_FAIL(error, "cannot read %s: it is larger than %zu bytes", path, limit)
                    : read_up_to(descriptor, size, bytes) || fail(error, "read", path);
    close(descriptor);
    return done;
}

static bool write_all(int descriptor, mh_span contents) {
    for (size_t done = 0; done < contents.size;) {
        ssize_t count = write(descriptor, contents.data + done, contents.size - done);
        if (count < 0 && errno != EINTR) {
            return false;
        }
        done += count > 0 ? (size_t)count : 0;
    }
    return true;
}

/* Makes a rename durable. Some file systems cannot, and then there is no more to be done. */
static void sync_folder(const char *path) {
    int descriptor = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (descriptor >= 0) {
        fsync(descriptor);
        close(descriptor);
    }
}

/* On a byte of its own, as a draft may be opened as a session too. */
static struct flock draft_claim(void) {
    return (struct flock){
        .l_type = F_WRLCK, .l_whence = SEEK_SET, .l_start = claimed_byte + 1, .l_len = 1};
}

bool mh_native_draft_is_open(const char *path) {
    size_t size;
    int descriptor = open_regular(path, O_RDONLY, &size, NULL);
    if (descriptor < 0) {
        return false;
    }
    struct flock claim = draft_claim();
    bool is_open = fcntl(descriptor, F_OFD_GETLK, &claim) == 0 && claim.l_type != F_UNLCK;
    close(descriptor);
    return is_open;
}

mh_draft *mh_draft_begin(const char *path, mh_error *error) {
    struct stat old;
    bool replacing = stat(path, &old) == 0;
    if (replacing && !S_ISREG(old.st_mode)) {
        mh_error_set(error, "cannot write %s: it is not a regular file", path);
        return NULL;
    }
    mh_draft *draft = MH_NEW(mh_draft);
    draft->name = mh_string_copy(path);
    draft->target = mh_path_absolute(path);
    char *folder = mh_path_parent(draft->target);
    draft->path = mh_format("%s/.manyhands-%016" PRIx64, folder, mh_random_bits());
    free(folder);

    mode_t mode = replacing ? old.st_mode & 0777 : 0666;
    draft->descriptor = open(draft->path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    if (draft->descriptor < 0) {
        fail(error, "write", path);
        mh_draft_close(draft);
        return NULL;
    }
    /* On a file system without locks, only its date protects it. */
    struct flock claim = draft_claim();
    fcntl(draft->descriptor, F_OFD_SETLK, &claim);
    return draft;
}

bool mh_draft_write(mh_draft *draft, mh_span contents, mh_error *error) {
    return write_all(draft->descriptor, contents) || fail(error, "write", draft->name);
}

bool mh_draft_rewind(mh_draft *draft, mh_error *error) {
    return lseek(draft->descriptor, 0, SEEK_SET) == 0 || fail(error, "write", draft->name);
}

bool mh_file_append(const char *path, mh_span contents, mh_error *error) {
    size_t size;
    int descriptor = open_regular(path, O_WRONLY | O_APPEND | O_CREAT, &size, error);
    if (descriptor < 0) {
        return false;
    }
    bool done = write_all(descriptor, contents) || fail(error, "write", path);
    close(descriptor);
    return done;
}

void mh_draft_make_private(mh_draft *draft) {
    fchmod(draft->descriptor, S_IRUSR | S_IWUSR);
}

const char *mh_draft_path(const mh_draft *draft) {
    return draft->path;
}

bool mh_draft_publish(mh_draft *draft, mh_error *error) {
    if (fsync(draft->descriptor) != 0 || rename(draft->path, draft->target) != 0) {
        return fail(error, "write", draft->name);
    }
    char *folder = mh_path_parent(draft->target);
    sync_folder(folder);
    free(folder);
    draft->published = true;
    return true;
}

void mh_draft_close(mh_draft *draft) {
    if (!draft) {
        return;
    }
    if (draft->descriptor >= 0) {
        close(draft->descriptor);
        if (!draft->published) {
            unlink(draft->path);
        }
    }
    free(draft->name);
    free(draft->target);
    free(draft->path);
    free(draft);
}

bool mh_folder_make_private(const char *path, mh_error *error) {
    return mh_folder_make(path, error) && (chmod(path, 0700) == 0 || fail(error, "protect", path));
}

char *mh_folder_make_temporary(mh_error *error) {
    char *chosen = mh_environment("TMPDIR");
    char *parent = mh_path_absolute(chosen ? chosen : "/tmp");
    char *path = mh_path_join(parent, "manyhands-XXXXXX");
    if (!mkdtemp(path)) {
        fail(error, "make a folder in", parent);
        free(path);
        path = NULL;
    }
    free(parent);
    free(chosen);
    return path;
}

static bool move_across_drives(const char *from, const char *to, mh_error *error) {
    mh_span contents;
    if (!mh_file_map(from, &contents, error)) {
        return false;
    }
    mh_draft *draft = mh_draft_begin(to, error);
    bool is_written = draft && mh_draft_write(draft, contents, error);
    bool is_copied = mh_file_unmap_checked(contents, from, error) && is_written &&
                     mh_draft_publish(draft, error);
    mh_draft_close(draft);
    if (is_copied && !mh_file_remove(from, error)) {
        mh_file_remove(to, NULL);
        return false;
    }
    return is_copied;
}

bool mh_file_move(const char *from, const char *to, mh_error *error) {
    int result = renameat2(AT_FDCWD, from, AT_FDCWD, to, RENAME_NOREPLACE);
    int cause = errno;
    /* Network file systems lack that flag. */
    if (result != 0 && (cause == EINVAL || cause == ENOSYS || cause == EXDEV)) {
        bool is_taken = access(to, F_OK) == 0;
        result = is_taken ? -1 : rename(from, to);
        cause = is_taken ? EEXIST : errno;
    }
    if (result != 0) {
        errno = cause;
        return cause == EXDEV ? move_across_drives(from, to, error) : fail(error, "move", from);
    }
    char *folder = mh_path_parent(to);
    sync_folder(folder);
    free(folder);
    return true;
}

bool mh_file_remove(const char *path, mh_error *error) {
    return remove(path) == 0 || fail(error, "remove", path);
}

bool mh_native_file_map(const char *path, mh_span *contents, mh_error *error) {
    size_t size;
    int descriptor = open_regular(path, O_RDONLY, &size, error);
    if (descriptor < 0) {
        return false;
    }
    void *data = size ? mmap(NULL, size, PROT_READ, MAP_PRIVATE, descriptor, 0) : NULL;
    bool mapped = data != MAP_FAILED || fail(error, "map", path);
    close(descriptor);
    *contents = mapped ? (mh_span){data, size} : (mh_span){0};
    return mapped;
}

void mh_native_file_unmap(mh_span contents) {
    munmap((void *)contents.data, contents.size);
}

mh_file_lock *mh_file_lock_take(const char *path, bool *busy, mh_error *error) {
    *busy = false;
    size_t size;
    int descriptor = open_regular(path, O_RDWR | O_CREAT, &size, error);
    if (descriptor < 0) {
        return NULL;
    }
    /* Unlike a classic record lock, this kind survives the closing of other descriptors. */
    struct flock claim = {
        .l_type = F_WRLCK, .l_whence = SEEK_SET, .l_start = claimed_byte, .l_len = 1};
    if (fcntl(descriptor, F_OFD_SETLK, &claim) != 0) {
        *busy = errno == EAGAIN || errno == EACCES;
        mh_error_set(error, "cannot lock %s: %s", path, *busy ? "it is in use" : strerror(errno));
        close(descriptor);
        return NULL;
    }
    mh_file_lock *lock = MH_NEW(mh_file_lock);
    lock->descriptor = descriptor;
    return lock;
}

void mh_file_unlock(mh_file_lock *lock) {
    if (lock) {
        close(lock->descriptor);
        free(lock);
    }
}

bool mh_native_folder_make(const char *path, mh_error *error) {
    return mkdir(path, 0777) == 0 || fail(error, "make the folder", path);
}

/* The names that GNOME's and KDE's file managers hide there, each between two line ends. */
static char *read_hidden_names(const char *folder) {
    const size_t largest = 1 << 16;
    char *path = mh_path_join(folder, ".hidden");
    mh_bytes lines = {0};
    MH_PUSH(&lines, '\n');
    mh_file_read(path, largest, &lines, NULL);
    mh_bytes_append(&lines, "\n", 2);
    free(path);
    return (char *)lines.items;
}

bool mh_native_folder_list(const char *path, bool with_hidden, mh_strings *names, mh_error *error) {
    DIR *folder = opendir(path);
    if (!folder) {
        return fail(error, "list", path);
    }
    char *hidden = with_hidden ? NULL : read_hidden_names(path);
    for (;;) {
        errno = 0;
        const struct dirent *entry = readdir(folder);
        if (!entry) {
            break;
        }
        char *line = hidden ? mh_format("\n%s\n", entry->d_name) : NULL;
        if (!mh_string_equals(entry->d_name, ".") && !mh_string_equals(entry->d_name, "..") &&
            !(line && strstr(hidden, line))) {
            MH_PUSH(names, mh_string_copy(entry->d_name));
        }
        free(line);
    }
    bool done = errno == 0 || fail(error, "list", path);
    free(hidden);
    closedir(folder);
    return done;
}
