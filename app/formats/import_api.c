/* The SDK's table for importing. */
#include "base/utf8.h"
#include "board/attaching.h"
#include "board/paper.h"
#include "formats/format_job.h"
#include "host/sized.h"
#include "image/convert.h"
#include "settings/text_file.h"

#include <sodium.h>
#include <string.h>

#define AUTHOR_COLOR 0x5B6577FFU
enum {
    MAX_AUTHORS = 1000,
    MAX_NAME_BYTES = 256,
    /* Enough to find damage anywhere in a picture. */
    TRIAL_SIDE = 64
};

/* Any call is a sign of life. */
static mh_importer *importer_of(mh_transfer *job) {
    mh_format_job_check((mh_format_job *)job);
    return (mh_importer *)job;
}

static mh_status to_utf8(mh_transfer *job, mh_blob text, mh_blob *utf8) {
    mh_importer *self = importer_of(job);
    if (!utf8 || (text.size && !text.data)) {
        return mh_format_job_misused(job, "to_utf8");
    }
    char *decoded = mh_text_file_decode((mh_span){text.data, text.size});
    MH_PUSH(&self->lent, decoded);
    *utf8 = (mh_blob){(const uint8_t *)decoded, strlen(decoded)};
    return MH_OK;
}

/* Takes over `path`. */
static bool read_neighbour(mh_importer *self, char *path, mh_blob *content) {
    mh_bytes bytes = {0};
    mh_image_facts facts;
    bool found =
        mh_file_read(path, MH_PDF_MAX_BYTES, &bytes, NULL) &&
        (mh_pdf_is(mh_bytes_span(&bytes)) || mh_image_needs_conversion(mh_bytes_span(&bytes)) ||
         mh_image_probe(mh_bytes_span(&bytes), &facts, &self->format_job.cause));
    free(path);
    if (found) {
        MH_PUSH(&self->lent, bytes.items);
        *content = (mh_blob){bytes.items, bytes.count};
    } else {
        MH_RELEASE(&bytes);
    }
    return found;
}

static mh_status neighbour(mh_transfer *job, const char *given, mh_blob *content) {
    mh_importer *self = importer_of(job);
    if (!given || !content) {
        return mh_format_job_misused(job, "neighbour");
    }
    /* It may have been written on the other platform. */
    char *path = mh_string_copy(given);
    for (char *slash = path; (slash = strchr(slash, '\\'));) {
        *slash = '/';
    }
    bool is_absolute = path[0] == '/' || (path[0] && path[1] == ':');
    bool is_remote = path[0] == '/' && (path[1] == '/' || path[1] == '?');
    bool found =
        (!is_absolute && read_neighbour(self, mh_path_join(self->folder, path), content)) ||
        read_neighbour(self, mh_path_join(self->folder, mh_path_name(path)), content) ||
        (is_absolute && !is_remote && read_neighbour(self, mh_string_copy(path), content));
    free(path);
    return found ? MH_OK
                 : mh_format_job_refuse(&self->format_job, MH_ERROR_NOT_FOUND,
                                        "there is no picture or PDF %s", given);
}

static mh_status set_author(mh_transfer *job, const char *given) {
    mh_importer *self = importer_of(job);
    if (!given || !mh_utf8_is_valid(given, strlen(given))) {
        return mh_format_job_misused(job, "set_author");
    }
    char name[MAX_NAME_BYTES];
    mh_utf8_copy(name, sizeof name, given);
    mh_id author = 0;
    MH_EACH (const mh_node *, known, &self->authors) {
        author = mh_string_equals((*known)->object.text, name) ? (*known)->object.id : author;
    }
    if (!author && self->authors.count == MAX_AUTHORS) {
        return mh_format_job_refuse(&self->format_job, MH_ERROR_LIMIT,
                                    "it has more than %d authors", MAX_AUTHORS);
    }
    if (!author) {
        mh_patch patch =
            mh_patch_of(&(mh_object){.kind = MH_KIND_AUTHOR, .text = name, .color = AUTHOR_COLOR});
        author = mh_editor_add(self->editor, MH_NO_STEP, &patch, (mh_point_list){0});
        MH_PUSH(&self->authors, mh_board_node(mh_editor_board(self->editor), author));
    }
    mh_editor_end_step(self->editor, self->step);
    self->step = mh_editor_begin_step(self->editor, author);
    return MH_OK;
}

static mh_status add_page(mh_transfer *job, const mh_page *given, mh_id *added) {
    mh_importer *self = importer_of(job);
    mh_page page;
    if (!mh_sized_read(&page, sizeof page, given) || !mh_page_has_known_paper(&page)) {
        return mh_format_job_misused(job, "add_page");
    }
    if (mh_board_pages(mh_editor_board(self->editor))->count == MH_MAX_PAGES) {
        return mh_format_job_refuse(&self->format_job, MH_ERROR_LIMIT, "it has more than %d pages",
                                    MH_MAX_PAGES);
    }
    mh_object paper = mh_page_as_object(&page);
    paper.text = self->name;
    paper.style = MH_PAGE_OPENS_FITTED;
    mh_id id = mh_page_add_like(self->editor, MH_NO_STEP, SIZE_MAX, &paper);
    if (!id) {
        return mh_format_job_refuse(&self->format_job, MH_ERROR_INVALID,
                                    "a page's size is out of range");
    }
    self->page = id;
    if (!page.paper) {
        MH_PUSH(&self->paperless, id);
    }
    if (added) {
        *added = id;
    }
    return mh_format_job_check(&self->format_job);
}

static mh_status check_values(mh_importer *self, const mh_object *object) {
    mh_patch patch = mh_patch_of(object);
    if (object->text && strlen(object->text) > MH_MAX_TEXT_BYTES) {
        return mh_format_job_refuse(&self->format_job, MH_ERROR_LIMIT,
                                    "a text is longer than %d bytes", MH_MAX_TEXT_BYTES);
    }
    return mh_patch_is_valid(&patch)
               ? MH_OK
               : mh_format_job_refuse(&self->format_job, MH_ERROR_INVALID,
                                      "an object's position, size, width or text is out of range");
}

static mh_status measure_text(mh_transfer *job, const mh_object *given, mh_vec2 *extent,
                              double *baseline) {
    mh_importer *self = importer_of(job);
    mh_object text;
    if (!extent || !mh_sized_read(&text, sizeof text, given)) {
        return mh_format_job_misused(job, "measure_text");
    }
    mh_status status = check_values(self, &text);
    if (status != MH_OK || !mh_format_job_needs_fonts(&self->format_job)) {
        return status != MH_OK ? status : MH_ERROR_REFUSED;
    }
    text.kind = MH_KIND_TEXT;
    *extent = mh_words_measure(self->format_job.layouts, &text, text.extent.x);
    if (text.style & (MH_STYLE_CENTERED | MH_STYLE_RIGHT)) {
        extent->x = mh_max(extent->x, text.extent.x);
    }
    if (baseline) {
        mh_words words = mh_words_of(self->format_job.layouts, &text);
        *baseline = mh_apply(words.place, mh_vec(0, words.layout->lines.items[0].baseline)).y;
    }
    return MH_OK;
}

static mh_status resolve_page(mh_importer *self, mh_id *page) {
    if (!*page && !self->page) {
        return add_page(&self->format_job.job, &(mh_page){.size = sizeof(mh_page)}, page);
    }
    *page = *page ? *page : self->page;
    const mh_node *node = mh_board_node(mh_editor_board(self->editor), *page);
    return node && node->object.kind == MH_KIND_PAGE
               ? MH_OK
               : mh_format_job_refuse(&self->format_job, MH_ERROR_NOT_FOUND,
                                      "its plugin named no page");
}

static mh_status put(mh_importer *self, mh_object object, mh_span asset, mh_point_list points,
                     mh_id *added) {
    if (mh_board_measure(mh_editor_board(self->editor)).operations >= MH_MAX_IMPORTED_OBJECTS) {
        return mh_format_job_refuse(&self->format_job, MH_ERROR_LIMIT,
                                    "it has more than %d objects", MH_MAX_IMPORTED_OBJECTS);
    }
    object.source = 0;
    object.style |= object.fill && mh_kind_takes_points(object.kind) ? MH_STYLE_KEEP_FILL : 0U;
    mh_status status = check_values(self, &object);
    status = status == MH_OK ? mh_format_job_check(&self->format_job) : status;
    status = status == MH_OK ? resolve_page(self, &object.page) : status;
    if (status != MH_OK) {
        return status;
    }
    mh_patch patch = mh_patch_of(&object);
    patch.fields |= asset.size ? MH_FIELD_ASSET : 0;
    patch.asset = asset;
    /* All but handwriting is there from the start. */
    mh_editor_set_time(self->editor, points.count ? points.items[0].time_ms : 0, self->utc_ms);
    mh_id id = mh_editor_add(self->editor, self->step, &patch, points);
    mh_editor_set_time(self->editor, 0, self->utc_ms);
    if (added) {
        *added = id;
    }
    return MH_OK;
}

static mh_status add(mh_transfer *job, const mh_object *given, const mh_point *points, size_t count,
                     mh_id *added) {
    mh_importer *self = importer_of(job);
    mh_object object;
    if (!mh_sized_read(&object, sizeof object, given) || object.kind < MH_KIND_STROKE ||
        object.kind >= MH_KIND_IMAGE ||
        (count && (!points || !mh_kind_takes_points(object.kind)))) {
        return mh_format_job_misused(job, "add");
    }
    if (count > MH_MAX_POINTS) {
        return mh_format_job_refuse(&self->format_job, MH_ERROR_LIMIT,
                                    "a stroke has more than %d points", MH_MAX_POINTS);
    }
    if (!mh_points_are_valid(points, count)) {
        return mh_format_job_refuse(&self->format_job, MH_ERROR_INVALID,
                                    "a point's position, pressure or time is out of range");
    }
    mh_status status =
        object.kind == MH_KIND_TEXT ? measure_text(job, given, &object.extent, NULL) : MH_OK;
    if (object.kind == MH_KIND_NOTE) {
        /* Only to learn whether its letters have fonts. */
        measure_text(job, given, &(mh_vec2){0}, NULL);
    }
    return status == MH_OK ? put(self, object, (mh_span){0}, (mh_point_list){points, count}, added)
                           : status;
}

static mh_status look_into(mh_importer *self, mh_attached *attached) {
    mh_format_job *format_job = &self->format_job;
    mh_attachment *description = &attached->description;
    mh_status status = mh_attached_probe(format_job, attached);
    if (status == MH_OK && description->type == MH_ATTACHMENT_PDF) {
        status = mh_import_open_pdf(self, attached);
    } else if (status == MH_OK) {
        mh_image_pixels trial;
        bool sound =
            mh_image_decode(attached->asset.content, TRIAL_SIDE, &trial, &format_job->cause);
        free(trial.rgba);
        status = sound ? MH_OK : MH_ERROR_INVALID;
    }
    return status;
}

static mh_status attach(mh_transfer *job, mh_blob content, mh_attachment *attachment) {
    mh_importer *self = importer_of(job);
    mh_attachment unread;
    if ((content.size && !content.data) || !mh_sized_read(&unread, sizeof unread, attachment)) {
        return mh_format_job_misused(job, "attach");
    }
    if (mh_image_needs_conversion((mh_span){content.data, content.size})) {
        return mh_import_converted(self, (mh_span){content.data, content.size}, attachment);
    }
    uint8_t hash[MH_ASSET_HASH_SIZE];
    crypto_hash_sha256(hash, content.data, content.size);
    mh_attached *attached = mh_attachments_get(&self->attachments, hash);
    mh_status status = MH_OK;
    if (!attached->asset.content.data) {
        attached->asset.content = (mh_span){mh_duplicate(content.data, content.size), content.size};
        status = look_into(self, attached);
    }
    if (status == MH_OK) {
        mh_sized_write(attachment, &attached->description, sizeof attached->description);
    } else {
        mh_attached_drop_content(attached);
    }
    /* A plugin that carries on cannot name the picture's kind. */
    if (status == MH_ERROR_INVALID && strstr(self->format_job.cause.message, "save it as")) {
        job->warn(job, self->format_job.cause.message);
    }
    return status;
}

static mh_status add_image(mh_transfer *job, const mh_object *given, mh_handle handle,
                           mh_id *added) {
    mh_importer *self = importer_of(job);
    mh_object image;
    if (!mh_sized_read(&image, sizeof image, given) || !handle ||
        handle > self->attachments.count ||
        !self->attachments.items[handle - 1]->asset.content.data) {
        return mh_format_job_misused(job, "add_image");
    }
    mh_attached *attached = self->attachments.items[handle - 1];
    const mh_attachment *file = &attached->description;
    bool is_pdf = file->type == MH_ATTACHMENT_PDF;
    image.kind = MH_KIND_IMAGE;
    image.variant = is_pdf ? image.variant : 0;
    if (is_pdf && (image.variant < 1 || image.variant > file->page_count)) {
        return mh_format_job_refuse(&self->format_job, MH_ERROR_NOT_FOUND,
                                    "the PDF has no page %lu", (unsigned long)image.variant);
    }
    if (image.extent.x == 0 && image.extent.y == 0) {
        image.extent = file->pages[is_pdf ? image.variant - 1 : 0];
    }
    char *words = is_pdf ? mh_import_pdf_words(self, attached, image.variant) : NULL;
    image.text = mh_string_if_given(words) ? words : image.text;
    mh_status status = put(self, image, (mh_span){attached->asset.hash, MH_ASSET_HASH_SIZE},
                           (mh_point_list){0}, added);
    free(words);
    attached->is_used |= status == MH_OK;
    return status;
}

static mh_status link_object(mh_transfer *job, mh_id id, const mh_object *given) {
    mh_importer *self = importer_of(job);
    mh_object links;
    const mh_node *node = mh_board_node(mh_editor_board(self->editor), id);
    if (!mh_sized_read(&links, sizeof links, given) || !node || !mh_node_is_content(node)) {
        return mh_format_job_misused(job, "link");
    }
    if (links.group != node->object.group) {
        mh_editor_change(self->editor, self->step, id,
                         &(mh_patch){.fields = MH_FIELD_GROUP, .object = links});
    }
    mh_attach(self->editor, self->step, node,
              (mh_id[MH_LINK_COUNT]){links.parent, links.ends[0], links.ends[1]});
    return mh_format_job_check(&self->format_job);
}

const mh_import_api mh_import_table = {
    .size = sizeof(mh_import_api),
    .to_utf8 = to_utf8,
    .neighbour = neighbour,
    .set_author = set_author,
    .add_page = add_page,
    .add = add,
    .measure_text = measure_text,
    .attach = attach,
    .add_image = add_image,
    .crop = mh_import_crop,
    .link = link_object,
};
