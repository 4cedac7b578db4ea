/* A line of varying width as pieces, and how much of a pixel each covers: the formula of
 * assets/shaders/segment.frag. The wall's renderer shares this header, so that exports match it. */
#ifndef COMMON_LINE_PIECES_H
#define COMMON_LINE_PIECES_H

#include <manyhands/mark.h>

/* Discs closer than this many pixels add nothing that shows. */
#define MH_LEAST_STEP 0.6
/* Longer pieces are cut to the clip before their ends are rounded to floats. */
#define MH_LONGEST_PIECE 4096.0

typedef struct mh_pieces {
    mh_disc from, to; /* of the present piece, in pixels */
    mh_transform transform;
    double scale;
    const mh_disc *next, *end;
} mh_pieces;

static inline mh_disc mh_pieces_place(const mh_pieces *pieces, const mh_disc *disc) {
    return (mh_disc){mh_apply(pieces->transform, disc->center), disc->radius * pieces->scale};
}

/* There must be a disc. One alone gives a piece of no length. */
static inline mh_pieces mh_pieces_of(mh_transform transform, const mh_disc *discs, size_t count) {
    mh_pieces pieces = {.transform = transform,
                        .scale = mh_magnification(transform),
                        .next = discs + (count > 1),
                        .end = discs + count};
    pieces.to = mh_pieces_place(&pieces, discs);
    return pieces;
}

static inline bool mh_pieces_advance(mh_pieces *pieces) {
    pieces->from = pieces->to;
    while (pieces->next < pieces->end) {
        pieces->to = mh_pieces_place(pieces, pieces->next++);
        mh_vec2 step = mh_sub(pieces->to.center, pieces->from.center);
        if (pieces->next == pieces->end || mh_dot(step, step) >= MH_LEAST_STEP * MH_LEAST_STEP) {
            return true;
        }
    }
    return false;
}

/* How far from its axis a piece may touch a pixel's centre. */
static inline double mh_piece_reach(mh_disc a, mh_disc b) {
    return mh_max(mh_max(a.radius, b.radius), 0.5) + 0.5;
}

static inline mh_disc mh_disc_mix(mh_disc a, mh_disc b, double t) {
    return (mh_disc){mh_mix(a.center, b.center, t), a.radius + (b.radius - a.radius) * t};
}

static inline void mh_piece_shorten(mh_disc *a, mh_disc *b, mh_rect clip) {
    mh_vec2 along = mh_sub(b->center, a->center);
    double squared = mh_dot(along, along);
    if (squared > MH_LONGEST_PIECE * MH_LONGEST_PIECE) {
        double middle = mh_dot(mh_sub(mh_rect_center(clip), a->center), along) / squared;
        double reach = (mh_length(mh_rect_size(clip)) + 2) / sqrt(squared);
        mh_disc from = mh_disc_mix(*a, *b, mh_clamp(middle - reach, 0, 1));
        *b = mh_disc_mix(*a, *b, mh_clamp(middle + reach, 0, 1));
        *a = from;
    }
}

/* A piece as seen from its start, in floats, as the shader has it. */
typedef struct mh_piece {
    float ahead_x, ahead_y, length, radius, gain;
} mh_piece;

static inline mh_piece mh_piece_between(mh_disc a, mh_disc b) {
    mh_vec2 step = mh_sub(b.center, a.center);
    float length = sqrtf((float)mh_dot(step, step));
    float per_pixel = length > 1e-3F ? 1 / length : 0;
    return (mh_piece){(float)step.x * per_pixel, (float)step.y * per_pixel, length, (float)a.radius,
                      (float)(b.radius - a.radius) * per_pixel};
}

/* Unlike fminf() and fmaxf(), these become vector instructions. */
static inline float mh_lower(float a, float b) {
    return a < b ? a : b;
}

static inline float mh_higher(float a, float b) {
    return a > b ? a : b;
}

/* At most 1, and negative outside. A line thinner than a pixel is a pixel wide, and paler. */
static inline float mh_piece_coverage(mh_piece it, float x, float y) {
    float along = mh_lower(mh_higher(x * it.ahead_x + y * it.ahead_y, 0), it.length);
    float off_x = x - along * it.ahead_x;
    float off_y = y - along * it.ahead_y;
    float radius = it.radius + it.gain * along;
    float edge = mh_higher(radius, 0.5F) + 0.5F - sqrtf(off_x * off_x + off_y * off_y);
    return mh_lower(edge, 1) * mh_lower(2 * radius, 1);
}

/* The least and the greatest x, as x and y, at which it may touch the row of pixels at `row`. Not
 * for a level piece. */
static inline mh_vec2 mh_piece_row_extent(mh_disc a, mh_disc b, int row) {
    mh_vec2 step = mh_sub(b.center, a.center);
    double reach = mh_piece_reach(a, b);
    double middle = row + 0.5 - a.center.y;
    double one = a.center.x + step.x * mh_clamp((middle - reach) / step.y, 0, 1);
    double other = a.center.x + step.x * mh_clamp((middle + reach) / step.y, 0, 1);
    return mh_vec(mh_min(one, other) - reach, mh_max(one, other) + reach);
}

#endif
