/* The Share panel: the links, as a code and as text. */
#include "features/joining/joining.h"
#include "features/sharing/state.h"

#include <qrencode.h>
#include <string.h>

#define WIDTH 456.0
#define CODE_SIDE 290.0
#define TILE_HEIGHT 72.0

typedef struct share_panel {
    mh_access access; /* whose link shows */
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

/* As MH_CONTROL_CODE takes them, for free(). */
static char *modules_of(const char *link) {
    QRcode *code = QRcode_encodeString8bit(link, 0, QR_ECLEVEL_M);
    size_t count = code ? (size_t)code->width * (size_t)code->width : 0;
    char *modules = mh_allocate(count + 1, 1);
    for (size_t i = 0; i < count; i++) {
        modules[i] = code->data[i] & 1 ? '1' : '0';
    }
    QRcode_free(code);
    return modules;
}

static void follow_link(share_panel *self, const mh_room *room) {
    char *link = mh_room_link(room, self->access);
    if (!self->link || !mh_string_equals(link, self->link)) {
        free(self->modules);
        self->modules = modules_of(link);
    }
    free(self->link);
    self->link = link;
}

static void tap_access(void *wall, const mh_action *action) {
    state_of(wall, action->seat)->access = (mh_access)action->value;
}

static void tap_people(void *wall, const mh_action *action) {
    mh_people_panel_open(wall, action->seat);
}

static void tap_copy(void *context, const mh_action *action) {
    mh_wall *wall = context;
    mh_window_set_clipboard(mh_wall_window(wall), state_of(wall, action->seat)->link);
    mh_notice(wall, mh_say(MH_SAY_SHARE_COPIED));
}

static void tap_renew(void *wall, const mh_action *action) {
    (void)action;
    if (mh_sharing_room(wall)) {
        mh_room_renew_links(mh_sharing_room(wall));
        mh_notice(wall, mh_say(MH_SAY_SHARE_RENEWED));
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

static void put_choice(mh_sheet *sheet, uint32_t owner, mh_access access, uint32_t flags) {
    bool edits = access == MH_ACCESS_EDIT;
    mh_sheet_put(sheet, WIDTH / 2, MH_BUTTON,
                 &(mh_control){.name = edits ? "edit" : "view",
                               .icon = edits ? MH_ICON_DRAW : MH_ICON_WATCH,
                               .text = mh_say(edits ? MH_SAY_SHARE_TO_DRAW : MH_SAY_SHARE_TO_WATCH),
                               .flags = flags,
                               .action = {.tap = tap_access, .seat = owner, .value = access}});
}

static void put_link(mh_sheet *sheet, const share_panel *self) {
    mh_sheet_put(sheet, WIDTH, 6, NULL);
    mh_sheet_put(sheet, (WIDTH - CODE_SIDE) / 2, CODE_SIDE, NULL);
    mh_sheet_put(sheet, CODE_SIDE, CODE_SIDE,
                 &(mh_control){.kind = MH_CONTROL_CODE, .text = self->modules});
    bool is_local = strstr(self->link, "://127.") != NULL;
    mh_sheet_paragraph(sheet, mh_say(is_local ? MH_SAY_SHARE_NO_NETWORK : MH_SAY_SHARE_HOW),
                       MH_CENTERED | MH_QUIET, MH_CAPTION_SIZE);
    mh_control link = {.kind = MH_CONTROL_LABEL,
                       .name = "link",
                       .flags = MH_CENTERED,
                       .text = self->link,
                       .size = MH_CAPTION_SIZE};
    mh_sheet_put(sheet, WIDTH, ceil(mh_control_measure(sheet->ui->painter, &link, WIDTH).y) + 4,
                 &link);
}

static void put_commands(mh_sheet *sheet, uint32_t owner, const mh_room *room) {
    char *present = mh_say_number(MH_SAY_SHARE_PRESENT, mh_room_count_present(room));
    const mh_control commands[] = {
        {.name = "people", .icon = MH_ICON_PERSON, .text = present, .action.tap = tap_people},
        {.name = "copy",
         .icon = MH_ICON_LINK,
         .text = mh_say(MH_SAY_SHARE_COPY),
         .action.tap = tap_copy},
        {.name = "renew",
         .icon = MH_ICON_TURN,
         .text = mh_say(MH_SAY_SHARE_RENEW),
         .action.tap = tap_renew},
        {.name = "stop",
         .icon = MH_ICON_QUIT,
         .text = mh_say(MH_SAY_SHARE_STOP),
         .action.tap = tap_stop},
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
    mh_panel_header(wall, sheet, owner, mh_say(MH_SAY_SHARE), 0, 1);
    if (room) {
        bool only_watches = mh_wall_is_read_only(wall);
        self->access = only_watches ? MH_ACCESS_VIEW : self->access;
        bool edits = self->access == MH_ACCESS_EDIT;
        follow_link(self, room);
        put_choice(sheet, owner, MH_ACCESS_EDIT,
                   mh_flag_if(edits, MH_SELECTED) | mh_flag_if(only_watches, MH_DISABLED));
        put_choice(sheet, owner, MH_ACCESS_VIEW, mh_flag_if(!edits, MH_SELECTED));
        put_link(sheet, self);
        mh_sheet_rule(sheet);
        put_commands(sheet, owner, room);
    } else {
        mh_sheet_paragraph(sheet, mh_say(MH_SAY_SHARE_WHAT), MH_QUIET, 0);
        mh_sheet_put(sheet, WIDTH, MH_BUTTON,
                     &(mh_control){.name = "start",
                                   .flags = MH_STRONG,
                                   .icon = MH_ICON_SHARE,
                                   .text = mh_say(MH_SAY_SHARE_START),
                                   .action.tap = tap_start});
    }
    mh_sheet_rule(sheet);
    mh_sheet_put(sheet, WIDTH, MH_BUTTON,
                 &(mh_control){.name = "join",
                               .icon = MH_ICON_GLOBE,
                               .text = mh_say(MH_SAY_JOIN_TITLE),
                               .action = {.tap = tap_join, .seat = owner}});
}

static const mh_panel_kind panel = {
    .name = "share", .width = WIDTH, .build = build, .release = release};

void mh_share_panel_open(mh_wall *wall, uint32_t owner) {
    mh_sharing_start(wall);
    mh_panel_open(wall, owner, &panel,
                  mh_duplicate(&(share_panel){.access = MH_ACCESS_EDIT}, sizeof(share_panel)));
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
    const mh_room *room = mh_sharing_room(wall);
    char *count = room ? mh_format("%zu", mh_room_count_present(room)) : NULL;
    mh_sheet_put(
        bar, room ? 76 : MH_BUTTON, MH_BUTTON,
        &(mh_control){.name = "share",
                      .icon = MH_ICON_SHARE,
                      .text = count,
                      .tip = mh_say(MH_SAY_SHARE),
                      .size = 14,
                      .flags = mh_flag_if(room != NULL, MH_STRONG) |
                               mh_flag_if(mh_panel_of(wall, MH_BAR)->kind == &panel, MH_SELECTED),
                      .action.tap = tap_share});
    free(count);
}
