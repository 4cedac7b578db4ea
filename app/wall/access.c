#include "wall/internal.h"

const struct mh_launch *mh_wall_launch(const mh_wall *wall) {
    return wall->options.launch;
}

const char *mh_wall_home(const mh_wall *wall) {
    return wall->home;
}

const mh_settings *mh_wall_settings(const mh_wall *wall) {
    return wall->settings;
}

mh_settings_file *mh_wall_settings_file(const mh_wall *wall) {
    return wall->settings_file;
}

mh_worker *mh_wall_worker(const mh_wall *wall) {
    return wall->worker;
}

mh_window *mh_wall_window(const mh_wall *wall) {
    return wall->window;
}

mh_window_metrics mh_wall_metrics(const mh_wall *wall) {
    return wall->metrics;
}

mh_fonts *mh_wall_fonts(const mh_wall *wall) {
    return wall->fonts;
}

mh_painter *mh_wall_painter(const mh_wall *wall) {
    return wall->painter;
}

mh_finger_mode mh_wall_finger_mode(const mh_wall *wall) {
    return wall->finger_mode;
}

mh_session *mh_wall_session(const mh_wall *wall) {
    return wall->session;
}

mh_editor *mh_wall_editor(const mh_wall *wall) {
    return wall->editor;
}

mh_board *mh_wall_board(const mh_wall *wall) {
    return wall->board;
}

mh_seat_registry *mh_wall_seats(const mh_wall *wall) {
    return wall->seats;
}

mh_surface *mh_wall_surface(const mh_wall *wall) {
    return wall->surface;
}

mh_plugins *mh_wall_plugins(const mh_wall *wall) {
    return wall->plugins;
}

mh_thumbnails *mh_wall_thumbnails(const mh_wall *wall) {
    return wall->thumbnails;
}

mh_id mh_wall_page_id(const mh_wall *wall) {
    return wall->camera.now.page;
}

const mh_node *mh_wall_page_node(const mh_wall *wall) {
    return mh_board_node(wall->board, mh_wall_page_id(wall));
}

bool mh_wall_is_read_only(const mh_wall *wall) {
    return wall->is_read_only;
}

mh_ui *mh_wall_ui(mh_wall *wall) {
    return &wall->ui;
}

mh_rect mh_wall_area(const mh_wall *wall) {
    return mh_rect_of(0, 0, wall->metrics.width, wall->metrics.height);
}

mh_transform mh_wall_view(const mh_wall *wall) {
    return mh_viewport_view(wall->camera.now, wall->metrics.scale);
}

void mh_wall_quit(mh_wall *wall) {
    wall->quitting = true;
}

bool mh_wall_is_unused(const mh_wall *wall) {
    return wall->chrome.is_unused;
}

void mh_wall_hide_hint(mh_wall *wall) {
    wall->chrome.shows_hint = wall->chrome.is_unused = false;
}

void mh_wall_set_read_only(mh_wall *wall, bool is_read_only) {
    if (is_read_only == wall->is_read_only) {
        return;
    }
    if (is_read_only) {
        mh_wall_release_pointers(wall);
        for (size_t i = 0; i < MH_MAX_SEATS; i++) {
            mh_typing_end(&wall->surface->seats[i]);
        }
    }
    wall->is_read_only = is_read_only;
    mh_editor_set_locked(wall->editor, is_read_only);
    mh_preferences_apply(wall);
}

void mh_wall_forget_user(mh_wall *wall) {
    mh_clipboard_copy_text(wall, "");
    for (size_t i = 0; i < MH_MAX_SEATS; i++) {
        wall->chrome.seats[i].keyboard =
            (mh_keyboard){.script = (uint32_t)wall->settings->keyboard};
    }
    wall->last_seat = MH_LEADER;
    wall->space_held = false;
    mh_preferences_apply(wall);
}
