#include "board/covers.h"

#include "board/internal.h"
#include "board/node_lists.h"
#include "board/outline.h"

#define OUTLINE_TOLERANCE 0.1
/* Masks are rounded to this share, so that they stay the same when image and cover move as one. */
#define MASK_STEP (1.0 / 4096)
enum {
    CORNERS = 4
};

void mh_covers_add(mh_board *board, const mh_node *cover) {
    mh_node_lists_add(&board->covers, cover->object.page, cover);
}

void mh_covers_remove(mh_board *board, const mh_node *cover) {
    mh_nodes *covers = mh_map_get(&board->covers, cover->object.page);
    for (size_t i = covers ? covers->count : 0; i-- > 0;) {
        if (covers->items[i] == cover) {
            MH_REMOVE(covers, i);
        }
    }
}

void mh_covers_release(mh_board *board) {
    mh_map_release(&board->covers, mh_node_list_free);
}

const mh_nodes *mh_board_covers(const mh_board *board, mh_id page) {
    static const mh_nodes none;
    const mh_nodes *covers = mh_map_get(&board->covers, page);
    return covers ? covers : &none;
}

static bool lies_over(const mh_node *cover, const mh_node *node) {
    return mh_node_conceals(cover) && mh_rect_overlaps(cover->object.bounds, node->object.bounds) &&
           mh_node_compare(node, cover) < 0;
}

static mh_rect own_area(const mh_object *object) {
    return mh_rect_between(mh_vec(0, 0), object->extent);
}

static bool holds(const mh_node *cover, mh_rect area) {
    mh_rect own = mh_apply_to_rect(mh_inverse(cover->object.transform), area);
    return mh_rect_contains(own_area(&cover->object), mh_vec(own.left, own.top)) &&
           mh_rect_contains(own_area(&cover->object), mh_vec(own.right, own.bottom));
}

/* By its paint, since bounds have slack and would take in the line above a shade. */
static bool meets_paint(const mh_node *cover, const mh_node *node) {
    mh_vec2 far = cover->object.extent;
    const mh_vec2 corners[CORNERS] = {{0, 0}, {far.x, 0}, far, {0, far.y}};
    mh_outline outline = {0};
    mh_outline_trace(&outline, node, OUTLINE_TOLERANCE);
    bool meets =
        outline.discs.count && holds(cover, mh_rect_around(outline.discs.items[0].center, 0));
    for (size_t i = 0; !meets && i < CORNERS; i++) {
        meets =
            mh_outline_is_touched(&outline, mh_apply(cover->object.transform, corners[i]),
                                  mh_apply(cover->object.transform, corners[(i + 1) % CORNERS]), 0);
    }
    mh_outline_release(&outline);
    return meets;
}

bool mh_is_covered(const mh_board *board, const mh_node *node) {
    MH_EACH (const mh_node *const, cover, mh_board_covers(board, node->object.page)) {
        if (lies_over(*cover, node) &&
            (holds(*cover, node->object.bounds) || meets_paint(*cover, node))) {
            return true;
        }
    }
    return false;
}

bool mh_is_covered_at(const mh_board *board, const mh_node *node, mh_rect area) {
    MH_EACH (const mh_node *const, cover, mh_board_covers(board, node->object.page)) {
        if (lies_over(*cover, node) && holds(*cover, area)) {
            return true;
        }
    }
    return false;
}

bool mh_is_cover_between(const mh_board *board, const mh_node *lower, const mh_node *upper,
                         mh_vec2 point) {
    MH_EACH (const mh_node *const, cover, mh_board_covers(board, lower->object.page)) {
        if (lies_over(*cover, lower) && mh_node_compare(*cover, upper) < 0 &&
            (*cover)->object.parent != lower->object.id &&
            holds(*cover, mh_rect_around(point, 0))) {
            return true;
        }
    }
    return false;
}

bool mh_is_withheld(const mh_board *board, const mh_node *node) {
    return node->object.kind == MH_KIND_IMAGE
               ? mh_is_covered_at(board, node, node->object.bounds)
               : !mh_node_is_cover(node) && mh_is_covered(board, node);
}

static bool is_or_is_under_cover(const mh_board *board, const mh_node *node) {
    return mh_node_is_cover(node) || mh_is_covered(board, node);
}

bool mh_is_fixed_for_guests(const mh_board *board, const mh_node *node) {
    bool is_fixed = is_or_is_under_cover(board, node);
    mh_nodes followers = {0};
    if (!is_fixed && mh_board_covers(board, node->object.page)->count) {
        mh_board_list_followers((mh_board *)board, node, &followers);
    }
    MH_EACH (const mh_node *, each, &followers) {
        is_fixed = is_fixed || (mh_node_is_visible(*each) && is_or_is_under_cover(board, *each));
    }
    MH_RELEASE(&followers);
    return is_fixed;
}

void mh_nodes_drop_withheld(const mh_board *board, mh_nodes *nodes) {
    size_t kept = 0;
    MH_EACH (const mh_node *const, node, nodes) {
        if (!mh_is_withheld(board, *node)) {
            nodes->items[kept++] = *node;
        }
    }
    nodes->count = kept;
}

mh_transform mh_image_to_board(const mh_object *image) {
    mh_rect area = own_area(image);
    mh_vec2 size = mh_rect_size(area);
    return mh_then((mh_transform){{size.x, 0}, {0, size.y}, {area.left, area.top}},
                   image->transform);
}

mh_rect mh_cover_mask(const mh_node *cover, const mh_node *image) {
    const mh_rect whole = {0, 0, 1, 1};
    if (!lies_over(cover, image) || !meets_paint(cover, image)) {
        return mh_rect_empty();
    }
    mh_rect part = mh_apply_to_rect(
        mh_then(cover->object.transform, mh_inverse(mh_image_to_board(&image->object))),
        own_area(&cover->object));
    /* An image without height has no parts. */
    if (mh_rect_is_empty(part) || !isfinite(part.left + part.top + part.right + part.bottom)) {
        return whole;
    }
    return mh_rect_intersection(whole, mh_rect_of(floor(part.left / MASK_STEP) * MASK_STEP,
                                                  floor(part.top / MASK_STEP) * MASK_STEP,
                                                  ceil(part.right / MASK_STEP) * MASK_STEP,
                                                  ceil(part.bottom / MASK_STEP) * MASK_STEP));
}

void mh_image_masks(const mh_board *board, const mh_node *image, mh_masks *masks) {
    mh_nodes covers = {0};
    MH_EACH (const mh_node *const, cover, mh_board_covers(board, image->object.page)) {
        MH_PUSH(&covers, *cover);
    }
    mh_nodes_sort(&covers);
    masks->count = 0;
    MH_EACH (const mh_node *, cover, &covers) {
        mh_rect mask = mh_cover_mask(*cover, image);
        if (!mh_rect_is_empty(mask)) {
            MH_PUSH(masks, mask);
        }
    }
    MH_RELEASE(&covers);
}
