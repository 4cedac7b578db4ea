/* Release 1 knows no links, and shows each object where its operations put it. So where an object
 * has followed another, an operation restates its pose for release 1. Later versions pass over it.
 */
#ifndef MH_BOARD_RESTATING_H
#define MH_BOARD_RESTATING_H

#include "board/editor.h"

/* Whether mh_restate() may have something to do. */
bool mh_restating_is_due(const mh_board *board);
/* For all that has changed since the last time. What is in someone's hand waits until it is not. */
void mh_restate(mh_editor *editor);

#endif
