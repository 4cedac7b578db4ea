#include "board/time_span.h"

mh_time_span mh_time_span_clip(mh_time_span span, mh_time_span to) {
    return (mh_time_span){span.start > to.start ? span.start : to.start,
                          span.end < to.end ? span.end : to.end};
}

int mh_time_span_compare(const void *first, const void *second) {
    const mh_time_span *a = first;
    const mh_time_span *b = second;
    return (a->start > b->start) - (a->start < b->start);
}

void mh_time_spans_append(mh_time_spans *spans, mh_time_span span, int64_t pause) {
    mh_time_span *last = spans->count ? &MH_LAST(spans) : NULL;
    if (last && span.start >= last->start && span.start <= last->end + pause) {
        last->end = span.end > last->end ? span.end : last->end;
    } else {
        MH_PUSH(spans, span);
    }
}

void mh_time_spans_sort_and_join(mh_time_spans *spans, int64_t pause) {
    mh_time_spans joined = {0};
    MH_SORT(spans, mh_time_span_compare);
    MH_EACH (const mh_time_span, span, spans) {
        mh_time_spans_append(&joined, *span, pause);
    }
    MH_RELEASE(spans);
    *spans = joined;
}

int64_t mh_time_spans_overlap(const mh_time_spans *spans, mh_time_span span) {
    int64_t total = 0;
    MH_EACH (const mh_time_span, each, spans) {
        mh_time_span both = mh_time_span_clip(*each, span);
        total += both.end > both.start ? both.end - both.start : 0;
    }
    return total;
}
