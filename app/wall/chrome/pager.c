/* Turning pages: on the bar, on a group's palettes, and within everyone's reach at the bottom. */
#include "wall/internal.h"

static void tap_previous(void *wall, const mh_action *action) {
    (void)action;
    mh_view_turn_pages(wall, -1);
}

static void tap_next(void *wall, const mh_action *action) {
    (void)action;
    mh_view_turn_pages(wall, 1);
}

static void tap_new_page(void *wall, const mh_action *action) {
    mh_view_new_page(wall, mh_panel_seat(wall, action->seat), false);
}

static void tap_number(void *wall, const mh_action *action) {
    (void)action;
    mh_go_to_panel_toggle(wall, MH_BAR);
    mh_panel_of(wall, MH_BAR)->is_at_pager = true;
}

void mh_pager_put(mh_wall *wall, mh_sheet *sheet, uint32_t owner, const mh_control *middle) {
    size_t count = mh_board_pages(wall->board)->count;
    size_t index = wall->camera.page_index;
    mh_sheet_button(sheet, "previous", MH_ICON_LEFT, _("Previous page"),
                    mh_flag_if(!mh_view_neighbour(wall, index, -1), MH_DISABLED),
                    (mh_action){.tap = tap_previous, .seat = owner});
    if (middle) {
        mh_control position = *middle;
        char *text = mh_format("%zu / %zu", index + 1, count);
        position.text = text;
        position.size = 14;
        mh_sheet_put(sheet,
                     (count > 999  ? 101
                      : count > 99 ? 81
                                   : 61) +
                         (middle->icon ? 31 : 0),
                     MH_BUTTON, &position);
        free(text);
    }
    if (mh_view_neighbour(wall, index, 1)) {
        mh_sheet_button(sheet, "next", MH_ICON_RIGHT, _("Next page"), 0,
                        (mh_action){.tap = tap_next, .seat = owner});
    } else {
        mh_sheet_button(sheet, "new", MH_ICON_PLUS, _("New page"), 0,
                        (mh_action){.tap = tap_new_page, .seat = owner});
    }
}

void mh_pager_build(mh_wall *wall) {
    mh_sheet sheet = mh_sheet_open(&wall->ui, "pager", mh_chrome_accent(MH_BAR), HUGE_VAL);
    mh_control number = {.name = "number", .tip = _("Go to page"), .action.tap = tap_number};
    mh_pager_put(wall, &sheet, MH_BAR,
                 mh_board_pages(wall->board)->count > 1 ? &number
                                                        : &(mh_control){.flags = MH_QUIET});
    mh_rect range = mh_sheet_range(&wall->ui, mh_sheet_size(&sheet, 0));
    double inset = mh_chrome_corner_inset(wall);
    mh_rect area = mh_sheet_place(&sheet, mh_vec(range.right - inset, range.bottom), 0);
    wall->chrome.pager_area = area;
    if (mh_chrome_meets_palette(wall, area) || wall->surface->has_lanes || wall->chrome.is_unused ||
        mh_bar_is_low(wall)) {
        mh_sheet_discard(&sheet);
    }
}
