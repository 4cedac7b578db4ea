/* The People panel: who has joined, and what the host can do about each. */
#include "base/utf8.h"
#include "features/sharing/state.h"

#include <string.h>

#define WIDTH 456.0
enum {
    ROWS = 9
};

static mh_member *member_of(const mh_wall *wall, const mh_action *action) {
    const mh_room *room = mh_sharing_room(wall);
    return room ? mh_room_member(room, (uint32_t)action->value) : NULL;
}

static void tap_may_draw(void *wall, const mh_action *action) {
    mh_member *member = member_of(wall, action);
    if (member && member->access) {
        mh_room_set_access(mh_sharing_room(wall), member,
                           member->access == MH_ACCESS_EDIT ? MH_ACCESS_VIEW : MH_ACCESS_EDIT);
    }
}

static void tap_undo_all(void *wall, const mh_action *action) {
    if (member_of(wall, action)) {
        mh_room_undo_all(mh_sharing_room(wall), member_of(wall, action));
    }
}

static void tap_remove(void *wall, const mh_action *action) {
    if (member_of(wall, action)) {
        mh_room_set_access(mh_sharing_room(wall), member_of(wall, action), MH_ACCESS_NONE);
    }
}

static void tap_confirm(void *wall, const mh_action *action) {
    if (member_of(wall, action)) {
        mh_room_confirm(mh_sharing_room(wall), member_of(wall, action));
    }
}

/* Control names count people from 1, in the order in which they came. */
static void put_part(mh_sheet *sheet, const mh_member *member, double width, mh_control control) {
    char *name = mh_format("%u/%s", member->number - MH_MAX_SEATS, control.name);
    control.name = name;
    control.action.value = member->number;
    mh_sheet_put(sheet, width, MH_BUTTON, &control);
    free(name);
}

static void put_name(mh_sheet *sheet, const mh_member *member, bool waits) {
    char initial[MH_UTF8_MAX + 1];
    char *name = mh_say_name(member->name);
    mh_utf8_encode(mh_utf8_next(name, strlen(name), &(size_t){0}), initial);
    bool is_here = mh_member_is_present(member);
    mh_sheet_put(sheet, MH_BUTTON, MH_BUTTON,
                 &(mh_control){.kind = MH_CONTROL_BADGE,
                               .flags = MH_STRONG,
                               .text = initial,
                               .accent = is_here ? mh_seat_accent(member->number) : 0x9AA3B2FF});
    char *text = is_here ? mh_string_copy(name)
                         : mh_say_with(waits            ? N_("{} (a wall, waiting)")
                                       : member->access ? N_("{} (left)")
                                                        : N_("{} (removed)"),
                                       name);
    free(name);
    mh_sheet_put(sheet, 6, MH_BUTTON, NULL);
    put_part(sheet, member, mh_sheet_room(sheet) - MH_SWITCH_WIDTH - 2 * MH_BUTTON,
             (mh_control){.kind = MH_CONTROL_LABEL,
                          .name = "name",
                          .flags = mh_flag_if(!is_here, MH_QUIET),
                          .text = text});
    free(text);
}

static void put_rights(mh_sheet *sheet, const mh_room *room, const mh_member *member) {
    put_part(
        sheet, member, MH_SWITCH_WIDTH,
        (mh_control){.kind = MH_CONTROL_SWITCH,
                     .name = "draw",
                     .tip = _("May draw"),
                     .flags = mh_flag_if(!member->access || member->only_watches, MH_DISABLED) |
                              mh_flag_if(member->access == MH_ACCESS_EDIT, MH_SELECTED),
                     .action.tap = tap_may_draw});
    put_part(sheet, member, MH_BUTTON,
             (mh_control){.name = "undo",
                          .icon = MH_ICON_UNDO,
                          .tip = _("Undo all their work"),
                          .flags = mh_flag_if(!mh_room_has_work_of(room, member), MH_DISABLED),
                          .action.tap = tap_undo_all});
}

static void put_row(mh_sheet *sheet, const mh_room *room, const mh_member *member) {
    bool waits = mh_room_awaits_confirmation(room, member);
    put_name(sheet, member, waits);
    if (waits) {
        put_part(sheet, member, MH_SWITCH_WIDTH + MH_BUTTON,
                 (mh_control){.name = "confirm",
                              .text = _("Confirm"),
                              .flags = MH_STRONG,
                              .action.tap = tap_confirm});
    } else {
        put_rights(sheet, room, member);
    }
    put_part(sheet, member, MH_BUTTON,
             (mh_control){.name = "remove",
                          .icon = MH_ICON_DROP_PERSON,
                          .tip = C_("person", "Remove"),
                          .flags = mh_flag_if(!member->access, MH_DISABLED),
                          .action.tap = tap_remove});
}

static void put_captions(mh_sheet *sheet) {
    mh_sheet_put(sheet, WIDTH - 2 * MH_BUTTON - 1.5 * MH_SWITCH_WIDTH, 20, NULL);
    mh_sheet_put(sheet, 2 * MH_SWITCH_WIDTH, 20,
                 &(mh_control){.flags = MH_QUIET, .text = _("May draw"), .size = MH_CAPTION_SIZE});
    mh_sheet_break(sheet);
}

/* Walls that wait come first, and those from an earlier lesson last. */
static void list_members(const mh_room *room, mh_members *listed) {
    for (int rank = 0; room && rank < 3; rank++) {
        MH_EACH (mh_member *const, each, mh_room_members(room)) {
            const mh_member *member = *each;
            bool waits = mh_room_awaits_confirmation(room, member);
            if ((waits ? 0 : 1 + member->is_from_before) == rank &&
                (waits || mh_member_is_present(member) || member->author)) {
                MH_PUSH(listed, *each);
            }
        }
    }
}

static void build(mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    const mh_room *room = mh_sharing_room(wall);
    mh_members listed = {0};
    list_members(room, &listed);
    size_t first = mh_panel_header(wall, sheet, owner, _("People"), listed.count, ROWS);
    if (listed.count) {
        put_captions(sheet);
    } else {
        mh_sheet_paragraph(sheet, _("Nobody has joined yet."), MH_QUIET, 0);
    }
    for (size_t i = first; i < listed.count && i < first + ROWS; i++) {
        put_row(sheet, room, listed.items[i]);
    }
    MH_RELEASE(&listed);
    mh_share_put_way_back(sheet, owner);
}

void mh_people_tap_open(void *wall, const mh_action *action) {
    static const mh_panel_kind panel = {.name = "people", .width = WIDTH, .build = build};
    mh_panel_open(wall, action->seat, &panel, NULL);
}
