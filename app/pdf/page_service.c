#include "pdf/page_service.h"

enum {
    MAX_OPEN = 3,
    TRIES = 2
};

typedef struct mh_open_pdf {
    uint64_t file;
    mh_pdf *pdf; /* NULL for one that is damaged, which is not worth sending again */
    mh_error problem;
} open_pdf;

static size_t index_of(const mh_page_service *service, uint64_t file) {
    size_t index = 0;
    while (index < service->open.count && service->open.items[index].file != file) {
        index++;
    }
    return index;
}

bool mh_page_service_holds(const mh_page_service *service, uint64_t file) {
    return index_of(service, file) < service->open.count;
}

static void close_at(mh_page_service *service, size_t index) {
    mh_pdf_close(service->open.items[index].pdf);
    MH_REMOVE(&service->open, index);
}

/* Puts it last. */
static bool open_file(mh_page_service *service, uint64_t file, mh_pdf_loader loader,
                      mh_drawn_page *drawn) {
    size_t index = index_of(service, file);
    open_pdf it = {.file = file};
    if (index < service->open.count) {
        it = service->open.items[index];
        MH_REMOVE(&service->open, index);
        MH_PUSH(&service->open, it);
        return true;
    }
    mh_bytes content = {0};
    drawn->lacks_file = !loader.load(loader.context, &content);
    if (drawn->lacks_file) {
        mh_error_set(&it.problem, "the session lacks the file of a PDF page");
    } else {
        it.pdf = mh_pdf_open(mh_bytes_span(&content), service->cancel_check, &drawn->failure,
                             &it.problem);
    }
    MH_RELEASE(&content);
    if (drawn->lacks_file || drawn->failure >= MH_PDF_NOT_STARTED) {
        drawn->error = it.problem;
        return false;
    }
    if (service->open.count == MAX_OPEN) {
        close_at(service, 0);
    }
    MH_PUSH(&service->open, it);
    return true;
}

static void draw_last(mh_page_service *service, const mh_page_request *request,
                      mh_drawn_page *drawn) {
    const open_pdf *it = &MH_LAST(&service->open);
    if (!it->pdf) {
        drawn->failure = MH_PDF_DAMAGED;
        drawn->error = it->problem;
        return;
    }
    mh_pdf_draw(it->pdf, request->page, request->side, &drawn->part, &drawn->pixels, &drawn->error);
    drawn->failure = mh_pdf_last_failure(it->pdf);
    if (drawn->failure >= MH_PDF_NOT_STARTED) {
        close_at(service, service->open.count - 1);
    }
}

static void clear_paper(mh_image_pixels *pixels) {
    for (size_t i = 0; i < (size_t)pixels->width * (size_t)pixels->height; i++) {
        uint8_t *pixel = pixels->rgba + 4 * i;
        uint8_t white = pixel[0] < pixel[1] ? pixel[0] : pixel[1];
        white = pixel[2] < white ? pixel[2] : white;
        for (size_t channel = 0; channel < 4; channel++) {
            pixel[channel] = (uint8_t)(pixel[channel] - white);
        }
    }
}

bool mh_page_service_draw(mh_page_service *service, const mh_page_request *request,
                          mh_pdf_loader loader, mh_drawn_page *drawn) {
    int tries = 0;
    do {
        *drawn = (mh_drawn_page){.part = request->part};
        if (open_file(service, request->file, loader, drawn)) {
            draw_last(service, request, drawn);
        }
    } while (drawn->failure == MH_PDF_CRASHED && ++tries < TRIES);
    if (drawn->pixels.rgba && request->is_clear) {
        clear_paper(&drawn->pixels);
    }
    return drawn->pixels.rgba != NULL;
}

bool mh_page_service_read_text(mh_page_service *service, const mh_page_request *request,
                               mh_pdf_loader loader, mh_page_text *text) {
    if (!open_file(service, request->file, loader, &(mh_drawn_page){0})) {
        return false;
    }
    mh_pdf *pdf = MH_LAST(&service->open).pdf;
    bool is_read = pdf && mh_pdf_read_text(pdf, request->page, text, NULL);
    if (pdf && mh_pdf_last_failure(pdf) >= MH_PDF_NOT_STARTED) {
        close_at(service, service->open.count - 1);
    }
    return is_read;
}

void mh_page_service_release(mh_page_service *service) {
    while (service->open.count) {
        close_at(service, service->open.count - 1);
    }
    MH_RELEASE(&service->open);
}
