#include "features/library/folder_actions.h"

#include "features/library/relocation.h"
#include "features/library/starting.h"
#include "features/library/view.h"
#include "library/moving.h"
#include "platform/files.h"
#include "session/visits.h"
#include "sync/keys.h"

#include <string.h>

typedef struct action {
    mh_wall *wall;
    const char *home;
    bool (*run)(struct action *it);
    char *name;                 /* of the folder that there is to be, or NULL */
    mh_library_folders folders; /* those that are renamed or removed */
    char *session;              /* the one that is moved */
    char *open_session;
    char *notice;      /* for success, or NULL */
    bool opens_folder; /* in the owner's panel */
    uint32_t owner;

    bool is_done;
    mh_error error;
    mh_phrase refusal; /* in place of the error; it takes the folder's name */
    char *moved_to;    /* of `session` */
    char *open_to;     /* where the open session is yet to go */
} action;

static void run(void *data) {
    action *it = data;
    it->is_done = it->run(it);
}

static void conclude(action *it) {
    mh_wall *wall = it->wall;
    bool is_still_open = mh_string_equals(mh_session_path(mh_wall_session(wall)), it->open_session);
    if (it->opens_folder) {
        mh_folder_views_open(wall, it->owner, it->name);
    }
    if (it->moved_to) {
        mh_library_views_follow(wall, it->session, it->moved_to);
    }
    if (it->open_to && is_still_open && !mh_relocation_is_on(wall)) {
        mh_relocation_start(wall, it->open_to, !it->session, it->notice);
        it->notice = NULL;
    } else if (it->open_to) {
        mh_warn_with(wall, N_("{} was not moved. Try again."), it->open_session);
    } else if (it->notice) {
        mh_notice(wall, it->notice);
    }
}

static void finish(void *data, bool wanted) {
    (void)wanted;
    action *it = data;
    if (it->refusal) {
        mh_warn_with(it->wall, it->refusal, it->name ? it->name : it->folders.items[0].name);
    } else if (!it->is_done) {
        mh_warn(it->wall, it->error.message);
    } else if (mh_wall_session(it->wall)) {
        conclude(it);
    }
    if (!mh_wall_is_switching(it->wall) && !mh_relocation_is_on(it->wall)) {
        mh_session_list_refresh(it->wall);
    }
    mh_library_folders_release(&it->folders);
    char *texts[] = {it->name,   it->session,  it->open_session,
                     it->notice, it->moved_to, it->open_to};
    for (size_t i = 0; i < MH_COUNT(texts); i++) {
        free(texts[i]);
    }
    free(it);
}

/* NULL if a session is on its way to the wall or to a folder, as its path is then in doubt. */
static action *create(mh_wall *wall, const char *old_name, const char *name,
                      bool (*work)(action *it)) {
    if (mh_wall_is_switching(wall) || mh_relocation_is_on(wall)) {
        mh_warn(wall, _("A session is being opened or moved. Try again in a moment."));
        return NULL;
    }
    action *it = MH_NEW(action);
    *it = (action){.wall = wall,
                   .home = mh_wall_home(wall),
                   .run = work,
                   .name = name ? mh_string_copy(name) : NULL,
                   .open_session = mh_string_copy(mh_session_path(mh_wall_session(wall)))};
    MH_EACH (const mh_library_folder, folder, &mh_session_list_of(wall)->folders) {
        if (old_name && mh_library_folder_names_match(folder->name, old_name)) {
            MH_PUSH(&it->folders,
                    (mh_library_folder){mh_string_copy(folder->name), mh_string_copy(folder->path),
                                        folder->link ? mh_string_copy(folder->link) : NULL});
        }
    }
    return it;
}

static void start(action *it) {
    const char *chosen = mh_settings_sessions_folder(mh_wall_settings_file(it->wall));
    const char *path = it->session         ? it->session
                       : it->folders.count ? it->folders.items[0].path
                       : chosen            ? chosen
                                           : it->home;
    char *place = mh_path_parent(path);
    char *queue = mh_format("library %s", place);
    mh_session_list_pause(it->wall);
    mh_disk_job_start(it->wall, (mh_job){run, finish, it},
                      (mh_disk_job_options){.path = path, .queue = queue, .must_finish = true});
    free(queue);
    free(place);
}

static bool make(action *it) {
    char *path = mh_library_place_for_new(it->wall, it->name, &it->error);
    bool is_made = path != NULL;
    free(path);
    return is_made;
}

void mh_folder_action_make(mh_wall *wall, uint32_t owner, const char *name) {
    action *it = create(wall, NULL, name, make);
    if (it) {
        it->opens_folder = true;
        it->owner = owner;
        start(it);
    }
}

static bool move(action *it) {
    if (mh_visit_kind_of(it->home, it->session) == MH_VISIT_PASSING) {
        return MH_FAIL(&it->error, "cannot move %s: it is a visit that the kiosk erases",
                       it->session);
    }
    char *place = mh_library_place_for_new(it->wall, it->name, &it->error);
    if (!place) {
        return false;
    }
    char *now = mh_path_parent(it->session);
    bool is_there = mh_string_equals(now, place);
    bool is_moved = true;
    if (!is_there && mh_string_equals(it->session, it->open_session)) {
        it->open_to = mh_library_free_path(place, it->session);
    } else if (!is_there) {
        mh_wall_claim_file(it->wall, it->session);
        it->moved_to = mh_library_free_path(place, it->session);
        is_moved = mh_library_move(it->home, it->session, it->moved_to, &it->error);
        if (is_moved) {
            mh_keys_follow(it->home, it->session, it->moved_to);
        }
        mh_wall_release_file(it->wall, it->session);
    }
    free(now);
    free(place);
    return is_moved;
}

void mh_folder_action_move(mh_wall *wall, const mh_listing *listing, const char *name) {
    action *it = create(wall, NULL, name, move);
    if (it) {
        it->session = mh_string_copy(listing->path);
        it->notice = name ? mh_say_with(N_("The session is now in “{}”"), name)
                          : mh_string_copy(_("The session is now in no folder"));
        start(it);
    }
}

/* Windows renames no folder with an open file in it, so all else is moved to a new one. */
static bool move_contents(action *it, const char *from, const char *to) {
    mh_strings paths = {0};
    char *journals = mh_format("%s-", it->open_session);
    bool is_moved = mh_folder_make(to, &it->error);
    mh_folder_find(from, "", &paths);
    for (size_t i = 0; is_moved && i < paths.count; i++) {
        const char *path = paths.items[i];
        char *target = mh_path_join(to, mh_path_name(path));
        is_moved = mh_string_equals(path, it->open_session) ||
                   mh_string_starts_with(path, journals) || mh_file_move(path, target, &it->error);
        free(target);
    }
    it->open_to = mh_path_join(to, mh_path_name(it->open_session));
    mh_strings_release(&paths);
    free(journals);
    return is_moved;
}

/* The closed sessions in it, each claimed. False if one of them cannot move. */
static bool claim_sessions(action *it, const char *folder, mh_strings *sessions, bool *holds_open) {
    mh_strings all = {0};
    bool can_move = true;
    mh_library_folder_sessions(folder, &all);
    for (size_t i = 0; can_move && i < all.count; i++) {
        const char *path = all.items[i];
        if (mh_string_equals(path, it->open_session)) {
            *holds_open = true;
            can_move = mh_path_name(path) == path + strlen(folder) + 1 ||
                       MH_FAIL(&it->error, "cannot rename %s while %s is open", folder, path);
        } else {
            mh_wall_claim_file(it->wall, path);
            MH_PUSH(sessions, mh_string_copy(path));
            can_move = mh_library_prepare_move(it->home, path, &it->error);
        }
    }
    mh_strings_release(&all);
    return can_move;
}

static bool rename_folder(action *it, const char *from, const char *to) {
    mh_strings sessions = {0};
    bool holds_open = false;
    bool is_renamed = claim_sessions(it, from, &sessions, &holds_open);
    /* Where case does not count, the folder itself has the new name already. */
    if (is_renamed && mh_file_stat(to).kind != MH_FILE_MISSING &&
        (holds_open || !mh_library_folder_names_match(from, to))) {
        it->refusal = N_("There is a folder named “{}” already");
        is_renamed = false;
    }
    is_renamed = is_renamed &&
                 (holds_open ? move_contents(it, from, to) : mh_file_move(from, to, &it->error));
    MH_EACH (char *, session, &sessions) {
        char *moved = mh_format("%s%s", to, *session + strlen(from));
        if (is_renamed || (holds_open && mh_file_is_gone(*session, NULL))) {
            mh_library_finish_move(it->home, *session, moved);
            mh_keys_follow(it->home, *session, moved);
        }
        mh_wall_release_file(it->wall, *session);
        free(moved);
    }
    mh_strings_release(&sessions);
    return is_renamed;
}

static bool rename_all(action *it) {
    bool is_renamed = true;
    for (size_t i = 0; is_renamed && i < it->folders.count; i++) {
        const mh_library_folder *folder = &it->folders.items[i];
        char *root = mh_path_parent(folder->link ? folder->link : folder->path);
        char *to = mh_path_join(root, it->name);
        is_renamed = folder->link ? mh_file_move(folder->link, to, &it->error)
                                  : rename_folder(it, folder->path, to);
        free(to);
        free(root);
    }
    return is_renamed;
}

void mh_folder_action_rename(mh_wall *wall, uint32_t owner, const char *old_name,
                             const char *name) {
    action *it = create(wall, old_name, name, rename_all);
    if (it) {
        it->opens_folder = true;
        it->owner = owner;
        it->notice = mh_say_with(N_("The folder is now named “{}”"), name);
        start(it);
    }
}

/* Why it cannot be removed, or NULL. */
static mh_phrase refusal_to_remove(const char *home, const char *folder) {
    mh_strings names = {0};
    mh_phrase refusal = NULL;
    mh_folder_list(folder, &names, NULL);
    MH_EACH (char *, name, &names) {
        char *path = mh_path_join(folder, *name);
        if (mh_library_is_binned(home, path)) {
            refusal = N_("“{}” has sessions that are in the bin. Delete them for good first.");
        } else if (!refusal) {
            refusal = N_("“{}” stays, because it has other files in it");
        }
        free(path);
    }
    mh_strings_release(&names);
    return refusal;
}

static bool remove_all(action *it) {
    MH_EACH (const mh_library_folder, folder, &it->folders) {
        it->refusal = refusal_to_remove(it->home, folder->path);
        if (it->refusal ||
            !mh_file_remove(folder->link ? folder->link : folder->path, &it->error)) {
            return false;
        }
    }
    return true;
}

void mh_folder_action_remove(mh_wall *wall, const char *name) {
    action *it = create(wall, name, NULL, remove_all);
    if (it) {
        start(it);
    }
}
