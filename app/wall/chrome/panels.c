#include "wall/internal.h"

void mh_panel_close(mh_wall *wall, uint32_t owner) {
    mh_panel *panel = &wall->chrome.panels[owner];
    if (panel->kind && panel->kind->release) {
        panel->kind->release(panel->state);
    }
    *panel = (mh_panel){0};
}

void mh_panels_close_all(mh_wall *wall) {
    for (uint32_t owner = MH_BAR; owner <= MH_MAX_SEATS; owner++) {
        mh_panel_close(wall, owner);
    }
}

mh_panel *mh_panel_of(mh_wall *wall, uint32_t owner) {
    return &wall->chrome.panels[owner];
}

void *mh_panel_state(const mh_wall *wall, uint32_t owner, const mh_panel_kind *kind) {
    const mh_panel *panel = &wall->chrome.panels[owner];
    return panel->kind == kind ? panel->state : NULL;
}

void mh_panel_open(mh_wall *wall, uint32_t owner, const mh_panel_kind *kind, void *state) {
    mh_panel_close(wall, owner);
    wall->chrome.panels[owner] = (mh_panel){.kind = kind, .state = state};
}

void mh_panel_toggle(mh_wall *wall, uint32_t owner, const mh_panel_kind *kind) {
    mh_panel_open(wall, owner, wall->chrome.panels[owner].kind == kind ? NULL : kind, NULL);
}

mh_seat_state *mh_panel_seat(mh_wall *wall, uint32_t owner) {
    return mh_seating_use(wall, owner == MH_BAR ? wall->last_seat : owner);
}

void mh_panel_build(mh_wall *wall, uint32_t owner) {
    const mh_panel_kind *kind = wall->chrome.panels[owner].kind;
    if (kind && !mh_wall_allows(wall, (mh_permission){MH_MAY_SHOW_PANEL, kind->name, owner})) {
        mh_panel_close(wall, owner);
    } else if (kind && (!kind->is_ready || kind->is_ready(wall, owner))) {
        mh_sheet sheet = mh_chrome_sheet(wall, owner, kind->name, kind->width);
        kind->build(wall, &sheet, owner);
        mh_panel *panel = &wall->chrome.panels[owner];
        mh_rect anchor = panel->is_at_pager ? wall->chrome.pager_area : wall->chrome.anchors[owner];
        panel->area = mh_sheet_place_beside(&sheet, anchor, mh_chrome_turns(wall, owner));
        mh_panel_note_caret(wall, panel, &sheet);
    }
}

void mh_panel_tap_close(void *wall, const mh_action *action) {
    mh_panel_close(wall, action->seat);
}

static void tap_list_page(void *context, const mh_action *action) {
    ((mh_wall *)context)->chrome.panels[action->seat].list_page = (size_t)action->value;
}

size_t mh_panel_header(mh_wall *wall, mh_sheet *sheet, uint32_t owner, const char *title,
                       size_t count, size_t per_list_page) {
    const double counter = 60;
    size_t list_pages = count ? (count + per_list_page - 1) / per_list_page : 1;
    size_t *list_page = &wall->chrome.panels[owner].list_page;
    *list_page = *list_page < list_pages ? *list_page : list_pages - 1;
    double buttons = list_pages > 1 ? 3 * MH_BUTTON + counter : MH_BUTTON;
    mh_sheet_put(sheet, 12, MH_BUTTON, NULL);
    mh_sheet_put(sheet, mh_sheet_room(sheet) - buttons, MH_BUTTON,
                 &(mh_control){.kind = MH_CONTROL_LABEL,
                               .name = "title",
                               .flags = MH_STRONG,
                               .text = title,
                               .size = 17});
    if (list_pages > 1) {
        char *position = mh_format("%zu / %zu", *list_page + 1, list_pages);
        mh_sheet_button(sheet, "back", MH_ICON_LEFT, _("Previous"),
                        mh_flag_if(*list_page == 0, MH_DISABLED),
                        (mh_action){.tap = tap_list_page, .seat = owner, .value = *list_page - 1});
        mh_sheet_put(sheet, counter, MH_BUTTON,
                     &(mh_control){.flags = MH_QUIET, .text = position, .size = 13});
        mh_sheet_button(sheet, "forward", MH_ICON_RIGHT, _("Next"),
                        mh_flag_if(*list_page + 1 == list_pages, MH_DISABLED),
                        (mh_action){.tap = tap_list_page, .seat = owner, .value = *list_page + 1});
        free(position);
    }
    mh_sheet_button(sheet, "close", MH_ICON_CLOSE, _("Close"), 0,
                    (mh_action){.tap = mh_panel_tap_close, .seat = owner});
    return *list_page * per_list_page;
}
