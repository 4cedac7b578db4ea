#include "formats/child_link.h"

#include "formats/child.h"
#include "host/watch.h"
#include "platform/supervision.h"
#include "platform/system.h"

#include <string.h>

/* docs/formats.md states these. A job is silent while its plugin does not call the host. */
#define SILENCE_MS 60000.0
#define ANSWER_MS_PER_MIB 60.0
enum {
    JOB_MIB = 2048,
    MIB_PER_SOURCE_MIB = 16,
    UNATTENDED_MINUTES = 5,
};

/* A longer gap between two looks is a suspension or our own work, and not the child's fault. */
#define LONGEST_COUNTED_GAP_MS 250.0
/* For a child that has closed its pipe to finish dying, so that its status is its own. */
#define DYING_MS 2000.0
/* Memory is taken as the bytes come, and not on the word of a frame. */
#define PIECE_BYTES ((size_t)4 << 20)

static void kill_child(mh_format_link *link) {
    mh_process_close(link->process);
    link->process = NULL;
}

bool mh_format_link_blame(mh_format_link *link, const char *what) {
    kill_child(link);
    char *name = mh_printable_copy(link->plugin ? link->plugin : "", sizeof(mh_error));
    mh_error_set(&link->fault, "%s%s %s", link->plugin ? "the plugin " : "its process", name, what);
    free(name);
    return false;
}

bool mh_format_link_is_wanted(const mh_format_link *link) {
    return !link->cancel_check.lasts || link->cancel_check.lasts(link->cancel_check.context);
}

static bool is_out_of_time(const mh_format_link *link) {
    return link->is_unattended && link->total_ms > UNATTENDED_MINUTES * 60000.0;
}

static bool may_wait(void *context) {
    mh_format_link *link = context;
    mh_time now = mh_clock_now();
    double gap = mh_min(now - link->last_look, LONGEST_COUNTED_GAP_MS);
    link->last_look = now;
    link->silent_ms += gap;
    link->total_ms += gap;
    link->is_given_up |= !mh_format_link_is_wanted(link) || link->silent_ms > link->patience_ms ||
                         is_out_of_time(link);
    return !link->is_given_up;
}

/* After a transfer has failed. */
static bool explain(mh_format_link *link) {
    int status = 0;
    mh_error what;
    if (!mh_format_link_is_wanted(link)) {
        return mh_format_link_blame(link, "was cancelled");
    }
    if (is_out_of_time(link)) {
        mh_error_set(&what, "took more than %d minutes", UNATTENDED_MINUTES);
    } else if (link->is_given_up || !mh_process_wait(link->process, DYING_MS, &status)) {
        mh_error_set(&what, "stopped responding");
    } else if (status == MH_EXIT_PAST_MEMORY_LIMIT) {
        mh_error_set(&what, "used more than %lu MiB of memory", (unsigned long)link->memory_mib);
    } else if (status >= 0) {
        mh_error_set(&what, "crashed (exit %d)", status);
    } else {
        char *cause = mh_supervision_describe(status);
        mh_error_set(&what, "crashed (%s)", cause);
        free(cause);
    }
    return mh_format_link_blame(link, what.message);
}

bool mh_format_link_reject(mh_format_link *link) {
    return link->process && mh_format_link_blame(link, "crashed (it sent nonsense)");
}

bool mh_format_link_start(mh_format_link *link) {
    if (!mh_format_link_is_wanted(link)) {
        return false;
    }
    const char *given = link->formats->child_program;
    char *program = given ? mh_string_copy(given) : mh_process_own_program();
    link->process = mh_process_start((const char *[]){program, MH_FORMAT_CHILD_FLAG, NULL},
                                     MH_STREAMS_PIPED_WITH_LOG, &link->fault);
    free(program);
    link->plugin = NULL;
    link->is_given_up = false;
    link->patience_ms = SILENCE_MS;
    link->last_look = mh_clock_now();
    return mh_format_link_receive(link, NULL) == MH_FORMAT_READY || mh_format_link_reject(link);
}

void mh_format_link_close(mh_format_link *link) {
    kill_child(link);
    MH_RELEASE(&link->out);
    MH_RELEASE(&link->in);
    MH_RELEASE(&link->payload);
    link->fields = (mh_reader){0};
}

void mh_format_link_expect(mh_format_link *link, mh_format_work work, mh_format_owner owner) {
    mh_format_limits limits = link->formats->limits;
    uint32_t source_mib = (uint32_t)(link->source_size >> 20);
    double answer_ms = owner.is_loaded_here   ? MH_LONG_HANG_SECONDS * 1000.0
                       : limits.answer_ms > 0 ? limits.answer_ms
                                              : MH_HANG_SECONDS * 1000.0;
    uint32_t job_mib = limits.job_mib ? limits.job_mib : JOB_MIB;
    link->plugin = work == MH_WORK_NONE ? NULL : owner.name;
    link->patience_ms = work == MH_WORK_NONE     ? HUGE_VAL
                        : work == MH_WORK_ANSWER ? answer_ms + ANSWER_MS_PER_MIB * source_mib
                        : limits.silence_ms > 0  ? limits.silence_ms
                                                 : SILENCE_MS;
    link->memory_mib = MIB_PER_SOURCE_MIB * source_mib +
                       (work == MH_WORK_ANSWER ? (uint32_t)MH_PLUGIN_MEMORY_MIB : job_mib);
}

void mh_format_link_address(mh_format_link *link, mh_format_work work,
                            const mh_file_format *format) {
    mh_format_owner owner = mh_formats_owner(link->formats, format);
    mh_format_link_expect(link, work, owner);
    mh_message_put_text(&link->out, owner.library, MH_FORMAT_MAX_TEXT_BYTES);
    mh_message_put_number(&link->out, owner.index);
    mh_message_put_text(&link->out, format->id, MH_FORMAT_MAX_TEXT_BYTES);
}

static bool send_bytes(mh_format_link *link, mh_span bytes) {
    for (size_t sent = 0, size = 0; sent < bytes.size; sent += size) {
        size = bytes.size - sent < PIECE_BYTES ? bytes.size - sent : PIECE_BYTES;
        link->silent_ms = 0;
        if (!may_wait(link) || !mh_process_send(link->process, (mh_span){bytes.data + sent, size},
                                                (mh_cancel_check){may_wait, link})) {
            return explain(link);
        }
    }
    return true;
}

bool mh_format_link_send(mh_format_link *link, mh_format_message kind, mh_span payload) {
    mh_format_frame frame = {kind, link->memory_mib, link->out.count, payload.size};
    bool is_sent = link->process && send_bytes(link, (mh_span){(uint8_t *)&frame, sizeof frame}) &&
                   send_bytes(link, mh_bytes_span(&link->out)) && send_bytes(link, payload);
    mh_free_wiped(link->out.items, link->out.count);
    link->out = (mh_bytes){0};
    return is_sent;
}

static bool receive_into(mh_format_link *link, void *buffer, size_t size) {
    return (may_wait(link) &&
            mh_process_receive(link->process, buffer, size, (mh_cancel_check){may_wait, link})) ||
           explain(link);
}

static bool receive_bytes(mh_format_link *link, mh_bytes *bytes, size_t total) {
    for (bytes->count = 0; bytes->count < total;) {
        size_t size = total - bytes->count < PIECE_BYTES ? total - bytes->count : PIECE_BYTES;
        MH_RESERVE(bytes, bytes->count + size);
        if (!receive_into(link, bytes->items + bytes->count, size)) {
            return false;
        }
        bytes->count += size;
    }
    return true;
}

static mh_format_message receive_one(mh_format_link *link) {
    mh_format_frame frame = {0};
    if (!link->process || !receive_into(link, &frame, sizeof frame)) {
        return MH_FORMAT_NO_MESSAGE;
    }
    uint64_t most = frame.kind == MH_FORMAT_LOG     ? MH_STORE_MAX_WEIGHT
                    : frame.kind == MH_FORMAT_ASSET ? MH_MAX_FILE_BYTES
                                                    : MH_FORMAT_MAX_PART_BYTES;
    if (!frame.kind || frame.kind > MH_FORMAT_RESULT || frame.payload_size > most ||
        frame.fields_size > 2 * (uint64_t)MH_FORMAT_MAX_PART_BYTES) {
        mh_format_link_reject(link);
        return MH_FORMAT_NO_MESSAGE;
    }
    if (!receive_bytes(link, &link->in, (size_t)frame.fields_size) ||
        !receive_bytes(link, &link->payload, (size_t)frame.payload_size)) {
        return MH_FORMAT_NO_MESSAGE;
    }
    link->fields = (mh_reader){.rest = mh_bytes_span(&link->in)};
    return (mh_format_message)frame.kind;
}

mh_format_message mh_format_link_receive(mh_format_link *link, mh_transfer *job) {
    for (;;) {
        link->silent_ms = 0;
        mh_format_message kind = receive_one(link);
        if (kind != MH_FORMAT_PROGRESS || !job) {
            return kind;
        }
        double share;
        MH_TAKE(&link->fields, share);
        job->progress(job, share);
    }
}

bool mh_format_link_take_result(mh_format_link *link, bool *done, char **title, mh_report *report) {
    mh_format_result result;
    MH_TAKE(&link->fields, result);
    const char *error = mh_message_take_text(&link->fields);
    const char *given_title = mh_message_take_text(&link->fields);
    mh_format_texts_take(&link->fields, &report->warnings);
    if (link->fields.failed || !error || !given_title) {
        return mh_format_link_reject(link);
    }
    char *clean = mh_printable_copy(error, sizeof report->error.message);
    mh_error_set(&report->error, "%s", clean);
    free(clean);
    *done = result.done != 0;
    report->needs_password = result.needs_password != 0;
    report->is_lock_inside = result.is_lock_inside != 0;
    report->holds_voice = result.holds_voice != 0;
    if (title && *done) {
        *title = mh_printable_copy(given_title, MH_FORMAT_MAX_TEXT_BYTES);
    }
    return true;
}
