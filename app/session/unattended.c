#include "session/unattended.h"

#include "base/log.h"
#include "platform/files.h"
#include "platform/system.h"
#include "session/forwarding.h"

/* A fault that passes as soon as this is not worth another file. */
#define PATIENCE_MS 3000.0
/* Each try writes the whole session. */
#define FIRST_PAUSE_MS 1000.0
#define LONGEST_PAUSE_MS 30000.0

struct mh_unattended {
    mh_session *session;
    char *home;
    char *path; /* as last told */
    bool is_failing;
    mh_error cause, move_cause; /* likewise */
    mh_time move_due;
    double pause;
};

static void release(mh_unattended *self) {
    free(self->path);
    free(self->home);
    free(self);
}

mh_unattended *mh_unattended_open(const char *path, const mh_session_options *options,
                                  mh_error *error) {
    char *current = mh_forwarding_follow(options->home, path);
    mh_session *session = mh_session_open_with(current, options, error);
    if (session && mh_session_is_failing(session, error)) {
        mh_session_close(session, NULL);
        session = NULL;
    }
    mh_unattended *self = session ? MH_NEW(mh_unattended) : NULL;
    if (self) {
        *self = (mh_unattended){.session = session,
                                .home = mh_string_copy(options->home),
                                .path = mh_path_absolute(current)};
    }
    free(current);
    return self;
}

mh_session *mh_unattended_session(const mh_unattended *unattended) {
    return unattended->session;
}

static void postpone_move(mh_unattended *self, const mh_error *cause) {
    if (!mh_string_equals(cause->message, self->move_cause.message)) {
        mh_log("cannot make a rescued copy either, and will try again: %s", cause->message);
    }
    self->move_cause = *cause;
    self->move_due = mh_clock_now() + self->pause;
    self->pause = mh_min(2 * self->pause, LONGEST_PAUSE_MS);
}

static void tell_event(mh_unattended *self, const mh_session_event *event) {
    switch (event->kind) {
    case MH_SESSION_MERGED:
        mh_log("another version of %s took its place, and the two have been merged", self->path);
        break;
    case MH_SESSION_RESTORED:
        mh_log("%s lacked some work, which has been put back", self->path);
        break;
    case MH_SESSION_REWRITTEN:
        mh_log("%s was deleted or renamed, and has been written again", self->path);
        break;
    case MH_SESSION_DISPLACED:
        mh_log("another file has taken the place of %s, and is left alone: %s", self->path,
               event->text.message);
        break;
    case MH_SESSION_SET_ASIDE:
        mh_log("another file had taken the place of %s. The session that was there is in %s",
               self->path, event->text.message);
        break;
    case MH_SESSION_MISSING:
        mh_log("%s or its drive has gone, and the recovery copy takes its place", self->path);
        break;
    case MH_SESSION_MOVE_FAILED:
        postpone_move(self, &event->text);
        break;
    case MH_SESSION_RELOCATED:
    case MH_SESSION_MOVED:
        break;
    }
}

static void tell_news(mh_unattended *self) {
    for (mh_session_event event; mh_session_take_event(self->session, &event);) {
        tell_event(self, &event);
    }
    const char *path = mh_session_path(self->session);
    if (mh_string_equals(path, self->path)) {
        return;
    }
    mh_error error;
    if (!mh_forwarding_keep(self->home, self->path, path, &error)) {
        mh_log("a restart will need the new path: %s", error.message);
    }
    mh_log("the session is now saved in %s", path);
    free(self->path);
    self->path = mh_string_copy(path);
    self->is_failing = false;
}

static void tell_of_saving(mh_unattended *self) {
    mh_error cause;
    bool is_failing = mh_session_is_failing_or_hung(self->session, &cause);
    if (is_failing && !(self->is_failing && mh_string_equals(cause.message, self->cause.message))) {
        mh_log("not saving: %s", cause.message);
        self->cause = cause;
    }
    if (is_failing && !self->is_failing) {
        self->pause = FIRST_PAUSE_MS;
        self->move_due = mh_clock_now() + PATIENCE_MS;
        self->move_cause = (mh_error){{0}};
    } else if (self->is_failing && !is_failing) {
        mh_log("the work is being saved again");
    }
    self->is_failing = is_failing;
}

void mh_unattended_tick(mh_unattended *unattended) {
    tell_news(unattended);
    tell_of_saving(unattended);
    if (unattended->is_failing && mh_clock_now() >= unattended->move_due &&
        !mh_session_is_moving(unattended->session)) {
        mh_session_start_move(unattended->session, NULL);
    }
}

bool mh_unattended_secure(mh_unattended *unattended, mh_error *error) {
    bool is_secure = mh_session_secure(unattended->session, error);
    tell_news(unattended);
    return is_secure;
}

bool mh_unattended_close(mh_unattended *unattended, mh_error *error) {
    mh_unattended_secure(unattended, NULL);
    bool is_saved = mh_session_close(unattended->session, error);
    release(unattended);
    return is_saved;
}
