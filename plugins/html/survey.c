/* A first look at the history, for what must be known before any of it is written. */
#include "html/document.h"

/* An erased mark no larger than this, and so far from all else, was a slip of the hand. */
#define DOT_SIDE 48.0
#define STRAY_DISTANCE 200.0

typedef struct dot {
    size_t page;
    mh_rect bounds;
} dot;

typedef struct survey {
    document *document;
    LIST(dot) dots; /* off the paper as it was when they came */
} survey;

static mh_status measure(void *context, const mh_moment *moment) {
    survey *state = context;
    document *self = state->document;
    mh_transfer *job = self->out.job;
    mh_object object = {.size = sizeof object};
    self->moments++;
    if (!moment->object || moment->flags & MH_MOMENT_GONE ||
        job->out->get(job, moment->object, &object) != MH_OK) {
        return MH_OK;
    }
    size_t index = page_index(self, moment->page);
    shown_page *page = &self->pages.items[index];
    if (object.kind == MH_KIND_IMAGE) {
        measure_picture(self, &object, page);
    }
    if (mh_rect_contains(page->frame, mh_rect_center(object.bounds))) {
        return MH_OK;
    }
    mh_vec2 size = mh_rect_size(object.bounds);
    if (mh_max(size.x, size.y) <= DOT_SIDE) {
        LIST_PUSH(&state->dots, (dot){index, object.bounds});
    } else {
        page->paper = mh_rect_union(page->paper, object.bounds);
    }
    return MH_OK;
}

mh_status survey_history(document *self) {
    mh_transfer *job = self->out.job;
    mh_status status = MH_OK;
    for (size_t i = 0; i < self->request->pages.count && status == MH_OK; i++) {
        mh_page page = {.size = sizeof page};
        status = job->out->page(job, self->request->pages.items[i], &page);
        LIST_PUSH(&self->pages, (shown_page){page.id, page.area, page.area});
    }
    survey state = {.document = self};
    status = status == MH_OK ? job->out->replay(job, measure, &state) : status;
    /* In the order of their making, so that a line of small letters takes the paper along. */
    for (size_t i = 0; i < state.dots.count; i++) {
        dot each = state.dots.items[i];
        mh_rect *paper = &self->pages.items[each.page].paper;
        if (mh_rect_overlaps(mh_rect_grow(*paper, STRAY_DISTANCE), each.bounds)) {
            *paper = mh_rect_union(*paper, each.bounds);
        }
    }
    LIST_RELEASE(&state.dots);
    return status;
}
