/* Deleting a stretch of voice for good, in the wall's session or in a file, and telling how that
 * went. */
#include "features/replay/player.h"
#include "language/errors.h"
#include "platform/files.h"

/* Of the voice in a file that is not open here. */
typedef struct deletion {
    mh_wall *wall;
    char *path;
    mh_time_span span;
    bool is_done;
    mh_error error;
} deletion;

static void tell_of_deletion(mh_wall *wall, const mh_error *failure) {
    if (failure) {
        char *cause = mh_say_error(failure->message);
        mh_warn_with(wall, N_("The voice is still in the file: {}"), cause);
        free(cause);
    } else {
        mh_notice(wall, _("The voice of that stretch is deleted for good"));
    }
}

void mh_replay_watch_deletion(mh_wall *wall) {
    if (!mh_replays_of(wall)->awaits_deletion) {
        return;
    }
    mh_error cause = {0};
    mh_deletion_state state = mh_session_voice_deletion(mh_wall_session(wall), &cause);
    if (state != MH_DELETION_PENDING) {
        mh_replays_of(wall)->awaits_deletion = false;
        tell_of_deletion(wall, state == MH_DELETION_FAILING ? &cause : NULL);
    }
}

/* With the home folder, since a crash may have left the voice in a recovery copy too. */
static mh_session *open_file(deletion *job) {
    if (mh_file_stat(job->path).kind == MH_FILE_MISSING) {
        (void)MH_FAIL(&job->error, "there is no such file");
        return NULL;
    }
    return mh_session_open_with(job->path, &(mh_session_options){.home = mh_wall_home(job->wall)},
                                &job->error);
}

static void delete_in_file(void *data) {
    deletion *job = data;
    mh_wall_claim_file(job->wall, job->path);
    mh_session *session = open_file(job);
    if (session) {
        mh_session_delete_voice(session, MH_EVERY_RECORDING, job->span);
        bool has_left = mh_session_await_voice_deletion(session, &job->error);
        job->is_done = mh_session_close(session, has_left ? &job->error : NULL) && has_left;
    }
    mh_wall_release_file(job->wall, job->path);
}

static void finish_deleting(void *data, bool wanted) {
    deletion *job = data;
    const mh_replay *replay = mh_replay_of(job->wall);
    if (wanted) {
        tell_of_deletion(job->wall, job->is_done ? NULL : &job->error);
    }
    if (wanted && replay && mh_string_equals(replay->origin.path, job->path)) {
        mh_replay_look_up_voice(job->wall);
    }
    free(job->path);
    free(job);
}

void mh_replay_delete_voice(mh_wall *wall, mh_time_span span) {
    const mh_replay *replay = mh_replay_of(wall);
    if (replay->origin.session) {
        mh_session_delete_voice(replay->origin.session, MH_EVERY_RECORDING, span);
        mh_replays_of(wall)->awaits_deletion = true;
        mh_replay_look_up_voice(wall);
        return;
    }
    deletion *job = MH_NEW(deletion);
    *job = (deletion){.wall = wall, .path = mh_string_copy(replay->origin.path), .span = span};
    mh_wall_announce_opening(wall);
    mh_disk_job_start(wall, (mh_job){delete_in_file, finish_deleting, job},
                      (mh_disk_job_options){.path = job->path, .must_finish = true});
}
