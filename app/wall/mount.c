/* Putting a session on the wall, and taking it off. */
#include "board/paper.h"
#include "library/library.h"
#include "platform/files.h"
#include "session/recent.h"
#include "wall/internal.h"

void mh_wall_show_title(mh_wall *wall) {
    char *name = mh_title_or_name(mh_board_title(wall->board), "");
    char *title =
        mh_format("%s - Manyhands", name[0] ? name : mh_path_name(mh_session_path(wall->session)));
    mh_window_set_title(wall->window, title);
    free(title);
    free(name);
}

void mh_wall_offer_title(mh_wall *wall, mh_handle step, const char *title) {
    if (!mh_board_latest(wall->board, MH_KIND_TITLE)) {
        mh_patch patch = mh_patch_of(&(mh_object){.kind = MH_KIND_TITLE, .text = title});
        mh_editor_add(wall->editor, step, &patch, (mh_point_list){0});
        mh_wall_show_title(wall);
    }
}

typedef struct path_note {
    mh_wall *wall;
    char *path;
    bool is_the_last;
    mh_error error;
} path_note;

static void note_path(void *data) {
    path_note *note = data;
    if (note->is_the_last) {
        mh_recent_remember(note->wall->home, note->path, &note->error);
    }
    mh_library_admit(note->wall->home, note->path);
}

static void finish_note(void *data, bool wanted) {
    path_note *note = data;
    if (wanted && note->error.message[0]) {
        mh_warn(note->wall, note->error.message);
    }
    free(note->path);
    free(note);
}

void mh_wall_remember_path(mh_wall *wall, const char *path) {
    path_note *note = MH_NEW(path_note);
    *note = (path_note){.wall = wall,
                        .path = mh_string_copy(path),
                        .is_the_last = mh_wall_allows(
                            wall, (mh_permission){.kind = MH_MAY_REMEMBER_SESSION, .name = path})};
    mh_disk_job_start_in_home(wall, (mh_job){note_path, finish_note, note});
}

void mh_wall_show_path(mh_wall *wall) {
    mh_wall_show_title(wall);
    mh_wall_remember_path(wall, mh_session_path(wall->session));
}

bool mh_wall_mount(mh_wall *wall, mh_session *session, mh_error *error) {
    wall->session = session;
    wall->editor = mh_session_editor(session);
    wall->board = mh_editor_board(wall->editor);
    wall->first_operations = mh_board_measure(wall->board).operations;
    if (mh_board_pages(wall->board)->count == 0) {
        mh_object paper = mh_first_paper(wall->settings->dark, (mh_pattern)wall->settings->paper);
        mh_page_add_like(wall->editor, MH_NO_STEP, 0, &paper);
    }
    mh_camera_init(&wall->camera, session);
    mh_wall_create_seats(wall);
    mh_seating_restore(wall);
    mh_session_observe(session,
                       (mh_session_observer){.context = wall, .asset = mh_images_on_asset});
    wall->stage = mh_stage_create(wall->painter, wall->board, mh_board_screen_paint_above, wall);
    wall->thumbnails = mh_thumbnails_create(wall->painter, wall->board);
    wall->chrome.shows_hint = mh_rect_is_empty(mh_board_bounds(wall->board, wall->camera.now.page));
    wall->chrome.is_unused = wall->chrome.shows_hint;
    wall->view_changed = true;

    mh_wall_show_path(wall);
    MH_EACH_FEATURE (feature, wall) {
        if ((*feature)->session_opened && !(*feature)->session_opened(wall, error)) {
            return false;
        }
    }
    return true;
}

/* Jobs that are under way, and decoded pictures, belong to what was on show. */
static void drop_jobs(mh_wall *wall) {
    mh_documents_release(wall);
    mh_disk_jobs_cancel_for_session(wall);
    if (wall->worker) {
        mh_wall_retire_worker(wall, wall->worker);
        wall->worker = mh_worker_start(mh_wall_wake, wall);
        mh_wall_retire_worker(wall, wall->asset_worker);
        wall->asset_worker = mh_worker_start(mh_wall_wake, wall);
        mh_pictures_release(&wall->painter->pictures);
    }
}

mh_session *mh_wall_unmount(mh_wall *wall) {
    mh_loop_change_screen(wall, &mh_board_screen);
    if (!wall->session) {
        drop_jobs(wall);
        return NULL;
    }
    MH_TELL_FEATURES(wall, session_closing, wall);
    mh_seating_set_paused(wall, false);
    mh_registry_destroy(wall->seats);
    wall->surface = NULL;
    mh_panels_close_all(wall);
    MH_TELL_FEATURES(wall, session_detached, wall);
    mh_notices_forget_session(wall);
    drop_jobs(wall);
    mh_thumbnails_destroy(wall->thumbnails);
    mh_stage_destroy(wall->stage);
    mh_seating_release(wall);
    mh_camera_release(&wall->camera);
    mh_notice_withdraw(wall, wall->saving_notice);
    wall->saving_notice = wall->wanted.page = 0;
    mh_session *session = wall->session;
    wall->session = NULL;
    mh_session_stop_observing(session, wall);
    mh_session_flush(session);
    return session;
}
