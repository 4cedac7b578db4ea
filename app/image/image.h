/* PNG and JPEG files in memory, told apart by their content. Sizes and pixels are those of the
 * picture turned upright as its EXIF data asks. Errors name the cause, not the file. Any thread. */
#ifndef MH_IMAGE_IMAGE_H
#define MH_IMAGE_IMAGE_H

#include "base/bytes.h"
#include "base/error.h"

enum {
    MH_IMAGE_MAX_BYTES = 64 << 20,
    MH_IMAGE_MAX_PIXELS = 100 * 1000 * 1000,
    MH_IMAGE_MAX_SIDE = 65500,
};

typedef enum mh_image_format {
    MH_IMAGE_PNG,
    MH_IMAGE_JPEG,
} mh_image_format;

typedef struct mh_image_facts {
    mh_image_format format;
    int width, height;
    int orientation; /* of the stored pixels, as EXIF numbers it: 1 is upright */
} mh_image_facts;

typedef struct mh_image_pixels {
    uint8_t *rgba; /* for free(); premultiplied; rows from the top, without padding */
    int width, height;
} mh_image_pixels;

/* Decodes no pixels, so a file that passes may yet prove damaged. */
bool mh_image_probe(mh_span file, mh_image_facts *facts, mh_error *error);

/* Scales a picture down until neither side passes `max_side` (0: no limit), never up. */
bool mh_image_decode(mh_span file, int max_side, mh_image_pixels *pixels, mh_error *error);

/* Appends to `bare` only what is needed to decode a JPEG: no EXIF, profile, comment or preview. It
 * then stands as it is stored. False if it is no whole JPEG. */
bool mh_jpeg_drop_metadata(mh_span file, mh_bytes *bare);

void mh_premultiply(uint8_t *rgba, size_t count);

/* Appends a file to `file`. A JPEG loses transparency. */
bool mh_image_encode(const mh_image_pixels *pixels, mh_image_format format, mh_bytes *file);
/* For when someone waits. The file is larger. */
bool mh_png_encode_quickly(const mh_image_pixels *pixels, mh_bytes *file);

#endif
