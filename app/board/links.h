/* Links: what an object is attached to, as a patch holds it. They are written with a transform, and
 * hold until the next one. docs/sessions.md has their bytes. */
#ifndef MH_BOARD_LINKS_H
#define MH_BOARD_LINKS_H

#include "base/bytes.h"

#include <manyhands/object.h>

enum {
    MH_LINK_PARENT,
    MH_LINK_START,
    MH_LINK_END,
    MH_LINK_COUNT
};

/* Where on its target an arrow's end lies. */
typedef struct mh_binding {
    mh_vec2 aim; /* in shares of the target's extent */
    /* How far short of the target's edge the end stops, in the target's units. If this is negative,
     * it lies at `aim`. */
    double gap;
} mh_binding;

typedef struct mh_links {
    mh_id to[MH_LINK_COUNT]; /* 0: none */
    mh_transform base;       /* the parent's, when the object was placed */
    mh_binding ends[2];
} mh_links;

/* Appends nothing if it names no object. */
void mh_links_encode(const mh_links *links, mh_bytes *out);
/* Malformed bytes name no object. They do not spoil their operation, which release 1 accepts. */
mh_links mh_links_decode(mh_span bytes);

#endif
