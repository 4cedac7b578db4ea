/* Finding a place for a new widget, among those of all plugins. */
#include "host/internal.h"

#define GAP_PIXELS 10.0
enum {
    MAX_OBSTACLES = 48
};

typedef struct search {
    mh_rect room;
    mh_rect obstacles[MAX_OBSTACLES];
    size_t count;
    mh_vec2 half; /* of the widget's size */
} search;

/* To where a bar of buttons goes from what it is beside. */
static mh_vec2 towards_bar(const mh_plugins *plugins, uint32_t number, double pixel) {
    mh_seat seat = {0};
    plugins->services.seat(plugins->services.context, number, NULL, &seat);
    return mh_polar(seat.angle - MH_PI / 2, MH_ACTION_BAR_PIXELS * pixel);
}

/* Bare lines, such as the circle that a compass would draw, are in nobody's way. */
static mh_rect solid_area(const mh_overlay_state *overlay) {
    mh_rect area = mh_rect_empty();
    MH_EACH (const mh_overlay_item, item, &overlay->items) {
        if (item->path.flags & MH_PATH_TOUCHABLE || item->path.fill || item->picture) {
            area = mh_rect_union(area, item->bounds);
        }
    }
    return mh_rect_is_empty(area) ? area : mh_apply_to_rect(overlay->transform, area);
}

static void list_obstacles(const mh_plugins *plugins, uint32_t seat, mh_view view, search *it) {
    for (size_t i = plugins->overlays.count; i-- > 0 && it->count < MAX_OBSTACLES;) {
        const mh_overlay_state *overlay = plugins->overlays.items[i];
        if (!overlay->description.on_contact || !mh_overlay_is_on(overlay, view.page) ||
            !mh_overlay_is_for(overlay, mh_seat_screen(plugins, seat))) {
            continue;
        }
        mh_rect area = solid_area(overlay);
        if (overlay->actions.count) {
            mh_vec2 bar = towards_bar(plugins, overlay->description.seat, view.pixel);
            area =
                mh_rect_union(area, mh_apply_to_rect(mh_translation(bar), overlay->actions_near));
        }
        if (mh_rect_overlaps(area, it->room)) {
            it->obstacles[it->count++] = mh_rect_grow(area, GAP_PIXELS * view.pixel);
        }
    }
}

static double overlap_at(const search *it, mh_vec2 center) {
    mh_rect area = mh_rect_between(mh_sub(center, it->half), mh_add(center, it->half));
    double overlap = 0;
    for (size_t i = 0; i < it->count; i++) {
        mh_rect both = mh_rect_intersection(area, it->obstacles[i]);
        overlap += mh_max(0, both.right - both.left) * mh_max(0, both.bottom - both.top);
    }
    return overlap;
}

static double within(double center, double half, double low, double high) {
    return 2 * half < high - low ? mh_clamp(center, low + half, high - half) : (low + high) / 2;
}

/* Along each axis the best place is the wanted one, or against the edge of an obstacle. */
static mh_vec2 candidate(const search *it, size_t index, mh_vec2 wanted) {
    mh_vec2 center = wanted;
    if (index > 0) {
        mh_rect beside = it->obstacles[(index - 1) / 2];
        center = index % 2 ? mh_sub(mh_vec(beside.left, beside.top), it->half)
                           : mh_add(mh_vec(beside.right, beside.bottom), it->half);
    }
    return mh_vec(within(center.x, it->half.x, it->room.left, it->room.right),
                  within(center.y, it->half.y, it->room.top, it->room.bottom));
}

/* At a wall a step aside is easier than reaching up. */
static double effort(mh_vec2 from, mh_vec2 to) {
    return hypot(to.x - from.x, 1.5 * (to.y - from.y));
}

static mh_vec2 best_place(const search *it, mh_vec2 wanted, double pixel) {
    mh_vec2 best = wanted;
    double least_overlap = HUGE_VAL;
    for (size_t column = 0; column <= 2 * it->count; column++) {
        for (size_t row = 0; row <= 2 * it->count; row++) {
            mh_vec2 center = {candidate(it, column, wanted).x, candidate(it, row, wanted).y};
            double overlap = round(overlap_at(it, center) / (pixel * pixel));
            if (overlap < least_overlap ||
                (overlap <= least_overlap && effort(wanted, center) < effort(wanted, best))) {
                least_overlap = overlap;
                best = center;
            }
        }
    }
    return best;
}

mh_status mh_widget_find_place(const mh_host *host, uint32_t seat, mh_rect wanted,
                               mh_vec2 *center) {
    if (!host || !center || !mh_position_is_valid(mh_vec(wanted.left, wanted.top)) ||
        !mh_position_is_valid(mh_vec(wanted.right, wanted.bottom)) || mh_rect_is_empty(wanted)) {
        return MH_ERROR_INVALID;
    }
    const mh_plugins *plugins = mh_plugin_of(host)->owner;
    if (!mh_seat_is_open(plugins, seat)) {
        return MH_ERROR_NOT_FOUND;
    }
    const mh_wall_services *wall = &plugins->services;
    mh_view view = wall->view(wall->context, seat);
    search it = {.room = wall->free_area ? wall->free_area(wall->context, seat) : view.visible,
                 .half = mh_scale(mh_rect_size(wanted), 0.5)};
    list_obstacles(plugins, seat, view, &it);
    *center = best_place(&it, mh_rect_center(wanted), view.pixel);
    return MH_OK;
}
