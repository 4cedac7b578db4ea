/* PDF files, measured and drawn by another program, so that a bad one cannot harm the wall. Every
 * call waits for that program. Errors name the cause, not the file. One thread at a time. */
#ifndef MH_PDF_PDF_H
#define MH_PDF_PDF_H

#include "image/image.h"

#include <manyhands/geometry.h>

enum {
    MH_PDF_MAX_BYTES = 256 << 20
};

typedef struct mh_pdf mh_pdf;

/* Asked every so often while waiting; false gives up. */
typedef struct mh_cancel_check {
    bool (*lasts)(void *context);
    void *context;
} mh_cancel_check;

bool mh_pdf_is(mh_span file);
/* Which program draws PDFs here, for free(). Without one, the error says what to install. */
char *mh_pdf_renderer(mh_error *error);

mh_pdf *mh_pdf_open(mh_span file, mh_cancel_check cancel_check, mh_error *error);
void mh_pdf_close(mh_pdf *pdf);

/* Each as it is shown, in board units. There is at least one. */
const mh_vec2 *mh_pdf_pages(const mh_pdf *pdf, size_t *count);

/* Draws at least the `part` (0 to 1) of a page (from 1), at the scale at which the page's longer
 * side has `side` pixels. Sets `part` to just what the pixels show. */
bool mh_pdf_draw(mh_pdf *pdf, uint32_t page, double side, mh_rect *part, mh_image_pixels *pixels,
                 mh_error *error);
/* Makes what was drawn as clear as it can be while looking the same on white. */
void mh_pdf_clear_paper(mh_image_pixels *pixels);

#endif
