/* A bundle: operations of one replica in order of id, as a row of the log holds them. */
#ifndef MH_DB_BUNDLE_H
#define MH_DB_BUNDLE_H

#include "board/operation.h"
#include "db/packing.h"

enum {
    MH_BUNDLE_MAX_OPERATIONS = 4096,
    MH_BUNDLE_MAX_SIZE = 1 << 27,
};

/* Reusable; zero it first. */
typedef struct mh_bundle {
    MH_ARRAY(mh_operation) operations; /* as last unpacked; their bodies lie in `plain` */
    mh_bytes plain, packed;
    mh_packer packer;
} mh_bundle;

/* Fills `plain` and `packed`. */
void mh_bundle_pack(mh_bundle *bundle, const mh_operation *operations, size_t count);
/* Fills `plain` and `operations`. False if it is spoilt or takes more than `most` bytes. The bodies
 * are not looked into. */
bool mh_bundle_unpack(mh_bundle *bundle, mh_span packed, size_t most);
void mh_bundle_release(mh_bundle *bundle);

size_t mh_count_creations(const mh_operation *operations, size_t count);

#endif
