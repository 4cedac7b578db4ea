/* A feature: a folder of app/features/ that the wall knows only by this table. Each hook is called
 * on the wall's thread, in the order of the list in app/cli/features.c, and may be NULL. */
#ifndef MH_WALL_FEATURE_H
#define MH_WALL_FEATURE_H

#include "wall/access.h"

typedef enum mh_permission_kind {
    MH_MAY_SHOW_CONTROL,     /* `name` is as in the control map, or NULL */
    MH_MAY_SHOW_PANEL,       /* of that `name` and `owner` */
    MH_MAY_RUN_SHORTCUT,     /* `name` is its keys, as "Ctrl+Z" */
    MH_MAY_REMEMBER_SESSION, /* `name` is its path */
    MH_MAY_CHANGE_SETTINGS,
    MH_MAY_USE_CORNERS, /* of the screen, for controls */
} mh_permission_kind;

typedef struct mh_permission {
    mh_permission_kind kind;
    const char *name;
    uint32_t owner;
} mh_permission;

/* With neither member, it is a character or the wheel. */
typedef struct mh_wall_input {
    const mh_sample *sample;
    const mh_key_event *key;
} mh_wall_input;

/* Where an item shows. Each group has a hundred ranks. */
enum {
    MH_MENU_TILES = 0, /* at the top, large: what brings something onto the page */
    MH_MENU_LESSON = 100,
    MH_MENU_PEOPLE = 200,
    MH_MENU_SCREEN = 300,
    MH_MENU_BAR = 400,        /* what the bar has, for seats that cannot reach that */
    MH_MENU_START = 500,      /* not in the menu, but beside the palette of an empty board */
    MH_MENU_ADD_PEOPLE = 600, /* in the panel that opens from there */
};

typedef struct mh_menu_item {
    int order; /* a group plus a rank in it, lowest first; see chrome/menu_items.c */
    mh_phrase label;
    const char *name, *icon;
    void (*run)(mh_wall *wall, mh_seat_state *seat);
    bool (*is_offered)(const mh_wall *wall, uint32_t seat); /* NULL: to everyone */
} mh_menu_item;

struct mh_feature {
    const char *name;
    size_t state_size; /* of its private state, which starts zeroed */

    /* Before the window opens. It may change the options, or show a screen in place of a session.
     */
    bool (*start)(mh_wall *wall, mh_wall_options *options, mh_error *error);
    /* The first session or screen is on show. */
    void (*started)(mh_wall *wall);
    /* The loop has ended, and the session is about to be closed. */
    void (*stopping)(mh_wall *wall);
    /* After the last session has been closed. Called even if `start` was not, or failed. Its state
     * lasts until the disk jobs that it starts have finished. */
    void (*destroy)(mh_wall *wall);

    /* This process is about to open a session's file. */
    void (*session_opening)(mh_wall *wall);
    /* False ends the program. */
    bool (*session_opened)(mh_wall *wall, mh_error *error);
    /* Its seats, plugins and panels are still there. */
    void (*session_closing)(mh_wall *wall);
    /* They have gone, and only its board and its file are left. */
    void (*session_detached)(mh_wall *wall);

    /* The rest are called only while there is a session, but for `allows` and `takes_input`. */
    void (*update)(mh_wall *wall);
    /* When `update` is next due, or HUGE_VAL. */
    mh_time (*deadline)(const mh_wall *wall);
    /* One refusal is enough. */
    bool (*allows)(const mh_wall *wall, const mh_permission *permission);
    /* Sees all input first. True keeps it from later features and from the screen. */
    bool (*takes_input)(mh_wall *wall, mh_wall_input input);
    /* Keys that nobody is typing with, before the wall's own use of them. True takes them. */
    bool (*takes_shortcut)(mh_wall *wall, const char *keys);
    /* Keys that neither the wall nor a plugin has a use for, spelled as "Ctrl+F". */
    void (*shortcut_pressed)(mh_wall *wall, mh_seat_state *seat, const char *keys);
    /* `position` is on the board. */
    void (*file_dropped)(mh_wall *wall, mh_seat_state *seat, const char *path, mh_vec2 position);
    /* One of the wall's seats has made an author. */
    void (*author_made)(mh_wall *wall);

    const mh_menu_item *menu_items; /* ends with one that has no name */
    void (*put_bar_buttons)(mh_wall *wall, mh_sheet *bar);
    /* At the end of the bar of that seat's selection. */
    void (*put_selection_buttons)(mh_wall *wall, mh_sheet *bar, uint32_t seat, mh_id_list objects);
    /* Its controls under the palettes, and over them but under panels and notices. */
    void (*build_below)(mh_wall *wall);
    void (*build_above)(mh_wall *wall);
    /* Between those two, so that it is clear of the palettes and under any feature's veil. */
    void (*build_bar)(mh_wall *wall);
    /* Its sheets among the notices; see mh_notice_place(). */
    void (*build_status)(mh_wall *wall);
};

void *mh_feature_state(const mh_wall *wall, const mh_feature *feature);
/* Asks every feature. */
bool mh_wall_allows(const mh_wall *wall, mh_permission permission);
/* For a menu item's `is_offered`. */
bool mh_menu_for_leader(const mh_wall *wall, uint32_t seat);

#endif
