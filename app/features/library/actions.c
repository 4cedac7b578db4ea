#include "features/library/actions.h"

#include "features/library/starting.h"
#include "library/cache.h"
#include "platform/files.h"
#include "session/recovery.h"

/* A disk job on one session. */
typedef struct action {
    mh_wall *wall;
    const char *home;
    char *path, *title;
    char *folder; /* the name of the one that it lies in, or NULL */
    bool (*run)(struct action *it);
    void (*succeed)(const struct action *it); /* may be NULL */
    bool is_done;
    mh_error error;

    /* For a copy. */
    mh_origin origin;
    mh_batch state;
    bool is_of_open, without_history;
    char *copy;
    uint32_t owner;
    mh_library_copied copied;
} action;

static void run(void *data) {
    action *it = data;
    it->is_done = it->run(it);
}

static void run_claimed(void *data) {
    action *it = data;
    mh_wall_claim_file(it->wall, it->path);
    run(it);
    mh_wall_release_file(it->wall, it->path);
}

static void finish(void *data, bool wanted) {
    (void)wanted;
    action *it = data;
    if (!it->is_done) {
        mh_warn(it->wall, it->error.message);
    } else if (it->succeed && mh_wall_session(it->wall)) {
        it->succeed(it);
    }
    if (mh_session_list_of(it->wall)->panels && !mh_wall_is_switching(it->wall)) {
        mh_session_list_refresh(it->wall);
    }
    mh_origin_release(&it->origin);
    mh_batch_release(&it->state);
    free(it->copy);
    free(it->folder);
    free(it->title);
    free(it->path);
    free(it);
}

static action *create(mh_wall *wall, const mh_listing *listing, const char *title,
                      bool (*work)(action *it)) {
    action *it = MH_NEW(action);
    const char *folder = mh_library_folder_of(&mh_session_list_of(wall)->folders, listing->path);
    *it = (action){.wall = wall,
                   .home = mh_wall_home(wall),
                   .path = mh_string_copy(listing->path),
                   .title = mh_string_copy(title),
                   .folder = folder ? mh_string_copy(folder) : NULL,
                   .run = work};
    return it;
}

/* Those in one folder take turns. */
static void start_on_file(action *it) {
    char *folder = mh_path_parent(it->path);
    char *queue = mh_format("library %s", folder);
    mh_session_list_pause(it->wall);
    mh_disk_job_start(it->wall, (mh_job){run_claimed, finish, it},
                      (mh_disk_job_options){.path = it->path, .queue = queue, .must_finish = true});
    free(queue);
    free(folder);
}

void mh_library_action_open(mh_wall *wall, const char *path) {
    mh_wall_switch(wall, (mh_switch_request){.path = path, .must_exist = true});
}

static bool rename_file(action *it) {
    return mh_library_rename((mh_origin){.path = it->path}, it->title, &it->error);
}

void mh_library_action_rename(mh_wall *wall, const mh_listing *listing, const char *title) {
    if (mh_session_list_is_on_wall(wall, listing)) {
        mh_library_rename(mh_origin_of(mh_wall_session(wall)), title, NULL);
        mh_wall_show_title(wall);
        mh_session_list_refresh(wall);
    } else {
        start_on_file(create(wall, listing, title, rename_file));
    }
}

static bool copy(action *it) {
    char *folder = mh_library_place_for_new(it->wall, it->folder, &it->error);
    if (!folder) {
        return false;
    }
    char *named =
        mh_session_copy_path(folder, it->path, it->without_history ? "no history" : "copy");
    it->copy = mh_path_absolute(named);
    bool is_copied =
        mh_library_copy(&(mh_copy_request){it->origin, it->copy, it->title, it->without_history,
                                           it->is_of_open ? &it->state : NULL},
                        &it->error);
    if (is_copied) {
        mh_library_admit(it->home, it->copy);
    }
    free(named);
    free(folder);
    return is_copied;
}

static void show_copy(const action *it) {
    if (it->without_history) {
        mh_notice_with(it->wall, N_("The copy to pass on is {}"), it->copy);
    }
    it->copied(it->wall, it->owner, mh_path_key(it->copy));
}

void mh_library_action_copy(mh_wall *wall, const mh_listing *listing, bool without_history,
                            uint32_t owner, mh_library_copied copied) {
    char *title =
        mh_say_with(without_history ? N_("{} (no history)") : N_("{} (copy)"), listing->title);
    action *it = create(wall, listing, title, copy);
    free(title);
    it->is_of_open = mh_session_list_is_on_wall(wall, listing);
    mh_origin origin =
        it->is_of_open ? mh_origin_of(mh_wall_session(wall)) : (mh_origin){.path = it->path};
    if (it->is_of_open) {
        mh_excerpt_state(&it->state, origin);
    }
    it->origin = mh_origin_share_with_log(origin);
    it->without_history = without_history;
    it->owner = owner;
    it->copied = copied;
    it->succeed = show_copy;
    start_on_file(it);
}

static bool put_in_bin(action *it) {
    return mh_library_bin(it->home, it->path, &it->error);
}

static void tell_binned(const action *it) {
    mh_notice_with(it->wall, N_("“{}” is in the bin"), it->title);
    if (mh_string_equals(it->path, mh_session_path(mh_wall_session(it->wall))) &&
        !mh_wall_is_switching(it->wall)) {
        mh_library_start_empty(it->wall, it->folder);
    }
}

void mh_library_action_bin(mh_wall *wall, const mh_listing *listing) {
    action *it = create(wall, listing, listing->title, put_in_bin);
    it->succeed = tell_binned;
    mh_disk_job_start_in_home(wall, (mh_job){run, finish, it});
}

static bool restore(action *it) {
    mh_library_admit(it->home, it->path);
    return true;
}

static void tell_restored(const action *it) {
    mh_notice_with(it->wall, N_("“{}” is back among the sessions"), it->title);
}

void mh_library_action_restore(mh_wall *wall, const mh_listing *listing) {
    action *it = create(wall, listing, listing->title, restore);
    it->succeed = tell_restored;
    mh_disk_job_start_in_home(wall, (mh_job){run, finish, it});
}

/* A second tap may have been quicker than the list. */
static bool destroy(action *it) {
    return mh_file_is_gone(it->path, NULL) || mh_library_destroy(it->home, it->path, &it->error);
}

/* So that the cache lets go of its words and picture. */
static void note_destroyed(const action *it) {
    mh_session_list_of(it->wall)->has_changes = true;
}

void mh_library_action_destroy(mh_wall *wall, const mh_listing *listing) {
    MH_EACH (const mh_listing, each, &mh_session_list_of(wall)->listings) {
        if (each->is_binned && (!listing || each == listing)) {
            action *it = create(wall, each, "", destroy);
            it->succeed = note_destroyed;
            start_on_file(it);
        }
    }
}
