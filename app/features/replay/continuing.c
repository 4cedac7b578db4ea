/* Continue from here: a new session of the replay up to its present moment, written by a worker. */
#include "features/replay/player.h"
#include "platform/files.h"
#include "session/recent.h"

typedef struct continuation {
    mh_wall *wall;
    mh_worker *worker;
    mh_origin origin;
    char *original;  /* its path */
    bool is_of_file; /* whose state is still to be read */
    mh_viewport view;
    mh_batch batch;
    char *path; /* NULL unless it was written */
    mh_error error;
} continuation;

static void add_state(void *batch, const char *key, const char *value) {
    mh_batch_set_state(batch, key, value);
}

static bool is_wanted(void *worker) {
    return !mh_worker_is_stopping(worker);
}

static void run(void *data) {
    continuation *job = data;
    if (job->is_of_file) {
        mh_excerpt_state(&job->batch, job->origin);
    }
    mh_viewport_note(job->view, add_state, &job->batch);
    job->origin.cancel_check = (mh_cancel_check){is_wanted, job->worker};
    char *folder = mh_wall_folder_beside(job->wall, job->original, &job->error);
    char *path = folder ? mh_recent_unused_path(folder) : NULL;
    free(folder);
    if (path && mh_excerpt_write(&job->batch, job->origin, path, &job->error)) {
        /* If it was cancelled, pictures may be missing. */
        if (is_wanted(job->worker)) {
            job->path = mh_string_copy(path);
        } else {
            mh_file_remove(path, NULL);
        }
    }
    free(path);
}

static void finish(void *data, bool wanted) {
    continuation *job = data;
    mh_replays_of(job->wall)->is_continuing = false;
    if (wanted && job->path) {
        mh_wall_switch_session(job->wall, job->path);
        mh_notice(job->wall, _("This is a new session. The one that you replayed is unchanged"));
    } else if (wanted) {
        mh_warn(job->wall, job->error.message);
    }
    mh_origin_release(&job->origin);
    mh_batch_release(&job->batch);
    free(job->original);
    free(job->path);
    free(job);
}

void mh_replay_continue_from_here(mh_wall *wall) {
    mh_replay *replay = mh_replay_of(wall);
    replay->playing = false;
    if (mh_wall_is_switching(wall) || mh_replays_of(wall)->is_continuing) {
        return;
    }
    continuation *job = MH_NEW(continuation);
    *job = (continuation){.wall = wall,
                          .worker = mh_wall_worker(wall),
                          .origin = mh_origin_share(replay->origin),
                          .original = mh_string_copy(replay->origin.path),
                          .is_of_file = !replay->origin.session,
                          .view = replay->camera.now};
    char *title = mh_say_with(N_("{} (continued)"), replay->title);
    mh_excerpt_history(&job->batch, replay->board);
    mh_excerpt_title(&job->batch, title, MH_TITLE_CONTINUES);
    free(title);
    if (!job->is_of_file) {
        mh_excerpt_state(&job->batch, replay->origin);
    }
    mh_replays_of(wall)->is_continuing = true;
    mh_worker_submit(job->worker, (mh_job){run, finish, job});
}
