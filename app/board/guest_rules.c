#include "board/guest_rules.h"

#include "board/covers.h"
#include "board/handout.h"
#include "board/internal.h"

mh_guest_rules mh_guest_rules_of(const mh_board *board) {
    const mh_node *node = mh_board_latest(board, MH_KIND_GUEST_RULES);
    return node ? (mh_guest_rules){node->object.style, node->object.page} : (mh_guest_rules){0};
}

void mh_guest_rules_set(mh_editor *editor, mh_guest_rules rules) {
    mh_guest_rules old = mh_guest_rules_of(mh_editor_board(editor));
    rules.page = rules.flags & MH_GUESTS_KEPT_ON_PAGE ? rules.page : 0;
    if (rules.flags != old.flags || rules.page != old.page) {
        mh_patch patch = mh_patch_of(
            &(mh_object){.kind = MH_KIND_GUEST_RULES, .style = rules.flags, .page = rules.page});
        mh_editor_add(editor, MH_NO_STEP, &patch, (mh_point_list){0});
    }
}

bool mh_board_is_restricted(const mh_board *board) {
    return board->is_restricted;
}

void mh_guest_rules_note_style(mh_editor *editor, uint32_t style) {
    if (mh_style_restricts(style)) {
        mh_guest_rules rules = mh_guest_rules_of(mh_editor_board(editor));
        rules.flags |= MH_GUESTS_HAD_PRIVATE_PAGES;
        mh_guest_rules_set(editor, rules);
    }
}

void mh_page_set_hidden(mh_editor *editor, mh_id page, bool is_hidden) {
    const mh_node *node = mh_board_node(mh_editor_board(editor), page);
    if (!node || is_hidden == ((node->object.style & MH_PAGE_HIDDEN) != 0)) {
        return;
    }
    mh_guest_rules rules = mh_guest_rules_of(mh_editor_board(editor));
    rules.flags |= MH_GUESTS_HAD_PRIVATE_PAGES;
    mh_guest_rules_set(editor, rules);
    mh_editor_change(
        editor, MH_NO_STEP, page,
        &(mh_patch){.fields = MH_FIELD_STYLE, .object.style = node->object.style ^ MH_PAGE_HIDDEN});
}

bool mh_guest_may_see(const mh_board *board, mh_id author, mh_id page) {
    const mh_node *node = mh_board_node(board, page);
    if (!node || node->object.kind != MH_KIND_PAGE || node->object.style & MH_PAGE_HIDDEN ||
        (node->object.style & MH_PAGE_PRIVATE && (!author || node->object.author != author))) {
        return false;
    }
    mh_guest_rules rules = mh_guest_rules_of(board);
    return !(rules.flags & MH_GUESTS_KEPT_ON_PAGE) ||
           page == mh_handout_page_for(board, author, rules.page);
}
