/* Outlines are loaded in font units and transformed here, which leaves no size state in a face and
 * no limit of FreeType's fixed-point numbers on the transform. */
#include "text/glyphs.h"

#include "text/faces.h"

#include FT_OUTLINE_H

enum {
    SUBPIXELS = 64,
    MAX_STEPS = 4096, /* for one curve */
    FARTHEST_PIXEL = 1 << 24,
};

/* The outline holds until the face loads another. */
static FT_Outline *load_outline(mh_fonts *fonts, mh_face_id id, uint32_t index,
                                mh_transform em_to_pixels, mh_transform *units_to_pixels) {
    const mh_face *face = mh_fonts_face(fonts, id);
    if (!face || FT_Load_Glyph(face->outlines, index, FT_LOAD_NO_SCALE) ||
        face->outlines->glyph->format != FT_GLYPH_FORMAT_OUTLINE) {
        return NULL;
    }
    mh_transform units_to_em = {{face->em_per_unit, 0}, {0, -face->em_per_unit}, {0, 0}};
    *units_to_pixels = mh_then(units_to_em, em_to_pixels);
    return &face->outlines->glyph->outline;
}

static mh_vec2 transformed(mh_transform transform, const FT_Vector *point) {
    return mh_apply(transform, mh_vec((double)point->x, (double)point->y));
}

bool mh_glyph_rasterise(mh_fonts *fonts, mh_face_id face, uint32_t index, mh_transform em_to_pixels,
                        mh_glyph_bitmap *bitmap) {
    *bitmap = (mh_glyph_bitmap){0};
    mh_transform to_pixels;
    FT_Outline *outline = load_outline(fonts, face, index, em_to_pixels, &to_pixels);
    if (!outline || outline->n_points == 0) {
        return outline != NULL;
    }
    mh_rect reach = mh_rect_around(mh_vec(0, 0), FARTHEST_PIXEL);
    mh_rect box = mh_rect_empty();
    for (int i = 0; i < outline->n_points; i++) {
        mh_vec2 point = transformed(to_pixels, &outline->points[i]);
        if (!mh_rect_contains(reach, point)) {
            return false;
        }
        box = mh_rect_include(box, point);
    }
    box = mh_rect_of(floor(box.left), floor(box.top), ceil(box.right), ceil(box.bottom));
    int width = (int)(box.right - box.left);
    int height = (int)(box.bottom - box.top);
    if (width > MH_GLYPH_MAX_SIDE || height > MH_GLYPH_MAX_SIDE) {
        return false;
    }
    if (width == 0 || height == 0) {
        return true;
    }
    /* FreeType counts from the bottom left. */
    for (int i = 0; i < outline->n_points; i++) {
        mh_vec2 point = transformed(to_pixels, &outline->points[i]);
        outline->points[i].x = lround((point.x - box.left) * SUBPIXELS);
        outline->points[i].y = lround((box.bottom - point.y) * SUBPIXELS);
    }
    FT_Bitmap target = {.rows = (unsigned)height,
                        .width = (unsigned)width,
                        .pitch = width,
                        .buffer = mh_allocate((size_t)width, (size_t)height),
                        .num_grays = 256,
                        .pixel_mode = FT_PIXEL_MODE_GRAY};
    if (FT_Outline_Get_Bitmap(fonts->freetype, outline, &target)) {
        free(target.buffer);
        return false;
    }
    *bitmap = (mh_glyph_bitmap){target.buffer, width, height, (int)box.left, (int)box.top};
    return true;
}

typedef struct flattener {
    mh_glyph_outline *outline;
    mh_transform to_pixels;
    double tolerance;
    size_t polygon_start;
} flattener;

static void close_polygon(flattener *state) {
    mh_glyph_outline *outline = state->outline;
    /* FreeType ends each contour on its first point; a triangle has four with that. */
    if (outline->points.count >= state->polygon_start + 4) {
        state->polygon_start = outline->points.count - 1;
        MH_PUSH(&outline->ends, state->polygon_start);
    }
    outline->points.count = state->polygon_start;
}

static int line_to(const FT_Vector *to, void *context) {
    flattener *state = context;
    MH_PUSH(&state->outline->points, transformed(state->to_pixels, to));
    return 0;
}

static int move_to(const FT_Vector *to, void *context) {
    close_polygon(context);
    return line_to(to, context);
}

/* Even steps stray at most an eighth of the greatest second derivative times their square. */
static void add_cubic(flattener *state, mh_vec2 a, mh_vec2 b, mh_vec2 c, mh_vec2 d) {
    double bend = 6 * mh_max(mh_distance(mh_sub(b, a), mh_sub(c, b)),
                             mh_distance(mh_sub(c, b), mh_sub(d, c)));
    int steps = (int)mh_clamp(ceil(sqrt(bend / (8 * state->tolerance))), 1, MAX_STEPS);
    for (int step = 1; step <= steps; step++) {
        double t = (double)step / steps;
        mh_vec2 middle = mh_mix(b, c, t);
        MH_PUSH(&state->outline->points,
                mh_mix(mh_mix(mh_mix(a, b, t), middle, t), mh_mix(middle, mh_mix(c, d, t), t), t));
    }
}

static int conic_to(const FT_Vector *control, const FT_Vector *to, void *context) {
    flattener *state = context;
    mh_vec2 start = MH_LAST(&state->outline->points);
    mh_vec2 pull = transformed(state->to_pixels, control);
    mh_vec2 end = transformed(state->to_pixels, to);
    add_cubic(state, start, mh_mix(start, pull, 2.0 / 3), mh_mix(end, pull, 2.0 / 3), end);
    return 0;
}

static int cubic_to(const FT_Vector *first, const FT_Vector *second, const FT_Vector *to,
                    void *context) {
    flattener *state = context;
    add_cubic(state, MH_LAST(&state->outline->points), transformed(state->to_pixels, first),
              transformed(state->to_pixels, second), transformed(state->to_pixels, to));
    return 0;
}

bool mh_glyph_flatten(mh_fonts *fonts, mh_face_id face, uint32_t index, mh_transform em_to_pixels,
                      double tolerance, mh_glyph_outline *outline) {
    /* In half units, so that the points implied between two controls are exact. */
    static const FT_Outline_Funcs steps = {move_to, line_to, conic_to, cubic_to, .shift = 1};
    mh_transform to_pixels;
    FT_Outline *curves = load_outline(fonts, face, index, em_to_pixels, &to_pixels);
    if (!curves) {
        return false;
    }
    flattener state = {outline, mh_then(mh_placement(mh_vec(0, 0), 0, 0.5), to_pixels), tolerance,
                       outline->points.count};
    bool whole = FT_Outline_Decompose(curves, &steps, &state) == 0;
    close_polygon(&state);
    return whole;
}

void mh_glyph_outline_release(mh_glyph_outline *outline) {
    MH_RELEASE(&outline->points);
    MH_RELEASE(&outline->ends);
}
