#include "features/joining/state.h"
#include "features/launch.h"

/* Keeps the arriving session's file only if it is to be shown. */
static void disconnect(mh_wall *wall) {
    mh_joining *self = mh_joining_of(wall);
    mh_joiner_stop(self->joiner);
    self->joiner = NULL;
    self->has_connected = self->has_warned = false;
    mh_wall_set_read_only(wall, false);
    mh_disk_job_cancel(self->making);
    self->making = NULL;
    if (self->arriving) {
        mh_wall_close_session(wall, self->arriving, !self->next_path);
        self->arriving = NULL;
    }
}

static void connect_session(mh_wall *wall, mh_session *session) {
    const mh_joiner_options options = {.link = mh_joining_of(wall)->link,
                                       .authority = mh_wall_launch(wall)->authority,
                                       .home = mh_wall_home(wall),
                                       .wake = mh_wall_wake,
                                       .context = wall};
    mh_joining_of(wall)->failure.message[0] = 0;
    mh_joining_of(wall)->joiner = mh_joiner_start(session, &options, &mh_joining_of(wall)->failure);
    if (!mh_joining_of(wall)->joiner) {
        disconnect(wall);
    }
}

static void set_text(char **kept, const char *text) {
    char *copy = text ? mh_string_copy(text) : NULL;
    free(*kept);
    *kept = copy;
}

void mh_joining_leave(mh_wall *wall) {
    set_text(&mh_joining_of(wall)->next_path, NULL);
    disconnect(wall);
}

const char *mh_joining_link(const mh_wall *wall) {
    return mh_joining_of(wall)->has_connected ? mh_joining_of(wall)->link : NULL;
}

static bool start(mh_wall *wall, mh_wall_options *options, mh_error *error) {
    (void)error;
    if (options->launch->link && mh_wall_may(wall, MH_SHARING)) {
        set_text(&mh_joining_of(wall)->link, options->launch->link);
        set_text(&mh_joining_of(wall)->next_path, options->path);
    }
    return true;
}

static bool session_opened(mh_wall *wall, mh_error *error) {
    (void)error;
    mh_joining *self = mh_joining_of(wall);
    mh_authors_check(wall);
    if (self->next_path &&
        mh_string_equals(self->next_path, mh_session_path(mh_wall_session(wall)))) {
        connect_session(wall, mh_wall_session(wall));
        self->has_connected = self->joiner;
        mh_wall_hide_hint(wall);
        mh_authors_on_joining(wall);
        if (!self->joiner) {
            mh_warn(wall, self->failure.message);
        }
    }
    set_text(&self->next_path, NULL);
    return true;
}

static void destroy(mh_wall *wall) {
    free(mh_joining_of(wall)->key);
    free(mh_joining_of(wall)->link);
    free(mh_joining_of(wall)->next_path);
}

typedef struct making {
    mh_wall *wall;
    mh_session *session;
    mh_error error;
} making;

static void make_session(void *data) {
    making *job = data;
    char *path = mh_wall_new_session_path(job->wall, &job->error);
    job->session = path ? mh_session_open(path, NULL, NULL, &job->error) : NULL;
    free(path);
}

static void finish_making(void *data, bool wanted) {
    making *job = data;
    mh_joining *self = mh_joining_of(job->wall);
    if (wanted) {
        self->making = NULL;
        self->arriving = job->session;
        self->failure = job->error;
    }
    if (job->session && wanted) {
        connect_session(job->wall, job->session);
    } else if (job->session) {
        mh_wall_close_session(job->wall, job->session, true);
    }
    free(job);
}

static void start_afresh(mh_wall *wall) {
    disconnect(wall);
    mh_wall_announce_opening(wall);
    mh_joining_of(wall)->failure.message[0] = 0;
    mh_joining_of(wall)->making = mh_disk_job_start(
        wall,
        (mh_job){make_session, finish_making,
                 mh_duplicate(&(making){.wall = wall}, sizeof(making))},
        (mh_disk_job_options){.path = mh_wall_home(wall), .queue = MH_HOME_QUEUE});
}

/* Two classes' copies of one lesson share a past, and must not be merged unasked. */
void mh_joining_begin(mh_wall *wall, const char *link) {
    mh_joining_leave(wall);
    set_text(&mh_joining_of(wall)->link, link);
    if (mh_authors_have_joined(wall)) {
        connect_session(wall, mh_wall_session(wall));
    } else {
        start_afresh(wall);
    }
}

static void give_up(mh_wall *wall, mh_joiner_status status) {
    mh_joining *self = mh_joining_of(wall);
    char *opening = mh_say_with(
        self->has_connected ? N_("No longer joined to {}") : N_("Cannot join {}"), status.host);
    mh_error_set(&self->failure, "%s: %s", opening, status.cause);
    free(opening);
    if (self->has_connected) {
        mh_warn(wall, self->failure.message);
    }
    disconnect(wall);
}

/* Until the other wall has answered, any failure ends the attempt. */
static void follow_attempt(mh_wall *wall, mh_joiner_status status) {
    mh_joining *self = mh_joining_of(wall);
    if (status.needs_new_session && !self->arriving) {
        start_afresh(wall);
    } else if (status.state == MH_JOINER_OFFLINE || status.state == MH_JOINER_ENDED) {
        give_up(wall, status);
    } else if (self->arriving && status.has_pages) {
        set_text(&self->next_path, mh_session_path(self->arriving));
        disconnect(wall);
        mh_wall_switch_session(wall, self->next_path);
    } else if (!self->arriving && status.state != MH_JOINER_CONNECTING) {
        self->has_connected = true;
        mh_wall_hide_hint(wall);
        mh_authors_on_joining(wall);
    }
}

static void update(mh_wall *wall) {
    mh_joining *self = mh_joining_of(wall);
    if (!self->joiner) {
        return;
    }
    mh_joiner_tick(self->joiner);
    mh_joiner_status status = mh_joiner_report(self->joiner);
    if (!self->has_connected) {
        follow_attempt(wall, status);
    } else if (status.state == MH_JOINER_ENDED) {
        give_up(wall, status);
    } else {
        mh_wall_set_read_only(wall, status.is_view_only);
        if (status.refused && !self->has_warned) {
            self->has_warned = true;
            mh_warn(wall,
                    _("Some work here bears another wall's authors, and stays on this wall only."));
        }
    }
}

static mh_time deadline(const mh_wall *wall) {
    return mh_joining_of(wall)->joiner ? mh_joiner_deadline(mh_joining_of(wall)->joiner) : HUGE_VAL;
}

static void run_item(mh_wall *wall, mh_seat_state *seat) {
    mh_join_panel_open(wall, seat->number);
}

static bool is_offered(const mh_wall *wall, uint32_t seat) {
    return mh_menu_for_leader(wall, seat) && mh_wall_may(wall, MH_SHARING);
}

static const mh_menu_item menu_items[] = {
    {MH_MENU_PEOPLE + 60, N_("Join a wall"), "join", MH_ICON_GLOBE, run_item, is_offered},
    {0},
};

const mh_feature mh_joining_feature = {
    .name = "joining",
    .state_size = sizeof(mh_joining),
    .start = start,
    .destroy = destroy,
    .session_opened = session_opened,
    .session_detached = disconnect,
    .update = update,
    .deadline = deadline,
    .author_made = mh_authors_stamp,
    .build_above = mh_join_status_build,
    .menu_items = menu_items,
};
