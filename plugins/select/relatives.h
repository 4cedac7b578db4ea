/* How groups, labels and attached objects bear on a selection. */
#ifndef SELECT_RELATIVES_H
#define SELECT_RELATIVES_H

#include "select/selection.h"

/* The objects, each label's parent in its place, and the rest of their groups; each once. The
 * caller releases the list. */
id_list relatives_selected_with(const mh_host *host, mh_id_list objects);
/* Works out which members follow others, and what the rest come to. */
void relatives_survey(const mh_host *host, selection *it);

#endif
