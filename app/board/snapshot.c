/* Looking things up in a snapshot, and its bytes. */
#include "board/snapshot.h"

#include <string.h>

void mh_snapshot_release(mh_snapshot *snapshot) {
    MH_RELEASE(&snapshot->stretches);
    *snapshot = (mh_snapshot){0};
}

/* The first that ends at `id` or later, or NULL. */
static const mh_stretch *find_from(const mh_snapshot *snapshot, mh_id id) {
    size_t low = 0;
    for (size_t high = snapshot->stretches.count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (snapshot->stretches.items[middle].last < id) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low < snapshot->stretches.count ? &snapshot->stretches.items[low] : NULL;
}

const mh_stretch *mh_snapshot_find(const mh_snapshot *snapshot, mh_id id) {
    const mh_stretch *found = find_from(snapshot, id);
    return found && found->first <= id ? found : NULL;
}

mh_standing mh_snapshot_standing(const mh_snapshot *snapshot, mh_id id) {
    const mh_stretch *found = mh_snapshot_find(snapshot, id);
    return found ? found->standing : MH_UNCOVERED;
}

bool mh_snapshot_knows_replica(const mh_snapshot *snapshot, uint32_t replica) {
    const mh_stretch *found = find_from(snapshot, (mh_id)replica << 32);
    return found && found->first >> 32 <= replica;
}

/* Ends a snapshot that was taken by the rules of this version. Release 1's have none, and leave out
 * operations whose fields it did not know; to it, this is a stretch that spoils the snapshot. */
static const uint8_t ending[] = {0, 1};

void mh_snapshot_encode(const mh_snapshot *snapshot, mh_bytes *out) {
    mh_bytes_put_unsigned(out, (uint64_t)snapshot->totals.first_time);
    mh_bytes_put_unsigned(out, (uint64_t)snapshot->totals.last_time);
    mh_bytes_put_unsigned(out, snapshot->totals.last_clock);
    mh_id before = 0;
    MH_EACH (const mh_stretch, each, &snapshot->stretches) {
        mh_bytes_put_unsigned(out, each->first - before);
        mh_bytes_put_unsigned(out,
                              (each->last - each->first) << 1 | (each->standing == MH_UNLOADED));
        before = each->last;
    }
    mh_bytes_append(out, ending, sizeof ending);
}

mh_snapshot mh_snapshot_decode(mh_span bytes) {
    if (bytes.size < sizeof ending ||
        memcmp(bytes.data + bytes.size - sizeof ending, ending, sizeof ending) != 0) {
        return (mh_snapshot){0};
    }
    mh_reader in = {.rest = {bytes.data, bytes.size - sizeof ending}};
    uint64_t first_time = mh_read_unsigned(&in);
    uint64_t last_time = mh_read_unsigned(&in);
    mh_snapshot snapshot = {.totals = {.first_time = (int64_t)first_time,
                                       .last_time = (int64_t)last_time,
                                       .last_clock = mh_read_unsigned(&in)}};
    bool sound = first_time <= last_time && last_time <= MH_MAX_TIME &&
                 snapshot.totals.last_clock <= MH_MAX_CLOCK;
    for (mh_id before = 0; sound && in.rest.size; before = MH_LAST(&snapshot.stretches).last) {
        mh_id first = before + mh_read_unsigned(&in);
        uint64_t coded = mh_read_unsigned(&in);
        uint64_t count = (coded >> 1) + 1;
        sound = first > before && first + count > first &&
                count < UINT32_MAX - snapshot.totals.operations;
        snapshot.totals.operations += (size_t)count;
        snapshot.unloaded += coded & 1 ? (size_t)count : 0;
        MH_PUSH(&snapshot.stretches,
                (mh_stretch){first, first + count - 1, coded & 1 ? MH_UNLOADED : MH_LOADED});
    }
    if (!sound || in.failed) {
        mh_snapshot_release(&snapshot);
    }
    return snapshot;
}
