/* A page view: which part of which page a picture shows. */
#ifndef MH_RENDER_PAGE_VIEW_H
#define MH_RENDER_PAGE_VIEW_H

#include "board/board.h"

typedef struct mh_page_view {
    mh_id page;
    mh_transform view; /* from the board to pixels; it does not turn */
    int width, height;
} mh_page_view;

/* How much there is to paint. Weight is in points: a thousand take the raster some 30 µs. */
typedef struct mh_load {
    size_t objects;
    double weight;
} mh_load;

static inline mh_rect mh_page_view_area(const mh_page_view *page_view) {
    return mh_rect_of(0, 0, page_view->width, page_view->height);
}

bool mh_page_view_equals(const mh_page_view *a, const mh_page_view *b);
/* The page as it should be drawn, even if it is gone. */
mh_object mh_page_view_page(const mh_page_view *page_view, const mh_board *board);
/* The whole pixels that something within `bounds` on the board may touch. */
mh_rect mh_page_view_pixels(const mh_page_view *page_view, mh_rect bounds);
/* The part of the board from which something may touch those pixels. */
mh_rect mh_page_view_bounds(const mh_page_view *page_view, mh_rect pixels);

double mh_page_view_weigh_node(const mh_page_view *page_view, const mh_node *node);
/* What lies in those pixels. It stops counting once the load is past `enough` in both respects, so
 * its cost does not grow with the page. */
mh_load mh_page_view_weigh(const mh_page_view *page_view, const mh_board *board, mh_rect pixels,
                           mh_load enough, mh_nodes *scratch);

#endif
