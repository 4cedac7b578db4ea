#include "platform/clipboard_formats.h"

#include <ctype.h>
#include <string.h>

enum {
    FILE_HEADER_SIZE = 14,
    INFO_HEADER_SIZE = 40,
    MASKS_SIZE = 12,
    BIT_FIELDS = 3,
};

/* NULL if it holds a NUL, which would cut it down to another file's path. */
static char *unescape(const char *escaped) {
    char *path = mh_string_copy(escaped);
    char *out = path;
    for (const char *in = escaped; *in; out++) {
        bool is_escape =
            in[0] == '%' && isxdigit((unsigned char)in[1]) && isxdigit((unsigned char)in[2]);
        *out = (char)(is_escape ? strtol((char[]){in[1], in[2], '\0'}, NULL, 16) : *in);
        in += is_escape ? 3 : 1;
        if (!*out) {
            free(path);
            return NULL;
        }
    }
    *out = '\0';
    return path;
}

static char *path_of_uri(const char *uri, const char *own_host) {
    if (!mh_string_starts_with(uri, "file:/")) {
        return NULL;
    }
    const char *path = uri + strlen("file:");
    if (path[1] != '/') {
        return unescape(path);
    }
    size_t length = strcspn(path + 2, "/");
    char *host = mh_string_copy_part(path + 2, length);
    bool is_here = !length || mh_string_compare_folded(host, "localhost") == 0 ||
                   mh_string_compare_folded(host, own_host) == 0;
    free(host);
    return is_here && path[2 + length] ? unescape(path + 2 + length) : NULL;
}

void mh_uri_list_read(const char *list, const char *own_host, mh_strings *paths) {
    for (const char *line = list; *line; line += strspn(line, "\r\n")) {
        size_t length = strcspn(line, "\r\n");
        char *uri = mh_string_copy_part(line, length);
        char *path = path_of_uri(uri, own_host);
        if (path) {
            MH_PUSH(paths, path);
        }
        free(uri);
        line += length;
    }
}

/* Little-endian; 0 beyond the end. */
static uint32_t number_at(mh_span dib, size_t at, size_t size) {
    uint32_t number = 0;
    for (size_t i = 0; at + size <= dib.size && i < size; i++) {
        number |= (uint32_t)dib.data[at + i] << 8 * i;
    }
    return number;
}

static void put_numbers(mh_bytes *bytes, const uint32_t *numbers, size_t count) {
    for (size_t i = 0; i < 4 * count; i++) {
        MH_PUSH(bytes, (uint8_t)(numbers[i / 4] >> 8 * (i % 4)));
    }
}

/* A longer header holds the masks itself, yet Windows repeats them after one that it has made. */
static bool has_masks_after_header(mh_span dib, uint64_t header_size) {
    return number_at(dib, 16, 4) == BIT_FIELDS &&
           (header_size == INFO_HEADER_SIZE ||
            (header_size > INFO_HEADER_SIZE && header_size + MASKS_SIZE <= dib.size &&
             memcmp(dib.data + INFO_HEADER_SIZE, dib.data + header_size, MASKS_SIZE) == 0));
}

void mh_dib_to_bmp(mh_span dib, mh_bytes *file) {
    uint64_t header_size = number_at(dib, 0, 4);
    uint32_t bits = number_at(dib, 14, 2);
    uint64_t colors = number_at(dib, 32, 4);
    colors = colors || bits > 8 ? colors : 1U << bits;
    uint64_t start = FILE_HEADER_SIZE + header_size + 4 * colors +
                     (has_masks_after_header(dib, header_size) ? MASKS_SIZE : 0);
    const uint32_t header[] = {(uint32_t)(FILE_HEADER_SIZE + dib.size), 0,
                               start < UINT32_MAX ? (uint32_t)start : UINT32_MAX};
    mh_bytes_append(file, "BM", 2);
    put_numbers(file, header, MH_COUNT(header));
    mh_bytes_append(file, dib.data, dib.size);
}

void mh_dib_write(const mh_clipboard_picture *picture, mh_bytes *dib) {
    size_t width = (size_t)picture->width;
    size_t height = (size_t)picture->height;
    size_t stride = (3 * width + 3) / 4 * 4;
    const uint32_t planes_and_bits = 1 | 24 << 16;
    const uint32_t header[INFO_HEADER_SIZE / 4] = {
        INFO_HEADER_SIZE,           (uint32_t)width, (uint32_t)height, planes_and_bits, 0,
        (uint32_t)(stride * height)};
    put_numbers(dib, header, MH_COUNT(header));
    uint8_t *row = mh_allocate(stride, 1);
    for (size_t y = height; y-- > 0;) {
        const uint8_t *pixel = picture->rgba + 4 * y * width;
        for (size_t x = 0; x < width; x++, pixel += 4) {
            memcpy(row + 3 * x, (uint8_t[]){pixel[2], pixel[1], pixel[0]}, 3);
        }
        mh_bytes_append(dib, row, stride);
    }
    free(row);
}
