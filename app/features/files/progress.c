#include "features/files/progress.h"

#define BAR_WIDTH 130.0
#define WIDEST_LABEL 290.0
enum {
    MAX_WARNINGS_SHOWN = 4
};

static void put_bar(mh_sheet *sheet, int percent, double height) {
    const double thickness = 6;
    mh_vec2 corner = sheet->cursor;
    mh_control track = {.kind = MH_CONTROL_PATCH, .color = 0x8891A050};
    sheet->cursor.y += (height - thickness) / 2;
    mh_sheet_put(sheet, BAR_WIDTH, thickness, &track);
    sheet->cursor.x = corner.x;
    track.color = sheet->accent;
    mh_sheet_put(sheet, mh_max(thickness, BAR_WIDTH * percent / 100), thickness, &track);
    sheet->cursor = mh_vec(corner.x + BAR_WIDTH, corner.y);
}

void mh_progress_build(mh_wall *wall, const char *name, const char *text, int percent,
                       mh_action cancel) {
    mh_ui *ui = mh_wall_ui(wall);
    mh_sheet sheet = mh_sheet_open(ui, name, mh_chrome_accent(MH_BAR), HUGE_VAL);
    mh_control label = {.kind = MH_CONTROL_LABEL, .name = "text", .text = text};
    mh_vec2 size = mh_control_measure(mh_wall_painter(wall), &label, WIDEST_LABEL);
    double height = mh_max(MH_BUTTON, ceil(size.y) + 12);
    mh_sheet_put(&sheet, 14, height, NULL);
    mh_sheet_put(&sheet, ceil(size.x) + 1, height, &label);
    mh_sheet_put(&sheet, 14, height, NULL);
    put_bar(&sheet, percent, height);
    mh_sheet_put(&sheet, 10, height, NULL);
    mh_control key = {.kind = MH_CONTROL_KEY,
                      .name = "cancel",
                      .text = _("Cancel"),
                      .size = MH_TEXT_SIZE,
                      .action = cancel};
    mh_sheet_put(&sheet, ceil(mh_control_measure(ui->painter, &key, 0).x) + 40, height, &key);
    mh_notice_place(wall, &sheet);
}

void mh_warn_of_losses(mh_wall *wall, const char *file, const mh_strings *warnings) {
    if (warnings->count == 0) {
        return;
    }
    char *text = mh_say_with(N_("Not everything could be kept in {}:"), file);
    for (size_t i = 0; i < warnings->count && i <= MAX_WARNINGS_SHOWN; i++) {
        char *longer = i < MAX_WARNINGS_SHOWN
                           ? mh_format("%s\n\xE2\x80\xA2 %s", text, warnings->items[i])
                           : mh_format("%s\n+ %zu", text, warnings->count - i);
        free(text);
        text = longer;
    }
    mh_warn(wall, text);
    free(text);
}
