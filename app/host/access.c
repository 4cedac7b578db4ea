/* What the SDK's tables ask before they act: whether a step, page or object is there for the
 * caller.
 */
#include "board/covers.h"
#include "host/internal.h"

bool mh_caller_may_see(const mh_host *host, mh_id page) {
    const mh_wall_services *wall = &mh_plugin_of(host)->owner->services;
    const mh_isolation *isolation = &mh_plugin_of(host)->isolation;
    if (isolation->has_lost_caller) {
        return page == isolation->view->page;
    }
    return !wall->may_see || wall->may_see(wall->context, mh_plugin_of(host)->caller, page);
}

bool mh_caller_is_guest(const mh_host *host) {
    const mh_loaded_plugin *plugin = mh_plugin_of(host);
    return plugin->isolation.has_lost_caller || mh_seat_is_guest(plugin->owner, plugin->caller);
}

static bool is_kept_from_caller(const mh_host *host, const mh_node *node) {
    const mh_board *board = mh_plugin_of(host)->owner->board;
    return mh_board_covers(board, node->object.page)->count && mh_caller_is_guest(host) &&
           mh_is_withheld(board, node);
}

bool mh_caller_may_read(const mh_host *host, const mh_node *node) {
    return mh_caller_may_see(host, node->object.page) && !is_kept_from_caller(host, node);
}

void mh_nodes_keep_readable(const mh_host *host, mh_id page, mh_nodes *nodes) {
    const mh_board *board = mh_plugin_of(host)->owner->board;
    if (mh_board_covers(board, page)->count && mh_caller_is_guest(host)) {
        mh_nodes_drop_withheld(board, nodes);
    }
}

bool mh_step_is_guests(const mh_host *host, mh_handle step) {
    return mh_caller_is_guest(host) ||
           mh_seat_is_guest(mh_plugin_of(host)->owner, mh_step_find(host, step)->seat);
}

bool mh_step_may_change(const mh_host *host, mh_handle step, const mh_node *node) {
    const mh_wall_services *wall = &mh_plugin_of(host)->owner->services;
    const mh_granted_step *granted = mh_step_find(host, step);
    /* The least that any guest may do. */
    if (mh_plugin_of(host)->isolation.has_lost_caller) {
        return !node->object.locked && node->object.author == granted->author &&
               !mh_is_fixed_for_guests(mh_plugin_of(host)->owner->board, node);
    }
    return !wall->may_change || wall->may_change(wall->context, granted->seat, node, true);
}

mh_status mh_object_find(const mh_host *host, mh_id id, const mh_node **node) {
    if (!host) {
        return MH_ERROR_INVALID;
    }
    *node = mh_board_node(mh_plugin_of(host)->owner->board, id);
    return *node && mh_node_is_content(*node) && mh_caller_may_read(host, *node)
               ? MH_OK
               : MH_ERROR_NOT_FOUND;
}

mh_status mh_object_find_to_read(const mh_host *host, mh_id id, const mh_node **node) {
    mh_status status = mh_object_find(host, id, node);
    if (status != MH_ERROR_NOT_FOUND) {
        return status;
    }
    *node =
        mh_isolation_removed(&mh_plugin_of(host)->isolation, mh_plugin_of(host)->owner->board, id);
    return *node && mh_caller_may_read(host, *node) ? MH_OK : status;
}

mh_status mh_step_check(const mh_host *host, mh_handle step) {
    if (!host) {
        return MH_ERROR_INVALID;
    }
    return mh_step_find(host, step) &&
                   mh_editor_step_is_open(mh_plugin_of(host)->owner->editor, step)
               ? MH_OK
               : MH_ERROR_NOT_FOUND;
}

bool mh_page_resolve(const mh_host *host, mh_id *page) {
    *page = *page ? *page : mh_plugin_view(mh_plugin_of(host)).page;
    const mh_node *node = mh_board_node(mh_plugin_of(host)->owner->board, *page);
    return node && node->object.kind == MH_KIND_PAGE && mh_caller_may_see(host, *page);
}

mh_status mh_nodes_of(const mh_host *host, mh_id_list ids, mh_nodes *nodes) {
    mh_status status = host && (ids.items || !ids.count) ? MH_OK : MH_ERROR_INVALID;
    if (status == MH_OK &&
        ids.count > mh_board_measure(mh_plugin_of(host)->owner->board).operations) {
        return MH_ERROR_NOT_FOUND;
    }
    for (size_t i = 0; i < ids.count && status == MH_OK; i++) {
        const mh_node *node = NULL;
        status = mh_object_find(host, ids.items[i], &node);
        MH_PUSH(nodes, node);
    }
    return status;
}

mh_id_list mh_ids_of(mh_nodes *nodes) {
    mh_nodes_sort(nodes);
    mh_id *ids = mh_allocate(nodes->count, sizeof *ids);
    for (size_t i = 0; i < nodes->count; i++) {
        ids[i] = nodes->items[i]->object.id;
    }
    mh_id_list list = {ids, nodes->count};
    MH_RELEASE(nodes);
    return list;
}

mh_id_list mh_lend_ids(mh_plugins *plugins, mh_nodes *nodes) {
    mh_id_list list = mh_ids_of(nodes);
    mh_lend(plugins, (void *)list.items);
    return list;
}

bool mh_seat_is_open(const mh_plugins *plugins, uint32_t number) {
    return plugins->services.seat(plugins->services.context, number, NULL, &(mh_seat){0});
}

bool mh_seat_is_guest(const mh_plugins *plugins, uint32_t number) {
    mh_seat seat;
    return number && (!plugins->services.seat(plugins->services.context, number, NULL, &seat) ||
                      seat.flags & MH_SEAT_GUEST);
}
