/* Carries assets to and from one other side, piece by piece and named by their hash. */
#ifndef MH_SYNC_COURIER_H
#define MH_SYNC_COURIER_H

#include "sync/ledger.h"
#include "sync/outlet.h"

typedef struct mh_courier mh_courier;

typedef struct mh_courier_terms {
    bool asks; /* for what the session lacks, now and later */
    /* Whether the other side may have an asset. NULL: any that an operation names. */
    bool (*may_have)(void *context, mh_span hash);
    void *context;
} mh_courier_terms;

mh_courier *mh_courier_create(mh_ledger *ledger, mh_outlet outlet, mh_courier_terms terms);
void mh_courier_destroy(mh_courier *courier);

/* It is sent as soon as it is here and may be had, however long that takes. */
void mh_courier_order(mh_courier *courier, const mh_tag *hash);
void mh_courier_cancel(mh_courier *courier, const mh_tag *hash);
/* For when `may_have` could now say yes. */
void mh_courier_reconsider(mh_courier *courier);
/* Takes an ASSET message. Only what the session lacks, and what fits its hash, is kept. */
void mh_courier_receive(mh_courier *courier, const mh_wall_message *message);

/* Sends some pieces. Returns when to call again. */
mh_time mh_courier_pump(mh_courier *courier);
bool mh_courier_is_sending(const mh_courier *courier);

#endif
