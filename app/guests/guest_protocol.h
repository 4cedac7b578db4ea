/* What a guest's page and its host say to each other. docs/protocols.md has each message's fields,
 * and assets/guest/wire.js the same numbers. */
#ifndef MH_GUESTS_GUEST_PROTOCOL_H
#define MH_GUESTS_GUEST_PROTOCOL_H

#include "base/bytes.h"
#include "base/sample.h"
#include "seat/seat.h"

#include <manyhands/object.h>

enum {
    MH_GUEST_FIRST_PROTOCOL = 1,
    MH_GUEST_PROTOCOL = 2,
    MH_GUEST_MESSAGE_LIMIT = MH_MAX_TEXT_BYTES + 64,
    MH_GUEST_MAX_SAMPLES = 256, /* in one message */
    MH_GUEST_NAME_SIZE = MH_SEAT_NAME_SIZE,
    MH_GUEST_SUBPIXELS = 16,
    MH_GUEST_FULL_PRESSURE = 1024,
    MH_GUEST_ERASER_BUTTON = 1 << 5,
};

/* From the guest, one to a message. */
typedef enum mh_ask_kind {
    MH_ASK_HELLO = 1,
    MH_ASK_VIEW = 2,
    MH_ASK_SAMPLES = 3,
    MH_ASK_CHOOSE = 4,
    MH_ASK_UNDO = 5,
    MH_ASK_REDO = 6,
    MH_ASK_TEXT = 7,
    MH_ASK_ACTION = 8,
    /* Since version 2. */
    MH_ASK_BEGIN = 9,
    MH_ASK_END = 10,
    MH_ASK_WORDS = 11,
    MH_ASK_PHOTO = 12,
    MH_ASK_SEEN = 13,
    MH_ASK_OPEN_PAGE = 14,
    MH_ASK_MORE = 15,
    MH_ASK_PING = 16,
    MH_ASK_RENAME = 17,
    MH_ASK_LEAVE = 18,
    MH_ASK_SHORTCUT = 19,
    MH_ASK_ANSWER = 20,
} mh_ask_kind;

/* From the host, any number to a message. */
typedef enum mh_tell_kind {
    MH_TELL_WELCOME = 1,
    MH_TELL_STATE = 2,
    MH_TELL_TOOLS = 3,
    MH_TELL_PAGES = 4,
    MH_TELL_WALL = 5,
    MH_TELL_RESET = 6,
    MH_TELL_PUT = 7,
    MH_TELL_DROP = 8,
    MH_TELL_LOADED = 9,
    MH_TELL_HEARD = 10,
    MH_TELL_CANCELLED = 11,
    MH_TELL_GESTURE = 12,
    MH_TELL_TYPING = 13,
    MH_TELL_ACTIONS = 14,
    MH_TELL_REFUSED = 15,
    MH_TELL_TURN = 16,
    MH_TELL_UNDONE = 17,
    /* Since version 2. */
    MH_TELL_IDENTITY = 18,
    MH_TELL_APPLIED = 19,
    MH_TELL_SAVED = 20,
    MH_TELL_REFUSAL = 21,
    MH_TELL_EDITING = 22,
    MH_TELL_STAMP = 23,
    MH_TELL_RESUME = 24,
    MH_TELL_PROGRESS = 25,
    MH_TELL_PONG = 26,
    MH_TELL_PEOPLE = 27,
    MH_TELL_PRESENCE = 28,
    MH_TELL_OWN_PAGE = 29,
    MH_TELL_QUESTION = 30,
    /* In both versions. */
    MH_TELL_RECORDING = 31,
    MH_TELL_COUNT
} mh_tell_kind;

/* MH_TELL_STATE. Version 1 has the first three. */
enum {
    MH_STATE_MAY_EDIT = 1,
    MH_STATE_CAN_UNDO = 2,
    MH_STATE_CAN_REDO = 4,
    MH_STATE_PAUSED = 8,
    MH_STATE_KEPT_ON_PAGE = 16,
    MH_STATE_MAY_ADD_PHOTOS = 32,
    MH_STATE_NOT_SAVING = 64,
};

typedef enum mh_refusal {
    MH_REFUSAL_NONE = 0,
    MH_REFUSAL_WATCHING = 1,
    MH_REFUSAL_PAUSED = 2,
    MH_REFUSAL_PAGE_DELETED = 3,
    MH_REFUSAL_PAGE_CLOSED = 4,
    MH_REFUSAL_NO_TOOL = 5,
    MH_REFUSAL_NO_PLACE = 6, /* for words */
    MH_REFUSAL_NO_PHOTOS = 7,
    MH_REFUSAL_BAD_PHOTO = 8,
    MH_REFUSAL_TOO_MANY_PHOTOS = 9,
    /* These concern one object, and the rest of the entry stands. */
    MH_REFUSAL_LOCKED = 10,
    MH_REFUSAL_NOT_OWN = 11,
    MH_REFUSAL_UNSEEN = 12,
    MH_REFUSAL_BUSY = 13,
} mh_refusal;

/* mh_ask.flags */
enum {
    MH_BEGIN_KEPT = 1, /* the page sends it again until it is saved */
    MH_BEGIN_RESENT = 2,
    MH_END_TAKES_BACK = 1,
    MH_WORDS_DONE = 1,
    MH_WORDS_ADD = 2, /* to what the object held, which the guest has not been told */
    MH_PHOTO_LAST = 1,
};

typedef struct mh_guest_view {
    mh_id page;
    mh_vec2 corner; /* the point of the board at the top left */
    double zoom;
    double tool_zoom; /* tools size what they make as if this were the zoom */
    mh_vec2 size;     /* CSS pixels, like the samples */
} mh_guest_view;

static inline mh_rect mh_guest_view_area(const mh_guest_view *view) {
    return mh_rect_between(view->corner,
                           mh_add(view->corner, mh_scale(view->size, 1 / view->zoom)));
}

typedef struct mh_guest_choice {
    char tool[MH_TOOL_KEY_SIZE];
    uint32_t color, width, options[MH_MAX_OPTIONS];
} mh_guest_choice;

/* Zero it first; reusable. Only the fields of its kind are set. */
typedef struct mh_ask {
    mh_ask_kind kind;
    uint64_t version;              /* of a HELLO, which has no name unless it is known here */
    char name[MH_GUEST_NAME_SIZE]; /* one line that shows something */
    mh_guest_view view;
    MH_ARRAY(mh_sample) samples; /* on the guest's clock */
    mh_guest_choice choice;
    char *text;
    bool is_done;
    mh_handle overlay;
    uint32_t action;

    uint32_t flags;
    uint64_t entry;  /* of a BEGIN or ANSWER; for WORDS, the one with which their typing began */
    uint64_t oldest; /* entry whose fate the page does not know */
    uint64_t stamp, run;
    mh_vec2 position;
    mh_color paper;
    MH_ARRAY(mh_id) held;
    mh_span bytes; /* in the message */
} mh_ask;

/* False if anything is missing, left over or out of range. */
bool mh_ask_decode(mh_span message, mh_ask *ask);
void mh_ask_release(mh_ask *ask);

/* Appends a record. */
void mh_tell(mh_bytes *message, mh_tell_kind kind, mh_span body);
/* One that holds numbers. */
#define mh_tell_number(message, kind, ...)                                                         \
    mh_tell_numbers(message, kind, (const uint64_t[]){__VA_ARGS__},                                \
                    sizeof(const uint64_t[]){__VA_ARGS__} / sizeof(uint64_t))
void mh_tell_numbers(mh_bytes *message, mh_tell_kind kind, const uint64_t *numbers, size_t count);
/* Unless `latest` is what `told` holds. That takes it over. */
void mh_tell_if_new(mh_bytes *message, mh_tell_kind kind, mh_bytes *told, mh_bytes latest);

static inline bool mh_guest_protocol_is_known(uint64_t version) {
    return version >= MH_GUEST_FIRST_PROTOCOL && version <= MH_GUEST_PROTOCOL;
}

void mh_wire_put_text(mh_bytes *out, const char *text);
void mh_wire_put_vec(mh_bytes *out, mh_vec2 value);
void mh_wire_put_rect(mh_bytes *out, mh_rect value);

#endif
