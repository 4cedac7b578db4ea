#include "render/page_view.h"

#include "board/arrange.h"
#include "render/backlog.h"
#include "render/region.h"

#define OBJECT_WEIGHT 4.0
#define FIGURE_WEIGHT 200.0
#define PIXELS_TO_A_POINT 16.0

bool mh_page_view_equals(const mh_page_view *a, const mh_page_view *b) {
    return a->page == b->page && a->width == b->width && a->height == b->height &&
           a->view.x_axis.x == b->view.x_axis.x && mh_distance(a->view.origin, b->view.origin) == 0;
}

mh_object mh_page_view_page(const mh_page_view *page_view, const mh_board *board) {
    const mh_node *page = mh_board_node(board, page_view->page);
    return page ? page->object : (mh_object){.fill = MH_PAPER_LIGHT};
}

mh_rect mh_page_view_pixels(const mh_page_view *page_view, mh_rect bounds) {
    return mh_pixels_of(mh_rect_grow(mh_apply_to_rect(page_view->view, bounds), MH_FRINGE_PIXELS),
                        mh_page_view_area(page_view));
}

mh_rect mh_page_view_bounds(const mh_page_view *page_view, mh_rect pixels) {
    return mh_apply_to_rect(mh_inverse(page_view->view), mh_rect_grow(pixels, MH_FRINGE_PIXELS));
}

double mh_page_view_weigh_node(const mh_page_view *page_view, const mh_node *node) {
    if (node->object.kind != MH_KIND_STROKE) {
        return FIGURE_WEIGHT;
    }
    double scale = page_view->view.x_axis.x;
    mh_vec2 size = mh_rect_size(node->object.bounds);
    double length = mh_min((size.x + size.y) * scale, 2 * MH_TILE_SIDE);
    double width = mh_min(node->object.width * scale + 2, MH_TILE_SIDE);
    return OBJECT_WEIGHT + (double)node->ink.count + mh_max(length * width / PIXELS_TO_A_POINT, 0);
}

/* An object weighs in each tile that it meets, as it is traced for each. It counts in the first. */
mh_load mh_page_view_weigh(const mh_page_view *page_view, const mh_board *board, mh_rect pixels,
                           mh_load enough, mh_nodes *scratch) {
    mh_load load = {0};
    mh_rect tile;
    for (mh_tiling tiles = mh_tiling_of(pixels, MH_TILE_SIDE);
         (load.objects <= enough.objects || load.weight <= enough.weight) &&
         mh_tiling_next(&tiles, &tile);) {
        mh_board_gather(board, page_view->page, mh_page_view_bounds(page_view, tile), scratch);
        mh_rect earlier = mh_page_view_bounds(page_view, mh_rect_of(0, 0, tile.left, tile.top));
        MH_EACH (const mh_node *, node, scratch) {
            mh_rect bounds = (*node)->object.bounds;
            load.objects += (tile.left == pixels.left || bounds.left > earlier.right) &&
                            (tile.top == pixels.top || bounds.top > earlier.bottom);
            load.weight += mh_page_view_weigh_node(page_view, *node);
            if (load.objects > enough.objects && load.weight > enough.weight) {
                break;
            }
        }
    }
    return load;
}
