/* The panel on which a seat is given a name. */
#include "wall/internal.h"

static void release(void *field) {
    mh_field_release(field);
    free(field);
}

static void typed(mh_wall *wall, uint32_t owner, mh_field *field, bool accepted) {
    if (accepted) {
        mh_seat_rename(mh_panel_seat(wall, owner), field->draft.text);
        mh_seating_save(wall);
    }
    mh_panel_close(wall, owner);
}

static void build(mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    mh_panel_header(wall, sheet, owner, _("Name"), 0, 1);
    char *usual = mh_say_number(N_("Seat {}"), owner);
    mh_field_put(
        wall->chrome.panels[owner].state, sheet, sheet->width,
        &(mh_control){.name = "name", .icon = MH_ICON_PERSON, .text = usual, .flags = MH_SELECTED});
    free(usual);
    mh_panel_put_keyboard(wall, sheet, owner);
}

void mh_name_panel_open(mh_wall *wall, mh_seat_state *seat) {
    static const mh_panel_kind panel = {.name = "name",
                                        .width = MH_KEYBOARD_WIDTH,
                                        .build = build,
                                        .release = release,
                                        .typed = typed};
    mh_field *field = MH_NEW(mh_field);
    mh_field_init(field, seat->name, MH_SEAT_NAME_SIZE - 1);
    mh_panel_open(wall, seat->number, &panel, field);
    mh_panel_focus(wall, seat->number, field);
    wall->chrome.panels[seat->number].keyboard.shifted = true;
}
