#include "output/pages.h"

#define MAX_PAPER_PIXELS 2600.0

mh_status draw_page(mh_transfer *job, const page_drawing *drawing) {
    const mh_page *page = drawing->page;
    mh_status status = job->out->draw(job, page->id, page->area, drawing->paper_pixel,
                                      drawing->paint, drawing->context);
    for (size_t i = 0; i < page->objects.count && status == MH_OK; i++) {
        double done = (double)drawing->index + (double)i / (double)page->objects.count;
        status = job->progress(job, done / (double)drawing->count);
        if (status == MH_OK) {
            status = job->out->draw(job, page->objects.items[i], page->area, drawing->ink_pixel,
                                    drawing->paint, drawing->context);
        }
    }
    return status;
}

double paper_pixel_for_zooming(mh_rect area) {
    mh_vec2 size = mh_rect_size(area);
    return mh_max(1, mh_max(size.x, size.y) / MAX_PAPER_PIXELS);
}
