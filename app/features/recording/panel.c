/* The panel that Record opens. */
#include "features/recording/state.h"

#define KEY_HEIGHT 52.0

static void tap_back(void *wall, const mh_action *action) {
    mh_panel_open(wall, action->seat, &mh_recording_panel, NULL);
}

void mh_recording_put_way_back(mh_sheet *sheet, uint32_t owner) {
    mh_sheet_rule(sheet);
    mh_sheet_row(sheet, sheet->width,
                 (mh_control){.name = "return",
                              .icon = MH_ICON_LEFT,
                              .text = _("Back"),
                              .action = {.tap = tap_back, .seat = owner}});
}

static void put_keys(mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    mh_sheet_break(sheet);
    if (!mh_recording_is_under_way(wall)) {
        mh_sheet_put(
            sheet, sheet->width, KEY_HEIGHT,
            &(mh_control){.flags = MH_STRONG,
                          .name = "start",
                          .icon = MH_ICON_RECORD,
                          .text = _("Start recording"),
                          .action = {mh_recording_tap_mode, owner, MH_RECORDING_ON, NULL}});
        return;
    }
    mh_control keys[] = {mh_recording_pause_key(wall), mh_recording_stop_key()};
    for (size_t i = 0; i < MH_COUNT(keys); i++) {
        keys[i].action.seat = owner;
        mh_sheet_put(sheet, sheet->width / 2, KEY_HEIGHT, &keys[i]);
    }
}

static void put_controls(mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    const char *microphone = mh_wall_settings(wall)->microphone;
    mh_sheet_paragraph(sheet,
                       _("What is said is saved in this session, for its replay. Guests are told "
                         "that it is recorded, and never get the sound."),
                       MH_QUIET, 13);
    size_t first = mh_lock_begin(sheet);
    mh_sheet_label(sheet, microphone[0] ? microphone : _("Default microphone"), 120);
    mh_sheet_put(sheet, 120, MH_BUTTON,
                 &(mh_control){.kind = MH_CONTROL_KEY,
                               .name = "microphone",
                               .text = _("Change"),
                               .size = MH_TEXT_SIZE,
                               .action = {.tap = mh_microphone_panel_tap_open, .seat = owner}});
    mh_lock_end(wall, sheet, first, "microphone");
    mh_recording_put_meter(wall, sheet);
    put_keys(wall, sheet, owner);
}

static void build(mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    mh_panel_header(wall, sheet, owner, _("Record"), 0, 1);
    if (!mh_wall_may(wall, MH_VOICE_RECORDING)) {
        mh_sheet_problem(sheet, "forbidden",
                         _("This computer's administrator has turned off recording."));
    } else if (mh_wall_is_read_only(wall)) {
        mh_sheet_problem(sheet, "forbidden", _("A wall that only watches cannot record."));
    } else if (!mh_session_takes_voice(mh_wall_session(wall))) {
        mh_sheet_problem(sheet, "forbidden",
                         _("Nothing can be recorded on a kiosk visitor's board."));
    } else {
        put_controls(wall, sheet, owner);
    }
    mh_sheet_rule(sheet);
    mh_sheet_row(sheet, sheet->width,
                 (mh_control){.name = "list",
                              .icon = MH_ICON_LIST,
                              .text = _("This session's recordings"),
                              .action = {.tap = mh_recording_list_tap_open, .seat = owner}});
}

const mh_panel_kind mh_recording_panel = {
    .name = "record", .width = MH_RECORDING_PANEL_WIDTH, .build = build, .closes_on_touch = true};
