#include "guests/guest_file.h"

#include "formats/formats.h"
#include "platform/cancellable.h"

enum {
    LONGEST_SIDE = 2048,
    LARGEST_PDF = 128 << 20
};

static bool is_wanted(void *file) {
    return !*((const mh_guest_file *)file)->is_unwanted;
}

static bool goes_on(void *file, double share) {
    (void)share;
    return is_wanted(file);
}

static void load_formats(void *formats) {
    mh_formats_load(formats, &(mh_strings){0}, NULL);
}

static void free_formats(void *formats) {
    mh_formats_release(formats);
    free(formats);
}

static bool export_pages(mh_guest_file *self) {
    /* Loading reads the home folder, and the wall waits for this thread when sharing stops. */
    mh_formats *formats = MH_NEW(mh_formats);
    if (!mh_run_cancellable(load_formats, free_formats, formats, self->session.cancel_check)) {
        return MH_FAIL(&self->error, "it was cancelled");
    }
    mh_report report = {.progress = goes_on, .context = self};
    mh_export_order order = {.formats = formats,
                             .format = mh_formats_writer(formats, "board.pdf"),
                             .session = self->session,
                             .memory = &self->file,
                             .max_bytes = LARGEST_PDF,
                             .pages = {self->pages.items, self->pages.count},
                             .until_ms = INT64_MAX,
                             .is_unattended = true,
                             .is_for_guests = true};
    bool done = order.format ? mh_export_run(&order, &report)
                             : MH_FAIL(&report.error, "no plugin writes PDF");
    self->error = report.error;
    mh_strings_release(&report.warnings);
    free_formats(formats);
    return done;
}

static void make_pdf(mh_guest_file *self) {
    mh_error_set(&self->error, "no page is open to guests");
    if (self->pages.count && export_pages(self)) {
        self->type = "application/pdf";
    } else {
        MH_RELEASE(&self->file);
    }
}

static void make_picture(mh_guest_file *self) {
    mh_image_facts facts;
    if (mh_guest_picture_make(&self->picture, self->session, mh_bytes_span(&self->content),
                              self->page_service, LONGEST_SIDE, &self->file, &self->error) &&
        mh_image_probe(mh_bytes_span(&self->file), &facts, &self->error)) {
        self->type = facts.format == MH_IMAGE_JPEG ? "image/jpeg" : "image/png";
    }
    MH_RELEASE(&self->content);
}

void mh_guest_file_make(mh_guest_file *file) {
    file->session.cancel_check = (mh_cancel_check){is_wanted, file};
    (file->is_board ? make_pdf : make_picture)(file);
    mh_origin_release(&file->session);
}

void mh_guest_file_release(mh_guest_file *file) {
    mh_origin_release(&file->session);
    MH_RELEASE(&file->pages);
    MH_RELEASE(&file->picture.masks);
    MH_RELEASE(&file->content);
    MH_RELEASE(&file->file);
}
