#include "film/picture.h"

#include "base/memory.h"

#include <string.h>

enum {
    WEIGHT_BITS = 8,
    WHOLE_WEIGHT = 1 << WEIGHT_BITS
};

mh_film_blocks mh_film_blocks_create(int width, int height) {
    mh_film_blocks blocks = {.columns = (width + MH_FILM_BLOCK - 1) / MH_FILM_BLOCK,
                             .rows = (height + MH_FILM_BLOCK - 1) / MH_FILM_BLOCK};
    blocks.flags = mh_allocate(mh_film_blocks_total(&blocks), 1);
    return blocks;
}

size_t mh_film_blocks_total(const mh_film_blocks *blocks) {
    return (size_t)blocks->columns * (size_t)blocks->rows;
}

size_t mh_film_blocks_count(const mh_film_blocks *blocks) {
    size_t count = 0;
    for (size_t i = mh_film_blocks_total(blocks); i-- > 0;) {
        count += blocks->flags[i];
    }
    return count;
}

void mh_film_blocks_fill(mh_film_blocks *blocks, bool flag) {
    memset(blocks->flags, flag, mh_film_blocks_total(blocks));
}

mh_film_picture mh_film_picture_create(int width, int height) {
    mh_film_picture picture = {.changed = mh_film_blocks_create(width, height)};
    for (int i = 0; i < MH_FILM_PLANES; i++) {
        mh_film_plane *plane = &picture.planes[i];
        plane->width = i ? width / 2 : width;
        plane->height = i ? height / 2 : height;
        plane->samples = mh_allocate((size_t)plane->width, (size_t)plane->height);
    }
    return picture;
}

void mh_film_picture_release(mh_film_picture *picture) {
    for (int i = 0; i < MH_FILM_PLANES; i++) {
        free(picture->planes[i].samples);
    }
    free(picture->changed.flags);
    *picture = (mh_film_picture){0};
}

static uint8_t *sample_at(const mh_film_plane *plane, int x, int y) {
    return plane->samples + (size_t)y * (size_t)plane->width + (size_t)x;
}

/* The factors are BT.709's, times 65536. */
static uint8_t luma_of(const uint8_t *rgb) {
    return (uint8_t)((11966 * rgb[0] + 40254 * rgb[1] + 4064 * rgb[2] + (33 << 15)) >> 16);
}

/* Of the sums of four pixels. */
static uint8_t chroma_of(int weighted) {
    return (uint8_t)((weighted + (257 << 17)) >> 18);
}

/* Returns bits that are 0 if it had that value. */
static unsigned replace(uint8_t *sample, uint8_t value) {
    unsigned difference = *sample ^ value;
    *sample = value;
    return difference;
}

static void put_two_rows(mh_film_picture *picture, int left, int y, int width, const uint8_t *rgb) {
    uint8_t *upper = sample_at(&picture->planes[0], left, y);
    uint8_t *lower = sample_at(&picture->planes[0], left, y + 1);
    uint8_t *blue = sample_at(&picture->planes[1], left / 2, y / 2);
    uint8_t *red = sample_at(&picture->planes[2], left / 2, y / 2);
    uint8_t *changed = picture->changed.flags +
                       (ptrdiff_t)(y / MH_FILM_BLOCK) * picture->changed.columns +
                       left / MH_FILM_BLOCK;
    for (size_t x = 0; x < (size_t)width; x += 2) {
        const uint8_t *above = rgb + 3 * x;
        const uint8_t *below = above + 3 * (size_t)width;
        int r = above[0] + above[3] + below[0] + below[3];
        int g = above[1] + above[4] + below[1] + below[4];
        int b = above[2] + above[5] + below[2] + below[5];
        unsigned difference =
            replace(&upper[x], luma_of(above)) | replace(&upper[x + 1], luma_of(above + 3)) |
            replace(&lower[x], luma_of(below)) | replace(&lower[x + 1], luma_of(below + 3)) |
            replace(&blue[x / 2], chroma_of(-6596 * r - 22188 * g + 28784 * b)) |
            replace(&red[x / 2], chroma_of(28784 * r - 26145 * g - 2639 * b));
        if (difference) {
            changed[x / MH_FILM_BLOCK] = true;
        }
    }
}

void mh_film_picture_put(mh_film_picture *picture, mh_film_area area, const uint8_t *rgb) {
    for (int y = 0; y < area.height; y += 2) {
        put_two_rows(picture, area.left, area.top + y, area.width,
                     rgb + 3 * (size_t)y * (size_t)area.width);
    }
}

/* A place between the source's samples `first` and `first` + 1. */
typedef struct tap {
    int first;
    uint16_t weight; /* of the second */
} tap;

static tap tap_at(int index, int count, double from, double to, int source_count) {
    double at = mh_clamp(from + (index + 0.5) * (to - from) / count - 0.5, 0, source_count - 1);
    int first = (int)mh_min(at, source_count - 2);
    return (tap){first, (uint16_t)lround((at - first) * WHOLE_WEIGHT)};
}

static void mix_rows(uint16_t *restrict mixed, const uint8_t *restrict above, size_t width,
                     uint16_t weight) {
    for (size_t x = 0; x < width; x++) {
        mixed[x] = (uint16_t)(above[x] * (WHOLE_WEIGHT - weight) + above[x + width] * weight);
    }
}

static void stretch_plane(mh_film_plane plane, const mh_film_plane *source, mh_rect part) {
    tap *columns = mh_allocate((size_t)plane.width, sizeof *columns);
    uint16_t *mixed = mh_allocate((size_t)source->width, sizeof *mixed);
    for (int x = 0; x < plane.width; x++) {
        columns[x] = tap_at(x, plane.width, part.left, part.right, source->width);
    }
    for (int y = 0; y < plane.height; y++) {
        tap row = tap_at(y, plane.height, part.top, part.bottom, source->height);
        mix_rows(mixed, sample_at(source, 0, row.first), (size_t)source->width, row.weight);
        uint8_t *out = sample_at(&plane, 0, y);
        for (int x = 0; x < plane.width; x++) {
            const uint16_t *pair = mixed + columns[x].first;
            int sum = pair[0] * (WHOLE_WEIGHT - columns[x].weight) + pair[1] * columns[x].weight;
            out[x] = (uint8_t)((sum + WHOLE_WEIGHT * WHOLE_WEIGHT / 2) >> 2 * WEIGHT_BITS);
        }
    }
    free(mixed);
    free(columns);
}

void mh_film_picture_stretch(mh_film_picture *picture, const mh_film_picture *source,
                             mh_rect part) {
    mh_rect halved = mh_rect_of(part.left / 2, part.top / 2, part.right / 2, part.bottom / 2);
    for (int i = 0; i < MH_FILM_PLANES; i++) {
        stretch_plane(picture->planes[i], &source->planes[i], i ? halved : part);
    }
    mh_film_blocks_fill(&picture->changed, true);
}
