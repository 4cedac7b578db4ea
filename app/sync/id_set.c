#include "sync/id_set.h"

enum {
    WORD_BITS = 64,
    WORDS = 16,
    BLOCK_IDS = WORDS * WORD_BITS,
};

/* Blocks are in order, and none is empty. */
typedef struct mh_id_block {
    mh_id start;
    size_t count;
    uint64_t words[WORDS];
} block;

/* Of the block that holds `id`, or else of the next. */
static size_t place_of(const mh_id_set *set, mh_id id) {
    size_t low = 0;
    for (size_t high = set->blocks.count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (set->blocks.items[middle].start + BLOCK_IDS <= id) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static bool holds(const block *in, mh_id id) {
    return id >= in->start && in->words[id % BLOCK_IDS / WORD_BITS] >> id % WORD_BITS & 1;
}

static void flip(block *in, mh_id id) {
    in->words[id % BLOCK_IDS / WORD_BITS] ^= UINT64_C(1) << id % WORD_BITS;
}

bool mh_id_set_has(const mh_id_set *set, mh_id id) {
    size_t place = place_of(set, id);
    return place < set->blocks.count && holds(&set->blocks.items[place], id);
}

bool mh_id_set_add(mh_id_set *set, mh_id id) {
    size_t place = place_of(set, id);
    if (place == set->blocks.count || set->blocks.items[place].start > id) {
        MH_INSERT(&set->blocks, place, (block){.start = id - id % BLOCK_IDS});
    }
    block *in = &set->blocks.items[place];
    if (holds(in, id)) {
        return false;
    }
    flip(in, id);
    in->count++;
    set->count++;
    return true;
}

void mh_id_set_remove(mh_id_set *set, mh_id_run run) {
    size_t first = place_of(set, run.first);
    size_t kept = first;
    size_t place = first;
    for (; place < set->blocks.count && set->blocks.items[place].start <= run.last; place++) {
        block *in = &set->blocks.items[place];
        set->count -= in->count;
        for (mh_id id = run.first > in->start ? run.first : in->start;
             id <= run.last && id < in->start + BLOCK_IDS; id++) {
            if (holds(in, id)) {
                flip(in, id);
                in->count--;
            }
        }
        set->count += in->count;
        if (in->count && kept++ != place) {
            set->blocks.items[kept - 1] = *in;
        }
    }
    if (kept != place) {
        while (place < set->blocks.count) {
            set->blocks.items[kept++] = set->blocks.items[place++];
        }
        set->blocks.count = kept;
    }
}

/* The first id from `id` on that is a member, or is none; 0 if no member is left. */
static mh_id seek(const mh_id_set *set, mh_id id, bool wants_member) {
    for (size_t place = place_of(set, id); place < set->blocks.count; place++) {
        const block *in = &set->blocks.items[place];
        if (in->start > id && !wants_member) {
            return id;
        }
        id = in->start > id ? in->start : id;
        if (!wants_member && in->count == BLOCK_IDS) {
            id = in->start + BLOCK_IDS;
        }
        for (; id < in->start + BLOCK_IDS; id++) {
            if (holds(in, id) == wants_member) {
                return id;
            }
        }
    }
    return wants_member ? 0 : id;
}

mh_id mh_id_set_first(const mh_id_set *set, mh_id from) {
    return seek(set, from, true);
}

mh_id_run mh_id_set_next(const mh_id_set *set, mh_id from) {
    mh_id first = seek(set, from, true);
    return (mh_id_run){first, first ? seek(set, first, false) - 1 : 0};
}

bool mh_id_set_meets(const mh_id_set *set, mh_id_run run) {
    mh_id first = seek(set, run.first, true);
    return first && first <= run.last;
}

void mh_id_set_copy(mh_id_set *to, const mh_id_set *from) {
    to->blocks.count = 0;
    MH_EACH (const block, each, &from->blocks) {
        MH_PUSH(&to->blocks, *each);
    }
    to->count = from->count;
}

void mh_id_set_release(mh_id_set *set) {
    MH_RELEASE(&set->blocks);
    set->count = 0;
}
