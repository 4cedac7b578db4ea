/* The SDK's page table. */
#include "board/paper.h"
#include "host/internal.h"

static mh_plugins *owner_of(const mh_host *host) {
    return mh_plugin_of(host)->owner;
}

static mh_status find_page(const mh_host *host, mh_id id, const mh_node **page) {
    if (!host) {
        return MH_ERROR_INVALID;
    }
    *page = mh_page_resolve(host, &id) ? mh_board_node(owner_of(host)->board, id) : NULL;
    return *page ? MH_OK : MH_ERROR_NOT_FOUND;
}

static mh_status list(const mh_host *host, mh_id_list *pages) {
    if (!host || !pages) {
        return MH_ERROR_INVALID;
    }
    mh_nodes seen = {0};
    MH_EACH (const mh_node *const, page, mh_board_pages(owner_of(host)->board)) {
        if (mh_caller_may_see(host, (*page)->object.id)) {
            MH_PUSH(&seen, *page);
        }
    }
    *pages = mh_lend_ids(owner_of(host), &seen);
    return MH_OK;
}

static mh_status get(const mh_host *host, mh_id id, mh_page *out) {
    const mh_node *node = NULL;
    mh_status status = find_page(host, id, &node);
    if (status != MH_OK) {
        return status;
    }
    mh_page page = mh_page_of_object(&node->object);
    page.area = mh_board_bounds(owner_of(host)->board, page.id);
    mh_board_table.find(host, page.id, mh_rect_around(mh_vec(0, 0), HUGE_VAL), &page.objects);
    return mh_sized_write(out, &page, sizeof page) ? MH_OK : MH_ERROR_INVALID;
}

/* The order of pages is the wall's alone. */
static mh_status check_may_arrange(const mh_host *host, mh_handle step) {
    mh_status status = mh_step_check(host, step);
    return status == MH_OK && (mh_seat_is_guest(owner_of(host), mh_plugin_of(host)->caller) ||
                               mh_seat_is_guest(owner_of(host), mh_step_find(host, step)->seat) ||
                               mh_editor_is_locked(owner_of(host)->editor))
               ? MH_ERROR_REFUSED
               : status;
}

static mh_status choose_paper(const mh_host *host, const mh_page *given, mh_object *paper) {
    const mh_node *in_view = NULL;
    mh_page page = {0};
    if (given && (!mh_sized_read(&page, sizeof page, given) || !mh_page_has_known_paper(&page))) {
        return MH_ERROR_INVALID;
    }
    if (!given && find_page(host, 0, &in_view) == MH_OK) {
        page = mh_page_of_object(&in_view->object);
    }
    *paper = mh_page_as_object(&page);
    return MH_OK;
}

static mh_status add(const mh_host *host, mh_handle step, size_t index, const mh_page *given,
                     mh_id *added) {
    mh_object paper;
    mh_status status = check_may_arrange(host, step);
    status = status == MH_OK ? choose_paper(host, given, &paper) : status;
    if (status != MH_OK) {
        return status;
    }
    if (mh_board_pages(owner_of(host)->board)->count >= MH_MAX_PAGES) {
        return MH_ERROR_LIMIT;
    }
    mh_id id = mh_page_add_like(owner_of(host)->editor, step, index, &paper);
    if (id && added) {
        *added = id;
    }
    return id ? MH_OK : MH_ERROR_INVALID;
}

static mh_status move(const mh_host *host, mh_handle step, mh_id id, size_t index) {
    const mh_node *page = NULL;
    mh_status status = check_may_arrange(host, step);
    status = status == MH_OK ? find_page(host, id, &page) : status;
    if (status == MH_OK) {
        mh_page_move(owner_of(host)->editor, step, page->object.id, index);
    }
    return status;
}

static mh_status remove_page(const mh_host *host, mh_handle step, mh_id id) {
    const mh_node *page = NULL;
    mh_status status = check_may_arrange(host, step);
    status = status == MH_OK ? find_page(host, id, &page) : status;
    if (status == MH_OK && mh_board_pages(owner_of(host)->board)->count == 1) {
        return MH_ERROR_REFUSED;
    }
    if (status == MH_OK) {
        mh_page_delete(owner_of(host)->editor, step, page->object.id);
    }
    return status;
}

static mh_status show(const mh_host *host, mh_id id) {
    const mh_node *page = NULL;
    mh_status status = find_page(host, id, &page);
    if (status != MH_OK) {
        return status;
    }
    const mh_wall_services *wall = &owner_of(host)->services;
    return wall->show_page && !mh_seat_is_guest(owner_of(host), mh_plugin_of(host)->caller) &&
                   wall->show_page(wall->context, page->object.id)
               ? MH_OK
               : MH_ERROR_REFUSED;
}

static mh_status set_data(const mh_host *host, mh_handle step, mh_id id, const void *data,
                          size_t size) {
    const mh_node *page = NULL;
    mh_status status = data || !size ? mh_step_check(host, step) : MH_ERROR_INVALID;
    status = status == MH_OK ? find_page(host, id, &page) : status;
    return status == MH_OK ? mh_data_write(host, step, page->object.id, (mh_span){data, size})
                           : status;
}

static mh_status data_of(const mh_host *host, mh_id id, const void **data, size_t *size) {
    const mh_node *page = NULL;
    mh_status status = data && size ? find_page(host, id, &page) : MH_ERROR_INVALID;
    if (status == MH_OK) {
        mh_data_lend(host, page, data, size);
    }
    return status;
}

const mh_page_api mh_page_table = {
    .size = sizeof(mh_page_api),
    .list = list,
    .get = get,
    .add = add,
    .move = move,
    .remove = remove_page,
    .show = show,
    .set_data = set_data,
    .data = data_of,
};
