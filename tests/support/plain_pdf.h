/* A PDF that takes no other program to make. */
#ifndef TESTS_PLAIN_PDF_H
#define TESTS_PLAIN_PDF_H

#include <manyhands/geometry.h>

#define PLAIN_PDF_TOP 0xFF0000U
#define PLAIN_PDF_FOOT 0x0000FFU

/* `size` is in board units. Each page has a band of 30 units in those colours at either end. */
bool plain_pdf_write(const char *path, int pages, mh_vec2 size);
/* Pages of 600 by 800 points, on which each of `contents` may set text in the font /F. That ends
 * with NULL. `entries` go into each page's dictionary. */
bool plain_pdf_write_text(const char *path, const char *const *contents, const char *entries);

#endif
