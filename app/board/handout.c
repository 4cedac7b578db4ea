#include "board/handout.h"

#include "board/arrange.h"
#include "board/copy.h"
#include "board/guest_rules.h"
#include "board/internal.h"
#include "board/pose.h"

static void add_handout(mh_editor *editor, mh_id page) {
    mh_patch patch = mh_patch_of(&(mh_object){.kind = MH_KIND_HANDOUT, .page = page});
    mh_editor_add(editor, MH_NO_STEP, &patch, (mh_point_list){0});
}

bool mh_handout_begin(mh_editor *editor, mh_id page, mh_error *error) {
    const mh_board *board = mh_editor_board(editor);
    mh_nodes content = {0};
    mh_board_list(board, page, &content);
    size_t count = content.count;
    MH_RELEASE(&content);
    if (count > MH_HANDOUT_MAX_OBJECTS) {
        return MH_FAIL(error, "the page has %zu objects, and at most %d can be handed out", count,
                       MH_HANDOUT_MAX_OBJECTS);
    }
    mh_guest_rules rules = mh_guest_rules_of(board);
    rules.flags |= MH_GUESTS_HAD_PRIVATE_PAGES;
    rules.page = page;
    mh_guest_rules_set(editor, rules);
    add_handout(editor, page);
    return true;
}

/* It stays on the board, so that its copies can still be listed. */
void mh_handout_end(mh_editor *editor) {
    const mh_node *handout = mh_board_latest(mh_editor_board(editor), MH_KIND_HANDOUT);
    if (handout && !handout->object.locked) {
        mh_editor_change(editor, MH_NO_STEP, handout->object.id,
                         &(mh_patch){.fields = MH_FIELD_LOCKED, .object.locked = 1});
    }
}

mh_id mh_handout_page(const mh_board *board) {
    const mh_node *handout = mh_board_latest(board, MH_KIND_HANDOUT);
    return handout && !handout->object.locked && mh_board_node(board, handout->object.page)
               ? handout->object.page
               : 0;
}

static bool is_made_before(const mh_node *a, const mh_node *b) {
    return mh_operation_precedes(&a->creation->operation, &b->creation->operation);
}

static bool is_copy(const mh_node *page, const mh_node *handout) {
    return page && handout && page->object.style & MH_PAGE_PRIVATE &&
           page->object.page == handout->object.page && is_made_before(handout, page);
}

void mh_handout_list_copies(const mh_board *board, mh_id original, mh_nodes *copies) {
    copies->count = 0;
    MH_EACH (const mh_node *const, page, mh_board_pages(board)) {
        if ((*page)->object.style & MH_PAGE_PRIVATE && (*page)->object.page == original) {
            MH_PUSH(copies, *page);
        }
    }
}

mh_id mh_handout_copy_of(const mh_board *board, mh_id author) {
    const mh_node *handout = mh_board_latest(board, MH_KIND_HANDOUT);
    const mh_nodes *pages = mh_board_pages(board);
    for (size_t i = author && mh_handout_page(board) ? pages->count : 0; i-- > 0;) {
        if (pages->items[i]->object.author == author && is_copy(pages->items[i], handout)) {
            return pages->items[i]->object.id;
        }
    }
    return 0;
}

mh_id mh_handout_page_for(const mh_board *board, mh_id author, mh_id page) {
    bool is_handed_out =
        page == mh_handout_page(board) ||
        is_copy(mh_board_node(board, page), mh_board_latest(board, MH_KIND_HANDOUT));
    mh_id copy = is_handed_out ? mh_handout_copy_of(board, author) : 0;
    return copy ? copy : page;
}

bool mh_handout_has_room(const mh_board *board) {
    size_t count = 0;
    MH_EACH (const mh_node *const, page, mh_board_pages(board)) {
        count += is_copy(*page, mh_board_latest(board, MH_KIND_HANDOUT));
    }
    return mh_handout_page(board) && count < MH_HANDOUT_MAX_COPIES;
}

/* As it was then, by its own operations, or NULL. `earlier` keeps it, by id. */
static mh_node *as_handed_out(const mh_node *node, const mh_node *handout, mh_map *earlier,
                              mh_points *scratch) {
    if (!is_made_before(node, handout)) {
        return NULL;
    }
    mh_node *then = mh_duplicate(node, sizeof *node);
    then->extra = NULL;
    while (then->changes.count && mh_operation_precedes(&handout->creation->operation,
                                                        &MH_LAST(&then->changes)->operation)) {
        then->changes.count--;
    }
    mh_node_resolve(then, scratch);
    then->object.text = mh_object_written_text(&then->object);
    mh_map_put(earlier, node->object.id, then);
    return then;
}

static void free_earlier(void *node) {
    mh_node_free_extra(node);
    free(node);
}

/* Leaves in `content` what was on the page then. */
static void list_handed_out(mh_board *board, const mh_node *handout, mh_map *earlier,
                            mh_nodes *content) {
    const mh_operation *moment = &handout->creation->operation;
    MH_ARRAY(mh_node *) all = {0};
    size_t cursor = 0;
    for (const mh_node *node; (node = mh_table_next(&board->nodes, &cursor));) {
        bool may_have_been_there =
            node->creation &&
            (node->object.page == handout->object.page || mh_node_link_state(node) ||
             !mh_operation_precedes(&mh_node_latest(node)->operation, moment));
        mh_node *then =
            may_have_been_there ? as_handed_out(node, handout, earlier, &board->scratch) : NULL;
        if (then) {
            MH_PUSH(&all, then);
        }
    }
    MH_EACH (mh_node *, node, &all) {
        mh_link_state *state = mh_node_link_state(*node);
        for (size_t i = 0; state && i < MH_LINK_COUNT; i++) {
            state->to[i] = mh_map_get(earlier, state->links.to[i]);
        }
    }
    MH_EACH (mh_node *, node, &all) {
        if (mh_node_has_links(*node)) {
            mh_node_place(*node, mh_placing_of(*node));
        }
        if (mh_node_is_visible(*node) && mh_node_is_content(*node) &&
            (*node)->object.page == handout->object.page) {
            MH_PUSH(content, *node);
        }
    }
    MH_RELEASE(&all);
}

/* What the teacher has written or uncovered since may be the answers. */
static void copy_content(mh_editor *editor, mh_handle step, const mh_node *handout, mh_id page) {
    mh_board *board = mh_editor_board(editor);
    mh_board_load_history_for_step(board, handout->object.id);
    mh_nodes content = {0};
    mh_map earlier = {0};
    list_handed_out(board, handout, &earlier, &content);
    mh_nodes_sort(&content);
    MH_EACH (const mh_node *, node, &content) {
        mh_copy copy = mh_copy_take(*node);
        mh_copy_put(&copy, editor, step, page, mh_identity());
        mh_copy_release(&copy);
    }
    mh_map_release(&earlier, free_earlier);
    MH_RELEASE(&content);
}

/* Inside the top of a sheet, or above the work on an endless page. */
static void add_label(mh_editor *editor, mh_handle step, const mh_node *page, mh_object label) {
    mh_rect bounds = mh_board_bounds(mh_editor_board(editor), page->object.id);
    mh_vec2 corner = mh_vec(label.text_size, label.text_size / 2);
    if (mh_rect_is_empty(mh_page_sheet(&page->object)) && !mh_rect_is_empty(bounds)) {
        corner = mh_vec(bounds.left, bounds.top - label.extent.y - label.text_size);
    }
    label.page = page->object.id;
    label.transform = mh_translation(corner);
    label.locked = 1;
    mh_patch patch = mh_patch_of(&label);
    mh_editor_add(editor, step, &patch, (mh_point_list){0});
}

mh_id mh_handout_add_copy(mh_editor *editor, mh_id author, mh_object label) {
    const mh_board *board = mh_editor_board(editor);
    const mh_node *handout = mh_board_latest(board, MH_KIND_HANDOUT);
    const mh_node *original = mh_board_node(board, mh_handout_page(board));
    mh_handle step = mh_editor_begin_step(editor, author);
    mh_id page = mh_page_add_private(editor, step, &original->object);
    if (page) {
        copy_content(editor, step, handout, page);
        add_label(editor, step, mh_board_node(board, page), label);
        mh_editor_mark(editor, author, page, MH_STEP_SETTLED);
    }
    mh_editor_end_step(editor, step);
    return page;
}

/* It is the last thing that the copy's step made. */
mh_id mh_handout_label_of(const mh_node *copy) {
    mh_id last = 0;
    for (const mh_entry *entry = copy->creation->step ? copy->creation->step->entries : NULL; entry;
         entry = entry->next_in_step) {
        last = entry->operation.id > last ? entry->operation.id : last;
    }
    return last;
}
