/* Stretches of a session's time. */
#ifndef MH_BOARD_TIME_SPAN_H
#define MH_BOARD_TIME_SPAN_H

#include "base/array.h"

#include <stdint.h>

/* In milliseconds; `end` is not part of it. */
typedef struct mh_time_span {
    int64_t start, end;
} mh_time_span;

typedef MH_ARRAY(mh_time_span) mh_time_spans;

/* What both have. Its end is before its start if they lie apart. */
mh_time_span mh_time_span_clip(mh_time_span span, mh_time_span to);
/* By their starts, for sorting. */
int mh_time_span_compare(const void *first, const void *second);

/* Joins it to the last if it starts no later than `pause` after that. */
void mh_time_spans_append(mh_time_spans *spans, mh_time_span span, int64_t pause);
void mh_time_spans_sort_and_join(mh_time_spans *spans, int64_t pause);
/* How many milliseconds of them lie in the span. */
int64_t mh_time_spans_overlap(const mh_time_spans *spans, mh_time_span span);

#endif
