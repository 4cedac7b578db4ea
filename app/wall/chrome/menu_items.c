#include "wall/chrome/menu_items.h"

#include "wall/internal.h"

enum {
    RANKS_IN_A_GROUP = MH_MENU_LESSON - MH_MENU_TILES
};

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

static void show_fingers(mh_wall *wall, mh_seat_state *seat) {
    mh_panel_open(wall, seat->number, &mh_fingers_panel, NULL);
}

static void show_ways_to_add(mh_wall *wall, mh_seat_state *seat) {
    mh_panel_open(wall, seat->number, &mh_add_people_panel, NULL);
}

static void add_palette(mh_wall *wall, mh_seat_state *seat) {
    (void)seat;
    mh_seating_add(wall);
}

static void pause_others(mh_wall *wall, mh_seat_state *seat) {
    (void)seat;
    mh_seating_set_paused(wall, !wall->seats->is_paused);
}

static void move_bar(mh_wall *wall, mh_seat_state *seat) {
    (void)seat;
    mh_preferences_set(wall, "low_bar", wall->settings->low_bar ? "off" : "on");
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

static bool may_choose_fingers(const mh_wall *wall, uint32_t owner) {
    return mh_menu_for_leader(wall, owner) && !mh_settings_is_locked(wall->settings_file, "touch");
}

static bool may_move_bar(const mh_wall *wall, uint32_t owner) {
    (void)owner;
    return mh_bar_serves_everyone(wall) && !mh_settings_is_locked(wall->settings_file, "low_bar");
}

static const mh_menu_item own_items[] = {
    {MH_MENU_TILES + 20, N_("Picture"), "picture", MH_ICON_PICTURE, choose_picture, NULL},
    {MH_MENU_TILES + 30, N_("Paste"), "paste", MH_ICON_PASTE, mh_clipboard_paste, NULL},
    {MH_MENU_LESSON + 10, N_("Clear page"), "clear", MH_ICON_CLEAR, mh_pages_clear,
     mh_menu_for_leader},
    {MH_MENU_PEOPLE + 10, N_("Pause others"), "pause", MH_ICON_PAUSE, pause_others, leads_others},
    {MH_MENU_PEOPLE + 20, N_("Lanes"), "lanes", MH_ICON_LANES, show_lanes, mh_menu_for_leader},
    {MH_MENU_PEOPLE + 30, N_("Your name"), "name", MH_ICON_PERSON, mh_name_panel_open, NULL},
    {MH_MENU_PEOPLE + 40, N_("Turn palette"), "turn", MH_ICON_TURN, turn, is_at_table},
    {MH_MENU_PEOPLE + 50, N_("Remove palette"), "leave", MH_ICON_DROP_PERSON, mh_seating_remove,
     may_leave},
    {MH_MENU_SCREEN + 10, N_("What fingers do"), "fingers", MH_ICON_FINGER, show_fingers,
     may_choose_fingers},
    {MH_MENU_SCREEN + 20, N_("Bar at the bottom"), "low_bar", MH_ICON_LOW_BAR, move_bar,
     may_move_bar},
    {MH_MENU_SCREEN + 90, N_("Quit"), "quit", MH_ICON_QUIT, quit, mh_menu_for_leader},
    {MH_MENU_BAR + 10, N_("Pages"), "pages", MH_ICON_PAGES, show_pages, NULL},
    {MH_MENU_BAR + 20, N_("Zoom to fit"), "fit", MH_ICON_FIT, fit, NULL},
    {MH_MENU_BAR + 90, N_("Settings"), "settings", MH_ICON_SETTINGS, show_settings,
     mh_menu_for_leader},
    {MH_MENU_START + 30, N_("Add people"), "people", MH_ICON_ADD_PERSON, show_ways_to_add, NULL},
    {MH_MENU_ADD_PEOPLE + 10, N_("One more palette at this wall"), "add", MH_ICON_ADD_PERSON,
     add_palette, NULL},
    {MH_MENU_ADD_PEOPLE + 20, N_("A lane of this wall for each person"), "lanes", MH_ICON_LANES,
     show_lanes, NULL},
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

static mh_control control_of(const mh_wall *wall, const mh_menu_item *item) {
    bool is_width = item->run == fit && mh_view_next_fit(wall) == MH_FIT_WIDTH;
    bool is_on = (item->run == pause_others && wall->seats->is_paused) ||
                 (item->run == move_bar && wall->settings->low_bar);
    return (mh_control){.flags = mh_flag_if(is_on, MH_SELECTED),
                        .name = item->name,
                        .icon = is_width ? MH_ICON_FIT_WIDTH : item->icon,
                        .text = is_width ? _("Fit to width") : mh_say(item->label)};
}

static bool may_show(const mh_wall *wall, const mh_sheet *sheet, const mh_menu_item *item) {
    char *name = mh_format("%s/%s", sheet->name, item->name);
    bool may = mh_wall_allows(wall, (mh_permission){.kind = MH_MAY_SHOW_CONTROL, .name = name});
    free(name);
    return may;
}

mh_menu_controls mh_menu_list(const mh_wall *wall, const mh_sheet *sheet, uint32_t seat,
                              int group) {
    mh_menu_controls controls = {0};
    item_list all = list_items(wall);
    for (size_t i = 0; i < all.count; i++) {
        const mh_menu_item *item = &all.items[i];
        if (item->order >= group && item->order < group + RANKS_IN_A_GROUP &&
            (!item->is_offered || item->is_offered(wall, seat)) && may_show(wall, sheet, item)) {
            MH_PUSH(&controls, control_of(wall, item));
            MH_LAST(&controls).action = (mh_action){.tap = tap_item, .seat = seat, .value = i};
        }
    }
    MH_RELEASE(&all);
    return controls;
}

double mh_menu_width(const mh_sheet *sheet, const mh_menu_controls *controls) {
    double width = 0;
    MH_EACH (const mh_control, row, controls) {
        width = mh_max(width, mh_sheet_row_width(sheet, row->text));
    }
    return width;
}

void mh_menu_put_column(mh_sheet *sheet, const mh_menu_controls *controls, double width) {
    double left = sheet->cursor.x;
    MH_EACH (const mh_control, row, controls) {
        mh_sheet_row(sheet, width, *row);
        sheet->cursor = mh_vec(left, MH_LAST(&sheet->ui->controls).control.area.bottom);
    }
}
