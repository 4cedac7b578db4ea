/* The wall as a surface: its view, and where contacts go that are not the plugins'. */
#include "capture/services.h"
#include "wall/internal.h"

static mh_surface_view view(void *context) {
    const mh_wall *wall = context;
    mh_transform to_board = mh_inverse(mh_wall_view(wall));
    double pixel = mh_wall_scale(wall) / wall->metrics.scale / wall->camera.now.zoom;
    return (mh_surface_view){wall->camera.now.page, to_board, wall->view_size, pixel, pixel};
}

/* A widget needs less of a margin than a page that is fitted. */
static mh_rect free_area(void *context) {
    const mh_wall *wall = context;
    return mh_rect_grow(mh_chrome_room(wall), 16 * wall->ui.point);
}

static bool is_control(void *context, mh_vec2 position) {
    return mh_ui_control_at(&((mh_wall *)context)->ui, position) != NULL;
}

static void touch_control(void *context, const mh_input *input) {
    mh_wall *wall = context;
    if (input->phase == MH_PHASE_BEGIN) {
        mh_palette_note_touch(wall, &input->sample);
    }
    wall->chrome.shows_hint &= input->phase == MH_PHASE_HOVER || input->phase == MH_PHASE_LEAVE;
    mh_ui_feed(&wall->ui, input);
}

static void touch_board(void *context, mh_seat_state *seat, const mh_input *input) {
    mh_wall *wall = context;
    if (input->phase != MH_PHASE_BEGIN) {
        return;
    }
    const mh_panel_kind *panel = wall->chrome.panels[seat->number].kind;
    if (panel && panel->closes_on_touch) {
        mh_panel_close(wall, seat->number);
    }
    mh_palette_close_trays(wall, mh_seating_use(wall, seat->number));
    mh_wall_hide_hint(wall);
}

static void navigate(void *context, mh_vec2 from, mh_vec2 to, double zoom) {
    mh_wall *wall = context;
    wall->chrome.shows_hint = false;
    mh_view_move(wall, from, to, zoom);
}

static void history_moved(void *wall, mh_seat_state *seat, const mh_undo_report *report) {
    mh_view_show_page(wall, report->page);
    mh_notice_of_undo(wall, seat, report->outcome);
    mh_wall_show_title(wall); /* an import brings one */
}

static void typing_changed(void *context, mh_seat_state *seat) {
    mh_wall *wall = context;
    if (seat->typing.object) {
        mh_seat_chrome *own = &wall->chrome.seats[seat->number - 1];
        own->keyboard = (mh_keyboard){.script = own->keyboard.script};
        own->is_keyboard_placed = false;
        mh_panel_close(wall, seat->number);
    }
}

static void author_made(void *context, mh_seat_state *seat) {
    (void)seat;
    mh_wall *wall = context;
    MH_TELL_FEATURES(wall, author_made, wall);
    mh_seating_save(wall);
}

static void copy(void *wall, const mh_nodes *nodes) {
    mh_clipboard_copy(wall, nodes);
}

static bool may_change_settings(void *wall) {
    return mh_wall_allows(wall, (mh_permission){.kind = MH_MAY_CHANGE_SETTINGS});
}

static void show_page(void *wall, mh_id page) {
    mh_view_show_page(wall, page);
}

static void overlays_changed(void *context, mh_rect area) {
    mh_wall *wall = context;
    mh_stage_damage(wall->stage, mh_rect_grow(mh_apply_to_rect(mh_wall_view(wall), area), 2));
}

static void clip_failed(void *wall, const char *cause) {
    mh_warn_with(wall, N_("That part cannot be clipped: {}"), cause);
}

static double session_time(void *session, mh_time moment) {
    return mh_session_time(session, moment);
}

void mh_wall_create_seats(mh_wall *wall) {
    static const mh_surface_hooks hooks = {.view = view,
                                           .free_area = free_area,
                                           .is_control = is_control,
                                           .touch_control = touch_control,
                                           .touch_board = touch_board,
                                           .navigate = navigate,
                                           .history_moved = history_moved,
                                           .typing_changed = typing_changed,
                                           .author_made = author_made,
                                           .copy = copy,
                                           .may_change_settings = may_change_settings,
                                           .show_page = show_page,
                                           .clip_failed = clip_failed,
                                           .overlays_changed = overlays_changed};
    wall->seats = mh_registry_create(&(mh_registry_options){.editor = wall->editor,
                                                            .layouts = wall->painter->layouts,
                                                            .settings = wall->settings_file,
                                                            .context = wall->session,
                                                            .session_time = session_time,
                                                            .wake = mh_wall_wake,
                                                            .wake_context = wall});
    wall->plugins = wall->seats->plugins;
    mh_image_services_attach(wall->plugins, wall->session);
    wall->surface = mh_surface_create(wall->seats, &hooks, wall, MH_LEADER, MH_MAX_SEATS);
    mh_preferences_apply(wall);
}
