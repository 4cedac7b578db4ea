/* Putting a session on the wall, and taking it off. */
#include "board/arrange.h"
#include "library/library.h"
#include "platform/files.h"
#include "session/recent.h"
#include "wall/internal.h"

static bool load_plugins(mh_wall *wall, mh_error *error) {
    mh_recovery_note(wall);
    if (!mh_roster_start(wall, error)) {
        return false;
    }
    return mh_plugins_tools(wall->plugins)->count > 0 ||
           MH_FAIL(error,
                   "no tool could be loaded, not even the pen. `manyhands doctor` says where "
                   "they should be; install Manyhands again");
}

void mh_wall_show_title(mh_wall *wall) {
    char *name = mh_title_or_name(mh_board_title(wall->board), "");
    char *title =
        mh_format("%s - Manyhands", name[0] ? name : mh_path_name(mh_session_path(wall->session)));
    mh_window_set_title(wall->window, title);
    free(title);
    free(name);
}

void mh_wall_show_path(mh_wall *wall) {
    const char *path = mh_session_path(wall->session);
    mh_wall_show_title(wall);
    mh_library_admit(wall->home, path);
    mh_error error;
    if (!mh_kiosk_owns(wall, path) && !mh_recent_remember(wall->home, path, &error)) {
        mh_warn(wall, error.message);
    }
}

bool mh_wall_mount(mh_wall *wall, mh_session *session, mh_error *error) {
    wall->session = session;
    wall->editor = mh_session_editor(session);
    wall->board = mh_editor_board(wall->editor);
    if (mh_board_pages(wall->board)->count == 0) {
        mh_page_add(wall->editor, MH_NO_STEP, 0,
                    wall->settings->dark ? MH_PAPER_DARK : MH_PAPER_LIGHT,
                    (mh_pattern)wall->settings->paper);
    }
    mh_camera_init(&wall->camera, session);
    mh_wall_create_seats(wall);
    mh_seating_restore(wall);
    mh_authors_check(wall);
    mh_session_observe(session,
                       (mh_session_observer){.context = wall, .asset = mh_images_on_asset});
    wall->worker = mh_worker_start(mh_wall_wake, wall);
    wall->stage = mh_stage_create(wall->painter, wall->board, mh_loop_paint_above, wall);
    wall->thumbnails = mh_thumbnails_create(wall->painter, wall->board);
    wall->chrome.shows_hint = mh_rect_is_empty(mh_board_bounds(wall->board, wall->camera.now.page));
    wall->view_changed = true;

    mh_wall_show_path(wall);
    mh_kiosk_on_mount(wall);
    mh_joining_on_mount(wall);
    return load_plugins(wall, error);
}

bool mh_wall_unmount(mh_wall *wall, mh_error *error) {
    mh_replay_forget_session(wall);
    mh_transfers_release(wall);
    mh_documents_release(wall);
    if (!wall->session) {
        return true;
    }
    mh_loop_release_pointers(wall);
    mh_sharing_stop(wall, false);
    mh_seating_set_paused(wall, false);
    mh_registry_destroy(wall->seats);
    wall->surface = NULL;
    mh_roster_stop(wall);
    for (uint32_t seat = 1; seat <= MH_MAX_SEATS; seat++) {
        mh_panel_close(wall, seat);
    }
    mh_panel_close(wall, MH_BAR);
    mh_joining_on_unmount(wall);
    mh_shelf_close(wall);
    mh_notices_forget_session(wall);
    mh_worker_stop(wall->worker);
    mh_pictures_release(&wall->painter->pictures);
    mh_thumbnails_destroy(wall->thumbnails);
    mh_stage_destroy(wall->stage);
    mh_seating_release(wall);
    mh_camera_release(&wall->camera);
    mh_kiosk_on_unmount(wall);
    mh_saving_secure(wall, NULL);
    mh_notice_withdraw(wall, wall->saving_notice);
    wall->saving_notice = wall->wanted.page = 0;
    bool saved = mh_session_close(wall->session, error);
    wall->session = NULL;
    return saved;
}

void mh_wall_switch_session(mh_wall *wall, const char *path) {
    free(wall->next_session);
    wall->next_session = mh_path_absolute(path);
}

bool mh_wall_finish_switch(mh_wall *wall, mh_error *error) {
    char *path = wall->next_session;
    wall->next_session = NULL;
    mh_shelf_pause(wall);
    bool same = wall->session && mh_string_equals(path, mh_session_path(wall->session));
    mh_session *session = !same && (!wall->session || mh_saving_secure(wall, error))
                              ? mh_saving_open(wall, path, error)
                              : NULL;
    free(path);
    if (!same && (!session || !mh_wall_unmount(wall, error))) {
        mh_warn(wall, error->message);
    }
    return !session || mh_wall_mount(wall, session, error);
}
