/* Lanes: a column for each seat, and the panel that starts and ends them. */
#include "wall/internal.h"

#define CELL 52.0
#define WIDTH ((MH_MAX_SEATS - 1) * CELL)
#define EDGE_POINTS 5.0

static void tap_count(void *wall, const mh_action *action) {
    mh_panel_close(wall, action->seat);
    mh_seating_set_lanes(wall, (uint32_t)action->value);
}

static void build(mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    size_t lanes = wall->surface->has_lanes ? mh_surface_open_seats(wall->surface) : 0;
    mh_panel_header(wall, sheet, owner, _("Lanes"), 0, 1);
    mh_sheet_paragraph(sheet, _("How many people? Each gets a column with a palette of their own."),
                       MH_QUIET, 14);
    for (uint32_t count = 2; count <= MH_MAX_SEATS; count++) {
        const char text[] = {(char)('0' + count), '\0'};
        mh_sheet_put(sheet, CELL, CELL,
                     &(mh_control){.kind = MH_CONTROL_KEY,
                                   .flags = mh_flag_if(count == lanes, MH_SELECTED),
                                   .name = text,
                                   .text = text,
                                   .size = 19,
                                   .action = {.tap = tap_count, .seat = owner, .value = count}});
    }
    if (lanes) {
        mh_sheet_put(sheet, WIDTH, MH_BUTTON,
                     &(mh_control){.flags = MH_STRONG,
                                   .name = "end",
                                   .text = _("End lanes"),
                                   .action = {.tap = tap_count, .seat = owner}});
    }
}

const mh_panel_kind mh_lanes_panel = {
    .name = "lanes", .width = WIDTH, .build = build, .closes_on_touch = true};

static void add_line(mh_wall *wall, const char *name, mh_rect area, mh_color color) {
    mh_ui_add(&wall->ui, &(mh_control){.kind = MH_CONTROL_PATCH,
                                       .flags = MH_PASSIVE,
                                       .name = name,
                                       .color = color,
                                       .area = area,
                                       .place = mh_identity()});
}

void mh_lanes_build(mh_wall *wall) {
    mh_rect screen = wall->ui.screen;
    double width = screen.right / (double)mh_surface_open_seats(wall->surface);
    double half_line = ceil(wall->ui.point);
    double left = 0;
    for (uint32_t seat = 1; wall->surface->has_lanes && seat <= MH_MAX_SEATS; seat++) {
        if (!mh_surface_seat(wall->surface, seat)) {
            continue;
        }
        char name[16];
        snprintf(name, sizeof name, "lane%u", seat);
        add_line(wall, name, mh_rect_of(left, 0, left + width, EDGE_POINTS * wall->ui.point),
                 mh_chrome_badge_color(wall, seat));
        if (left > 0) {
            add_line(wall, NULL,
                     mh_rect_of(round(left) - half_line, 0, round(left) + half_line, screen.bottom),
                     wall->ui.dark ? 0x5A6575FF : 0xC3CAD5FF);
        }
        left += width;
    }
}
