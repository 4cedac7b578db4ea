/* The sheet on which a link is typed or pasted, and what the wall says of the connection. */
#include "features/joining/state.h"

#define BUTTON_WIDTH 120.0
#define WIDEST_STATUS 460.0
enum {
    LONGEST_LINK = 1000
};

static const mh_panel_kind join_panel;

static void release(void *field) {
    mh_field_release(field);
    free(field);
}

void mh_join_panel_open(mh_wall *wall, uint32_t owner) {
    mh_field *field = MH_NEW(mh_field);
    mh_field_init(field, mh_joining_of(wall)->link ? mh_joining_of(wall)->link : "", LONGEST_LINK);
    mh_joining_of(wall)->failure.message[0] = 0;
    mh_panel_open(wall, owner, &join_panel, field);
    if (!mh_joining_of(wall)->joiner) {
        mh_panel_focus(wall, owner, field);
    }
}

static mh_field *field_of(const mh_wall *wall, uint32_t owner) {
    return mh_panel_state(wall, owner, &join_panel);
}

static void typed(mh_wall *wall, uint32_t owner, mh_field *field, bool accepted) {
    (void)owner;
    if (accepted && field->draft.length) {
        mh_joining_begin(wall, field->draft.text);
    }
}

static void tap_field(void *wall, const mh_action *action) {
    if (field_of(wall, action->seat)) {
        mh_panel_focus(wall, action->seat, field_of(wall, action->seat));
    }
}

static void tap_paste(void *context, const mh_action *action) {
    mh_wall *wall = context;
    mh_field *field = field_of(wall, action->seat);
    if (field) {
        mh_text_buffer_select_all(&field->draft);
        mh_clipboard_paste_in_field(wall, action->seat, field);
    }
}

static void tap_join(void *context, const mh_action *action) {
    mh_wall *wall = context;
    if (field_of(wall, action->seat)) {
        mh_panel_of(wall, action->seat)->field = NULL;
        typed(wall, action->seat, field_of(wall, action->seat), true);
    }
}

static void tap_leave(void *wall, const mh_action *action) {
    mh_joining_leave(wall);
    mh_panel_close(wall, action->seat);
}

static void tap_status(void *wall, const mh_action *action) {
    if (field_of(wall, action->seat)) {
        mh_panel_close(wall, action->seat);
    } else {
        mh_join_panel_open(wall, action->seat);
    }
}

static char *describe(const mh_joining *joining) {
    static const mh_phrase phrases[] = {
        [MH_JOINER_CONNECTING] = N_("Connecting to {}"),
        [MH_JOINER_LOADING_BOARD] = N_("Fetching the board from {}"),
        [MH_JOINER_LOADING_HISTORY] = N_("Fetching the history from {}"),
        [MH_JOINER_IN_STEP] = N_("Joined to {}"),
        [MH_JOINER_OFFLINE] = N_("Offline; calling {} again"),
        [MH_JOINER_ENDED] = N_("No longer joined to {}")};
    mh_joiner_status status = mh_joiner_report(joining->joiner);
    bool watches = status.state == MH_JOINER_IN_STEP && status.is_view_only;
    return mh_say_with(watches ? N_("Watching {} (view only)") : phrases[status.state],
                       status.host);
}

static void put_connection(const mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    const mh_joining *joining = mh_joining_of(wall);
    char *text = describe(joining);
    mh_sheet_paragraph(sheet, text, MH_STRONG, 16);
    free(text);
    mh_sheet_paragraph(
        sheet,
        mh_say(mh_wall_is_read_only(wall)
                   ? N_("This wall shows what is drawn on the other, and cannot change it.")
                   : N_("This wall keeps its own copy. What you do offline is sent when the other "
                        "wall is back.")),
        MH_QUIET, 14);
    mh_sheet_put(sheet, sheet->width - BUTTON_WIDTH, MH_BUTTON, NULL);
    mh_sheet_put(sheet, BUTTON_WIDTH, MH_BUTTON,
                 &(mh_control){.name = "leave",
                               .flags = MH_STRONG,
                               .text = mh_say(joining->has_connected ? N_("Leave") : N_("Cancel")),
                               .action = {.tap = tap_leave, .seat = owner}});
}

static void build(mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    const mh_panel *panel = mh_panel_of(wall, owner);
    mh_field *field = panel->state;
    mh_panel_header(wall, sheet, owner, _("Join another wall"), 0, 1);
    if (mh_joining_of(wall)->joiner) {
        put_connection(wall, sheet, owner);
        return;
    }
    mh_sheet_paragraph(
        sheet,
        _("Enter the link that the other wall shows under Share. This board stays in Sessions."),
        MH_QUIET, 14);
    mh_field_put(field, sheet, sheet->width - MH_BUTTON - BUTTON_WIDTH,
                 &(mh_control){.name = "link",
                               .icon = MH_ICON_GLOBE,
                               .text = _("Link"),
                               .flags = mh_flag_if(panel->field != NULL, MH_SELECTED),
                               .action = {.tap = tap_field, .seat = owner}});
    mh_sheet_button(sheet, "paste", MH_ICON_PASTE, _("Paste"), 0,
                    (mh_action){.tap = tap_paste, .seat = owner});
    mh_sheet_put(sheet, BUTTON_WIDTH, MH_BUTTON,
                 &(mh_control){.name = "join",
                               .flags = field->draft.length ? MH_STRONG : MH_DISABLED,
                               .text = _("Join"),
                               .action = {.tap = tap_join, .seat = owner}});
    if (mh_joining_of(wall)->failure.message[0]) {
        mh_sheet_problem(sheet, "failure", mh_joining_of(wall)->failure.message);
    }
    if (panel->field) {
        mh_panel_put_keyboard(wall, sheet, owner);
    }
}

static const mh_panel_kind join_panel = {
    .name = "join", .width = MH_KEYBOARD_WIDTH, .build = build, .release = release, .typed = typed};

void mh_join_status_build(mh_wall *wall) {
    if (!mh_joining_of(wall)->joiner || !mh_joining_of(wall)->has_connected) {
        return;
    }
    mh_joiner_state state = mh_joiner_report(mh_joining_of(wall)->joiner).state;
    char *text = describe(mh_joining_of(wall));
    mh_control button = {.kind = MH_CONTROL_LABEL,
                         .name = "status",
                         .text = text,
                         .size = 14,
                         .action.tap = tap_status};
    double width = ceil(mh_control_measure(mh_wall_painter(wall), &button, WIDEST_STATUS).x);
    button.kind = MH_CONTROL_BUTTON;
    mh_sheet sheet = mh_sheet_open(mh_wall_ui(wall), "joined", mh_chrome_accent(MH_BAR), HUGE_VAL);
    mh_sheet_put(&sheet, 26, MH_BUTTON,
                 &(mh_control){.kind = MH_CONTROL_SWATCH,
                               .size = 11,
                               .color = state == MH_JOINER_IN_STEP   ? 0x16A34AFF
                                        : state == MH_JOINER_OFFLINE ? 0xDC2626FF
                                                                     : 0xF59E0BFF});
    mh_sheet_put(&sheet, width + 24, MH_BUTTON, &button);
    mh_notice_place(wall, &sheet);
    free(text);
}
