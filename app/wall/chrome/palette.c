/* A seat's palette. Someone alone has every tool in a row, and above it the tray. In a group each
 * has five buttons, and the tray and the rest open above them until they are done with. */
#include "display_list/colors.h"
#include "platform/system.h"
#include "wall/chrome/placement.h"
#include "wall/internal.h"

#define WIDEST_ROW (18 * MH_BUTTON + 2)
#define TOOL_NAME_WIDTH 86.0
#define HEADER_HEIGHT (MH_GROUP_PALETTE_HEIGHT - MH_BUTTON)
#define TRAY_IDLE_MS 10000.0

static mh_seat_chrome *chrome_of(mh_wall *wall, const mh_seat_state *seat) {
    return &wall->chrome.seats[seat->number - 1];
}

void mh_palette_close_trays(mh_wall *wall, const mh_seat_state *seat) {
    chrome_of(wall, seat)->shows_tray = chrome_of(wall, seat)->shows_more = false;
}

void mh_palette_show_tray(mh_wall *wall, const mh_seat_state *seat) {
    chrome_of(wall, seat)->shows_tray = mh_tray_has_content(mh_seat_tool(seat));
    chrome_of(wall, seat)->trays_close_at = mh_clock_now() + TRAY_IDLE_MS;
}

mh_time mh_palettes_deadline(const mh_wall *wall) {
    mh_time deadline = HUGE_VAL;
    for (size_t i = 0; i < MH_MAX_SEATS; i++) {
        const mh_seat_chrome *own = &wall->chrome.seats[i];
        if (own->shows_tray || own->shows_more) {
            deadline = mh_min(deadline, own->trays_close_at);
        }
    }
    return deadline;
}

void mh_palette_note_touch(mh_wall *wall, const mh_sample *landing) {
    for (size_t i = 0; i < MH_MAX_SEATS; i++) {
        mh_seat_state *seat = &wall->surface->seats[i];
        if (seat->open && !mh_seat_is_paused(seat) &&
            mh_rect_contains(wall->chrome.anchors[seat->number], landing->position)) {
            mh_surface_note_palette_use(seat, landing);
            chrome_of(wall, seat)->trays_close_at = mh_clock_now() + TRAY_IDLE_MS;
        }
    }
}

static void tap_badge(void *wall, const mh_action *action) {
    mh_seat_state *seat = mh_seating_use(wall, action->seat);
    seat->collapsed = !seat->collapsed;
    mh_panel_close(wall, seat->number);
    mh_palette_close_trays(wall, seat);
    mh_seating_save(wall);
}

static void drag_palette(void *context, const mh_action *action, const mh_drag *drag) {
    mh_wall *wall = context;
    mh_seat_state *seat = mh_surface_seat(wall->surface, action->seat);
    if (seat && !wall->surface->has_lanes && !mh_seat_is_paused(seat)) {
        mh_placement_drag(&wall->ui, seat, drag);
        mh_seating_save(wall);
    }
}

static void tap_name(void *wall, const mh_action *action) {
    mh_name_panel_open(wall, mh_seating_use(wall, action->seat));
}

/* A second tap on the tool in hand opens or closes its tray. */
static void tap_tool(void *context, const mh_action *action) {
    mh_wall *wall = context;
    mh_seat_state *seat = mh_seating_use(wall, action->seat);
    const mh_tool_list *tools = mh_plugins_tools(wall->plugins);
    if (action->value < tools->count) {
        mh_seat_chrome *own = chrome_of(wall, seat);
        own->shows_tray = tools->items[action->value] != mh_seat_tool(seat) || !own->shows_tray;
        mh_seat_choose_tool(seat, tools->items[action->value]);
    }
    mh_panel_close(wall, action->seat);
}

/* A tray must not open under a neighbour's menu. */
static void close_menus_over(mh_wall *wall, const mh_seat_state *seat) {
    mh_rect reach = mh_rect_grow(seat->area, 2 * MH_SHEET_GAP * wall->ui.point);
    reach.left = seat->area.left;
    reach.right = seat->area.right;
    for (uint32_t owner = 1; owner <= MH_MAX_SEATS; owner++) {
        const mh_panel *panel = &wall->chrome.panels[owner];
        if (owner == seat->number ||
            (panel->kind && panel->kind->closes_on_touch && mh_rect_overlaps(panel->area, reach))) {
            mh_panel_close(wall, owner);
        }
    }
}

static void tap_tray(void *wall, const mh_action *action) {
    const mh_seat_state *seat = mh_seating_use(wall, action->seat);
    mh_seat_chrome *own = chrome_of(wall, seat);
    own->shows_tray = !own->shows_tray || own->shows_more;
    own->shows_more = false;
    close_menus_over(wall, seat);
}

static void tap_more(void *wall, const mh_action *action) {
    const mh_seat_state *seat = mh_seating_use(wall, action->seat);
    mh_seat_chrome *own = chrome_of(wall, seat);
    own->shows_tray = own->shows_more = !own->shows_more;
    close_menus_over(wall, seat);
}

static void tap_command(void *context, const mh_action *action) {
    mh_wall *wall = context;
    const mh_command_list *commands = mh_plugins_commands(wall->plugins);
    mh_seat_state *seat = mh_seating_use(wall, action->seat);
    mh_palette_close_trays(wall, seat);
    if (action->value < commands->count) {
        mh_plugins_run(wall->plugins, commands->items[action->value], seat->number);
    }
}

static void tap_undo(void *wall, const mh_action *action) {
    mh_seat_undo(mh_seating_use(wall, action->seat));
}

static void tap_redo(void *wall, const mh_action *action) {
    mh_seat_redo(mh_seating_use(wall, action->seat));
}

static void tap_add(void *wall, const mh_action *action) {
    mh_palette_close_trays(wall, mh_seating_use(wall, action->seat));
    mh_seating_add(wall);
}

static void tap_menu(void *wall, const mh_action *action) {
    mh_seat_state *seat = mh_seating_use(wall, action->seat);
    mh_palette_close_trays(wall, seat);
    mh_panel_toggle(wall, seat->number, &mh_menu_panel);
}

/* The first tool and the first eraser, which a group's palette always shows. */
static bool is_basic(const mh_wall *wall, const mh_loaded_tool *tool) {
    return tool == mh_plugins_tool_with(wall->plugins, 0) ||
           tool == mh_plugins_tool_with(wall->plugins, MH_TOOL_ERASES);
}

static void put_tools(mh_wall *wall, mh_sheet *sheet, const mh_seat_state *seat, bool basic,
                      bool others) {
    const mh_tool_list *tools = mh_plugins_tools(wall->plugins);
    for (size_t i = 0; i < tools->count; i++) {
        const mh_loaded_tool *tool = tools->items[i];
        if (is_basic(wall, tool) ? basic : others && !(tool->tool.flags & MH_TOOL_IN_DRAWER)) {
            mh_sheet_button(sheet, tool->key, tool->tool.icon,
                            mh_plugin_say(tool->plugin, tool->tool.label),
                            mh_flag_if(tool == mh_seat_tool(seat), MH_SELECTED),
                            (mh_action){.tap = tap_tool, .seat = seat->number, .value = i});
        }
    }
    const mh_command_list *commands = mh_plugins_commands(wall->plugins);
    for (size_t i = 0; others && i < commands->count; i++) {
        const mh_loaded_command *command = commands->items[i];
        if (mh_command_is_on_palette(&command->command)) {
            mh_sheet_button(sheet, command->key, command->command.icon,
                            mh_plugin_say(command->plugin, command->command.label), 0,
                            (mh_action){.tap = tap_command, .seat = seat->number, .value = i});
        }
    }
    if (others) {
        mh_drawer_put_button(wall, sheet, seat);
    }
}

static void put_undo(mh_sheet *sheet, const mh_seat_state *seat) {
    mh_sheet_button(sheet, "undo", MH_ICON_UNDO, _("Undo"),
                    mh_flag_if(!mh_seat_can_undo(seat), MH_DISABLED),
                    (mh_action){.tap = tap_undo, .seat = seat->number});
}

static void put_redo(mh_sheet *sheet, const mh_seat_state *seat) {
    mh_sheet_button(sheet, "redo", MH_ICON_REDO, _("Redo"),
                    mh_flag_if(!mh_seat_can_redo(seat), MH_DISABLED),
                    (mh_action){.tap = tap_redo, .seat = seat->number});
}

static void put_add_and_menu(const mh_wall *wall, mh_sheet *sheet, uint32_t number) {
    /* Another seat is another lane, and those are the leader's to set. */
    bool can_add = mh_surface_open_seats(wall->surface) < MH_MAX_SEATS &&
                   (!wall->surface->has_lanes || number == MH_LEADER);
    mh_sheet_button(sheet, "add", MH_ICON_ADD_PERSON, _("Add a person"),
                    mh_flag_if(!can_add, MH_DISABLED), (mh_action){.tap = tap_add, .seat = number});
    mh_sheet_button(sheet, "menu", MH_ICON_MENU, _("Menu"),
                    mh_flag_if(wall->chrome.panels[number].kind == &mh_menu_panel, MH_SELECTED),
                    (mh_action){.tap = tap_menu, .seat = number});
}

static mh_action handle_action(const mh_seat_state *seat) {
    return (mh_action){.tap = tap_badge, .seat = seat->number, .drag = drag_palette};
}

static void put_badge(const mh_wall *wall, mh_sheet *sheet, const mh_seat_state *seat,
                      double height) {
    char number[4];
    snprintf(number, sizeof number, "%u", seat->number);
    mh_sheet_put(sheet, MH_BUTTON, height,
                 &(mh_control){.kind = MH_CONTROL_BADGE,
                               .flags = MH_STRONG,
                               .name = "handle",
                               .text = number,
                               .tip = mh_say(seat->collapsed ? N_("Drag to move, tap to open")
                                                             : N_("Drag to move, tap to fold")),
                               .size = height < MH_BUTTON ? 14 : 16,
                               .color = mh_chrome_badge_color(wall, seat->number),
                               .action = handle_action(seat)});
}

static void put_whole_row(mh_wall *wall, mh_sheet *sheet, const mh_seat_state *seat) {
    put_badge(wall, sheet, seat, MH_BUTTON);
    put_tools(wall, sheet, seat, true, true);
    mh_sheet_divider(sheet);
    mh_sheet_need(sheet, 4 * MH_BUTTON + 1);
    put_undo(sheet, seat);
    put_redo(sheet, seat);
    mh_sheet_divider(sheet);
    put_add_and_menu(wall, sheet, seat->number);
}

static void put_name(mh_sheet *sheet, const mh_seat_state *seat) {
    char *usual = mh_say_number(N_("Seat {}"), seat->number);
    bool is_paused = mh_seat_is_paused(seat);
    mh_sheet_put(
        sheet, mh_sheet_room(sheet) - MH_BUTTON, HEADER_HEIGHT,
        &(mh_control){.flags = mh_flag_if(!seat->name[0], MH_QUIET),
                      .name = "name",
                      .text = is_paused       ? _("Paused")
                              : seat->name[0] ? seat->name
                                              : usual,
                      .size = 14,
                      .action = {.tap = tap_name, .seat = seat->number, .drag = drag_palette}});
    mh_sheet_break(sheet);
    free(usual);
}

static void put_five_buttons(mh_wall *wall, mh_sheet *sheet, const mh_seat_state *seat) {
    const mh_loaded_tool *tool = mh_seat_tool(seat);
    mh_color color = mh_seat_chosen_color(seat, mh_loaded_tool_colors(tool));
    bool is_other = tool && !is_basic(wall, tool);
    put_badge(wall, sheet, seat, HEADER_HEIGHT);
    put_name(sheet, seat);
    mh_sheet_put(sheet, MH_BUTTON, MH_BUTTON,
                 &(mh_control){.kind = MH_CONTROL_SWATCH,
                               .flags = mh_flag_if(!mh_tray_has_content(tool), MH_DISABLED),
                               .name = "color",
                               .tip = _("Colour and size"),
                               .color = mh_tone_adapt_ink(mh_stage_tone(wall->stage), color),
                               .size = 26,
                               .action = {.tap = tap_tray, .seat = seat->number}});
    put_tools(wall, sheet, seat, true, false);
    put_undo(sheet, seat);
    mh_sheet_button(sheet, "more", is_other ? tool->tool.icon : MH_ICON_MORE, _("More"),
                    mh_flag_if(is_other || chrome_of(wall, seat)->shows_more, MH_SELECTED),
                    (mh_action){.tap = tap_more, .seat = seat->number});
}

/* Adds the sheet to what the seat's panels open beside. */
static void stack(mh_wall *wall, mh_sheet *sheet, const mh_seat_state *seat) {
    mh_rect *anchor = &wall->chrome.anchors[seat->number];
    uint32_t turns = mh_seat_turns(seat);
    mh_rect area = mh_sheet_place_beside(sheet, *anchor, turns);
    if (turns % 2 == 0 && mh_rect_overlaps(area, wall->chrome.anchors[MH_BAR])) {
        mh_rect up_to_the_edge = *anchor;
        up_to_the_edge.top = 0;
        area = mh_sheet_place_beside(sheet, up_to_the_edge, turns);
    }
    *anchor = mh_rect_union(*anchor, area);
}

/* Its buttons have the names that they have on a whole row. */
static void build_more(mh_wall *wall, const mh_seat_state *seat) {
    mh_sheet sheet = mh_chrome_sheet(wall, seat->number, "more", MH_GROUP_PALETTE_WIDTH);
    snprintf(sheet.name, sizeof sheet.name, "seat%u", seat->number);
    put_tools(wall, &sheet, seat, false, true);
    mh_sheet_rule(&sheet);
    put_redo(&sheet, seat);
    mh_pager_put(wall, &sheet, seat->number, NULL);
    put_add_and_menu(wall, &sheet, seat->number);
    stack(wall, &sheet, seat);
}

static void build_tray(mh_wall *wall, mh_seat_state *seat, double width, bool is_titled) {
    mh_sheet sheet = mh_chrome_sheet(wall, seat->number, "tray", width);
    if (is_titled) {
        mh_sheet_put(&sheet, TOOL_NAME_WIDTH, MH_BUTTON,
                     &(mh_control){.name = "tool",
                                   .flags = MH_QUIET,
                                   .text = mh_plugin_say(mh_seat_tool(seat)->plugin,
                                                         mh_seat_tool(seat)->tool.label),
                                   .size = 13.5});
    }
    mh_tray_put(wall, &sheet, seat);
    stack(wall, &sheet, seat);
}

static mh_rect place_clear_of_bar(const mh_wall *wall, mh_sheet *sheet, const mh_seat_state *seat) {
    mh_rect area = mh_sheet_place_by_share(sheet, seat->place, mh_seat_turns(seat));
    mh_rect bar = wall->chrome.anchors[MH_BAR];
    if (!mh_rect_overlaps(area, bar)) {
        return area;
    }
    mh_vec2 down = {0, bar.bottom + MH_SHEET_GAP * wall->ui.point - area.top};
    return mh_sheet_place(sheet, mh_add(mh_rect_center(area), down), mh_seat_turns(seat));
}

void mh_palette_build(mh_wall *wall, mh_seat_state *seat) {
    const mh_loaded_tool *tool = mh_seat_tool(seat);
    const mh_seat_chrome *own = chrome_of(wall, seat);
    bool is_alone = mh_surface_open_seats(wall->surface) == 1;
    mh_vec2 screen = mh_scale(mh_rect_size(wall->ui.screen), 1 / wall->ui.point);
    double room =
        (mh_seat_turns(seat) % 2 ? screen.y : screen.x) - 2 * (MH_SHEET_GAP + MH_SHEET_PADDING);
    double width = is_alone ? mh_min(room, WIDEST_ROW) : MH_GROUP_PALETTE_WIDTH;
    if (is_alone || mh_clock_now() >= own->trays_close_at) {
        mh_palette_close_trays(wall, seat);
    }

    mh_sheet sheet = mh_chrome_sheet(wall, seat->number, NULL, width);
    mh_sheet_card(&sheet)->action = (mh_action){.seat = seat->number, .drag = drag_palette};
    if (seat->collapsed) {
        put_badge(wall, &sheet, seat, MH_BUTTON);
        mh_sheet_button(&sheet, "unfold", tool ? tool->tool.icon : MH_ICON_MORE, NULL, 0,
                        handle_action(seat));
    } else {
        (is_alone ? put_whole_row : put_five_buttons)(wall, &sheet, seat);
    }
    mh_sheet_add_flags(&sheet, mh_flag_if(mh_seat_is_paused(seat), MH_DISABLED));
    wall->chrome.anchors[seat->number] = seat->area = place_clear_of_bar(wall, &sheet, seat);

    if (seat->collapsed || wall->chrome.panels[seat->number].kind) {
        return;
    }
    if (own->shows_more) {
        build_more(wall, seat);
    }
    if ((is_alone || own->shows_tray) && mh_tray_has_content(tool)) {
        build_tray(wall, seat, width, is_alone);
    }
}
