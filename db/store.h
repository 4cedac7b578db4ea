/* A session file. A store is used by one thread at a time. Errors name the file and the cause.
 *
 * While a writer has it open the file is in WAL mode with synchronous=FULL, so readers work
 * alongside and a commit survives a power cut. On a network drive it has a rollback journal
 * instead. A checkpoint, or closing the writer, puts everything into the one file.
 *
 * Other programs may replace the file at any time. A writer never writes to what they put there,
 * and no store applies a journal to a file that is not its own. */
#ifndef MH_DB_STORE_H
#define MH_DB_STORE_H

#include "base/error.h"
#include "board/board.h"
#include "db/identity.h"
#include "db/voice.h"

typedef struct mh_store mh_store;

typedef enum mh_store_mode {
    MH_STORE_READ,
    MH_STORE_WRITE,
    MH_STORE_READ_OWN, /* what a writer of this process holds, and so vouches for the journal of */
} mh_store_mode;

typedef struct mh_asset {
    uint8_t hash[MH_ASSET_HASH_SIZE];
    mh_span content;
} mh_asset;

typedef struct mh_state_entry {
    char *key, *value;
} mh_state_entry;

/* What one transaction writes. It owns the bodies, contents and strings. */
typedef struct mh_batch {
    MH_ARRAY(mh_operation) operations;
    MH_ARRAY(mh_asset) assets;
    MH_ARRAY(mh_state_entry) state;
    mh_session_identity identity; /* written if it is set */
    mh_voice voice;               /* merged with the file's */
    int64_t inherits_voice_until; /* for an excerpt: its origin's voice before this time */
} mh_batch;

/* These copy. The first has the form of a callback. */
void mh_batch_add_operation(void *batch, const mh_operation *operation);
void mh_batch_add_asset(mh_batch *batch, const uint8_t hash[MH_ASSET_HASH_SIZE], mh_span content);
void mh_batch_set_state(mh_batch *batch, const char *key, const char *value);
/* NULL if it is not there. */
mh_state_entry *mh_batch_find_state(const mh_batch *batch, const char *key);
/* Its operations, by id. */
void mh_batch_sort(mh_batch *batch);
bool mh_batch_is_sorted(const mh_batch *batch);
void mh_batch_release(mh_batch *batch);

/* About how many bytes of memory a board takes. A heavier session is refused. */
#define MH_STORE_MAX_WEIGHT ((int64_t)2 << 30)
static inline int64_t mh_store_weigh(int64_t operations, int64_t objects, int64_t body_bytes) {
    return 130 * operations + 400 * objects + body_bytes;
}

/* Judges a file by its header and size. Ask before opening: SQLite may leave files beside, or
 * recover, a database that is none of ours. */
bool mh_store_check_header(mh_span contents, const char *path, mh_error *error);
/* Whether the header is that of another program's database, or of a newer version's. */
bool mh_store_is_foreign(mh_span contents, const char *path, mh_error *error);

/* Whether the journal beside the file was written for another, which this has since replaced. */
bool mh_store_has_foreign_journal(const char *path);

/* For writing, an empty file becomes a session and an older one is migrated; a damaged one is
 * refused, and a foreign journal must have been removed. For reading, that is passed over. */
mh_store *mh_store_open(const char *path, mh_store_mode mode, mh_error *error);
void mh_store_close(mh_store *store);
/* Does a writer's part of closing first, to learn whether the file at its path then has it all. */
bool mh_store_finish(mh_store *store, mh_error *error);
/* Closes it and leaves its journal lying beside it. */
void mh_store_abandon(mh_store *store);

/* Looks for damage in all of the file, as opening for writing does. */
bool mh_store_verify(mh_store *store, mh_error *error);
/* Whether opening, verifying or loading fails on damage, and not for another reason. */
bool mh_store_is_damaged(const char *path);
/* Whether the file has as many operations of each replica as `other`, its deletions of voice and
 * as much of its recordings, which makes it a later state of that. It reads no bundle. */
bool mh_store_covers(mh_store *store, mh_store *other);

/* Replaces all that is in a new file, before writing starts. */
bool mh_store_copy_from(mh_store *store, mh_store *source, mh_error *error);
/* Starts the journal. Call it once the session has been read and found sound. */
bool mh_store_start_writing(mh_store *store, bool is_remote, mh_error *error);
/* From now on a commit outlasts a crash, but only a checkpoint a power cut. */
void mh_store_sync_less(mh_store *store);
/* False once a writer's file or journal has been deleted, moved, replaced or overwritten, where a
 * write would seem to succeed. The store is then lost. */
bool mh_store_is_in_place(mh_store *store, mh_error *error);
/* All of it or none. Writing an operation, asset or frame again changes nothing. */
bool mh_store_write(mh_store *store, const mh_batch *batch, mh_error *error);
/* Whether the file itself lacks something that its journal has. */
bool mh_store_needs_checkpoint(const mh_store *store);
/* Does what readers let it. With `empties_journal`, nothing stays there that another program could
 * apply to the wrong file; without, nothing leaves the reach of mh_file_shred(). */
bool mh_store_checkpoint(mh_store *store, bool empties_journal, mh_error *error);

typedef enum mh_store_loss {
    MH_LOSS_NONE,
    MH_LOSS_FAILED,   /* the drive did */
    MH_LOSS_GONE,     /* nothing has the file's name */
    MH_LOSS_REPLACED, /* another file has it, or this one was written over */
} mh_store_loss;

/* Whether a write failed in a way that this connection will not get over. What it wrote earlier may
 * be gone too. */
mh_store_loss mh_store_loss_of(const mh_store *store);
/* After a loss: keeps our journal from whatever now has the file's name. Only closing may follow.
 */
void mh_store_disown_journal(mh_store *store);

/* Lets the next load skip what the board no longer needs. The file must have all of the board's
 * operations. Being only a cache, it fails in silence. In two steps, for two threads; the first is
 * false if there is no need for the second. */
bool mh_store_pack_snapshot(const mh_board *board, mh_bytes *packed);
void mh_store_put_snapshot(mh_store *store, mh_span packed);

/* Applies the operations from the first `until_ms` of the session, INT64_MAX for all, to an empty
 * board. Of all, it leaves unloaded what the file's snapshot allows. */
bool mh_store_load(mh_store *store, int64_t until_ms, mh_board *board, mh_error *error);
/* Appends the content; false if it is not there. */
bool mh_store_read_asset(mh_store *store, mh_span hash, mh_bytes *content);
/* These add all that can be read. The first also sets the identity. */
void mh_store_read_all_state(mh_store *store, mh_batch *batch);
void mh_store_read_all_assets(mh_store *store, mh_batch *batch);
/* Only their hashes, with empty contents. */
void mh_store_list_assets(mh_store *store, mh_batch *batch);
/* The log by id, the state and the list of assets. False if the log cannot be read. */
bool mh_store_read_all_but_contents(mh_store *store, mh_batch *batch);

const char *mh_store_engine_version(void);

#endif
