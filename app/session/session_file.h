/* One file that is kept in step with an open session, whatever happens to it meanwhile. It is used
 * by one thread at a time, and every call may wait for its drive. Private to session/. */
#ifndef MH_SESSION_SESSION_FILE_H
#define MH_SESSION_SESSION_FILE_H

#include "base/sample.h"
#include "platform/volume.h"
#include "session/locked_file.h"
#include "session/session.h"
#include "session/voice_sources.h"

typedef enum mh_file_role {
    MH_ROLE_SESSION,
    MH_ROLE_VISIT, /* a kiosk's, of which no byte may leave the reach of its erasing */
    MH_ROLE_RECOVERY_COPY,
} mh_file_role;

typedef enum mh_file_state {
    MH_FILE_HELD,
    MH_FILE_TO_COPY,   /* is made from one of the sources' files */
    MH_FILE_TO_MAKE,   /* is made from a whole submission */
    MH_FILE_TO_REGAIN, /* was lost or never had; what is at its path is judged first */
} mh_file_state;

typedef enum mh_save_result {
    MH_SAVE_DONE,
    MH_SAVE_WAITING, /* for a whole submission, or for another program to finish with the file */
    MH_SAVE_FAILED,
    MH_SAVE_DISPLACED, /* something that is no version of the session has the file's name */
} mh_save_result;

typedef struct mh_file_voice {
    mh_voice_position position;
    size_t deletions; /* how many of the session's it has committed */
    size_t scrubbed;  /* of how many no byte is left in it or its journal */
    bool is_unread;   /* it was found at the path, and may have anything */
    bool brings_news; /* it may have frames that the other files lack */
    bool is_behind;   /* after a save: it still has to catch up */
    mh_time next_try; /* of that */
} mh_file_voice;

typedef struct mh_session_file {
    char *path;
    char *folder; /* if set, the file is made there, as a rescued copy of `path` */
    mh_file_role role;
    mh_file_state state;
    mh_locked_file locked;
    mh_sources *sources;
    mh_source *source; /* once it is complete */
    bool is_complete;  /* held, and has had all that came before the next save */
    mh_time first_change, last_change, next_checkpoint_try; /* since the last checkpoint */
    mh_file_voice voice;

    /* While it is to be regained: */
    mh_store_loss loss;
    mh_file_stamp seen;
    mh_time seen_since;
    enum {
        MH_UNJUDGED,
        MH_JUDGED_OURS,
        MH_JUDGED_UNSOUND,
        MH_JUDGED_OTHER
    } verdict;       /* on `seen` */
    bool lacks_ours; /* of one that is judged ours */
    mh_error reason; /* for the last of those */

    /* For the session to take, after a save: */
    mh_batch incoming;
    mh_session_event_kind event; /* what people should be told, or 0 */
} mh_session_file;

/* Neither of these two touches a disk. The first takes over `locked`, which may be NULL. */
mh_session_file *mh_session_file_create(const char *path, mh_file_role role, mh_file_state state,
                                        mh_locked_file *locked, mh_sources *sources);
/* When it wants a save even with nothing to save; HUGE_VAL for never. */
mh_time mh_session_file_deadline(const mh_session_file *file);

/* Commits the submissions together, or with none only looks at the file. Until it answers
 * MH_SAVE_DONE they must be given again, and once it is not complete a whole one among them. */
mh_save_result mh_session_file_save(mh_session_file *file, const mh_submissions *submissions,
                                    mh_error *cause);

typedef enum mh_file_ending {
    MH_ENDING_CLOSE,
    MH_ENDING_LEAVE,   /* close it, and read it no more */
    MH_ENDING_REMOVE,  /* if it is held */
    MH_ENDING_ABANDON, /* leave its journal beside it; readers go on */
} mh_file_ending;

/* Frees it. `snapshot` is as for mh_store_put_snapshot(), or NULL. False if the file turned out not
 * to hold what was saved. */
bool mh_session_file_end(mh_session_file *file, mh_file_ending ending, const mh_bytes *snapshot,
                         mh_error *cause);

/* Has a checkpoint follow in time. */
void mh_session_file_note_change(mh_session_file *file);

/* In voice_saving.c. The first commits the voice that the held file lacks. The second tells the
 * sources of that, once the file is one of them. */
bool mh_session_file_save_voice(mh_session_file *file, mh_error *cause);
void mh_session_file_publish_voice(mh_session_file *file);

/* In regain.c. Takes hold of what is at the path if that is nothing, or a version of `whole`. */
mh_save_result mh_session_file_regain(mh_session_file *file, const mh_batch *whole,
                                      mh_error *cause);

#endif
