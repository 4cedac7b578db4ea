/* The page service: draws the pages of a session's PDFs, for the wall, for guests and for exports.
 * It keeps the last few PDFs open, and opens one anew when its program has stopped. One thread. */
#ifndef MH_PDF_PAGE_SERVICE_H
#define MH_PDF_PAGE_SERVICE_H

#include "pdf/pdf.h"

/* As for mh_pdf_draw(). */
typedef struct mh_page_request {
    uint64_t file; /* the same for the same content */
    uint32_t page;
    double side;
    mh_rect part;
    bool is_clear; /* as clear as it can be while looking the same on white */
} mh_page_request;

/* Appends the file of a request. It is called only when that file is not open. */
typedef struct mh_pdf_loader {
    bool (*load)(void *context, mh_bytes *file);
    void *context;
} mh_pdf_loader;

typedef struct mh_drawn_page {
    mh_image_pixels pixels; /* the caller's to free; none on failure */
    mh_rect part;
    mh_pdf_failure failure;
    bool lacks_file; /* the loader failed */
    mh_error error;
} mh_drawn_page;

/* Set `cancel_check` and zero the rest. */
typedef struct mh_page_service {
    mh_cancel_check cancel_check;
    MH_ARRAY(struct mh_open_pdf) open; /* the last used is last */
} mh_page_service;

bool mh_page_service_draw(mh_page_service *service, const mh_page_request *request,
                          mh_pdf_loader loader, mh_drawn_page *drawn);
/* As mh_pdf_read_text(). Only the request's file and page count. */
bool mh_page_service_read_text(mh_page_service *service, const mh_page_request *request,
                               mh_pdf_loader loader, mh_page_text *text);
bool mh_page_service_holds(const mh_page_service *service, uint64_t file);
void mh_page_service_release(mh_page_service *service);

#endif
