/* The requests about one PDF. Each appends its reply, and returns that reply's kind. */
#ifndef MH_PDF_HELPER_DOCUMENT_H
#define MH_PDF_HELPER_DOCUMENT_H

#include "pdf_helper/objects.h"
#include "pdf_helper/poppler.h"

/* Zeroed, it is not open. */
typedef struct pdf_document {
    mh_bytes bytes;
    poppler_file *file;
    qpdf_data objects; /* the same file; NULL if qpdf finds other pages in it */
} pdf_document;

/* Takes over the request. */
uint32_t document_open(pdf_document *document, mh_bytes *request, mh_bytes *reply, mh_error *error);
uint32_t document_draw(const pdf_document *document, mh_reader request, mh_bytes *reply,
                       mh_error *error);
uint32_t document_words(const pdf_document *document, mh_reader request, mh_bytes *reply,
                        mh_error *error);
uint32_t document_characters(const pdf_document *document, mh_reader request, mh_bytes *reply,
                             mh_error *error);
void document_close(pdf_document *document);

uint32_t document_unlock(mh_reader request, mh_bytes *reply, mh_error *error);

#endif
