/* The system's clipboard. Reading it waits for whichever program holds it, and offering something
 * means answering other programs at any time, so neither is done on the main thread. */
#ifndef MH_PLATFORM_CLIPBOARD_H
#define MH_PLATFORM_CLIPBOARD_H

#include "base/bytes.h"
#include "base/cancel.h"
#include "base/strings.h"

typedef struct mh_clipboard_request {
    bool is_for_text;     /* files and pictures are then left unread */
    size_t picture_limit; /* reading stops soon after so many bytes */
    mh_cancel_check cancel_check;
} mh_clipboard_request;

/* What is to be pasted is the first of these that is there. */
typedef struct mh_clipboard_contents {
    mh_bytes picture; /* as a file */
    mh_strings paths; /* of copied files */
    char *text;       /* not checked to be UTF-8; may be NULL */
} mh_clipboard_contents;

/* Fills the zeroed `contents`. False if the program that holds the clipboard does not answer. Any
 * thread but the main one, while the window is open. */
bool mh_clipboard_read(const mh_clipboard_request *request, mh_clipboard_contents *contents);
void mh_clipboard_contents_release(mh_clipboard_contents *contents);

/* A thread that puts things on the clipboard and hands them to other programs. */
typedef struct mh_clipboard_owner mh_clipboard_owner;

typedef struct mh_clipboard_picture {
    mh_bytes png;
    uint8_t *rgba; /* the same, opaque, with rows from the top; for free() */
    int width, height;
} mh_clipboard_picture;

/* These four are for the main thread, while the window is open. */
mh_clipboard_owner *mh_clipboard_owner_start(void);
/* Once the picture has been supplied. Leaves the last offer with the system, if that can keep it.
 * Ignores NULL. */
void mh_clipboard_owner_stop(mh_clipboard_owner *owner);
/* `text` may be NULL. A program that asks for the picture waits for mh_clipboard_supply(). Returns
 * the offer's number. */
uint64_t mh_clipboard_offer(mh_clipboard_owner *owner, const char *text, bool has_picture);
/* Whether no other program has copied anything since the last offer. */
bool mh_clipboard_is_owned(mh_clipboard_owner *owner);

/* Takes over the picture, which is zero if it could not be made. Any thread. */
void mh_clipboard_supply(mh_clipboard_owner *owner, uint64_t offer, mh_clipboard_picture picture);

#endif
