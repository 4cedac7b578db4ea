/* What libwebsockets reports becomes events; what is queued is written when it says so. */
#include "base/utf8.h"
#include "net/service.h"

#include <string.h>

enum {
    ANSWER_SECONDS = 120,
    CLOSING_SECONDS = 5,
    BYTES_AT_ONCE = 64 * 1024, /* Then the others get their turn. */
    HANG_UP = -1,
};

static mh_socket *socket_of(const mh_service *service, const struct lws *handle) {
    return mh_map_get(&service->by_handle, (uintptr_t)handle);
}

static void attach(mh_service *service, mh_socket *socket, struct lws *handle) {
    socket->handle = handle;
    mh_map_put(&service->by_handle, (uintptr_t)handle, socket);
}

mh_socket *mh_service_add_socket(mh_service *service, struct lws *handle, bool is_http) {
    mh_net *net = service->net;
    mh_socket *socket = MH_NEW(mh_socket);
    socket->is_http = is_http;
    socket->is_held = handle && !is_http;
    socket->message_limit = net->options.message_limit;
    if (handle) {
        attach(service, socket, handle);
    }
    mh_monitor_enter(net->monitor);
    socket->id = ++net->last_id;
    mh_map_put(&net->sockets, socket->id, socket);
    mh_monitor_leave(net->monitor);
    return socket;
}

void mh_service_attend(mh_service *service, mh_socket *socket) {
    mh_monitor_enter(service->net->monitor);
    bool is_closing = socket->close_code;
    bool is_stalled = socket->is_stalled;
    bool has_work = is_closing || socket->queue.count > 0 || socket->awaits_drain;
    bool pauses = !is_closing && (socket->is_held || socket->unread_bytes > MH_NET_UNREAD_LIMIT);
    mh_monitor_leave(service->net->monitor);
    if (socket->has_said_goodbye) {
        return;
    }
    if (is_stalled) {
        socket->has_said_goodbye = true;
        lws_set_timeout(socket->handle, PENDING_TIMEOUT_USER_OK, LWS_TO_KILL_ASYNC);
        return;
    }
    if (pauses != socket->is_paused) {
        socket->is_paused = pauses;
        lws_rx_flow_control(socket->handle, LWS_RXFLOW_REASON_FLAG_PROCESS_NOW |
                                                LWS_RXFLOW_REASON_USER_BOOL |
                                                (pauses ? LWS_RXFLOW_REASON_APPLIES_DISABLE
                                                        : LWS_RXFLOW_REASON_APPLIES_ENABLE));
    }
    if (is_closing && !socket->is_http) {
        lws_set_timeout(socket->handle, PENDING_TIMEOUT_USER_OK, CLOSING_SECONDS);
    }
    if (has_work) {
        lws_callback_on_writable(socket->handle);
    }
}

/* Appends a header and a NUL, and returns where it starts. */
static size_t copy_header(struct lws *handle, enum lws_token_indexes token, mh_bytes *texts) {
    size_t start = texts->count;
    MH_RESERVE(texts, start + (size_t)lws_hdr_total_length(handle, token) * 2 + 2);
    for (int part = 0;; part++) {
        size_t at = texts->count + (part > 0);
        int length = lws_hdr_copy_fragment(handle, (char *)texts->items + at,
                                           (int)(texts->capacity - at), token, part);
        if (length < 0) {
            break;
        }
        if (part > 0) {
            texts->items[texts->count] = token == WSI_TOKEN_HTTP_URI_ARGS ? '&' : ',';
        }
        texts->count = at + (size_t)length;
    }
    MH_PUSH(texts, 0);
    return start;
}

static mh_posting describe_request(struct lws *handle, mh_net_event_kind kind) {
    char address[64] = "";
    lws_get_peer_simple(handle, address, sizeof address);
    mh_bytes texts = {0};
    mh_bytes_append(&texts, address, strlen(address) + 1);
    size_t path = copy_header(handle, WSI_TOKEN_GET_URI, &texts);
    size_t query = copy_header(handle, WSI_TOKEN_HTTP_URI_ARGS, &texts);
    size_t origin = copy_header(handle, WSI_TOKEN_ORIGIN, &texts);
    size_t host = copy_header(handle, WSI_TOKEN_HOST, &texts);
    size_t languages = copy_header(handle, WSI_TOKEN_HTTP_ACCEPT_LANGUAGE, &texts);
    const char *text = (const char *)texts.items;
    const mh_net_request request = {text + path, text + query, text + origin,
                                    text + host, text,         text + languages};
    return (mh_posting){{.kind = kind, .request = request, .reason = ""}, texts.items};
}

static int refuse(struct lws *handle, const char *status) {
    char answer[LWS_PRE + 128];
    int length = snprintf(answer + LWS_PRE, sizeof answer - LWS_PRE,
                          "HTTP/1.1 %s\r\nContent-Length: 0\r\nConnection: close\r\n\r\n", status);
    lws_write(handle, (uint8_t *)answer + LWS_PRE, (size_t)length, LWS_WRITE_HTTP);
    return HANG_UP;
}

static int screen(const mh_service *service, struct lws *handle) {
    const mh_net_options *options = &service->net->options;
    if (!options->screen) {
        return 0;
    }
    mh_posting posting = describe_request(handle, MH_NET_OPENED);
    bool is_welcome = options->screen(options->context, &posting.event.request);
    free(posting.storage);
    return is_welcome ? 0 : refuse(handle, "403 Forbidden");
}

static int admit(mh_service *service, struct lws *handle, mh_net_event_kind kind) {
    if (service->is_leaving || socket_of(service, handle)) {
        return HANG_UP;
    }
    mh_socket *socket = mh_service_add_socket(service, handle, kind == MH_NET_REQUEST);
    mh_service_attend(service, socket);
    mh_posting posting = describe_request(handle, kind);
    posting.event.connection = socket->id;
    mh_net_post(service->net, posting);
    return 0;
}

static int take_request(mh_service *service, struct lws *handle) {
    if (lws_hdr_total_length(handle, WSI_TOKEN_GET_URI) == 0) {
        return refuse(handle, "405 Method Not Allowed\r\nAllow: GET");
    }
    lws_set_timeout(handle, PENDING_TIMEOUT_USER_OK, ANSWER_SECONDS);
    return admit(service, handle, MH_NET_REQUEST);
}

static void post_plain(const mh_service *service, mh_net_event_kind kind, mh_connection id) {
    const mh_net_request none = {"", "", "", "", "", ""};
    mh_net_post(
        service->net,
        (mh_posting){{.kind = kind, .connection = id, .request = none, .reason = ""}, NULL});
}

static void close_for(mh_service *service, mh_socket *socket, int code, const char *reason) {
    mh_monitor_enter(service->net->monitor);
    mh_socket_close(socket, code, reason);
    mh_monitor_leave(service->net->monitor);
    mh_service_attend(service, socket);
}

static void receive(mh_service *service, mh_socket *socket, mh_span piece) {
    mh_net *net = service->net;
    mh_monitor_enter(net->monitor);
    bool is_closing = socket->close_code;
    size_t limit = socket->message_limit;
    mh_monitor_leave(net->monitor);
    if (is_closing) {
        return;
    }
    size_t size = socket->incoming.count + piece.size;
    size_t to_come = lws_remaining_packet_payload(socket->handle);
    if (size > limit || to_come > limit - size) {
        close_for(service, socket, MH_NET_TOO_BIG, "the message is too long");
        return;
    }
    mh_bytes_append(&socket->incoming, piece.data, piece.size);
    if (!lws_is_final_fragment(socket->handle)) {
        return;
    }
    MH_PUSH(&socket->incoming, 0);
    uint8_t *data = socket->incoming.items;
    bool is_text = !lws_frame_is_binary(socket->handle);
    if (is_text && !mh_utf8_is_valid((const char *)data, size)) {
        close_for(service, socket, MH_NET_MALFORMED, "the text is not UTF-8");
        return;
    }
    socket->incoming = (mh_bytes){0};
    mh_monitor_enter(net->monitor);
    socket->unread_bytes += mh_net_weight(size);
    bool is_full = socket->unread_bytes > MH_NET_UNREAD_LIMIT;
    mh_monitor_leave(net->monitor);
    const mh_net_event event = {.kind = MH_NET_MESSAGE,
                                .connection = socket->id,
                                .data = {data, size},
                                .is_text = is_text,
                                .reason = ""};
    mh_net_post(net, (mh_posting){event, data});
    if (is_full) {
        mh_service_attend(service, socket);
    }
}

/* Lets go of the message that was just written, if any, and returns the next. */
static mh_queued_message *next_queued(const mh_service *service, mh_socket *socket,
                                      bool has_written) {
    mh_monitor_enter(service->net->monitor);
    if (has_written) {
        mh_socket_advance(socket);
    }
    mh_queued_message *queued =
        socket->queue.count > 0 ? socket->queue.items[socket->sent_count] : NULL;
    mh_monitor_leave(service->net->monitor);
    return queued;
}

static int finish_writing(const mh_service *service, mh_socket *socket) {
    mh_monitor_enter(service->net->monitor);
    bool is_empty = socket->queue.count == 0;
    int code = is_empty ? socket->close_code : 0;
    bool is_drained = is_empty && socket->awaits_drain;
    socket->awaits_drain &= !is_drained;
    mh_monitor_leave(service->net->monitor);
    if (code) {
        socket->has_said_goodbye = true;
        lws_close_reason(socket->handle, (enum lws_close_status)code,
                         (uint8_t *)socket->close_reason, strlen(socket->close_reason));
        return HANG_UP;
    }
    if (is_drained) {
        post_plain(service, MH_NET_DRAINED, socket->id);
    }
    return 0;
}

static int write_messages(const mh_service *service, mh_socket *socket) {
    if (socket->has_said_goodbye) {
        return 0;
    }
    size_t written = 0;
    for (mh_queued_message *queued = next_queued(service, socket, false);;
         queued = next_queued(service, socket, true)) {
        if (lws_partial_buffered(socket->handle) || written >= BYTES_AT_ONCE) {
            lws_callback_on_writable(socket->handle);
            return 0;
        }
        if (!queued) {
            return finish_writing(service, socket);
        }
        if (lws_write(socket->handle, queued->bytes + MH_NET_HEADROOM, queued->size,
                      queued->is_text ? LWS_WRITE_TEXT : LWS_WRITE_BINARY) < 0) {
            return HANG_UP;
        }
        written += mh_net_weight(queued->size);
    }
}

static int write_response(const mh_service *service, mh_socket *socket) {
    mh_queued_message *queued = next_queued(service, socket, false);
    if (!queued) {
        return 0;
    }
    size_t left = queued->size - socket->response_offset;
    size_t size = left < BYTES_AT_ONCE ? left : BYTES_AT_ONCE;
    uint8_t *bytes = queued->bytes + MH_NET_HEADROOM + socket->response_offset;
    if (size == 0 || lws_write(socket->handle, bytes, size, LWS_WRITE_HTTP) < 0) {
        return HANG_UP;
    }
    socket->response_offset += size;
    lws_set_timeout(socket->handle, PENDING_TIMEOUT_USER_OK, ANSWER_SECONDS);
    lws_callback_on_writable(socket->handle);
    return 0;
}

static void note_goodbye(const mh_service *service, mh_socket *socket, mh_span payload) {
    bool has_code = payload.size >= 2 && (payload.data[0] || payload.data[1]);
    char *reason = has_code ? mh_string_copy_part((const char *)payload.data + 2, payload.size - 2)
                            : mh_string_copy("");
    mh_monitor_enter(service->net->monitor);
    mh_socket_close(socket, has_code ? payload.data[0] << 8 | payload.data[1] : MH_NET_NORMAL,
                    reason);
    mh_monitor_leave(service->net->monitor);
    socket->has_said_goodbye = true;
    free(reason);
}

static void retire(mh_service *service, mh_socket *socket) {
    mh_net *net = service->net;
    mh_map_remove(&service->by_handle, (uintptr_t)socket->handle);
    service->client = NULL;
    mh_monitor_enter(net->monitor);
    socket->handle = NULL;
    if (socket->is_http) {
        mh_socket_destroy(mh_map_remove(&net->sockets, socket->id));
        mh_monitor_leave(net->monitor);
        return;
    }
    mh_socket_close(socket, MH_NET_LOST, "the connection was lost");
    char *reason = mh_string_copy(socket->close_reason);
    const mh_net_event event = {.kind = MH_NET_CLOSED,
                                .connection = socket->id,
                                .code = socket->close_code,
                                .reason = reason};
    mh_monitor_leave(net->monitor);
    mh_net_post(net, (mh_posting){event, reason});
}

void mh_service_fail(mh_service *service, int status, const char *detail) {
    mh_socket *socket = service->client;
    if (!socket) {
        return;
    }
    const char *objection = service->tls ? mh_tls_rejection(service->tls) : NULL;
    bool is_refused = status >= 200 && status < 600;
    char *reason = objection ? mh_format("its certificate is not trusted: %s", objection)
                   : is_refused
                       ? mh_format("it answered with HTTP status %d", status)
                       : mh_format("it cannot be reached%s%s", *detail ? ": " : "", detail);
    int code = objection ? MH_NET_UNTRUSTED : is_refused ? status : MH_NET_LOST;
    mh_monitor_enter(service->net->monitor);
    mh_socket_close(socket, code, reason);
    mh_monitor_leave(service->net->monitor);
    free(reason);
    retire(service, socket);
}

static int serve_socket(mh_service *service, mh_socket *socket, enum lws_callback_reasons reason,
                        mh_span data) {
    switch (reason) {
    case LWS_CALLBACK_RECEIVE:
    case LWS_CALLBACK_CLIENT_RECEIVE:
        /* On a slow link the answer to a ping waits behind all that is queued. */
        lws_validity_confirmed(socket->handle);
        receive(service, socket, data);
        return 0;
    case LWS_CALLBACK_SERVER_WRITEABLE:
    case LWS_CALLBACK_CLIENT_WRITEABLE:
        return write_messages(service, socket);
    case LWS_CALLBACK_HTTP_WRITEABLE:
        return write_response(service, socket);
    case LWS_CALLBACK_WS_PEER_INITIATED_CLOSE:
        note_goodbye(service, socket, data);
        return 0;
    case LWS_CALLBACK_CLOSED:
    case LWS_CALLBACK_CLIENT_CLOSED:
    case LWS_CALLBACK_WSI_DESTROY:
        retire(service, socket);
        return 0;
    default:
        return 0;
    }
}

int mh_service_callback(struct lws *handle, enum lws_callback_reasons reason, void *user, void *in,
                        size_t size) {
    if (!handle || reason == LWS_CALLBACK_GET_THREAD_ID) {
        return 0;
    }
    mh_service *service = lws_context_user(lws_get_context(handle));
    switch (reason) {
    case LWS_CALLBACK_OPENSSL_LOAD_EXTRA_SERVER_VERIFY_CERTS:
        return mh_tls_install(service->tls, user) ? 0 : HANG_UP;
    case LWS_CALLBACK_FILTER_NETWORK_CONNECTION:
        return service->accepted.count >= service->net->options.connection_limit;
    case LWS_CALLBACK_SERVER_NEW_CLIENT_INSTANTIATED:
        mh_map_put(&service->accepted, (uintptr_t)handle, handle);
        return 0;
    case LWS_CALLBACK_HTTP_CONFIRM_UPGRADE:
        return mh_string_compare_folded(in, "websocket") == 0 ? 0 : HANG_UP;
    case LWS_CALLBACK_HTTP:
        return take_request(service, handle);
    case LWS_CALLBACK_FILTER_PROTOCOL_CONNECTION:
        return screen(service, handle);
    case LWS_CALLBACK_ESTABLISHED:
        return admit(service, handle, MH_NET_OPENED);
    case LWS_CALLBACK_CLIENT_ESTABLISHED:
        if (!service->client) {
            return HANG_UP;
        }
        attach(service, service->client, handle);
        post_plain(service, MH_NET_OPENED, service->client->id);
        return 0;
    case LWS_CALLBACK_CLIENT_CONNECTION_ERROR:
        mh_service_fail(service, (int)lws_http_client_http_response(handle), in ? in : "");
        return 0;
    case LWS_CALLBACK_WSI_DESTROY:
        mh_map_remove(&service->accepted, (uintptr_t)handle);
        if (service->client && !service->client->handle) {
            mh_service_fail(service, 0, "");
        }
        break;
    default:
        break;
    }
    mh_socket *socket = socket_of(service, handle);
    return socket ? serve_socket(service, socket, reason, (mh_span){in, size}) : 0;
}
