/* Where the room listens, whom it lets near, and the guests' page. */
#include "guests/room_internal.h"
#include "language/browser.h"
#include "net/address.h"

#define PAGE_HEADERS                                                                               \
    "Cache-Control: no-cache\r\n"                                                                  \
    "Vary: Accept-Language\r\n"                                                                    \
    "Referrer-Policy: no-referrer\r\n"                                                             \
    "Content-Security-Policy: default-src 'none'; script-src 'self'; style-src 'self'; "           \
    "img-src 'self' blob:; connect-src 'self' ws: wss:; base-uri 'none'; form-action 'none'; "     \
    "frame-ancestors 'none'\r\n"

/* From assets/guest, by CMakeLists.txt. */
extern const char *const mh_guest_page_names[], *const mh_guest_page_texts[];

/* Only browsers name an origin, and only they can be made to ask for someone else. */
static bool has_own_origin(void *context, const mh_net_request *request) {
    const mh_room *room = context;
    const char *host = mh_address_after_scheme(request->origin);
    return !request->origin[0] || (host && mh_string_compare_folded(host, request->host) == 0) ||
           (room->origin && mh_string_compare_folded(request->origin, room->origin) == 0);
}

static void wake(void *context) {
    const mh_room *room = context;
    room->options.wake(room->options.context);
}

bool mh_room_check(const mh_room_options *options, mh_error *error) {
    return mh_address_check(&(mh_address_options){options->listen, options->url,
                                                  options->certificate, options->key, NULL},
                            error);
}

bool mh_routes_open(mh_room *room, const mh_room_options *options, mh_error *error) {
    int port = -1;
    char *address =
        mh_room_check(options, error) ? mh_address_parse(options->listen, &port, error) : NULL;
    if (!address) {
        return false;
    }
    room->origin = mh_address_origin(options->url);
    mh_net_options wanted = {.wake = wake,
                             .context = room,
                             .message_limit = MH_GUEST_MESSAGE_LIMIT,
                             .address = address,
                             .port = port < 0 ? room->keys.port : port,
                             .connection_limit = (size_t)2 * MH_ROOM_MAX_PRESENT,
                             .certificate = mh_string_if_given(options->certificate),
                             .key = mh_string_if_given(options->key),
                             .screen = has_own_origin};
    room->net = mh_net_listen(&wanted, error);
    if (!room->net && port < 0 && wanted.port) {
        wanted.port = 0;
        room->net = mh_net_listen(&wanted, error);
    }
    if (room->net) {
        room->keys.port = mh_net_port(room->net);
        room->address = address;
        room->is_secure = wanted.certificate;
        room->url = room->origin ? mh_string_copy(room->origin)
                                 : mh_address_url(mh_room_only_address(room), room->keys.port,
                                                  room->is_secure);
    } else {
        free(room->origin);
        free(address);
    }
    return room->net != NULL;
}

const char *mh_room_only_address(const mh_room *room) {
    return mh_address_is_any(room->address) ? NULL : room->address;
}

int mh_room_port(const mh_room *room) {
    return mh_net_port(room->net);
}

bool mh_room_is_private(const mh_room *room) {
    return mh_address_is_loopback(room->address);
}

bool mh_room_follows_network(const mh_room *room) {
    return !room->origin && mh_address_is_any(room->address);
}

bool mh_room_set_address(mh_room *room, const char *address) {
    if (!mh_room_follows_network(room)) {
        return false;
    }
    char *url = mh_address_url(address, mh_room_port(room), room->is_secure);
    bool is_new = !mh_string_equals(url, room->url);
    room->was_reached &= !is_new;
    free(room->url);
    room->url = url;
    return is_new;
}

bool mh_room_was_reached(const mh_room *room) {
    return room->was_reached;
}

/* Behind a proxy, every guest comes from this machine. */
void mh_routes_note_caller(mh_room *room, const mh_net_request *request) {
    room->was_reached = room->was_reached || room->origin || !mh_address_is_own_request(request);
}

static const char *type_of(const char *name) {
    return mh_string_has_ending(name, ".js")    ? "text/javascript; charset=utf-8"
           : mh_string_has_ending(name, ".css") ? "text/css; charset=utf-8"
           : mh_string_has_ending(name, ".svg") ? "image/svg+xml"
                                                : "text/html; charset=utf-8";
}

static bool serve_page(const mh_room *room, const mh_net_event *event) {
    const char *path = event->request.path;
    const char *name = mh_string_equals(path, "/") ? "guest.html" : path + (path[0] == '/');
    for (size_t i = 0; mh_guest_page_names[i]; i++) {
        if (mh_string_equals(name, mh_guest_page_names[i])) {
            char *words = mh_string_equals(name, "catalog.js")
                              ? mh_browser_catalog(event->request.languages)
                              : NULL;
            const char *text = words ? words : mh_guest_page_texts[i];
            mh_net_respond(room->net, event->connection,
                           &(mh_net_response){.type = type_of(name),
                                              .headers = PAGE_HEADERS,
                                              .body = mh_span_of_text(text)});
            free(words);
            return true;
        }
    }
    return false;
}

void mh_routes_answer(mh_room *room, const mh_net_event *event) {
    const mh_net_request *request = &event->request;
    if (serve_page(room, event)) {
        return;
    }
    mh_credentials shown = mh_credentials_of(room, request);
    if (mh_string_equals(request->path, "/join") && has_own_origin(room, request)) {
        mh_join_codes_try(&room->codes, room->net, event);
    } else if (!mh_downloads_serves(request->path)) {
        mh_downloads_refuse(room->net, event->connection, 404, "There is nothing here.");
    } else if (!has_own_origin(room, request) || !shown.access) {
        mh_downloads_refuse(room->net, event->connection, 403, "The link is wrong or out of date.");
    } else {
        bool is_guest = shown.member && !shown.member->is_wall;
        mh_downloads_ask(room->downloads, event->connection, request,
                         is_guest ? shown.member->author : 0, is_guest ? shown.member->number : 0);
    }
}
