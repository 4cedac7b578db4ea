/* The SDK's table for exporting. */
#include "board/paper.h"
#include "board/presented.h"
#include "display_list/export_marks.h"
#include "formats/format_job.h"
#include "formats/guest_picture.h"
#include "host/sized.h"

#define OUTLINE_TOLERANCE 0.05
#define GLYPH_TOLERANCE_EMS 0.0005
#define LEAST_MARGIN 24.0
#define MARGIN_SHARE 0.025
/* Ink that runs no further off a sheet is only the round end of a line drawn up to its edge. */
#define OVERHANG 2.0
enum {
    WRITE_AT_BYTES = 1 << 18,
    MASKED_SIDE = 2400 /* an A4 sheet at 200 dots to the inch */
};

static const mh_rect blank_area = {0, 0, 1920, 1080};

/* Any call is a sign of life, also from a plugin that reports no progress. */
static mh_exporter *exporter_of(mh_transfer *job) {
    mh_format_job_check((mh_format_job *)job);
    return (mh_exporter *)job;
}

static mh_status not_found(mh_exporter *self) {
    return mh_format_job_refuse(&self->format_job, MH_ERROR_NOT_FOUND,
                                "its plugin asked for something that is not on the board");
}

static const mh_node *node_of(const mh_exporter *self, mh_id id) {
    const mh_node *node = mh_board_node(self->board, id);
    return node && self->order->is_for_guests && mh_is_withheld(self->board, node) ? NULL : node;
}

bool mh_export_is_masked(const mh_exporter *self, const mh_node *image) {
    return self->order->is_for_guests && image->object.kind == MH_KIND_IMAGE &&
           (image->object.style & MH_STYLE_CLIPPED || mh_is_covered(self->board, image));
}

static const mh_node *content_of(mh_exporter *self, mh_id id) {
    const mh_node *node = node_of(self, id);
    return node && mh_node_is_content(node) ? node : mh_glyph_image_node(self, id);
}

static mh_status write_bytes(mh_transfer *job, const void *bytes, size_t size) {
    mh_exporter *self = exporter_of(job);
    if (size && !bytes) {
        return mh_format_job_misused(job, "write");
    }
    mh_bytes_append(&self->unwritten, bytes, size);
    if (self->unwritten.count >= WRITE_AT_BYTES && !mh_exporter_flush(self)) {
        return MH_ERROR_REFUSED;
    }
    return self->format_job.report->cancelled ? MH_ERROR_STOPPED : MH_OK;
}

static bool holds(mh_rect outer, mh_rect inner) {
    return inner.left >= outer.left && inner.top >= outer.top && inner.right <= outer.right &&
           inner.bottom <= outer.bottom;
}

/* Without the slack that a node's own bounds have. */
static mh_rect painted_by(mh_exporter *self, const mh_node *node) {
    mh_rect area = mh_rect_empty();
    mh_outline_trace(&self->sink.outline, node, 1);
    MH_EACH (const mh_disc, disc, &self->sink.outline.discs) {
        area = mh_rect_union(area, mh_rect_around(disc->center, disc->radius));
    }
    return area;
}

/* A graph says little without its axes. Those that are far away are not its own. */
static mh_rect with_axes(mh_rect drawn, mh_vec2 origin) {
    mh_vec2 half = mh_scale(mh_rect_size(blank_area), 0.5);
    if (mh_rect_is_empty(drawn)) {
        return mh_rect_between(mh_sub(origin, half), mh_add(origin, half));
    }
    return mh_rect_contains(mh_rect_grow(drawn, half.x), origin) ? mh_rect_include(drawn, origin)
                                                                 : drawn;
}

static mh_rect area_of(mh_exporter *self, const mh_object *page, const mh_nodes *content) {
    mh_rect sheet = mh_page_sheet(page);
    mh_rect allowed = mh_rect_is_empty(sheet) ? sheet : mh_rect_grow(sheet, OVERHANG);
    mh_rect beyond = mh_rect_empty();
    MH_EACH (const mh_node *const, node, content) {
        if (!holds(allowed, (*node)->object.bounds) && !holds(beyond, (*node)->object.bounds)) {
            mh_rect painted = painted_by(self, *node);
            beyond = holds(allowed, painted) ? beyond : mh_rect_union(beyond, painted);
        }
    }
    if (page->variant == MH_PATTERN_AXES && mh_rect_is_empty(sheet)) {
        beyond = with_axes(beyond, page->transform.origin);
    }
    if (mh_rect_is_empty(beyond)) {
        return mh_rect_is_empty(sheet) ? blank_area : sheet;
    }
    mh_vec2 size = mh_rect_size(beyond);
    beyond = mh_rect_grow(beyond, mh_max(LEAST_MARGIN, MARGIN_SHARE * mh_max(size.x, size.y)));
    return mh_rect_union(sheet, mh_rect_of(floor(beyond.left), floor(beyond.top),
                                           ceil(beyond.right), ceil(beyond.bottom)));
}

static mh_status page_of(mh_transfer *job, mh_id id, mh_page *out) {
    mh_exporter *self = exporter_of(job);
    const mh_node *node = mh_board_node(self->board, id);
    if (!node || node->object.kind != MH_KIND_PAGE) {
        return not_found(self);
    }
    mh_nodes content = {0};
    if (self->board == self->whole) {
        mh_board_list(self->board, id, &content);
    }
    if (self->order->is_for_guests) {
        mh_nodes_drop_withheld(self->board, &content);
    }
    self->objects.count = 0;
    MH_EACH (const mh_node *, each, &content) {
        MH_PUSH(&self->objects, (*each)->object.id);
    }
    mh_page page = mh_page_of_object(&node->object);
    page.area = area_of(self, &node->object, &content);
    page.objects = (mh_id_list){self->objects.items, self->objects.count};
    MH_RELEASE(&content);
    return mh_sized_write(out, &page, sizeof page) ? MH_OK : mh_format_job_misused(job, "page");
}

static mh_status get(mh_transfer *job, mh_id id, mh_object *out) {
    mh_exporter *self = exporter_of(job);
    const mh_node *node = content_of(self, id);
    if (!node) {
        return not_found(self);
    }
    mh_object object = node->object;
    object.text = mh_object_written_text(&object);
    object.variant = mh_export_is_masked(self, node) ? 0 : object.variant;
    return mh_sized_write(out, &object, sizeof object) ? MH_OK : mh_format_job_misused(job, "get");
}

static mh_status points_of(mh_transfer *job, mh_id id, mh_point_list *out) {
    mh_exporter *self = exporter_of(job);
    const mh_node *node = content_of(self, id);
    if (!node || !out) {
        return node ? mh_format_job_misused(job, "points") : not_found(self);
    }
    mh_node_points(node, &self->points);
    mh_points_time_as_revealed(node, &self->points);
    double start = (double)mh_board_measure(self->whole).first_time;
    MH_EACH (mh_point, point, &self->points) {
        point->time_ms = mh_max(0, point->time_ms - start);
    }
    *out = (mh_point_list){self->points.items, self->points.count};
    return MH_OK;
}

static mh_status outline_of(mh_transfer *job, mh_id id, mh_disc_list *out) {
    mh_exporter *self = exporter_of(job);
    const mh_node *node = content_of(self, id);
    if (!node || !out) {
        return node ? mh_format_job_misused(job, "outline") : not_found(self);
    }
    mh_outline_trace(&self->outline, node, OUTLINE_TOLERANCE);
    *out = (mh_disc_list){self->outline.discs.items, self->outline.discs.count};
    return MH_OK;
}

static const char *author_name(mh_transfer *job, mh_id author) {
    const mh_node *node = mh_board_node(exporter_of(job)->whole, author);
    return node && node->object.kind == MH_KIND_AUTHOR ? node->object.text : "";
}

static mh_status read_file(mh_exporter *self, const mh_node *image, const mh_guest_picture *masked,
                           mh_bytes *content) {
    if (masked) {
        return mh_guest_picture_make(masked, self->origin, (mh_span){0}, &self->page_service,
                                     MASKED_SIDE, content, &self->format_job.cause)
                   ? MH_OK
                   : MH_ERROR_INVALID;
    }
    return mh_glyph_image_read(self, image->object.id, content) ||
                   mh_origin_read_asset(self->origin, image->asset, content)
               ? MH_OK
               : mh_format_job_refuse(&self->format_job, MH_ERROR_NOT_FOUND,
                                      "the session lacks the file of an image");
}

static mh_status load(mh_exporter *self, mh_id image, mh_attached **loaded) {
    const mh_node *node = content_of(self, image);
    if (!node || node->asset.size != MH_ASSET_HASH_SIZE) {
        return not_found(self);
    }
    bool is_masked = mh_export_is_masked(self, node);
    mh_guest_picture masked =
        is_masked ? mh_guest_picture_of(self->board, node) : (mh_guest_picture){0};
    masked.is_clear = node->object.style & MH_STYLE_CLEAR;
    mh_attached *attached =
        mh_attachments_get(&self->attachments, is_masked ? masked.name : node->asset.data);
    *loaded = attached;
    mh_status status = MH_OK;
    if (!attached->asset.content.data) {
        MH_EACH (mh_attached *, other, &self->attachments) {
            mh_attached_drop_content(*other);
        }
        mh_bytes content = {0};
        status = read_file(self, node, is_masked ? &masked : NULL, &content);
        if (status != MH_OK) {
            MH_RELEASE(&content);
        }
        attached->asset.content = mh_bytes_span(&content);
        attached->description.content = (mh_blob){content.items, content.count};
    }
    MH_RELEASE(&masked.masks);
    return status == MH_OK ? mh_attached_probe(&self->format_job, attached) : status;
}

static mh_status attachment_of(mh_transfer *job, mh_id image, mh_attachment *out) {
    mh_exporter *self = exporter_of(job);
    mh_attached *attached = NULL;
    mh_status status = load(self, image, &attached);
    if (status != MH_OK || !attached) {
        return status;
    }
    return mh_sized_write(out, &attached->description, sizeof attached->description)
               ? MH_OK
               : mh_format_job_misused(job, "attachment");
}

static mh_status decode(mh_exporter *self, mh_id image, uint32_t longest_side) {
    mh_attached *attached = NULL;
    mh_status status = load(self, image, &attached);
    if (status != MH_OK || !attached) {
        return status;
    }
    return mh_image_decode(attached->asset.content, (int)mh_min(longest_side, MH_IMAGE_MAX_SIDE),
                           &self->pixels, &self->format_job.cause)
               ? MH_OK
               : MH_ERROR_INVALID;
}

static mh_status pixels_of(mh_transfer *job, mh_id image, uint32_t longest_side, mh_pixels *out) {
    mh_exporter *self = exporter_of(job);
    if (!out || !longest_side) {
        return mh_format_job_misused(job, "pixels");
    }
    free(self->pixels.rgba);
    self->pixels = (mh_image_pixels){0};
    const mh_node *node = content_of(self, image);
    mh_status status = node && node->asset.size == MH_ASSET_HASH_SIZE && node->object.variant &&
                               !mh_export_is_masked(self, node)
                           ? mh_export_draw_pdf_page(self, node, longest_side, &self->pixels)
                           : decode(self, image, longest_side);
    *out =
        (mh_pixels){(uint32_t)self->pixels.width, (uint32_t)self->pixels.height, self->pixels.rgba};
    return status;
}

static mh_status glyph_of(mh_transfer *job, uint32_t font, uint32_t index, mh_polygons *out) {
    mh_exporter *self = exporter_of(job);
    if (!out || font > UINT16_MAX || !self->format_job.fonts) {
        return mh_format_job_misused(job, "glyph");
    }
    mh_glyph_outline *glyph = &self->glyph;
    glyph->points.count = glyph->ends.count = 0;
    /* The wall too leaves a damaged glyph blank. */
    bool sound = mh_glyph_flatten(self->format_job.fonts, (mh_face_id)font, index, mh_identity(),
                                  GLYPH_TOLERANCE_EMS, glyph);
    *out = (mh_polygons){glyph->points.items, glyph->ends.items, sound ? glyph->ends.count : 0};
    return MH_OK;
}

static mh_status draw_object(mh_exporter *self, const mh_node *node, double pixel) {
    mh_format_job *job = &self->format_job;
    if (mh_node_has_words(node) && !mh_format_job_needs_fonts(job)) {
        return MH_ERROR_REFUSED;
    }
    mh_mark_object(&self->sink, node, pixel, self->underlays, job->fonts, job->layouts);
    return self->sink.status;
}

static mh_status draw(mh_transfer *job, mh_id id, mh_rect area, double pixel,
                      mh_status (*paint)(void *context, const mh_mark *mark), void *context) {
    mh_exporter *self = exporter_of(job);
    const mh_node *node = node_of(self, id);
    if (!node || (!mh_node_is_content(node) && node->object.kind != MH_KIND_PAGE)) {
        return not_found(self);
    }
    bool is_page = node->object.kind == MH_KIND_PAGE;
    if (!paint || !(pixel > 0 && pixel <= MH_MAX_COORDINATE) ||
        (is_page && !isfinite(area.left + area.top + area.right + area.bottom))) {
        return mh_format_job_misused(job, "draw");
    }
    self->sink.paint = paint;
    self->sink.context = context;
    self->sink.status = MH_OK;
    if (!is_page) {
        return draw_object(self, node, pixel);
    }
    mh_mark_export_paper(&self->sink, &node->object, area, pixel);
    return self->sink.status;
}

const mh_export_api mh_export_table = {
    .size = sizeof(mh_export_api),
    .write = write_bytes,
    .page = page_of,
    .get = get,
    .points = points_of,
    .outline = outline_of,
    .author_name = author_name,
    .attachment = attachment_of,
    .pixels = pixels_of,
    .glyph = glyph_of,
    .draw = draw,
    .replay = mh_export_history,
    .place_pdf_page = mh_export_place_pdf_page,
    .merge_pdf = mh_export_merge_pdf,
    .periods = mh_export_periods,
    .voice = mh_export_voice,
};
