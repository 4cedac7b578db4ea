/* Sessions that have left the wall are secured and closed by disk jobs. */
#include "platform/files.h"
#include "wall/internal.h"

#define RETRY_MS 2000.0

typedef struct closing {
    mh_wall *wall;
    mh_session *session; /* NULL once it is closed */
    char *path;          /* as claimed */
    bool removes, has_failed;

    char *new_path; /* NULL unless it had to move */
    bool is_saved;
    mh_error error;
} closing;

static size_t find_claim(const mh_file_claims *claims, const char *path) {
    size_t index = 0;
    while (index < claims->paths.count && !mh_string_equals(claims->paths.items[index], path)) {
        index++;
    }
    return index;
}

static void claim(mh_file_claims *claims, const char *path, bool waits) {
    mh_monitor_enter(claims->monitor);
    while (waits && find_claim(claims, path) < claims->paths.count) {
        mh_monitor_wait(claims->monitor, HUGE_VAL);
    }
    MH_PUSH(&claims->paths, mh_string_copy(path));
    mh_monitor_leave(claims->monitor);
}

void mh_wall_claim_file(mh_wall *wall, const char *path) {
    claim(&wall->claims, path, true);
}

void mh_wall_release_file(mh_wall *wall, const char *path) {
    mh_file_claims *claims = &wall->claims;
    mh_monitor_enter(claims->monitor);
    size_t index = find_claim(claims, path);
    free(claims->paths.items[index]);
    MH_REMOVE(&claims->paths, index);
    mh_monitor_signal(claims->monitor);
    mh_monitor_leave(claims->monitor);
}

/* Whether the program is ending, after that long or as soon as it is. */
static bool await_end(mh_file_claims *claims, double timeout_ms) {
    mh_monitor_enter(claims->monitor);
    if (!claims->is_ending) {
        mh_monitor_wait(claims->monitor, timeout_ms);
    }
    bool is_ending = claims->is_ending;
    mh_monitor_leave(claims->monitor);
    return is_ending;
}

void mh_closing_stop_retrying(mh_wall *wall) {
    mh_monitor_enter(wall->claims.monitor);
    wall->claims.is_ending = true;
    mh_monitor_signal(wall->claims.monitor);
    mh_monitor_leave(wall->claims.monitor);
}

/* Work that no drive takes stays in memory for as long as the program runs. */
static void run(void *data) {
    closing *it = data;
    bool is_last_try = await_end(&it->wall->claims, it->has_failed ? RETRY_MS : 0);
    if (!it->removes && !mh_session_secure(it->session, &it->error) && !is_last_try) {
        return;
    }
    const char *path = mh_session_path(it->session);
    it->new_path = mh_string_equals(path, it->path) ? NULL : mh_string_copy(path);
    it->is_saved = mh_session_close(it->session, &it->error) || it->removes;
    it->session = NULL;
    if (it->removes) {
        mh_file_remove(it->path, NULL);
    }
    mh_wall_release_file(it->wall, it->path);
}

static void start(closing *it);

static void finish(void *data, bool wanted) {
    (void)wanted;
    closing *it = data;
    mh_wall *wall = it->wall;
    if (it->session) {
        if (!it->has_failed) {
            mh_warn_at_length(wall,
                              mh_say_with(N_("The session that was on the wall is not saved! It is "
                                             "kept in memory until it is: {}"),
                                          it->error.message),
                              NULL);
        }
        it->has_failed = true;
        start(it);
        return;
    }
    if (!it->is_saved) {
        wall->lost_work = it->error;
        mh_warn_at_length(wall, mh_string_copy(it->error.message), NULL);
    } else if (it->new_path) {
        mh_warn_at_length(
            wall,
            mh_say_with(N_("The session that was on the wall is now saved in {}"), it->new_path),
            NULL);
    } else if (it->has_failed) {
        mh_notice_with(wall, N_("The session that was on the wall is now saved in {}"), it->path);
    }
    wall->closing_count--;
    free(it->new_path);
    free(it->path);
    free(it);
}

static void start(closing *it) {
    mh_disk_job_start(
        it->wall, (mh_job){run, finish, it},
        (mh_disk_job_options){.path = it->has_failed ? NULL : it->path, .must_finish = true});
}

void mh_wall_close_session(mh_wall *wall, mh_session *session, bool removes) {
    closing *it = MH_NEW(closing);
    *it = (closing){.wall = wall,
                    .session = session,
                    .path = mh_string_copy(mh_session_path(session)),
                    .removes = removes};
    claim(&wall->claims, it->path, false);
    wall->closing_count++;
    start(it);
}
