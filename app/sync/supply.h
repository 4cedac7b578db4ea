/* Sends one other side the operations that it lacks: the pages, then what is on them, then the
 * history, and new work ahead of all that. It reads them from the file, so nothing travels that a
 * crash could still take back. */
#ifndef MH_SYNC_SUPPLY_H
#define MH_SYNC_SUPPLY_H

#include "sync/ledger.h"
#include "sync/outlet.h"

typedef struct mh_supply mh_supply;

/* The ledger must be ready. `lacking` is taken over. Milestones are sent, and with `names_owners`
 * each replica's owner before its first operation. */
mh_supply *mh_supply_create(mh_ledger *ledger, mh_outlet outlet, mh_id_set lacking,
                            bool names_owners);
void mh_supply_destroy(mh_supply *supply);

/* Those of `ours` that a HOLDINGS message does not list. */
mh_id_set mh_supply_find_lacking(const mh_id_set *ours, mh_span holdings);

/* Something new to send, unless the other side is known to have it. `context` is the supply. */
void mh_supply_add(void *context, mh_id id);
void mh_supply_note_theirs(mh_supply *supply, mh_id id);

/* Does a bounded amount of work; history waits if `holds_history`. Returns when to call again. */
mh_time mh_supply_pump(mh_supply *supply, bool holds_history);
/* How many are still to be sent. */
size_t mh_supply_count(const mh_supply *supply);

#endif
