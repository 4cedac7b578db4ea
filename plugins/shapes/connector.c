#include "shapes/connector.h"

#include "common/covers.h"
#include "common/objects.h"
#include "common/touch.h"

#define GAP_WIDTHS 2.0
/* A shape that takes more of the view's height is a region, such as a set in a Venn diagram. */
#define LARGEST_SHARE_OF_VIEW 0.4

typedef struct target {
    mh_vec2 middle;
    mh_vec2_list edge; /* empty if there is no target */
} target;

static bool can_be_connected(const mh_object *object, double largest) {
    mh_vec2 size = mh_rect_size(object->bounds);
    bool is_box = object->kind == MH_KIND_SHAPE && object->variant > MH_SHAPE_ARROW &&
                  !object_is_frame(object) && !object_is_cover(object) &&
                  mh_min(size.x, size.y) <= largest;
    return !object->locked && (is_box || object->kind == MH_KIND_NOTE);
}

static target target_at(const mh_host *host, mh_id page, mh_vec2 here, mh_vec2 other) {
    double largest = LARGEST_SHARE_OF_VIEW * mh_rect_size(current_view(host).visible).y;
    mh_id_list near_by = {0};
    host->board->find(host, page, mh_rect_around(here, 0), &near_by);
    for (size_t i = near_by.count; i-- > 0;) {
        mh_object object;
        mh_vec2_list edge = {0};
        if (object_read(host, near_by.items[i], &object) && can_be_connected(&object, largest) &&
            host->board->outline(host, object.id, &edge) == MH_OK &&
            mh_polygon_contains(edge.items, edge.count, here)) {
            bool holds_both = mh_polygon_contains(edge.items, edge.count, other);
            return holds_both
                       ? (target){0}
                       : (target){mh_apply(object.transform, mh_scale(object.extent, 0.5)), edge};
        }
    }
    return (target){0};
}

/* The share of the way from `from` to `to` at which it last crosses the edge; 0 if it does not. */
static double leaves_at(mh_vec2_list edge, mh_vec2 from, mh_vec2 to) {
    mh_vec2 way = mh_sub(to, from);
    double last = 0;
    for (size_t i = 1; i < edge.count; i++) {
        mh_vec2 side = mh_sub(edge.items[i], edge.items[i - 1]);
        mh_vec2 offset = mh_sub(edge.items[i - 1], from);
        double across = mh_cross(way, side);
        double along_side = across != 0 ? mh_cross(offset, way) / across : -1;
        if (along_side >= 0 && along_side <= 1) {
            last = mh_max(last, mh_cross(offset, side) / across);
        }
    }
    return last;
}

void connector_fit(const mh_host *host, mh_id page, double width, mh_vec2 ends[2]) {
    target targets[2];
    mh_vec2 aims[2];
    for (size_t i = 0; i < 2; i++) {
        targets[i] = target_at(host, page, ends[i], ends[!i]);
        aims[i] = targets[i].edge.count ? targets[i].middle : ends[i];
    }
    double length = mh_distance(aims[0], aims[1]);
    double shares[2] = {0, 0};
    for (size_t i = 0; i < 2 && length > 0; i++) {
        if (targets[i].edge.count) {
            shares[i] = leaves_at(targets[i].edge, aims[i], aims[!i]) + GAP_WIDTHS * width / length;
        }
    }
    for (size_t i = 0; i < 2 && length > 0 && shares[0] + shares[1] < 1; i++) {
        ends[i] = mh_mix(aims[i], aims[!i], shares[i]);
    }
}
