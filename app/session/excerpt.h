/* New sessions that are made from others, which stay as they are. */
#ifndef MH_SESSION_EXCERPT_H
#define MH_SESSION_EXCERPT_H

#include "board/copy.h"
#include "db/store.h"
#include "session/origin.h"

/* These add to a batch. */

/* The log up to the board's horizon, with strokes cut off there, and the voice until then. */
void mh_excerpt_history(mh_batch *batch, mh_board *board);
/* Only what is on the pages now, made at one moment by nobody: no erased things, earlier
 * wordings, names or times. `adjust` may change each thing first, or be NULL. */
void mh_excerpt_present(mh_batch *batch, const mh_board *board,
                        void (*adjust)(void *context, mh_copy *copy), void *context);
/* The seats and views, so that people keep their undo lists. */
void mh_excerpt_state(mh_batch *batch, mh_origin origin);
/* A title that outranks any in the batch. `style` is of MH_TITLE_*. */
void mh_excerpt_title(mh_batch *batch, const char *title, uint32_t style);

/* Fails if `path` is taken or has no folder. */
bool mh_excerpt_check_path(const char *path, mh_error *error);
/* Makes a session file, with a new identity, of the batch and of the images and voice that it uses,
 * and releases the batch. `path` must be new; nothing is left there on failure. */
bool mh_excerpt_write(mh_batch *batch, mh_origin origin, const char *path, mh_error *error);

#endif
