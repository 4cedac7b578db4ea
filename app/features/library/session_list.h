/* The session list: the library as this wall's panels see it. Files are found and read by a task
 * pool, and only while a panel is open. Nothing here waits for a disk. */
#ifndef MH_FEATURES_LIBRARY_SESSION_LIST_H
#define MH_FEATURES_LIBRARY_SESSION_LIST_H

#include "features/library/library.h"
#include "features/library/tile_pictures.h"
#include "library/cache.h"
#include "library/library.h"
#include "library/task_pool.h"
#include "wall/feature.h"

/* The pool's tasks, by rank. */
enum {
    MH_TASK_FIND,
    MH_TASK_STORE,
    MH_TASK_TILE_ON_SHOW,
    MH_TASK_READ,
    MH_TASK_TILE_AHEAD
};

typedef enum mh_session_list_stage {
    MH_LIST_AT_REST,
    MH_LIST_FINDING, /* the listings are still those from before */
    MH_LIST_READING, /* they keep their order meanwhile, so that no tile moves under a finger */
} mh_session_list_stage;

typedef struct mh_session_list {
    mh_listings listings; /* the last edited first, and the sample at the end */
    mh_library_folders folders;
    uint64_t version;       /* rises with each change to them */
    uint64_t files_version; /* changes only when files have been found, not as they are read */
    mh_session_list_stage stage;

    size_t panels; /* how many are open */
    mh_task_pool *pool;
    uint64_t round;    /* rises with each refresh, which outdates the tasks before it */
    mh_listings found; /* to be listed */
    mh_library_folders found_folders;
    mh_map sought;          /* a set: the keys of the paths that this round has looked for */
    mh_map by_path;         /* the listings, by the keys of their paths */
    mh_library_cache cache; /* as it was read */
    bool has_cache, has_changes, is_paused;
    mh_tile_pictures pictures;
    struct mh_relocation_task *relocation; /* of the session on the wall, or NULL */
} mh_session_list;

static inline mh_session_list *mh_session_list_of(const mh_wall *wall) {
    return mh_feature_state(wall, &mh_library_feature);
}

/* For each panel. */
void mh_session_list_open(mh_wall *wall);
void mh_session_list_close(mh_wall *wall);
/* Looks at the folders afresh. The listings change in a later round of the wall. */
void mh_session_list_refresh(mh_wall *wall);
/* Begins no more reading until the next round in which no session is being opened. */
void mh_session_list_pause(mh_wall *wall);

/* The feature's hooks. */
void mh_session_list_update(mh_wall *wall);
mh_time mh_session_list_deadline(const mh_wall *wall);
void mh_session_list_destroy(mh_wall *wall);

mh_listing *mh_session_list_find(const mh_session_list *list, uint64_t path_key);
bool mh_session_list_is_on_wall(const mh_wall *wall, const mh_listing *listing);

/* For tasks that read a session. */

/* A copy for the task to read into, for mh_listing_release(). */
mh_listing mh_session_list_lend(const mh_listing *listing);
/* Sets what follows from the path of its file. */
void mh_session_list_submit(mh_wall *wall, const char *path, mh_task task);
/* Swaps it for the listed one, if that is of the same file and is yet to be read. */
void mh_session_list_take_in(mh_session_list *list, mh_listing *read);

#endif
