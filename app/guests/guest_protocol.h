/* What a guest's page and its host say to each other. docs/sharing.md has each message's fields,
 * and assets/guest/wire.js the same numbers. */
#ifndef MH_GUESTS_GUEST_PROTOCOL_H
#define MH_GUESTS_GUEST_PROTOCOL_H

#include "base/bytes.h"
#include "base/sample.h"
#include "seat/seat.h"

#include <manyhands/object.h>

enum {
    MH_GUEST_PROTOCOL = 1,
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
} mh_tell_kind;

typedef struct mh_guest_view {
    mh_id page;
    mh_vec2 corner; /* the point of the board at the top left */
    double zoom;
    double tool_zoom; /* tools size what they make as if this were the zoom */
    mh_vec2 size;     /* CSS pixels, like the samples */
} mh_guest_view;

typedef struct mh_guest_choice {
    char tool[MH_TOOL_KEY_SIZE];
    uint32_t color, width, options[MH_MAX_OPTIONS];
} mh_guest_choice;

/* Zero it first; reusable. Only the fields of its kind are set. */
typedef struct mh_ask {
    mh_ask_kind kind;
    uint64_t version;              /* of a HELLO, which has no name unless it is this program's */
    char name[MH_GUEST_NAME_SIZE]; /* one line that shows something */
    mh_guest_view view;
    MH_ARRAY(mh_sample) samples; /* on the guest's clock */
    mh_guest_choice choice;
    char *text;
    bool is_done;
    mh_handle overlay;
    uint32_t action;
} mh_ask;

/* False if anything is missing, left over or out of range. */
bool mh_ask_decode(mh_span message, mh_ask *ask);
void mh_ask_release(mh_ask *ask);

/* Appends a record. */
void mh_tell(mh_bytes *message, mh_tell_kind kind, mh_span body);
/* One that holds a number. */
void mh_tell_number(mh_bytes *message, mh_tell_kind kind, uint64_t number);

void mh_wire_put_text(mh_bytes *out, const char *text);
void mh_wire_put_vec(mh_bytes *out, mh_vec2 value);
void mh_wire_put_rect(mh_bytes *out, mh_rect value);

#endif
