/* Reading an open session on another thread, so that its own never waits for a disk. */
#ifndef MH_SESSION_READER_H
#define MH_SESSION_READER_H

#include "session/session.h"

typedef struct mh_session_reader mh_session_reader;

/* On the session's thread. The reader sees at least what the session holds now, wherever that is
 * saved, and may outlive it. */
mh_session_reader *mh_session_reader_create(mh_session *session);
/* On any thread. Ignores NULL. */
void mh_session_reader_destroy(mh_session_reader *reader);

/* These wait for disks, and may be called by several threads at once. */

/* Appends the content; false if it is nowhere to be had. */
bool mh_session_reader_read_asset(mh_session_reader *reader, mh_span hash, mh_bytes *content);
/* A board of its own, for mh_board_destroy(). NULL if no file gets all the work in a few seconds.
 */
mh_board *mh_session_reader_read_board(mh_session_reader *reader, mh_error *error);
/* Visits the frames that touch the span. */
bool mh_session_reader_visit_voice(mh_session_reader *reader, mh_time_span span,
                                   mh_voice_visitor visitor, mh_error *error);
bool mh_session_reader_has_spoilt_voice(mh_session_reader *reader);
/* Appends. Waits for nothing. */
void mh_session_reader_list_deletions(mh_session_reader *reader, mh_voice_deletions *deletions);

#endif
