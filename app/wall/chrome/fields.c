/* Typing in a panel's field, on the panel's own keyboard or on the physical one. */
#include "base/utf8.h"
#include "wall/internal.h"

void mh_panel_focus(mh_wall *wall, uint32_t owner, mh_field *field) {
    mh_panel *panel = &wall->chrome.panels[owner];
    if (!panel->field) {
        panel->keyboard = (mh_keyboard){.script = (uint32_t)wall->settings->keyboard};
    }
    panel->field = field;
    panel->turn = ++wall->surface->typing_turns;
}

static void finish(mh_wall *wall, uint32_t owner, bool accepted) {
    mh_panel *panel = &wall->chrome.panels[owner];
    mh_field *field = panel->field;
    panel->field = NULL;
    if (panel->kind->typed) {
        panel->kind->typed(wall, owner, field, accepted);
    }
}

static void type(mh_field *field, uint32_t character) {
    char text[MH_UTF8_MAX + 1];
    mh_utf8_encode(character, text);
    mh_field_insert(field, text);
}

static void tap_key(void *context, const mh_action *action) {
    mh_wall *wall = context;
    mh_panel *panel = &wall->chrome.panels[action->seat];
    mh_keystroke stroke = mh_keyboard_press(&panel->keyboard, action->value);
    if (panel->field && stroke.character) {
        type(panel->field, stroke.character);
    } else if (panel->field && (stroke.key == MH_KEY_ENTER || stroke.key == MH_KEY_ESCAPE)) {
        finish(wall, action->seat, true);
    } else if (panel->field) {
        mh_field_key(panel->field, wall->painter, stroke.key, false);
    }
}

void mh_panel_put_keyboard(mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    mh_sheet_break(sheet);
    mh_keyboard_build(&wall->chrome.panels[owner].keyboard, sheet,
                      (mh_action){.tap = tap_key, .seat = owner});
}

/* The physical keyboard serves whoever began typing last, on a panel or on the board. */
static mh_panel *focused_panel(mh_wall *wall) {
    const mh_seat_state *typist = mh_keys_typist(wall);
    uint64_t turn = typist ? typist->typing.turn : 0;
    mh_panel *latest = NULL;
    for (uint32_t owner = MH_BAR; owner <= MH_MAX_SEATS; owner++) {
        mh_panel *panel = &wall->chrome.panels[owner];
        if (panel->field && panel->turn > turn) {
            turn = panel->turn;
            latest = panel;
        }
    }
    return latest;
}

void mh_panel_note_caret(mh_wall *wall, const mh_panel *panel, const mh_sheet *sheet) {
    if (!panel->field || panel != focused_panel(wall)) {
        return;
    }
    for (size_t i = sheet->card; i < wall->ui.controls.count; i++) {
        const mh_control *control = &wall->ui.controls.items[i].control;
        if (control->flags & MH_CARET) {
            wall->chrome.caret = mh_control_target(control);
        }
    }
}

bool mh_panels_take_character(mh_wall *wall, uint32_t character) {
    mh_panel *panel = focused_panel(wall);
    if (panel) {
        type(panel->field, character);
    }
    return panel != NULL;
}

bool mh_panels_take_key(mh_wall *wall, const mh_key_event *event) {
    mh_panel *panel = event->pressed ? focused_panel(wall) : NULL;
    bool is_command = event->modifiers == MH_MODIFIER_CONTROL;
    if (!panel) {
        return false;
    }
    if (event->key == MH_KEY_ENTER || event->key == MH_KEY_ESCAPE) {
        finish(wall, (uint32_t)(panel - wall->chrome.panels), event->key == MH_KEY_ENTER);
    } else if (is_command && event->key == 'A') {
        mh_text_buffer_select_all(&panel->field->draft);
    } else if (is_command && event->key == 'V') {
        mh_clipboard_paste_in_field(wall, (uint32_t)(panel - wall->chrome.panels), panel->field);
    } else {
        mh_field_key(panel->field, wall->painter, event->key, event->modifiers & MH_MODIFIER_SHIFT);
    }
    return true;
}
