/* What a replay or a film looks at: the page of the moment, whole or where the action is. It looks
 * ahead, and so moves seldom. */
#ifndef MH_BOARD_REPLAY_CAMERA_H
#define MH_BOARD_REPLAY_CAMERA_H

#include "board/activity_index.h"
#include "board/viewport.h"
#include "board/work_areas.h"

/* Where the picture is shown. Set it before each update, or once. */
typedef struct mh_replay_window {
    double scale; /* pixels in a board unit at a zoom of 1 */
    mh_rect room; /* the pixels in which the work must be seen */
    /* An endless page whose work lies within these pixels is shown just where it was on the wall.
     * If they have no area, every page is fitted to the room. */
    mh_rect unmoved;
} mh_replay_window;

typedef struct mh_replay_camera {
    mh_replay_window window;
    mh_viewport now; /* what to paint: `page`, through mh_viewport_view(now, window.scale) */
    mh_viewport goal;
    mh_id chosen_page; /* stays on show whatever happens elsewhere; 0: the page of the moment */
    bool follows;      /* until someone chooses: on pages that are too large to read whole */
    bool by_hand;      /* the user has moved it since the page came up */

    const mh_timeline *timeline;
    const mh_activity_index *activity;
    mh_work_areas areas;
    bool has_chosen; /* whether to follow */
    bool is_eager;   /* following was just turned on, and must be seen to do something */
    double aimed_at; /* in running time */
} mh_replay_camera;

/* The timeline must still be at its end. Both must outlive the camera; the index may be made again
 * meanwhile. */
void mh_replay_camera_init(mh_replay_camera *camera, const mh_timeline *timeline,
                           const mh_activity_index *activity);
void mh_replay_camera_release(mh_replay_camera *camera);

/* Seek the timeline to `time` first. `elapsed_ms` is the viewer's time since the last update, in
 * which the view glides; with HUGE_VAL it is at its goal at once. */
void mh_replay_camera_update(mh_replay_camera *camera, double time, double elapsed_ms);
bool mh_replay_camera_is_gliding(const mh_replay_camera *camera);

void mh_replay_camera_set_following(mh_replay_camera *camera, bool follows);
/* As mh_viewport_moved(). It ends following. */
void mh_replay_camera_move(mh_replay_camera *camera, mh_vec2 from, mh_vec2 to, double zoom);

#endif
