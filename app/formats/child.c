#include "formats/child.h"

#include "formats/child_protocol.h"
#include "host/child/memory.h"
#include "platform/helper_process.h"
#include "platform/supervision.h"
#include "platform/system.h"

/* Progress is sent when it has grown by this, and otherwise this often, as a sign of life. */
#define PROGRESS_STEP 0.005
#define SIGN_OF_LIFE_MS 100.0

typedef struct message {
    mh_format_frame frame;
    mh_bytes fields, payload; /* a NUL follows each */
    mh_reader reader;         /* of the fields */
} message;

static struct {
    FILE *in, *out;
    mh_formats formats;
    mh_bytes fields; /* of the next message */
    message source_message;
    mh_source source;
    double sent_share;
    mh_time sent_at;
} child;

static void demand(bool holds) {
    if (!holds) {
        _Exit(EXIT_FAILURE);
    }
}

static void send(mh_format_message kind, mh_span payload) {
    mh_format_frame frame = {kind, 0, child.fields.count, payload.size};
    const mh_span parts[] = {
        {(uint8_t *)&frame, sizeof frame}, mh_bytes_span(&child.fields), payload};
    /* What the plugin has printed: this process will be killed. */
    fflush(stdout);
    for (size_t i = 0; i < MH_COUNT(parts); i++) {
        demand(!parts[i].size || fwrite(parts[i].data, parts[i].size, 1, child.out) == 1);
    }
    demand(fflush(child.out) == 0);
    child.fields.count = 0;
}

static mh_bytes receive_bytes(size_t size) {
    mh_bytes bytes = {mh_allocate(size + 1, 1), size, size + 1};
    demand(!size || fread(bytes.items, size, 1, child.in) == 1);
    return bytes;
}

static message receive(void) {
    message it = {0};
    demand(fread(&it.frame, sizeof it.frame, 1, child.in) == 1);
    it.fields = receive_bytes((size_t)it.frame.fields_size);
    it.payload = receive_bytes((size_t)it.frame.payload_size);
    it.reader.rest = mh_bytes_span(&it.fields);
    return it;
}

static void release(message *it) {
    MH_RELEASE(&it->fields);
    MH_RELEASE(&it->payload);
}

static bool send_progress(void *context, double share) {
    (void)context;
    mh_time now = mh_clock_now();
    if (share >= child.sent_share + PROGRESS_STEP || now >= child.sent_at + SIGN_OF_LIFE_MS) {
        child.sent_share = share;
        child.sent_at = now;
        MH_PUT(&child.fields, share);
        send(MH_FORMAT_PROGRESS, (mh_span){0});
    }
    return true;
}

static void send_result(bool done, const char *title, mh_report *report) {
    mh_format_result result = {done, report->needs_password, report->is_lock_inside,
                               report->holds_voice};
    MH_PUT(&child.fields, result);
    mh_message_put_text(&child.fields, report->error.message, MH_FORMAT_MAX_TEXT_BYTES);
    mh_message_put_text(&child.fields, title ? title : "", MH_FORMAT_MAX_TEXT_BYTES);
    mh_format_texts_put(&child.fields, &report->warnings);
    send(MH_FORMAT_RESULT, (mh_span){0});
    mh_strings_release(&report->warnings);
}

typedef struct address {
    const char *library, *id;
    uint64_t index;
} address;

static address take_address(message *request) {
    address it = {.library = mh_message_take_text(&request->reader)};
    it.index = mh_message_take_number(&request->reader);
    it.id = mh_message_take_text(&request->reader);
    return it;
}

/* NULL, after sending the result, if the library is no longer what the parent has listed. */
static const mh_file_format *load(address it, const mh_format_frame *request) {
    mh_report report = {0};
    mh_child_allow_memory(request->memory_mib);
    if (mh_formats_find(&child.formats, it.library, 0) ||
        mh_formats_add(&child.formats, it.library, &report.error)) {
        const mh_file_format *format = mh_formats_find(&child.formats, it.library, it.index);
        if (format && mh_string_equals(format->id, it.id) &&
            (request->kind == MH_FORMAT_WRITE ? format->write != NULL : format->read != NULL)) {
            return format;
        }
        mh_error_set(&report.error, "the plugin %s has changed; try again", it.library);
    }
    send_result(false, NULL, &report);
    return NULL;
}

static void describe(message *request) {
    mh_report report = {0};
    mh_child_allow_memory(request->frame.memory_mib);
    if (!mh_formats_add(&child.formats, mh_message_take_text(&request->reader), &report.error)) {
        send_result(false, NULL, &report);
        return;
    }
    mh_bytes description = {0};
    mh_formats_describe(&child.formats, &description);
    send(MH_FORMAT_DESCRIPTION, mh_bytes_span(&description));
    MH_RELEASE(&description);
}

static void keep_source(message *request) {
    child.source = (mh_source){.size = sizeof(mh_source),
                               .name = mh_message_take_text(&request->reader),
                               .content = {request->payload.items, request->payload.count}};
    child.source.head = mh_message_take_text(&request->reader);
    child.source_message = *request;
    *request = (message){0};
}

static void recognise(message *request) {
    const mh_file_format *format = load(take_address(request), &request->frame);
    if (format) {
        mh_message_put_number(&child.fields, format->recognise(&child.source));
        send(MH_FORMAT_BID, (mh_span){0});
    }
}

static void send_imported(const mh_imported *imported) {
    MH_EACH (const mh_asset, asset, &imported->files.assets) {
        send(MH_FORMAT_ASSET, asset->content);
    }
    mh_bytes log = {0};
    mh_format_log_put(&log, imported->board);
    send(MH_FORMAT_LOG, mh_bytes_span(&log));
    MH_RELEASE(&log);
}

static void import(message *request) {
    mh_import_task task = {.format = load(take_address(request), &request->frame),
                           .source = child.source};
    if (!task.format) {
        return;
    }
    task.path = mh_message_take_text(&request->reader);
    mh_report report = {.progress = send_progress,
                        .password = mh_message_take_text(&request->reader)};
    MH_TAKE(&request->reader, task.share);
    mh_format_texts_take(&request->reader, &task.losses);
    mh_imported imported = {0};
    bool done = mh_import_task_run(&task, &imported, &report);
    release(&child.source_message);
    if (done) {
        send_imported(&imported);
    }
    send_result(done, NULL, &report);
    mh_imported_release(&imported);
    mh_strings_release(&task.losses);
}

static bool fetch(mh_format_message kind, mh_span request, mh_bytes *content) {
    send(kind, request);
    message answer = receive();
    bool is_found = mh_message_take_number(&answer.reader) != 0;
    if (is_found && !content->items) {
        *content = answer.payload;
        answer.payload = (mh_bytes){0};
    }
    mh_bytes_append(content, answer.payload.items, answer.payload.count);
    release(&answer);
    return is_found;
}

static bool fetch_asset(mh_span hash, mh_bytes *content) {
    return fetch(MH_FORMAT_ASSET_WANTED, hash, content);
}

static bool fetch_voice(mh_span request, mh_bytes *answer) {
    return fetch(MH_FORMAT_VOICE_WANTED, request, answer);
}

static bool send_output(void *context, mh_span bytes, mh_error *error) {
    (void)context, (void)error;
    for (size_t sent = 0; sent < bytes.size; sent += MH_FORMAT_MAX_PART_BYTES) {
        size_t left = bytes.size - sent;
        send(MH_FORMAT_OUTPUT,
             (mh_span){bytes.data + sent,
                       left < MH_FORMAT_MAX_PART_BYTES ? left : MH_FORMAT_MAX_PART_BYTES});
    }
    return true;
}

static bool send_new_start(void *context, mh_span bytes, mh_error *error) {
    (void)context, (void)error;
    send(MH_FORMAT_NEW_START, bytes);
    return true;
}

static void export(message *request) {
    address format = take_address(request);
    bool is_open = false;
    mh_export_order order = mh_format_order_take(&request->reader, &is_open);
    mh_report report = {.progress = send_progress};
    mh_board *board = is_open ? mh_format_log_take(mh_bytes_span(&request->payload), SIZE_MAX,
                                                   (mh_cancel_check){0})
                              : mh_export_load(&order, &report);
    MH_RELEASE(&request->payload);
    demand(board || !is_open);
    if (!board) {
        send_result(false, NULL, &report);
        return;
    }
    send(MH_FORMAT_READY, (mh_span){0});
    char *title = NULL;
    order.session.read_asset = is_open ? fetch_asset : NULL;
    order.session.read_voice = is_open ? fetch_voice : NULL;
    order.title_used = &title;
    mh_formats_add_film(&child.formats);
    order.format = load(format, &request->frame);
    if (order.format) {
        bool done = mh_export_board(board, &order,
                                    (mh_export_output){send_output, send_new_start, NULL}, &report);
        send_result(done, title, &report);
    }
    free(title);
    mh_board_destroy(board);
}

void mh_format_child_run(void) {
    static void (*const handlers[])(message * request) = {[MH_FORMAT_DESCRIBE] = describe,
                                                          [MH_FORMAT_SOURCE] = keep_source,
                                                          [MH_FORMAT_RECOGNISE] = recognise,
                                                          [MH_FORMAT_READ] = import,
                                                          [MH_FORMAT_WRITE] = export};
    mh_supervision_accept();
    mh_helper_process_start();
    demand(mh_helper_process_take_pipes(&child.in, &child.out));
    send(MH_FORMAT_READY, (mh_span){0});
    for (;;) {
        message request = receive();
        demand(request.frame.kind < MH_COUNT(handlers) && handlers[request.frame.kind]);
        handlers[request.frame.kind](&request);
        release(&request);
    }
}
