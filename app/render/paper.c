#include "render/paper.h"

#include "display_list/marks.h"

static mh_status paint_box(void *canvas, const mh_mark *mark) {
    if (mark->radius > 0) {
        mh_canvas_card(
            canvas, mh_identity(),
            &(mh_card){.area = mark->area, .radius = mark->radius, .color = mark->color});
    } else {
        mh_canvas_block(canvas, mark->area, mark->color);
    }
    return MH_OK;
}

void mh_paper_paint(mh_canvas *canvas, const mh_object *page, mh_transform view) {
    mh_canvas_clear(canvas, mh_paper_backdrop(page));
    mh_mark_sink sink = {.paint = paint_box, .context = canvas};
    mh_mark_paper(&sink, page, view, mh_canvas_clip(canvas));
}
