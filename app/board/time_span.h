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

#endif
