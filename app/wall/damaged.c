/* A session that will not open: a recovered copy in its place, or else a new one. */
#include "platform/files.h"
#include "session/recent.h"
#include "session/recovery.h"
#include "wall/internal.h"

#include <string.h>

/* Names the last damaged file as it was then, and on a second line its copy. */
#define RECORD_NAME "last-recovery"
enum {
    LARGEST_RECORD = 128 << 10
};

mh_session *mh_opening_open(const mh_opening *opening, const char *path, mh_error *error) {
    const mh_session_options options = {opening->wall->home, mh_wall_wake, opening->wall};
    return mh_session_open_with(path, &options, error);
}

void mh_opening_tell(mh_opening *opening, const mh_session *session) {
    MH_EACH (char *, warning, &opening->warnings) {
        mh_warn_at_length(opening->wall, *warning, session);
    }
    MH_RELEASE(&opening->warnings);
}

/* For free(). */
static char *stamp_of(const char *path) {
    mh_file_status status = mh_file_stat(path);
    char *absolute = mh_path_absolute(path);
    char *stamp = mh_format("%llu %lld %s\n", (unsigned long long)status.size,
                            (long long)status.modified_ms, absolute);
    free(absolute);
    return stamp;
}

/* A second copy would lack what was done in the first, and that would look like lost work. */
static mh_session *open_earlier_copy(mh_opening *opening, const char *record, const char *stamp) {
    mh_bytes bytes = {0};
    mh_file_read(record, LARGEST_RECORD, &bytes, NULL);
    MH_PUSH(&bytes, 0);
    const char *text = (const char *)bytes.items;
    const char *copy = mh_string_starts_with(text, stamp) ? text + strlen(stamp) : NULL;
    mh_session *session = copy && mh_file_stat(copy).kind == MH_FILE_REGULAR
                              ? mh_opening_open(opening, copy, NULL)
                              : NULL;
    if (session) {
        MH_PUSH(
            &opening->warnings,
            mh_say_with(
                N_("That session is damaged. You are working on the copy that was made before, {}"),
                copy));
    }
    MH_RELEASE(&bytes);
    return session;
}

static void tell_of_recovery(mh_opening *opening, const mh_session *copy,
                             const mh_recovery *report) {
    char *amount = mh_say_number(
        N_("That session is damaged and was left as it is. About {}% of it was recovered."),
        (size_t)report->percent);
    char *where = mh_say_with(N_("You are working on the copy, {}"), mh_session_path(copy));
    MH_PUSH(&opening->warnings, mh_format("%s %s", amount, where));
    if (report->pictures_lost) {
        MH_PUSH(&opening->warnings,
                mh_say_number(N_("Pictures that could not be read: {}"), report->pictures_lost));
    }
    free(where);
    free(amount);
}

static mh_session *open_new_copy(mh_opening *opening, const char *path, mh_error *error) {
    char *folder = mh_path_join(opening->wall->home, "sessions");
    char *copy = mh_session_copy_path(folder, path, "recovered");
    mh_recovery report;
    mh_error cause;
    mh_session *session = NULL;
    if (mh_folder_make(folder, &cause) && mh_session_recover(path, copy, &report, &cause)) {
        session = mh_opening_open(opening, copy, error);
    } else if (strstr(error->message, "manyhands recover")) {
        /* That advice has just been tried. Other causes, such as being no session at all, stand. */
        mh_error_set(error, "%s is damaged, and cannot be recovered: %s", mh_path_name(path),
                     cause.message);
    }
    if (session) {
        tell_of_recovery(opening, session, &report);
    }
    free(copy);
    free(folder);
    return session;
}

mh_session *mh_damaged_recover(mh_opening *opening, const char *path, mh_error *error) {
    if (!mh_session_is_damaged(path)) {
        return NULL;
    }
    char *record = mh_path_join(opening->wall->home, RECORD_NAME);
    char *stamp = stamp_of(path);
    mh_session *session = open_earlier_copy(opening, record, stamp);
    if (!session && (session = open_new_copy(opening, path, error))) {
        char *text = mh_format("%s%s", stamp, mh_session_path(session));
        mh_file_write(record, mh_span_of_text(text), NULL);
        free(text);
    }
    free(stamp);
    free(record);
    return session;
}

mh_session *mh_damaged_start_anew(mh_opening *opening, const char *cause) {
    char *path = mh_wall_new_session_path(opening->wall, NULL);
    mh_session *session = path ? mh_opening_open(opening, path, NULL) : NULL;
    if (session) {
        MH_PUSH(&opening->warnings,
                mh_say_with(N_("This is a new session. The last one was left as it is, because {}"),
                            cause));
    }
    free(path);
    return session;
}
