/* A seat's menu: large tiles for what goes onto the page, and under them the rest in titled
 * columns. It is as wide as its words need. */
#include "wall/chrome/menu_items.h"
#include "wall/internal.h"

#define NARROWEST_TILE 108.0
#define TILE_HEIGHT 84.0
#define NARROWEST_COLUMN 164.0
#define HEADING_HEIGHT 28.0
enum {
    COLUMNS = 3,
    /* So few rows are quicker to read as one plain list. */
    SHORT_LIST = 6,
    LONGEST_COLUMN = 6
};

static const struct {
    int group;
    mh_phrase heading;
} groups[COLUMNS] = {{MH_MENU_LESSON, N_("This session")},
                     {MH_MENU_PEOPLE, N_("People")},
                     {MH_MENU_SCREEN, N_("This screen")}};

typedef struct menu {
    mh_menu_controls tiles, columns[COLUMNS], bar;
    mh_menu_controls continued[COLUMNS]; /* the second half of a long column, beside the first */
    double widths[COLUMNS], continued_widths[COLUMNS];
    bool has_headings;
} menu;

static void tap_command(void *context, const mh_action *action) {
    mh_wall *wall = context;
    const mh_command_list *commands = mh_plugins_commands(wall->plugins);
    mh_panel_close(wall, action->seat);
    if (action->value < commands->count) {
        mh_plugins_run(wall->plugins, commands->items[action->value],
                       mh_panel_seat(wall, action->seat)->number);
    }
}

static void add_commands(const mh_wall *wall, mh_menu_controls *tiles, uint32_t owner) {
    const mh_command_list *commands = mh_plugins_commands(wall->plugins);
    for (size_t i = 0; i < commands->count; i++) {
        const mh_command *command = &commands->items[i]->command;
        if (command->flags & MH_COMMAND_IN_MENU) {
            MH_PUSH(tiles,
                    (mh_control){.name = commands->items[i]->key,
                                 .icon = command->icon,
                                 .text = mh_plugin_say(commands->items[i]->plugin, command->label),
                                 .action = {.tap = tap_command, .seat = owner, .value = i}});
        }
    }
}

static void move_rows(mh_menu_controls *to, mh_menu_controls *from) {
    MH_EACH (const mh_control, row, from) {
        MH_PUSH(to, *row);
    }
    from->count = 0;
}

static menu gather(const mh_wall *wall, const mh_sheet *sheet, uint32_t owner) {
    menu it = {.tiles = mh_menu_list(wall, sheet, owner, MH_MENU_TILES)};
    add_commands(wall, &it.tiles, owner);
    size_t rows = 0;
    for (size_t i = 0; i < COLUMNS; i++) {
        it.columns[i] = mh_menu_list(wall, sheet, owner, groups[i].group);
        rows += it.columns[i].count;
    }
    if (!mh_bar_serves_everyone(wall)) {
        it.bar = mh_menu_list(wall, sheet, owner, MH_MENU_BAR);
    }
    it.has_headings = rows > SHORT_LIST;
    if (!it.has_headings) {
        move_rows(&it.columns[0], &it.columns[1]);
        move_rows(&it.columns[0], &it.columns[2]);
        move_rows(&it.columns[0], &it.bar);
    }
    return it;
}

static double width_of(const mh_sheet *sheet, const mh_menu_controls *column) {
    return column->count ? mh_max(NARROWEST_COLUMN, mh_menu_width(sheet, column)) : 0;
}

static double measure(menu *it, const mh_sheet *sheet) {
    double sum = 0;
    for (size_t i = 0; i < COLUMNS; i++) {
        it->widths[i] = width_of(sheet, &it->columns[i]);
        it->continued_widths[i] = width_of(sheet, &it->continued[i]);
        sum += it->widths[i] + it->continued_widths[i];
    }
    return sum;
}

/* So that the menu stays low, and within a child's reach. */
static void halve_long_columns(menu *it, const mh_sheet *sheet, double room) {
    for (size_t i = 0; i < COLUMNS; i++) {
        mh_menu_controls *column = &it->columns[i];
        if (column->count > LONGEST_COLUMN &&
            measure(it, sheet) + width_of(sheet, column) <= room) {
            size_t half = (column->count + 1) / 2;
            for (size_t row = half; row < column->count; row++) {
                MH_PUSH(&it->continued[i], column->items[row]);
            }
            column->count = half;
        }
    }
}

/* Where the screen is too narrow for the words, they wrap. */
static double share_width(menu *it, const mh_sheet *sheet, uint32_t turns) {
    mh_vec2 screen = mh_scale(mh_rect_size(sheet->ui->screen), 1 / sheet->ui->point);
    double room = (turns % 2 ? screen.y : screen.x) - 2 * (MH_SHEET_GAP + MH_SHEET_PADDING);
    halve_long_columns(it, sheet, room);
    double wanted = measure(it, sheet);
    double width = floor(mh_min(room, mh_max(wanted, MH_GROUP_PALETTE_WIDTH)));
    for (size_t i = 0; i < COLUMNS; i++) {
        it->widths[i] *= width / mh_max(wanted, 1);
        it->continued_widths[i] *= width / mh_max(wanted, 1);
    }
    return width;
}

/* In rows of equal length, each as wide as the sheet. */
static void put_tiles(mh_sheet *sheet, const mh_menu_controls *tiles) {
    double count = (double)tiles->count;
    double per_row = ceil(count / ceil(count / floor(sheet->width / NARROWEST_TILE)));
    MH_EACH (mh_control, tile, tiles) {
        tile->kind = MH_CONTROL_TILE;
        tile->size = MH_TEXT_SIZE - 1;
        mh_sheet_put(sheet, sheet->width / per_row, TILE_HEIGHT, tile);
    }
    mh_sheet_rule(sheet);
}

static void put_heading(mh_sheet *sheet, const char *text, double width) {
    const double indent = 14;
    mh_vec2 corner = sheet->cursor;
    sheet->cursor.x += indent;
    mh_sheet_put(sheet, width - indent, HEADING_HEIGHT,
                 &(mh_control){.kind = MH_CONTROL_LABEL,
                               .flags = MH_QUIET | MH_STRONG,
                               .text = text,
                               .size = MH_CAPTION_SIZE});
    sheet->cursor = mh_vec(corner.x, corner.y + HEADING_HEIGHT);
}

static void put_columns(mh_sheet *sheet, const menu *it) {
    mh_sheet_break(sheet);
    mh_vec2 corner = sheet->cursor;
    for (size_t i = 0; i < COLUMNS; i++) {
        sheet->cursor = corner;
        if (it->has_headings && it->columns[i].count) {
            put_heading(sheet, mh_say(groups[i].heading), it->widths[i]);
        }
        double top = sheet->cursor.y;
        mh_menu_put_column(sheet, &it->columns[i], it->widths[i]);
        sheet->cursor = mh_vec(corner.x + it->widths[i], top);
        mh_menu_put_column(sheet, &it->continued[i], it->continued_widths[i]);
        corner.x += it->widths[i] + it->continued_widths[i];
    }
    mh_sheet_break(sheet);
}

/* One strip, in the bar's order. */
static void put_bar(mh_sheet *sheet, const mh_menu_controls *bar) {
    mh_sheet_rule(sheet);
    MH_EACH (mh_control, tile, bar) {
        tile->kind = MH_CONTROL_TILE;
        mh_sheet_put(sheet, sheet->width / (double)bar->count, 66, tile);
    }
}

static void build(mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    menu it = gather(wall, sheet, owner);
    sheet->width = share_width(&it, sheet, mh_chrome_turns(wall, owner));
    if (it.tiles.count) {
        put_tiles(sheet, &it.tiles);
    }
    put_columns(sheet, &it);
    if (it.bar.count) {
        put_bar(sheet, &it.bar);
    }
    MH_RELEASE(&it.tiles);
    MH_RELEASE(&it.bar);
    for (size_t i = 0; i < COLUMNS; i++) {
        MH_RELEASE(&it.columns[i]);
        MH_RELEASE(&it.continued[i]);
    }
}

const mh_panel_kind mh_menu_panel = {.name = "menu", .build = build, .closes_on_touch = true};
