#include "base/log.h"
#include "platform/system.h"
#include "platform/thread.h"
#include "wall/internal.h"

#include <stdatomic.h>

/* How long the program's end waits for a job that must finish, and for one to tidy up. */
#define FINISH_MS 10000.0
#define CANCEL_MS 3000.0
/* A window that takes no more input must not stay for longer. */
#define HIDE_MS 500.0
#define DRAIN_PAUSE_MS 2.0

struct mh_disk_job {
    mh_wall *wall;
    mh_job work;
    char *path, *queue;
    bool must_finish, is_given_up;
    mh_thread *thread; /* NULL until it begins */
    mh_time began;
    atomic_bool is_cancelled, has_run;
};

static _Thread_local mh_disk_job *own_job;

static void run(void *context) {
    mh_disk_job *job = context;
    own_job = job;
    job->work.run(job->work.data);
    job->has_run = true;
    mh_wall_wake(job->wall);
}

static void begin_next(const mh_disk_jobs *jobs, const char *queue) {
    MH_EACH (mh_disk_job *, each, &jobs->all) {
        mh_disk_job *job = *each;
        bool is_in_line =
            queue ? job->queue && mh_string_equals(job->queue, queue) : !job->queue && !job->thread;
        if (!is_in_line || (job->is_cancelled && !job->thread)) {
            continue;
        }
        if (!job->thread) {
            job->began = mh_clock_now();
            job->thread = mh_thread_start(run, job);
        }
        return;
    }
}

mh_disk_job *mh_disk_job_start(mh_wall *wall, mh_job work, mh_disk_job_options options) {
    mh_disk_job *job = MH_NEW(mh_disk_job);
    job->wall = wall;
    job->work = work;
    job->path = options.path ? mh_string_copy(options.path) : NULL;
    job->queue = options.queue ? mh_string_copy(options.queue) : NULL;
    job->must_finish = options.must_finish;
    MH_PUSH(&wall->disk_jobs.all, job);
    begin_next(&wall->disk_jobs, job->queue);
    mh_wall_has_come(wall, mh_clock_now() + MH_SLOW_DRIVE_MS);
    return job;
}

void mh_disk_job_start_in_home(mh_wall *wall, mh_job work) {
    mh_disk_job_start(
        wall, work,
        (mh_disk_job_options){.path = wall->home, .queue = MH_HOME_QUEUE, .must_finish = true});
}

void mh_disk_job_cancel(mh_disk_job *job) {
    if (job) {
        job->is_cancelled = true;
        mh_wall_wake(job->wall);
    }
}

static bool is_wanted(void *job) {
    return !((mh_disk_job *)job)->is_cancelled;
}

mh_cancel_check mh_disk_job_cancel_check(void) {
    return (mh_cancel_check){is_wanted, own_job};
}

void mh_disk_jobs_cancel_for_session(mh_wall *wall) {
    MH_EACH (mh_disk_job *, job, &wall->disk_jobs.all) {
        (*job)->is_cancelled = (*job)->is_cancelled || !(*job)->must_finish;
    }
}

static void await_worker(void *worker) {
    mh_worker_await(worker);
}

static void stop_worker(void *worker, bool wanted) {
    (void)wanted;
    mh_worker_stop(worker);
}

void mh_wall_retire_worker(mh_wall *wall, mh_worker *worker) {
    if (worker) {
        mh_worker_cancel(worker);
        mh_disk_job_cancel(mh_disk_job_start(wall, (mh_job){await_worker, stop_worker, worker},
                                             (mh_disk_job_options){0}));
    }
}

static mh_disk_job *take_ready(mh_disk_jobs *jobs) {
    for (size_t i = 0; i < jobs->all.count; i++) {
        mh_disk_job *job = jobs->all.items[i];
        if (job->thread ? job->has_run : job->is_cancelled) {
            MH_REMOVE(&jobs->all, i);
            return job;
        }
    }
    return NULL;
}

static void finish_ready(mh_disk_jobs *jobs) {
    for (mh_disk_job *job; (job = take_ready(jobs));) {
        if (job->thread) {
            mh_thread_join(job->thread);
        }
        job->work.finish(job->work.data, !job->is_cancelled);
        if (job->queue) {
            begin_next(jobs, job->queue);
        }
        free(job->queue);
        free(job->path);
        free(job);
    }
}

/* One that waits its turn has the job before it to blame. */
static const mh_disk_job *oldest_to_tell_of(const mh_disk_jobs *jobs) {
    const mh_disk_job *oldest = NULL;
    MH_EACH (mh_disk_job *const, each, &jobs->all) {
        const mh_disk_job *job = *each;
        if (job->path && job->thread && !job->is_cancelled &&
            (!oldest || job->began < oldest->began)) {
            oldest = job;
        }
    }
    return oldest;
}

void mh_disk_jobs_update(mh_wall *wall) {
    mh_disk_jobs *jobs = &wall->disk_jobs;
    finish_ready(jobs);
    const mh_disk_job *oldest = oldest_to_tell_of(jobs);
    const char *slow =
        oldest && mh_wall_has_come(wall, oldest->began + MH_SLOW_DRIVE_MS) ? oldest->path : NULL;
    if (jobs->slow_path && !(slow && mh_string_equals(slow, jobs->slow_path))) {
        mh_notice_withdraw(wall, jobs->notice);
        free(jobs->slow_path);
        jobs->slow_path = NULL;
    }
    if (slow && !jobs->slow_path) {
        char *text = mh_say_with(N_("Waiting for {}. Its drive is slow or does not answer."), slow);
        jobs->notice = mh_notice_post(wall, text, (mh_posted_notice){.until = HUGE_VAL});
        jobs->slow_path = mh_string_copy(slow);
        free(text);
    }
}

static bool is_any_awaited(const mh_disk_jobs *jobs, double waited_ms) {
    bool is_awaited = false;
    MH_EACH (mh_disk_job *const, each, &jobs->all) {
        mh_disk_job *job = *each;
        if (job->thread && !job->is_given_up &&
            waited_ms > (job->is_cancelled ? CANCEL_MS : FINISH_MS)) {
            job->is_given_up = true;
            if (job->path && !job->is_cancelled) {
                mh_log("gave up on %s: its drive does not answer", job->path);
            }
        }
        is_awaited |= job->thread && !job->is_given_up;
    }
    return is_awaited;
}

bool mh_disk_jobs_drain(mh_wall *wall) {
    mh_disk_jobs *jobs = &wall->disk_jobs;
    for (mh_time since = mh_clock_now();; mh_thread_sleep(DRAIN_PAUSE_MS)) {
        mh_disk_jobs_cancel_for_session(wall);
        finish_ready(jobs);
        if (!is_any_awaited(jobs, mh_clock_now() - since)) {
            break;
        }
        if (wall->window && !wall->session && !jobs->has_hidden_window &&
            mh_clock_now() > since + HIDE_MS) {
            jobs->has_hidden_window = true;
            mh_window_hide(wall->window);
        }
    }
    if (jobs->all.count) {
        return false;
    }
    MH_RELEASE(&jobs->all);
    free(jobs->slow_path);
    jobs->slow_path = NULL;
    return true;
}
