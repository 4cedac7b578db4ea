/* Private: what the feature's files share. */
#ifndef MH_FEATURES_DESKTOP_STATE_H
#define MH_FEATURES_DESKTOP_STATE_H

#include "features/desktop/desktop.h"
#include "image/image.h"
#include "input/tracker.h"
#include "platform/desktop.h"
#include "wall/feature.h"
#include "wall/screen.h"

typedef enum mh_desktop_phase {
    MH_DESKTOP_OFF,
    MH_DESKTOP_PALETTE,  /* the window is minimised */
    MH_DESKTOP_GRABBING, /* and the palette is hidden too */
    MH_DESKTOP_CHOOSING, /* the window is back, and shows the still */
    MH_DESKTOP_STORING,  /* likewise */
} mh_desktop_phase;

typedef struct mh_desktop {
    mh_desktop_phase phase;
    bool wants_part;
    mh_disk_job *job;

    mh_board *blank; /* for the stage */
    mh_stage *stage;
    mh_tracker tracker;

    /* The window as it was left. The palette's controls are placed as if it were still there. */
    mh_box window;
    double point;
    bool is_dark, was_minimised;
    mh_time minimise_by;

    mh_vec2 palette_center; /* on the desktop */
    bool was_palette_moved, is_palette_shown;

    mh_image_pixels still; /* of one monitor */
    uint64_t chooser;      /* the contact that drags out a part; 0 if none does */
    mh_vec2 first_corner;
    mh_rect part; /* in the window's pixels */
} mh_desktop;

static inline mh_desktop *mh_desktop_of(const mh_wall *wall) {
    return mh_feature_state(wall, &mh_desktop_feature);
}

static inline mh_rect mh_desktop_rect_of(mh_box box) {
    return mh_rect_of(box.x, box.y, box.x + box.width, box.y + box.height);
}

/* Over 1 for a monitor of more pixels than 1920 by 1080, which shows things sharper, not smaller.
 */
static inline double mh_desktop_sharpness(int width, int height) {
    return mh_max(1, mh_min(mh_max(width, height) / 1920, mh_min(width, height) / 1080));
}

/* desktop.c */
void mh_desktop_step_aside(mh_wall *wall);

/* palette.c */
void mh_desktop_palette_build(mh_wall *wall);
void mh_desktop_palette_hide(mh_wall *wall);
/* The one that the palette is on. */
mh_box mh_desktop_monitor(const mh_wall *wall);

/* capturing.c */
void mh_desktop_grab_monitor(mh_wall *wall);
/* A part, in the still's pixels, goes on the page in view. All of it gets a page of its own. */
void mh_desktop_store(mh_wall *wall, mh_box part);

/* choosing.c */
void mh_desktop_still_build(mh_wall *wall);
void mh_desktop_still_paint(mh_wall *wall);
void mh_desktop_still_drop(mh_wall *wall);
/* False if the input is for the controls. */
bool mh_desktop_choose(mh_wall *wall, const mh_input *input);

#endif
