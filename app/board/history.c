#include "board/history.h"

#include "board/arrange.h"
#include "board/presented.h"
#include "board/snapshot.h"

/* It would change what nobody can see, or bring back what was erased in preparing. */
static const mh_step *unless_presented(const mh_board *board, const mh_step *step) {
    return step && mh_step_prepares_presentation(board, step) ? NULL : step;
}

const mh_step *mh_history_next_undo(const mh_board *board, mh_id author) {
    const mh_steps *steps = mh_board_recent_steps(board, author);
    for (size_t i = steps ? steps->count : 0; i-- > 0;) {
        if (steps->items[i]->state == MH_STEP_DONE && !steps->items[i]->open) {
            return unless_presented(board, steps->items[i]);
        }
    }
    return NULL;
}

/* The step undone last, unless the author has done something new since. An open step is not new
 * yet: it may turn out to be a gesture and be cancelled. */
const mh_step *mh_history_next_redo(const mh_board *board, mh_id author) {
    const mh_steps *steps = mh_board_recent_steps(board, author);
    const mh_operation *newest_work = NULL;
    const mh_step *best = NULL;
    for (size_t i = steps ? steps->count : 0; i-- > 0;) {
        const mh_step *step = steps->items[i];
        if (step->state == MH_STEP_CANCELLED || step->open) {
            continue;
        }
        newest_work = newest_work ? newest_work : &step->first->operation;
        if (step->state == MH_STEP_DONE) {
            break;
        }
        if (step->state == MH_STEP_UNDONE &&
            mh_operation_precedes(best ? &best->mark->operation : newest_work,
                                  &step->mark->operation)) {
            best = step;
        }
    }
    return unless_presented(board, best);
}

bool mh_history_can_undo(const mh_board *board, mh_id author) {
    return mh_history_next_undo(board, author) != NULL;
}

bool mh_history_can_redo(const mh_board *board, mh_id author) {
    return mh_history_next_redo(board, author) != NULL;
}

/* Whether the step made a page that now holds work from other steps, which would go with it. */
static bool carries_other_work(const mh_board *board, const mh_step *step) {
    mh_board_load_history_for_step(board, step->id);
    bool carries = false;
    mh_nodes content = {0};
    for (const mh_entry *entry = step->entries; entry && !carries; entry = entry->next_in_step) {
        const mh_node *page = mh_board_node(board, entry->operation.id);
        if (page && page->object.kind == MH_KIND_PAGE) {
            mh_board_list(board, page->object.id, &content);
            MH_EACH (const mh_node *, node, &content) {
                carries = carries || (*node)->creation->step != step;
            }
        }
    }
    MH_RELEASE(&content);
    return carries;
}

static mh_id page_touched(const mh_board *board, const mh_step *step) {
    for (const mh_entry *entry = step->entries; entry; entry = entry->next_in_step) {
        const mh_node *node = mh_board_node(board, entry->operation.target);
        if (node && node->object.kind != MH_KIND_TITLE) {
            return node->object.kind == MH_KIND_PAGE ? node->object.id : node->object.page;
        }
    }
    return 0;
}

static mh_id mark(mh_editor *editor, mh_id author, const mh_step *step, mh_step_state state) {
    if (!step) {
        return 0;
    }
    const mh_board *board = mh_editor_board(editor);
    mh_board_load_history_for_step(board, step->id);
    const mh_nodes *pages = mh_board_pages(board);
    mh_object first_page = pages->count ? pages->items[0]->object : (mh_object){0};
    mh_id before = page_touched(board, step);
    mh_editor_mark(editor, author, step->id, state);
    if (first_page.id && !pages->count) {
        return mh_page_add(editor, MH_NO_STEP, 0, first_page.fill, (mh_pattern)first_page.variant);
    }
    mh_id after = page_touched(board, step);
    return after ? after : before;
}

/* Settles for good those steps in its way that others' work depends on. */
static const mh_step *choose_step_to_undo(mh_editor *editor, mh_id author) {
    const mh_board *board = mh_editor_board(editor);
    const mh_step *step = mh_history_next_undo(board, author);
    while (step && carries_other_work(board, step)) {
        mh_editor_mark(editor, author, step->id, MH_STEP_SETTLED);
        const mh_step *earlier = mh_history_next_undo(board, author);
        step = earlier != step ? earlier : NULL;
    }
    return step;
}

mh_step_contents mh_history_preview_undo(mh_editor *editor, mh_id author) {
    const mh_step *step = choose_step_to_undo(editor, author);
    mh_step_contents contents = {0};
    for (const mh_entry *entry = step ? step->entries : NULL; entry; entry = entry->next_in_step) {
        const mh_node *made = mh_board_node(mh_editor_board(editor), entry->operation.id);
        if (made) {
            contents.pages += made->object.kind == MH_KIND_PAGE;
            contents.images += made->object.kind == MH_KIND_IMAGE;
            contents.others += made->object.kind < MH_KIND_IMAGE;
        }
    }
    return contents;
}

mh_id mh_history_undo(mh_editor *editor, mh_id author) {
    return mark(editor, author, choose_step_to_undo(editor, author), MH_STEP_UNDONE);
}

mh_id mh_history_redo(mh_editor *editor, mh_id author) {
    return mark(editor, author, mh_history_next_redo(mh_editor_board(editor), author),
                MH_STEP_DONE);
}
