/* An HTML replay while it is written. lesson.js describes the form of what it holds. */
#ifndef HTML_DOCUMENT_H
#define HTML_DOCUMENT_H

#include "output/images.h"
#include "output/vector.h"
#include "output/web.h"

typedef struct shown_page {
    mh_id id;
    mh_rect frame; /* holds what is there in the end */
    mh_rect paper; /* and what was erased, but for stray dots */
} shown_page;

typedef struct stored_picture {
    double side; /* the most pixels that its longer side needs; 0: all that it has */
    mh_vec2 shape;
    bool is_wanted; /* by a mark that has been written */
} stored_picture;

typedef struct document {
    printer out;
    const mh_export *request;
    tracer figures;
    glyph_set glyphs;
    LIST(shown_page) pages;
    image_set images;
    LIST(stored_picture) pictures; /* one for each of the images */
    LIST(mh_id) due;               /* images that the present moment is the first to show */
    size_t moments, moments_told;
    const char *separator; /* before the next item of a list */
} document;

/* The number of pages if it is none of them. */
static inline size_t page_index(const document *self, mh_id page) {
    size_t index = 0;
    while (index < self->pages.count && self->pages.items[index].id != page) {
        index++;
    }
    return index;
}

/* survey.c: measures the pages and the pictures over the whole history, and counts its moments. */
mh_status survey_history(document *self);

/* moments.c: prints them as script elements, with those of the pictures between. */
mh_status print_moments(document *self);

/* pictures.c */
/* Sets *number to the image's index among the pictures, which it is added to if it is new. */
mh_status find_picture(document *self, mh_id image, size_t *number);
/* Notes that the image is shown at its present size on that page. */
void measure_picture(document *self, const mh_object *image, const shown_page *page);
/* As an element of its own, which a browser leaves alone until the player asks for it. */
mh_status print_picture(document *self, mh_id image);

#endif
