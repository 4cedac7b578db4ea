/* Putting pages of PDFs, as they are, into another. As in pdf.h, manyhands-pdf does the work. */
#ifndef MH_PDF_MERGE_H
#define MH_PDF_MERGE_H

#include "pdf/pdf.h"
#include "pdf/placement.h"

typedef struct mh_pdf_merge {
    mh_span own; /* the PDF that they go into; may be empty */
    const mh_pdf_placement *placements;
    size_t placement_count, source_count;
    /* Appends a source (from 1). Each is needed only until the next is asked for. */
    bool (*load)(void *context, size_t source, mh_bytes *file);
    void *context;
    mh_cancel_check cancel_check;

    size_t at_fault; /* after a failure: the source that caused it, or 0 if that is not known */
} mh_pdf_merge;

/* Replaces `merged`. */
mh_pdf_failure mh_pdf_merge_run(mh_pdf_merge *merge, mh_bytes *merged, mh_error *error);

/* Sets `trimmed` to a PDF of only those pages (from 1, each once), in that order. It stays empty if
 * they are all that the file has, or if it has none that can be shown. */
bool mh_pdf_trim(mh_span file, const uint32_t *pages, size_t count, mh_bytes *trimmed,
                 mh_error *error);
/* Sets `cropped` to a PDF of one page, which shows the `part` (0 to 1) of that page. What lies
 * outside the part is still in the file. */
bool mh_pdf_crop(mh_span file, uint32_t page, mh_rect part, mh_cancel_check check,
                 mh_bytes *cropped, mh_error *error);

#endif
