/* A session's inside. Private to session/. */
#ifndef MH_SESSION_SESSION_STATE_H
#define MH_SESSION_SESSION_STATE_H

#include "base/map.h"
#include "session/session.h"
#include "session/writer.h"

/* A drive that has been at one write for this long counts as hung. */
#define MH_SESSION_HUNG_MS 5000

typedef struct mh_volatile_operation {
    mh_id id;
    uint64_t serial; /* of its submission */
} mh_volatile_operation;

struct mh_session {
    char *path, *home;
    mh_file_role role;
    void (*on_status)(void *context);
    void *context;

    mh_board *board;
    mh_editor *editor;
    uint32_t replica;
    mh_time zero; /* when session time was 0, had the session been open all along */
    mh_time seal_due, restating_due, voice_due;
    uint64_t voice_demands; /* those of the sources that the writers were woken for */
    mh_batch batch;         /* not yet submitted */
    mh_batch state;         /* all of it, and the identity */
    MH_ARRAY(mh_session_observer) observers;

    mh_sources *sources;
    uint64_t serial;
    mh_id last_sealed, saved_before; /* of its editor's operations */
    mh_map volatile_ids; /* a set: the sealed or received operations that no file has yet */
    MH_ARRAY(mh_volatile_operation) volatile_order;
    mh_writer *writer;
    mh_writer *copier; /* of the recovery copy, or NULL */
    mh_writer *mover;  /* of the file that it is moving to, or NULL */
    MH_ARRAY(mh_writer *) retired;
    enum {
        MH_MOVE_ASKED,
        MH_MOVE_BESIDE,
        MH_MOVE_TO_LIBRARY
    } move_kind;
    mh_relocation relocation;
    mh_batch assets_to_relocate; /* only their hashes */
    uint64_t relocated_serial;   /* the last that the old file was given */
    bool has_left_displacer;     /* or has tried to */
    mh_error displacement, move_failure;
    mh_batch incoming;
    size_t incoming_taken;
    MH_ARRAY(mh_session_event) events;
    size_t operations_if_read_only; /* how many it had when it opened so; otherwise SIZE_MAX */
    bool is_disposable;
};

/* saving.c */
/* Hands `batch` to the writers, unless it is empty. */
void mh_session_submit(mh_session *session);
/* Does what the writers ask for. Returns whether there was anything. */
bool mh_session_follow_writers(mh_session *session);
/* Adds everything but assets. */
void mh_session_gather(mh_session *session, mh_batch *whole);
void mh_session_post(mh_session *session, mh_session_event_kind kind, const char *text);
/* With a folder, `path` only lends its name. */
void mh_session_start_mover(mh_session *session, const char *path, const char *folder);
void mh_session_stop_mover(mh_session *session);
void mh_session_start_copier(mh_session *session, mh_file_state state);
/* Puts so many of the incoming operations on the board, and all of the assets in the session. */
void mh_session_take_incoming(mh_session *session, size_t most);

/* voice.c */
/* Hands the frames that were added to the writers. */
void mh_session_flush_voice(mh_session *session);
/* Wakes the writers if they have voice to save, and moves the clock past voice that was merged in.
 */
void mh_session_follow_voice(mh_session *session);

/* relocation.c */
/* The mover has saved, and is about to take the writer's place. */
void mh_session_finish_relocation(mh_session *session);

/* durability.c */
/* For one that has just been put in `batch`. */
void mh_session_note_volatile(mh_session *session, mh_id operation);
void mh_session_forget_durable(mh_session *session);

#endif
