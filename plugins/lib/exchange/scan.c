#include "exchange/scan.h"

mh_status survey_page(mh_transfer *job, const mh_page *page, size_t index, size_t count,
                      mh_status (*visit)(void *context, const mh_object *object), void *context) {
    mh_status status = MH_OK;
    for (size_t i = 0; status == MH_OK && i < page->objects.count; i++) {
        mh_object object = {.size = sizeof object};
        double done = (double)index + (double)i / (double)page->objects.count;
        status = job->progress(job, done / (double)count);
        status = status == MH_OK ? job->out->get(job, page->objects.items[i], &object) : status;
        status = status == MH_OK ? visit(context, &object) : status;
    }
    return status;
}

mh_status survey_line(mh_transfer *job, const mh_object *object, point_list *points) {
    points->count = 0;
    if (object->kind != MH_KIND_STROKE) {
        mh_disc_list outline = {0};
        mh_status status = job->out->outline(job, object->id, &outline);
        for (size_t i = 0; i < outline.count; i++) {
            LIST_PUSH(points, (mh_point){outline.items[i].center, 0.5, 0});
        }
        return status;
    }
    mh_point_list stored = {0};
    mh_status status = job->out->points(job, object->id, &stored);
    for (size_t i = 0; i < stored.count; i++) {
        LIST_PUSH(points, stored.items[i]);
        LIST_LAST(points).position = mh_apply(object->transform, stored.items[i].position);
    }
    return status;
}

int decimals_for(double width) {
    return width > 0 ? (int)mh_clamp(ceil(3 - log10(width)), 3, 8) : 3;
}
