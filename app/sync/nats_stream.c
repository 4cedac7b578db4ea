/* Each connection lasts until its first failure. The next subscribes from where that one got to,
 * which is simpler to get right than carrying a consumer across a server's restart. */
#include "platform/system.h"
#include "platform/thread.h"
#include "sync/stream.h"

#include <nats/nats.h>
#include <string.h>

enum {
    RETRY_MS = 250,
    ANSWER_MS = 5000,
    PING_MS = 5000,
    UNREAD_LIMIT = 8 << 20,
    MAX_EVENTS = 1000,
    LONGEST_ROOM = 64,
};

typedef struct line {
    natsConnection *connection;
    jsCtx *jetstream;
    natsSubscription *subscription;
} line;

struct mh_stream {
    char *url, *name, *subject;
    void (*wake)(void *context);
    void *context;
    mh_thread *thread;
    int64_t created; /* tells this stream from a later one of the same name */

    mh_monitor *monitor; /* guards the rest */
    MH_ARRAY(mh_stream_event) events;
    MH_ARRAY(mh_bytes) outgoing;
    size_t unread_bytes, outgoing_bytes;
    uint64_t last_read, caught_up_at;
    int callers; /* callbacks that nats.c has yet to make for the last time */
    bool is_broken, is_closing;
};

/* With the monitor held. */
static void post(mh_stream *stream, mh_stream_event_kind kind, const void *data, size_t size) {
    mh_stream_event event = {.kind = kind};
    mh_bytes_append(&event.data, data, size);
    MH_PUSH(&stream->events, event);
    stream->unread_bytes += size;
}

static void leave_and_wake(mh_stream *stream) {
    mh_monitor_signal(stream->monitor);
    mh_monitor_leave(stream->monitor);
    stream->wake(stream->context);
}

static void on_message(natsConnection *connection, natsSubscription *subscription, natsMsg *message,
                       void *context) {
    (void)connection;
    (void)subscription;
    mh_stream *stream = context;
    jsMsgMetaData *facts = NULL;
    uint64_t sequence =
        natsMsg_GetMetaData(&facts, message) == NATS_OK ? facts->Sequence.Stream : 0;
    mh_monitor_enter(stream->monitor);
    while ((stream->unread_bytes > UNREAD_LIMIT || stream->events.count > MAX_EVENTS) &&
           !stream->is_broken) {
        mh_monitor_wait(stream->monitor, HUGE_VAL);
    }
    if (!stream->is_broken && sequence > stream->last_read) {
        post(stream, MH_STREAM_MESSAGE, natsMsg_GetData(message),
             (size_t)natsMsg_GetDataLength(message));
        if (stream->last_read < stream->caught_up_at && sequence >= stream->caught_up_at) {
            post(stream, MH_STREAM_CAUGHT_UP, NULL, 0);
        }
        stream->last_read = sequence;
    }
    leave_and_wake(stream);
    jsMsgMetaData_Destroy(facts);
    natsMsg_Destroy(message);
}

static void note_break(mh_stream *stream, int callers_gone) {
    mh_monitor_enter(stream->monitor);
    stream->is_broken = true;
    stream->callers -= callers_gone;
    mh_monitor_signal(stream->monitor);
    mh_monitor_leave(stream->monitor);
}

static void on_last_message(void *stream) {
    note_break(stream, 1);
}

static void on_closed(natsConnection *connection, void *stream) {
    (void)connection;
    note_break(stream, 1);
}

/* Such as messages dropped, or heartbeats missed. */
static void on_error(natsConnection *connection, natsSubscription *subscription, natsStatus status,
                     void *stream) {
    (void)connection;
    (void)subscription;
    (void)status;
    note_break(stream, 0);
}

static natsStatus expect_caller(mh_stream *stream, natsStatus status) {
    mh_monitor_enter(stream->monitor);
    stream->callers += status == NATS_OK;
    mh_monitor_leave(stream->monitor);
    return status;
}

/* The URL may be a list with commas, for a cluster. */
static natsStatus set_servers(natsOptions *options, const char *list) {
    mh_strings urls = {0};
    for (size_t length; *list; list += length + (list[length] == ',')) {
        length = strcspn(list, ",");
        MH_PUSH(&urls, mh_string_copy_part(list, length));
    }
    natsStatus status = natsOptions_SetServers(options, (const char **)urls.items, (int)urls.count);
    if (status == NATS_OK && urls.count && mh_string_starts_with(urls.items[0], "tls://")) {
        status = natsOptions_SetSecure(options, true);
    }
    mh_strings_release(&urls);
    return status;
}

static natsStatus dial(mh_stream *stream, line *to) {
    natsOptions *options = NULL;
    natsStatus status = natsOptions_Create(&options);
    status = status == NATS_OK ? set_servers(options, stream->url) : status;
    if (status == NATS_OK) {
        natsOptions_SetName(options, "manyhands");
        natsOptions_SetAllowReconnect(options, false);
        natsOptions_SetSendAsap(options, true);
        natsOptions_SetPingInterval(options, PING_MS);
        natsOptions_SetClosedCB(options, on_closed, stream);
        natsOptions_SetErrorHandler(options, on_error, stream);
        status = expect_caller(stream, natsConnection_Connect(&to->connection, options));
    }
    natsOptions_Destroy(options);
    jsOptions jetstream;
    jsOptions_Init(&jetstream);
    jetstream.Wait = ANSWER_MS;
    return status == NATS_OK ? natsConnection_JetStream(&to->jetstream, to->connection, &jetstream)
                             : status;
}

/* One that an operator has made, with more replicas for instance, is used as it is. */
static natsStatus find_or_make(const mh_stream *stream, const line *on, jsStreamInfo **info) {
    natsStatus status = js_GetStreamInfo(info, on->jetstream, stream->name, NULL, NULL);
    if (status != NATS_NOT_FOUND) {
        return status;
    }
    jsStreamConfig config;
    jsStreamConfig_Init(&config);
    config.Name = stream->name;
    config.Subjects = (const char *[]){stream->subject};
    config.SubjectsLen = 1;
    config.Storage = js_FileStorage;
    status = js_AddStream(NULL, on->jetstream, &config, NULL, NULL);
    return status == NATS_OK ? js_GetStreamInfo(info, on->jetstream, stream->name, NULL, NULL)
                             : status;
}

/* Returns the first sequence number to ask for. */
static uint64_t take_bearings(mh_stream *stream, const jsStreamInfo *info) {
    mh_monitor_enter(stream->monitor);
    if (stream->last_read &&
        (info->Created != stream->created || info->State.LastSeq < stream->last_read)) {
        stream->last_read = 0;
        post(stream, MH_STREAM_RESET, NULL, 0);
    }
    stream->created = info->Created;
    stream->caught_up_at = info->State.Msgs ? info->State.LastSeq : 0;
    if (stream->last_read >= stream->caught_up_at) {
        post(stream, MH_STREAM_CAUGHT_UP, NULL, 0);
    }
    uint64_t next = stream->last_read + 1;
    leave_and_wake(stream);
    return next;
}

static natsStatus subscribe(mh_stream *stream, line *on) {
    jsStreamInfo *info = NULL;
    natsStatus status = find_or_make(stream, on, &info);
    if (status != NATS_OK) {
        return status;
    }
    jsSubOptions options;
    jsSubOptions_Init(&options);
    options.Stream = stream->name;
    options.Ordered = true;
    options.Config.DeliverPolicy = js_DeliverByStartSequence;
    options.Config.OptStartSeq = take_bearings(stream, info);
    jsStreamInfo_Destroy(info);
    status = js_Subscribe(&on->subscription, on->jetstream, stream->subject, on_message, stream,
                          NULL, &options, NULL);
    if (status == NATS_OK) {
        status = expect_caller(
            stream, natsSubscription_SetOnCompleteCB(on->subscription, on_last_message, stream));
    }
    return status;
}

static natsStatus publish_until_broken(mh_stream *stream, const line *on) {
    for (;;) {
        mh_monitor_enter(stream->monitor);
        while (!stream->is_broken && !stream->is_closing && !stream->outgoing.count) {
            mh_monitor_wait(stream->monitor, HUGE_VAL);
        }
        bool is_over = stream->is_broken || !stream->outgoing.count;
        mh_bytes message = is_over ? (mh_bytes){0} : stream->outgoing.items[0];
        mh_monitor_leave(stream->monitor);
        natsStatus status = is_over ? NATS_CONNECTION_CLOSED
                                    : js_Publish(NULL, on->jetstream, stream->subject,
                                                 message.items, (int)message.count, NULL, NULL);
        if (status != NATS_OK) {
            return status;
        }
        mh_monitor_enter(stream->monitor);
        stream->outgoing_bytes -= message.count;
        MH_REMOVE(&stream->outgoing, 0);
        leave_and_wake(stream);
        MH_RELEASE(&message);
    }
}

static void hang_up(mh_stream *stream, const line *on) {
    note_break(stream, 0);
    if (on->connection) {
        natsConnection_Close(on->connection);
    }
    mh_monitor_enter(stream->monitor);
    while (stream->callers > 0) {
        mh_monitor_wait(stream->monitor, HUGE_VAL);
    }
    stream->is_broken = false;
    mh_monitor_leave(stream->monitor);
    natsSubscription_Destroy(on->subscription);
    jsCtx_Destroy(on->jetstream);
    natsConnection_Destroy(on->connection);
}

/* False once the stream is closing. */
static bool report_and_pause(mh_stream *stream, const char *cause) {
    mh_monitor_enter(stream->monitor);
    post(stream, MH_STREAM_DOWN, cause, strlen(cause) + 1);
    leave_and_wake(stream);
    mh_monitor_enter(stream->monitor);
    for (mh_time until = mh_clock_now() + RETRY_MS;
         !stream->is_closing && mh_clock_now() < until;) {
        mh_monitor_wait(stream->monitor, until - mh_clock_now());
    }
    bool goes_on = !stream->is_closing;
    mh_monitor_leave(stream->monitor);
    return goes_on;
}

static void run(void *context) {
    mh_stream *stream = context;
    natsStatus status;
    do {
        line on = {0};
        status = dial(stream, &on);
        status = status == NATS_OK ? subscribe(stream, &on) : status;
        status = status == NATS_OK ? publish_until_broken(stream, &on) : status;
        hang_up(stream, &on);
    } while (report_and_pause(stream, status == NATS_NO_RESPONDERS
                                          ? "JetStream is not running there"
                                          : natsStatus_GetText(status)));
}

mh_stream *mh_stream_open(const char *url, const char *room, void (*wake)(void *context),
                          void *context, mh_error *error) {
    size_t length =
        strspn(room, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_");
    if (length == 0 || length > LONGEST_ROOM || room[length]) {
        mh_error_set(error, "a room's name has 1 to %d letters, digits, - or _", LONGEST_ROOM);
        return NULL;
    }
    if (!*url) {
        mh_error_set(error, "--nats needs a URL, such as nats://127.0.0.1:4222");
        return NULL;
    }
    mh_stream *stream = MH_NEW(mh_stream);
    *stream = (mh_stream){.url = mh_string_copy(url),
                          .name = mh_format("manyhands-%s", room),
                          .subject = mh_format("manyhands.%s", room),
                          .wake = wake,
                          .context = context,
                          .monitor = mh_monitor_create()};
    stream->thread = mh_thread_start(run, stream);
    return stream;
}

void mh_stream_close(mh_stream *stream) {
    if (!stream) {
        return;
    }
    mh_monitor_enter(stream->monitor);
    stream->is_closing = true;
    mh_monitor_signal(stream->monitor);
    mh_monitor_leave(stream->monitor);
    mh_thread_join(stream->thread);
    nats_CloseAndWait(ANSWER_MS);
    MH_EACH (mh_stream_event, event, &stream->events) {
        MH_RELEASE(&event->data);
    }
    MH_EACH (mh_bytes, message, &stream->outgoing) {
        MH_RELEASE(message);
    }
    MH_RELEASE(&stream->events);
    MH_RELEASE(&stream->outgoing);
    mh_monitor_destroy(stream->monitor);
    free(stream->url);
    free(stream->name);
    free(stream->subject);
    free(stream);
}

bool mh_stream_next(mh_stream *stream, mh_stream_event *event) {
    mh_monitor_enter(stream->monitor);
    bool has_one = stream->events.count > 0;
    if (has_one) {
        *event = stream->events.items[0];
        MH_REMOVE(&stream->events, 0);
        stream->unread_bytes -= event->data.count;
        mh_monitor_signal(stream->monitor);
    }
    mh_monitor_leave(stream->monitor);
    return has_one;
}

void mh_stream_publish(mh_stream *stream, mh_span message) {
    mh_bytes copy = {0};
    mh_bytes_append(&copy, message.data, message.size);
    mh_monitor_enter(stream->monitor);
    MH_PUSH(&stream->outgoing, copy);
    stream->outgoing_bytes += message.size;
    mh_monitor_signal(stream->monitor);
    mh_monitor_leave(stream->monitor);
}

size_t mh_stream_queued(mh_stream *stream) {
    mh_monitor_enter(stream->monitor);
    size_t bytes = stream->outgoing_bytes;
    mh_monitor_leave(stream->monitor);
    return bytes;
}
