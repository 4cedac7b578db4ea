/* PDF files, read by the program manyhands-pdf, so that a bad one cannot harm the wall. They reach
 * it through a pipe and are never put on disk. Every call waits for that program. Errors name the
 * cause, not the file. Use each from the thread that opened it. */
#ifndef MH_PDF_PDF_H
#define MH_PDF_PDF_H

#include "base/cancel.h"
#include "image/image.h"
#include "pdf/page_text.h"

#include <manyhands/geometry.h>

enum {
    MH_PDF_MAX_BYTES = 256 << 20
};

typedef struct mh_pdf mh_pdf;

/* After the last four, an open PDF is of no more use. */
typedef enum mh_pdf_failure {
    MH_PDF_NO_FAILURE,
    MH_PDF_DAMAGED,
    MH_PDF_NEEDS_PASSWORD,
    MH_PDF_NOT_STARTED,
    MH_PDF_CRASHED,
    MH_PDF_TOO_SLOW,
    MH_PDF_CANCELLED,
} mh_pdf_failure;

bool mh_pdf_is(mh_span file);
/* The path of manyhands-pdf, for free(). NULL if it is missing. */
char *mh_pdf_renderer(mh_error *error);

/* `failure` may be NULL. */
mh_pdf *mh_pdf_open(mh_span file, mh_cancel_check cancel_check, mh_pdf_failure *failure,
                    mh_error *error);
void mh_pdf_close(mh_pdf *pdf);
/* Of the last call. */
mh_pdf_failure mh_pdf_last_failure(const mh_pdf *pdf);

/* Sets `unlocked` to the file without its encryption. */
mh_pdf_failure mh_pdf_unlock(mh_span file, const char *password, mh_cancel_check cancel_check,
                             mh_bytes *unlocked, mh_error *error);

/* Each as it is shown, in board units. There is at least one. */
const mh_vec2 *mh_pdf_pages(const mh_pdf *pdf, size_t *count);
/* Those of a page (from 1), a space apart and cut off at MH_MAX_TEXT_BYTES. For free(), or NULL. */
char *mh_pdf_words(mh_pdf *pdf, uint32_t page, bool *is_damaged, mh_error *error);
/* The same with the place of each character. `text` must be zeroed, and stays so on failure. */
bool mh_pdf_read_text(mh_pdf *pdf, uint32_t page, mh_page_text *text, mh_error *error);

/* Draws at least the `part` (0 to 1) of a page (from 1), at the scale at which the page's longer
 * side has `side` pixels. Sets `part` to just what the pixels show. */
bool mh_pdf_draw(mh_pdf *pdf, uint32_t page, double side, mh_rect *part, mh_image_pixels *pixels,
                 mh_error *error);

#endif
