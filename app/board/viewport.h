/* A viewport: which part of which page is in view. */
#ifndef MH_BOARD_VIEWPORT_H
#define MH_BOARD_VIEWPORT_H

#include <manyhands/object.h>

/* These numbers are in users' files. */
typedef enum mh_fit {
    MH_FIT_NONE,
    MH_FIT_WHOLE, /* it was fitted to the whole page, and has not been moved since */
    MH_FIT_WIDTH, /* it stays fitted to the width of the page's sheet, and scrolls up and down */
} mh_fit;

typedef struct mh_viewport {
    mh_id page;
    mh_vec2 corner; /* the point of the board at the window's top left */
    double zoom;
    bool keeps_fitting; /* the whole page or the sheet's top, until someone moves it or draws */
    mh_fit fit;
    uint32_t choice; /* the camera's, when the page was last seen */
} mh_viewport;

/* Within the limits of zoom and of the board. */
mh_viewport mh_viewport_limited(mh_viewport viewport);
/* `scale` is physical pixels in a logical one, and positions are physical pixels. */
mh_transform mh_viewport_view(mh_viewport viewport, double scale);
/* With what was at `from` at `to`, magnified about it as far as the limits of zoom allow. */
mh_viewport mh_viewport_moved(mh_viewport viewport, double scale, mh_vec2 from, mh_vec2 to,
                              double zoom);
/* With `bounds` in the middle of `room`, as large as fits. */
mh_viewport mh_viewport_fitting(mh_id page, double scale, mh_rect bounds, mh_rect room);
/* With `sheet` as wide as `room`, scrolled as before; no longer fitted if there is no sheet. */
mh_viewport mh_viewport_fitting_width(mh_viewport viewport, double scale, mh_rect sheet,
                                      mh_rect room);

#endif
