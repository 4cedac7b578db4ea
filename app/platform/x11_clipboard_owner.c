/* Owning the clipboard and answering requests for it, by section 2 of the ICCCM. */
#include "platform/native_clipboard.h"
#include "platform/system.h"
#include "platform/x11_connection.h"

#define GLFW_EXPOSE_NATIVE_X11
#include <GLFW/glfw3.h>
#include <GLFW/glfw3native.h>
#include <X11/Xatom.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/eventfd.h>
#include <unistd.h>

enum {
    /* Every server takes a request of this size. */
    PIECE_BYTES = 128 << 10,
    MAX_PAIRS = 64,
    HANDOVER_MS = 2000,
    POLL_MS = 100,
};

/* Of something that is larger than a piece. */
typedef struct transfer {
    Window requestor;
    Atom property, type;
    mh_bytes data;
    size_t sent;
    mh_time deadline;
} transfer;

struct mh_native_clipboard {
    int wake;
    atomic_ulong window; /* None until the thread has made it */

    /* The thread's own. */
    mh_x11_connection connection;
    Time owned_since;
    MH_ARRAY(XSelectionRequestEvent) requests; /* those that wait for the picture */
    MH_ARRAY(transfer) transfers;
    bool is_handed_over;
};

static const char *const text_targets[] = {"UTF8_STRING", "text/plain;charset=utf-8", "TEXT"};

void mh_native_clipboard_create(mh_clipboard_owner *owner) {
    owner->native = MH_NEW(mh_native_clipboard);
    owner->native->wake = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
}

void mh_native_clipboard_destroy(mh_clipboard_owner *owner) {
    close(owner->native->wake);
    free(owner->native);
}

void mh_native_clipboard_wake(mh_clipboard_owner *owner) {
    eventfd_write(owner->native->wake, 1);
}

/* The server is asked, since the thread may not yet have heard of another program's copy. */
bool mh_native_clipboard_is_owned(mh_clipboard_owner *owner) {
    Display *display = glfwGetX11Display();
    return XGetSelectionOwner(display, XInternAtom(display, "CLIPBOARD", False)) ==
           owner->native->window;
}

static Atom atom(const mh_native_clipboard *self, const char *name) {
    return mh_x11_atom(&self->connection, name);
}

static void put_numbers(const mh_native_clipboard *self, Window requestor, Atom property, Atom type,
                        const unsigned long *numbers, size_t count) {
    XChangeProperty(self->connection.display, requestor, property, type, 32, PropModeReplace,
                    (const unsigned char *)numbers, (int)count);
}

static void drop_transfer(mh_native_clipboard *self, size_t index) {
    MH_RELEASE(&self->transfers.items[index].data);
    MH_REMOVE(&self->transfers, index);
}

/* Also those that a requestor gave up before it asked for `property` anew. */
static void drop_stale_transfers(mh_native_clipboard *self, Window requestor, Atom property) {
    for (size_t i = self->transfers.count; i-- > 0;) {
        const transfer *it = &self->transfers.items[i];
        if (mh_clock_now() > it->deadline ||
            (it->requestor == requestor && it->property == property)) {
            drop_transfer(self, i);
        }
    }
}

/* Takes over `data`. */
static void put_bytes(mh_native_clipboard *self, Window requestor, Atom property, Atom type,
                      mh_bytes data) {
    Display *display = self->connection.display;
    drop_stale_transfers(self, requestor, property);
    if (data.count <= PIECE_BYTES) {
        XChangeProperty(display, requestor, property, type, 8, PropModeReplace, data.items,
                        (int)data.count);
        MH_RELEASE(&data);
        return;
    }
    XSelectInput(display, requestor, PropertyChangeMask);
    put_numbers(self, requestor, property, atom(self, "INCR"), &(unsigned long){data.count}, 1);
    MH_PUSH(&self->transfers,
            (transfer){requestor, property, type, data, 0, mh_clock_now() + MH_CLIPBOARD_WAIT_MS});
}

/* The last is empty. */
static void send_next_piece(mh_native_clipboard *self, const XPropertyEvent *deletion) {
    for (size_t i = self->transfers.count; i-- > 0;) {
        transfer *it = &self->transfers.items[i];
        if (it->requestor != deletion->window || it->property != deletion->atom) {
            continue;
        }
        size_t left = it->data.count - it->sent;
        size_t size = left < PIECE_BYTES ? left : PIECE_BYTES;
        XChangeProperty(self->connection.display, it->requestor, it->property, it->type, 8,
                        PropModeReplace, it->data.items + it->sent, (int)size);
        it->sent += size;
        it->deadline = mh_clock_now() + MH_CLIPBOARD_WAIT_MS;
        if (!size) {
            drop_transfer(self, i);
        }
    }
}

static void put_targets(mh_clipboard_owner *owner, Window requestor, Atom property) {
    const mh_native_clipboard *self = owner->native;
    mh_monitor_enter(owner->monitor);
    bool has_text = owner->text != NULL;
    bool has_picture = owner->has_picture;
    mh_monitor_leave(owner->monitor);
    Atom targets[4 + MH_COUNT(text_targets)] = {atom(self, "TARGETS"), atom(self, "TIMESTAMP"),
                                                atom(self, "MULTIPLE")};
    size_t count = 3;
    for (size_t i = 0; has_text && i < MH_COUNT(text_targets); i++) {
        targets[count++] = atom(self, text_targets[i]);
    }
    if (has_picture) {
        targets[count++] = atom(self, "image/png");
    }
    put_numbers(self, requestor, property, XA_ATOM, targets, count);
}

static bool convert(mh_clipboard_owner *owner, Window requestor, Atom target, Atom property) {
    mh_native_clipboard *self = owner->native;
    if (target == atom(self, "TARGETS")) {
        put_targets(owner, requestor, property);
        return true;
    }
    if (target == atom(self, "TIMESTAMP")) {
        put_numbers(self, requestor, property, XA_INTEGER, &self->owned_since, 1);
        return true;
    }
    bool is_picture = target == atom(self, "image/png");
    bool is_text = false;
    for (size_t i = 0; i < MH_COUNT(text_targets); i++) {
        is_text |= target == atom(self, text_targets[i]);
    }
    mh_bytes data = {0};
    mh_monitor_enter(owner->monitor);
    if (is_picture) {
        mh_bytes_append(&data, owner->picture.png.items, owner->picture.png.count);
    } else if (is_text && owner->text) {
        mh_bytes_append(&data, owner->text, strlen(owner->text));
    }
    mh_monitor_leave(owner->monitor);
    if (!data.count) {
        MH_RELEASE(&data);
        return false;
    }
    put_bytes(self, requestor, property,
              target == atom(self, "TEXT") ? atom(self, "UTF8_STRING") : target, data);
    return true;
}

/* The property lists pairs of a target and a property. */
static bool convert_several(mh_clipboard_owner *owner, Window requestor, Atom property) {
    Atom type = None;
    int bits = 0;
    unsigned long count = 0;
    unsigned long left = 0;
    unsigned char *data = NULL;
    XGetWindowProperty(owner->native->connection.display, requestor, property, 0, 2L * MAX_PAIRS,
                       False, AnyPropertyType, &type, &bits, &count, &left, &data);
    Atom *pairs = (Atom *)data;
    bool is_list = pairs && bits == 32;
    for (size_t i = 0; is_list && i + 1 < count; i += 2) {
        pairs[i + 1] = convert(owner, requestor, pairs[i], pairs[i + 1]) ? pairs[i + 1] : None;
    }
    if (is_list) {
        put_numbers(owner->native, requestor, property, type, pairs, count);
    }
    XFree(data);
    return is_list;
}

static void answer(mh_clipboard_owner *owner, const XSelectionRequestEvent *request) {
    const mh_native_clipboard *self = owner->native;
    Atom property = request->property ? request->property : request->target;
    bool is_done = request->target == atom(self, "MULTIPLE")
                       ? convert_several(owner, request->requestor, property)
                       : convert(owner, request->requestor, request->target, property);
    XEvent reply = {.xselection = {.type = SelectionNotify,
                                   .requestor = request->requestor,
                                   .selection = request->selection,
                                   .target = request->target,
                                   .property = is_done ? property : None,
                                   .time = request->time}};
    XSendEvent(self->connection.display, request->requestor, False, NoEventMask, &reply);
}

static void answer_those_ready(mh_clipboard_owner *owner) {
    mh_native_clipboard *self = owner->native;
    mh_monitor_enter(owner->monitor);
    bool awaits_picture = owner->awaits_picture;
    mh_monitor_leave(owner->monitor);
    for (size_t i = 0; i < self->requests.count;) {
        XSelectionRequestEvent request = self->requests.items[i];
        if (awaits_picture && (request.target == atom(self, "image/png") ||
                               request.target == atom(self, "MULTIPLE"))) {
            i++;
        } else {
            MH_REMOVE(&self->requests, i);
            answer(owner, &request);
        }
    }
}

static void take_event(mh_clipboard_owner *owner, int timeout_ms) {
    mh_native_clipboard *self = owner->native;
    XEvent event = {0};
    mh_x11_next_event(&self->connection, self->wake, timeout_ms, &event);
    eventfd_read(self->wake, &(eventfd_t){0});
    if (event.type == SelectionRequest) {
        MH_PUSH(&self->requests, event.xselectionrequest);
    } else if (event.type == PropertyNotify && event.xproperty.window == self->connection.window) {
        self->owned_since = event.xproperty.time;
    } else if (event.type == PropertyNotify && event.xproperty.state == PropertyDelete) {
        send_next_piece(self, &event.xproperty);
    }
    self->is_handed_over |= event.type == SelectionNotify;
    drop_stale_transfers(self, None, None);
    answer_those_ready(owner);
}

/* False once it is to stop. */
static bool announce(mh_clipboard_owner *owner) {
    const mh_x11_connection *connection = &owner->native->connection;
    mh_monitor_enter(owner->monitor);
    uint64_t offer = owner->offer;
    bool is_new = offer != owner->announced;
    bool is_stopping = owner->is_stopping;
    mh_monitor_leave(owner->monitor);
    if (is_new) {
        /* Its event tells the server's time. */
        put_numbers(owner->native, connection->window, XA_INTEGER, XA_INTEGER, NULL, 0);
        XSetSelectionOwner(connection->display, mh_x11_atom(connection, "CLIPBOARD"),
                           connection->window, CurrentTime);
        XSync(connection->display, False);
        mh_monitor_enter(owner->monitor);
        owner->announced = offer;
        mh_monitor_leave(owner->monitor);
    }
    return !is_stopping;
}

/* By freedesktop.org's specification of a clipboard manager. With none, the server refuses. */
static void hand_over(mh_clipboard_owner *owner) {
    mh_native_clipboard *self = owner->native;
    const mh_x11_connection *connection = &self->connection;
    if (XGetSelectionOwner(connection->display, atom(self, "CLIPBOARD")) != connection->window) {
        return;
    }
    XConvertSelection(connection->display, atom(self, "CLIPBOARD_MANAGER"),
                      atom(self, "SAVE_TARGETS"), None, connection->window, CurrentTime);
    mh_time until = mh_clock_now() + HANDOVER_MS;
    while (!self->is_handed_over && !connection->is_lost && mh_clock_now() < until) {
        take_event(owner, POLL_MS);
    }
}

void mh_native_clipboard_serve(mh_clipboard_owner *owner) {
    mh_native_clipboard *self = owner->native;
    mh_x11_connect(&self->connection);
    self->window = self->connection.window;
    while (!self->connection.is_lost && announce(owner)) {
        take_event(owner, self->transfers.count ? MH_CLIPBOARD_WAIT_MS : -1);
    }
    if (!self->connection.is_lost) {
        hand_over(owner);
    }
    while (self->transfers.count) {
        drop_transfer(self, 0);
    }
    MH_RELEASE(&self->transfers);
    MH_RELEASE(&self->requests);
    mh_x11_disconnect(&self->connection);
}
