#include "image/picture.h"

#include <setjmp.h>
#include <string.h>

#include <jpeglib.h>

#include <jerror.h>

enum {
    /* Encoders write about ten. Each costs a pass over the picture and only a few bytes. */
    MAX_SCANS = 100,
    EXIF_MARKER = JPEG_APP0 + 1,
};

typedef struct jpeg_reader {
    struct jpeg_decompress_struct jpeg;
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr progress;
    jmp_buf escape;
    mh_span exif;
    uint8_t *row;
    mh_error *error;
} jpeg_reader;

static void fail(j_common_ptr jpeg) {
    jpeg_reader *reader = jpeg->client_data;
    char detail[JMSG_LENGTH_MAX];
    jpeg->err->format_message(jpeg, detail);
    switch (jpeg->err->msg_code) {
    case JWRN_JPEG_EOF:
        mh_error_set(reader->error, "the JPEG image is cut short");
        break;
    case JERR_OUT_OF_MEMORY:
        mh_error_set(reader->error, "there is not enough memory for the image");
        break;
    case JERR_IMAGE_TOO_BIG:
        mh_error_set(reader->error, "the image is too large (%s)", detail);
        break;
    case JERR_BAD_PRECISION:
    case JERR_SOF_UNSUPPORTED:
    case JERR_CONVERSION_NOTIMPL:
        mh_error_set(reader->error, "this kind of JPEG image cannot be read (%s)", detail);
        break;
    default:
        mh_error_set(reader->error, "the JPEG image is damaged (%s)", detail);
    }
    longjmp(reader->escape, 1);
}

/* libjpeg only warns of lost pixels, and fills in grey. Its other warnings are harmless, and
 * cameras do cause them. */
static void fail_if_pixels_are_lost(j_common_ptr jpeg, int level) {
    int code = jpeg->err->msg_code;
    if (level < 0 && code != JWRN_EXTRANEOUS_DATA && code != JWRN_JFIF_MAJOR &&
        code != JWRN_ADOBE_XFORM && code != JWRN_NOT_SEQUENTIAL) {
        fail(jpeg);
    }
}

static void limit_scans(j_common_ptr jpeg) {
    jpeg_reader *reader = jpeg->client_data;
    if (reader->jpeg.input_scan_number > MAX_SCANS) {
        mh_error_set(reader->error, "the JPEG image has more than %d scans", MAX_SCANS);
        longjmp(reader->escape, 1);
    }
}

/* In place: jpeg_save_markers() takes time that grows with the square of their number. */
static boolean read_exif_marker(j_decompress_ptr jpeg) {
    jpeg_reader *reader = jpeg->client_data;
    const uint8_t *data = jpeg->src->next_input_byte;
    size_t available = jpeg->src->bytes_in_buffer;
    size_t size = available >= 2 ? (size_t)(data[0] << 8 | data[1]) : SIZE_MAX;
    if (size > available) {
        ERREXIT(jpeg, JWRN_JPEG_EOF);
        return FALSE;
    }
    if (!reader->exif.data && size >= 6 && memcmp(data + 2, "Exif", 4) == 0) {
        reader->exif = (mh_span){data + 2, size - 2};
    }
    jpeg->src->skip_input_data(jpeg, size < 2 ? 2 : (long)size);
    return TRUE;
}

/* Adobe's programs store the share of paper left white; others that of ink. */
static void convert_inks(uint8_t *row, size_t width, bool stores_white) {
    int flip = stores_white ? 0 : 255;
    for (uint8_t *pixel = row; pixel < row + width * 4; pixel += 4) {
        for (int channel = 0; channel < 3; channel++) {
            pixel[channel] = (uint8_t)(((pixel[channel] ^ flip) * (pixel[3] ^ flip) + 127) / 255);
        }
        pixel[3] = 255;
    }
}

/* Only by halves, for which libjpeg has fast code. The scaler does the rest. */
static unsigned choose_divisor(j_decompress_ptr jpeg, const mh_picture *picture) {
    unsigned divisor = 8;
    while (divisor > 1 && (jpeg->image_width / divisor < (unsigned)picture->scaled_width ||
                           jpeg->image_height / divisor < (unsigned)picture->scaled_height)) {
        divisor /= 2;
    }
    return divisor;
}

static bool read_pixels(jpeg_reader *reader, mh_picture *picture) {
    j_decompress_ptr jpeg = &reader->jpeg;
    bool has_inks = jpeg->jpeg_color_space == JCS_CMYK || jpeg->jpeg_color_space == JCS_YCCK;
    jpeg->out_color_space = has_inks ? JCS_CMYK : JCS_EXT_RGBA;
    jpeg->scale_num = 1;
    jpeg->scale_denom = choose_divisor(jpeg, picture);
    jpeg_start_decompress(jpeg);
    if (!mh_picture_begin(picture, (int)jpeg->output_width, (int)jpeg->output_height,
                          reader->error)) {
        return false;
    }
    reader->row = mh_allocate(jpeg->output_width, 4);
    while (jpeg->output_scanline < jpeg->output_height) {
        jpeg_read_scanlines(jpeg, &reader->row, 1);
        if (has_inks) {
            convert_inks(reader->row, jpeg->output_width, jpeg->saw_Adobe_marker);
        }
        mh_picture_add_row(picture, reader->row);
    }
    return true;
}

static bool read_guarded(jpeg_reader *reader, mh_span file, mh_picture *picture) {
    if (setjmp(reader->escape)) {
        return false;
    }
    j_decompress_ptr jpeg = &reader->jpeg;
    jpeg_create_decompress(jpeg);
    jpeg->progress = &reader->progress;
    jpeg_mem_src(jpeg, file.data, (unsigned long)file.size);
    jpeg_set_marker_processor(jpeg, EXIF_MARKER, read_exif_marker);
    jpeg_read_header(jpeg, TRUE);
    return mh_picture_measure(picture, jpeg->image_width, jpeg->image_height,
                              mh_exif_orientation(reader->exif), reader->error) &&
           (!picture->wants_pixels || read_pixels(reader, picture));
}

bool mh_jpeg_read(mh_span file, mh_picture *picture, mh_error *error) {
    jpeg_reader reader = {.progress.progress_monitor = limit_scans, .error = error};
    reader.jpeg.err = jpeg_std_error(&reader.errors);
    reader.jpeg.client_data = &reader;
    reader.errors.error_exit = fail;
    reader.errors.emit_message = fail_if_pixels_are_lost;
    bool done = read_guarded(&reader, file, picture);
    jpeg_destroy_decompress(&reader.jpeg);
    free(reader.row);
    return done;
}
