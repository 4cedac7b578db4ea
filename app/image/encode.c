#include "image/image.h"

#include <png.h>
#include <setjmp.h>

#include <jpeglib.h>

enum {
    JPEG_QUALITY = 88
};

static bool encode_png(const mh_image_pixels *pixels, png_uint_32 flags, mh_bytes *file) {
    size_t size = (size_t)pixels->width * (size_t)pixels->height * 4;
    uint8_t *straight = mh_duplicate(pixels->rgba, size);
    for (uint8_t *pixel = straight; pixel < straight + size; pixel += 4) {
        for (int channel = 0; channel < 3 && pixel[3] % 255; channel++) {
            pixel[channel] = (uint8_t)(pixel[channel] * 255 / pixel[3]);
        }
    }
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = (png_uint_32)pixels->width,
                       .height = (png_uint_32)pixels->height,
                       .format = PNG_FORMAT_RGBA,
                       .flags = flags};
    png_alloc_size_t room = PNG_IMAGE_PNG_SIZE_MAX(image);
    uint8_t *encoded = mh_allocate(room, 1);
    bool done = png_image_write_to_memory(&image, encoded, &room, 0, straight, 0, NULL) != 0;
    mh_bytes_append(file, encoded, done ? room : 0);
    free(encoded);
    free(straight);
    return done;
}

typedef struct jpeg_writer {
    struct jpeg_compress_struct jpeg;
    struct jpeg_error_mgr errors;
    jmp_buf escape;
    unsigned char *encoded;
    unsigned long size;
} jpeg_writer;

static void give_up(j_common_ptr jpeg) {
    longjmp(((jpeg_writer *)jpeg)->escape, 1);
}

static bool compress(jpeg_writer *writer, const mh_image_pixels *pixels) {
    struct jpeg_compress_struct *jpeg = &writer->jpeg;
    if (setjmp(writer->escape)) {
        return false;
    }
    jpeg_create_compress(jpeg);
    jpeg_mem_dest(jpeg, &writer->encoded, &writer->size);
    jpeg->image_width = (JDIMENSION)pixels->width;
    jpeg->image_height = (JDIMENSION)pixels->height;
    jpeg->input_components = 4;
    jpeg->in_color_space = JCS_EXT_RGBX;
    jpeg_set_defaults(jpeg);
    jpeg_set_quality(jpeg, JPEG_QUALITY, TRUE);
    jpeg_start_compress(jpeg, TRUE);
    while (jpeg->next_scanline < jpeg->image_height) {
        JSAMPROW row = pixels->rgba + (size_t)jpeg->next_scanline * jpeg->image_width * 4;
        jpeg_write_scanlines(jpeg, &row, 1);
    }
    jpeg_finish_compress(jpeg);
    return true;
}

static bool encode_jpeg(const mh_image_pixels *pixels, mh_bytes *file) {
    jpeg_writer writer = {0};
    writer.jpeg.err = jpeg_std_error(&writer.errors);
    writer.errors.error_exit = give_up;
    bool done = compress(&writer, pixels);
    if (done) {
        mh_bytes_append(file, writer.encoded, writer.size);
        free(writer.encoded);
    }
    jpeg_destroy_compress(&writer.jpeg);
    return done;
}

bool mh_image_encode(const mh_image_pixels *pixels, mh_image_format format, mh_bytes *file) {
    return format == MH_IMAGE_JPEG ? encode_jpeg(pixels, file) : encode_png(pixels, 0, file);
}

bool mh_png_encode_quickly(const mh_image_pixels *pixels, mh_bytes *file) {
    return encode_png(pixels, PNG_IMAGE_FLAG_FAST, file);
}
