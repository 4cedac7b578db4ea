/* A palette's tray: the options, colours and widths of the seat's tool. */
#include "display_list/colors.h"
#include "wall/internal.h"

static void tap_color(void *wall, const mh_action *action) {
    mh_seat_state *seat = mh_seating_use(wall, action->seat);
    mh_color_set set = mh_loaded_tool_colors(mh_seat_tool(seat));
    /* One's own colour is taken up at a tap, and changed at a second. */
    if (action->value == MH_COLOR_OWN &&
        (!seat->own_color[set] || seat->color[set] == MH_COLOR_OWN)) {
        mh_panel_open(wall, seat->number, &mh_colors_panel, NULL);
        return;
    }
    mh_seat_choose_color(seat, (uint32_t)action->value);
    mh_seating_save(wall);
}

static mh_tool_choices *choices_of(mh_seat_state *seat) {
    return mh_seat_choices(seat, mh_seat_tool(seat)->key);
}

static void tap_width(void *wall, const mh_action *action) {
    choices_of(mh_seating_use(wall, action->seat))->width = (uint32_t)action->value;
    mh_seating_save(wall);
}

static void tap_option(void *wall, const mh_action *action) {
    choices_of(mh_seating_use(wall, action->seat))->options[action->value / MH_MAX_CHOICES] =
        (uint32_t)(action->value % MH_MAX_CHOICES);
}

static void put_options(mh_sheet *sheet, mh_seat_state *seat, const mh_loaded_tool *tool) {
    mh_seat described = mh_seat_describe(seat, tool);
    for (uint32_t option = 0; option < tool->tool.option_count; option++) {
        const mh_option *row = &tool->tool.options[option];
        mh_sheet_need(sheet, (double)row->count * MH_BUTTON);
        mh_sheet_divider(sheet);
        for (uint32_t i = 0; i < row->count; i++) {
            mh_sheet_button(sheet, row->choices[i].label, row->choices[i].icon,
                            mh_plugin_say(tool->plugin, row->choices[i].label),
                            mh_flag_if(i == described.choices[option], MH_SELECTED),
                            (mh_action){.tap = tap_option,
                                        .seat = seat->number,
                                        .value = (uint64_t)option * MH_MAX_CHOICES + i});
        }
    }
}

static void put_swatch(mh_sheet *sheet, const char *kind, mh_control swatch, bool selected) {
    char name[16];
    snprintf(name, sizeof name, "%s%u", kind, (unsigned)swatch.action.value + 1);
    swatch.kind = MH_CONTROL_SWATCH;
    swatch.name = name;
    swatch.flags = mh_flag_if(selected, MH_SELECTED);
    mh_sheet_put(sheet, MH_BUTTON, MH_BUTTON, &swatch);
}

static void put_colors(const mh_wall *wall, mh_sheet *sheet, const mh_seat_state *seat,
                       mh_color_set set) {
    mh_tone tone = mh_stage_tone(wall->stage);
    for (uint32_t i = 0; i <= MH_COLOR_OWN; i++) {
        bool is_own = i == MH_COLOR_OWN;
        mh_color color = is_own ? seat->own_color[set] : mh_seat_color(set, i);
        put_swatch(sheet, "color",
                   (mh_control){.color = mh_tone_adapt_ink(tone, color),
                                .icon = is_own ? MH_ICON_PLUS : NULL,
                                .tip = is_own ? _("Your own colour") : NULL,
                                .size = 26,
                                .action = {.tap = tap_color, .seat = seat->number, .value = i}},
                   i == seat->color[set]);
    }
}

static void put_widths(mh_sheet *sheet, mh_seat_state *seat) {
    mh_sheet_need(sheet, MH_SEAT_WIDTHS * MH_BUTTON);
    mh_sheet_divider(sheet);
    for (uint32_t i = 0; i < MH_SEAT_WIDTHS; i++) {
        put_swatch(sheet, "width",
                   (mh_control){.size = 3 + 1.1 * mh_seat_width(i),
                                .action = {.tap = tap_width, .seat = seat->number, .value = i}},
                   i == choices_of(seat)->width);
    }
}

bool mh_tray_has_content(const mh_loaded_tool *tool) {
    return tool &&
           (tool->tool.option_count ||
            tool->tool.flags & (MH_TOOL_INK_COLORS | MH_TOOL_BRIGHT_COLORS | MH_TOOL_WIDTHS));
}

void mh_tray_put(mh_wall *wall, mh_sheet *sheet, mh_seat_state *seat) {
    const mh_loaded_tool *tool = mh_seat_tool(seat);
    put_options(sheet, seat, tool);
    if (tool->tool.flags & (MH_TOOL_INK_COLORS | MH_TOOL_BRIGHT_COLORS)) {
        if (tool->tool.option_count) {
            mh_sheet_break(sheet);
        }
        put_colors(wall, sheet, seat, mh_loaded_tool_colors(tool));
    }
    if (tool->tool.flags & MH_TOOL_WIDTHS) {
        put_widths(sheet, seat);
    }
}
