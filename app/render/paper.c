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

static mh_status paint_mark(void *context, const mh_mark *mark) {
    const viewing *on = context;
    if (mark->kind == MH_MARK_LINE) {
        mh_canvas_line(on->canvas, on->view, mark->discs.items, mark->discs.count, mark->color);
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
