/* An open session: a board, its editor, and the file that follows every change. There is no Save.
 */
#ifndef MH_SESSION_SESSION_H
#define MH_SESSION_SESSION_H

#include "base/error.h"
#include "base/sample.h"
#include "board/editor.h"
#include "db/store.h"

typedef struct mh_session mh_session;

typedef struct mh_session_options {
    /* The per-user folder, for the recovery copy and for rescues. NULL: there are neither. */
    const char *home;
    /* Called on another thread when mh_session_tick() has something new to find. Given this, a
     * read-only session opens too, and is failing from the start; with NULL it is refused. */
    void (*on_status)(void *context);
    void *context;
} mh_session_options;

/* Opening and closing wait for disks, and may be done on another thread than the rest. */

/* Makes the file if it is new, and locks it. One that is no session, is from a newer version, is
 * damaged or is open in another wall is refused and left untouched. */
mh_session *mh_session_open_with(const char *path, const mh_session_options *options,
                                 mh_error *error);
/* Without a home. */
mh_session *mh_session_open(const char *path, void (*on_status)(void *context), void *context,
                            mh_error *error);
/* False if some of the work could not be saved. Gives up on a drive that hangs. */
bool mh_session_close(mh_session *session, mh_error *error);

/* These three wait too, for a few seconds if a drive hangs: not for a thread that draws. */

/* Saves now. False if some of the work is not in the file. */
bool mh_session_settle(mh_session *session);
/* Settles, or else moves the session to the library. False if the work is in neither. */
bool mh_session_secure(mh_session *session, mh_error *error);
/* Carries on in a new file, which gets the whole session. The old one stays as it is. */
bool mh_session_move(mh_session *session, const char *path, mh_error *error);

/* Nothing below waits for a disk. */

/* Begins a move to `NAME (rescued).mhs` in the folder, or with NULL in the library. An event tells
 * how it ended. */
void mh_session_start_move(mh_session *session, const char *folder);
bool mh_session_is_moving(const mh_session *session);

/* A relocation is a move to a new file at that absolute path, after which the old one can go. */
void mh_session_start_relocation(mh_session *session, const char *path);
/* Unless it has its new path already. */
void mh_session_cancel_relocation(mh_session *session);

typedef enum mh_relocation {
    MH_RELOCATION_NONE, /* or it has failed, and an event tells why */
    MH_RELOCATION_COPYING,
    MH_RELOCATION_SETTLING, /* it has the new path, but the old file is still needed */
    MH_RELOCATION_DONE,
    MH_RELOCATION_PARTIAL, /* the old file may hold something that the new one lacks */
} mh_relocation;

mh_relocation mh_session_relocation(const mh_session *session);

typedef enum mh_session_event_kind {
    MH_SESSION_MERGED = 1, /* another version took the file's place, and its work is on the board */
    MH_SESSION_RESTORED,   /* the file lacked some of the work, and has it again */
    MH_SESSION_REWRITTEN,  /* it was deleted or renamed, and has been written again */
    MH_SESSION_DISPLACED,  /* something else took the file's place: the session has a new path */
    MH_SESSION_SET_ASIDE,  /* the same before it opened: the session that was there is at `text` */
    MH_SESSION_MISSING,    /* the file went after a crash: the recovery copy has a new path */
    MH_SESSION_MOVED,      /* it has a new path */
    MH_SESSION_MOVE_FAILED, /* `text` has the cause */
    MH_SESSION_RELOCATED,   /* it has the new path that was asked for */
} mh_session_event_kind;

typedef struct mh_session_event {
    mh_session_event_kind kind;
    mh_error text;
} mh_session_event;

/* What people should be told, oldest first. Ask after each tick. */
bool mh_session_take_event(mh_session *session, mh_session_event *event);

/* It is about to be erased: nothing need be saved, and closing leaves its journal beside it. */
void mh_session_mark_disposable(mh_session *session);

mh_editor *mh_session_editor(const mh_session *session);
const char *mh_session_path(const mh_session *session);
/* What its editor's operations have in the upper half of their ids. */
uint32_t mh_session_replica(const mh_session *session);

/* The session time of a moment on the monotonic clock. */
double mh_session_time(const mh_session *session, mh_time moment);
/* Sets the editor's time, and hands what is due to the writer. Call it before each round of edits,
 * after it, and at the deadline. */
void mh_session_tick(mh_session *session);
/* HUGE_VAL while nothing waits. */
mh_time mh_session_deadline(const mh_session *session);
/* Hands everything to the writer now. */
void mh_session_flush(mh_session *session);
bool mh_session_is_failing(const mh_session *session, mh_error *cause);
/* The same, or its drive has been at one write for seconds, which no status tells of. */
bool mh_session_is_failing_or_hung(const mh_session *session, mh_error *cause);
/* Whether all that was flushed is in the file. `on_status` is called once it is, if not yet. */
bool mh_session_is_saved(mh_session *session);
/* Whether its editor's operations up to that one are in the file. */
bool mh_session_has_saved(const mh_session *session, mh_id operation);
/* Whether an operation of the board, from any replica, would outlast a crash: it is in the file or
 * in the recovery copy. */
bool mh_session_is_durable(mh_session *session, mh_id operation);
/* Whether neither of the two is taking work. */
bool mh_session_is_stalled(const mh_session *session);
/* For how many ms the drive has been at its present write; negative if it has none. */
double mh_session_lag(const mh_session *session);

/* Stores a file in the session under its hash. */
void mh_session_add_asset(mh_session *session, mh_span content, uint8_t hash[MH_ASSET_HASH_SIZE]);
/* The same for a file that may be large: takes over the content, which was hashed elsewhere. */
void mh_session_add_hashed_asset(mh_session *session, mh_asset asset);
/* Any thread. */
void mh_asset_hash(mh_span content, uint8_t hash[MH_ASSET_HASH_SIZE]);
bool mh_session_has_asset(mh_session *session, mh_span hash);
/* This one does wait for a disk. A thread that draws uses session/reader.h instead. */
bool mh_session_read_asset(mh_session *session, mh_span hash, mh_bytes *content);

/* Hears of each operation, sealed here or received, and of each asset, on its way to the file. */
typedef struct mh_session_observer {
    void *context;
    void (*operation)(void *context, const mh_operation *operation);
    void (*asset)(void *context, mh_span hash);
} mh_session_observer;

void mh_session_observe(mh_session *session, mh_session_observer observer);
void mh_session_stop_observing(mh_session *session, const void *context);
/* Applies another replica's operation, of any age and in any order, and saves it at the next tick.
 * Session time moves on to the operation's. False if it is malformed or claims to be this
 * replica's. */
bool mh_session_receive(mh_session *session, const mh_operation *operation);

/* This wall's own notes on the session. What is read is for free(); NULL if it is unset. */
char *mh_session_read_state(mh_session *session, const char *key);
void mh_session_write_state(mh_session *session, const char *key, const char *value);
const struct mh_batch *mh_session_all_state(const mh_session *session);

/* The board after the session's first `until_ms` (INT64_MAX for all), without claiming or changing
 * the file. Works while a wall has it open. Do not ask a wall's own process to: on POSIX, looking
 * at the file drops that process's SQLite locks. */
mh_board *mh_session_read(const char *path, int64_t until_ms, mh_error *error);

#endif
