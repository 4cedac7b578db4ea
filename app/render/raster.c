/* Each piece raises the coverage of the pixels near it. The line's colour is then laid on by that
 * coverage, which is set back to 0, so no pixel is painted twice. */
#include "render/raster.h"

#include "plugins/lib/common/line_pieces.h"

#include <string.h>

enum {
    /* A wider piece is followed row by row, as most of its box may be bare. */
    WIDEST_BOX = 16,
    /* Neighbouring pieces are coloured as one box, up to this many pixels. */
    LARGEST_COVER = 1024
};

typedef mh_raster_box box;

static const box no_box = {MH_RASTER_STRIDE, MH_RASTER_SIDE, 0, 0};

static int least(int a, int b) {
    return a < b ? a : b;
}

static int most(int a, int b) {
    return a > b ? a : b;
}

static box join(box a, box b) {
    return (box){least(a.left, b.left), least(a.top, b.top), most(a.right, b.right),
                 most(a.bottom, b.bottom)};
}

void mh_raster_reset(mh_raster *raster, int width, int height) {
    box inked = raster->inked;
    for (int y = inked.top; y < inked.bottom; y++) {
        memset(&raster->pixels[y][inked.left], 0,
               (size_t)(inked.right - inked.left) * sizeof(uint32_t));
        memset(&raster->coverage[y][raster->width], 0, MH_RASTER_LANES * sizeof(float));
    }
    raster->width = width;
    raster->height = height;
    raster->inked = raster->covers[0] = no_box;
}

/* The first pixel whose centre lies beyond `place`. */
static int pixel_after(double place, int limit) {
    return (int)mh_clamp(place + 0.5, 0, limit);
}

/* Written for the compiler to turn into vector instructions. */
static inline void cover_lanes(float *restrict coverage, mh_piece it, float first_x, float y) {
    for (int lane = 0; lane < MH_RASTER_LANES; lane++) {
        coverage[lane] = mh_higher(coverage[lane], mh_piece_coverage(it, first_x + (float)lane, y));
    }
}

static void cover_piece(mh_raster *raster, mh_disc a, mh_disc b, box area) {
    mh_piece_shorten(&a, &b, mh_rect_of(0, 0, raster->width, raster->height));
    mh_piece it = mh_piece_between(a, b);
    float shift_x = (float)(0.5 - a.center.x);
    float shift_y = (float)(0.5 - a.center.y);
    for (int y = area.top; y < area.bottom; y++) {
        box row = {area.left, y, area.right, y + 1};
        if (area.right - area.left > WIDEST_BOX && fabs(b.center.y - a.center.y) > 1) {
            mh_vec2 extent = mh_piece_row_extent(a, b, y);
            row.left = most(row.left, pixel_after(extent.x, row.right));
            row.right = pixel_after(extent.y, row.right);
        }
        for (int x = row.left; x < row.right; x += MH_RASTER_LANES) {
            cover_lanes(&raster->coverage[y][x], it, (float)x + shift_x, (float)y + shift_y);
        }
    }
}

/* A pixel's four channels, each with a byte of room above it. */
#define CHANNELS UINT64_C(0x00FF00FF00FF00FF)

static uint64_t spread(uint32_t pixel) {
    return (pixel | (uint64_t)pixel << 24) & CHANNELS;
}

/* `share` is out of 255. */
static uint32_t mix(uint32_t pixel, uint64_t paint, uint32_t share) {
    uint64_t sum = spread(pixel) * (255 - share) + paint * share + CHANNELS / 255 * 128;
    uint64_t mixed = (sum + (sum >> 8 & CHANNELS)) >> 8 & CHANNELS;
    return (uint32_t)(mixed | mixed >> 24);
}

static void lay_on(mh_raster *raster, box area, mh_color color) {
    uint64_t paint = spread(0xFF000000 | color >> 8);
    float opacity = (float)(color & 0xFF);
    bool is_small = area.right - area.left <= WIDEST_BOX / 2;
    for (int y = area.top; y < area.bottom; y++) {
        float *coverage = raster->coverage[y];
        uint32_t *pixels = raster->pixels[y];
        for (int x = area.left; x < area.right; x++) {
            /* In a small box, guessing wrong at which pixels are bare costs more than all do. */
            if (is_small || coverage[x] > 0) {
                pixels[x] = mix(pixels[x], paint, (uint32_t)(coverage[x] * opacity + 0.5F));
                coverage[x] = 0;
            }
        }
    }
    raster->inked = join(raster->inked, area);
}

void mh_raster_color(mh_raster *raster, mh_color color) {
    for (size_t i = 0; i <= raster->last_cover; i++) {
        lay_on(raster, raster->covers[i], color);
    }
    raster->last_cover = 0;
    raster->covers[0] = no_box;
}

void mh_raster_cover(mh_raster *raster, mh_transform transform, const mh_disc *discs,
                     size_t count) {
    if (count == 0) {
        return;
    }
    box cover = raster->covers[raster->last_cover];
    for (mh_pieces pieces = mh_pieces_of(transform, discs, count); mh_pieces_advance(&pieces);) {
        mh_rect near = mh_rect_grow(mh_rect_between(pieces.from.center, pieces.to.center),
                                    mh_piece_reach(pieces.from, pieces.to));
        box area = {pixel_after(near.left, raster->width), pixel_after(near.top, raster->height),
                    pixel_after(near.right, raster->width),
                    pixel_after(near.bottom, raster->height)};
        if (area.left >= area.right || area.top >= area.bottom) {
            continue;
        }
        cover_piece(raster, pieces.from, pieces.to, area);
        box both = join(cover, area);
        if ((both.right - both.left) * (both.bottom - both.top) > LARGEST_COVER &&
            raster->last_cover + 1 < MH_RASTER_MAX_COVERS) {
            raster->covers[raster->last_cover++] = cover;
            both = area;
        }
        cover = both;
    }
    raster->covers[raster->last_cover] = cover;
}
