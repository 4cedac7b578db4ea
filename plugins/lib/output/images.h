/* The images on a board, in the forms that exports need. */
#ifndef OUTPUT_IMAGES_H
#define OUTPUT_IMAGES_H

#include "output/printer.h"

/* `side`, a limit for a picture's longer side in pixels, or more for a strip of this shape, which
 * would be too narrow to read. */
double legible_side(mh_vec2 shape, double side);
/* The longest side, in pixels, at which a PDF page is put into a file that can be zoomed. */
uint32_t image_side_for_zooming(const mh_mark *image);

/* Counts an image that cannot be drawn, unless the user has cancelled, and returns how to go on. */
mh_status image_left_out(mh_transfer *job, mh_status cause);

/* One of a premultiplied pixel's four channels, as it was before. */
static inline uint8_t straight_channel(const uint8_t *pixel, size_t channel) {
    unsigned alpha = pixel[3];
    return channel == 3 || alpha == 0 || alpha == 255
               ? pixel[channel]
               : (uint8_t)mh_min(255, (pixel[channel] * 255.0 + alpha / 2.0) / alpha);
}

/* All of them so, for free(). */
uint8_t *straight_pixels(mh_pixels pixels);

/* Writes RGBA pixels, or RGB ones if `channels` is 3, as a PNG file for free(). NULL if it fails.
 */
uint8_t *png_encode(const uint8_t *pixels, uint32_t width, uint32_t height, int channels,
                    size_t *size);

/* The different images of an export, numbered from 0. Zeroed, it is empty. */
typedef struct image_key {
    mh_handle file;
    uint32_t page;
} image_key;
typedef LIST(image_key) image_set;

/* Sets *number, and *is_new if that image has just been given it. */
mh_status image_number(mh_transfer *job, image_set *set, mh_id image, size_t *number, bool *is_new);

/* From the unit square to where the image lies on the board. */
mh_transform image_placement(const mh_mark *image);

/* From the unit square of a picture's stored pixels to that of the upright picture. */
mh_transform orientation_transform(uint32_t orientation);

/* The next of the segments before a JPEG's pixels, with its marker; then an empty one. Start with
 * *at at 0. */
mh_blob jpeg_next_segment(mh_blob jpeg, size_t *at);

void print_base64(printer *out, mh_blob file);
/* Prints the image as a "data:" URI, or nothing if that fails. */
mh_status print_image_uri(printer *out, const mh_mark *image);
/* As image_placement(), for what that URI holds: a JPEG's pixels stay as they are stored. */
mh_transform image_uri_placement(mh_transfer *job, const mh_mark *image);

#endif
