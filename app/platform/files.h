/* Files and folders. Paths are UTF-8 and '/' separates everywhere. Every `char *` returned is the
 * caller's to free(). Errors name the path and the system's reason. Any thread. */
#ifndef MH_PLATFORM_FILES_H
#define MH_PLATFORM_FILES_H

#include "base/bytes.h"
#include "base/error.h"

typedef enum mh_file_kind {
    MH_FILE_MISSING,
    MH_FILE_REGULAR,
    MH_FILE_FOLDER,
    MH_FILE_OTHER,
} mh_file_kind;

typedef struct mh_file_status {
    mh_file_kind kind;
    uint64_t size;
    int64_t modified_ms; /* since 1970, UTC */
} mh_file_status;

typedef struct mh_file_lock mh_file_lock;
typedef struct mh_draft mh_draft;

char *mh_path_join(const char *folder, const char *name);
char *mh_path_absolute(const char *path);
/* The same without asking the file's drive, so links are not followed. */
char *mh_path_absolute_unresolved(const char *path);
/* A root is its own parent. */
char *mh_path_parent(const char *path);
/* The last part, inside `path`. */
const char *mh_path_name(const char *path);
/* Whether Windows takes it for a device, as it does also with an ending or spaces after it. */
bool mh_path_name_is_reserved(const char *name);

mh_file_status mh_file_stat(const char *path);
/* Whether it is known not to be there. A drive that fails tells nothing, and sets `error`. */
bool mh_file_is_gone(const char *path, mh_error *error);
/* Appends a regular file to `bytes`; refuses one larger than `limit` without reading it. */
bool mh_file_read(const char *path, size_t limit, mh_bytes *bytes, mh_error *error);
/* Replaces the file atomically and durably: a crash leaves the old contents or the new. */
bool mh_file_write(const char *path, mh_span contents, mh_error *error);
/* The same, after making the folders that it is to lie in. */
bool mh_file_write_with_folders(const char *path, mh_span contents, mh_error *error);
/* Adds to its end, or makes it. For a log: it does not wait for the drive to store it. */
bool mh_file_append(const char *path, mh_span contents, mh_error *error);
/* Renames a file or a folder, and never replaces another. A file can go to another drive too. */
bool mh_file_move(const char *from, const char *to, mh_error *error);
/* Removes a file or an empty folder. */
bool mh_file_remove(const char *path, mh_error *error);

/* On Windows, replacing and removing wait up to 5 s for a program that holds the file open, as a
 * virus scanner does. This turns that off or on for the calling thread, and returns how it was. */
bool mh_files_allow_waiting(bool is_allowed);

/* mh_file_write() piece by piece: a draft has a hidden name beside `path` until it is published. */
mh_draft *mh_draft_begin(const char *path, mh_error *error);
bool mh_draft_write(mh_draft *draft, mh_span contents, mh_error *error);
/* What is written next goes over its first bytes. */
bool mh_draft_rewind(mh_draft *draft, mh_error *error);
/* Keeps other users from reading it. On Windows it relies on the rights of its folder. */
void mh_draft_make_private(mh_draft *draft);
/* For a library that fills the file by itself. */
const char *mh_draft_path(const mh_draft *draft);
bool mh_draft_publish(mh_draft *draft, mh_error *error);
/* Removes it unless it was published. Ignores NULL. */
void mh_draft_close(mh_draft *draft);

/* Removes the drafts in the folder of `path` that nobody has open and that are dated an hour or
 * more from `now_ms`. */
void mh_draft_remove_stale(const char *path, int64_t now_ms);

/* Maps a file read-only, until mh_file_unmap(). If it is cut short meanwhile, or its drive fails,
 * all of it may turn to zeros. Unmapping then returns false. */
bool mh_file_map(const char *path, mh_span *contents, mh_error *error);
bool mh_file_unmap(mh_span contents);
/* The same, with an error. */
bool mh_file_unmap_checked(mh_span contents, const char *path, mh_error *error);

/* Opens the file for writing, making it if need be, and claims it until mh_file_unlock() or the
 * end of the process. Others can still read and write it, and SQLite's locks are not disturbed as
 * long as the lock outlives the connection. *busy tells whether it failed on another's claim. */
mh_file_lock *mh_file_lock_take(const char *path, bool *busy, mh_error *error);
void mh_file_unlock(mh_file_lock *lock);
/* Whether another has claimed it. Makes the file if it is missing. */
bool mh_file_is_locked(const char *path);

/* Makes its parents too; succeeds if it is there already. */
bool mh_folder_make(const char *path, mh_error *error);
/* The same, and other users cannot look into it. On Windows it has the rights of its parent. */
bool mh_folder_make_private(const char *path, mh_error *error);
/* Whether a file can be made in it. Leaves none. */
bool mh_folder_check_writable(const char *path, mh_error *error);
/* A new folder that only this user can read, in the system's place for temporary files. */
char *mh_folder_make_temporary(mh_error *error);
/* Appends the names in a folder, sorted, without "." and "..". */
bool mh_folder_list(const char *path, mh_strings *names, mh_error *error);
/* With all that is in it, or as much as can be. Follows no link. */
bool mh_folder_remove(const char *path);
/* Appends the paths of those with that ending; none if the folder cannot be read. */
void mh_folder_find(const char *folder, const char *ending, mh_strings *paths);
/* These two leave out what a file manager hides on any system, for lists that people see. */
bool mh_folder_list_visible(const char *path, mh_strings *names, mh_error *error);
void mh_folder_find_visible(const char *folder, const char *ending, mh_strings *paths);

#endif
