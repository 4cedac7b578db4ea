#include "features/library/relocation.h"

#include "features/library/view.h"
#include "library/moving.h"
#include "platform/files.h"
#include "platform/system.h"
#include "sync/keys.h"

#define LOOK_MS 100.0

typedef struct mh_relocation_task {
    mh_wall *wall;
    const char *home;
    char *from, *to, *notice;
    bool removes_old_folder;
    enum {
        COPYING,
        NOTING,
        NOTED,
        REMOVING
    } stage;
    bool is_orphaned; /* its session has left the wall while a job had it */
    bool is_removed;
    mh_error error;
} task;

static void release(task *it) {
    mh_session_list *list = mh_session_list_of(it->wall);
    list->relocation = list->relocation == it ? NULL : list->relocation;
    free(it->notice);
    free(it->to);
    free(it->from);
    free(it);
}

void mh_relocation_start(mh_wall *wall, const char *to, bool removes_old_folder, char *notice) {
    task *it = mh_session_list_of(wall)->relocation = MH_NEW(task);
    *it = (task){.wall = wall,
                 .home = mh_wall_home(wall),
                 .from = mh_string_copy(mh_session_path(mh_wall_session(wall))),
                 .to = mh_string_copy(to),
                 .removes_old_folder = removes_old_folder};
    it->notice = notice;
    mh_session_start_relocation(mh_wall_session(wall), to);
}

bool mh_relocation_is_on(const mh_wall *wall) {
    return mh_session_list_of(wall)->relocation != NULL;
}

bool mh_relocation_involves(const mh_wall *wall, const char *path) {
    const task *it = mh_session_list_of(wall)->relocation;
    return it && (mh_string_equals(path, it->from) || mh_string_equals(path, it->to));
}

static void write_notes(void *data) {
    const task *it = data;
    mh_library_note_move(it->home, it->from, it->to);
    mh_keys_follow(it->home, it->from, it->to);
}

static void finish_notes(void *data, bool wanted) {
    (void)wanted;
    task *it = data;
    it->stage = NOTED;
    if (it->is_orphaned) {
        release(it);
    }
}

static void remove_old_file(void *data) {
    task *it = data;
    mh_wall_claim_file(it->wall, it->from);
    it->is_removed = mh_library_remove_old_file(it->from, &it->error);
    mh_wall_release_file(it->wall, it->from);
    if (it->is_removed && it->removes_old_folder) {
        char *folder = mh_path_parent(it->from);
        mh_file_remove(folder, NULL);
        free(folder);
    }
}

static void finish_removing(void *data, bool wanted) {
    (void)wanted;
    task *it = data;
    if (it->is_removed) {
        mh_notice(it->wall, it->notice);
    } else {
        mh_warn_with(it->wall, N_("The session has moved, but its old file stays at {}"), it->from);
    }
    if (mh_wall_session(it->wall)) {
        mh_library_views_follow(it->wall, it->from, it->to);
        mh_session_list_refresh(it->wall);
    }
    release(it);
}

static void note_new_path(task *it) {
    if (it->stage == COPYING &&
        mh_string_equals(mh_session_path(mh_wall_session(it->wall)), it->to)) {
        it->stage = NOTING;
        mh_disk_job_start_in_home(it->wall, (mh_job){write_notes, finish_notes, it});
    }
}

void mh_relocation_update(mh_wall *wall) {
    task *it = mh_session_list_of(wall)->relocation;
    if (!it) {
        return;
    }
    note_new_path(it);
    mh_relocation state = mh_session_relocation(mh_wall_session(wall));
    if (it->stage == COPYING && state != MH_RELOCATION_COPYING) {
        /* The wall has said why. */
        mh_session_list_refresh(wall);
        release(it);
    } else if (it->stage == NOTED && state == MH_RELOCATION_DONE) {
        it->stage = REMOVING;
        mh_disk_job_start(wall, (mh_job){remove_old_file, finish_removing, it},
                          (mh_disk_job_options){.path = it->from, .must_finish = true});
    } else if (it->stage == NOTED && state != MH_RELOCATION_SETTLING) {
        finish_removing(it, true);
    }
}

mh_time mh_relocation_deadline(const mh_wall *wall) {
    return mh_relocation_is_on(wall) ? mh_clock_now() + LOOK_MS : HUGE_VAL;
}

void mh_relocation_stop(mh_wall *wall) {
    task *it = mh_session_list_of(wall)->relocation;
    if (!it) {
        return;
    }
    mh_session_cancel_relocation(mh_wall_session(wall));
    note_new_path(it);
    mh_session_list_of(wall)->relocation = NULL;
    it->is_orphaned = true;
    if (it->stage == NOTING || it->stage == NOTED) {
        mh_warn_with(wall, N_("The session has moved, but its old file stays at {}"), it->from);
    }
    if (it->stage == COPYING || it->stage == NOTED) {
        release(it);
    }
}
