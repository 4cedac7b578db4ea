/* A search of the open session, whose hits follow the board as it changes. */
#ifndef MH_FEATURES_FIND_SEARCH_H
#define MH_FEATURES_FIND_SEARCH_H

#include "features/find/find.h"
#include "features/find/passages.h"
#include "wall/feature.h"

enum {
    MH_MAX_HITS = 5000
};

typedef struct mh_hit {
    const mh_passage *passage;
    mh_text_range match; /* in its prepared text */
    mh_text_range range; /* in its text; empty until it is first asked for */
} mh_hit;

/* The feature's state. The wall has one search at a time, as it has one view. */
typedef struct mh_search {
    bool is_on;
    uint32_t owner; /* of its panel */
    char *phrase;   /* prepared */
    MH_ARRAY(mh_hit) hits;
    bool has_more;  /* than MH_MAX_HITS */
    size_t current; /* the hit that was last shown, or SIZE_MAX */

    mh_pdf_reader reader;
    mh_passages passages;
    bool with_private, is_outdated;
    mh_time next_look;
} mh_search;

static inline mh_search *mh_search_of(const mh_wall *wall) {
    return mh_feature_state(wall, &mh_find_feature);
}

void mh_search_start(mh_wall *wall, uint32_t owner);
void mh_search_stop(mh_wall *wall);
/* Does nothing unless the phrase is another. Returns whether it is. */
bool mh_search_set_phrase(mh_wall *wall, const char *typed);
/* Makes the next or the previous hit the current one. The first is sought from the page in view. */
void mh_search_step(mh_wall *wall, int direction);
/* Stays the same while others come and go. */
uint64_t mh_hit_key(const mh_hit *hit);
/* SIZE_MAX if that hit has gone. */
size_t mh_search_index_of(const mh_search *search, uint64_t key);
mh_text_range mh_hit_range(mh_hit *hit);

/* The feature's hooks. */
void mh_search_update(mh_wall *wall);
mh_time mh_search_deadline(const mh_wall *wall);

#endif
