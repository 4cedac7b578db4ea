#include "base/log.h"
#include "features/kiosk/state.h"
#include "platform/files.h"
#include "session/visits.h"

typedef struct listen_job {
    mh_wall *wall;
    char *listen, *url, *certificate, *key, *network;
    mh_take_home_server *server;
    mh_error error;
} listen_job;

typedef struct drawing_job {
    mh_wall *wall;
    char *session, *title;
    mh_origin origin;
    size_t operations;
    mh_id page;
    bool erases;
    mh_file_lock *lock; /* keeps the kiosk's tidying off the session */
    atomic_bool is_cancelled;
    bool is_made;
    mh_drawing drawing;
    mh_error error;
} drawing_job;

static mh_take_home *state_of(const mh_wall *wall) {
    return &mh_kiosk_of(wall)->take_home;
}

static void submit(mh_wall *wall, mh_job job) {
    mh_take_home *self = state_of(wall);
    self->worker = self->worker ? self->worker : mh_worker_start(mh_wall_wake, wall);
    mh_worker_submit(self->worker, job);
}

static void note_origin(mh_take_home *self) {
    free(self->origin);
    self->origin = self->server ? mh_take_home_origin(self->server, &self->problem) : NULL;
}

static void run_listen(void *data) {
    listen_job *job = data;
    mh_address_options options = {job->listen, job->url, job->certificate, job->key, job->network};
    job->server = mh_take_home_listen(&options, mh_wall_wake, job->wall, &job->error);
}

static void finish_listen(void *data, bool wanted) {
    listen_job *job = data;
    mh_take_home *self = state_of(job->wall);
    self->is_connecting = false;
    self->server = job->server;
    self->problem = job->error;
    note_origin(self);
    if (wanted && !self->origin) {
        mh_settings_name_source(mh_wall_settings_file(job->wall), &self->problem);
        mh_log("visitors cannot take drawings home: %s", self->problem.message);
    }
    free(job->listen);
    free(job->network);
    free(job->url);
    free(job->certificate);
    free(job->key);
    free(job);
}

void mh_kiosk_connect(mh_wall *wall) {
    mh_take_home *self = state_of(wall);
    const mh_settings *settings = mh_wall_settings(wall);
    note_origin(self);
    if (self->is_on && !self->server && !self->is_connecting) {
        listen_job job = {.wall = wall,
                          .listen = mh_string_copy(settings->share_listen),
                          .network = mh_string_copy(settings->share_network),
                          .url = mh_string_copy(settings->share_url),
                          .certificate = mh_kiosk_path(wall, settings->share_certificate),
                          .key = mh_kiosk_path(wall, settings->share_key)};
        self->is_connecting = true;
        submit(wall, (mh_job){run_listen, finish_listen, mh_duplicate(&job, sizeof job)});
    }
}

bool mh_kiosk_is_offline(const mh_wall *wall) {
    return !state_of(wall)->origin && !state_of(wall)->is_connecting;
}

/* The next tidying tries again if erasing fails. */
static void run_drawing(void *data) {
    drawing_job *job = data;
    mh_drawing_order order = {.session = job->origin,
                              .operations = job->operations,
                              .first_page = job->page,
                              .title = job->title,
                              .is_cancelled = &job->is_cancelled};
    job->is_made = !job->is_cancelled && mh_drawing_make(&job->drawing, &order, &job->error);
    mh_origin_release(&job->origin);
    mh_error error;
    if (job->erases && !mh_visit_erase(job->session, &error)) {
        mh_log("%s", error.message);
    }
    mh_file_unlock(job->lock);
    job->lock = NULL;
}

static void free_job(drawing_job *job) {
    if (job) {
        mh_file_unlock(job->lock);
        mh_drawing_release(&job->drawing);
        mh_origin_release(&job->origin);
        free(job->session);
        free(job->title);
        free(job);
    }
}

static void offer(mh_wall *wall, drawing_job *job) {
    mh_take_home *self = state_of(wall);
    char *link = job->is_made && self->server
                     ? mh_take_home_add(self->server, &job->drawing, mh_clocks_now(),
                                        mh_kiosk_link_ms(wall), &self->problem)
                     : NULL;
    if (!link) {
        mh_log("a visitor could not take their drawing home: %s",
               job->is_made ? self->problem.message : job->error.message);
    }
    mh_kiosk_card_show(wall,
                       link           ? MH_CARD_CODE
                       : job->is_made ? MH_CARD_OFFLINE
                                      : MH_CARD_FAILED,
                       link);
    free(link);
}

static void finish_drawing(void *data, bool wanted) {
    drawing_job *job = data;
    mh_take_home *self = state_of(job->wall);
    if (self->awaited == job) {
        self->awaited = NULL;
        if (wanted && self->card.state == MH_CARD_WAITING) {
            offer(job->wall, job);
        }
    }
    free_job(job);
}

static void cancel_awaited(mh_take_home *self) {
    if (self->awaited) {
        self->awaited->is_cancelled = true;
        self->awaited = NULL;
    }
}

void mh_kiosk_take_home_session_detached(mh_wall *wall) {
    mh_take_home *self = state_of(wall);
    if (!self->is_asked_for) {
        return;
    }
    const char *path = mh_session_path(mh_wall_session(wall));
    drawing_job *job = MH_NEW(drawing_job);
    job->wall = wall;
    job->session = mh_string_copy(path);
    job->origin = mh_origin_share_with_log(mh_origin_of(mh_wall_session(wall)));
    job->title = mh_string_copy(_("Your drawing"));
    job->operations = mh_board_measure(mh_wall_board(wall)).operations;
    job->page = mh_wall_page_id(wall);
    job->erases = mh_kiosk_erases_visit(wall);
    self->next = job;
    self->is_asked_for = false;
}

bool mh_kiosk_take_home_session_opened(mh_wall *wall) {
    mh_take_home *self = state_of(wall);
    drawing_job *job = self->next;
    self->next = NULL;
    if (job && mh_kiosk_is_offline(wall)) {
        mh_kiosk_card_show(wall, MH_CARD_OFFLINE, NULL);
        free_job(job);
    } else if (job) {
        cancel_awaited(self);
        self->awaited = self->closing = job;
        mh_kiosk_card_show(wall, MH_CARD_WAITING, NULL);
        return true;
    }
    return false;
}

void mh_kiosk_take_home_visit_closed(mh_wall *wall, mh_file_lock *lock) {
    drawing_job *job = state_of(wall)->closing;
    state_of(wall)->closing = NULL;
    if (job) {
        job->lock = lock;
        submit(wall, (mh_job){run_drawing, finish_drawing, job});
    } else {
        mh_file_unlock(lock);
    }
}

/* An operator who leaves the kiosk may want the port for Share, but visitors' links come first. */
static bool should_listen(const mh_wall *wall) {
    const mh_take_home_server *server = state_of(wall)->server;
    return mh_wall_settings(wall)->kiosk_take_home &&
           (!mh_kiosk_is_open(wall) || (server && mh_take_home_bytes(server)));
}

static void disconnect(mh_wall *wall) {
    mh_take_home *self = state_of(wall);
    mh_take_home_close(self->server);
    self->server = NULL;
    note_origin(self);
    mh_kiosk_card_hide(wall);
}

void mh_kiosk_take_home_update(mh_wall *wall) {
    mh_take_home *self = state_of(wall);
    if (self->worker) {
        mh_worker_finish_ready(self->worker);
    }
    if (self->server) {
        mh_take_home_tick(self->server, mh_clocks_now());
    }
    bool was_on = self->is_on;
    self->is_on = should_listen(wall);
    if (!self->is_on) {
        disconnect(wall);
    } else if (!was_on) {
        mh_kiosk_connect(wall);
    }
    /* A board that could not be put away is still the visitor's. */
    self->is_asked_for &= mh_kiosk_awaits_board(wall);
    if (self->card.state == MH_CARD_WAITING && mh_clock_now() >= self->card.end) {
        mh_log("a visitor could not take their drawing home: making its files took too long");
        mh_kiosk_card_show(wall, MH_CARD_FAILED, NULL);
    } else if (mh_clock_now() >= self->card.end) {
        mh_kiosk_card_hide(wall);
    }
    /* Nobody would see its link. */
    if (self->card.state != MH_CARD_WAITING) {
        cancel_awaited(self);
    }
}

mh_time mh_kiosk_take_home_deadline(const mh_wall *wall) {
    const mh_take_home *self = state_of(wall);
    mh_time due = self->server ? mh_take_home_deadline(self->server) : HUGE_VAL;
    due = self->card.state == MH_CARD_CODE ? mh_min(due, mh_next_second(self->card.end)) : due;
    return self->card.state == MH_CARD_HIDDEN ? due : mh_min(due, self->card.end);
}

void mh_kiosk_take_home_destroy(mh_wall *wall) {
    mh_take_home *self = state_of(wall);
    cancel_awaited(self);
    mh_wall_retire_worker(wall, self->worker);
    mh_disk_jobs_drain(wall);
    free_job(self->closing);
    self->closing = NULL;
    free_job(self->next);
    disconnect(wall);
}
