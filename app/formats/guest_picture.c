#include "formats/guest_picture.h"

#include "base/map.h"

#include <sodium.h>
#include <string.h>

mh_guest_picture mh_guest_picture_of(const mh_board *board, const mh_node *image) {
    mh_guest_picture it = {.page = image->object.variant};
    if (image->asset.size == sizeof it.hash) {
        memcpy(it.hash, image->asset.data, sizeof it.hash);
    }
    memcpy(it.name, it.hash, sizeof it.name);
    mh_image_masks(board, image, &it.masks);
    if (it.masks.count || image->object.style & MH_STYLE_CLIPPED) {
        mh_bytes all = {0};
        mh_bytes_append(&all, it.hash, sizeof it.hash);
        mh_bytes_put_unsigned(&all, it.page);
        mh_bytes_append(&all, it.masks.items, it.masks.count * sizeof(mh_rect));
        crypto_hash_sha256(it.name, all.items, all.count);
        MH_RELEASE(&all);
    }
    return it;
}

/* A pixel more each way, since scaling blends neighbours. */
static void blank(mh_image_pixels *pixels, mh_rect mask) {
    size_t left = (size_t)mh_clamp(floor(mask.left * pixels->width) - 1, 0, pixels->width);
    size_t right = (size_t)mh_clamp(ceil(mask.right * pixels->width) + 1, 0, pixels->width);
    size_t top = (size_t)mh_clamp(floor(mask.top * pixels->height) - 1, 0, pixels->height);
    size_t bottom = (size_t)mh_clamp(ceil(mask.bottom * pixels->height) + 1, 0, pixels->height);
    for (size_t y = top; y < bottom; y++) {
        memset(pixels->rgba + 4 * (y * (size_t)pixels->width + left), 0xFF, 4 * (right - left));
    }
}

void mh_pixels_blank(mh_image_pixels *pixels, const mh_masks *masks) {
    for (size_t i = 0; pixels->rgba && i < masks->count; i++) {
        blank(pixels, masks->items[i]);
    }
}

bool mh_guest_picture_make(const mh_guest_picture *picture, mh_origin origin, mh_span content,
                           mh_page_service *service, int side, mh_bytes *file, mh_error *error) {
    mh_stored_asset stored = {origin, {picture->hash, sizeof picture->hash}};
    mh_image_facts facts = {.format = MH_IMAGE_PNG};
    mh_image_pixels pixels = {0};
    mh_bytes own = {0};
    if (picture->page) {
        mh_page_request request = {mh_hash_bytes(0, picture->hash, sizeof picture->hash) | 1,
                                   picture->page, side, mh_rect_of(0, 0, 1, 1), picture->is_clear};
        mh_drawn_page drawn;
        mh_page_service_draw(service, &request, (mh_pdf_loader){mh_stored_asset_read, &stored},
                             &drawn);
        pixels = drawn.pixels;
        *error = drawn.error;
    } else {
        if (!content.size && mh_stored_asset_read(&stored, &own)) {
            content = mh_bytes_span(&own);
        }
        if (mh_image_probe(content, &facts, error)) {
            mh_image_decode(content, side, &pixels, error);
        }
    }
    mh_pixels_blank(&pixels, &picture->masks);
    bool is_made = pixels.rgba && (mh_image_encode(&pixels, facts.format, file) ||
                                   MH_FAIL(error, "the picture could not be written"));
    free(pixels.rgba);
    MH_RELEASE(&own);
    return is_made;
}
