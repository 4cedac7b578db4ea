/* A film's sound: the voice of the stretches that are played, at the film's speed. */
#ifndef MH_FILM_SOUNDTRACK_H
#define MH_FILM_SOUNDTRACK_H

#include "board/activity_index.h"
#include "session/origin.h"

typedef struct mh_soundtrack mh_soundtrack;

/* Whether any of `recorded` is played. `origin_ms` is the timeline's. */
bool mh_soundtrack_is_needed(const mh_activity_index *activity, int64_t origin_ms,
                             const mh_time_spans *recorded);

/* The origin and the index must outlive it. */
mh_soundtrack *mh_soundtrack_create(mh_origin origin, const mh_activity_index *activity,
                                    int64_t origin_ms, double speed);
/* Takes NULL. */
void mh_soundtrack_destroy(mh_soundtrack *track);
/* The next Opus frame, which lasts until the next call. False if the voice cannot be read. */
bool mh_soundtrack_next(mh_soundtrack *track, mh_span *packet, mh_error *error);

#endif
