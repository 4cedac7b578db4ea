/* The text of the open session's PDF pages. A disk job has manyhands-pdf read them one by one, and
 * they are kept until the session closes. */
#ifndef MH_FEATURES_FIND_PDF_READER_H
#define MH_FEATURES_FIND_PDF_READER_H

#include "base/map.h"
#include "pdf/page_text.h"
#include "wall/access.h"

typedef struct mh_read_page {
    uint64_t key;
    mh_page_text content; /* its text is NULL if the page could not be read */
    char *prepared;       /* for matching */
} mh_read_page;

/* Zeroed, it has read nothing. */
typedef struct mh_pdf_reader {
    mh_map pages;
    struct mh_pdf_reading *reading; /* NULL while no job runs */
} mh_pdf_reader;

/* NULL unless that has been read. */
const mh_read_page *mh_pdf_reader_page(const mh_pdf_reader *reader, const mh_node *image);
/* Does nothing while it is reading others. */
void mh_pdf_reader_start(mh_pdf_reader *reader, mh_wall *wall, const mh_nodes *images);
/* Pages that are likely to have the prepared phrase are read first. */
void mh_pdf_reader_prefer(mh_pdf_reader *reader, const char *phrase);
/* Takes in what the job has read. False if there is no news. */
bool mh_pdf_reader_collect(mh_pdf_reader *reader);
/* Forgets which pages could not be read, so that they are tried again. */
void mh_pdf_reader_stop(mh_pdf_reader *reader);
void mh_pdf_reader_release(mh_pdf_reader *reader);

#endif
