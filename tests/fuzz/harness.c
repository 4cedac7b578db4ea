#include "fuzz/harness.h"

#include "base/strings.h"
#include "base/utf8.h"
#include "board/patch.h"
#include "board/points.h"
#include "settings/text_file.h"

#include <stdio.h>
#include <string.h>

typedef struct harness {
    mh_transfer job;
    mh_strings lent;
    bool has_cause;
} harness;

static void demand(bool holds, const char *what) {
    if (!holds) {
        fprintf(stderr, "The reader %s.\n", what);
        abort();
    }
}

static void warn(mh_transfer *job, const char *message) {
    (void)job;
    demand(mh_utf8_is_valid(message, strlen(message)), "said something that is not UTF-8");
}

static mh_status fail(mh_transfer *job, const char *place, const char *cause) {
    warn(job, place ? place : "");
    warn(job, cause ? cause : "");
    ((harness *)job)->has_cause = true;
    return MH_ERROR_INVALID;
}

static mh_status progress(mh_transfer *job, double share) {
    (void)job;
    demand(share >= 0 && share <= 1, "reported progress outside 0 to 1");
    return MH_OK;
}

static mh_status to_utf8(mh_transfer *job, mh_blob text, mh_blob *utf8) {
    char *decoded = mh_text_file_decode((mh_span){text.data, text.size});
    MH_PUSH(&((harness *)job)->lent, decoded);
    *utf8 = (mh_blob){(const uint8_t *)decoded, strlen(decoded)};
    return MH_OK;
}

static mh_status neighbour(mh_transfer *job, const char *path, mh_blob *content) {
    (void)job;
    *content = (mh_blob){(const uint8_t *)"%PDF", 4};
    return strlen(path) % 2 ? MH_OK : MH_ERROR_NOT_FOUND;
}

static mh_status add_page(mh_transfer *job, const mh_page *page, mh_id *added) {
    (void)job, (void)added;
    demand(mh_position_is_valid(page->extent), "added a page of no possible size");
    return MH_OK;
}

static mh_status add(mh_transfer *job, const mh_object *object, const mh_point *points,
                     size_t count, mh_id *added) {
    (void)job;
    if (added) {
        *added = 1;
    }
    for (size_t i = 0; i < count; i++) {
        const mh_point *point = &points[i];
        demand(isfinite(mh_length(point->position)) && point->pressure >= 0 &&
                   point->pressure <= 1 && point->time_ms >= 0 && isfinite(point->time_ms),
               "added an impossible point");
    }
    demand(isfinite(object->width) && isfinite(object->thinning), "added an impossible width");
    mh_patch patch = mh_patch_of(object);
    return mh_patch_is_valid(&patch) && mh_points_are_valid(points, count) ? MH_OK
                                                                           : MH_ERROR_INVALID;
}

static mh_status measure_text(mh_transfer *job, const mh_object *text, mh_vec2 *extent,
                              double *baseline) {
    *extent = mh_scale(mh_vec((double)strlen(text->text) / 2, 1.3), text->text_size);
    *baseline = text->text_size;
    return add(job, text, NULL, 0, NULL);
}

static mh_status attach(mh_transfer *job, mh_blob content, mh_attachment *attachment) {
    static const mh_vec2 pages[] = {{2, 1}, {2, 1}};
    (void)job;
    attachment->handle = 1;
    attachment->type = content.data[0] == '%' ? MH_ATTACHMENT_PDF : MH_ATTACHMENT_PNG;
    attachment->pages = pages;
    attachment->page_count = attachment->type == MH_ATTACHMENT_PDF ? 2 : 1;
    return content.data[content.size - 1] % 5 == 1 ? MH_ERROR_INVALID : MH_OK;
}

static mh_status add_image(mh_transfer *job, const mh_object *image, mh_handle attachment,
                           mh_id *added) {
    demand(attachment == 1, "added an image of no file");
    return add(job, image, NULL, 0, added);
}

static mh_status crop(mh_transfer *job, mh_handle picture, mh_rect part, mh_attachment *cropped) {
    demand(picture == 1 && part.left >= 0 && part.left < part.right && part.right <= 1 &&
               part.top >= 0 && part.top < part.bottom && part.bottom <= 1,
           "asked for an impossible crop");
    return attach(job, (mh_blob){(const uint8_t *)"P", 1}, cropped);
}

static mh_status link_object(mh_transfer *job, mh_id object, const mh_object *links) {
    (void)job;
    demand(object == 1 && links->parent <= 1 && links->ends[0] <= 1 && links->ends[1] <= 1,
           "linked an object that it had not added");
    return MH_OK;
}

mh_status harness_read(const mh_file_format *format, const uint8_t *bytes, size_t size) {
    static const mh_import_api table = {.size = sizeof table,
                                        .to_utf8 = to_utf8,
                                        .neighbour = neighbour,
                                        .add_page = add_page,
                                        .add = add,
                                        .measure_text = measure_text,
                                        .attach = attach,
                                        .add_image = add_image,
                                        .crop = crop,
                                        .link = link_object};
    harness state = {.job = {.size = sizeof(mh_transfer),
                             .in = &table,
                             .progress = progress,
                             .warn = warn,
                             .fail = fail}};
    mh_bytes content = {0};
    mh_bytes_append(&content, bytes, size);
    MH_PUSH(&content, 0);
    mh_blob head = {content.items, size < MH_SOURCE_HEAD_BYTES ? size : MH_SOURCE_HEAD_BYTES};
    to_utf8(&state.job, head, &head);
    mh_source source = {sizeof source, "trial", {content.items, size}, (const char *)head.data};
    demand(format->recognise(&source) <= 100, "bid more than 100");
    mh_status status = format->read(&state.job, &source);
    demand(status == MH_OK || state.has_cause, "failed without saying why");
    mh_strings_release(&state.lent);
    MH_RELEASE(&content);
    return status;
}
