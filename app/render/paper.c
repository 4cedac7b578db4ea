#include "render/paper.h"

#include "display_list/marks.h"

typedef struct viewing {
    mh_canvas *canvas;
    mh_transform view;
} viewing;

/* Whole pixels along one axis, of which a length covers that share. */
typedef struct run {
    double from, to, cover;
} run;

/* The pixel in which it starts, those that it fills, and the one in which it ends. */
static run run_of(double from, double to, size_t index) {
    const double cuts[] = {floor(from), ceil(from), mh_max(ceil(from), floor(to)), ceil(to)};
    double length = mh_min(to, cuts[index + 1]) - mh_max(from, cuts[index]);
    return (run){cuts[index], cuts[index + 1], mh_clamp(length, 0, 1)};
}

/* A line that lies between pixels is flat blocks too, paler at its sides. Those are the cheapest.
 */
static void paint_block(mh_canvas *canvas, mh_rect area, mh_color color) {
    for (size_t i = 0; i < 9; i++) {
        run across = run_of(area.left, area.right, i % 3);
        run down = run_of(area.top, area.bottom, i / 3);
        mh_color alpha = (mh_color)lround(255 * across.cover * down.cover);
        if (alpha) {
            mh_canvas_block(canvas, mh_rect_of(across.from, down.from, across.to, down.to),
                            (color & ~0xFFU) | alpha);
        }
    }
}

/* As a card, since a stroke's painter spends far longer on so many long lines. */
static void paint_slanted(const viewing *on, const mh_mark *line) {
    mh_vec2 from = mh_apply(on->view, line->discs.items[0].center);
    mh_vec2 way = mh_sub(mh_apply(on->view, line->discs.items[1].center), from);
    double radius = line->discs.items[0].radius * mh_magnification(on->view);
    mh_canvas_card(on->canvas, mh_placement(from, mh_angle(way), 1),
                   &(mh_card){.area = {0, -radius, mh_length(way), radius}, .color = line->color});
}

static mh_status paint_mark(void *context, const mh_mark *mark) {
    const viewing *on = context;
    if (mark->kind == MH_MARK_LINE) {
        paint_slanted(on, mark);
    } else if (mark->radius > 0) {
        mh_canvas_card(
            on->canvas, mh_identity(),
            &(mh_card){.area = mark->area, .radius = mark->radius, .color = mark->color});
    } else {
        paint_block(on->canvas, mark->area, mark->color);
    }
    return MH_OK;
}

void mh_paper_paint(mh_canvas *canvas, const mh_object *page, mh_transform view) {
    mh_canvas_clear(canvas, mh_paper_backdrop(page));
    mh_mark_sink sink = {.paint = paint_mark, .context = &(viewing){canvas, view}};
    mh_mark_paper(&sink, page, view, mh_canvas_clip(canvas));
}
