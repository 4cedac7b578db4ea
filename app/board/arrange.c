#include "board/arrange.h"

#include "board/copy.h"
#include "board/guest_rules.h"
#include "board/pose.h"

#define NOT_FOR_ALL_GUESTS ((uint32_t)(MH_PAGE_HIDDEN | MH_PAGE_PRIVATE))

static void set_order(mh_editor *editor, mh_handle step, mh_id node, mh_span key) {
    mh_editor_change(editor, step, node, &(mh_patch){.fields = MH_FIELD_ORDER, .order = key});
}

void mh_arrange_to_front(mh_editor *editor, mh_handle step, mh_nodes *nodes) {
    mh_nodes_sort(nodes);
    MH_EACH (const mh_node *, node, nodes) {
        uint8_t key[MH_CLOCK_KEY_SIZE];
        mh_editor_top_order(editor, key);
        set_order(editor, step, (*node)->object.id, (mh_span){key, sizeof key});
    }
}

void mh_arrange_to_back(mh_editor *editor, mh_handle step, mh_nodes *nodes) {
    mh_nodes_sort(nodes);
    mh_nodes page = {0};
    mh_bytes key = {0};
    const mh_node *lowest = NULL;
    for (size_t i = nodes->count; i-- > 0;) {
        const mh_node *node = nodes->items[i];
        if (!lowest || lowest->object.page != node->object.page) {
            mh_board_list(mh_editor_board(editor), node->object.page, &page);
            lowest = page.count ? page.items[0] : node;
        }
        mh_order_before(mh_pose_own(lowest).order, &key);
        set_order(editor, step, node->object.id, mh_bytes_span(&key));
        lowest = node;
    }
    MH_RELEASE(&key);
    MH_RELEASE(&page);
}

/* The key of the gap before the page that is now at `gap`. */
static mh_bytes key_of_gap(mh_editor *editor, size_t gap) {
    const mh_nodes *pages = mh_board_pages(mh_editor_board(editor));
    mh_bytes key = {0};
    if (gap >= pages->count) {
        MH_RESERVE(&key, MH_CLOCK_KEY_SIZE);
        key.count = MH_CLOCK_KEY_SIZE;
        mh_editor_top_order(editor, key.items);
    } else if (gap == 0) {
        mh_order_before(pages->items[0]->order, &key);
    } else {
        mh_order_between(pages->items[gap - 1]->order, pages->items[gap]->order, &key);
    }
    return key;
}

mh_id mh_page_add(mh_editor *editor, mh_handle step, size_t index, mh_color paper,
                  mh_pattern pattern) {
    return mh_page_add_like(editor, step, index, &(mh_object){.fill = paper, .variant = pattern});
}

static mh_id add_page(mh_editor *editor, mh_handle step, size_t index, const mh_object *model,
                      uint32_t privacy) {
    mh_bytes key = key_of_gap(editor, index);
    mh_patch patch =
        mh_patch_of(&(mh_object){.kind = MH_KIND_PAGE,
                                 .fill = model->fill,
                                 .variant = model->variant,
                                 .text = model->text,
                                 .width = model->width,
                                 .transform = model->transform,
                                 .page = privacy == MH_PAGE_PRIVATE ? model->id : 0,
                                 .style = (model->style & ~NOT_FOR_ALL_GUESTS) | privacy,
                                 .extent = model->extent});
    patch.fields |= MH_FIELD_ORDER;
    patch.order = mh_bytes_span(&key);
    mh_id page = mh_editor_add(editor, step, &patch, (mh_point_list){0});
    MH_RELEASE(&key);
    return page;
}

mh_id mh_page_add_like(mh_editor *editor, mh_handle step, size_t index, const mh_object *model) {
    return add_page(editor, step, index, model, 0);
}

mh_id mh_page_add_private(mh_editor *editor, mh_handle step, const mh_object *model) {
    return add_page(editor, step, SIZE_MAX, model, MH_PAGE_PRIVATE);
}

mh_id mh_page_add_for_copy(mh_editor *editor, mh_handle step, size_t index,
                           const mh_object *model) {
    mh_id page = add_page(editor, step, index, model, 0);
    mh_page_set_hidden(editor, page, model->style & NOT_FOR_ALL_GUESTS);
    return page;
}

void mh_page_move(mh_editor *editor, mh_handle step, mh_id page, size_t index) {
    size_t count = mh_board_pages(mh_editor_board(editor))->count;
    size_t now = mh_board_page_index(mh_editor_board(editor), page);
    index = index < count ? index : count - 1;
    if (now < count && index != now) {
        mh_bytes key = key_of_gap(editor, index > now ? index + 1 : index);
        set_order(editor, step, page, mh_bytes_span(&key));
        MH_RELEASE(&key);
    }
}

mh_id mh_page_duplicate(mh_editor *editor, mh_handle step, mh_id page) {
    const mh_board *board = mh_editor_board(editor);
    const mh_node *model = mh_board_node(board, page);
    if (!model) {
        return 0;
    }
    mh_id added =
        mh_page_add_for_copy(editor, step, mh_board_page_index(board, page) + 1, &model->object);
    mh_copy_data(model, editor, step, added);
    mh_nodes content = {0};
    mh_board_list(board, page, &content);
    MH_EACH (const mh_node *, node, &content) {
        mh_copy copy = mh_copy_take(*node);
        mh_copy_put(&copy, editor, step, added, mh_identity());
        mh_copy_release(&copy);
    }
    MH_RELEASE(&content);
    return added;
}

/* A locked note keeps its handwriting, as it does its typed words. */
static bool outlasts_clearing(const mh_board *board, const mh_object *object) {
    const mh_node *parent = mh_board_node(board, object->parent);
    return object->locked ||
           (parent && parent->object.kind == MH_KIND_NOTE && parent->object.locked);
}

void mh_page_clear(mh_editor *editor, mh_handle step, mh_id page) {
    mh_nodes content = {0};
    mh_board_list(mh_editor_board(editor), page, &content);
    MH_EACH (const mh_node *, node, &content) {
        /* A live object is in someone's hand right now. */
        if (!outlasts_clearing(mh_editor_board(editor), &(*node)->object) && !(*node)->lifts) {
            mh_editor_remove(editor, step, (*node)->object.id);
        }
    }
    MH_RELEASE(&content);
}

void mh_page_delete(mh_editor *editor, mh_handle step, mh_id page) {
    if (mh_board_pages(mh_editor_board(editor))->count > 1) {
        mh_editor_remove(editor, step, page);
    } else {
        mh_page_clear(editor, step, page);
    }
}
