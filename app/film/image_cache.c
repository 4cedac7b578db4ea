#include "film/image_cache.h"

#include "base/map.h"

/* Of a larger PDF page only the part in view is drawn. */
#define WHOLE_PAGE_PIXELS 8e6
#define WHOLE_PAGE_SIDE 16000.0
/* A larger picture is stretched. */
#define PICTURE_PIXELS 24e6
/* For what moves: how much more is decoded than is needed now, and how much more may be used. */
#define SPARE 1.25
#define MOST_SPARE 2.0
enum {
    BUDGET_BYTES = 64 << 20,
    MAX_KEPT = 1024
};

static const mh_rect whole = {0, 0, 1, 1};

static uint64_t content_of(mh_id id, const mh_node *node) {
    if (!node) {
        return id;
    }
    const uint32_t manner[] = {node->object.variant, node->object.style & MH_STYLE_CLEAR};
    return mh_hash_bytes(mh_hash_bytes(0, node->asset.data, node->asset.size), manner,
                         sizeof manner);
}

static size_t bytes_of(const mh_film_image *image) {
    return 4 * (size_t)image->pixels.width * (size_t)image->pixels.height;
}

static bool holds(mh_rect outer, mh_rect inner) {
    return inner.left >= outer.left && inner.top >= outer.top && inner.right <= outer.right &&
           inner.bottom <= outer.bottom;
}

static bool serves(const mh_film_image *kept, const mh_film_image *wanted, bool is_moving) {
    return kept->content == wanted->content &&
           (!kept->pixels.rgba || (holds(kept->part, wanted->part) && kept->side >= wanted->side &&
                                   kept->side <= wanted->side * (is_moving ? MOST_SPARE : 1)));
}

static mh_status decode(mh_transfer *job, mh_id id, mh_film_image *image) {
    mh_pixels lent = {0};
    mh_status status = job->out->pixels(job, id, (uint32_t)image->side, &lent);
    if (status == MH_OK && lent.rgba) {
        image->pixels = (mh_image_pixels){NULL, (int)lent.width, (int)lent.height};
        image->pixels.rgba = mh_duplicate(lent.rgba, bytes_of(image));
    }
    return status;
}

static void make_room(mh_film_images *images) {
    size_t bytes = 0;
    MH_EACH (const mh_film_image, image, &images->kept) {
        bytes += bytes_of(image);
    }
    while (bytes > BUDGET_BYTES || images->kept.count >= MAX_KEPT) {
        bytes -= bytes_of(&images->kept.items[0]);
        free(images->kept.items[0].pixels.rgba);
        MH_REMOVE(&images->kept, 0);
    }
}

/* Without a program for PDFs every page would be bare, so that refusal ends the film. */
static mh_status fetch(mh_film_images *images, mh_id id, const mh_node *pdf_page,
                       mh_film_image *image) {
    mh_transfer *job = images->source->job;
    make_room(images);
    mh_rect asked = image->part;
    mh_status status = pdf_page ? images->source->draw_pdf_page(job, pdf_page, image->side,
                                                                &image->part, &image->pixels)
                                : decode(job, id, image);
    if (status == MH_ERROR_STOPPED || status == MH_ERROR_REFUSED) {
        return status;
    }
    if (status != MH_OK) {
        job->warn(job, "an image that is damaged or missing was left out");
    }
    /* Or rounding would have it drawn again each time. */
    image->part = mh_rect_union(image->part, asked);
    MH_PUSH(&images->kept, *image);
    return MH_OK;
}

mh_status mh_film_images_get(mh_film_images *images, mh_film_image_request request,
                             mh_film_image *image) {
    const mh_node *node = mh_board_node(images->source->board, request.image);
    bool is_pdf =
        node && mh_object_is_pdf_page(&node->object) && node->asset.size == MH_ASSET_HASH_SIZE;
    double side = mh_max(request.size.x, request.size.y);
    double pixels = request.size.x * request.size.y;
    if (!is_pdf) {
        side = mh_min(side * mh_min(1, sqrt(PICTURE_PIXELS / pixels)), MH_IMAGE_MAX_SIDE);
    }
    *image = (mh_film_image){
        .content = content_of(request.image, node),
        .side = mh_max(1, round(side)),
        .part = is_pdf && (pixels > WHOLE_PAGE_PIXELS || side > WHOLE_PAGE_SIDE) ? request.part
                                                                                 : whole};
    for (size_t i = images->kept.count; i-- > 0;) {
        if (serves(&images->kept.items[i], image, request.is_moving)) {
            *image = images->kept.items[i];
            MH_REMOVE(&images->kept, i);
            MH_PUSH(&images->kept, *image);
            return MH_OK;
        }
    }
    image->side = round(image->side * (request.is_moving ? SPARE : 1));
    return fetch(images, request.image, is_pdf ? node : NULL, image);
}

void mh_film_images_release(mh_film_images *images) {
    MH_EACH (mh_film_image, image, &images->kept) {
        free(image->pixels.rgba);
    }
    MH_RELEASE(&images->kept);
}
