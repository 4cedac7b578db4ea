/* The sign that shows for as long as a recording is under way. */
#include "features/recording/state.h"
#include "library/listing.h"

#define RED 0xE53935FF
#define DOT_SIZE 18.0
#define TIME_WIDTH 68.0
#define KEY_MARGINS 64.0
#define NARROW_ROW_HEIGHT 24.0

static const char *describe(const mh_wall *wall) {
    return mh_recording_is_live(wall)                           ? C_("state", "Recording")
           : mh_recording_of(wall)->mode == MH_RECORDING_PAUSED ? _("Recording paused")
                                                                : _("Opening the microphone…");
}

static char *spell_time(const mh_wall *wall) {
    return mh_spell_duration(mh_recording_of(wall)->frames * MH_VOICE_FRAME_MS);
}

static mh_control dot(const mh_wall *wall) {
    return mh_recording_is_live(wall)
               ? (mh_control){.kind = MH_CONTROL_SWATCH, .color = RED, .size = DOT_SIZE}
               : (mh_control){.icon = MH_ICON_MICROPHONE, .flags = MH_QUIET};
}

static mh_control key(const char *name, const char *icon, const char *text,
                      mh_recording_mode mode) {
    return (mh_control){.kind = MH_CONTROL_KEY,
                        .name = name,
                        .icon = icon,
                        .text = text,
                        .size = MH_TEXT_SIZE,
                        .action = {.tap = mh_recording_tap_mode, .value = mode}};
}

mh_control mh_recording_pause_key(const mh_wall *wall) {
    return mh_recording_of(wall)->mode == MH_RECORDING_PAUSED
               ? key("resume", MH_ICON_RECORD, _("Resume"), MH_RECORDING_ON)
               : key("pause", MH_ICON_PAUSE, _("Pause"), MH_RECORDING_PAUSED);
}

mh_control mh_recording_stop_key(void) {
    return key("stop", MH_ICON_STOP, _("Stop"), MH_RECORDING_OFF);
}

static double width_of(const mh_sheet *sheet, const char *text, uint32_t flags) {
    mh_control label = {.kind = MH_CONTROL_LABEL, .flags = flags, .text = text};
    return ceil(mh_control_measure(sheet->ui->painter, &label, 0).x);
}

/* At the top it is off the work, and panels do not push it about. A low bar says that people cannot
 * reach there. */
static void place(mh_wall *wall, mh_sheet *sheet) {
    mh_rect range = mh_sheet_range(sheet->ui, mh_sheet_size(sheet, 0));
    if (mh_wall_settings(wall)->low_bar) {
        mh_notice_place(wall, sheet);
    } else {
        mh_sheet_place_clear(sheet, mh_vec(mh_rect_center(range).x, range.top), 0);
    }
}

/* Its widths suit both states, so that a second tap on Pause cannot land on Stop. */
void mh_recording_build_sign(mh_wall *wall) {
    if (!mh_recording_is_under_way(wall)) {
        return;
    }
    mh_sheet sheet =
        mh_sheet_open(mh_wall_ui(wall), "recording", mh_chrome_accent(MH_BAR), HUGE_VAL);
    mh_sheet_card(&sheet)->color = mh_recording_is_live(wall) ? RED : 0;
    mh_control sign = dot(wall);
    mh_sheet_put(&sheet, MH_BUTTON, MH_BUTTON, &sign);
    double text_width = mh_max(width_of(&sheet, describe(wall), MH_STRONG),
                               width_of(&sheet, _("Recording paused"), MH_STRONG));
    mh_sheet_put(
        &sheet, text_width + 4, MH_BUTTON,
        &(mh_control){
            .kind = MH_CONTROL_LABEL, .flags = MH_STRONG, .name = "text", .text = describe(wall)});
    char *time = spell_time(wall);
    mh_sheet_put(&sheet, TIME_WIDTH, MH_BUTTON,
                 &(mh_control){
                     .kind = MH_CONTROL_LABEL, .flags = MH_CENTERED, .name = "time", .text = time});
    free(time);
    mh_control pause = mh_recording_pause_key(wall);
    mh_control stop = mh_recording_stop_key();
    double pause_width = mh_max(width_of(&sheet, _("Pause"), 0), width_of(&sheet, _("Resume"), 0));
    mh_sheet_put(&sheet, pause_width + KEY_MARGINS, MH_BUTTON, &pause);
    mh_sheet_put(&sheet, width_of(&sheet, stop.text, 0) + KEY_MARGINS, MH_BUTTON, &stop);
    place(wall, &sheet);
}

void mh_recording_put_narrow_sign(mh_wall *wall, mh_sheet *sheet) {
    if (!mh_recording_is_under_way(wall)) {
        return;
    }
    mh_sheet_rule(sheet);
    mh_control sign = dot(wall);
    mh_sheet_put(sheet, sheet->width, NARROW_ROW_HEIGHT + 8, &sign);
    char *time = spell_time(wall);
    mh_control label = {.kind = MH_CONTROL_LABEL,
                        .flags = MH_CENTERED | MH_STRONG,
                        .name = "recording",
                        .text = describe(wall),
                        .size = MH_CAPTION_SIZE};
    mh_sheet_put(sheet, sheet->width, 2 * NARROW_ROW_HEIGHT - 12, &label);
    mh_sheet_put(sheet, sheet->width, NARROW_ROW_HEIGHT,
                 &(mh_control){
                     .kind = MH_CONTROL_LABEL, .flags = MH_CENTERED, .name = "time", .text = time});
    free(time);
    mh_control keys[] = {mh_recording_pause_key(wall), mh_recording_stop_key()};
    for (size_t i = 0; i < MH_COUNT(keys); i++) {
        keys[i].text = NULL;
        mh_sheet_put(sheet, sheet->width < 2 * MH_BUTTON ? sheet->width : sheet->width / 2,
                     MH_BUTTON, &keys[i]);
    }
}
