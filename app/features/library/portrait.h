/* A session's thumbnail, made in steps because only the main thread can paint. */
#ifndef MH_FEATURES_LIBRARY_PORTRAIT_H
#define MH_FEATURES_LIBRARY_PORTRAIT_H

#include "board/board.h"
#include "image/image.h"
#include "render/painter.h"

enum {
    MH_PORTRAIT_WIDTH = 256,
    MH_PORTRAIT_HEIGHT = 144
};

typedef struct mh_portrait_image {
    uint64_t key;
    mh_image_pixels pixels;
} mh_portrait_image;

/* Set `board`, which it takes over, and zero the rest. */
typedef struct mh_portrait {
    mh_board *board;
    MH_ARRAY(mh_portrait_image) images;
    uint8_t *rgba; /* rows from the bottom */
} mh_portrait;

/* The first page that has anything on it, else the first, else NULL. */
const mh_node *mh_portrait_page(const mh_board *board);

/* In this order. The first and last are for any thread. */
void mh_portrait_prepare(mh_portrait *portrait, const char *session_path);
void mh_portrait_paint(mh_portrait *portrait, mh_painter *painter);
void mh_portrait_save(const mh_portrait *portrait, const char *png_path);

void mh_portrait_release(mh_portrait *portrait);

#endif
