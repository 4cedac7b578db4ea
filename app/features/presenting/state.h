/* Private to this feature. */
#ifndef MH_FEATURES_PRESENTING_STATE_H
#define MH_FEATURES_PRESENTING_STATE_H

#include "board/presenter.h"
#include "features/presenting/presenting.h"
#include "wall/feature.h"

typedef struct mh_presenting {
    mh_presenter presenter;
    mh_time next_frame;
    /* It was started here, and has only met pages without steps, which leave nothing in the log. */
    bool is_starting;
    bool is_space_down, space_steps;

    /* Of that page, at that mh_board_presented_version(). */
    mh_reveal_progress progress;
    mh_id progress_page;
    uint64_t progress_version;

    mh_rect bar_area;
    mh_vec2 bar_place; /* its centre in shares of the window */
    bool is_bar_placed;
} mh_presenting;

static inline mh_presenting *mh_presenting_of(const mh_wall *wall) {
    return mh_feature_state(wall, &mh_presenting_feature);
}

bool mh_presenting_is_on(const mh_wall *wall);
/* `direction` is 1 or -1. Past a page's steps it turns the page. */
void mh_presenting_step(mh_wall *wall, int direction);
/* The page that it would turn to, or 0. */
mh_id mh_presenting_neighbour(const mh_wall *wall, int direction);
void mh_presenting_end(mh_wall *wall);

/* bar.c */
void mh_presenting_build_bar(mh_wall *wall);

#endif
