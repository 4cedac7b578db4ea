/* A seat's drawer: the instruments and teaching aids, which would crowd the palette. */
#include "wall/internal.h"

#define TILE_WIDTH 116.0
#define TILE_HEIGHT 80.0

static bool holds_tool(const mh_loaded_tool *tool) {
    return tool && tool->tool.flags & MH_TOOL_IN_DRAWER;
}

static bool holds_command(const mh_loaded_command *command) {
    return command->command.flags & MH_COMMAND_IN_DRAWER;
}

static void tap_tool(void *context, const mh_action *action) {
    mh_wall *wall = context;
    const mh_tool_list *tools = mh_plugins_tools(wall->plugins);
    mh_seat_state *seat = mh_seating_use(wall, action->seat);
    mh_panel_close(wall, action->seat);
    if (action->value < tools->count) {
        mh_seat_choose_tool(seat, tools->items[action->value]);
        mh_palette_show_tray(wall, seat);
    }
}

static void tap_command(void *context, const mh_action *action) {
    mh_wall *wall = context;
    const mh_command_list *commands = mh_plugins_commands(wall->plugins);
    mh_seat_state *seat = mh_seating_use(wall, action->seat);
    mh_panel_close(wall, action->seat);
    if (action->value < commands->count) {
        mh_plugins_run(wall->plugins, commands->items[action->value], seat->number);
    }
}

static void put_tile(mh_sheet *sheet, mh_control tile) {
    tile.kind = MH_CONTROL_TILE;
    mh_sheet_put(sheet, TILE_WIDTH, TILE_HEIGHT, &tile);
}

static void build(mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    const mh_command_list *commands = mh_plugins_commands(wall->plugins);
    for (size_t i = 0; i < commands->count; i++) {
        const mh_loaded_command *each = commands->items[i];
        if (holds_command(each)) {
            put_tile(sheet,
                     (mh_control){.name = each->key,
                                  .icon = each->command.icon,
                                  .text = mh_plugin_say(each->plugin, each->command.label),
                                  .action = {.tap = tap_command, .seat = owner, .value = i}});
        }
    }
    const mh_tool_list *tools = mh_plugins_tools(wall->plugins);
    const mh_loaded_tool *in_hand = mh_seat_tool(mh_surface_seat(wall->surface, owner));
    for (size_t i = 0; i < tools->count; i++) {
        const mh_loaded_tool *each = tools->items[i];
        if (holds_tool(each)) {
            put_tile(sheet, (mh_control){.flags = mh_flag_if(each == in_hand, MH_SELECTED),
                                         .name = each->key,
                                         .icon = each->tool.icon,
                                         .text = mh_plugin_say(each->plugin, each->tool.label),
                                         .action = {.tap = tap_tool, .seat = owner, .value = i}});
        }
    }
}

static const mh_panel_kind drawer_panel = {
    .name = "drawer", .width = 4 * TILE_WIDTH, .build = build, .closes_on_touch = true};

static bool is_empty(const mh_wall *wall) {
    MH_EACH (const mh_loaded_command *const, each, mh_plugins_commands(wall->plugins)) {
        if (holds_command(*each)) {
            return false;
        }
    }
    return !mh_plugins_tool_with(wall->plugins, MH_TOOL_IN_DRAWER);
}

static void tap_drawer(void *wall, const mh_action *action) {
    mh_palette_close_trays(wall, mh_seating_use(wall, action->seat));
    mh_panel_toggle(wall, action->seat, &drawer_panel);
}

void mh_drawer_put_button(const mh_wall *wall, mh_sheet *sheet, const mh_seat_state *seat) {
    if (is_empty(wall)) {
        return;
    }
    const mh_loaded_tool *tool = mh_seat_tool(seat);
    bool is_open = wall->chrome.panels[seat->number].kind == &drawer_panel;
    mh_sheet_button(sheet, "drawer", holds_tool(tool) ? tool->tool.icon : MH_ICON_TOOLBOX,
                    _("Instruments"), mh_flag_if(is_open || holds_tool(tool), MH_SELECTED),
                    (mh_action){.tap = tap_drawer, .seat = seat->number});
}
