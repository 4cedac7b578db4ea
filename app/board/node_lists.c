#include "board/node_lists.h"

void mh_node_lists_add(mh_map *lists, mh_id key, const mh_node *node) {
    mh_nodes *list = mh_map_get(lists, key);
    if (!list) {
        list = MH_NEW(mh_nodes);
        mh_map_put(lists, key, list);
    }
    MH_PUSH(list, node);
}

void mh_node_list_free(void *list) {
    MH_RELEASE((mh_nodes *)list);
    free(list);
}
