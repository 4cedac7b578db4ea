/* The shelf: the library as this wall's panels see it. Sessions are read, and their thumbnails
 * made, on a thread of its own and only while a panel is open. */
#ifndef MH_FEATURES_LIBRARY_SHELF_H
#define MH_FEATURES_LIBRARY_SHELF_H

#include "features/library/library.h"
#include "library/library.h"
#include "wall/feature.h"

typedef struct mh_shelf {
    mh_listings listings; /* the last edited first, and the sample at the end */
    uint64_t version;     /* rises with each change to them */
    mh_worker *worker;
    bool is_busy, has_news;
    mh_map pictured;   /* a set: the paths, by key, whose thumbnails have been seen to */
    mh_strings wanted; /* the paths of those on screen that lack one */
} mh_shelf;

static inline mh_shelf *mh_shelf_of(const mh_wall *wall) {
    return mh_feature_state(wall, &mh_library_feature);
}

/* Stops its reading, which must not meet a file that this process is opening. */
void mh_shelf_pause(mh_wall *wall);
/* Once no library panel is open. */
void mh_shelf_close(mh_wall *wall);
/* Looks at the folders afresh. */
void mh_shelf_refresh(mh_wall *wall);
/* Around the building of a panel: takes in what has been read, and then has more read. */
void mh_shelf_collect(mh_wall *wall);
void mh_shelf_read_on(mh_wall *wall);

mh_listing *mh_shelf_find(const mh_shelf *shelf, uint64_t path_key);
bool mh_shelf_is_on_wall(const mh_wall *wall, const mh_listing *listing);
/* Gives the tile the session's picture, if that is ready. */
void mh_shelf_illustrate(mh_wall *wall, const mh_listing *listing, mh_control *tile);

#endif
