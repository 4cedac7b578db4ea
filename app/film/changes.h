/* Which parts of a board look different from one frame to the next. A timeline works each object
 * out afresh, so it is told here whether a stroke only grew. */
#ifndef MH_FILM_CHANGES_H
#define MH_FILM_CHANGES_H

#include "base/map.h"
#include "board/outline.h"
#include "film/source.h"

/* Set the first three, and zero the rest. */
typedef struct mh_film_changes {
    const mh_film_source *source;
    /* `bounds` are on the board, and infinite if the paper has changed. */
    void (*damage)(void *context, mh_id page, mh_rect bounds);
    void *context;

    mh_map recent; /* what has changed in the last frames, by id */
    mh_outline outline;
    mh_bytes encoded;
} mh_film_changes;

/* It must stay where it is from then on. */
void mh_film_changes_start(mh_film_changes *changes);
void mh_film_changes_release(mh_film_changes *changes);
/* Call before each frame is painted. */
void mh_film_changes_flush(mh_film_changes *changes);
/* Whether it is being dragged or resized. It is damaged once more when that ends. */
bool mh_film_changes_is_moving(const mh_film_changes *changes, mh_id object);

#endif
