/* The panel on which a seat picks a colour of its own. */
#include "display_list/colors.h"
#include "wall/internal.h"

enum {
    COLUMNS = 12, /* of hues, and the last of greys */
    SHADES = 5,
};

/* Row 0 is the lightest. */
static mh_color color_at(int column, int row) {
    static const mh_color hues[COLUMNS] = {0xE5202EFF, 0xF26B1DFF, 0xF7B500FF, 0xA6CE1EFF,
                                           0x2BA84AFF, 0x00A79BFF, 0x1C9BE0FF, 0x2450D8FF,
                                           0x7B3FD4FF, 0xD6289EFF, 0x8F5B34FF, 0x7A8290FF};
    static const double towards_white[SHADES] = {0.7, 0.35, 0, -0.28, -0.55};
    double share = towards_white[row];
    return mh_color_mix(hues[column], share > 0 ? 0xFFFFFFFF : 0x000000FF, fabs(share));
}

static void tap_color(void *wall, const mh_action *action) {
    mh_seat_state *seat = mh_panel_seat(wall, action->seat);
    seat->own_color[mh_loaded_tool_colors(mh_seat_tool(seat))] = (mh_color)action->value;
    mh_seat_choose_color(seat, MH_COLOR_OWN);
    mh_seating_save(wall);
    mh_panel_close(wall, action->seat);
}

static void build(mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    const mh_seat_state *seat = &wall->surface->seats[owner - 1];
    mh_color own = seat->own_color[mh_loaded_tool_colors(mh_seat_tool(seat))];
    mh_panel_header(wall, sheet, owner, _("Your own colour"), 0, 1);
    for (int i = 0; i < COLUMNS * SHADES; i++) {
        mh_color color = color_at(i % COLUMNS, i / COLUMNS);
        char name[16];
        snprintf(name, sizeof name, "#%06x", color >> 8);
        mh_sheet_put(sheet, MH_BUTTON, MH_BUTTON,
                     &(mh_control){.kind = MH_CONTROL_SWATCH,
                                   .flags = mh_flag_if(color == own, MH_SELECTED),
                                   .name = name,
                                   .color = color,
                                   .size = 30,
                                   .action = {.tap = tap_color, .seat = owner, .value = color}});
    }
}

const mh_panel_kind mh_colors_panel = {
    .name = "colors", .width = COLUMNS * MH_BUTTON, .build = build, .closes_on_touch = true};
