/* Adding a page, and making a whole board of one that has a sheet. */
#include "board/arrange.h"
#include "platform/system.h"
#include "wall/internal.h"

#define OFFER_MS 8000.0

/* Only the sheet's corner is looked at, which is cheap on the fullest page. */
static bool shows_pdf(const mh_wall *wall, const mh_object *page) {
    mh_nodes content = {0};
    bool found = false;
    mh_board_gather(wall->board, page->id, mh_rect_around(mh_vec(0, 0), 1), &content);
    MH_EACH (const mh_node *const, node, &content) {
        found |= mh_object_is_pdf_page(&(*node)->object) && (*node)->object.locked;
    }
    MH_RELEASE(&content);
    return found && !mh_rect_is_empty(mh_page_sheet(page));
}

bool mh_page_can_become_board(const mh_wall *wall, mh_id id) {
    const mh_node *page = mh_board_node(wall->board, id);
    return page && !mh_rect_is_empty(mh_page_sheet(&page->object)) &&
           !shows_pdf(wall, &page->object);
}

void mh_page_make_board(mh_wall *wall, mh_seat_state *seat, mh_id page) {
    if (!mh_page_can_become_board(wall, page)) {
        return;
    }
    mh_handle step = mh_seat_begin_step(seat);
    mh_editor_change(wall->editor, step, page, &(mh_patch){.fields = MH_FIELD_EXTENT});
    mh_editor_end_step(wall->editor, step);
    mh_notice_withdraw(wall, wall->board_offer);
    if (page == wall->camera.now.page && mh_rect_is_empty(mh_board_bounds(wall->board, page))) {
        mh_view_look(wall, (mh_viewport){.page = page, .zoom = 1});
    }
}

static void tap_offer(void *wall, const mh_action *action) {
    mh_page_make_board(wall, mh_seating_use(wall, action->seat), action->value);
}

static void offer_board(mh_wall *wall, const mh_seat_state *seat, mh_id page) {
    mh_action action = {.tap = tap_offer, .seat = seat->number, .value = page};
    wall->board_offer = mh_notice_post(
        wall, _("The new page has the PDF's size"),
        (mh_posted_notice){.until = mh_clock_now() + OFFER_MS,
                           .seat = seat->number,
                           .button = {"board", MH_ICON_BOARD, N_("Whole board"), action}});
}

void mh_view_show_new_page(mh_wall *wall, mh_id page) {
    wall->camera.new_page = page;
    mh_view_show_page(wall, page);
}

void mh_view_new_page(mh_wall *wall, mh_seat_state *seat, bool is_whole_board) {
    mh_object model = mh_wall_page(wall);
    bool follows_pdf = shows_pdf(wall, &model);
    model.text = NULL;
    if (is_whole_board) {
        model.extent = mh_vec(0, 0);
    }
    /* With no sheet to fit, the view would zoom in on the first thing that is put there. */
    if (mh_rect_is_empty(mh_page_sheet(&model))) {
        model.style &= ~(uint32_t)MH_PAGE_OPENS_FITTED;
    }
    /* An endless page opens with (0, 0) at its top left, wherever the last one was scrolled to. */
    if (model.variant == MH_PATTERN_AXES && mh_rect_is_empty(mh_page_sheet(&model))) {
        model.transform =
            mh_translation(mh_scale(mh_rect_center(mh_wall_area(wall)), 1 / mh_wall_scale(wall)));
    }
    mh_handle step = mh_seat_begin_step(seat);
    mh_id page = mh_page_add_like(wall->editor, step,
                                  mh_board_page_index(wall->board, model.id) + 1, &model);
    mh_editor_end_step(wall->editor, step);
    mh_view_show_new_page(wall, page);
    if (follows_pdf && !is_whole_board) {
        offer_board(wall, seat, page);
    }
}
