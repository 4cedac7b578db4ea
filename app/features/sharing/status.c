/* What the teacher should not forget about guests, each with the way to change it. */
#include "board/guest_rules.h"
#include "board/handout.h"
#include "features/sharing/state.h"

#define WIDEST_TEXT 380.0

static void put_status(mh_wall *wall, const char *name, const char *text, mh_phrase command,
                       mh_action action) {
    mh_ui *ui = mh_wall_ui(wall);
    mh_sheet sheet = mh_sheet_open(ui, name, mh_chrome_accent(MH_BAR), HUGE_VAL);
    mh_control label = {.kind = MH_CONTROL_LABEL, .name = "text", .text = text};
    mh_control key = {.kind = MH_CONTROL_KEY,
                      .name = "act",
                      .text = mh_say(command),
                      .size = MH_TEXT_SIZE,
                      .flags = mh_flag_if(mh_wall_is_read_only(wall), MH_DISABLED),
                      .action = action};
    mh_vec2 size = mh_control_measure(ui->painter, &label, WIDEST_TEXT);
    double height = mh_max(MH_BUTTON, ceil(size.y) + 4);
    mh_sheet_put(&sheet, 12, height, NULL);
    mh_sheet_put(&sheet, ceil(size.x) + 12, height, &label);
    mh_sheet_put(&sheet, ceil(mh_control_measure(ui->painter, &key, 0).x) + 32, height, &key);
    mh_notice_place(wall, &sheet);
}

static bool is_or_was_handed_out(const mh_board *board, mh_id page) {
    mh_nodes copies = {0};
    mh_handout_list_copies(board, page, &copies);
    bool is = copies.count || page == mh_handout_page(board);
    MH_RELEASE(&copies);
    return is;
}

static void put_page_status(mh_wall *wall, const mh_node *page) {
    mh_action open_grid = {.tap = mh_handout_grid_tap_open, .value = page->object.id};
    if (page->object.style & MH_PAGE_PRIVATE) {
        char *whose = mh_say_with(N_("{}'s page"), mh_handout_owner(wall, page));
        open_grid.value = page->object.page;
        put_status(wall, "owner", whose, N_("Everyone's pages"), open_grid);
        free(whose);
    } else if (is_or_was_handed_out(mh_wall_board(wall), page->object.id)) {
        put_status(wall, "handed_out", _("Handed out"), N_("Everyone's pages"), open_grid);
    }
    if (page->object.style & MH_PAGE_HIDDEN) {
        put_status(wall, "hidden", _("Hidden from guests"), N_("Show"),
                   (mh_action){.tap = mh_class_tap_hide});
    }
}

static bool has_waiting_wall(const mh_room *room) {
    MH_EACH (mh_member *const, member, mh_room_members(room)) {
        if (!(*member)->is_from_before && mh_room_awaits_confirmation(room, *member)) {
            return true;
        }
    }
    return false;
}

void mh_sharing_build_status(mh_wall *wall) {
    const mh_sharing *self = mh_sharing_of(wall);
    const mh_node *page = mh_wall_page_node(wall);
    if (self->grid_page || !self->shows_board || !page) {
        return;
    }
    if (mh_board_is_restricted(mh_wall_board(wall))) {
        put_page_status(wall, page);
    }
    if (self->room && mh_guest_rules_of(mh_wall_board(wall)).flags & MH_GUESTS_PAUSED) {
        put_status(wall, "paused", _("Guests are paused"), N_("Resume"),
                   (mh_action){.tap = mh_class_tap_rule, .value = MH_GUESTS_PAUSED});
    }
    if (self->room && has_waiting_wall(self->room)) {
        put_status(wall, "waiting", _("A wall that had joined waits to be confirmed"), N_("People"),
                   (mh_action){.tap = mh_people_tap_open});
    }
}
