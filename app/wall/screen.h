/* A screen: what fills the window and gets the input. One is the board, and a feature may show
 * another in its place. The session, if there is one, stays open behind that. */
#ifndef MH_WALL_SCREEN_H
#define MH_WALL_SCREEN_H

#include "render/stage.h"
#include "session/origin.h"
#include "wall/access.h"

typedef struct mh_screen {
    /* These two come between rounds. They, `character` and `files_dropped` may be NULL. */
    void (*enter)(mh_wall *wall);
    void (*leave)(mh_wall *wall);

    /* Each round calls `update`, then the features, and then `build` to list the controls. */
    void (*update)(mh_wall *wall);
    void (*build)(mh_wall *wall);
    mh_time (*deadline)(const mh_wall *wall);

    mh_stage *(*stage)(const mh_wall *wall);
    /* Where its pictures are. */
    mh_origin (*origin)(const mh_wall *wall);
    /* A picture has been decoded. Only for a screen other than the board. */
    void (*repaint_images)(mh_wall *wall);

    void (*pointer)(mh_wall *wall, const mh_sample *sample);
    /* Ends every contact, keeping what it did. */
    void (*release_pointers)(mh_wall *wall);
    /* Whether something other than the chrome takes taps there. May be NULL. */
    bool (*has_widget_at)(const mh_wall *wall, mh_vec2 position);
    void (*key)(mh_wall *wall, const mh_key_event *event);
    void (*character)(mh_wall *wall, uint32_t character);
    void (*wheel)(mh_wall *wall, const mh_wheel *wheel);
    void (*files_dropped)(mh_wall *wall, const char *const *paths, size_t count, mh_vec2 position);
} mh_screen;

/* From the next round on. The present screen is left even if it is the same one. Switching sessions
 * brings the board back, but a screen that is asked for in the same round follows after that. */
void mh_wall_show_screen(mh_wall *wall, const mh_screen *screen);
/* The same for the board. A wall that has no session quits. */
void mh_wall_show_board(mh_wall *wall);

/* Around the listing of a screen's controls. The end adds the notices, below `bar`. */
void mh_chrome_begin(mh_wall *wall, mh_color paper);
void mh_chrome_end(mh_wall *wall, mh_rect bar);
/* The end for controls that the screen shows outside the window, where no notice goes. Returns
 * whether they have changed. */
bool mh_chrome_end_outside(mh_wall *wall);
/* What the user's settings say about fingers and palms. */
mh_router_settings mh_preferences_for_router(const mh_wall *wall);

#endif
