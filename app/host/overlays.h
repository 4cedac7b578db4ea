/* Plugins' overlays as plain data, for the wall to draw and to touch. */
#ifndef MH_HOST_OVERLAYS_H
#define MH_HOST_OVERLAYS_H

#include "host/images.h"

typedef enum mh_item_kind {
    MH_ITEM_PATH,
    MH_ITEM_LABEL,
    MH_ITEM_GUIDE,
    MH_ITEM_IMAGE
} mh_item_kind;

/* It owns its points and strings. A guide is a path of two points. */
typedef struct mh_overlay_item {
    mh_item_kind kind;
    mh_rect bounds; /* in the overlay's coordinates */
    mh_path path;
    mh_label label;
    mh_plugin_picture *picture; /* an image holds it, and fills `bounds` with it */
} mh_overlay_item;

enum {
    MH_MAX_QUESTION_BYTES = 256
};

/* It owns its strings. */
typedef struct mh_overlay_question {
    char *text; /* NULL: there is none */
    MH_ARRAY(char *) choices;
    uint32_t chosen;
} mh_overlay_question;

typedef struct mh_overlay_state {
    mh_handle handle;
    mh_loaded_plugin *plugin;
    mh_overlay description;
    mh_transform transform;
    MH_ARRAY(mh_overlay_item) items;
    mh_rect bounds; /* of the items */
    size_t point_count;
    MH_ARRAY(mh_choice) actions;
    mh_rect actions_near;
    mh_command_list commands; /* that suit the selection which it shows */
    uint32_t guest;           /* to whom it is private, or 0 */
    mh_overlay_question question;
} mh_overlay_state;

/* From back to front. */
typedef MH_ARRAY(mh_overlay_state *) mh_overlay_list;

const mh_overlay_list *mh_overlays(const mh_plugins *plugins);

static inline bool mh_overlay_is_on(const mh_overlay_state *overlay, mh_id page) {
    return !overlay->description.page || overlay->description.page == page;
}

/* A screen is a guest's, by the number of their seat, or the wall's. */
enum {
    MH_WALLS_SCREEN = 0
};

static inline bool mh_overlay_is_for(const mh_overlay_state *overlay, uint32_t screen) {
    return !(overlay->description.flags & MH_OVERLAY_PRIVATE) || overlay->guest == screen;
}

/* The frontmost widget that takes a contact at this place on the board, or NULL. */
mh_overlay_state *mh_overlays_widget_on(const mh_plugins *plugins, uint32_t screen, mh_id page,
                                        mh_vec2 position);
static inline mh_overlay_state *mh_overlays_widget_at(const mh_plugins *plugins, mh_id page,
                                                      mh_vec2 position) {
    return mh_overlays_widget_on(plugins, MH_WALLS_SCREEN, page, position);
}
/* The index of the frontmost widget that covers the wall's view, or else 0. */
size_t mh_overlays_first_in_reach(const mh_plugins *plugins, mh_id page, mh_rect view);
/* Finds the nearest guide within `reach`, and gives its ends on the board. */
bool mh_overlays_guide_near(const mh_plugins *plugins, uint32_t screen, mh_id page,
                            mh_vec2 position, double reach, mh_vec2 ends[2]);

/* Its bar has its own actions, and then its commands. */
static inline size_t mh_overlay_button_count(const mh_overlay_state *overlay) {
    return overlay->actions.count ? overlay->actions.count + overlay->commands.count : 0;
}
mh_choice mh_overlay_button(const mh_overlay_state *overlay, size_t index);
/* The one whose catalogues have its label. */
mh_loaded_plugin *mh_overlay_button_plugin(const mh_overlay_state *overlay, size_t index);
/* Taps one of an overlay's buttons, if it is still there. */
void mh_overlays_act(mh_plugins *plugins, mh_handle handle, uint32_t index, uint32_t seat);

/* The one whose question that guest is shown, or NULL. */
const mh_overlay_state *mh_overlays_asking(const mh_plugins *plugins, uint32_t guest);
/* Passed over unless that question is still put to them. */
void mh_overlays_answer(mh_plugins *plugins, mh_handle handle, uint32_t index, uint32_t guest);

#endif
