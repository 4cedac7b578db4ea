/* What the teacher allows guests. It is all in the log, so it holds on every replica that serves
 * them. None of it can be undone, lest an undo show a page by accident. */
#ifndef MH_BOARD_GUEST_RULES_H
#define MH_BOARD_GUEST_RULES_H

#include "board/editor.h"

/* These numbers are in users' files. */
enum {
    MH_GUESTS_PAUSED = 1 << 0,
    MH_GUESTS_KEPT_ON_PAGE = 1 << 1,
    MH_GUESTS_OWN_WORK_ONLY = 1 << 2,
    MH_GUESTS_HAD_PRIVATE_PAGES = 1 << 3,
    MH_GUESTS_MAY_ADD_PHOTOS = 1 << 4,

    MH_GUESTS_RESTRICTIONS = MH_GUESTS_MAY_ADD_PHOTOS - 1,
};

typedef struct mh_guest_rules {
    uint32_t flags;
    mh_id page; /* on which they are kept */
} mh_guest_rules;

mh_guest_rules mh_guest_rules_of(const mh_board *board);
/* Writes nothing if they are so already. */
void mh_guest_rules_set(mh_editor *editor, mh_guest_rules rules);
/* Whether the session has, or ever had, a restriction, a page that not all guests may see, a cover
 * or a clip of a PDF. */
bool mh_board_is_restricted(const mh_board *board);
/* After giving an object that style. Keeps the session restricted once a snapshot has left an
 * erased cover or clip unloaded. */
void mh_guest_rules_note_style(mh_editor *editor, uint32_t style);

void mh_page_set_hidden(mh_editor *editor, mh_id page, bool is_hidden);

/* `author` is the guest's, or 0. */
bool mh_guest_may_see(const mh_board *board, mh_id author, mh_id page);

#endif
