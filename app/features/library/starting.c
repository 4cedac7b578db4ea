#include "features/library/starting.h"

#include "library/template.h"
#include "session/recent.h"

typedef struct start {
    mh_wall *wall;
    char *folder;
    mh_origin template; /* shared; zero for an empty session */
    char *template_title, *title;
} start;

char *mh_library_place_for_new(mh_wall *wall, const char *folder, mh_error *error) {
    char *root = mh_wall_folder_for_new(wall, error);
    char *place = root ? mh_library_folder_ensure(root, folder, error) : NULL;
    free(root);
    return place;
}

static char *choose_path(void *data, mh_error *error) {
    const start *it = data;
    char *place = mh_library_place_for_new(it->wall, it->folder, error);
    char *path = place ? mh_recent_unused_path(place) : NULL;
    free(place);
    return path;
}

static char *make_from_template(void *data, mh_error *error) {
    start *it = data;
    mh_batch batch = {0};
    it->template.cancel_check = mh_disk_job_cancel_check();
    mh_wall_claim_file(it->wall, it->template.path);
    char *path =
        mh_template_read(&batch, it->template, it->title, error) ? choose_path(it, error) : NULL;
    if (path && !mh_excerpt_write(&batch, it->template, path, error)) {
        free(path);
        path = NULL;
    }
    mh_wall_release_file(it->wall, it->template.path);
    mh_batch_release(&batch);
    return path;
}

static void finish(void *data, bool is_switched) {
    start *it = data;
    if (is_switched && it->template_title) {
        mh_notice_with(it->wall, N_("This is a new session. “{}” is unchanged"),
                       it->template_title);
    }
    mh_origin_release(&it->template);
    free(it->template_title);
    free(it->title);
    free(it->folder);
    free(it);
}

static start *create(mh_wall *wall, const char *folder) {
    start *it = MH_NEW(start);
    *it = (start){.wall = wall, .folder = folder ? mh_string_copy(folder) : NULL};
    return it;
}

void mh_library_start_empty(mh_wall *wall, const char *folder) {
    mh_wall_switch(wall, (mh_switch_request){
                             .make = choose_path, .finish = finish, .data = create(wall, folder)});
}

void mh_library_start_from(mh_wall *wall, const mh_listing *template, const char *folder) {
    start *it = create(wall, folder);
    it->template = mh_origin_share_with_log(mh_session_list_is_on_wall(wall, template)
                                                ? mh_origin_of(mh_wall_session(wall))
                                                : (mh_origin){.path = template->path});
    it->template_title = mh_string_copy(template->title);
    it->title = mh_say_with(N_("{} (new)"), template->title);
    mh_wall_switch(wall,
                   (mh_switch_request){.make = make_from_template, .finish = finish, .data = it});
}
