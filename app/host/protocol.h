/* Private: what the wall and a plugin's child process say to each other.
 *
 * They take strict turns, one message each, so neither ever waits to write. Both are the same
 * program, so structs travel as they lie in memory; the reader replaces every pointer in them.
 *
 *     child: DESCRIPTION or REFUSAL
 *     wall:  CALLBACK
 *     child: CALL     wall: REPLY, after any CALLBACKs that the call brings about
 *     child: DONE
 *
 * Only a timer's handle, from ring_timer, may come from the child out of turn.
 */
#ifndef MH_HOST_PROTOCOL_H
#define MH_HOST_PROTOCOL_H

#include "base/bytes.h"
#include "host/callback.h"

enum {
    MH_MAX_MESSAGE_BYTES = 64 << 20,
    /* The wall's messages come in parts that fit an empty pipe. The child asks for each further one
     * with a message of no bytes. */
    MH_MAX_PART_BYTES = 60 << 10,
    MH_MAX_CALL_IDS = 4 << 20,
    MH_PICTURE_PART_BYTES = 128 << 10,
    MH_PLUGIN_MEMORY_MIB = 512,
    MH_EXIT_PAST_MEMORY_LIMIT = 113,
};

/* Before each message, or each part of one. */
typedef struct mh_frame {
    uint32_t size, size_to_follow;
} mh_frame;

/* As `size_to_follow`, before a timer's handle. */
#define MH_FRAME_RINGS_TIMER UINT32_MAX

typedef enum mh_message_kind {
    MH_MESSAGE_DESCRIPTION = 1,
    MH_MESSAGE_REFUSAL,  /* a text */
    MH_MESSAGE_CALLBACK, /* mh_callback, mh_view, the time, and the event's ids */
    MH_MESSAGE_CALL,     /* mh_call, and its arrays */
    MH_MESSAGE_REPLY,    /* mh_reply, and its arrays */
    MH_MESSAGE_DONE,     /* the callback's status, and calls that draw in overlays */
} mh_message_kind;

typedef enum mh_function {
    MH_CALL_BEGIN_STEP = 1,
    MH_CALL_END_STEP, /* its reply's `value` is 1 if objects may have been attached or moved */
    MH_CALL_CANCEL_STEP,
    MH_CALL_ADD,
    MH_CALL_APPEND,
    MH_CALL_CHANGE, /* its reply's `value` is 1 if other objects may have followed */
    MH_CALL_REMOVE,
    MH_CALL_DUPLICATE,
    MH_CALL_RESTACK,
    MH_CALL_SET_DATA,
    MH_CALL_READ, /* one mh_aspect of each of a list of objects, or of as many as are quick */
    MH_CALL_FIND,
    MH_CALL_SWEEP,
    MH_CALL_COVERS,
    MH_CALL_BEGIN_UNLISTED_STEP,
    MH_CALL_JOIN_STEP,
    MH_CALL_WITH_ATTACHED,

    MH_CALL_LIST_PAGES,
    MH_CALL_GET_PAGE,
    MH_CALL_ADD_PAGE,
    MH_CALL_MOVE_PAGE,
    MH_CALL_REMOVE_PAGE,
    MH_CALL_SHOW_PAGE,
    MH_CALL_SET_PAGE_DATA,
    MH_CALL_PAGE_DATA,

    MH_CALL_BEGIN_PICTURE, /* `id` is the size of its file */
    MH_CALL_APPEND_PICTURE,
    MH_CALL_FINISH_PICTURE,
    MH_CALL_ADD_IMAGE,
    MH_CALL_CLIP,
    MH_CALL_CAPTURE,
    MH_CALL_READ_CAPTURE, /* during its callback, from the byte `id` on */

    MH_CALL_LOG,
    MH_CALL_SEAT,
    MH_CALL_START_TIMER,
    MH_CALL_STOP_TIMER,
    MH_CALL_EDIT_TEXT,
    MH_CALL_COPY,
    MH_CALL_SETTING,
    MH_CALL_SET_SETTING,
    MH_CALL_SELECTION,
    MH_CALL_SELECT,
    MH_CALL_SEATS,
    MH_CALL_SEAT_NAME,
    MH_CALL_SEAT_VIEW,
    MH_CALL_TRANSLATE, /* `id` is the count */
    MH_CALL_FIND_PLACE,

    MH_CALL_CREATE_OVERLAY,
    MH_CALL_DESTROY_OVERLAY,
    MH_CALL_SET_SELECTION,
    MH_CALL_ASK,
    MH_CALL_DRAW, /* the calls below, when there are too many to wait for DONE */
    MH_CALL_CLEAR,
    MH_CALL_PLACE,
    MH_CALL_ADD_PATH,
    MH_CALL_ADD_LABEL,
    MH_CALL_ADD_GUIDE,
    MH_CALL_SET_ACTIONS,
    MH_CALL_DRAW_IMAGE,
    MH_CALL_UNLOAD_PICTURE,
} mh_function;

typedef enum mh_aspect {
    MH_ASPECT_OBJECT, /* mh_object, and then its text */
    MH_ASPECT_POINTS,
    MH_ASPECT_OUTLINE,
    MH_ASPECT_DATA,
    MH_ASPECT_IS_HELD,
    MH_ASPECT_COUNT,
} mh_aspect;

/* Each function uses the fields that it has arguments for. */
typedef struct mh_call {
    uint32_t function, number;
    mh_handle handle;
    mh_id id;
    mh_vec2 from, to;
    double amount;
} mh_call;

typedef struct mh_reply {
    mh_status status;
    uint32_t unused;
    uint64_t value;
} mh_reply;

/* Everything in a message starts at a multiple of 8, so that arrays can be used where they lie. */
void mh_message_begin(mh_bytes *message, mh_message_kind kind);
void mh_message_put(mh_bytes *message, const void *data, size_t size);
void mh_message_put_number(mh_bytes *message, uint64_t number);
void mh_message_put_array(mh_bytes *message, const void *items, size_t count, size_t item_size);
/* `text` may be NULL. One byte more than `limit` is sent of a longer one, which is thus refused. */
void mh_message_put_text(mh_bytes *message, const char *text, size_t limit);

/* On failure these give zeros, and set the reader's `failed`. */
void mh_message_take(mh_reader *reader, void *data, size_t size);
uint64_t mh_message_take_number(mh_reader *reader);
const void *mh_message_take_array(mh_reader *reader, size_t item_size, size_t *count);
const char *mh_message_take_text(mh_reader *reader);

#define MH_PUT(message, value) mh_message_put(message, &(value), sizeof(value))
#define MH_TAKE(reader, value) mh_message_take(reader, &(value), sizeof(value))

/* description.c: a plugin's tools and commands. */
void mh_description_put(mh_bytes *message, const mh_loaded_plugin *plugin);
/* What it returns points into the message and into `kept`, whose items are for free(). Its
 * functions stand in for the child's, and must not be called. */
typedef MH_ARRAY(void *) mh_allocations;
const mh_plugin *mh_description_take(mh_reader *reader, mh_allocations *kept);

#endif
