/* The Share panel: the links, as a code and as text. */
#include "board/guest_rules.h"
#include "features/joining/joining.h"
#include "features/sharing/state.h"
#include "ui/qr_code.h"

#include <string.h>

#define WIDTH 480.0
#define CODE_SIDE 260.0
#define SHORT_CODE_SIZE 34.0
#define TILE_HEIGHT 72.0

typedef struct share_panel {
    mh_access access; /* whose link shows; NONE for the walls' */
    char *link, *modules;
} share_panel;

static void release(void *state) {
    share_panel *self = state;
    free(self->link);
    free(self->modules);
    free(self);
}

static share_panel *state_of(mh_wall *wall, uint32_t owner) {
    return mh_panel_of(wall, owner)->state;
}

static void follow_link(share_panel *self, const mh_room *room) {
    char *link = self->access ? mh_room_link(room, self->access) : mh_room_wall_link(room);
    if (!self->link || !mh_string_equals(link, self->link)) {
        free(self->modules);
        self->modules = mh_qr_code_modules(link);
    }
    free(self->link);
    self->link = link;
}

static void tap_access(void *wall, const mh_action *action) {
    state_of(wall, action->seat)->access = (mh_access)action->value;
}

static void tap_class(void *wall, const mh_action *action) {
    mh_class_panel_open(wall, action->seat);
}

static void tap_copy(void *context, const mh_action *action) {
    mh_wall *wall = context;
    mh_clipboard_copy_text(wall, state_of(wall, action->seat)->link);
    mh_notice(wall, _("The link is on the clipboard"));
}

static void tap_renew(void *wall, const mh_action *action) {
    (void)action;
    if (mh_sharing_room(wall)) {
        mh_room_renew_links(mh_sharing_room(wall));
        mh_notice(wall, _("The old links no longer work. Those who are here stay."));
    }
}

static void tap_join(void *wall, const mh_action *action) {
    mh_join_panel_open(wall, action->seat);
}

static void tap_start(void *wall, const mh_action *action) {
    (void)action;
    mh_sharing_start(wall);
}

static void tap_stop(void *wall, const mh_action *action) {
    (void)action;
    mh_sharing_stop(wall, true);
}

static void put_choices(const mh_wall *wall, mh_sheet *sheet, uint32_t owner, share_panel *self) {
    static const struct {
        mh_access access;
        const char *name, *icon;
        mh_phrase label;
    } links[] = {{MH_ACCESS_EDIT, "edit", MH_ICON_DRAW, N_("Link to draw")},
                 {MH_ACCESS_VIEW, "view", MH_ICON_WATCH, N_("Link to watch")},
                 {MH_ACCESS_NONE, "wall", MH_ICON_GLOBE, N_("Link for walls")}};
    bool only_watches = mh_wall_is_read_only(wall);
    size_t count = mh_board_is_restricted(mh_wall_board(wall)) ? 3 : 2;
    self->access = only_watches ? MH_ACCESS_VIEW : self->access;
    for (size_t i = 0; i < count; i++) {
        mh_access access = links[i].access;
        mh_sheet_put(sheet, WIDTH / (double)count, MH_BUTTON,
                     &(mh_control){
                         .name = links[i].name,
                         .icon = links[i].icon,
                         .text = mh_say(links[i].label),
                         .flags = mh_flag_if(access == self->access, MH_SELECTED) |
                                  mh_flag_if(only_watches && access != MH_ACCESS_VIEW, MH_DISABLED),
                         .action = {.tap = tap_access, .seat = owner, .value = access}});
    }
}

static void put_short_code(mh_wall *wall, mh_sheet *sheet, mh_access access) {
    mh_sharing *sharing = mh_sharing_of(wall);
    const char *url = mh_room_url(sharing->room);
    const char *code = mh_room_show_code(sharing->room, access);
    char *how = mh_say_with(N_("Or open {} and type"),
                            url + (mh_string_starts_with(url, "http://") ? strlen("http://") : 0));
    char *spaced = mh_format("%.4s %s", code, code + 4);
    sharing->shows_code[access] = true;
    mh_sheet_put(sheet, WIDTH, 30, &(mh_control){.name = "address", .text = how, .size = 20});
    mh_sheet_put(sheet, WIDTH, SHORT_CODE_SIZE + 10,
                 &(mh_control){.kind = MH_CONTROL_LABEL,
                               .name = "code",
                               .flags = MH_CENTERED | MH_STRONG,
                               .text = spaced,
                               .size = SHORT_CODE_SIZE});
    free(spaced);
    free(how);
}

static void put_link(mh_wall *wall, mh_sheet *sheet, uint32_t owner, const share_panel *self) {
    mh_sheet_put(sheet, WIDTH, 6, NULL);
    if (self->access) {
        mh_sheet_put(sheet, (WIDTH - CODE_SIDE) / 2, CODE_SIDE, NULL);
        mh_sheet_put(sheet, CODE_SIDE, CODE_SIDE,
                     &(mh_control){.kind = MH_CONTROL_CODE, .text = self->modules});
    }
    mh_reach *reach = mh_sharing_of(wall)->reach;
    if (self->access && !mh_room_is_private(reach->room)) {
        mh_network_put_hint(reach, sheet, owner);
    } else {
        bool is_local = strstr(self->link, "://127.") != NULL;
        mh_sheet_paragraph(
            sheet,
            mh_say(
                !self->access
                    ? N_("For another Manyhands wall. It gets every page, hidden ones too.")
                : is_local
                    ? N_("Only this computer can open this link: it is not listening on a network.")
                    : N_("Point a phone's camera at the code, on the same network.")),
            MH_CENTERED | MH_QUIET, MH_CAPTION_SIZE);
    }
    if (self->access) {
        put_short_code(wall, sheet, self->access);
    }
    mh_control link = {.kind = MH_CONTROL_LABEL,
                       .name = "link",
                       .flags = MH_CENTERED | mh_flag_if(self->access, MH_QUIET),
                       .text = self->link,
                       .size = MH_CAPTION_SIZE};
    mh_sheet_put(sheet, WIDTH, ceil(mh_control_measure(sheet->ui->painter, &link, WIDTH).y) + 4,
                 &link);
}

static void put_commands(const mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    const mh_room *room = mh_sharing_room(wall);
    char *present = mh_say_number(N_("{} here"), mh_room_count_present(room));
    const mh_control commands[] = {
        {.name = "people",
         .icon = MH_ICON_PERSON,
         .text = present,
         .action.tap = mh_people_tap_open},
        {.name = "class",
         .icon = MH_ICON_CLASS,
         .text = _("Class"),
         .flags = mh_flag_if(mh_wall_is_read_only(wall), MH_DISABLED),
         .action.tap = tap_class},
        {.name = "copy", .icon = MH_ICON_LINK, .text = _("Copy link"), .action.tap = tap_copy},
        {.name = "renew", .icon = MH_ICON_TURN, .text = _("New links"), .action.tap = tap_renew},
        {.name = "stop", .icon = MH_ICON_QUIT, .text = _("Stop sharing"), .action.tap = tap_stop},
    };
    const size_t tiles = MH_COUNT(commands);
    for (size_t i = 0; i < tiles; i++) {
        mh_control tile = commands[i];
        tile.kind = MH_CONTROL_TILE;
        tile.action.seat = owner;
        mh_sheet_put(sheet, WIDTH / (double)tiles, TILE_HEIGHT, &tile);
    }
    free(present);
}

static void build(mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    share_panel *self = state_of(wall, owner);
    const mh_room *room = mh_sharing_room(wall);
    mh_panel_header(wall, sheet, owner, _("Share"), 0, 1);
    if (room) {
        put_choices(wall, sheet, owner, self);
        follow_link(self, room);
        put_link(wall, sheet, owner, self);
        mh_sheet_rule(sheet);
        put_commands(wall, sheet, owner);
    } else {
        mh_sheet_paragraph(
            sheet,
            _("Phones, tablets and laptops on this network can join the board in a browser."),
            MH_QUIET, 0);
        mh_sheet_put(sheet, WIDTH, MH_BUTTON,
                     &(mh_control){.name = "start",
                                   .flags = MH_STRONG,
                                   .icon = MH_ICON_SHARE,
                                   .text = _("Start sharing"),
                                   .action.tap = tap_start});
    }
    mh_sheet_rule(sheet);
    if (room && !mh_room_is_private(room)) {
        mh_sheet_put(sheet, WIDTH / 2, MH_BUTTON,
                     &(mh_control){.name = "network",
                                   .icon = MH_ICON_SETTINGS,
                                   .text = _("Network"),
                                   .action = {.tap = mh_network_tap_open, .seat = owner}});
    }
    mh_sheet_put(sheet, room && !mh_room_is_private(room) ? WIDTH / 2 : WIDTH, MH_BUTTON,
                 &(mh_control){.name = "join",
                               .icon = MH_ICON_GLOBE,
                               .text = _("Join another wall"),
                               .action = {.tap = tap_join, .seat = owner}});
}

static bool is_ready(mh_wall *wall, uint32_t owner) {
    (void)owner;
    return !mh_sharing_of(wall)->starting;
}

static const mh_panel_kind panel = {
    .name = "share", .width = WIDTH, .build = build, .is_ready = is_ready, .release = release};

void mh_share_panel_open(mh_wall *wall, uint32_t owner) {
    if (!mh_wall_may(wall, MH_SHARING)) {
        mh_notice(wall, _("This computer's administrator has turned off sharing."));
        return;
    }
    mh_sharing_start(wall);
    mh_reach_refresh(mh_sharing_of(wall)->reach);
    mh_panel_open(wall, owner, &panel,
                  mh_duplicate(&(share_panel){.access = MH_ACCESS_EDIT}, sizeof(share_panel)));
}

static void tap_links(void *wall, const mh_action *action) {
    mh_share_panel_open(wall, action->seat);
}

void mh_share_put_way_back(mh_sheet *sheet, uint32_t owner) {
    mh_sheet_rule(sheet);
    mh_sheet_put(sheet, sheet->width, MH_BUTTON,
                 &(mh_control){.name = "links",
                               .icon = MH_ICON_SHARE,
                               .text = _("Share"),
                               .action = {.tap = tap_links, .seat = owner}});
}

static void tap_share(void *context, const mh_action *action) {
    mh_wall *wall = context;
    if (mh_panel_of(wall, action->seat)->kind == &panel) {
        mh_panel_close(wall, action->seat);
    } else {
        mh_share_panel_open(wall, action->seat);
    }
}

/* While the board is shared it is filled, and counts who is there. */
void mh_share_put_button(mh_wall *wall, mh_sheet *bar) {
    /* Its other ways in stay, and say why. */
    if (!mh_wall_may(wall, MH_SHARING)) {
        return;
    }
    const mh_room *room = mh_sharing_room(wall);
    char *count = room ? mh_format("%zu", mh_room_count_present(room)) : NULL;
    mh_sheet_put(
        bar, room ? 76 : MH_BUTTON, MH_BUTTON,
        &(mh_control){.name = "share",
                      .icon = MH_ICON_SHARE,
                      .text = count,
                      .tip = _("Share"),
                      .size = 14,
                      .flags = mh_flag_if(room != NULL, MH_STRONG) |
                               mh_flag_if(mh_panel_of(wall, MH_BAR)->kind == &panel, MH_SELECTED),
                      .action.tap = tap_share});
    free(count);
}
