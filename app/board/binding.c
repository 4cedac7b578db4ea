#include "board/binding.h"

/* A share of the arrow's length, below which an end counts as unmoved. */
#define UNMOVED 1e-9
/* What is shown of the way between two targets that overlap. */
#define SHORTEST_SHARE 0.1
#define PINNED (-1.0)

/* Shares of the way along a line. It is empty unless `enters` is the lesser. */
typedef struct crossing {
    double enters, leaves;
} crossing;

bool mh_binding_is_possible(const mh_object *target) {
    bool is_line = target->kind == MH_KIND_SHAPE && target->variant <= MH_SHAPE_ARROW;
    return target->kind > MH_KIND_STROKE && target->kind <= MH_KIND_IMAGE && !is_line &&
           fabs(target->extent.x) > UNMOVED && fabs(target->extent.y) > UNMOVED;
}

static mh_transform from_unit_square(const mh_object *target) {
    mh_transform stretch = {{target->extent.x, 0}, {0, target->extent.y}, {0, 0}};
    return mh_then(stretch, target->transform);
}

static crossing cross_band(crossing so_far, double start, double speed) {
    if (speed == 0) {
        return fabs(start) <= 0.5 ? so_far : (crossing){0};
    }
    double first = (-0.5 - start) / speed;
    double second = (0.5 - start) / speed;
    return (crossing){mh_max(so_far.enters, mh_min(first, second)),
                      mh_min(so_far.leaves, mh_max(first, second))};
}

/* Of the endless line through two points on the board. */
static crossing cross(const mh_object *target, mh_vec2 from, mh_vec2 to) {
    mh_transform to_unit = mh_inverse(from_unit_square(target));
    mh_vec2 start = mh_sub(mh_apply(to_unit, from), mh_vec(0.5, 0.5));
    mh_vec2 way = mh_apply_to_offset(to_unit, mh_sub(to, from));
    double length = mh_dot(way, way);
    if (!(length > 0)) {
        return (crossing){0};
    }
    if (target->kind != MH_KIND_SHAPE || target->variant != MH_SHAPE_ELLIPSE) {
        crossing all = {-HUGE_VAL, HUGE_VAL};
        return cross_band(cross_band(all, start.x, way.x), start.y, way.y);
    }
    double nearest = -mh_dot(start, way) / length;
    double half = sqrt(mh_max(nearest * nearest - (mh_dot(start, start) - 0.25) / length, 0));
    return (crossing){nearest - half, nearest + half};
}

mh_binding mh_binding_of(const mh_object *target, mh_vec2 tip, mh_vec2 other) {
    mh_transform to_unit = mh_inverse(from_unit_square(target));
    crossing through = cross(target, other, tip);
    if (target->kind == MH_KIND_NOTE && through.enters < mh_min(through.leaves, 1)) {
        /* A hand overshoots the edge. Pinned there, the arrow would come to cross the words. */
        return (mh_binding){mh_vec(0.5, 0.5), 0};
    }
    if (!(through.enters < through.leaves) || through.enters < 1) {
        return (mh_binding){mh_apply(to_unit, tip), PINNED};
    }
    mh_vec2 aim = mh_mix(other, tip, (through.enters + through.leaves) / 2);
    double gap = (through.enters - 1) * mh_distance(other, tip);
    return (mh_binding){mh_apply(to_unit, aim), gap / mh_magnification(target->transform)};
}

/* In shares of the way from `other` to `aim`. */
typedef struct reach {
    double edge, gap;
} reach;

static reach reach_of(const mh_object *target, mh_binding end, mh_vec2 other, mh_vec2 aim) {
    crossing through = target && end.gap >= 0 ? cross(target, other, aim) : (crossing){0};
    if (!target || !(through.enters < through.leaves)) {
        return (reach){1, 0};
    }
    return (reach){through.enters,
                   end.gap * mh_magnification(target->transform) / mh_distance(other, aim)};
}

static void stretch(mh_object *arrow, const mh_vec2 was[2], const mh_vec2 is[2]) {
    mh_vec2 before = mh_sub(was[1], was[0]);
    mh_vec2 after = mh_sub(is[1], is[0]);
    /* Without sines, whose last bits differ between platforms. */
    mh_vec2 turn = mh_scale(mh_vec(mh_dot(before, after), mh_cross(before, after)),
                            1 / mh_dot(before, before));
    mh_transform motion = {turn, mh_normal(turn), is[0]};
    arrow->transform.origin = mh_vec(0, 0);
    arrow->transform = mh_then(arrow->transform, motion);
    arrow->width /= sqrt(mh_dot(turn, turn));
}

void mh_binding_follow(mh_object *arrow, bool has_points, const mh_object *const targets[2],
                       const mh_binding ends[2]) {
    const mh_vec2 was[2] = {arrow->transform.origin, mh_apply(arrow->transform, arrow->extent)};
    mh_vec2 aims[2];
    for (size_t i = 0; i < 2; i++) {
        aims[i] = targets[i] ? mh_apply(from_unit_square(targets[i]), ends[i].aim) : was[i];
    }
    reach tail = reach_of(targets[0], ends[0], aims[1], aims[0]);
    reach head = reach_of(targets[1], ends[1], aims[0], aims[1]);
    /* Between close neighbours the gaps give way, or they would leave only a dot. */
    double gaps = tail.gap + head.gap;
    double least = mh_min(2 * gaps, mh_distance(was[0], was[1]) / mh_distance(aims[0], aims[1]));
    double share = gaps > 0 ? mh_clamp((tail.edge + head.edge - 1 - least) / gaps, 0, 1) : 0;
    double first = 1 - tail.edge + share * tail.gap;
    double last = head.edge - share * head.gap;
    if (last <= first) {
        double middle = mh_clamp((first + last) / 2, SHORTEST_SHARE / 2, 1 - SHORTEST_SHARE / 2);
        first = middle - SHORTEST_SHARE / 2;
        last = middle + SHORTEST_SHARE / 2;
    }
    const mh_vec2 is[2] = {mh_mix(aims[0], aims[1], first), mh_mix(aims[0], aims[1], last)};
    double slack = UNMOVED * mh_distance(was[0], was[1]);
    if (mh_distance(was[0], is[0]) <= slack && mh_distance(was[1], is[1]) <= slack) {
        return;
    }
    if (has_points) {
        stretch(arrow, was, is);
    } else {
        arrow->transform.origin = is[0];
        arrow->extent = mh_apply_to_offset(mh_inverse(arrow->transform), mh_sub(is[1], is[0]));
    }
}
