#include "wall/internal.h"

#define LOCK_WIDTH 28.0

size_t mh_lock_begin(const mh_sheet *sheet) {
    return sheet->ui->controls.count;
}

/* The padlock takes the end of the row's label, so that a locked row lines up with the others. */
static void put_padlock(mh_sheet *sheet, mh_control *label, const char *setting) {
    char *name = mh_format("%s/locked", setting);
    mh_vec2 cursor = sheet->cursor;
    label->area.right -= LOCK_WIDTH;
    sheet->cursor = mh_vec(label->area.right, label->area.top);
    mh_sheet_put(sheet, LOCK_WIDTH, MH_BUTTON,
                 &(mh_control){.name = name,
                               .flags = MH_QUIET,
                               .icon = MH_ICON_LOCK,
                               .tip = _("Set by this computer's administrator")});
    sheet->cursor = cursor;
    free(name);
}

bool mh_lock_end(const mh_wall *wall, mh_sheet *sheet, size_t first, const char *setting) {
    if (!mh_settings_is_locked(wall->settings_file, setting)) {
        return false;
    }
    mh_control *label = NULL;
    for (size_t i = first; i < sheet->ui->controls.count; i++) {
        mh_control *control = &sheet->ui->controls.items[i].control;
        control->flags |= mh_flag_if(control->action.tap != NULL, MH_DISABLED);
        label = !label && control->kind == MH_CONTROL_LABEL ? control : label;
    }
    if (label) {
        put_padlock(sheet, label, setting);
    }
    return true;
}

bool mh_wall_may(const mh_wall *wall, mh_activity activity) {
    return mh_settings_allow(wall->settings_file, activity);
}

void mh_wall_toggle_fullscreen(mh_wall *wall) {
    bool is_on = mh_window_is_fullscreen(wall->window);
    if (mh_settings_is_locked(wall->settings_file, "fullscreen") &&
        is_on == wall->settings->fullscreen) {
        mh_notice(wall, _("Full screen is set by this computer's administrator."));
    } else {
        mh_window_set_fullscreen(wall->window, !is_on);
    }
}
