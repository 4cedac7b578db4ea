/* The library: the sessions in the per-user folder `home`, and those that were opened elsewhere.
 * Several processes may use it at once. Paths are absolute. */
#ifndef MH_LIBRARY_LIBRARY_H
#define MH_LIBRARY_LIBRARY_H

#include "library/folders.h"
#include "library/listing.h"
#include "session/excerpt.h"

/* Appends, opening no session: what the cache lacks is listed as not read. `chosen` is the folder
 * that the settings name for sessions, or NULL. */
void mh_library_list(const char *home, const char *chosen, mh_listings *listings,
                     mh_library_folders *folders);

/* The same in steps, as any one file may be on a drive that hangs. */
typedef struct mh_library_entry {
    char *path;
    bool is_binned;
    bool is_own; /* it is in one of the library's folders, perhaps as a link */
} mh_library_entry;

typedef MH_ARRAY(mh_library_entry) mh_library_entries;

/* Appends, looking only inside `home`. */
void mh_library_gather(const char *home, mh_library_entries *entries);
/* Appends those in `folder` that are not among the entries yet. */
void mh_library_gather_more(const char *folder, mh_library_entries *entries);
/* Likewise for all the folders of both roots, which it appends to `folders`. */
void mh_library_gather_folders(const char *home, const char *chosen, mh_library_folders *folders,
                               mh_library_entries *entries);
/* As mh_listing_init(). */
bool mh_library_entry_look_up(const mh_library_entry *entry, mh_listing *listing);
void mh_library_entries_release(mh_library_entries *entries);

/* A session has been opened or made: it is listed from now on, and is not in the bin. */
void mh_library_admit(const char *home, const char *path);
/* The file stays where it is. */
bool mh_library_bin(const char *home, const char *path, mh_error *error);
bool mh_library_is_binned(const char *home, const char *path);
/* Its file has moved. It stays listed, in the bin or out of it. */
void mh_library_follow(const char *home, const char *from, const char *to);
/* Deletes the file, unless it has left the bin since it was listed or a wall has it open. */
bool mh_library_destroy(const char *home, const char *path, mh_error *error);

/* Trims the title. An empty one gives the session its file's name again. */
bool mh_library_rename(mh_origin session, const char *title, mh_error *error);

typedef struct mh_copy_request {
    mh_origin origin;
    const char *path;  /* must be new */
    const char *title; /* NULL: the same */
    bool without_history;
    const mh_batch *state; /* NULL: that of the origin */
} mh_copy_request;

bool mh_library_copy(const mh_copy_request *request, mh_error *error);

#endif
