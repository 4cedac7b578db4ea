/* Going over to another session. The one on show takes ink until a disk job has opened the next. */
#include "platform/files.h"
#include "platform/system.h"
#include "session/recent.h"
#include "session/voice.h"
#include "wall/internal.h"

#include <stdatomic.h>

typedef enum stage {
    WANTED,
    RESCUING, /* the one on show, which cannot be saved where it is */
    OPENING,
    OPENED
} stage;

typedef struct mh_switch {
    mh_switch_request request; /* owns its path */
    stage stage;
    mh_time since;
    uint64_t notice;
    mh_disk_job *job;
    atomic_bool is_cancelled;

    /* The job's while it runs. */
    mh_opening opening;
    char *present; /* the path of the one on show; may be NULL */
    char *path;    /* claimed, unless it is NULL */
    bool is_same;
    mh_session *session;
    mh_error error;
} mh_switch;

static char *find_path(const mh_switch *it, mh_error *error) {
    const mh_switch_request *request = &it->request;
    char *named = request->path   ? mh_string_copy(request->path)
                  : request->make ? request->make(request->data, error)
                  : request->find ? request->find(request->data, error)
                                  : mh_wall_new_session_path(it->opening.wall, error);
    char *path = named ? mh_path_absolute(named) : NULL;
    free(named);
    return path;
}

static bool is_there(const char *path, mh_error *error) {
    error->message[0] = '\0';
    if (mh_file_is_gone(path, error)) {
        char *text = mh_say_with(N_("That session is no longer at {}"), path);
        mh_error_set(error, "%s", text);
        free(text);
    }
    return !error->message[0];
}

static void run(void *data) {
    mh_switch *it = data;
    it->path = find_path(it, &it->error);
    if (!it->path) {
        return;
    }
    mh_wall_claim_file(it->opening.wall, it->path);
    it->is_same = it->present && mh_string_equals(it->path, it->present);
    if (it->is_cancelled && it->request.make) {
        mh_file_remove(it->path, NULL);
    }
    if (it->is_same || it->is_cancelled ||
        (it->request.must_exist && !is_there(it->path, &it->error))) {
        return;
    }
    it->session = mh_opening_open(&it->opening, it->path, &it->error);
    it->session =
        it->session ? it->session : mh_damaged_recover(&it->opening, it->path, &it->error);
}

static void release(mh_switch *it, bool is_switched) {
    mh_wall *wall = it->opening.wall;
    if (it->session) {
        mh_wall_close_session(wall, it->session, !it->request.path && !it->request.find);
    }
    if (it->path) {
        mh_wall_release_file(wall, it->path);
    }
    if (it->request.finish) {
        it->request.finish(it->request.data, is_switched);
    }
    mh_strings_release(&it->opening.warnings);
    free((void *)it->request.path);
    free(it->present);
    free(it->path);
    free(it);
}

static mh_switch *take(mh_wall *wall) {
    mh_switch *it = wall->next_session;
    wall->next_session = NULL;
    mh_notice_withdraw(wall, it->notice);
    return it;
}

static void finish(void *data, bool wanted) {
    mh_switch *it = data;
    mh_wall *wall = it->opening.wall;
    it->job = NULL;
    if (!it->is_cancelled && wanted && it->session) {
        it->stage = OPENED;
        return;
    }
    if (!it->is_cancelled) {
        take(wall);
    }
    if (wanted && !it->is_same) {
        mh_warn(wall, it->error.message);
    }
    release(it, false);
}

void mh_switch_cancel(mh_wall *wall) {
    mh_switch *it = wall->next_session ? take(wall) : NULL;
    if (it && it->job) {
        it->is_cancelled = true;
        mh_disk_job_cancel(it->job);
    } else if (it) {
        release(it, false);
    }
}

void mh_wall_switch(mh_wall *wall, mh_switch_request request) {
    mh_switch_cancel(wall);
    mh_switch *it = wall->next_session = MH_NEW(mh_switch);
    it->request = request;
    it->request.path = request.path ? mh_string_copy(request.path) : NULL;
    it->opening.wall = wall;
    it->since = mh_clock_now();
    mh_wall_wake(wall);
}

void mh_wall_switch_session(mh_wall *wall, const char *path) {
    mh_wall_switch(wall, (mh_switch_request){.path = path});
}

bool mh_wall_is_switching(const mh_wall *wall) {
    return wall->next_session != NULL;
}

void mh_wall_announce_opening(mh_wall *wall) {
    MH_TELL_FEATURES(wall, session_opening, wall);
}

static bool is_at_risk(const mh_wall *wall) {
    if (!wall->session || !mh_session_is_failing(wall->session, NULL) ||
        (mh_board_measure(wall->board).operations == wall->first_operations &&
         !mh_session_voice_revision(wall->session))) {
        return false;
    }
    mh_session_flush(wall->session);
    return !mh_session_is_saved(wall->session);
}

/* A session that is failing leaves only once it is safe, as people can still act while it shows. */
static void secure_and_open(mh_wall *wall, mh_switch *it) {
    mh_session *present = wall->session;
    if (!it->request.erases_present && is_at_risk(wall)) {
        if (it->stage == WANTED && !mh_session_is_moving(present)) {
            it->stage = RESCUING;
            mh_session_start_move(present, NULL);
        } else if (!mh_session_is_moving(present)) {
            mh_warn(wall, _("This session stays on the wall, because it cannot be saved."));
            release(take(wall), false);
        }
        return;
    }
    mh_wall_announce_opening(wall);
    it->stage = OPENING;
    it->present = present ? mh_string_copy(mh_session_path(present)) : NULL;
    /* Two at once could choose the same new name. */
    const char *queue = it->request.path ? NULL : "new session";
    it->job =
        mh_disk_job_start(wall, (mh_job){run, finish, it}, (mh_disk_job_options){.queue = queue});
}

static void tap_cancel(void *wall, const mh_action *action) {
    (void)action;
    mh_switch_cancel(wall);
}

void mh_switch_update(mh_wall *wall) {
    if (wall->next_session && wall->next_session->stage < OPENING) {
        secure_and_open(wall, wall->next_session);
    }
    mh_switch *it = wall->next_session;
    if (it && !it->notice && mh_wall_has_come(wall, it->since + MH_SLOW_DRIVE_MS)) {
        bool is_named = it->request.path && it->stage == OPENING;
        char *text = mh_say_with(N_("Waiting for {}. Its drive is slow or does not answer."),
                                 is_named ? it->request.path : wall->home);
        it->notice = mh_notice_post(
            wall, text,
            (mh_posted_notice){
                .until = HUGE_VAL,
                .button = {"cancel", MH_ICON_CLOSE, N_("Cancel"), {.tap = tap_cancel}}});
        free(text);
    }
}

bool mh_switch_is_due(const mh_wall *wall) {
    return wall->next_session && wall->next_session->stage == OPENED;
}

bool mh_switch_finish(mh_wall *wall, mh_error *error) {
    mh_switch *it = take(wall);
    mh_session *last = mh_wall_unmount(wall);
    if (last) {
        mh_wall_close_session(wall, last, false);
    }
    mh_session *session = it->session;
    it->session = NULL;
    mh_opening_tell(&it->opening, session);
    bool is_mounted = mh_wall_mount(wall, session, error);
    release(it, true);
    return is_mounted;
}
