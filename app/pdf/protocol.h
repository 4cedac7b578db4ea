/* Private: what app/pdf says to the program manyhands-pdf, over its stdin and stdout. Both come
 * from one build. Each message is a header and that many bytes, and each request gets one reply.
 * The fields are those of base/bytes.h; "the rest" is all bytes that are left. */
#ifndef MH_PDF_PROTOCOL_H
#define MH_PDF_PROTOCOL_H

#include <stdint.h>

typedef struct mh_pdf_header {
    uint32_t kind, size;
} mh_pdf_header;

/* Its box is in 65535ths of the page as that is shown. A space or line end has none. */
typedef struct mh_pdf_character {
    uint32_t code;
    uint16_t left, top, right, bottom;
} mh_pdf_character;

enum {
    MH_PDF_MAX_MESSAGE_BYTES = 1 << 30
};

/* Requests, with their fields and then those of the reply. Pages count from 1. */
enum {
    /* The rest: a file -> the width and height in points of each page, up to one past the limit. */
    MH_PDF_OPEN = 1,
    /* Page, the pixels of its longer side, left, top, width, height -> RGBA. */
    MH_PDF_DRAW,
    /* Page -> 1 if its content cannot all be unpacked or else 0, the rest: UTF-8. */
    MH_PDF_WORDS,
    /* A password, the rest: a file -> the file without encryption. */
    MH_PDF_UNLOCK,
    /* The rest: a file to take pages from -> nothing. */
    MH_PDF_ADD_SOURCE,
    /* A count, that many of mh_pdf_placement, the rest: a file or nothing -> the merged file. */
    MH_PDF_MERGE,
    /* Page -> an mh_pdf_character for each character, in lines that run from left to right. */
    MH_PDF_CHARACTERS,
};

/* Replies. */
enum {
    MH_PDF_DONE = 1,
    MH_PDF_LOCKED, /* the password is missing or wrong */
    MH_PDF_FAILED, /* the source that is at fault, from 1, or 0; the rest: why */
};

#endif
