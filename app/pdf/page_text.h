/* The text of a PDF page, with the place of each character. */
#ifndef MH_PDF_PAGE_TEXT_H
#define MH_PDF_PAGE_TEXT_H

#include "base/bytes.h"

#include <manyhands/geometry.h>

typedef struct mh_page_text {
    char *text;           /* in the order of reading; each line ends with '\n' */
    uint16_t (*boxes)[4]; /* one for each character */
} mh_page_text;

/* Of the reply to MH_PDF_CHARACTERS. */
mh_page_text mh_page_text_decode(mh_span reply);
void mh_page_text_release(mh_page_text *text);
/* Of the character with that index, from 0 to 1 across the page. Empty for a space. */
mh_rect mh_page_text_box(const mh_page_text *text, size_t index);

#endif
