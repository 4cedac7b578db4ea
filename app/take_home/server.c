#include "take_home/server.h"

#include "language/browser.h"
#include "platform/network.h"
#include "sync/keys.h"
#include "take_home/page.h"

#include <string.h>

#define HTML "text/html; charset=utf-8"
#define HEADERS                                                                                    \
    "Cache-Control: no-store\r\n"                                                                  \
    "Referrer-Policy: no-referrer\r\n"                                                             \
    "X-Content-Type-Options: nosniff\r\n"                                                          \
    "X-Robots-Tag: noindex\r\n"                                                                    \
    "Content-Security-Policy: default-src 'none'; style-src 'self'; img-src 'self'; "              \
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'\r\n"
#define PDF_HEADERS HEADERS "Content-Disposition: attachment; filename=" MH_TAKE_HOME_PDF "\r\n"

enum {
    TOKEN_LENGTH = 2 * MH_TOKEN_BYTES,
    MAX_CONNECTIONS = 64,
    /* An answer copies its file. After so much, the wall's own input has a turn. */
    BYTES_PER_TICK = 1 << 20
};

extern const char mh_take_home_css[];

typedef struct held_drawing {
    mh_token token;
    mh_clocks end;
    mh_drawing drawing;
} held_drawing;

struct mh_take_home_server {
    mh_net *net;
    char *address, *certificate, *network;
    char *origin;                /* NULL: links name this machine's address */
    MH_ARRAY(held_drawing) held; /* oldest first */
    size_t bytes;
    bool has_backlog;
};

static bool refuse_websocket(void *context, const mh_net_request *request) {
    (void)context;
    (void)request;
    return false;
}

/* Where visitors should call just now, for free(). An address that was named is taken at its word.
 * A VPN or a virtual adapter is still there when the Wi-Fi has gone, but its code would be no use.
 */
static char *find_address(const mh_take_home_server *self, mh_error *error) {
    if (!mh_address_is_any(self->address)) {
        return mh_string_copy(self->address);
    }
    mh_networks networks = mh_networks_list();
    const mh_network *best = mh_networks_choose(&networks, self->network);
    bool is_meant = best && (self->origin || mh_string_equals(best->address, self->network) ||
                             mh_string_compare_folded(best->name, self->network) == 0);
    char *address = NULL;
    if (best && (is_meant || mh_network_suits_guests(best))) {
        address = mh_string_copy(best->address);
    } else {
        mh_error_set(error, "this computer is on no network%s",
                     best ? " that phones can join" : "");
    }
    MH_RELEASE(&networks);
    return address;
}

mh_take_home_server *mh_take_home_listen(const mh_address_options *options,
                                         void (*wake)(void *context), void *context,
                                         mh_error *error) {
    if (!mh_address_check(options, error)) {
        return NULL;
    }
    int port = 0;
    mh_take_home_server *self = MH_NEW(mh_take_home_server);
    self->address = mh_address_parse(options->listen, &port, error);
    self->certificate =
        mh_string_if_given(options->certificate) ? mh_string_copy(options->certificate) : NULL;
    self->origin = mh_address_origin(options->url);
    self->network = mh_string_copy(options->network ? options->network : "");
    char *reachable = find_address(self, error);
    if (reachable) {
        self->net = mh_net_listen(&(mh_net_options){.wake = wake,
                                                    .context = context,
                                                    .address = self->address,
                                                    .port = port,
                                                    .connection_limit = MAX_CONNECTIONS,
                                                    .certificate = self->certificate,
                                                    .key = mh_string_if_given(options->key),
                                                    .screen = refuse_websocket},
                                  error);
    }
    free(reachable);
    if (!self->net) {
        mh_take_home_close(self);
        return NULL;
    }
    return self;
}

static void drop(mh_take_home_server *self, size_t index) {
    self->bytes -= mh_drawing_size(&self->held.items[index].drawing);
    mh_drawing_release(&self->held.items[index].drawing);
    MH_REMOVE(&self->held, index);
}

void mh_take_home_close(mh_take_home_server *server) {
    if (!server) {
        return;
    }
    mh_net_destroy(server->net);
    while (server->held.count) {
        drop(server, server->held.count - 1);
    }
    MH_RELEASE(&server->held);
    free(server->network);
    free(server->origin);
    free(server->certificate);
    free(server->address);
    free(server);
}

char *mh_take_home_origin(const mh_take_home_server *server, mh_error *error) {
    char *address = find_address(server, error);
    if (!address) {
        return NULL;
    }
    char *origin = server->origin ? mh_string_copy(server->origin)
                                  : mh_address_url(address, mh_net_port(server->net),
                                                   server->certificate != NULL);
    free(address);
    return origin;
}

char *mh_take_home_add(mh_take_home_server *server, mh_drawing *drawing, mh_clocks now,
                       double lifetime_ms, mh_error *error) {
    char *origin = mh_take_home_origin(server, error);
    if (!origin) {
        return NULL;
    }
    server->bytes += mh_drawing_size(drawing);
    while (server->held.count && (server->held.count >= MH_TAKE_HOME_MAX_LINKS ||
                                  server->bytes > MH_TAKE_HOME_MAX_BYTES)) {
        drop(server, 0);
    }
    mh_clocks end = {now.steady + lifetime_ms, now.utc_ms + (int64_t)lifetime_ms};
    MH_PUSH(&server->held, (held_drawing){mh_token_make(), end, *drawing});
    *drawing = (mh_drawing){0};
    char *link = mh_format("%s/%s", origin, MH_LAST(&server->held).token.text);
    free(origin);
    return link;
}

static double ms_left(const held_drawing *held, mh_clocks now) {
    double left = held->end.steady - now.steady;
    double left_by_date = (double)(held->end.utc_ms - now.utc_ms);
    return left - left_by_date > MH_SHORT_BREAK_MS ? left : mh_min(left, left_by_date);
}

/* Of "/TOKEN" and "/TOKEN/FILE", yields "" and FILE. NULL for any other path. */
static const char *split_path(const char *path, mh_token *token) {
    if (path[0] != '/' || strspn(path + 1, "0123456789abcdef") != TOKEN_LENGTH) {
        return NULL;
    }
    *token = (mh_token){0};
    memcpy(token->text, path + 1, TOKEN_LENGTH);
    const char *rest = path + 1 + TOKEN_LENGTH;
    return rest[0] == '/' ? rest + 1 : rest[0] ? NULL : rest;
}

static const held_drawing *find(const mh_take_home_server *self, const mh_token *token) {
    MH_EACH (const held_drawing, held, &self->held) {
        if (mh_token_matches(&held->token, token->text)) {
            return held;
        }
    }
    return NULL;
}

static mh_net_response text_response(int status, const char *type, const char *text) {
    return (mh_net_response){status, type, HEADERS, mh_span_of_text(text)};
}

static mh_net_response not_found(void) {
    return text_response(404, NULL, _("There is nothing here."));
}

static mh_net_response file_response(const mh_drawing *drawing, const char *file) {
    if (mh_string_equals(file, MH_TAKE_HOME_PDF)) {
        return (mh_net_response){200, "application/pdf", PDF_HEADERS, mh_bytes_span(&drawing->pdf)};
    }
    for (size_t i = 0; i < drawing->picture_count; i++) {
        char name[48];
        snprintf(name, sizeof name, MH_TAKE_HOME_PICTURE, i + 1);
        if (mh_string_equals(file, name)) {
            return (mh_net_response){200, "image/png", HEADERS,
                                     mh_bytes_span(&drawing->pictures[i])};
        }
    }
    return not_found();
}

/* Returns the size of the answer. A token that is unknown has expired, as far as anyone is told. */
static size_t answer(mh_take_home_server *self, const mh_net_event *event, mh_clocks now) {
    mh_token token;
    const char *file = split_path(event->request.path, &token);
    const held_drawing *held = file ? find(self, &token) : NULL;
    char *page = NULL;
    mh_languages languages;
    mh_phrases_speak(mh_browser_languages(event->request.languages, &languages));
    mh_net_response response = not_found();
    if (mh_string_equals(event->request.path, MH_TAKE_HOME_STYLE)) {
        response = text_response(200, "text/css; charset=utf-8", mh_take_home_css);
    } else if (held && file[0]) {
        response = file_response(&held->drawing, file);
    } else if (held) {
        page = mh_take_home_page(&held->drawing, held->token.text, ms_left(held, now));
        response = text_response(200, HTML, page);
    } else if (file) {
        page = mh_take_home_expired_page();
        response = text_response(410, HTML, page);
    }
    mh_phrases_speak(NULL);
    mh_net_respond(self->net, event->connection, &response);
    free(page);
    return response.body.size;
}

void mh_take_home_tick(mh_take_home_server *server, mh_clocks now) {
    for (size_t i = server->held.count; i-- > 0;) {
        if (ms_left(&server->held.items[i], now) <= 0) {
            drop(server, i);
        }
    }
    size_t sent = 0;
    for (mh_net_event event; sent < BYTES_PER_TICK && mh_net_next(server->net, &event);) {
        sent += event.kind == MH_NET_REQUEST ? answer(server, &event, now) : 0;
    }
    server->has_backlog = sent >= BYTES_PER_TICK;
}

mh_time mh_take_home_deadline(const mh_take_home_server *server) {
    mh_time due = server->has_backlog ? 0 : HUGE_VAL;
    MH_EACH (const held_drawing, held, &server->held) {
        due = mh_min(due, held->end.steady);
    }
    return due;
}

size_t mh_take_home_bytes(const mh_take_home_server *server) {
    return server->bytes;
}
