#include "session/incoming.h"

#include "session/recovery.h"
#include "session/voice_sources.h"

#include <sodium.h>
#include <string.h>

void mh_batch_drop_spoilt_assets(mh_batch *batch) {
    size_t kept = 0;
    MH_EACH (mh_asset, asset, &batch->assets) {
        uint8_t hash[MH_ASSET_HASH_SIZE];
        crypto_hash_sha256(hash, asset->content.data, asset->content.size);
        if (memcmp(hash, asset->hash, sizeof hash) == 0) {
            batch->assets.items[kept++] = *asset;
        } else {
            free((void *)asset->content.data);
        }
    }
    batch->assets.count = kept;
}

void mh_batch_move_work(mh_batch *from, mh_batch *to) {
    MH_EACH (mh_operation, operation, &from->operations) {
        MH_PUSH(&to->operations, *operation);
    }
    MH_EACH (mh_asset, asset, &from->assets) {
        MH_PUSH(&to->assets, *asset);
    }
    MH_RELEASE(&from->operations);
    MH_RELEASE(&from->assets);
}

static int oldest_first(const void *a, const void *b) {
    return mh_operation_precedes(b, a) - mh_operation_precedes(a, b);
}

static void add_new_operations(const mh_batch *theirs, const mh_batch *ours, mh_batch *incoming) {
    size_t next = 0;
    MH_EACH (const mh_operation, operation, &theirs->operations) {
        while (next < ours->operations.count && ours->operations.items[next].id < operation->id) {
            next++;
        }
        if (next == ours->operations.count || ours->operations.items[next].id != operation->id) {
            mh_batch_add_operation(incoming, operation);
        }
    }
    MH_SORT(&incoming->operations, oldest_first);
}

/* Without a store, `theirs` has the contents. */
static mh_version_relation take_new(const mh_batch *theirs, mh_store *store, const mh_batch *ours,
                                    mh_sources *sources, mh_batch *incoming, mh_error *cause) {
    mh_version_relation relation = mh_versions_compare(ours, theirs, cause);
    if (relation != MH_SAME_SESSION) {
        return relation;
    }
    add_new_operations(theirs, ours, incoming);
    mh_sources_merge_voice(sources, &theirs->voice);
    mh_bytes content = {0};
    MH_EACH (const mh_asset, asset, &theirs->assets) {
        mh_span hash = {asset->hash, sizeof asset->hash};
        content.count = 0;
        if (!mh_sources_has_asset(sources, hash) &&
            (!store || mh_store_read_asset(store, hash, &content))) {
            mh_batch_add_asset(incoming, asset->hash,
                               store ? mh_bytes_span(&content) : asset->content);
        }
    }
    MH_RELEASE(&content);
    mh_batch_drop_spoilt_assets(incoming);
    return relation;
}

mh_version_relation mh_incoming_from_store(mh_store *store, const mh_batch *ours,
                                           mh_sources *sources, mh_batch *incoming,
                                           bool *lacks_ours, mh_error *cause) {
    mh_batch theirs = {0};
    size_t before = incoming->operations.count;
    mh_version_relation relation = MH_OTHER_SESSION;
    if (mh_store_read_all_but_contents(store, &theirs)) {
        relation = take_new(&theirs, store, ours, sources, incoming, cause);
    } else {
        mh_error_set(cause, "it cannot be read");
    }
    if (lacks_ours) {
        size_t shared = theirs.operations.count - (incoming->operations.count - before);
        *lacks_ours = shared < ours->operations.count;
    }
    mh_batch_release(&theirs);
    return relation;
}

void mh_incoming_from_damaged(const char *path, const mh_batch *ours, mh_sources *sources,
                              mh_batch *incoming) {
    mh_batch theirs = {0};
    if (mh_session_salvage(path, &theirs, &(mh_recovery){0}, NULL)) {
        take_new(&theirs, NULL, ours, sources, incoming, NULL);
    }
    mh_batch_release(&theirs);
}

bool mh_incoming_from_journal(const char *path, const mh_batch *ours, mh_sources *sources,
                              mh_batch *incoming) {
    mh_batch theirs = {0};
    bool is_ours = mh_session_salvage_journal(path, &theirs) &&
                   take_new(&theirs, NULL, ours, sources, incoming, NULL) == MH_SAME_SESSION;
    mh_batch_release(&theirs);
    return is_ours;
}
