#include "features/library/portrait.h"

#include "platform/files.h"
#include "render/thumbnails.h"
#include "session/excerpt.h"

/* Further images are grey cards. */
enum {
    MOST_IMAGES = 24
};

const mh_node *mh_portrait_page(const mh_board *board) {
    const mh_nodes *pages = mh_board_pages(board);
    MH_EACH (const mh_node *const, page, pages) {
        if (!mh_rect_is_empty(mh_board_bounds(board, (*page)->object.id))) {
            return *page;
        }
    }
    return pages->count ? pages->items[0] : NULL;
}

void mh_portrait_prepare(mh_portrait *portrait, const char *session_path) {
    const mh_node *page = mh_portrait_page(portrait->board);
    mh_nodes content = {0};
    mh_bytes file = {0};
    mh_board_list(portrait->board, page ? page->object.id : 0, &content);
    for (size_t i = 0; i < content.count && portrait->images.count < MOST_IMAGES; i++) {
        mh_span hash = content.items[i]->asset;
        mh_portrait_image image = {.key = mh_picture_key(hash)};
        file.count = 0;
        if (hash.size && mh_origin_read_asset((mh_origin){.path = session_path}, hash, &file)) {
            mh_image_decode(mh_bytes_span(&file), MH_PORTRAIT_WIDTH, &image.pixels, NULL);
            MH_PUSH(&portrait->images, image);
        }
    }
    MH_RELEASE(&file);
    MH_RELEASE(&content);
}

static void decode_nothing(void *context, mh_span hash, int side) {
    (void)context;
    (void)hash;
    (void)side;
}

void mh_portrait_paint(mh_portrait *portrait, mh_painter *painter) {
    const mh_node *page = mh_portrait_page(portrait->board);
    if (!page) {
        return;
    }
    /* The painter's own pictures, and its way to ask for more, are the wall's session's. */
    const mh_painter lender = *painter;
    painter->pictures = (mh_pictures){0};
    painter->decode = decode_nothing;
    MH_EACH (const mh_portrait_image, image, &portrait->images) {
        int side = 0;
        mh_pictures_get(&painter->pictures, image->key, MH_PORTRAIT_WIDTH, &side);
        mh_pictures_put(&painter->pictures, image->key, image->pixels.rgba, image->pixels.width,
                        image->pixels.height);
    }
    mh_thumbnails *thumbnails = mh_thumbnails_create(painter, portrait->board);
    mh_thumbnail thumbnail =
        mh_thumbnails_get(thumbnails, page, MH_PORTRAIT_WIDTH, MH_PORTRAIT_HEIGHT);
    portrait->rgba = mh_target_read(&thumbnail.target);
    mh_thumbnails_destroy(thumbnails);
    mh_pictures_release(&painter->pictures);
    painter->pictures = lender.pictures;
    painter->decode = lender.decode;
}

void mh_portrait_save(const mh_portrait *portrait, const char *png_path) {
    mh_image_pixels pixels = {
        .rgba = portrait->rgba, .width = MH_PORTRAIT_WIDTH, .height = MH_PORTRAIT_HEIGHT};
    mh_bytes png = {0};
    char *folder = mh_path_parent(png_path);
    if (portrait->rgba && mh_folder_make(folder, NULL) &&
        mh_image_encode(&pixels, MH_IMAGE_PNG, &png)) {
        mh_file_write(png_path, mh_bytes_span(&png), NULL);
    }
    free(folder);
    MH_RELEASE(&png);
}

void mh_portrait_release(mh_portrait *portrait) {
    MH_EACH (mh_portrait_image, image, &portrait->images) {
        free(image->pixels.rgba);
    }
    MH_RELEASE(&portrait->images);
    mh_board_destroy(portrait->board);
    free(portrait->rgba);
    *portrait = (mh_portrait){0};
}
