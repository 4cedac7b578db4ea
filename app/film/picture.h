/* A picture as the encoder takes it: BT.709 luma and chroma in their limited range, with one
 * chroma sample for four pixels. All sizes and places are even. */
#ifndef MH_FILM_PICTURE_H
#define MH_FILM_PICTURE_H

#include <manyhands/geometry.h>
#include <stddef.h>
#include <stdint.h>

enum {
    MH_FILM_BLOCK = 16, /* pixels each way */
    MH_FILM_PLANES = 3
};

typedef struct mh_film_plane {
    uint8_t *samples; /* rows without padding */
    int width, height;
} mh_film_plane;

/* A flag for each block of a picture, row by row. */
typedef struct mh_film_blocks {
    uint8_t *flags; /* for free() */
    int columns, rows;
} mh_film_blocks;

typedef struct mh_film_picture {
    mh_film_plane planes[MH_FILM_PLANES]; /* Y, Cb, Cr */
    mh_film_blocks changed;               /* whoever uses the picture clears these */
} mh_film_picture;

typedef struct mh_film_area {
    int left, top, width, height;
} mh_film_area;

mh_film_blocks mh_film_blocks_create(int width, int height);
size_t mh_film_blocks_total(const mh_film_blocks *blocks);
size_t mh_film_blocks_count(const mh_film_blocks *blocks);
void mh_film_blocks_fill(mh_film_blocks *blocks, bool flag);

mh_film_picture mh_film_picture_create(int width, int height);
void mh_film_picture_release(mh_film_picture *picture);

/* `rgb` holds just that area, which starts at the corner of a block. */
void mh_film_picture_put(mh_film_picture *picture, mh_film_area area, const uint8_t *rgb);
/* Fills all of it with those pixels of `source`. */
void mh_film_picture_stretch(mh_film_picture *picture, const mh_film_picture *source, mh_rect part);

#endif
