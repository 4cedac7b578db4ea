/* The library's folders, such as one for each class. They are real ones, directly inside a *root*:
 * the home folder's `sessions`, or the folder that the settings name. */
#ifndef MH_LIBRARY_FOLDERS_H
#define MH_LIBRARY_FOLDERS_H

#include "base/error.h"

enum {
    MH_MAX_FOLDER_NAME_BYTES = 120
};

typedef struct mh_library_folder {
    char *name;
    char *path; /* with its links resolved, as in a listing */
    char *link; /* what leads there from the root; NULL if it lies in the root itself */
} mh_library_folder;

/* By name. Both roots may have one of the same name, and people see those as one. */
typedef MH_ARRAY(mh_library_folder) mh_library_folders;

/* These touch no disk. */

/* Takes it over. */
void mh_library_folders_add(mh_library_folders *folders, mh_library_folder folder);
void mh_library_folders_release(mh_library_folders *folders);
/* The name of the folder that a session lies in, or NULL. */
const char *mh_library_folder_of(const mh_library_folders *folders, const char *session);
const mh_library_folder *mh_library_folder_named(const mh_library_folders *folders,
                                                 const char *name);
/* Whatever their case, as on Windows. */
bool mh_library_folder_names_match(const char *a, const char *b);

/* Windows' rules hold everywhere, since a school's folders are synced between systems. */
typedef enum mh_name_fault {
    MH_NAME_IS_FINE,
    MH_NAME_IS_EMPTY,
    MH_NAME_IS_TOO_LONG,
    MH_NAME_HAS_FORBIDDEN_SIGN,
    MH_NAME_HAS_BAD_EDGE,
    MH_NAME_IS_RESERVED,
    MH_NAME_ENDS_LIKE_SESSION,
} mh_name_fault;

mh_name_fault mh_library_folder_name_fault(const char *name);

/* These do. */

/* Appends what may be folders in a root, without asking the drive that a link leads to. */
void mh_library_folder_candidates(const char *root, mh_strings *paths);
/* False unless it is a folder. */
bool mh_library_folder_look_up(const char *candidate, mh_library_folder *folder);
/* Both steps, for both roots. `chosen` may be NULL. */
void mh_library_folders_list(const char *home, const char *chosen, mh_library_folders *folders);

/* The path of that folder, which is made if it is new, or with NULL of the root. For free(). */
char *mh_library_folder_ensure(const char *root, const char *name, mh_error *error);
/* The root's folder that the session lies in, or else the root. For free(). */
char *mh_library_folder_beside(const char *root, const char *session);
/* Appends the sessions in it, and in folders that other programs have made there. */
void mh_library_folder_sessions(const char *path, mh_strings *sessions);

#endif
