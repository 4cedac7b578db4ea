/* Everyone's copies of a handout, side by side over the whole wall. */
#include "board/handout.h"
#include "features/files/files.h"
#include "features/sharing/state.h"

#define BACKDROP_COLOR 0x141A24A0U
#define MARGIN 24.0
#define COMMAND_WIDTH 170.0
/* What a tile has around its picture. */
#define TILE_EXTRA_WIDTH 18.0
#define TILE_EXTRA_HEIGHT 38.0
#define WIDEST_PICTURE 560.0
#define ENDLESS_ASPECT 1.6

const char *mh_handout_owner(const mh_wall *wall, const mh_node *page) {
    const mh_node *author = mh_board_node(mh_wall_board(wall), page->object.author);
    const char *name = author ? author->object.text : "";
    return mh_string_equals(name, "Guest") ? _("Guest") : name;
}

static void list_by_name(const mh_wall *wall, mh_nodes *copies) {
    mh_handout_list_copies(mh_wall_board(wall), mh_sharing_of(wall)->grid_page, copies);
    for (size_t i = 1; i < copies->count; i++) {
        const mh_node *page = copies->items[i];
        size_t place = i;
        for (;
             place > 0 && mh_string_compare_folded(mh_handout_owner(wall, copies->items[place - 1]),
                                                   mh_handout_owner(wall, page)) > 0;
             place--) {
            copies->items[place] = copies->items[place - 1];
        }
        copies->items[place] = page;
    }
}

void mh_handout_grid_tap_open(void *wall, const mh_action *action) {
    mh_panels_close_all(wall);
    mh_sharing_of(wall)->grid_page = action->value;
}

static void tap_copy(void *wall, const mh_action *action) {
    mh_sharing_of(wall)->grid_page = 0;
    mh_view_show_page(wall, action->value);
}

/* Nobody's own page stays on show by accident. */
static void tap_close(void *wall, const mh_action *action) {
    (void)action;
    const mh_node *page = mh_wall_page_node(wall);
    mh_sharing_of(wall)->grid_page = 0;
    if (page && page->object.style & MH_PAGE_PRIVATE) {
        mh_view_show_page(wall, page->object.page);
    }
}

static void tap_end(void *wall, const mh_action *action) {
    mh_handout_end(mh_wall_editor(wall));
    tap_close(wall, action);
}

static void tap_export(void *wall, const mh_action *action) {
    mh_nodes copies = {0};
    list_by_name(wall, &copies);
    if (copies.count) {
        tap_close(wall, action);
        mh_export_panel_open_for(wall, MH_BAR, &copies, N_("Everyone's pages"));
    }
    MH_RELEASE(&copies);
}

static void put_header(const mh_wall *wall, mh_sheet *sheet, size_t count) {
    const mh_board *board = mh_wall_board(wall);
    bool may_end =
        mh_handout_page(board) == mh_sharing_of(wall)->grid_page && !mh_wall_is_read_only(wall);
    mh_sheet_put(sheet, 12, MH_BUTTON, NULL);
    mh_sheet_put(sheet, mh_sheet_room(sheet) - 2 * COMMAND_WIDTH - MH_BUTTON, MH_BUTTON,
                 &(mh_control){.kind = MH_CONTROL_LABEL,
                               .flags = MH_STRONG,
                               .text = mh_say(
                                   !may_end || mh_handout_has_room(board)
                                       ? N_("Everyone's pages")
                                       : N_("No more copies can be made, so latecomers get none.")),
                               .size = 17});
    mh_sheet_put(sheet, COMMAND_WIDTH, MH_BUTTON,
                 &(mh_control){.name = "export",
                               .icon = MH_ICON_EXPORT,
                               .text = _("Export"),
                               .flags = mh_flag_if(!count, MH_DISABLED),
                               .action.tap = tap_export});
    mh_sheet_put(sheet, COMMAND_WIDTH, MH_BUTTON,
                 &(mh_control){.name = "end",
                               .icon = MH_ICON_TRAY,
                               .text = _("End handout"),
                               .flags = mh_flag_if(!may_end, MH_DISABLED),
                               .action.tap = tap_end});
    mh_sheet_button(sheet, "close", MH_ICON_CLOSE, _("Close"), 0, (mh_action){.tap = tap_close});
    mh_sheet_rule(sheet);
}

/* The number of columns that makes the pictures largest, and their width. */
static size_t choose_columns(mh_vec2 space, size_t count, double aspect, double *width) {
    size_t best = 1;
    *width = 1;
    for (size_t columns = 1; columns <= count; columns++) {
        double rows = ceil((double)count / (double)columns);
        double fitted = mh_min(mh_min(space.x / (double)columns - TILE_EXTRA_WIDTH, WIDEST_PICTURE),
                               (space.y / rows - TILE_EXTRA_HEIGHT) * aspect);
        best = fitted >= *width ? columns : best;
        *width = mh_max(*width, fitted);
    }
    return best;
}

static void put_copies(mh_wall *wall, mh_sheet *sheet, const mh_nodes *copies, mh_vec2 space) {
    mh_vec2 paper = copies->items[0]->object.extent;
    double aspect =
        paper.x > 0 && paper.y > 0 ? mh_clamp(paper.x / paper.y, 0.5, 2) : ENDLESS_ASPECT;
    double width = 0;
    size_t columns = choose_columns(space, copies->count, aspect, &width);
    double point = mh_wall_ui(wall)->point;
    for (size_t i = 0; i < copies->count; i++) {
        const mh_node *page = copies->items[i];
        mh_thumbnail thumbnail =
            mh_thumbnails_get(mh_wall_thumbnails(wall), page, (int)ceil(width * point),
                              (int)ceil(width / aspect * point));
        char name[24];
        snprintf(name, sizeof name, "%zu", i + 1);
        mh_sheet_put(sheet, floor(space.x / (double)columns), width / aspect + TILE_EXTRA_HEIGHT,
                     &(mh_control){.kind = MH_CONTROL_TILE,
                                   .name = name,
                                   .text = mh_handout_owner(wall, page),
                                   .picture = {thumbnail.target.texture, thumbnail.target.width,
                                               thumbnail.target.height, false},
                                   .picture_version = thumbnail.version,
                                   .action = {.tap = tap_copy, .value = page->object.id}});
    }
}

void mh_handout_grid_build(mh_wall *wall) {
    if (!mh_sharing_of(wall)->grid_page) {
        return;
    }
    mh_ui *ui = mh_wall_ui(wall);
    mh_vec2 space = mh_sub(mh_scale(mh_rect_size(ui->screen), 1 / ui->point),
                           mh_vec(2 * MARGIN, 2 * MARGIN + MH_BUTTON + 12));
    mh_nodes copies = {0};
    list_by_name(wall, &copies);
    mh_backdrop_build(wall, BACKDROP_COLOR, (mh_action){.tap = tap_close});
    mh_sheet sheet = mh_sheet_open(ui, "handout", mh_chrome_accent(MH_BAR), space.x);
    put_header(wall, &sheet, copies.count);
    if (copies.count) {
        put_copies(wall, &sheet, &copies, space);
    } else {
        mh_sheet_paragraph(&sheet, _("Each guest who may draw gets their copy when they join."),
                           MH_QUIET | MH_CENTERED, 0);
    }
    /* From the top, or a copy that arrives would take Close's place under the teacher's finger. */
    double middle = ui->screen.top + MARGIN * ui->point + mh_sheet_size(&sheet, 0).y / 2;
    mh_sheet_place(&sheet, mh_vec(mh_rect_center(ui->screen).x, middle), 0);
    MH_RELEASE(&copies);
}
