/* A thread that saves submissions to one file, at once and in order, so that the wall never waits
 * for a disk. What fails to commit is kept and tried again. Private to session/. */
#ifndef MH_SESSION_WRITER_H
#define MH_SESSION_WRITER_H

#include "session/session_file.h"

typedef struct mh_writer mh_writer;

/* Takes over the file. Given a `cause`, it is failing from the start. `on_status` is called on the
 * writer's thread when its status or its news are worth a look, and must not call the writer. */
mh_writer *mh_writer_start(mh_session_file *file, const mh_error *cause,
                           void (*on_status)(void *context), void *context);
void mh_writer_submit(mh_writer *writer, mh_submission *submission);
/* There is voice to save, which its file takes from the sources. */
void mh_writer_wake(mh_writer *writer);

typedef struct mh_writer_status {
    mh_save_result result; /* of the last try */
    bool is_failing;
    bool has_waited_long; /* for another program */
    bool wants_whole;
    bool has_saved; /* ever */
    bool is_idle;   /* all that was submitted is in the file */
    mh_id last_saved;
    uint64_t saved_serial;
    size_t voice_scrubbed; /* of how many deletions the bytes have gone */
    bool lacks_voice;      /* that another file has */
    double lag; /* for how many ms the present try has taken; negative if none is on or due */
} mh_writer_status;

/* `cause`, which may be NULL, is set if it is failing. */
mh_writer_status mh_writer_status_of(mh_writer *writer, mh_error *cause);
/* For free(). Where the file is, once it has saved. */
char *mh_writer_path(mh_writer *writer);
/* Has `on_status` called once what has been submitted is in the file. */
void mh_writer_tell_when_idle(mh_writer *writer);

typedef struct mh_writer_news {
    mh_session_event_kind event; /* or 0 */
    mh_error displacement;       /* why what took the file's place was not merged */
} mh_writer_news;

/* Appends what other versions of the session have brought. */
mh_writer_news mh_writer_take_incoming(mh_writer *writer, mh_batch *incoming);

/* Has it try now, and waits for that. False if its drive hangs. */
bool mh_writer_try_now(mh_writer *writer);

/* Has it commit what is left and end its file. `snapshot` is taken over, and may be NULL. */
void mh_writer_ask_to_stop(mh_writer *writer, mh_file_ending ending, mh_bytes *snapshot);
bool mh_writer_has_stopped(mh_writer *writer);
/* Waits for that and frees the writer, or leaves both to its thread if the drive hangs. False if
 * something could not be saved. */
bool mh_writer_stop(mh_writer *writer, mh_error *error);

#endif
