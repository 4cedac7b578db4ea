/* Every version of Xournal++ shows an upright PNG, so any other image is drawn anew as one. */
#include "output/images.h"
#include "xournal/file_writer.h"

enum {
    LONGEST_SIDE = 2400,
    CHANNELS = 4,
};

/* Leaves the colour straight, as PNG has it. */
static void sample(const mh_pixels *pixels, mh_vec2 at, uint8_t *color) {
    if (!(at.x >= 0 && at.y >= 0 && at.x < pixels->width && at.y < pixels->height)) {
        return;
    }
    const uint8_t *found = pixels->rgba + CHANNELS * ((size_t)at.y * pixels->width + (size_t)at.x);
    for (size_t channel = 0; channel < CHANNELS; channel++) {
        color[channel] = straight_channel(found, channel);
    }
}

/* Into the upright box around it, as a PNG file for free(). */
static uint8_t *redraw(const mh_pixels *pixels, const mh_object *image, mh_rect box,
                       size_t *length) {
    mh_transform of_pixels = mh_then((mh_transform){{image->extent.x / pixels->width, 0},
                                                    {0, image->extent.y / pixels->height},
                                                    {0, 0}},
                                     image->transform);
    mh_vec2 size = mh_rect_size(box);
    double step = mh_max(mh_min(mh_length(of_pixels.x_axis), mh_length(of_pixels.y_axis)),
                         mh_max(size.x, size.y) / (2 * LONGEST_SIDE));
    uint32_t width = (uint32_t)mh_clamp(round(size.x / step), 1, 2 * LONGEST_SIDE);
    uint32_t height = (uint32_t)mh_clamp(round(size.y / step), 1, 2 * LONGEST_SIDE);
    mh_transform to_pixels =
        mh_then((mh_transform){{size.x / width, 0}, {0, size.y / height}, {box.left, box.top}},
                mh_inverse(of_pixels));
    uint8_t *rgba = allocate_zeroed((size_t)CHANNELS * width * height);
    for (size_t y = 0; y < height; y++) {
        for (size_t x = 0; x < width; x++) {
            sample(pixels, mh_apply(to_pixels, mh_vec((double)x + 0.5, (double)y + 0.5)),
                   rgba + CHANNELS * (y * width + x));
        }
    }
    uint8_t *png = png_encode(rgba, width, height, CHANNELS, length);
    free(rgba);
    return png;
}

mh_status write_image(file_writer *writer, const mh_object *image) {
    mh_transfer *job = writer->job;
    mh_rect box = mh_apply_to_rect(image->transform, mh_rect_between(mh_vec(0, 0), image->extent));
    mh_attachment file = {.size = sizeof file};
    mh_status status = job->out->attachment(job, image->id, &file);
    mh_blob png = file.content;
    uint8_t *redrawn = NULL;
    if (status == MH_OK &&
        (file.type != MH_ATTACHMENT_PNG || file.turned || !is_upright(image->transform))) {
        mh_pixels pixels = {0};
        status = job->out->pixels(job, image->id, LONGEST_SIDE, &pixels);
        png.data = redrawn = status == MH_OK ? redraw(&pixels, image, box, &png.size) : NULL;
    }
    if (status != MH_OK || !png.data) {
        return image_left_out(job, status);
    }
    if (file.type == MH_ATTACHMENT_PDF) {
        job->warn(job, "PDF page written as a picture");
    }
    print(&writer->out, "<image");
    file_writer_position(writer, "left", "top", mh_vec(box.left, box.top));
    file_writer_position(writer, "right", "bottom", mh_vec(box.right, box.bottom));
    print(&writer->out, ">");
    print_base64(&writer->out, png);
    print(&writer->out, "</image>\n");
    free(redrawn);
    return MH_OK;
}
