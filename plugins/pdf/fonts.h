/* Text in a PDF. The glyphs that are used go into Type 3 fonts, 256 to a font, each with the
 * characters that it stands for, so that any script can be selected and searched. */
#ifndef PDF_FONTS_H
#define PDF_FONTS_H

#include "pdf/file.h"

enum {
    LETTER_BUCKETS = 1024,
    MAX_LETTER_BYTES = 64
};

typedef struct letter {
    uint32_t font, index;
    double advance; /* in ems */
    char text[MAX_LETTER_BYTES];
    size_t next; /* in its bucket, plus one */
} letter;

/* Zeroed, it is empty. */
typedef struct pdf_fonts {
    LIST(letter) letters;
    size_t buckets[LETTER_BUCKETS];
    LIST(size_t) objects; /* of the fonts, once they are written; the Nth is named /FN */
} pdf_fonts;

/* Into the open stream, in the present colour and coordinates. */
mh_status pdf_show_text(pdf_file *file, pdf_fonts *fonts, const mh_glyph_run *run);
mh_status pdf_write_fonts(pdf_file *file, pdf_fonts *fonts);
void pdf_fonts_release(pdf_fonts *fonts);

#endif
