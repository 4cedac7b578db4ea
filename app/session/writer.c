#include "session/writer.h"

#include "platform/folder_watch.h"
#include "platform/system.h"
#include "platform/thread.h"
#include "session/incoming.h"

enum {
    RETRY_MS = 1000,
    LOOK_MS = 50,
    /* A replaced file is usually merged sooner than anyone could read that saving had paused. */
    QUIET_MS = 4000,
    /* A drive hangs once a try has taken this long, and as much again as a slow stick needs. */
    HANG_MS = 5000,
    SLOW_BYTES_PER_MS = 2000,
};

struct mh_writer {
    mh_thread *thread;
    /* Only the thread's: */
    mh_session_file *file;
    mh_submissions trying;
    mh_folder_watch *watch;
    mh_time waiting_since;

    mh_monitor *monitor; /* guards the rest */
    void (*on_status)(void *context);
    void *context;
    mh_submissions waiting;
    mh_writer_status status;
    mh_error cause;
    char *path;
    bool is_complete, has_whole, has_voice, tells_when_idle;
    double unsaved_bytes;
    mh_time next_try, trying_since; /* the second is HUGE_VAL between tries */
    uint64_t asked, answered;       /* tries that someone wants now */
    mh_batch incoming;
    mh_writer_news news;
    bool is_stopping, has_stopped, is_abandoned;
    mh_file_ending ending;
    bool has_snapshot;
    mh_bytes snapshot;
};

static void destroy(mh_writer *writer) {
    mh_submissions_release(&writer->trying);
    mh_submissions_release(&writer->waiting);
    mh_batch_release(&writer->incoming);
    MH_RELEASE(&writer->snapshot);
    mh_monitor_destroy(writer->monitor);
    free(writer->path);
    free(writer);
}

static void tell(const mh_writer *writer) {
    if (writer->on_status) {
        writer->on_status(writer->context);
    }
}

/* A file that is replaced while nobody draws is noticed too. */
static void on_file_change(void *context) {
    mh_writer *writer = context;
    mh_monitor_enter(writer->monitor);
    mh_time soon = mh_clock_now() + 2 * LOOK_MS;
    if (writer->status.result == MH_SAVE_DONE && soon < writer->next_try) {
        writer->next_try = soon;
        mh_monitor_signal(writer->monitor);
    }
    mh_monitor_leave(writer->monitor);
}

static void watch_file(mh_writer *writer, bool is_wanted) {
    if (is_wanted && !writer->watch) {
        writer->watch = mh_folder_watch_start_for_file(writer->file->path, on_file_change, writer);
    } else if (!is_wanted) {
        mh_folder_watch_stop(writer->watch);
        writer->watch = NULL;
    }
}

static bool is_due(const mh_writer *writer) {
    return writer->is_stopping || writer->asked != writer->answered ||
           mh_clock_now() >= writer->next_try ||
           ((writer->waiting.count || writer->has_voice) && writer->status.result == MH_SAVE_DONE);
}

static void take_work(mh_writer *writer) {
    while (!is_due(writer)) {
        mh_monitor_wait(writer->monitor, mh_max(0, writer->next_try - mh_clock_now()));
    }
    MH_EACH (mh_submission *, each, &writer->waiting) {
        MH_PUSH(&writer->trying, *each);
    }
    writer->waiting.count = 0;
    writer->has_voice = false;
    writer->next_try = HUGE_VAL;
    writer->trying_since = mh_clock_now();
}

static double bytes_of(const mh_submission *submission) {
    double bytes = 0;
    MH_EACH (const mh_asset, asset, &submission->batch.assets) {
        bytes += (double)asset->content.size;
    }
    MH_EACH (const mh_operation, operation, &submission->batch.operations) {
        bytes += (double)operation->body.size;
    }
    return bytes;
}

static void note_saved(mh_writer *writer) {
    MH_EACH (mh_submission *const, each, &writer->trying) {
        writer->status.last_saved = (*each)->last_own;
        writer->status.saved_serial = (*each)->serial;
    }
    writer->unsaved_bytes = writer->waiting.count ? writer->unsaved_bytes : 0;
    writer->has_whole = false;
    MH_EACH (mh_submission *const, each, &writer->waiting) {
        writer->has_whole |= (*each)->is_whole;
    }
    writer->status.is_idle = !writer->waiting.count && !writer->has_voice;
    if (!writer->status.has_saved) {
        writer->status.has_saved = true;
        writer->path = mh_string_copy(writer->file->path);
    }
}

/* Returns whether there are any. */
static bool take_news(mh_writer *writer) {
    mh_session_file *file = writer->file;
    bool has_news = file->event || file->incoming.assets.count;
    writer->news.event = file->event ? file->event : writer->news.event;
    writer->news.displacement = file->reason;
    file->event = 0;
    mh_batch_move_work(&file->incoming, &writer->incoming);
    return has_news;
}

static void note_result(mh_writer *writer, mh_save_result result, const mh_error *cause) {
    mh_writer_status before = writer->status;
    mh_writer_status *status = &writer->status;
    mh_time now = mh_clock_now();
    writer->waiting_since =
        result == MH_SAVE_WAITING ? mh_min(writer->waiting_since, now) : HUGE_VAL;
    status->result = result;
    status->is_idle = false;
    status->has_waited_long = now > writer->waiting_since + QUIET_MS;
    status->is_failing = result == MH_SAVE_WAITING ? before.is_failing || status->has_waited_long
                                                   : result != MH_SAVE_DONE;
    if (result == MH_SAVE_DONE) {
        note_saved(writer);
    }
    writer->is_complete = writer->file->is_complete;
    status->voice_scrubbed = writer->file->voice.scrubbed;
    status->lacks_voice = writer->file->voice.is_behind;
    mh_time next = result == MH_SAVE_DONE      ? mh_session_file_deadline(writer->file)
                   : result == MH_SAVE_WAITING ? now + LOOK_MS
                                               : now + RETRY_MS;
    writer->next_try = result == MH_SAVE_DONE ? mh_min(writer->next_try, next) : next;
    bool is_awaited = writer->tells_when_idle && result == MH_SAVE_DONE;
    bool has_changed = take_news(writer) || is_awaited || result != before.result ||
                       status->is_failing != before.is_failing ||
                       status->has_saved != before.has_saved ||
                       status->voice_scrubbed != before.voice_scrubbed ||
                       status->lacks_voice != before.lacks_voice ||
                       !mh_string_equals(cause->message, writer->cause.message);
    writer->tells_when_idle &= !status->is_idle;
    writer->cause = *cause;
    if (has_changed) {
        tell(writer);
    }
}

static void end_file(mh_writer *writer) {
    watch_file(writer, false);
    mh_error cause;
    bool is_saved = writer->status.result == MH_SAVE_DONE;
    bool is_sound =
        mh_session_file_end(writer->file, writer->ending,
                            is_saved && writer->has_snapshot ? &writer->snapshot : NULL, &cause);
    mh_monitor_enter(writer->monitor);
    if (is_saved && !is_sound) {
        writer->status.result = MH_SAVE_FAILED;
        writer->cause = cause;
    }
    writer->has_stopped = true;
    bool is_abandoned = writer->is_abandoned;
    mh_monitor_signal(writer->monitor);
    mh_monitor_leave(writer->monitor);
    if (is_abandoned) {
        destroy(writer);
    }
}

static void run(void *context) {
    mh_writer *writer = context;
    for (bool is_last = false; !is_last;) {
        mh_monitor_enter(writer->monitor);
        take_work(writer);
        is_last = writer->is_stopping;
        bool is_wanted = !is_last || writer->ending == MH_ENDING_CLOSE;
        bool is_watched = writer->on_status && writer->file->role == MH_ROLE_SESSION;
        uint64_t asked = writer->asked;
        mh_error cause = writer->cause;
        mh_monitor_leave(writer->monitor);
        if (!is_wanted) {
            break;
        }

        mh_save_result result = mh_session_file_save(writer->file, &writer->trying, &cause);
        watch_file(writer, is_watched && writer->file->is_complete);

        mh_monitor_enter(writer->monitor);
        note_result(writer, result, &cause);
        writer->trying_since = is_last ? mh_clock_now() : HUGE_VAL;
        writer->answered = asked;
        mh_monitor_signal(writer->monitor);
        mh_monitor_leave(writer->monitor);
        if (result == MH_SAVE_DONE) {
            mh_submissions_release(&writer->trying);
        }
    }
    end_file(writer);
}

mh_writer *mh_writer_start(mh_session_file *file, const mh_error *cause,
                           void (*on_status)(void *context), void *context) {
    mh_writer *writer = MH_NEW(mh_writer);
    *writer = (mh_writer){.file = file,
                          .on_status = on_status,
                          .context = context,
                          .monitor = mh_monitor_create(),
                          .status = {.is_idle = file->is_complete, .has_saved = file->is_complete},
                          .is_complete = file->is_complete || file->state == MH_FILE_TO_COPY,
                          .waiting_since = HUGE_VAL,
                          .trying_since = HUGE_VAL};
    /* The first try starts the watch, or the copy. A file that is to be made waits for its work. */
    writer->next_try = file->state == MH_FILE_TO_MAKE ? HUGE_VAL : 0;
    if (cause) {
        writer->status = (mh_writer_status){.result = MH_SAVE_FAILED, .is_failing = true};
        writer->cause = *cause;
    }
    writer->thread = mh_thread_start(run, writer);
    return writer;
}

void mh_writer_submit(mh_writer *writer, mh_submission *submission) {
    double bytes = bytes_of(submission);
    mh_monitor_enter(writer->monitor);
    MH_PUSH(&writer->waiting, mh_submission_hold(submission));
    writer->unsaved_bytes += bytes;
    writer->status.is_idle = false;
    writer->asked += submission->is_whole && !writer->has_whole;
    writer->has_whole |= submission->is_whole;
    mh_monitor_signal(writer->monitor);
    mh_monitor_leave(writer->monitor);
}

void mh_writer_wake(mh_writer *writer) {
    mh_monitor_enter(writer->monitor);
    writer->has_voice = true;
    writer->status.is_idle = false;
    mh_monitor_signal(writer->monitor);
    mh_monitor_leave(writer->monitor);
}

mh_writer_status mh_writer_status_of(mh_writer *writer, mh_error *cause) {
    mh_monitor_enter(writer->monitor);
    mh_writer_status status = writer->status;
    status.wants_whole = !writer->is_complete && !writer->has_whole;
    status.lag = writer->trying_since < HUGE_VAL ? mh_clock_now() - writer->trying_since
                 : writer->waiting.count && status.result == MH_SAVE_DONE ? 0
                                                                          : -1;
    if (status.is_failing && cause) {
        *cause = writer->cause;
    }
    mh_monitor_leave(writer->monitor);
    return status;
}

char *mh_writer_path(mh_writer *writer) {
    mh_monitor_enter(writer->monitor);
    char *path = mh_string_copy(writer->path);
    mh_monitor_leave(writer->monitor);
    return path;
}

void mh_writer_tell_when_idle(mh_writer *writer) {
    mh_monitor_enter(writer->monitor);
    writer->tells_when_idle = true;
    mh_monitor_leave(writer->monitor);
}

mh_writer_news mh_writer_take_incoming(mh_writer *writer, mh_batch *incoming) {
    mh_monitor_enter(writer->monitor);
    mh_writer_news news = writer->news;
    writer->news.event = 0;
    mh_batch_move_work(&writer->incoming, incoming);
    mh_monitor_leave(writer->monitor);
    return news;
}

/* Within the monitor. False if the drive hangs. */
static bool wait_for_drive(mh_writer *writer) {
    double allowed = HANG_MS + writer->unsaved_bytes / SLOW_BYTES_PER_MS;
    if (mh_clock_now() > writer->trying_since + allowed) {
        return false;
    }
    mh_monitor_wait(writer->monitor, 5 * LOOK_MS);
    return true;
}

bool mh_writer_try_now(mh_writer *writer) {
    mh_monitor_enter(writer->monitor);
    uint64_t asked = ++writer->asked;
    mh_monitor_signal(writer->monitor);
    while (writer->answered < asked && wait_for_drive(writer)) {
    }
    bool has_tried = writer->answered >= asked;
    mh_monitor_leave(writer->monitor);
    return has_tried;
}

void mh_writer_ask_to_stop(mh_writer *writer, mh_file_ending ending, mh_bytes *snapshot) {
    mh_monitor_enter(writer->monitor);
    writer->is_stopping = true;
    writer->on_status = NULL;
    writer->ending = ending;
    if (snapshot) {
        writer->has_snapshot = true;
        writer->snapshot = *snapshot;
        *snapshot = (mh_bytes){0};
    }
    mh_monitor_signal(writer->monitor);
    mh_monitor_leave(writer->monitor);
}

bool mh_writer_has_stopped(mh_writer *writer) {
    mh_monitor_enter(writer->monitor);
    bool has_stopped = writer->has_stopped;
    mh_monitor_leave(writer->monitor);
    return has_stopped;
}

bool mh_writer_stop(mh_writer *writer, mh_error *error) {
    mh_thread *thread = writer->thread;
    mh_monitor_enter(writer->monitor);
    while (!writer->has_stopped && wait_for_drive(writer)) {
    }
    bool has_stopped = writer->has_stopped;
    writer->is_abandoned = !has_stopped;
    mh_monitor_leave(writer->monitor);
    if (!has_stopped) {
        mh_thread_detach(thread);
        return MH_FAIL(error, "the session's drive does not answer");
    }
    mh_thread_join(thread);
    bool is_saved =
        writer->status.result == MH_SAVE_DONE || MH_FAIL(error, "%s", writer->cause.message);
    destroy(writer);
    return is_saved;
}
