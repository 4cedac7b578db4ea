/* Bookmarks: named moments of a session. They lie on no page, and nobody undoes them. */
#ifndef MH_BOARD_BOOKMARKS_H
#define MH_BOARD_BOOKMARKS_H

#include "board/editor.h"

typedef struct mh_bookmark {
    mh_id id;
    int64_t time; /* the session's */
    char *name;
} mh_bookmark;

typedef MH_ARRAY(mh_bookmark) mh_bookmarks;

/* Replaces the list by the board's, in order of time. */
void mh_bookmarks_list(const mh_board *board, mh_bookmarks *bookmarks);
void mh_bookmarks_release(mh_bookmarks *bookmarks);

/* Returns its id, or 0 if it is refused. */
mh_id mh_bookmark_add(mh_editor *editor, int64_t time, const char *name);
bool mh_bookmark_rename(mh_editor *editor, mh_id bookmark, const char *name);
bool mh_bookmark_remove(mh_editor *editor, mh_id bookmark);

#endif
