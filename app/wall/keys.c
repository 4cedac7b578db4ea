/* The physical keyboard and the wheel. */
#include "base/utf8.h"
#include "input/shortcuts.h"
#include "wall/internal.h"

#define SCROLL_PIXELS 80.0

static void scroll(mh_wall *wall, mh_vec2 steps) {
    mh_view_move(wall, mh_vec(0, 0), mh_scale(steps, SCROLL_PIXELS * wall->metrics.scale), 1);
}

void mh_keys_on_wheel(mh_wall *wall, const mh_wheel *wheel) {
    mh_vec2 steps = mh_vec(-wheel->notches.x, wheel->notches.y);
    if (wheel->modifiers & MH_MODIFIER_CONTROL) {
        mh_view_move(wall, wheel->position, wheel->position, pow(MH_ZOOM_STEP, steps.y / 2));
    } else {
        scroll(wall, wheel->modifiers & MH_MODIFIER_SHIFT ? mh_vec(steps.y, steps.x) : steps);
    }
}

static void perform(mh_wall *wall, mh_seat_state *seat, const mh_shortcut *chosen) {
    switch (chosen->action) {
    case MH_SHORTCUT_UNDO:
        mh_seat_undo(seat);
        break;
    case MH_SHORTCUT_REDO:
        mh_seat_redo(seat);
        break;
    case MH_SHORTCUT_PASTE:
        mh_clipboard_paste(wall, seat);
        break;
    case MH_SHORTCUT_NEW_PAGE:
    case MH_SHORTCUT_NEW_BOARD:
        mh_view_new_page(wall, seat, chosen->action == MH_SHORTCUT_NEW_BOARD);
        break;
    case MH_SHORTCUT_TURN:
        if (!mh_view_scroll_screen(wall, (int)chosen->amount.x)) {
            mh_view_turn_pages(wall, (int)chosen->amount.x);
        }
        break;
    case MH_SHORTCUT_GO_TO_PAGE:
        mh_go_to_panel_toggle(wall, MH_BAR);
        break;
    case MH_SHORTCUT_FIT:
    case MH_SHORTCUT_FIT_WIDTH:
        mh_view_fit(wall, chosen->action == MH_SHORTCUT_FIT ? MH_FIT_WHOLE : MH_FIT_WIDTH);
        break;
    case MH_SHORTCUT_ZOOM:
        mh_view_zoom(wall, chosen->amount.x);
        break;
    case MH_SHORTCUT_ACTUAL_SIZE:
        mh_view_zoom(wall, 1 / wall->camera.now.zoom);
        break;
    case MH_SHORTCUT_SCROLL:
        scroll(wall, chosen->amount);
        break;
    case MH_SHORTCUT_FULL_SCREEN:
        mh_wall_toggle_fullscreen(wall);
        break;
    case MH_SHORTCUT_QUIT:
        wall->quitting = true;
        break;
    }
}

static bool is_taken_by_feature(mh_wall *wall, const char *keys) {
    MH_EACH_FEATURE (feature, wall) {
        if ((*feature)->takes_shortcut &&
            mh_wall_allows(wall, (mh_permission){.kind = MH_MAY_RUN_SHORTCUT, .name = keys}) &&
            (*feature)->takes_shortcut(wall, keys)) {
            return true;
        }
    }
    return false;
}

static void run_shortcut(mh_wall *wall, mh_seat_state *seat, const char *keys) {
    if (is_taken_by_feature(wall, keys)) {
        return;
    }
    const mh_shortcut *own = mh_shortcut_find(keys);
    const mh_loaded_command *command = mh_plugins_command_for_keys(wall->plugins, keys);
    if (own && !(own->yields && command) &&
        mh_wall_allows(wall, (mh_permission){.kind = MH_MAY_RUN_SHORTCUT, .name = keys})) {
        perform(wall, seat, own);
    } else if (command) {
        mh_plugins_run(wall->plugins, command, seat->number);
    } else if (mh_wall_allows(wall, (mh_permission){.kind = MH_MAY_RUN_SHORTCUT, .name = keys})) {
        MH_TELL_FEATURES(wall, shortcut_pressed, wall, seat, keys);
    }
}

mh_seat_state *mh_keys_typist(const mh_wall *wall) {
    mh_seat_state *latest = NULL;
    for (size_t i = 0; i < MH_MAX_SEATS; i++) {
        mh_seat_state *seat = &wall->surface->seats[i];
        if (seat->typing.object && (!latest || seat->typing.turn > latest->typing.turn)) {
            latest = seat;
        }
    }
    return latest;
}

void mh_keys_type(mh_wall *wall, mh_seat_state *seat, const char *text) {
    if (!mh_typing_insert(seat, text)) {
        mh_notice(wall, _("A text holds at most 64 KiB; the rest was left out"));
    }
}

void mh_keys_type_character(mh_wall *wall, mh_seat_state *seat, uint32_t character) {
    char text[MH_UTF8_MAX + 1];
    mh_utf8_encode(character, text);
    mh_keys_type(wall, seat, text);
}

static bool type_shortcut(mh_wall *wall, mh_seat_state *seat, int key) {
    mh_text_buffer *draft = &seat->typing.draft;
    if (key == 'A') {
        mh_text_buffer_select_all(draft);
    } else if (key == 'V') {
        mh_clipboard_paste(wall, seat);
    } else if ((key == 'C' || key == 'X') && draft->caret != draft->anchor) {
        char *text = mh_text_buffer_selection(draft);
        mh_clipboard_copy_text(wall, text);
        free(text);
        if (key == 'X') {
            mh_typing_key(seat, MH_KEY_DELETE, false);
        }
    } else if (key == MH_KEY_ENTER) {
        mh_typing_end(seat);
    }
    return key == 'A' || key == 'V' || key == 'C' || key == 'X' || key == MH_KEY_ENTER;
}

bool mh_keys_type_key(mh_wall *wall, mh_seat_state *seat, int key, uint32_t modifiers) {
    if (mh_typing_key(seat, key, modifiers & MH_MODIFIER_SHIFT)) {
        return true;
    }
    if (modifiers & MH_MODIFIER_CONTROL) {
        return type_shortcut(wall, seat, key);
    }
    if (key == MH_KEY_ENTER || key == MH_KEY_TAB) {
        mh_keys_type(wall, seat, key == MH_KEY_ENTER ? "\n" : "\t");
        return true;
    }
    return key < MH_KEY_ESCAPE; /* it comes again as a character */
}

/* Of the drawer's tools only a pointer has a number, so that more of them shift nobody's keys. */
static void choose_numbered_tool(const mh_wall *wall, mh_seat_state *seat, size_t index) {
    MH_EACH (const mh_loaded_tool *const, each, mh_plugins_tools(wall->plugins)) {
        uint32_t flags = (*each)->tool.flags;
        if ((!(flags & MH_TOOL_IN_DRAWER) || flags & MH_TOOL_POINTS) && index-- == 0) {
            mh_seat_choose_tool(seat, *each);
            return;
        }
    }
}

void mh_keys_on_key(mh_wall *wall, const mh_key_event *event) {
    if (mh_panels_take_key(wall, event)) {
        return;
    }
    mh_seat_state *typing = mh_keys_typist(wall);
    mh_session_tick(wall->session);
    if (event->key == ' ') {
        wall->space_held = event->pressed && !typing;
        mh_surface_settings settings = wall->surface->settings;
        settings.router.space_held = wall->space_held;
        mh_surface_configure(wall->surface, &settings);
    }
    /* Windows reports AltGr, which types characters, as Ctrl and Alt. */
    bool composes = typing && event->modifiers & MH_MODIFIER_ALT;
    if (!event->pressed || composes ||
        (typing && mh_keys_type_key(wall, typing, event->key, event->modifiers))) {
        return;
    }
    mh_seat_state *seat = mh_seating_use(wall, typing ? typing->number : wall->last_seat);
    if (event->key == MH_KEY_ESCAPE) {
        mh_panel_close(wall, MH_BAR);
        mh_panel_close(wall, seat->number);
    }
    if (mh_key_chooses_tool(event)) {
        choose_numbered_tool(wall, seat, (size_t)(event->key - '1'));
        return;
    }
    char *keys = mh_shortcut_spell(event);
    run_shortcut(wall, seat, keys);
    free(keys);
}

void mh_keys_on_character(mh_wall *wall, uint32_t character) {
    if (mh_panels_take_character(wall, character)) {
        return;
    }
    mh_seat_state *typing = mh_keys_typist(wall);
    mh_session_tick(wall->session);
    if (typing) {
        mh_keys_type_character(wall, typing, character);
    }
}
