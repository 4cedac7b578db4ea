/* Listing the file formats in a disk job, since their libraries are files too. */
#ifndef MH_FEATURES_FORMAT_SEARCH_H
#define MH_FEATURES_FORMAT_SEARCH_H

#include "formats/formats.h"
#include "wall/feature.h"

typedef struct mh_format_search {
    mh_wall *wall;
    uint32_t owner;
    mh_strings installed;
    mh_formats formats;
} mh_format_search;

/* `finish` gets the search, and releases it. */
mh_disk_job *mh_format_search_start(mh_wall *wall, uint32_t owner, void (*finish)(void *, bool));
void mh_format_search_release(mh_format_search *it);

#endif
