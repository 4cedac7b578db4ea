/* Lines and fills. Each takes two passes over the one target. The first lowers the alpha channel,
 * and only that, by the figure's coverage. The second covers the figure with its colour, blended by
 * that alpha, and sets the alpha back to 1, so that a pixel covered again is left as it is. */
#include "plugins/lib/common/line_pieces.h"
#include "render/batch.h"

#include <glad/gl.h>

/* Neighbouring pieces share one covering rectangle up to this size. */
#define LARGEST_COVER 48.0
enum {
    MAX_WAITING_VERTICES = 1 << 16
};

static const mh_color opaque = 0xFF;

static void mask_only(GLenum equation, GLenum source, GLenum destination) {
    glBlendEquationSeparate(GL_FUNC_ADD, equation);
    glBlendFuncSeparate(GL_ZERO, GL_ONE, source, destination);
}

static void draw_covers(mh_canvas *canvas) {
    glBlendEquation(GL_FUNC_ADD);
    glBlendFuncSeparate(GL_ONE_MINUS_DST_ALPHA, GL_DST_ALPHA, GL_ONE, GL_ZERO);
    mh_batch_draw(canvas, MH_PROGRAM_FLAT, &canvas->covers);
}

void mh_ink_flush(mh_canvas *canvas) {
    mask_only(GL_MIN, GL_ONE, GL_ONE);
    mh_batch_draw(canvas, MH_PROGRAM_SEGMENT, &canvas->quads);
    draw_covers(canvas);
}

/* Returns the pixels of the clip that it may touch. */
static mh_rect add_piece(mh_canvas *canvas, mh_disc a, mh_disc b, double opacity) {
    double reach = mh_piece_reach(a, b);
    mh_rect touched = mh_rect_intersection(
        mh_rect_grow(mh_rect_between(a.center, b.center), reach + 1), canvas->clip);
    if (mh_rect_is_empty(touched)) {
        return touched;
    }
    mh_piece_shorten(&a, &b, canvas->clip);
    double length = mh_distance(a.center, b.center);
    mh_vec2 ahead = mh_scale(mh_direction(mh_sub(b.center, a.center)), reach);
    mh_vec2 aside = mh_normal(ahead);
    mh_vec2 tail = mh_sub(a.center, ahead);
    mh_vec2 head = mh_add(b.center, ahead);
    const mh_vec2 corners[] = {mh_sub(tail, aside), mh_sub(head, aside), mh_add(head, aside),
                               mh_add(tail, aside)};
    const float shape[] = {(float)length, (float)a.radius,
                           length > 1e-3 ? (float)((b.radius - a.radius) / length) : 0,
                           (float)opacity};
    mh_batch_add(&canvas->quads, corners, mh_rect_of(-reach, -reach, length + reach, reach), shape,
                 0);
    return touched;
}

static void add_cover(mh_canvas *canvas, mh_rect area, mh_color color) {
    if (!mh_rect_is_empty(area)) {
        mh_batch_add_block(&canvas->covers, area, color | opaque);
    }
}

static void gather_cover(mh_canvas *canvas, mh_rect *cover, mh_rect piece, mh_color color) {
    mh_rect both = mh_rect_union(*cover, piece);
    mh_vec2 size = mh_rect_size(both);
    if (!mh_rect_is_empty(piece) && mh_min(size.x, size.y) > LARGEST_COVER) {
        add_cover(canvas, *cover, color);
        both = piece;
    }
    *cover = both;
}

void mh_canvas_line(mh_canvas *canvas, mh_transform transform, const mh_disc *discs, size_t count,
                    mh_color color) {
    if (count == 0 || (color & opaque) == 0) {
        return;
    }
    /* Opaque lines of one colour look all but the same whether they share a mask or not. */
    if (canvas->program != MH_PROGRAM_SEGMENT || canvas->ink_color != color ||
        (color & opaque) != opaque || canvas->quads.count > MAX_WAITING_VERTICES) {
        mh_canvas_flush(canvas);
    }
    canvas->program = MH_PROGRAM_SEGMENT;
    canvas->ink_color = color;

    double opacity = (color & opaque) / 255.0;
    mh_rect cover = mh_rect_empty();
    for (mh_pieces pieces = mh_pieces_of(transform, discs, count); mh_pieces_advance(&pieces);) {
        gather_cover(canvas, &cover, add_piece(canvas, pieces.from, pieces.to, opacity), color);
    }
    add_cover(canvas, cover, color);
}

void mh_canvas_polyline(mh_canvas *canvas, mh_transform transform, const mh_vec2 *points,
                        size_t count, double width, mh_color color) {
    canvas->discs.count = 0;
    for (size_t i = 0; i < count; i++) {
        MH_PUSH(&canvas->discs, (mh_disc){points[i], width / 2});
    }
    mh_canvas_line(canvas, transform, canvas->discs.items, count, color);
}

/* Each triangle of a fan flips the mask, which leaves it 0 inside an odd number of them. */
static void flip_insides(mh_canvas *canvas, mh_transform transform, const mh_vec2 *points,
                         const size_t *ends, size_t polygon_count) {
    static const float no_shape[4];
    for (size_t polygon = 0, first = 0; polygon < polygon_count; first = ends[polygon++]) {
        for (size_t i = first + 1; i + 1 < ends[polygon]; i++) {
            mh_vec2 hub = mh_apply(transform, points[first]);
            const mh_vec2 corners[] = {hub, mh_apply(transform, points[i]),
                                       mh_apply(transform, points[i + 1]), hub};
            mh_batch_add(&canvas->quads, corners, canvas->clip, no_shape, opaque);
        }
    }
    mask_only(GL_FUNC_ADD, GL_ONE_MINUS_DST_ALPHA, GL_ZERO);
    mh_batch_draw(canvas, MH_PROGRAM_FLAT, &canvas->quads);
}

static void soften_edges(mh_canvas *canvas, mh_transform transform, const mh_vec2 *points,
                         const size_t *ends, size_t polygon_count) {
    for (size_t polygon = 0, first = 0; polygon < polygon_count; first = ends[polygon++]) {
        for (size_t i = first; i < ends[polygon]; i++) {
            size_t next = i + 1 < ends[polygon] ? i + 1 : first;
            add_piece(canvas, (mh_disc){mh_apply(transform, points[i]), 0.5},
                      (mh_disc){mh_apply(transform, points[next]), 0.5}, 1);
        }
    }
    mask_only(GL_MIN, GL_ONE, GL_ONE);
    mh_batch_draw(canvas, MH_PROGRAM_SEGMENT, &canvas->quads);
}

void mh_canvas_fill(mh_canvas *canvas, mh_transform transform, const mh_vec2 *points,
                    const size_t *ends, size_t polygon_count, mh_color color) {
    mh_rect area = mh_rect_empty();
    for (size_t i = 0; polygon_count && i < ends[polygon_count - 1]; i++) {
        area = mh_rect_include(area, mh_apply(transform, points[i]));
    }
    area = mh_rect_intersection(mh_rect_grow(area, 2), canvas->clip);
    if (mh_rect_is_empty(area) || (color & opaque) == 0) {
        return;
    }
    mh_canvas_flush(canvas);
    flip_insides(canvas, transform, points, ends, polygon_count);
    soften_edges(canvas, transform, points, ends, polygon_count);
    if ((color & opaque) != opaque) {
        mh_batch_add_block(&canvas->quads, area, opaque - (color & opaque));
        mask_only(GL_FUNC_ADD, GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
        mh_batch_draw(canvas, MH_PROGRAM_FLAT, &canvas->quads);
    }
    add_cover(canvas, area, color);
    draw_covers(canvas);
}
