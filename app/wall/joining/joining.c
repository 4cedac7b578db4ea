#include "platform/files.h"
#include "session/recent.h"
#include "wall/internal.h"

static void set_view_only(mh_wall *wall, bool is_view_only) {
    if (is_view_only == wall->joining.is_view_only) {
        return;
    }
    if (is_view_only) {
        mh_loop_release_pointers(wall);
        for (size_t i = 0; i < MH_MAX_SEATS; i++) {
            mh_typing_end(&wall->surface->seats[i]);
        }
    }
    wall->joining.is_view_only = is_view_only;
    mh_editor_set_locked(wall->editor, is_view_only);
    mh_preferences_apply(wall);
}

/* Keeps the arriving session's file only if it is to be shown. */
static void disconnect(mh_wall *wall) {
    mh_joining *self = &wall->joining;
    mh_joiner_stop(self->joiner);
    self->joiner = NULL;
    self->has_connected = self->has_warned = false;
    set_view_only(wall, false);
    if (self->arriving) {
        char *path = mh_string_copy(mh_session_path(self->arriving));
        mh_session_close(self->arriving, NULL);
        self->arriving = NULL;
        if (!self->next_path) {
            mh_file_remove(path, NULL);
        }
        free(path);
    }
}

static void connect_session(mh_wall *wall, mh_session *session) {
    const mh_joiner_options options = {.link = wall->joining.link,
                                       .authority = wall->options->authority,
                                       .home = wall->home,
                                       .wake = mh_wall_wake,
                                       .context = wall};
    wall->joining.failure.message[0] = 0;
    wall->joining.joiner = mh_joiner_start(session, &options, &wall->joining.failure);
    if (!wall->joining.joiner) {
        disconnect(wall);
    }
}

static void set_text(char **kept, const char *text) {
    char *copy = text ? mh_string_copy(text) : NULL;
    free(*kept);
    *kept = copy;
}

void mh_joining_leave(mh_wall *wall) {
    set_text(&wall->joining.next_path, NULL);
    disconnect(wall);
}

void mh_joining_expect(mh_wall *wall, const char *link, const char *path) {
    set_text(&wall->joining.link, link);
    set_text(&wall->joining.next_path, path);
}

void mh_joining_on_mount(mh_wall *wall) {
    mh_joining *self = &wall->joining;
    if (self->next_path && mh_string_equals(self->next_path, mh_session_path(wall->session))) {
        connect_session(wall, wall->session);
        self->has_connected = self->joiner;
        wall->chrome.shows_hint = false;
        mh_authors_on_joining(wall);
        if (!self->joiner) {
            mh_warn(wall, self->failure.message);
        }
    }
    set_text(&self->next_path, NULL);
}

void mh_joining_on_unmount(mh_wall *wall) {
    disconnect(wall);
}

void mh_joining_release(mh_wall *wall) {
    free(wall->joining.link);
    free(wall->joining.next_path);
}

static void start_afresh(mh_wall *wall) {
    mh_joining *self = &wall->joining;
    disconnect(wall);
    mh_shelf_pause(wall);
    char *path = mh_recent_new_path(wall->home, &self->failure);
    self->arriving = path ? mh_session_open(path, NULL, NULL, &self->failure) : NULL;
    free(path);
    if (self->arriving) {
        connect_session(wall, self->arriving);
    }
}

/* Two classes' copies of one lesson share a past, and must not be merged unasked. */
void mh_joining_begin(mh_wall *wall, const char *link) {
    mh_joining_leave(wall);
    set_text(&wall->joining.link, link);
    if (mh_authors_have_joined(wall)) {
        connect_session(wall, wall->session);
    } else {
        start_afresh(wall);
    }
}

static void give_up(mh_wall *wall, mh_joiner_status status) {
    mh_joining *self = &wall->joining;
    char *start =
        mh_say_with(self->has_connected ? MH_SAY_JOIN_ENDED : MH_SAY_CANNOT_JOIN, status.host);
    mh_error_set(&self->failure, "%s: %s", start, status.cause);
    free(start);
    if (self->has_connected) {
        mh_warn(wall, self->failure.message);
    }
    disconnect(wall);
}

/* Until the other wall has answered, any failure ends the attempt. */
static void follow_attempt(mh_wall *wall, mh_joiner_status status) {
    mh_joining *self = &wall->joining;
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
        wall->chrome.shows_hint = false;
        mh_authors_on_joining(wall);
    }
}

void mh_joining_tick(mh_wall *wall) {
    mh_joining *self = &wall->joining;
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
        set_view_only(wall, status.is_view_only);
        if (status.refused && !self->has_warned) {
            self->has_warned = true;
            mh_warn(wall, mh_say(MH_SAY_WORK_TURNED_DOWN));
        }
    }
}

mh_time mh_joining_deadline(const mh_wall *wall) {
    return wall->joining.joiner ? mh_joiner_deadline(wall->joining.joiner) : HUGE_VAL;
}
