/* The session list: the library as this wall's panels see it. Sessions are read, and their
 * thumbnails made, on a thread of its own and only while a panel is open. */
#ifndef MH_FEATURES_LIBRARY_SESSION_LIST_H
#define MH_FEATURES_LIBRARY_SESSION_LIST_H

#include "features/library/library.h"
#include "library/library.h"
#include "wall/feature.h"

typedef struct mh_session_list {
    mh_listings listings; /* the last edited first, and the sample at the end */
    uint64_t version;     /* rises with each change to them */
    mh_worker *worker;
    bool is_busy, has_changes;
    mh_map pictured;   /* a set: the paths, by key, whose thumbnails have been seen to */
    mh_strings wanted; /* the paths of those on screen that lack one */
} mh_session_list;

static inline mh_session_list *mh_session_list_of(const mh_wall *wall) {
    return mh_feature_state(wall, &mh_library_feature);
}

/* Stops its reading, which must not meet a file that this process is opening. */
void mh_session_list_pause(mh_wall *wall);
/* Once no library panel is open. */
void mh_session_list_close(mh_wall *wall);
/* Looks at the folders afresh. */
void mh_session_list_refresh(mh_wall *wall);
/* Around the building of a panel: takes in what has been read, and then has more read. */
void mh_session_list_collect(mh_wall *wall);
void mh_session_list_read_more(mh_wall *wall);

mh_listing *mh_session_list_find(const mh_session_list *list, uint64_t path_key);
bool mh_session_list_is_on_wall(const mh_wall *wall, const mh_listing *listing);
/* Gives the tile the session's picture, if that is ready. */
void mh_session_list_set_picture(mh_wall *wall, const mh_listing *listing, mh_control *tile);

#endif
