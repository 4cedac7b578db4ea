/* A set of operation ids, at about a bit each where they lie close together. Zeroed, it is empty.
 */
#ifndef MH_SYNC_ID_SET_H
#define MH_SYNC_ID_SET_H

#include "base/array.h"

#include <manyhands/types.h>
#include <stdbool.h>

typedef struct mh_id_set {
    MH_ARRAY(struct mh_id_block) blocks;
    size_t count;
} mh_id_set;

typedef struct mh_id_run {
    mh_id first, last;
} mh_id_run;

/* Ids run from 1 to INT64_MAX. False if it was there already. */
bool mh_id_set_add(mh_id_set *set, mh_id id);
bool mh_id_set_has(const mh_id_set *set, mh_id id);
void mh_id_set_remove(mh_id_set *set, mh_id_run run);
/* The first member from `from` on, or 0. */
mh_id mh_id_set_first(const mh_id_set *set, mh_id from);
/* The first unbroken run of members from `from` on; its `first` is 0 if there is none. */
mh_id_run mh_id_set_next(const mh_id_set *set, mh_id from);
bool mh_id_set_meets(const mh_id_set *set, mh_id_run run);
void mh_id_set_copy(mh_id_set *to, const mh_id_set *from);
void mh_id_set_release(mh_id_set *set);

static inline uint32_t mh_replica_of(mh_id id) {
    return (uint32_t)(id >> 32);
}

#endif
