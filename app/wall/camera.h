/* The camera: which page is in view, and which part of it. Each page remembers its own place. */
#ifndef MH_WALL_CAMERA_H
#define MH_WALL_CAMERA_H

#include "base/map.h"
#include "board/viewport.h"
#include "session/session.h"

typedef struct mh_camera {
    mh_session *session;
    mh_viewport now;
    size_t page_index;   /* where the page last stood, for when it is deleted */
    mh_id new_page;      /* just made; if it is taken back, the view returns to the one before */
    mh_rect fitted_room; /* that `now` was fitted to, while it keeps fitting */
    mh_map visited;      /* viewports, by page */
    mh_fit chosen_fit;   /* for all pages that have a sheet */
    uint32_t choice;     /* counts the changes of that */
} mh_camera;

/* Starts where this wall left the session, which must have a page. */
void mh_camera_init(mh_camera *camera, mh_session *session);
void mh_camera_release(mh_camera *camera);

/* Goes there and notes it in the session. */
void mh_camera_go(mh_camera *camera, mh_viewport viewport);
/* Holds for the other sheets too, as each is next turned to. */
void mh_camera_choose_fit(mh_camera *camera, mh_fit fit);
/* Where that page was last seen from, unless another fit has been chosen since. */
mh_viewport mh_camera_recall(mh_camera *camera, mh_id page);
/* Turns to a neighbour if the page has gone. True if it did. */
bool mh_camera_follow_pages(mh_camera *camera);

/* Gives `put` the keys and values under which a session remembers it. */
void mh_viewport_note(mh_viewport viewport,
                      void (*put)(void *context, const char *key, const char *value),
                      void *context);

#endif
