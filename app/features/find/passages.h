/* A passage: the text of one typed text, note or PDF page, as far as it shows on the board. */
#ifndef MH_FEATURES_FIND_PASSAGES_H
#define MH_FEATURES_FIND_PASSAGES_H

#include "features/find/matching.h"
#include "features/find/pdf_reader.h"
#include "text/caret.h"

typedef struct mh_passage {
    const mh_node *node;
    size_t page_number;
    const mh_read_page *pdf; /* NULL for typed text */
    const char *text;        /* without what is covered; see covered.h */
    const char *prepared;
    bool owns_text; /* otherwise both are the PDF page's */
} mh_passage;

typedef struct mh_passages {
    MH_ARRAY(mh_passage) all; /* by page, and then from the top down */
    mh_nodes unread;          /* PDF pages that are yet to be read */
    size_t unreadable;
} mh_passages;

/* Replaces them. Pupils' own pages are passed over unless `with_private` is set. */
void mh_passages_gather(mh_passages *passages, mh_wall *wall, const mh_pdf_reader *reader,
                        bool with_private);
void mh_passages_release(mh_passages *passages);

/* Appends a box for each line of that part of its text, in the object's own coordinates. None if
 * the object has changed since. */
void mh_passage_boxes(const mh_passage *passage, mh_wall *wall, mh_text_range range,
                      mh_caret_boxes *boxes);
/* That part on one line, with up to `reach` characters on each side, for free(). Sets `range` to
 * where it lies there. */
char *mh_passage_excerpt(const mh_passage *passage, mh_text_range *range, size_t reach);

#endif
