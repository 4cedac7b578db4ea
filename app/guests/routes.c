/* Where the room listens, whom it lets near, and the guests' page. */
#include "guests/room_internal.h"

#include <string.h>

#define LOOPBACK "127.0.0.1"
#define HTML "text/html; charset=utf-8"
#define SCRIPT "text/javascript; charset=utf-8"
#define PAGE_HEADERS                                                                               \
    "Cache-Control: no-cache\r\n"                                                                  \
    "Referrer-Policy: no-referrer\r\n"                                                             \
    "Content-Security-Policy: default-src 'none'; script-src 'self'; style-src 'self'; "           \
    "img-src 'self'; connect-src 'self' ws: wss:; base-uri 'none'; form-action 'none'; "           \
    "frame-ancestors 'none'\r\n"

extern const char mh_guest_html[], mh_guest_css[], mh_icon_svg[], mh_main_js[], mh_wire_js[],
    mh_link_js[], mh_marks_js[], mh_scene_js[], mh_stage_js[], mh_pointers_js[], mh_palette_js[],
    mh_dom_js[], mh_lines_js[];

static const struct {
    const char *path, *type, *text;
} files[] = {
    {"/", HTML, mh_guest_html},
    {"/guest.css", "text/css; charset=utf-8", mh_guest_css},
    {"/icon.svg", "image/svg+xml", mh_icon_svg},
    {"/main.js", SCRIPT, mh_main_js},
    {"/wire.js", SCRIPT, mh_wire_js},
    {"/link.js", SCRIPT, mh_link_js},
    {"/lines.js", SCRIPT, mh_lines_js},
    {"/marks.js", SCRIPT, mh_marks_js},
    {"/scene.js", SCRIPT, mh_scene_js},
    {"/stage.js", SCRIPT, mh_stage_js},
    {"/pointers.js", SCRIPT, mh_pointers_js},
    {"/palette.js", SCRIPT, mh_palette_js},
    {"/dom.js", SCRIPT, mh_dom_js},
};

static const char *given(const char *text) {
    return text && *text ? text : NULL;
}

/* NULL unless it begins like a link. */
static const char *after_scheme(const char *url) {
    return mh_string_starts_with(url, "http://")    ? url + strlen("http://")
           : mh_string_starts_with(url, "https://") ? url + strlen("https://")
                                                    : NULL;
}

/* Only browsers name an origin, and only they can be made to ask for someone else. */
static bool has_own_origin(void *context, const mh_net_request *request) {
    const mh_room *room = context;
    const char *host = after_scheme(request->origin);
    return !request->origin[0] || (host && mh_string_compare_folded(host, request->host) == 0) ||
           (room->origin && mh_string_compare_folded(request->origin, room->origin) == 0);
}

static void wake(void *context) {
    const mh_room *room = context;
    room->options.wake(room->options.context);
}

/* Yields the address, for free(). The port stays as it is if none is named. */
static char *read_listen(const char *text, int *port, mh_error *error) {
    const char *bracket = text[0] == '[' ? strchr(text, ']') : NULL;
    const char *start = bracket ? text + 1 : text;
    const char *stop = bracket ? bracket : text + strcspn(text, ":");
    const char *rest = bracket ? bracket + 1 : stop;
    char *end = NULL;
    long number = rest[0] == ':' ? strtol(rest + 1, &end, 10) : *port;
    if (start == stop || (rest[0] && (!end || *end || end == rest + 1 || number < 0)) ||
        number > UINT16_MAX) {
        mh_error_set(error, "'%s' is not an address to listen on, such as 0.0.0.0:8080", text);
        return NULL;
    }
    *port = (int)number;
    char *address = mh_string_copy_part(start, (size_t)(stop - start));
    if (mh_string_compare_folded(address, "localhost") == 0) {
        free(address);
        return mh_string_copy(LOOPBACK);
    }
    return address;
}

/* Without a last slash; 0 unless it is a scheme and a host alone. */
static size_t length_of_origin(const char *url) {
    const char *host = after_scheme(url);
    size_t length = host ? strcspn(host, "/?#@ ") : 0;
    bool ends = length && (!host[length] || mh_string_equals(host + length, "/"));
    return ends ? (size_t)(host - url) + length : 0;
}

static const char *listen_of(const mh_room_options *options) {
    return given(options->listen) ? options->listen : LOOPBACK;
}

bool mh_room_check(const mh_room_options *options, mh_error *error) {
    char *address = read_listen(listen_of(options), &(int){0}, error);
    if (!address) {
        return false;
    }
    free(address);
    if (given(options->url) && !length_of_origin(options->url)) {
        return MH_FAIL(error, "links cannot begin with '%s': it must be like https://HOST[:PORT]",
                       options->url);
    }
    return given(options->certificate) || !given(options->key) ||
           MH_FAIL(error, "the key %s is of no use without its certificate", options->key);
}

static char *url_of(const mh_net_options *options, int port) {
    bool is_any =
        mh_string_equals(options->address, "0.0.0.0") || mh_string_equals(options->address, "::");
    char *host = is_any                          ? mh_net_local_address()
                 : strchr(options->address, ':') ? mh_format("[%s]", options->address)
                                                 : mh_string_copy(options->address);
    char *url = mh_format("http%s://%s:%d", options->certificate ? "s" : "", host, port);
    free(host);
    return url;
}

bool mh_routes_open(mh_room *room, const mh_room_options *options, mh_error *error) {
    int port = -1;
    char *address =
        mh_room_check(options, error) ? read_listen(listen_of(options), &port, error) : NULL;
    if (!address) {
        return false;
    }
    if (given(options->url)) {
        room->origin = mh_string_copy_part(options->url, length_of_origin(options->url));
    }
    mh_net_options wanted = {.wake = wake,
                             .context = room,
                             .message_limit = MH_GUEST_MESSAGE_LIMIT,
                             .address = address,
                             .port = port < 0 ? room->keys.port : port,
                             .connection_limit = (size_t)2 * MH_ROOM_MAX_PRESENT,
                             .certificate = given(options->certificate),
                             .key = given(options->key),
                             .screen = has_own_origin};
    room->net = mh_net_listen(&wanted, error);
    if (!room->net && port < 0 && wanted.port) {
        wanted.port = 0;
        room->net = mh_net_listen(&wanted, error);
    }
    if (room->net) {
        room->keys.port = mh_net_port(room->net);
        room->url = room->origin ? mh_string_copy(room->origin) : url_of(&wanted, room->keys.port);
    } else {
        free(room->origin);
    }
    free(address);
    return room->net != NULL;
}

mh_access mh_routes_access(const mh_room *room, const mh_net_request *request, mh_member **member) {
    char *token = mh_net_query_value(request->query, "token");
    mh_access access = mh_token_matches(&room->keys.edit, token)   ? MH_ACCESS_EDIT
                       : mh_token_matches(&room->keys.view, token) ? MH_ACCESS_VIEW
                                                                   : MH_ACCESS_NONE;
    *member = NULL;
    for (size_t i = 0; !access && !*member && i < room->members.count; i++) {
        if (mh_token_matches(&room->members.items[i]->resume_token, token)) {
            *member = room->members.items[i];
            access = (*member)->access;
        }
    }
    free(token);
    return access;
}

void mh_routes_answer(mh_room *room, const mh_net_event *event) {
    const mh_net_request *request = &event->request;
    for (size_t i = 0; i < MH_COUNT(files); i++) {
        if (mh_string_equals(request->path, files[i].path)) {
            mh_span body = {(const uint8_t *)files[i].text, strlen(files[i].text)};
            mh_net_respond(
                room->net, event->connection,
                &(mh_net_response){.type = files[i].type, .headers = PAGE_HEADERS, .body = body});
            return;
        }
    }
    mh_member *member = NULL;
    if (!mh_downloads_serves(request->path)) {
        mh_downloads_refuse(room->net, event->connection, 404, "There is nothing here.");
    } else if (!has_own_origin(room, request) || !mh_routes_access(room, request, &member)) {
        mh_downloads_refuse(room->net, event->connection, 403, "The link is wrong or out of date.");
    } else {
        mh_downloads_ask(room->downloads, event->connection, request);
    }
}
