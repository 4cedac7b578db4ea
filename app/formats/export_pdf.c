/* Imported PDF pages in an export: as pixels, or as they are. */
#include "formats/format_job.h"
#include "host/sized.h"
#include "pdf/merge.h"

enum {
    MAX_PIXELS = 64 << 20
};

static bool read_attached(mh_exporter *self, const mh_attached *attached, mh_bytes *file) {
    return mh_origin_read_asset(self->origin, (mh_span){attached->asset.hash, MH_ASSET_HASH_SIZE},
                                file);
}

typedef struct wanted_file {
    mh_exporter *exporter;
    const mh_attached *attached;
} wanted_file;

static bool load_wanted(void *context, mh_bytes *file) {
    const wanted_file *wanted = context;
    return read_attached(wanted->exporter, wanted->attached, file);
}

mh_status mh_export_draw_pdf_part(mh_transfer *job, const mh_node *image, double side,
                                  mh_rect *part, mh_image_pixels *pixels) {
    mh_exporter *self = (mh_exporter *)job;
    wanted_file wanted = {self, mh_attachments_get(&self->attachments, image->asset.data)};
    mh_page_request request = {.file = mh_image_id_of(image).file,
                               .page = image->object.variant,
                               .side = side,
                               .part = *part,
                               .is_clear = image->object.style & MH_STYLE_CLEAR};
    mh_drawn_page drawn;
    mh_page_service_draw(&self->page_service, &request, (mh_pdf_loader){load_wanted, &wanted},
                         &drawn);
    *pixels = drawn.pixels;
    if (pixels->rgba) {
        *part = drawn.part;
        return MH_OK;
    }
    self->format_job.cause = drawn.error;
    return drawn.lacks_file ? MH_ERROR_NOT_FOUND : mh_format_job_pdf_status(drawn.failure);
}

mh_status mh_export_draw_pdf_page(mh_exporter *self, const mh_node *image, double side,
                                  mh_image_pixels *pixels) {
    double aspect = fabs(image->object.extent.x / image->object.extent.y);
    double largest = mh_clamp(sqrt(MAX_PIXELS * mh_max(aspect, 1 / aspect)), 1, MH_IMAGE_MAX_SIDE);
    return mh_export_draw_pdf_part(&self->format_job.job, image, mh_min(side, largest),
                                   &(mh_rect){0, 0, 1, 1}, pixels);
}

static uint32_t source_number(mh_exporter *self, mh_attached *attached) {
    for (size_t i = 0; i < self->pdf_sources.count; i++) {
        if (self->pdf_sources.items[i] == attached) {
            return (uint32_t)i + 1;
        }
    }
    MH_PUSH(&self->pdf_sources, attached);
    return (uint32_t)self->pdf_sources.count;
}

static bool is_sensible(const mh_pdf_place *place) {
    mh_vec2 size = mh_rect_size(place->area);
    return !place->page != !place->form &&
           (place->form || (place->sheet.x > 0 && place->sheet.y > 0 && size.x > 0 && size.y > 0 &&
                            isfinite(place->sheet.x + place->sheet.y + size.x + size.y)));
}

mh_status mh_export_place_pdf_page(mh_transfer *job, const mh_pdf_place *given) {
    mh_exporter *self = (mh_exporter *)job;
    mh_pdf_place place;
    const mh_node *image =
        mh_sized_read(&place, sizeof place, given) ? mh_board_node(self->board, place.image) : NULL;
    if (!image || image->object.kind != MH_KIND_IMAGE || !image->object.variant ||
        image->asset.size != MH_ASSET_HASH_SIZE || mh_export_is_masked(self, image) ||
        !is_sensible(&place)) {
        return mh_format_job_misused(job, "place_pdf_page");
    }
    mh_attached *attached = mh_attachments_get(&self->attachments, image->asset.data);
    if (attached->cannot_be_merged) {
        return mh_format_job_refuse(&self->format_job, MH_ERROR_REFUSED,
                                    "the pages of an imported PDF cannot be copied");
    }
    MH_PUSH(&self->pdf_placements,
            (mh_pdf_placement){source_number(self, attached), image->object.variant, place.page,
                               place.form, place.sheet, place.area,
                               image->object.style & MH_STYLE_CLEAR});
    return MH_OK;
}

static bool load_source(void *context, size_t source, mh_bytes *file) {
    mh_exporter *self = context;
    return read_attached(self, self->pdf_sources.items[source - 1], file);
}

mh_status mh_export_merge_pdf(mh_transfer *job, mh_blob own, mh_blob *merged) {
    mh_exporter *self = (mh_exporter *)job;
    if (!merged || (own.size && !own.data) || !self->pdf_placements.count) {
        return mh_format_job_misused(job, "merge_pdf");
    }
    mh_pdf_merge merge = {.own = {own.data, own.size},
                          .placements = self->pdf_placements.items,
                          .placement_count = self->pdf_placements.count,
                          .source_count = self->pdf_sources.count,
                          .load = load_source,
                          .context = self,
                          .cancel_check = mh_format_job_cancel_check(&self->format_job)};
    mh_pdf_failure failure = mh_pdf_merge_run(&merge, &self->merged, &self->format_job.cause);
    mh_status status = failure ? mh_format_job_pdf_status(failure) : MH_OK;
    for (size_t i = 0; status == MH_ERROR_INVALID && i < self->pdf_sources.count; i++) {
        self->pdf_sources.items[i]->cannot_be_merged |= !merge.at_fault || merge.at_fault == i + 1;
    }
    if (status == MH_ERROR_INVALID) {
        MH_PUSH(&self->format_job.report->warnings,
                mh_format("the pages of an imported PDF could not be copied: %s",
                          self->format_job.cause.message));
    }
    self->pdf_placements.count = self->pdf_sources.count = 0;
    *merged = failure ? (mh_blob){0} : (mh_blob){self->merged.items, self->merged.count};
    return status;
}

void mh_export_release_pdfs(mh_exporter *self) {
    mh_page_service_release(&self->page_service);
    MH_RELEASE(&self->pdf_placements);
    MH_RELEASE(&self->pdf_sources);
    MH_RELEASE(&self->merged);
}
