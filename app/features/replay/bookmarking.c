/* Adding, naming and removing the bookmarks of the wall's session, on the board or in its replay.
 * A bookmark is there from the tap on, under a number until it is given a name. */
#include "features/replay/player.h"

#include <string.h>

enum {
    MAX_NAME_BYTES = 120
};

typedef struct naming {
    mh_id bookmark;
    mh_field name;
} naming;

static const mh_panel_kind panel;

static void show_in_replay(mh_wall *wall) {
    mh_replay *replay = mh_replay_of(wall);
    if (replay) {
        mh_timeline_update_bookmarks(replay->timeline, mh_wall_board(wall));
        mh_player_reindex(replay);
    }
}

static void finish(mh_wall *wall, uint32_t owner, bool is_done) {
    if (!is_done) {
        mh_warn(wall, _("This bookmark cannot be changed now"));
    }
    mh_panel_close(wall, owner);
    show_in_replay(wall);
}

static void typed(mh_wall *wall, uint32_t owner, mh_field *field, bool accepted) {
    const naming *self = mh_panel_state(wall, owner, &panel);
    const char *name = field->draft.text + strspn(field->draft.text, " ");
    finish(wall, owner,
           !accepted || !name[0] || mh_bookmark_rename(mh_wall_editor(wall), self->bookmark, name));
}

static void tap_remove(void *wall, const mh_action *action) {
    finish(wall, action->seat, mh_bookmark_remove(mh_wall_editor(wall), action->value));
}

static void build(mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    naming *self = mh_panel_state(wall, owner, &panel);
    mh_panel_header(wall, sheet, owner, _("Bookmark"), 0, 1);
    mh_field_put(
        &self->name, sheet, sheet->width - MH_BUTTON,
        &(mh_control){
            .name = "name", .icon = MH_ICON_BOOKMARK, .text = _("Name"), .flags = MH_SELECTED});
    mh_sheet_button(sheet, "remove", MH_ICON_DELETE, _("Remove the bookmark"), 0,
                    (mh_action){.tap = tap_remove, .seat = owner, .value = self->bookmark});
    mh_panel_put_keyboard(wall, sheet, owner);
}

static void release(void *state) {
    mh_field_release(&((naming *)state)->name);
    free(state);
}

static const mh_panel_kind panel = {.name = "bookmark",
                                    .width = MH_KEYBOARD_WIDTH,
                                    .build = build,
                                    .release = release,
                                    .typed = typed};

static void open_panel(mh_wall *wall, uint32_t owner, mh_id bookmark) {
    const mh_node *node = mh_board_node(mh_wall_board(wall), bookmark);
    if (!node) {
        finish(wall, owner, false);
        return;
    }
    naming *self = MH_NEW(naming);
    self->bookmark = bookmark;
    mh_field_init(&self->name, node->object.text, MAX_NAME_BYTES);
    mh_panel_open(wall, owner, &panel, self);
    mh_panel_focus(wall, owner, &self->name);
    mh_panel_of(wall, owner)->keyboard.shifted = true;
}

static mh_id add(mh_wall *wall, int64_t time) {
    mh_bookmarks all = {0};
    mh_bookmarks_list(mh_wall_board(wall), &all);
    char *name = mh_say_number(N_("Bookmark {}"), all.count + 1);
    mh_id bookmark = mh_bookmark_add(mh_wall_editor(wall), time, name);
    free(name);
    mh_bookmarks_release(&all);
    return bookmark;
}

void mh_bookmarking_add_on_wall(mh_wall *wall, mh_seat_state *seat) {
    mh_session_tick(mh_wall_session(wall));
    open_panel(wall, seat->number, add(wall, (int64_t)mh_editor_time(mh_wall_editor(wall))));
}

bool mh_replay_may_bookmark(const mh_wall *wall) {
    const mh_replay *replay = mh_replay_of(wall);
    return replay->origin.session && !replay->request.only_watch && !mh_wall_is_read_only(wall) &&
           mh_wall_allows(wall, (mh_permission){MH_MAY_SHOW_PANEL, panel.name, MH_BAR}) &&
           mh_wall_allows(wall, (mh_permission){MH_MAY_SHOW_CONTROL, "replay.more/bookmark", 0});
}

void mh_replay_edit_bookmark(mh_wall *wall, mh_id bookmark) {
    mh_replay *replay = mh_replay_of(wall);
    replay->list = MH_LIST_NONE;
    replay->playing = false;
    replay->has_panel = true;
    open_panel(wall, MH_BAR, bookmark);
}

void mh_replay_add_bookmark(mh_wall *wall) {
    const mh_replay *replay = mh_replay_of(wall);
    mh_id bookmark = add(wall, mh_timeline_origin(replay->timeline) + mh_player_time(replay));
    show_in_replay(wall);
    mh_replay_edit_bookmark(wall, bookmark);
}
