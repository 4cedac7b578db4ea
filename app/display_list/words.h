/* How the text of a text object or a note is laid out in the object's own coordinates. */
#ifndef MH_DISPLAY_LIST_WORDS_H
#define MH_DISPLAY_LIST_WORDS_H

#include "text/layout_cache.h"

#include <manyhands/object.h>

typedef struct mh_words {
    const mh_layout *layout; /* the cache's */
    mh_transform place;      /* from the layout to the object's own coordinates */
} mh_words;

mh_words mh_words_of(mh_layout_cache *layouts, const mh_object *object);

/* The extent that a text needs if it wraps at `widest` (0: never): as wide as its longest line. */
mh_vec2 mh_words_measure(mh_layout_cache *layouts, const mh_object *text, double widest);

#endif
