#include "features/library/thumbnail.h"

#include "board/presented.h"
#include "pdf/page_service.h"
#include "platform/files.h"
#include "platform/system.h"
#include "render/thumbnails.h"
#include "session/excerpt.h"

/* Further images are grey cards. */
enum {
    MAX_IMAGES = 24,
    /* For all of its PDF pages, so that no session keeps a thread for long. */
    PDF_PATIENCE_MS = 3000,
    MAX_PNG_BYTES = 1 << 20
};

/* The first that has anything on it, else the first, else NULL. */
static const mh_node *page_to_show(const mh_board *board) {
    const mh_nodes *pages = mh_board_pages(board);
    MH_EACH (const mh_node *const, page, pages) {
        if (!mh_rect_is_empty(mh_board_bounds(board, (*page)->object.id))) {
            return *page;
        }
    }
    return pages->count ? pages->items[0] : NULL;
}

typedef struct stored_file {
    const char *session_path;
    mh_span hash;
} stored_file;

static bool load(void *context, mh_bytes *file) {
    const stored_file *it = context;
    return mh_origin_read_asset((mh_origin){.path = it->session_path}, it->hash, file);
}

static bool is_before(void *deadline) {
    return mh_clock_now() < *(const mh_time *)deadline;
}

static mh_image_pixels pixels_of(const mh_node *image, const char *session_path,
                                 mh_page_service *pages) {
    stored_file stored = {session_path, image->asset};
    mh_drawn_page drawn = {0};
    mh_bytes file = {0};
    if (image->object.variant) {
        mh_page_request request = {mh_picture_key(image->asset),
                                   image->object.variant,
                                   MH_SESSION_THUMBNAIL_WIDTH,
                                   {0, 0, 1, 1},
                                   image->object.style & MH_STYLE_CLEAR};
        mh_page_service_draw(pages, &request, (mh_pdf_loader){load, &stored}, &drawn);
    } else if (load(&stored, &file)) {
        mh_image_decode(mh_bytes_span(&file), MH_SESSION_THUMBNAIL_WIDTH, &drawn.pixels, NULL);
    }
    MH_RELEASE(&file);
    return drawn.pixels;
}

void mh_session_thumbnail_prepare(mh_session_thumbnail *thumbnail, const char *session_path) {
    mh_board_hide_unrevealed(thumbnail->board);
    const mh_node *page = page_to_show(thumbnail->board);
    mh_nodes content = {0};
    mh_time deadline = mh_clock_now() + PDF_PATIENCE_MS;
    mh_page_service pages = {.cancel_check = {is_before, &deadline}};
    mh_board_list(thumbnail->board, page ? page->object.id : 0, &content);
    for (size_t i = 0; i < content.count && thumbnail->images.count < MAX_IMAGES; i++) {
        const mh_node *node = content.items[i];
        mh_image_pixels pixels =
            node->asset.size ? pixels_of(node, session_path, &pages) : (mh_image_pixels){0};
        if (pixels.rgba) {
            MH_PUSH(&thumbnail->images,
                    (mh_session_thumbnail_image){.key = mh_image_key(node), .pixels = pixels});
        }
    }
    mh_page_service_release(&pages);
    MH_RELEASE(&content);
}

static void decode_nothing(void *context, mh_span hash, int side) {
    (void)context;
    (void)hash;
    (void)side;
}

void mh_session_thumbnail_paint(mh_session_thumbnail *thumbnail, mh_painter *painter) {
    const mh_node *page = page_to_show(thumbnail->board);
    if (!page) {
        return;
    }
    /* The painter's own pictures, and its way to ask for more, are the wall's session's. */
    const mh_painter lender = *painter;
    painter->pictures = (mh_pictures){0};
    painter->decode = decode_nothing;
    painter->draw_page = NULL;
    MH_EACH (const mh_session_thumbnail_image, image, &thumbnail->images) {
        int side = 0;
        mh_pictures_get(&painter->pictures, image->key, MH_SESSION_THUMBNAIL_WIDTH, &side);
        mh_pictures_put(&painter->pictures, image->key, image->pixels.rgba, image->pixels.width,
                        image->pixels.height);
    }
    mh_thumbnails *thumbnails = mh_thumbnails_create(painter, thumbnail->board);
    mh_thumbnail painted = mh_thumbnails_get(thumbnails, page, MH_SESSION_THUMBNAIL_WIDTH,
                                             MH_SESSION_THUMBNAIL_HEIGHT);
    thumbnail->rgba = mh_target_read(&painted.target);
    /* A graphics card that was reset gives nothing, which must not be cached as a black picture. */
    if (!thumbnail->rgba[3]) {
        free(thumbnail->rgba);
        thumbnail->rgba = NULL;
    }
    mh_thumbnails_destroy(thumbnails);
    mh_pictures_release(&painter->pictures);
    painter->pictures = lender.pictures;
    painter->decode = lender.decode;
    painter->draw_page = lender.draw_page;
}

void mh_session_thumbnail_save(const mh_session_thumbnail *thumbnail, const char *png_path) {
    mh_image_pixels pixels = {.rgba = thumbnail->rgba,
                              .width = MH_SESSION_THUMBNAIL_WIDTH,
                              .height = MH_SESSION_THUMBNAIL_HEIGHT};
    mh_bytes png = {0};
    if (thumbnail->rgba && mh_image_encode(&pixels, MH_IMAGE_PNG, &png)) {
        mh_file_write_with_folders(png_path, mh_bytes_span(&png), NULL);
    }
    MH_RELEASE(&png);
}

bool mh_session_thumbnail_load(mh_session_thumbnail *thumbnail, const char *png_path) {
    mh_bytes png = {0};
    mh_image_pixels pixels = {0};
    bool is_whole =
        mh_file_read(png_path, MAX_PNG_BYTES, &png, NULL) &&
        mh_image_decode(mh_bytes_span(&png), MH_SESSION_THUMBNAIL_WIDTH, &pixels, NULL) &&
        pixels.width == MH_SESSION_THUMBNAIL_WIDTH && pixels.height == MH_SESSION_THUMBNAIL_HEIGHT;
    if (is_whole) {
        thumbnail->rgba = pixels.rgba;
    } else {
        free(pixels.rgba);
    }
    MH_RELEASE(&png);
    return is_whole;
}

void mh_session_thumbnail_release(mh_session_thumbnail *thumbnail) {
    MH_EACH (mh_session_thumbnail_image, image, &thumbnail->images) {
        free(image->pixels.rgba);
    }
    MH_RELEASE(&thumbnail->images);
    mh_board_destroy(thumbnail->board);
    free(thumbnail->rgba);
    *thumbnail = (mh_session_thumbnail){0};
}
