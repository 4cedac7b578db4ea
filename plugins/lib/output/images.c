#include "output/images.h"

#include <png.h>
#include <string.h>
#include <zlib.h>

#define ZOOMING_DOTS_PER_INCH 200.0
#define LEAST_ZOOMING_SIDE 1600.0
#define MAX_ZOOMING_SIDE 4096.0
#define LEGIBLE_SHORTER_SIDE 1200.0
/* Browsers and Cairo show no more. */
#define LONGEST_STRIP 32767.0

double legible_side(mh_vec2 shape, double side) {
    double longer = mh_max(fabs(shape.x), fabs(shape.y));
    double shorter = mh_min(fabs(shape.x), fabs(shape.y));
    return shorter > 0
               ? mh_max(side, mh_min(LEGIBLE_SHORTER_SIDE * longer / shorter, LONGEST_STRIP))
               : side;
}

uint32_t image_side_for_zooming(const mh_mark *image) {
    mh_vec2 size = mh_scale(mh_rect_size(image->area), mh_magnification(image->transform));
    return (uint32_t)mh_clamp(mh_max(size.x, size.y) * ZOOMING_DOTS_PER_INCH / MH_UNITS_PER_INCH,
                              LEAST_ZOOMING_SIDE, legible_side(size, MAX_ZOOMING_SIDE));
}

mh_status image_left_out(mh_transfer *job, mh_status cause) {
    /* Without a program for PDFs every page would be bare, and the host has said what to install.
     */
    if (cause == MH_ERROR_STOPPED || cause == MH_ERROR_REFUSED) {
        return cause;
    }
    job->warn(job, "an image that is damaged or missing was left out");
    return MH_OK;
}

uint8_t *straight_pixels(mh_pixels pixels) {
    size_t count = (size_t)pixels.width * pixels.height;
    uint8_t *straight = allocate_zeroed(4 * count);
    for (size_t i = 0; i < 4 * count; i++) {
        straight[i] = straight_channel(pixels.rgba + i / 4 * 4, i % 4);
    }
    return straight;
}

typedef struct png_file {
    uint8_t *bytes;
    size_t size, room;
} png_file;

static void append(png_structp writer, png_bytep bytes, size_t size) {
    png_file *file = png_get_io_ptr(writer);
    if (size > file->room - file->size) {
        file->room = 2 * (file->size + size);
        uint8_t *larger = realloc(file->bytes, file->room);
        if (!larger) {
            png_longjmp(writer, 1);
        }
        file->bytes = larger;
    }
    memcpy(file->bytes + file->size, bytes, size);
    file->size += size;
}

static void flush_nothing(png_structp writer) {
    (void)writer;
}

static bool write_rows(png_structp writer, png_infop info, const uint8_t *pixels, uint32_t width,
                       uint32_t height, int channels) {
    if (setjmp(png_jmpbuf(writer))) {
        return false;
    }
    png_set_IHDR(writer, info, width, height, 8,
                 channels == 3 ? PNG_COLOR_TYPE_RGB : PNG_COLOR_TYPE_RGBA, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_set_sRGB(writer, info, PNG_sRGB_INTENT_PERCEPTUAL);
    /* A board is mostly runs of one colour, and searching for anything more takes far longer. */
    png_set_filter(writer, PNG_FILTER_TYPE_BASE, PNG_FILTER_UP);
    png_set_compression_strategy(writer, Z_RLE);
    png_write_info(writer, info);
    for (size_t y = 0; y < height; y++) {
        png_write_row(writer, pixels + y * width * (size_t)channels);
    }
    png_write_end(writer, info);
    return true;
}

uint8_t *png_encode(const uint8_t *pixels, uint32_t width, uint32_t height, int channels,
                    size_t *size) {
    png_structp writer = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(writer);
    png_file file = {0};
    png_set_write_fn(writer, &file, append, flush_nothing);
    if (!info || !write_rows(writer, info, pixels, width, height, channels)) {
        free(file.bytes);
        file = (png_file){0};
    }
    png_destroy_write_struct(&writer, &info);
    *size = file.size;
    return file.bytes;
}

mh_status image_number(mh_transfer *job, image_set *set, mh_id image, size_t *number,
                       bool *is_new) {
    mh_object object = {.size = sizeof object};
    mh_attachment file = {.size = sizeof file};
    mh_status status = job->out->get(job, image, &object);
    status = status == MH_OK ? job->out->attachment(job, image, &file) : status;
    if (status != MH_OK) {
        return status;
    }
    *number = 0;
    while (*number < set->count && (set->items[*number].file != file.handle ||
                                    set->items[*number].page != object.variant)) {
        ++*number;
    }
    *is_new = *number == set->count;
    if (*is_new) {
        LIST_PUSH(set, (image_key){file.handle, object.variant});
    }
    return MH_OK;
}

mh_transform image_placement(const mh_mark *image) {
    mh_vec2 size = mh_rect_size(image->area);
    mh_transform stretch = {{size.x, 0}, {0, size.y}, {image->area.left, image->area.top}};
    return mh_then(stretch, image->transform);
}

mh_transform orientation_transform(uint32_t orientation) {
    static const mh_transform turns[] = {
        [2] = {{-1, 0}, {0, 1}, {1, 0}}, [3] = {{-1, 0}, {0, -1}, {1, 1}},
        [4] = {{1, 0}, {0, -1}, {0, 1}}, [5] = {{0, 1}, {1, 0}, {0, 0}},
        [6] = {{0, 1}, {-1, 0}, {1, 0}}, [7] = {{0, -1}, {-1, 0}, {1, 1}},
        [8] = {{0, -1}, {1, 0}, {0, 1}},
    };
    return orientation >= 2 && orientation < COUNT_OF(turns) ? turns[orientation] : mh_identity();
}

mh_blob jpeg_next_segment(mh_blob jpeg, size_t *at) {
    enum {
        MARKER = 0xFF,
        FIRST_RESTART = 0xD0,
        START_OF_IMAGE = 0xD8,
        START_OF_SCAN = 0xDA
    };
    /* Like libjpeg, this passes over stray bytes and markers that have no content. */
    for (; *at + 4 <= jpeg.size; ++*at) {
        const uint8_t *segment = jpeg.data + *at;
        uint8_t kind = segment[1];
        if (segment[0] == MARKER && kind > 1 && kind != MARKER &&
            (kind < FIRST_RESTART || kind > START_OF_IMAGE)) {
            size_t size = 2 + ((size_t)segment[2] << 8 | segment[3]);
            if (kind == START_OF_SCAN || size > jpeg.size - *at) {
                break;
            }
            *at += size;
            return (mh_blob){segment, size};
        }
    }
    return (mh_blob){0};
}

void print_base64(printer *out, mh_blob file) {
    static const char digits[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/=";
    enum {
        PADDING = 64
    };
    for (size_t at = 0; at < file.size; at += 3) {
        size_t left = file.size - at;
        uint32_t bits = (uint32_t)file.data[at] << 16 |
                        (left > 1 ? (uint32_t)file.data[at + 1] << 8 : 0) |
                        (left > 2 ? file.data[at + 2] : 0U);
        const char group[] = {digits[bits >> 18], digits[bits >> 12 & 63],
                              digits[left > 1 ? bits >> 6 & 63 : PADDING],
                              digits[left > 2 ? bits & 63 : PADDING]};
        print_bytes(out, group, sizeof group);
    }
}

static void print_uri(printer *out, const char *type, mh_blob file) {
    print(out, "data:image/%s;base64,", type);
    print_base64(out, file);
}

/* Some viewers heed EXIF data and some do not, so it is left out, with the XMP that repeats it. */
static void print_unturned_jpeg(printer *out, mh_blob jpeg) {
    enum {
        EXIF_OR_XMP = 0xE1
    };
    uint8_t *bare = allocate_zeroed(jpeg.size);
    size_t size = 0;
    size_t copied = 0;
    size_t at = 0;
    for (mh_blob segment; (segment = jpeg_next_segment(jpeg, &at)).size;) {
        size_t kept = at - copied - (segment.data[1] == EXIF_OR_XMP ? segment.size : 0);
        memcpy(bare + size, jpeg.data + copied, kept);
        size += kept;
        copied = at;
    }
    memcpy(bare + size, jpeg.data + copied, jpeg.size - copied);
    print_uri(out, "jpeg", (mh_blob){bare, size + jpeg.size - copied});
    free(bare);
}

mh_transform image_uri_placement(mh_transfer *job, const mh_mark *image) {
    mh_attachment file = {.size = sizeof file};
    bool is_jpeg =
        job->out->attachment(job, image->image, &file) == MH_OK && file.type == MH_ATTACHMENT_JPEG;
    return mh_then(orientation_transform(is_jpeg ? file.orientation : 1), image_placement(image));
}

mh_status print_image_uri(printer *out, const mh_mark *image) {
    mh_transfer *job = out->job;
    mh_attachment file = {.size = sizeof file};
    mh_status status = job->out->attachment(job, image->image, &file);
    if (status != MH_OK) {
        return status;
    }
    if (file.type == MH_ATTACHMENT_JPEG && file.turned) {
        print_unturned_jpeg(out, file.content);
        return MH_OK;
    }
    if (file.type != MH_ATTACHMENT_PDF && !file.turned) {
        print_uri(out, file.type == MH_ATTACHMENT_PNG ? "png" : "jpeg", file.content);
        return MH_OK;
    }
    mh_pixels pixels;
    status = job->out->pixels(job, image->image, image_side_for_zooming(image), &pixels);
    if (status != MH_OK) {
        return status;
    }
    uint8_t *straight = straight_pixels(pixels);
    size_t size = 0;
    uint8_t *png = png_encode(straight, pixels.width, pixels.height, 4, &size);
    if (png) {
        print_uri(out, "png", (mh_blob){png, size});
    }
    status = png ? MH_OK : MH_ERROR_LIMIT;
    free(png);
    free(straight);
    return status;
}
