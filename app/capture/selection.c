#include "capture/selection.h"

#include "board/area_copy.h"
#include "capture/painter.h"

/* Finer than on the screen, for print. */
#define SHARPNESS 2.0
#define LONGEST_SIDE 4096.0
#define MAX_PIXELS 8e6

struct mh_selection_picture {
    mh_area_copy *copy;
    mh_origin origin;
    mh_capture_order order;
};

mh_selection_picture *mh_selection_picture_begin(mh_session *session, const mh_nodes *nodes,
                                                 double pixels_per_unit) {
    mh_id page = nodes->items[0]->object.page;
    mh_rect area = mh_rect_empty();
    MH_EACH (const mh_node *const, node, nodes) {
        area = mh_rect_union(area, (*node)->object.bounds);
    }
    area = mh_rect_grow(mh_rect_is_empty(area) ? (mh_rect){0} : area, 1 / pixels_per_unit);
    mh_vec2 size = mh_rect_size(area);
    double scale =
        mh_min(SHARPNESS * pixels_per_unit,
               mh_min(LONGEST_SIDE / mh_max(size.x, size.y), sqrt(MAX_PIXELS / (size.x * size.y))));
    mh_vec2 pixels = mh_vec(ceil(size.x * scale), ceil(size.y * scale));
    area.right = area.left + pixels.x / scale;
    area.bottom = area.top + pixels.y / scale;

    mh_selection_picture *picture = MH_NEW(mh_selection_picture);
    picture->copy = mh_area_copy_of(mh_editor_board(mh_session_editor(session)), page, nodes);
    picture->origin = mh_origin_share(mh_origin_of(session));
    picture->order = (mh_capture_order){.page = page,
                                        .area = area,
                                        .width = (uint32_t)pixels.x,
                                        .height = (uint32_t)pixels.y,
                                        .has_plain_paper = true};
    return picture;
}

bool mh_selection_picture_paint(const mh_selection_picture *picture, mh_cancel_check cancel_check,
                                mh_image_pixels *pixels) {
    mh_capture_order order = picture->order;
    order.board = mh_area_copy_to_board(picture->copy);
    order.cancel_check = cancel_check;
    *pixels = (mh_image_pixels){mh_capture_paint(picture->origin, &order), (int)order.width,
                                (int)order.height};
    mh_board_destroy(order.board);
    return pixels->rgba != NULL;
}

void mh_selection_picture_destroy(mh_selection_picture *picture) {
    mh_area_copy_destroy(picture->copy);
    mh_origin_release(&picture->origin);
    free(picture);
}
