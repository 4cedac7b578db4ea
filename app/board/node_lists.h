/* A map whose values are lists of nodes, such as each page's covers or each group's members. */
#ifndef MH_BOARD_NODE_LISTS_H
#define MH_BOARD_NODE_LISTS_H

#include "base/map.h"
#include "board/node.h"

/* Begins the key's list if it has none. */
void mh_node_lists_add(mh_map *lists, mh_id key, const mh_node *node);
/* For one that was taken out of the map, and for mh_map_release(). */
void mh_node_list_free(void *list);

#endif
