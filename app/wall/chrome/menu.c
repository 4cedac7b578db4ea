/* A seat's menu: what is needed less often, and the bar's panels within a child's reach. */
#include "wall/internal.h"

#define TILE_WIDTH 116.0
#define TILE_HEIGHT 80.0

static void insert_picture(mh_wall *wall, mh_seat_state *seat, const char *path) {
    mh_images_insert(wall, seat, path, mh_seat_describe(seat, NULL).position);
}

static void choose_picture(mh_wall *wall, mh_seat_state *seat) {
    mh_picker_open(wall, seat->number,
                   &(mh_picker_request){MH_SAY_CHOOSE_PICTURE, mh_picture_endings, insert_picture});
}

static void show_pages(mh_wall *wall, mh_seat_state *seat) {
    mh_panel_open(wall, seat->number, &mh_pages_panel, NULL);
}

static void show_settings(mh_wall *wall, mh_seat_state *seat) {
    mh_panel_open(wall, seat->number, &mh_settings_panel, NULL);
}

static void show_library(mh_wall *wall, mh_seat_state *seat) {
    mh_panel_open(wall, seat->number, &mh_library_panel, NULL);
}

static void share(mh_wall *wall, mh_seat_state *seat) {
    mh_share_panel_open(wall, seat->number);
}

static void join(mh_wall *wall, mh_seat_state *seat) {
    mh_join_panel_open(wall, seat->number);
}

static void replay(mh_wall *wall, mh_seat_state *seat) {
    (void)seat;
    mh_replay_show(wall, NULL);
}

static void fit(mh_wall *wall, mh_seat_state *seat) {
    (void)seat;
    mh_view_fit(wall);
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

static bool leads(const mh_wall *wall, uint32_t owner) {
    (void)wall;
    return owner == MH_LEADER;
}

static bool follows(const mh_wall *wall, uint32_t owner) {
    return !leads(wall, owner);
}

static bool leads_others(const mh_wall *wall, uint32_t owner) {
    return leads(wall, owner) && (mh_surface_open_seats(wall->surface) > 1 ||
                                  mh_sharing_room(wall) || wall->seats->is_paused);
}

static bool is_at_table(const mh_wall *wall, uint32_t owner) {
    (void)owner;
    return wall->surface->settings.is_table && !wall->surface->has_lanes;
}

static const struct {
    const char *name, *icon;
    mh_phrase label;
    void (*run)(mh_wall *wall, mh_seat_state *seat);
    bool (*is_offered)(const mh_wall *wall, uint32_t owner); /* NULL: to everyone */
} items[] = {
    {"picture", MH_ICON_PICTURE, MH_SAY_PICTURE, choose_picture, NULL},
    {"paste", MH_ICON_PASTE, MH_SAY_PASTE, mh_clipboard_paste, NULL},
    {"import", MH_ICON_IMPORT, MH_SAY_IMPORT, mh_import_panel_open, leads},
    {"export", MH_ICON_EXPORT, MH_SAY_EXPORT, mh_export_panel_open, NULL},
    {"share", MH_ICON_SHARE, MH_SAY_SHARE, share, leads},
    {"pages", MH_ICON_PAGES, MH_SAY_PAGES, show_pages, NULL},
    {"fit", MH_ICON_FIT, MH_SAY_FIT, fit, NULL},
    {"library", MH_ICON_LIBRARY, MH_SAY_SESSIONS, show_library, leads},
    {"replay", MH_ICON_REPLAY, MH_SAY_REPLAY, replay, leads},
    {"join", MH_ICON_GLOBE, MH_SAY_JOIN_A_WALL, join, leads},
    {"lanes", MH_ICON_LANES, MH_SAY_LANES, show_lanes, leads},
    {"pause", MH_ICON_PAUSE, MH_SAY_PAUSE_OTHERS, pause_others, leads_others},
    {"name", MH_ICON_PERSON, MH_SAY_SEAT_NAME, mh_name_panel_open, NULL},
    {"turn", MH_ICON_TURN, MH_SAY_TURN_PALETTE, turn, is_at_table},
    {"leave", MH_ICON_DROP_PERSON, MH_SAY_CLOSE_PALETTE, mh_seating_remove, follows},
    {"wipe", MH_ICON_WIPE, MH_SAY_WIPE_SCREEN, mh_wipe_start, leads},
    {"plugins", MH_ICON_PLUGIN, MH_SAY_PLUGINS, mh_plugins_panel_open, leads},
    {"settings", MH_ICON_SETTINGS, MH_SAY_SETTINGS, show_settings, leads},
    {"quit", MH_ICON_QUIT, MH_SAY_QUIT, quit, leads},
};

static void tap_item(void *wall, const mh_action *action) {
    mh_panel_close(wall, action->seat);
    items[action->value].run(wall, mh_panel_seat(wall, action->seat));
}

static void build(mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    for (size_t i = 0; i < MH_COUNT(items); i++) {
        bool is_on = items[i].run == pause_others && wall->seats->is_paused;
        if (!items[i].is_offered || items[i].is_offered(wall, owner)) {
            mh_sheet_put(sheet, TILE_WIDTH, TILE_HEIGHT,
                         &(mh_control){.kind = MH_CONTROL_TILE,
                                       .flags = mh_flag_if(is_on, MH_SELECTED),
                                       .name = items[i].name,
                                       .icon = items[i].icon,
                                       .text = mh_say(items[i].label),
                                       .action = {.tap = tap_item, .seat = owner, .value = i}});
        }
    }
}

const mh_panel_kind mh_menu_panel = {
    .name = "menu", .width = 4 * TILE_WIDTH, .build = build, .fleeting = true};
