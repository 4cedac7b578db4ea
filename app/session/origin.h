/* Where a board and its images are read from. */
#ifndef MH_SESSION_ORIGIN_H
#define MH_SESSION_ORIGIN_H

#include "base/cancel.h"
#include "session/session.h"

/* A session that this process has open, or else a file. Set the first two. */
typedef struct mh_origin {
    mh_session *session;
    const char *path;
    struct mh_origin_source *shared;
    /* If a shared one has this, a read that it cancels fails at once, even on a drive that hangs.
     */
    mh_cancel_check cancel_check;
    /* If set, images are read by this: in a child, whose parent has the session. */
    bool (*read_asset)(mh_span hash, mh_bytes *content);
    /* The same for voice: appends what the parent's mh_origin_answer_voice() makes of the request.
     */
    bool (*read_voice)(mh_span request, mh_bytes *answer);
} mh_origin;

mh_origin mh_origin_of(mh_session *session);

/* The same origin for other threads, for mh_origin_release(). It has all that the session holds
 * now, and may outlive it. On the session's thread; waits for nothing. */
mh_origin mh_origin_share(mh_origin origin);
/* For when the board is to be read too: while saving is stalled, it takes the log along. */
mh_origin mh_origin_share_with_log(mh_origin origin);
/* Any thread. Zeroes it. */
void mh_origin_release(mh_origin *origin);
/* That of a shared origin of an open session; otherwise NULL. */
struct mh_session_reader *mh_origin_reader(mh_origin origin);

/* These wait for disks, except when the first is given an open session. */

/* A board of its own with the origin's whole log, for mh_board_destroy(); NULL on failure. */
mh_board *mh_origin_read(mh_origin origin, mh_error *error);
/* Appends the content. */
bool mh_origin_read_asset(mh_origin origin, mh_span hash, mh_bytes *content);
/* Only for a file that is not open here, and briefly: a wall that is closing it waits for its
 * readers. NULL on failure. */
struct mh_store *mh_origin_open_file(mh_origin origin);

typedef struct mh_stored_asset {
    mh_origin origin;
    mh_span hash;
} mh_stored_asset;

/* mh_origin_read_asset() in the form of a callback. */
bool mh_stored_asset_read(void *asset, mh_bytes *content);

#endif
