#include "db/store.h"

#include <string.h>

void mh_batch_add_operation(void *batch, const mh_operation *operation) {
    mh_operation copy = *operation;
    copy.body.data = mh_duplicate(operation->body.data, operation->body.size);
    MH_PUSH(&((mh_batch *)batch)->operations, copy);
}

void mh_batch_add_asset(mh_batch *batch, const uint8_t hash[MH_ASSET_HASH_SIZE], mh_span content) {
    mh_asset asset = {.content = {mh_duplicate(content.data, content.size), content.size}};
    memcpy(asset.hash, hash, sizeof asset.hash);
    MH_PUSH(&batch->assets, asset);
}

mh_state_entry *mh_batch_find_state(const mh_batch *batch, const char *key) {
    MH_EACH (mh_state_entry, entry, &batch->state) {
        if (mh_string_equals(entry->key, key)) {
            return entry;
        }
    }
    return NULL;
}

void mh_batch_set_state(mh_batch *batch, const char *key, const char *value) {
    mh_state_entry *entry = mh_batch_find_state(batch, key);
    if (entry) {
        free(entry->value);
        entry->value = mh_string_copy(value);
    } else {
        MH_PUSH(&batch->state, (mh_state_entry){mh_string_copy(key), mh_string_copy(value)});
    }
}

void mh_batch_release(mh_batch *batch) {
    MH_EACH (mh_operation, operation, &batch->operations) {
        free((void *)operation->body.data);
    }
    MH_EACH (mh_asset, asset, &batch->assets) {
        free((void *)asset->content.data);
    }
    MH_EACH (mh_state_entry, entry, &batch->state) {
        free(entry->key);
        free(entry->value);
    }
    MH_RELEASE(&batch->operations);
    MH_RELEASE(&batch->assets);
    MH_RELEASE(&batch->state);
    mh_voice_release(&batch->voice);
    batch->inherits_voice_until = 0;
    batch->identity = (mh_session_identity){0};
}

static int compare_ids(const void *a, const void *b) {
    mh_id first = ((const mh_operation *)a)->id;
    mh_id second = ((const mh_operation *)b)->id;
    return (first > second) - (first < second);
}

bool mh_batch_is_sorted(const mh_batch *batch) {
    for (size_t i = 1; i < batch->operations.count; i++) {
        if (batch->operations.items[i - 1].id > batch->operations.items[i].id) {
            return false;
        }
    }
    return true;
}

void mh_batch_sort(mh_batch *batch) {
    MH_SORT(&batch->operations, compare_ids);
}
