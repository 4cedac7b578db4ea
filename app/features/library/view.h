/* Private: the state of one library panel. */
#ifndef MH_FEATURES_LIBRARY_VIEW_H
#define MH_FEATURES_LIBRARY_VIEW_H

#include "features/library/session_list.h"

#define MH_TILE_WIDTH 200.0
#define MH_TILE_HEIGHT 160.0

typedef struct mh_library_view {
    mh_wall *wall;
    mh_picker_request request; /* if it has a `choose`, a tap on a tile answers it */
    mh_field search, title;
    bool shows_bin;
    uint64_t chosen; /* the key of its path */
    bool seeks_chosen;
    size_t built_page;
    int armed; /* a command that one more tap carries out, or 0 */

    char *folder; /* the name of the one that is open; NULL: all sessions are shown */
    size_t first_tab;
    bool seeks_folder;
    bool is_moving; /* the tiles are folders for the chosen session */
    mh_field folder_name;
    bool renames_folder; /* otherwise that field names a new one */

    MH_ARRAY(const mh_listing *) shown;
    char *shown_search; /* NULL if `shown` is out of date */
    uint64_t shown_version;
} mh_library_view;

/* panel.c */
/* NULL if the panel has gone since the finger landed. */
mh_library_view *mh_library_view_of(mh_wall *wall, uint32_t owner);
void mh_library_view_outdate(mh_library_view *state);
/* In each panel, a chosen session that has moved stays chosen. */
void mh_library_views_follow(mh_wall *wall, const char *from, const char *to);

/* folder_views.c */
/* NULL shows all sessions. */
void mh_folder_views_open(mh_wall *wall, uint32_t owner, const char *name);
/* The folder whose sessions are shown, or NULL. A search and the bin look in all. */
const char *mh_folder_views_shown(const mh_library_view *state);
/* Leaves a folder that has gone. */
void mh_folder_views_check(mh_wall *wall, mh_library_view *state);
/* A row with a tab for each folder. */
void mh_folder_views_put_tabs(mh_wall *wall, mh_sheet *sheet, uint32_t owner);
/* In place of the whole panel, while a folder is named or chosen. False if neither is so. */
bool mh_folder_views_build(mh_wall *wall, mh_sheet *sheet, uint32_t owner, double height);
/* Typing in `folder_name` has ended. */
void mh_folder_views_named(mh_wall *wall, uint32_t owner, bool accepted);

#endif
