#include "session/origin.h"

#include "board/log.h"
#include "db/store.h"
#include "platform/cancellable.h"
#include "platform/files.h"
#include "session/reader.h"

#include <stdatomic.h>

typedef struct mh_origin_source {
    atomic_int holders;
    char *path;
    mh_session_reader *reader; /* NULL for a file */
    mh_batch log;              /* empty unless it was taken along */
} source;

/* One read, which may outlive whoever asked for it. */
typedef struct request {
    mh_origin origin;
    mh_bytes hash, content;
    bool is_found;
    mh_board *board;
    mh_error error;
} request;

mh_origin mh_origin_of(mh_session *session) {
    return (mh_origin){.session = session, .path = mh_session_path(session)};
}

mh_origin mh_origin_share(mh_origin origin) {
    source *shared = origin.shared;
    if (!shared) {
        shared = MH_NEW(source);
        shared->path = mh_string_copy(origin.path);
        shared->reader = origin.session ? mh_session_reader_create(origin.session) : NULL;
    }
    atomic_fetch_add(&shared->holders, 1);
    return (mh_origin){.path = shared->path, .shared = shared};
}

mh_origin mh_origin_share_with_log(mh_origin origin) {
    mh_origin shared = mh_origin_share(origin);
    if (origin.session && mh_session_is_stalled(origin.session)) {
        const mh_board *board = mh_editor_board(mh_session_editor(origin.session));
        mh_log_cursor cursor = {0};
        for (const mh_operation *operation; (operation = mh_log_next(board, &cursor));) {
            mh_batch_add_operation(&shared.shared->log, operation);
        }
    }
    return shared;
}

void mh_origin_release(mh_origin *origin) {
    source *shared = origin->shared;
    if (shared && atomic_fetch_sub(&shared->holders, 1) == 1) {
        mh_session_reader_destroy(shared->reader);
        mh_batch_release(&shared->log);
        free(shared->path);
        free(shared);
    }
    *origin = (mh_origin){0};
}

mh_session_reader *mh_origin_reader(mh_origin origin) {
    return origin.shared ? origin.shared->reader : NULL;
}

static void apply_to(void *board, const mh_operation *operation) {
    mh_board_apply(board, operation);
}

static mh_board *read_board(mh_origin origin, mh_error *error) {
    const source *shared = origin.shared;
    if (!origin.session && !(shared && shared->log.operations.count)) {
        return shared && shared->reader ? mh_session_reader_read_board(shared->reader, error)
                                        : mh_session_read(origin.path, INT64_MAX, error);
    }
    mh_board *board = mh_board_create();
    mh_board_begin_loading(board);
    if (origin.session) {
        mh_board_each_operation(mh_editor_board(mh_session_editor(origin.session)), apply_to,
                                board);
    } else {
        MH_EACH (const mh_operation, operation, &shared->log.operations) {
            mh_board_apply(board, operation);
        }
    }
    mh_board_end_loading(board);
    return board;
}

mh_store *mh_origin_open_file(mh_origin origin) {
    char *absolute = mh_path_absolute(origin.path);
    mh_store *store = mh_store_open(absolute, MH_STORE_READ, NULL);
    free(absolute);
    return store;
}

static bool read_asset(mh_origin origin, mh_span hash, mh_bytes *content) {
    if (origin.read_asset) {
        return origin.read_asset(hash, content);
    }
    if (origin.session) {
        return mh_session_read_asset(origin.session, hash, content);
    }
    if (origin.shared && origin.shared->reader) {
        return mh_session_reader_read_asset(origin.shared->reader, hash, content);
    }
    mh_store *store = mh_origin_open_file(origin);
    bool found = store && mh_store_read_asset(store, hash, content);
    mh_store_close(store);
    return found;
}

static void run_for_board(void *data) {
    request *it = data;
    it->board = read_board(it->origin, &it->error);
}

static void run_for_asset(void *data) {
    request *it = data;
    it->is_found = read_asset(it->origin, mh_bytes_span(&it->hash), &it->content);
}

static void free_request(void *data) {
    request *it = data;
    mh_origin_release(&it->origin);
    MH_RELEASE(&it->hash);
    MH_RELEASE(&it->content);
    mh_board_destroy(it->board);
    free(it);
}

/* NULL if it was cancelled. */
static request *ask(mh_origin origin, void (*run)(void *data), mh_span hash) {
    request *it = MH_NEW(request);
    it->origin = mh_origin_share(origin);
    mh_bytes_append(&it->hash, hash.data, hash.size);
    return mh_run_cancellable(run, free_request, it, origin.cancel_check) ? it : NULL;
}

mh_board *mh_origin_read(mh_origin origin, mh_error *error) {
    if (!origin.shared || !origin.cancel_check.lasts) {
        return read_board(origin, error);
    }
    request *it = ask(origin, run_for_board, (mh_span){0});
    mh_board *board = it ? it->board : NULL;
    if (!board) {
        mh_error_set(error, "%s", it ? it->error.message : "it was cancelled");
    }
    if (it) {
        it->board = NULL;
        free_request(it);
    }
    return board;
}

bool mh_origin_read_asset(mh_origin origin, mh_span hash, mh_bytes *content) {
    if (!origin.shared || !origin.cancel_check.lasts) {
        return read_asset(origin, hash, content);
    }
    request *it = ask(origin, run_for_asset, hash);
    if (!it) {
        return false;
    }
    if (content->items) {
        mh_bytes_append(content, it->content.items, it->content.count);
    } else {
        *content = it->content;
        it->content = (mh_bytes){0};
    }
    bool is_found = it->is_found;
    free_request(it);
    return is_found;
}

bool mh_stored_asset_read(void *asset, mh_bytes *content) {
    const mh_stored_asset *stored = asset;
    return mh_origin_read_asset(stored->origin, stored->hash, content);
}
