#include "html/compress.h"

#include "output/images.h"

#include <limits.h>
#include <png.h>
#include <setjmp.h>
#include <stdio.h>

#include <jpeglib.h>

/* The mean squared error of a channel, within a tile. Print, which differs only at its edges, stays
 * under it. Shading has about 20, and would show in bands. */
#define MAX_TILE_ERROR 14
#define MAX_SHADED_SHARE 0.005
enum {
    JPEG_QUALITY = 80,
    TILE_SIDE = 32,
    WHITE_CELL = 1 << 16,
    CELLS,
    MAX_COLORS = 256
};

/* The colours that have the same upper four bits in each channel. White is apart, so that a pale
 * line stays visible on it. */
typedef struct cell {
    uint64_t count, sums[4];
    uint8_t color; /* in the palette */
} cell;

typedef struct palette {
    cell *cells;
    uint8_t colors[MAX_COLORS][4]; /* premultiplied */
    size_t count;
} palette;

static size_t area_of(mh_pixels pixels) {
    return (size_t)pixels.width * pixels.height;
}

static cell *cell_of(const palette *self, const uint8_t *pixel) {
    bool is_white = (pixel[0] & pixel[1] & pixel[2]) == 0xFF;
    int index = pixel[0] >> 4 | (pixel[1] & 0xF0) | (pixel[2] >> 4 | (pixel[3] & 0xF0)) << 8;
    return &self->cells[is_white ? WHITE_CELL : index];
}

static int by_falling_count(const void *first, const void *second) {
    const cell *a = *(const cell *const *)first;
    const cell *b = *(const cell *const *)second;
    return a->count != b->count ? (a->count < b->count ? 1 : -1) : (a > b) - (a < b);
}

static int error_between(const uint8_t *a, const uint8_t *b) {
    int error = 0;
    for (size_t c = 0; c < 4; c++) {
        error += (a[c] - b[c]) * (a[c] - b[c]);
    }
    return error;
}

static void find_mean(const cell *pixels, uint8_t *color) {
    for (size_t c = 0; c < 4; c++) {
        color[c] = (uint8_t)((pixels->sums[c] + pixels->count / 2) / pixels->count);
    }
}

static void count_pixels(palette *self, mh_pixels pixels) {
    const uint8_t *end = pixels.rgba + 4 * area_of(pixels);
    for (const uint8_t *pixel = pixels.rgba; pixel < end; pixel += 4) {
        cell *own = cell_of(self, pixel);
        own->count++;
        for (size_t c = 0; c < 4; c++) {
            own->sums[c] += pixel[c];
        }
    }
}

/* Takes the means of the fullest cells. */
static void choose_colors(palette *self, mh_pixels pixels) {
    LIST(cell *) used = {0};
    count_pixels(self, pixels);
    for (size_t i = 0; i < CELLS; i++) {
        if (self->cells[i].count) {
            LIST_PUSH(&used, &self->cells[i]);
        }
    }
    if (used.count) {
        qsort((void *)used.items, used.count, sizeof(cell *), by_falling_count);
    }
    for (; self->count < used.count && self->count < MAX_COLORS; self->count++) {
        find_mean(used.items[self->count], self->colors[self->count]);
    }
    for (size_t i = 0; i < used.count; i++) {
        uint8_t mean[4];
        find_mean(used.items[i], mean);
        int least = INT_MAX;
        for (size_t k = 0; k < self->count; k++) {
            int error = error_between(mean, self->colors[k]);
            if (error < least) {
                used.items[i]->color = (uint8_t)k;
                least = error;
            }
        }
    }
    free((void *)used.items);
}

static bool is_shaded(const palette *self, mh_pixels pixels, size_t left, size_t top) {
    int error = 0;
    int count = 0;
    for (size_t y = top; y < top + TILE_SIDE && y < pixels.height; y++) {
        for (size_t x = left; x < left + TILE_SIDE && x < pixels.width; x++) {
            const uint8_t *pixel = pixels.rgba + 4 * (y * pixels.width + x);
            error += error_between(pixel, self->colors[cell_of(self, pixel)->color]);
            count++;
        }
    }
    return error > 3 * MAX_TILE_ERROR * count;
}

/* Judged by tiles, or a page's white would excuse any photo on it. */
static bool is_faithful(const palette *self, mh_pixels pixels) {
    double tiles = 0;
    double shaded = 0;
    for (size_t top = 0; top < pixels.height; top += TILE_SIDE) {
        for (size_t left = 0; left < pixels.width; left += TILE_SIDE) {
            shaded += is_shaded(self, pixels, left, top);
            tiles++;
        }
    }
    return shaded <= MAX_SHADED_SHARE * tiles;
}

static compressed as_palette_png(const palette *self, mh_pixels pixels) {
    uint8_t straight[4 * MAX_COLORS];
    for (size_t i = 0; i < 4 * self->count; i++) {
        straight[i] = straight_channel(self->colors[i / 4], i % 4);
    }
    uint8_t *indexes = allocate_zeroed(area_of(pixels));
    for (size_t i = 0; i < area_of(pixels); i++) {
        indexes[i] = cell_of(self, pixels.rgba + 4 * i)->color;
    }
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = pixels.width,
                       .height = pixels.height,
                       .format = PNG_FORMAT_RGBA_COLORMAP,
                       .colormap_entries = (png_uint_32)self->count};
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    uint8_t *file = allocate_zeroed(size);
    if (!png_image_write_to_memory(&image, file, &size, 0, indexes, 0, straight)) {
        free(file);
        file = NULL;
    }
    free(indexes);
    return (compressed){file, size, "png"};
}

static compressed as_full_png(mh_pixels pixels) {
    uint8_t *straight = straight_pixels(pixels);
    compressed file = {.type = "png"};
    file.bytes = png_encode(straight, pixels.width, pixels.height, 4, &file.size);
    free(straight);
    return file;
}

typedef struct jpeg_writer {
    struct jpeg_compress_struct jpeg; /* first, so that libjpeg's pointer leads back here */
    struct jpeg_error_mgr errors;
    jmp_buf escape;
    unsigned char *bytes;
    unsigned long size;
} jpeg_writer;

static void give_up(j_common_ptr jpeg) {
    longjmp(((jpeg_writer *)jpeg)->escape, 1);
}

static bool write_jpeg(jpeg_writer *writer, mh_pixels pixels) {
    struct jpeg_compress_struct *jpeg = &writer->jpeg;
    if (setjmp(writer->escape)) {
        return false;
    }
    jpeg_create_compress(jpeg);
    jpeg_mem_dest(jpeg, &writer->bytes, &writer->size);
    jpeg->image_width = pixels.width;
    jpeg->image_height = pixels.height;
    jpeg->input_components = 4;
    jpeg->in_color_space = JCS_EXT_RGBX;
    jpeg_set_defaults(jpeg);
    jpeg_set_quality(jpeg, JPEG_QUALITY, TRUE);
    jpeg->optimize_coding = TRUE;
    jpeg_start_compress(jpeg, TRUE);
    while (jpeg->next_scanline < pixels.height) {
        JSAMPROW row = (JSAMPROW)pixels.rgba + (size_t)4 * pixels.width * jpeg->next_scanline;
        jpeg_write_scanlines(jpeg, &row, 1);
    }
    jpeg_finish_compress(jpeg);
    return true;
}

static compressed as_jpeg(mh_pixels pixels) {
    jpeg_writer writer = {0};
    writer.jpeg.err = jpeg_std_error(&writer.errors);
    writer.errors.error_exit = give_up;
    /* After a failure `bytes` may be a buffer that libjpeg has outgrown and freed. */
    bool done = write_jpeg(&writer, pixels);
    jpeg_destroy_compress(&writer.jpeg);
    return (compressed){done ? writer.bytes : NULL, writer.size, "jpeg"};
}

static bool is_opaque(mh_pixels pixels) {
    for (size_t i = 0; i < area_of(pixels); i++) {
        if (pixels.rgba[4 * i + 3] != 0xFF) {
            return false;
        }
    }
    return true;
}

compressed compress_pixels(mh_pixels pixels) {
    palette colors = {.cells = allocate_zeroed(CELLS * sizeof(cell))};
    choose_colors(&colors, pixels);
    compressed file = is_faithful(&colors, pixels) ? as_palette_png(&colors, pixels)
                      : is_opaque(pixels)          ? as_jpeg(pixels)
                                                   : as_full_png(pixels);
    free(colors.cells);
    return file;
}
