/* The network layer, over loopback. */
#include "net/net.h"
#include "net/url.h"
#include "platform/system.h"
#include "platform/thread.h"
#include "support/certificates.h"
#include "support/require.h"
#include "support/scratch.h"
#include "support/suite.h"

#include <openssl/bio.h>
#include <string.h>

enum {
    TIMEOUT_MS = 40000
};

static mh_monitor *bell;
static MH_ARRAY(mh_net *) nets;
static mh_net *server;
static int port;

static void ring(void *context) {
    (void)context;
    mh_monitor_enter(bell);
    mh_monitor_signal(bell);
    mh_monitor_leave(bell);
}

static void begin(void) {
    scratch_begin();
    bell = mh_monitor_create();
}

static void end(void) {
    MH_EACH (mh_net *, net, &nets) {
        mh_net_destroy(*net);
    }
    MH_RELEASE(&nets);
    mh_monitor_destroy(bell);
    scratch_end();
}

static void serve(mh_net_options options) {
    mh_error error = {0};
    options.wake = ring;
    server = mh_net_listen(&options, &error);
    ck_assert_msg(server, "%s", error.message);
    MH_PUSH(&nets, server);
    port = mh_net_port(server);
}

static mh_net *dial(const char *scheme, const char *target, const char *authority) {
    mh_error error = {0};
    char *url = mh_format("%s://127.0.0.1:%d%s", scheme, port, target);
    const mh_net_options options = {.wake = ring, .authority = authority, .message_limit = 8 << 20};
    mh_net *client = mh_net_connect(url, &options, &error);
    ck_assert_msg(client, "%s", error.message);
    MH_PUSH(&nets, client);
    free(url);
    return client;
}

/* A wake that does not come shows as a time-out. */
static mh_net_event expect(mh_net *net, mh_net_event_kind kind) {
    mh_net_event event;
    mh_time limit = mh_clock_now() + TIMEOUT_MS;
    mh_monitor_enter(bell);
    while (!mh_net_next(net, &event) && mh_clock_now() < limit) {
        mh_monitor_wait(bell, limit - mh_clock_now());
    }
    mh_monitor_leave(bell);
    REQUIRE(mh_clock_now() < limit);
    if (event.kind != kind) {
        ck_abort_msg("event %d (%d, %s), not %d", event.kind, event.code, event.reason, kind);
    }
    return event;
}

static mh_span text(const char *words) {
    return (mh_span){(const uint8_t *)words, strlen(words)};
}

typedef struct pair {
    mh_net *client;
    mh_connection near, far; /* As the client knows it, and as the server does. */
} pair;

static pair open_pair(const char *scheme, const char *authority) {
    pair made = {.client = dial(scheme, "/", authority)};
    made.near = expect(made.client, MH_NET_OPENED).connection;
    made.far = expect(server, MH_NET_OPENED).connection;
    return made;
}

static mh_bytes pattern(size_t size) {
    mh_bytes bytes = {0};
    for (size_t i = 0; i < size; i++) {
        MH_PUSH(&bytes, (uint8_t)(i % 251));
    }
    return bytes;
}

static void exchange_large_message(pair link) {
    mh_bytes large = pattern(3 << 20);
    mh_net_set_message_limit(server, link.far, large.count);
    mh_net_send(link.client, link.near, mh_bytes_span(&large), false);
    mh_net_event event = expect(server, MH_NET_MESSAGE);
    ck_assert(!event.is_text);
    mh_net_send(server, link.far, event.data, false);
    mh_net_await_drain(server, link.far);
    event = expect(link.client, MH_NET_MESSAGE);
    ck_assert_int_eq(mh_span_compare(event.data, mh_bytes_span(&large)), 0);
    expect(server, MH_NET_DRAINED);
    ck_assert_uint_eq(mh_net_queued(server, link.far), 0);
    MH_RELEASE(&large);
}

/* A client that speaks only when told, and reads only when asked. */
static BIO *send_raw(const char *request) {
    BIO *socket = BIO_new_connect(scratch_own(mh_format("127.0.0.1:%d", port)));
    ck_assert_int_eq(BIO_puts(socket, request), (int)strlen(request));
    return socket;
}

static const char *read_raw(BIO *socket) {
    mh_bytes answer = {0};
    char piece[4096];
    for (int size; (size = BIO_read(socket, piece, sizeof piece)) > 0;) {
        mh_bytes_append(&answer, piece, (size_t)size);
    }
    MH_PUSH(&answer, 0);
    BIO_free(socket);
    return scratch_own((char *)answer.items);
}

static const char handshake[] =
    "GET /guest HTTP/1.1\r\nHost: wall\r\nOrigin: http://elsewhere\r\nUpgrade: websocket\r\n"
    "Connection: Upgrade\r\nSec-WebSocket-Version: 13\r\n"
    "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n\r\n";

START_TEST(a_request_is_described_and_answered) {
    serve((mh_net_options){0});
    BIO *socket = send_raw("GET /a%20b?x=1&token=t%C3%A9 HTTP/1.1\r\nHost: wall:80\r\n"
                           "Origin: http://wall\r\n\r\n");
    mh_net_event event = expect(server, MH_NET_REQUEST);
    ck_assert_str_eq(event.request.path, "/a b");
    ck_assert_str_eq(scratch_own(mh_net_query_value(event.request.query, "token")), "té");
    ck_assert_ptr_null(mh_net_query_value(event.request.query, "tok"));
    ck_assert_str_eq(event.request.host, "wall:80");
    ck_assert_str_eq(event.request.origin, "http://wall");
    ck_assert_str_eq(event.request.address, "127.0.0.1");
    const char *body = scratch_own(mh_format("%0300000d", 7));
    mh_net_respond(server, event.connection,
                   &(mh_net_response){.headers = "X-Colour: red\r\n", .body = text(body)});
    const char *answer = read_raw(socket);
    ck_assert(mh_string_starts_with(answer, "HTTP/1.1 200 "));
    ck_assert_ptr_nonnull(strstr(answer, "\r\nX-Colour: red\r\n"));
    ck_assert(mh_string_equals(strstr(answer, "\r\n\r\n") + 4, body));
    ck_assert(mh_string_starts_with(read_raw(send_raw("DELETE / HTTP/1.1\r\nHost: w\r\n\r\n")),
                                    "HTTP/1.1 405 "));
}
END_TEST

START_TEST(messages_pass_whole_and_in_order) {
    serve((mh_net_options){0});
    pair link = open_pair("ws", NULL);
    /* More than may wait unread, so that reading has to pause and go on. */
    enum {
        COUNT = 20000
    };
    char number[16];
    for (int i = 0; i < COUNT; i++) {
        (void)snprintf(number, sizeof number, "%.0d", i);
        mh_net_send(link.client, link.near, text(number), true);
    }
    for (int i = 0; i < COUNT; i++) {
        (void)snprintf(number, sizeof number, "%.0d", i);
        mh_net_event event = expect(server, MH_NET_MESSAGE);
        REQUIRE(event.is_text && mh_string_equals((const char *)event.data.data, number));
    }
    exchange_large_message(link);
    mh_net_destroy(server);
    nets.items[0] = NULL;
    ck_assert_int_eq(expect(link.client, MH_NET_CLOSED).code, MH_NET_GOING_AWAY);
    ck_assert_int_eq(expect(dial("ws", "/", NULL), MH_NET_CLOSED).code, MH_NET_LOST);
}
END_TEST

START_TEST(a_refused_client_learns_why_and_is_not_heard) {
    serve((mh_net_options){0});
    mh_net *client = dial("ws", "/wall?token=wrong", NULL);
    mh_net_send(client, expect(client, MH_NET_OPENED).connection, text("let me in"), true);
    mh_net_event event = expect(server, MH_NET_OPENED);
    ck_assert_str_eq(event.request.path, "/wall");
    ck_assert_str_eq(event.request.query, "token=wrong");
    mh_net_close(server, event.connection, 4001, "the link is wrong");
    expect(server, MH_NET_CLOSED);
    event = expect(client, MH_NET_CLOSED);
    ck_assert_int_eq(event.code, 4001);
    ck_assert_str_eq(event.reason, "the link is wrong");
}
END_TEST

static bool has_no_origin(void *context, const mh_net_request *request) {
    (void)context;
    return !*request->origin && mh_string_equals(request->path, "/");
}

START_TEST(screening_refuses_before_the_handshake) {
    serve((mh_net_options){.screen = has_no_origin});
    ck_assert(mh_string_starts_with(read_raw(send_raw(handshake)), "HTTP/1.1 403 "));
    ck_assert_int_eq(expect(dial("ws", "/other", NULL), MH_NET_CLOSED).code, 403);
    open_pair("ws", NULL);
}
END_TEST

START_TEST(long_and_malformed_messages_close_their_sender) {
    serve((mh_net_options){.message_limit = 4});
    const char *messages[] = {"12345", "\xff"};
    const int codes[] = {MH_NET_TOO_BIG, MH_NET_MALFORMED};
    for (size_t i = 0; i < MH_COUNT(messages); i++) {
        pair link = open_pair("ws", NULL);
        mh_net_send(link.client, link.near, text("1234"), true);
        mh_net_send(link.client, link.near, text(messages[i]), true);
        expect(server, MH_NET_MESSAGE);
        ck_assert_int_eq(expect(server, MH_NET_CLOSED).code, codes[i]);
        ck_assert_int_eq(expect(link.client, MH_NET_CLOSED).code, codes[i]);
    }
}
END_TEST

START_TEST(a_stalled_client_is_dropped_and_the_other_gets_everything) {
    serve((mh_net_options){.queue_limit = 1 << 20});
    BIO *stalled = send_raw(handshake);
    mh_connection both[] = {expect(server, MH_NET_OPENED).connection, 0};
    pair link = open_pair("ws", NULL);
    both[1] = link.far;
    mh_bytes piece = pattern(256 << 10);
    for (int i = 0; i < 80; i++) {
        mh_net_send_to_many(server, both, 2, mh_bytes_span(&piece), false);
        REQUIRE(expect(link.client, MH_NET_MESSAGE).data.size == piece.count);
    }
    mh_net_event event = expect(server, MH_NET_CLOSED);
    ck_assert_uint_eq(event.connection, both[0]);
    ck_assert_str_eq(event.reason, "it does not keep up");
    BIO_free(stalled);
    MH_RELEASE(&piece);
}
END_TEST

START_TEST(connections_are_served_up_to_the_limit) {
    enum {
        LIMIT = 100
    };
    serve((mh_net_options){.connection_limit = LIMIT});
    BIO *sockets[LIMIT];
    for (int i = 0; i < LIMIT; i++) {
        sockets[i] = send_raw(handshake);
        expect(server, MH_NET_OPENED);
    }
    ck_assert_int_eq(expect(dial("ws", "/", NULL), MH_NET_CLOSED).code, MH_NET_LOST);
    for (int i = 0; i < LIMIT; i++) {
        BIO_free(sockets[i]);
        expect(server, MH_NET_CLOSED);
    }
    open_pair("ws", NULL);

    mh_error error;
    ck_assert_ptr_null(mh_net_listen(&(mh_net_options){.port = port}, &error));
    ck_assert_ptr_nonnull(strstr(error.message, "taken"));
}
END_TEST

static void serve_as(certificate identity) {
    certificate_make(scratch_path("."), identity);
    serve(
        (mh_net_options){.certificate = scratch_path("wall.pem"), .key = scratch_path("wall.key")});
}

static void expect_distrust(const char *authority, const char *cause) {
    mh_net_event event = expect(dial("wss", "/", authority), MH_NET_CLOSED);
    ck_assert_int_eq(event.code, MH_NET_UNTRUSTED);
    ck_assert_msg(strstr(event.reason, cause), "%s", event.reason);
}

START_TEST(a_client_verifies_the_certificate) {
    certificate_make(scratch_path("."), (certificate){.name = "root"});
    certificate_make(scratch_path("."), (certificate){.name = "stranger"});
    certificate_make(scratch_path("."), (certificate){.name = "school", .issuer = "root"});
    const char *root = scratch_path("root.pem");
    serve_as((certificate){"wall", "school", "IP:127.0.0.1", 0});
    exchange_large_message(open_pair("wss", root));
    expect_distrust(NULL, "self-signed");
    expect_distrust(scratch_path("stranger.pem"), "self-signed");
    serve_as((certificate){"wall", "school", "DNS:wall.example", 0});
    expect_distrust(root, "mismatch");
    serve_as((certificate){"wall", "school", "IP:127.0.0.1", 9});
    expect_distrust(root, "expired");

    mh_error error;
    const mh_net_options mixed = {.certificate = root, .key = scratch_path("wall.key")};
    ck_assert_ptr_null(mh_net_listen(&mixed, &error));
    ck_assert_ptr_nonnull(strstr(error.message, "does not belong"));
}
END_TEST

START_TEST(urls_are_split_or_refused) {
    mh_url url;
    ck_assert(mh_url_parse("HTTPS://[::1]:8443?a=b#secret", &url, NULL));
    ck_assert(url.is_secure && url.port == 8443);
    ck_assert_str_eq(url.host, "::1");
    ck_assert_str_eq(url.target, "/?a=b");
    ck_assert_str_eq(url.fragment, "secret");
    mh_url_release(&url);
    const char *bad[] = {"", "wall", "ftp://a", "http://", "http://a:0", "http://[a", "ws://a/\r"};
    for (size_t i = 0; i < MH_COUNT(bad); i++) {
        ck_assert_msg(!mh_url_parse(bad[i], &url, NULL), "%s", bad[i]);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, begin, end);
    tcase_add_test(tests, a_request_is_described_and_answered);
    tcase_add_test(tests, messages_pass_whole_and_in_order);
    tcase_add_test(tests, a_refused_client_learns_why_and_is_not_heard);
    tcase_add_test(tests, screening_refuses_before_the_handshake);
    tcase_add_test(tests, long_and_malformed_messages_close_their_sender);
    tcase_add_test(tests, a_stalled_client_is_dropped_and_the_other_gets_everything);
    tcase_add_test(tests, connections_are_served_up_to_the_limit);
    tcase_add_test(tests, a_client_verifies_the_certificate);
    tcase_add_test(tests, urls_are_split_or_refused);
}
