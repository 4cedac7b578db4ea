/* Private: what a process and a format's child say to each other. The child has the whole board, so
 * a plugin's calls stay inside it. The parent keeps the open session and the file that is written.
 *
 *     child:  READY
 *     parent: DESCRIBE    child: DESCRIPTION or RESULT
 *     parent: SOURCE
 *     parent: RECOGNISE   child: BID or RESULT
 *     parent: READ        child: any PROGRESS, and then any ASSET, LOG and RESULT
 *     parent: WRITE       child: READY, any PROGRESS, OUTPUT, ASSET_WANTED and
 *                                VOICE_WANTED, and RESULT
 *
 * Fields are written as in host/protocol.h. */
#ifndef MH_FORMATS_CHILD_PROTOCOL_H
#define MH_FORMATS_CHILD_PROTOCOL_H

#include "formats/format_job.h"
#include "host/protocol.h"

enum {
    MH_FORMAT_MAX_PART_BYTES = 1 << 20, /* of a child's payload, but for ASSET and LOG */
    MH_FORMAT_MAX_TEXT_BYTES = 1 << 17,
};

/* Each one's fields; and its payload. */
typedef enum mh_format_message {
    MH_FORMAT_NO_MESSAGE,
    MH_FORMAT_READY,
    MH_FORMAT_DESCRIBE,     /* a library */
    MH_FORMAT_DESCRIPTION,  /* ; as mh_formats_describe() gives it */
    MH_FORMAT_SOURCE,       /* its name and head; its content */
    MH_FORMAT_RECOGNISE,    /* a format: its library, index and id */
    MH_FORMAT_BID,          /* a number */
    MH_FORMAT_READ,         /* a format, the path, the password, the share and the losses */
    MH_FORMAT_WRITE,        /* a format and the order; the log of an open session */
    MH_FORMAT_PROGRESS,     /* the share */
    MH_FORMAT_ASSET_WANTED, /* ; its hash. The parent answers with ASSET */
    MH_FORMAT_VOICE_WANTED, /* ; as in session/voice.h. The parent answers with ASSET */
    MH_FORMAT_ASSET,        /* from the parent, whether there is one; its content */
    MH_FORMAT_LOG,          /* ; operations */
    MH_FORMAT_OUTPUT,       /* ; the next bytes of the file */
    MH_FORMAT_NEW_START,    /* ; bytes to write over its first, after the last OUTPUT */
    MH_FORMAT_RESULT,       /* mh_format_result, the error, the title and the warnings */
} mh_format_message;

typedef struct mh_format_frame {
    uint32_t kind;
    uint32_t memory_mib; /* from the parent: how much the plugin may take for this */
    uint64_t fields_size, payload_size;
} mh_format_frame;

typedef struct mh_format_result {
    uint32_t done, needs_password, is_lock_inside, holds_voice;
} mh_format_result;

/* Appends all of its operations. */
void mh_format_log_put(mh_bytes *log, const mh_board *board);
/* NULL if one is malformed, there are more than `limit`, or the check cancels. */
mh_board *mh_format_log_take(mh_span log, size_t limit, mh_cancel_check check);

/* These take up the rest of the fields. */
void mh_format_texts_put(mh_bytes *fields, const mh_strings *texts);
/* Appends them as printable text. */
void mh_format_texts_take(mh_reader *fields, mh_strings *texts);

/* Without its formats and its output. What is taken points into the fields, and is for the child,
 * which trusts its parent. `is_open` tells whether the parent has the session. */
void mh_format_order_put(mh_bytes *fields, const mh_export_order *order);
mh_export_order mh_format_order_take(mh_reader *fields, bool *is_open);

#endif
