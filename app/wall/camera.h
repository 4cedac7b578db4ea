/* The camera: which page is in view, and which part of it. Each page remembers its own place. */
#ifndef MH_WALL_CAMERA_H
#define MH_WALL_CAMERA_H

#include "base/map.h"
#include "session/session.h"

typedef struct mh_viewport {
    mh_id page;
    mh_vec2 corner; /* the point of the board at the window's top left */
    double zoom;
    bool keeps_fitting; /* the whole page, until someone moves the view or draws */
} mh_viewport;

typedef struct mh_camera {
    mh_session *session;
    mh_viewport now;
    size_t page_index;   /* where the page last stood, for when it is deleted */
    mh_rect fitted_room; /* that `now` was fitted to, while it keeps fitting */
    mh_map visited;      /* viewports, by page */
} mh_camera;

/* Starts where this wall left the session, which must have a page. */
void mh_camera_init(mh_camera *camera, mh_session *session);
void mh_camera_release(mh_camera *camera);

/* Goes there and notes it in the session. */
void mh_camera_go(mh_camera *camera, mh_viewport viewport);
/* Where that page was last seen from. */
mh_viewport mh_camera_recall(mh_camera *camera, mh_id page);
/* Turns to a neighbour if the page has gone. True if it did. */
bool mh_camera_follow_pages(mh_camera *camera);

/* Gives `put` the keys and values under which a session remembers it. */
void mh_viewport_note(mh_viewport viewport,
                      void (*put)(void *context, const char *key, const char *value),
                      void *context);

/* `scale` is physical pixels in a logical one, and positions are physical pixels. */
mh_transform mh_viewport_view(mh_viewport viewport, double scale);
/* With what was at `from` at `to`, magnified about it as far as the limits of zoom allow. */
mh_viewport mh_viewport_moved(mh_viewport viewport, double scale, mh_vec2 from, mh_vec2 to,
                              double zoom);
/* With `bounds` in the middle of `room`, as large as fits. */
mh_viewport mh_viewport_fitting(mh_id page, double scale, mh_rect bounds, mh_rect room);

#endif
