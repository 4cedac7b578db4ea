/* Asking the clipboard's owner, by section 2 of the ICCCM. */
#include "base/utf8.h"
#include "platform/clipboard_formats.h"
#include "platform/native_clipboard.h"
#include "platform/system.h"
#include "platform/x11_connection.h"

#include <X11/Xatom.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

enum {
    CANCEL_CHECK_MS = 50
};

typedef struct requestor {
    mh_x11_connection connection;
    mh_cancel_check cancel_check;
    Atom property;
    mh_bytes targets;
    bool has_given_up;
} requestor;

static bool await_event(requestor *self, int type, XEvent *event) {
    mh_time until = mh_clock_now() + MH_CLIPBOARD_WAIT_MS;
    while (!self->has_given_up) {
        if (mh_x11_next_event(&self->connection, -1, CANCEL_CHECK_MS, event) &&
            event->type == type &&
            (type != PropertyNotify || event->xproperty.state == PropertyNewValue)) {
            return true;
        }
        self->has_given_up = self->connection.is_lost || mh_clock_now() > until ||
                             !self->cancel_check.lasts(self->cancel_check.context);
    }
    return false;
}

/* Appends the property and deletes it, which asks for the next piece. Returns its type. */
static Atom take_property(const requestor *self, size_t limit, mh_bytes *bytes) {
    Atom type = None;
    int bits = 0;
    unsigned long count = 0;
    unsigned long left = 0;
    unsigned char *data = NULL;
    if (XGetWindowProperty(self->connection.display, self->connection.window, self->property, 0,
                           (long)(limit / 4 + 1), True, AnyPropertyType, &type, &bits, &count,
                           &left, &data) == Success &&
        data) {
        mh_bytes_append(bytes, data, count * (bits == 32 ? sizeof(long) : (size_t)bits / 8));
        XFree(data);
    }
    return type;
}

/* Into the empty `bytes`. Pieces beyond the limit are taken and dropped, since some owners serve
 * nobody else until they have sent all. */
static void fetch(requestor *self, Atom target, size_t limit, mh_bytes *bytes) {
    const mh_x11_connection *connection = &self->connection;
    XEvent event;
    if (!target || self->has_given_up) {
        return;
    }
    XConvertSelection(connection->display, mh_x11_atom(connection, "CLIPBOARD"), target,
                      self->property, connection->window, CurrentTime);
    if (!await_event(self, SelectionNotify, &event) || event.xselection.property == None ||
        take_property(self, limit, bytes) != mh_x11_atom(connection, "INCR")) {
        return;
    }
    bytes->count = 0;
    while (await_event(self, PropertyNotify, &event)) {
        size_t before = bytes->count;
        if (take_property(self, INT_MAX, bytes) != None && bytes->count == before) {
            return;
        }
        bytes->count = bytes->count > limit ? limit + 1 : bytes->count;
    }
}

/* The first of `names`, which ends with NULL, that the owner lists. */
static Atom choose_target(const requestor *self, const char *const *names) {
    for (; *names; names++) {
        Atom target = mh_x11_atom(&self->connection, *names);
        for (size_t at = 0; at + sizeof target <= self->targets.count; at += sizeof target) {
            if (memcmp(self->targets.items + at, &target, sizeof target) == 0) {
                return target;
            }
        }
    }
    return None;
}

/* For free(), or NULL. */
static char *fetch_text(requestor *self, Atom target) {
    mh_bytes given = {0};
    fetch(self, target, MH_CLIPBOARD_TEXT_LIMIT, &given);
    char *text = given.count ? mh_allocate(2 * given.count + MH_UTF8_MAX, 1) : NULL;
    for (size_t i = 0, length = 0; i < given.count; i++) {
        if (target == XA_STRING) { /* Latin-1 */
            length += mh_utf8_encode(given.items[i], text + length);
        } else {
            text[length++] = (char)given.items[i];
        }
    }
    mh_free_wiped(given.items, given.count);
    return text;
}

static void read_paths(requestor *self, mh_strings *paths) {
    static const char *const names[] = {"text/uri-list", "x-special/gnome-copied-files",
                                        "x-special/mate-copied-files", NULL};
    char *list = fetch_text(self, choose_target(self, names));
    char host[HOST_NAME_MAX + 1] = "";
    if (list) {
        gethostname(host, sizeof host - 1);
        mh_uri_list_read(list, host, paths);
    }
    free(list);
}

bool mh_clipboard_read(const mh_clipboard_request *request, mh_clipboard_contents *contents) {
    static const char *const texts[] = {"UTF8_STRING", "text/plain;charset=utf-8", "STRING",
                                        "text/plain", NULL};
    static const char *const pictures[] = {
        "image/png", "image/jpeg", "image/svg+xml", "image/webp", "image/gif", "image/bmp", NULL};
    requestor self = {.cancel_check = request->cancel_check};
    if (!mh_x11_connect(&self.connection)) {
        return false;
    }
    self.property = mh_x11_atom(&self.connection, "MANYHANDS_PASTE");
    fetch(&self, mh_x11_atom(&self.connection, "TARGETS"), MH_CLIPBOARD_TEXT_LIMIT, &self.targets);
    contents->text =
        fetch_text(&self, self.targets.count ? choose_target(&self, texts)
                                             : mh_x11_atom(&self.connection, texts[0]));
    if (!request->is_for_text) {
        read_paths(&self, &contents->paths);
    }
    if (!request->is_for_text && mh_clipboard_prefers_picture(contents)) {
        fetch(&self, choose_target(&self, pictures), request->picture_limit, &contents->picture);
    }
    MH_RELEASE(&self.targets);
    mh_x11_disconnect(&self.connection);
    return !self.has_given_up;
}
