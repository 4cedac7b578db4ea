/* A seat's menu: what is needed less often, and the bar's panels within a child's reach. */
#include "wall/internal.h"

#define TILE_WIDTH 116.0
#define TILE_HEIGHT 80.0

static void insert_picture(mh_wall *wall, mh_seat_state *seat, const char *path) {
    mh_images_insert(wall, seat, path, mh_seat_describe(seat, NULL).position);
}

static void choose_picture(mh_wall *wall, mh_seat_state *seat) {
    mh_picker_open(
        wall, seat->number,
        &(mh_picker_request){N_("Choose a picture"), mh_picture_endings, insert_picture, false});
}

static void show_pages(mh_wall *wall, mh_seat_state *seat) {
    mh_panel_open(wall, seat->number, &mh_pages_panel, NULL);
}

static void show_settings(mh_wall *wall, mh_seat_state *seat) {
    mh_panel_open(wall, seat->number, &mh_settings_panel, NULL);
}

static void fit(mh_wall *wall, mh_seat_state *seat) {
    (void)seat;
    mh_view_fit(wall, mh_view_next_fit(wall));
}

static void turn(mh_wall *wall, mh_seat_state *seat) {
    seat->turns = (seat->turns + 1) % 4;
    mh_seating_save(wall);
}

static void show_lanes(mh_wall *wall, mh_seat_state *seat) {
    mh_panel_open(wall, seat->number, &mh_lanes_panel, NULL);
}

static void pause_others(mh_wall *wall, mh_seat_state *seat) {
    (void)seat;
    mh_seating_set_paused(wall, !wall->seats->is_paused);
}

static void quit(mh_wall *wall, mh_seat_state *seat) {
    (void)seat;
    wall->quitting = true;
}

bool mh_menu_for_leader(const mh_wall *wall, uint32_t seat) {
    (void)wall;
    return seat == MH_LEADER;
}

static bool may_leave(const mh_wall *wall, uint32_t owner) {
    return !mh_menu_for_leader(wall, owner) && !wall->surface->has_lanes;
}

static bool leads_others(const mh_wall *wall, uint32_t owner) {
    return mh_menu_for_leader(wall, owner) &&
           (mh_surface_open_seats(wall->surface) > 1 || wall->seats->surfaces.count > 1 ||
            wall->seats->is_paused);
}

static bool is_at_table(const mh_wall *wall, uint32_t owner) {
    (void)owner;
    return wall->surface->settings.is_table && !wall->surface->has_lanes;
}

static const mh_menu_item own_items[] = {
    {10, N_("Picture"), "picture", MH_ICON_PICTURE, choose_picture, NULL},
    {20, N_("Paste"), "paste", MH_ICON_PASTE, mh_clipboard_paste, NULL},
    {60, N_("Pages"), "pages", MH_ICON_PAGES, show_pages, NULL},
    {70, N_("Zoom to fit"), "fit", MH_ICON_FIT, fit, NULL},
    {110, N_("Lanes"), "lanes", MH_ICON_LANES, show_lanes, mh_menu_for_leader},
    {120, N_("Pause others"), "pause", MH_ICON_PAUSE, pause_others, leads_others},
    {130, N_("Name"), "name", MH_ICON_PERSON, mh_name_panel_open, NULL},
    {140, N_("Turn palette"), "turn", MH_ICON_TURN, turn, is_at_table},
    {150, N_("Remove palette"), "leave", MH_ICON_DROP_PERSON, mh_seating_remove, may_leave},
    {900, N_("Settings"), "settings", MH_ICON_SETTINGS, show_settings, mh_menu_for_leader},
    {1000, N_("Quit"), "quit", MH_ICON_QUIT, quit, mh_menu_for_leader},
    {0},
};

typedef MH_ARRAY(mh_menu_item) item_list;

static void add_items(item_list *all, const mh_menu_item *items) {
    for (; items && items->name; items++) {
        MH_PUSH(all, *items);
    }
}

static int compare_items(const void *a, const void *b) {
    return ((const mh_menu_item *)a)->order - ((const mh_menu_item *)b)->order;
}

static item_list list_items(const mh_wall *wall) {
    item_list all = {0};
    add_items(&all, own_items);
    MH_EACH_FEATURE (feature, wall) {
        add_items(&all, (*feature)->menu_items);
    }
    mh_array_sort(all.items, all.count, sizeof *all.items, compare_items);
    return all;
}

static void tap_item(void *wall, const mh_action *action) {
    item_list all = list_items(wall);
    mh_panel_close(wall, action->seat);
    all.items[action->value].run(wall, mh_panel_seat(wall, action->seat));
    MH_RELEASE(&all);
}

static void tap_command(void *context, const mh_action *action) {
    mh_wall *wall = context;
    const mh_command_list *commands = mh_plugins_commands(wall->plugins);
    mh_panel_close(wall, action->seat);
    if (action->value < commands->count) {
        mh_plugins_run(wall->plugins, commands->items[action->value],
                       mh_panel_seat(wall, action->seat)->number);
    }
}

static void put_commands(const mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    const mh_command_list *commands = mh_plugins_commands(wall->plugins);
    for (size_t i = 0; i < commands->count; i++) {
        const mh_command *command = &commands->items[i]->command;
        if (!(command->flags & MH_COMMAND_IN_MENU)) {
            continue;
        }
        mh_sheet_put(
            sheet, TILE_WIDTH, TILE_HEIGHT,
            &(mh_control){.kind = MH_CONTROL_TILE,
                          .name = commands->items[i]->key,
                          .icon = command->icon,
                          .text = mh_plugin_say(commands->items[i]->plugin, command->label),
                          .action = {.tap = tap_command, .seat = owner, .value = i}});
    }
}

static void build(mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    item_list all = list_items(wall);
    for (size_t i = 0; i < all.count; i++) {
        mh_menu_item *item = &all.items[i];
        if (item->run == fit && mh_view_next_fit(wall) == MH_FIT_WIDTH) {
            item->icon = MH_ICON_FIT_WIDTH;
            item->label = N_("Fit to width");
        }
        if (item->run == show_settings) {
            put_commands(wall, sheet, owner);
        }
        bool is_on = item->run == pause_others && wall->seats->is_paused;
        if (!item->is_offered || item->is_offered(wall, owner)) {
            mh_sheet_put(sheet, TILE_WIDTH, TILE_HEIGHT,
                         &(mh_control){.kind = MH_CONTROL_TILE,
                                       .flags = mh_flag_if(is_on, MH_SELECTED),
                                       .name = item->name,
                                       .icon = item->icon,
                                       .text = mh_say(item->label),
                                       .action = {.tap = tap_item, .seat = owner, .value = i}});
        }
    }
    MH_RELEASE(&all);
}

const mh_panel_kind mh_menu_panel = {
    .name = "menu", .width = 4 * TILE_WIDTH, .build = build, .closes_on_touch = true};
