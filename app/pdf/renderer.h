/* Private: running the program that reads PDFs. That is Poppler's pdfinfo and pdftoppm, beside this
 * program or on the PATH. */
#ifndef MH_PDF_RENDERER_H
#define MH_PDF_RENDERER_H

#include "pdf/pdf.h"

typedef struct mh_renderer {
    char *measure, *draw; /* the programs' paths */
} mh_renderer;

bool mh_renderer_find(mh_renderer *renderer, mh_error *error);
void mh_renderer_release(mh_renderer *renderer);

/* Appends what a program wrote to stdout. `arguments` ends with NULL. */
bool mh_renderer_run(const char *const *arguments, mh_cancel_check cancel_check, mh_bytes *output,
                     mh_error *error);

#endif
