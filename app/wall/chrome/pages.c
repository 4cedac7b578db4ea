/* The panel of pages: thumbnails to choose and reorder, and what can be done to the one in view. */
#include "board/arrange.h"
#include "render/paper.h"
#include "wall/internal.h"

#define WIDTH 616.0
#define THUMBNAIL_WIDTH 136.0
#define THUMBNAIL_HEIGHT 78.0
enum {
    COLUMNS = 4,
    PER_LIST_PAGE = 8,
    ROW_BUTTONS = 7
};

typedef enum command {
    GO_TO,
    NEW,
    DUPLICATE,
    EARLIER,
    LATER,
    CLEAR,
    DELETE
} command;

typedef struct view_state {
    mh_id followed; /* the board page whose thumbnail was last brought into view */
    size_t followed_index;
    mh_id drop_target; /* under a thumbnail that is being dragged */
    bool shows_papers;
} view_state;

static void tap_page(void *wall, const mh_action *action) {
    mh_view_show_page(wall, action->value);
}

static void move_page(mh_wall *wall, uint32_t owner, mh_id page, size_t index) {
    mh_handle step = mh_seat_begin_step(mh_panel_seat(wall, owner));
    mh_page_move(wall->editor, step, page, index);
    mh_editor_end_step(wall->editor, step);
}

static void drag_page(void *context, const mh_action *action, const mh_drag *drag) {
    mh_wall *wall = context;
    const mh_panel *panel = &wall->chrome.panels[action->seat];
    const mh_control *under = mh_ui_control_at(&wall->ui, drag->position);
    mh_id target = under && under->action.tap == tap_page ? under->action.value : 0;
    if (panel->kind == &mh_pages_panel && panel->state) {
        ((view_state *)panel->state)->drop_target = drag->phase == MH_DRAG_MOVED ? target : 0;
    }
    if (drag->phase == MH_DRAG_DROPPED && target == action->value) {
        mh_view_show_page(wall, target);
    } else if (drag->phase == MH_DRAG_DROPPED && target) {
        move_page(wall, action->seat, action->value, mh_board_page_index(wall->board, target));
    }
}

static void duplicate_page(mh_wall *wall, mh_seat_state *seat) {
    mh_viewport same_place = wall->camera.now;
    mh_handle step = mh_seat_begin_step(seat);
    same_place.page = mh_page_duplicate(wall->editor, step, same_place.page);
    mh_editor_end_step(wall->editor, step);
    mh_view_look(wall, same_place);
}

static void empty_page(mh_wall *wall, mh_seat_state *seat, bool deletes) {
    if (deletes && mh_surface_holds_view(wall->surface)) {
        mh_notice(wall, _("Someone is still drawing on this page"));
        return;
    }
    mh_handle step = mh_seat_begin_step(seat);
    size_t operations = mh_board_measure(wall->board).operations;
    (deletes ? mh_page_delete : mh_page_clear)(wall->editor, step, wall->camera.now.page);
    mh_editor_end_step(wall->editor, step);
    if (mh_board_measure(wall->board).operations > operations) {
        mh_notice_with_undo(wall, mh_say(deletes ? N_("Page deleted") : N_("Page cleared")),
                            seat->number);
    } else if (!deletes) {
        mh_notice(wall, _("Nothing on this page can be cleared"));
    }
}

void mh_pages_clear(mh_wall *wall, mh_seat_state *seat) {
    empty_page(wall, seat, false);
}

static void tap_command(void *context, const mh_action *action) {
    mh_wall *wall = context;
    mh_seat_state *seat = mh_panel_seat(wall, action->seat);
    command chosen = (command)action->value;
    size_t index = wall->camera.page_index;
    if (chosen == GO_TO) {
        mh_go_to_panel_toggle(wall, action->seat);
    } else if (chosen == NEW) {
        mh_view_new_page(wall, seat, false);
    } else if (chosen == DUPLICATE) {
        duplicate_page(wall, seat);
    } else if (chosen == EARLIER || chosen == LATER) {
        move_page(wall, action->seat, wall->camera.now.page,
                  chosen == LATER ? index + 1 : index - 1);
    } else {
        empty_page(wall, seat, chosen == DELETE);
    }
}

static void tap_papers(void *wall, const mh_action *action) {
    view_state *state = mh_panel_state(wall, action->seat, &mh_pages_panel);
    if (state) {
        state->shows_papers = action->value;
    }
}

static void tap_shade(void *wall, const mh_action *action) {
    mh_paper_change(wall, action->seat,
                    &(mh_patch){.fields = MH_FIELD_FILL, .object.fill = (mh_color)action->value});
}

static void tap_board(void *wall, const mh_action *action) {
    mh_page_make_board(wall, mh_panel_seat(wall, action->seat), mh_wall_page_id(wall));
}

static void put_thumbnail(mh_wall *wall, mh_sheet *sheet, uint32_t owner, size_t index,
                          const view_state *state) {
    const mh_node *page = mh_board_pages(wall->board)->items[index];
    mh_thumbnail thumbnail =
        mh_thumbnails_get(wall->thumbnails, page, (int)ceil(THUMBNAIL_WIDTH * wall->ui.point),
                          (int)ceil(THUMBNAIL_HEIGHT * wall->ui.point));
    char number[24];
    snprintf(number, sizeof number, "%zu", index + 1);
    mh_sheet_put(
        sheet, WIDTH / COLUMNS, THUMBNAIL_HEIGHT + 38,
        &(mh_control){.kind = MH_CONTROL_TILE,
                      .flags = mh_flag_if(page->object.id == wall->camera.now.page, MH_SELECTED) |
                               mh_flag_if(page->object.id == state->drop_target, MH_PRESSED),
                      .name = number,
                      .text = number,
                      .picture = {thumbnail.target.texture, thumbnail.target.width,
                                  thumbnail.target.height, false},
                      .picture_version = thumbnail.version,
                      .action = {tap_page, owner, page->object.id, drag_page}});
}

static void put_tile(mh_sheet *sheet, int columns, const char *name, const char *icon,
                     mh_phrase label, uint32_t flags, mh_action action) {
    /* Choosing what is chosen already would only add a step with nothing to undo. */
    action.tap = flags & MH_SELECTED ? NULL : action.tap;
    mh_sheet_put(sheet, WIDTH / columns, 68,
                 &(mh_control){.kind = MH_CONTROL_TILE,
                               .flags = flags,
                               .name = name,
                               .icon = icon,
                               .text = mh_say(label),
                               .action = action});
}

static void put_commands(const mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    size_t count = mh_board_pages(wall->board)->count;
    size_t index = wall->camera.page_index;
    const struct {
        const char *name, *icon;
        mh_phrase label;
        bool disabled;
    } commands[] = {[GO_TO] = {"goto", MH_ICON_KEYPAD, N_("Go to page"), count == 1},
                    [NEW] = {"new", MH_ICON_PLUS, N_("New page"), false},
                    [DUPLICATE] = {"duplicate", MH_ICON_DUPLICATE, N_("Duplicate"), false},
                    [EARLIER] = {"earlier", MH_ICON_EARLIER, N_("Earlier"), index == 0},
                    [LATER] = {"later", MH_ICON_LATER, N_("Later"), index + 1 == count},
                    [CLEAR] = {"clear", MH_ICON_CLEAR, N_("Clear page"), false},
                    [DELETE] = {"delete", MH_ICON_DELETE, N_("Delete"), count == 1}};
    for (size_t i = 0; i < MH_COUNT(commands); i++) {
        put_tile(sheet, ROW_BUTTONS, commands[i].name, commands[i].icon, commands[i].label,
                 mh_flag_if(commands[i].disabled, MH_DISABLED),
                 (mh_action){.tap = tap_command, .seat = owner, .value = i});
    }
}

static void put_papers(const mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    mh_object page = mh_wall_page(wall);
    put_tile(sheet, COLUMNS, "paper", mh_paper_icon(&page), N_("Paper"), 0,
             (mh_action){.tap = tap_papers, .seat = owner, .value = true});
    put_tile(sheet, COLUMNS, "board", MH_ICON_BOARD, N_("Whole board"),
             mh_rect_is_empty(mh_page_sheet(&page))
                 ? MH_SELECTED
                 : mh_flag_if(!mh_page_can_become_board(wall, page.id), MH_DISABLED),
             (mh_action){.tap = tap_board, .seat = owner});
    bool dark = mh_paper_is_dark(page.fill);
    put_tile(sheet, COLUMNS, "light", MH_ICON_LIGHT, N_("Light"), mh_flag_if(!dark, MH_SELECTED),
             (mh_action){.tap = tap_shade, .seat = owner, .value = MH_PAPER_LIGHT});
    put_tile(sheet, COLUMNS, "dark", MH_ICON_DARK, N_("Dark"), mh_flag_if(dark, MH_SELECTED),
             (mh_action){.tap = tap_shade, .seat = owner, .value = MH_PAPER_DARK});
}

static void build(mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    mh_panel *panel = &wall->chrome.panels[owner];
    panel->state = panel->state ? panel->state : MH_NEW(view_state);
    view_state *state = panel->state;
    if (state->shows_papers) {
        mh_sheet_button(sheet, "pages", MH_ICON_LEFT, _("Pages"), 0,
                        (mh_action){.tap = tap_papers, .seat = owner, .value = false});
        mh_panel_header(wall, sheet, owner, _("Paper"), 0, 1);
        mh_papers_put(wall, sheet, owner);
        state->followed = 0;
        return;
    }
    if (state->followed != wall->camera.now.page ||
        state->followed_index != wall->camera.page_index) {
        state->followed = wall->camera.now.page;
        state->followed_index = wall->camera.page_index;
        panel->list_page = wall->camera.page_index / PER_LIST_PAGE;
    }
    size_t count = mh_board_pages(wall->board)->count;
    size_t first = mh_panel_header(wall, sheet, owner, _("Pages"), count, PER_LIST_PAGE);
    /* Always as high, so that no button moves from under a finger as pages come and go. */
    for (size_t i = first; i < first + PER_LIST_PAGE; i++) {
        if (i < count) {
            put_thumbnail(wall, sheet, owner, i, state);
        } else {
            mh_sheet_put(sheet, WIDTH / COLUMNS, THUMBNAIL_HEIGHT + 38, NULL);
        }
    }
    mh_sheet_rule(sheet);
    put_commands(wall, sheet, owner);
    mh_sheet_rule(sheet);
    put_papers(wall, sheet, owner);
}

const mh_panel_kind mh_pages_panel = {
    .name = "pages", .width = WIDTH, .build = build, .release = free};
