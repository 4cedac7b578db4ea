/* Points, rectangles and affine transforms. X grows to the right and y downwards, so a positive
 * angle (in radians) turns clockwise. These helpers are pure: any thread, and they cannot fail. */
#ifndef MANYHANDS_GEOMETRY_H
#define MANYHANDS_GEOMETRY_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>

#define MH_PI 3.14159265358979323846

typedef struct mh_vec2 {
    double x, y;
} mh_vec2;

/* Empty when right < left or bottom < top. */
typedef struct mh_rect {
    double left, top, right, bottom;
} mh_rect;

/* Maps (u, v) to origin + u * x_axis + v * y_axis. */
typedef struct mh_transform {
    mh_vec2 x_axis, y_axis, origin;
} mh_transform;

static inline double mh_min(double a, double b) {
    return a < b ? a : b;
}

static inline double mh_max(double a, double b) {
    return a > b ? a : b;
}

/* NaN gives `low`. */
static inline double mh_clamp(double value, double low, double high) {
    return mh_min(mh_max(value, low), high);
}

static inline mh_vec2 mh_vec(double x, double y) {
    mh_vec2 vector = {x, y};
    return vector;
}

static inline mh_vec2 mh_add(mh_vec2 a, mh_vec2 b) {
    return mh_vec(a.x + b.x, a.y + b.y);
}

static inline mh_vec2 mh_sub(mh_vec2 a, mh_vec2 b) {
    return mh_vec(a.x - b.x, a.y - b.y);
}

static inline mh_vec2 mh_scale(mh_vec2 a, double factor) {
    return mh_vec(a.x * factor, a.y * factor);
}

static inline double mh_dot(mh_vec2 a, mh_vec2 b) {
    return a.x * b.x + a.y * b.y;
}

static inline double mh_cross(mh_vec2 a, mh_vec2 b) {
    return a.x * b.y - a.y * b.x;
}

static inline double mh_length(mh_vec2 a) {
    return sqrt(mh_dot(a, a));
}

static inline double mh_distance(mh_vec2 a, mh_vec2 b) {
    return mh_length(mh_sub(a, b));
}

static inline mh_vec2 mh_mix(mh_vec2 a, mh_vec2 b, double share_of_b) {
    return mh_add(a, mh_scale(mh_sub(b, a), share_of_b));
}

/* The unit vector along `a`; (1, 0) when `a` has no length. */
static inline mh_vec2 mh_direction(mh_vec2 a) {
    double length = mh_length(a);
    return length > 0 ? mh_scale(a, 1 / length) : mh_vec(1, 0);
}

static inline mh_vec2 mh_polar(double angle, double length) {
    return mh_vec(cos(angle) * length, sin(angle) * length);
}

static inline double mh_angle(mh_vec2 a) {
    return atan2(a.y, a.x);
}

/* `a` turned clockwise by a right angle. */
static inline mh_vec2 mh_normal(mh_vec2 a) {
    return mh_vec(-a.y, a.x);
}

/* The point of the segment from `a` to `b` that is nearest to `point`. */
static inline mh_vec2 mh_nearest_on_segment(mh_vec2 point, mh_vec2 a, mh_vec2 b) {
    mh_vec2 along = mh_sub(b, a);
    double squared = mh_dot(along, along);
    return mh_mix(a, b,
                  squared > 0 ? mh_clamp(mh_dot(mh_sub(point, a), along) / squared, 0, 1) : 0);
}

static inline double mh_distance_to_segment(mh_vec2 point, mh_vec2 a, mh_vec2 b) {
    return mh_distance(point, mh_nearest_on_segment(point, a, b));
}

/* By the non-zero winding rule. */
static inline bool mh_polygon_contains(const mh_vec2 *corners, size_t count, mh_vec2 point) {
    int winding = 0;
    for (size_t i = 0; i < count; i++) {
        mh_vec2 a = corners[i];
        mh_vec2 b = corners[(i + 1) % count];
        double side = mh_cross(mh_sub(b, a), mh_sub(point, a));
        if (a.y <= point.y && b.y > point.y && side > 0) {
            winding++;
        } else if (a.y > point.y && b.y <= point.y && side < 0) {
            winding--;
        }
    }
    return winding != 0;
}

static inline mh_rect mh_rect_of(double left, double top, double right, double bottom) {
    mh_rect rect = {left, top, right, bottom};
    return rect;
}

static inline mh_rect mh_rect_empty(void) {
    return mh_rect_of(HUGE_VAL, HUGE_VAL, -HUGE_VAL, -HUGE_VAL);
}

static inline mh_rect mh_rect_between(mh_vec2 a, mh_vec2 b) {
    return mh_rect_of(mh_min(a.x, b.x), mh_min(a.y, b.y), mh_max(a.x, b.x), mh_max(a.y, b.y));
}

static inline bool mh_rect_is_empty(mh_rect rect) {
    return !(rect.right >= rect.left && rect.bottom >= rect.top);
}

static inline mh_vec2 mh_rect_size(mh_rect rect) {
    return mh_vec(rect.right - rect.left, rect.bottom - rect.top);
}

static inline mh_vec2 mh_rect_center(mh_rect rect) {
    return mh_vec((rect.left + rect.right) / 2, (rect.top + rect.bottom) / 2);
}

static inline mh_rect mh_rect_grow(mh_rect rect, double margin) {
    return mh_rect_of(rect.left - margin, rect.top - margin, rect.right + margin,
                      rect.bottom + margin);
}

static inline mh_rect mh_rect_around(mh_vec2 center, double radius) {
    return mh_rect_grow(mh_rect_between(center, center), radius);
}

/* An empty operand must be mh_rect_empty(). */
static inline mh_rect mh_rect_union(mh_rect a, mh_rect b) {
    return mh_rect_of(mh_min(a.left, b.left), mh_min(a.top, b.top), mh_max(a.right, b.right),
                      mh_max(a.bottom, b.bottom));
}

static inline mh_rect mh_rect_include(mh_rect rect, mh_vec2 point) {
    return mh_rect_union(rect, mh_rect_of(point.x, point.y, point.x, point.y));
}

static inline mh_rect mh_rect_intersection(mh_rect a, mh_rect b) {
    mh_rect both = mh_rect_of(mh_max(a.left, b.left), mh_max(a.top, b.top),
                              mh_min(a.right, b.right), mh_min(a.bottom, b.bottom));
    return mh_rect_is_empty(both) ? mh_rect_empty() : both;
}

static inline bool mh_rect_overlaps(mh_rect a, mh_rect b) {
    return a.left <= b.right && b.left <= a.right && a.top <= b.bottom && b.top <= a.bottom;
}

static inline bool mh_rect_contains(mh_rect rect, mh_vec2 point) {
    return point.x >= rect.left && point.x <= rect.right && point.y >= rect.top &&
           point.y <= rect.bottom;
}

/* Scales and turns about (0, 0), then moves that point to `origin`. */
static inline mh_transform mh_placement(mh_vec2 origin, double angle, double scale) {
    mh_vec2 x_axis = mh_polar(angle, scale);
    mh_transform transform = {x_axis, mh_normal(x_axis), origin};
    return transform;
}

static inline mh_transform mh_translation(mh_vec2 offset) {
    mh_transform transform = {{1, 0}, {0, 1}, offset};
    return transform;
}

static inline mh_transform mh_identity(void) {
    return mh_translation(mh_vec(0, 0));
}

/* Transforms a difference of two points, which no translation affects. */
static inline mh_vec2 mh_apply_to_offset(mh_transform transform, mh_vec2 offset) {
    return mh_add(mh_scale(transform.x_axis, offset.x), mh_scale(transform.y_axis, offset.y));
}

static inline mh_vec2 mh_apply(mh_transform transform, mh_vec2 point) {
    return mh_add(transform.origin, mh_apply_to_offset(transform, point));
}

/* The transform that applies `first` and then `second`. */
static inline mh_transform mh_then(mh_transform first, mh_transform second) {
    mh_transform both = {mh_apply_to_offset(second, first.x_axis),
                         mh_apply_to_offset(second, first.y_axis), mh_apply(second, first.origin)};
    return both;
}

/* `transform` must not flatten the plane. */
static inline mh_transform mh_inverse(mh_transform transform) {
    double k = 1 / mh_cross(transform.x_axis, transform.y_axis);
    mh_transform inverse = {{transform.y_axis.y * k, -transform.x_axis.y * k},
                            {-transform.y_axis.x * k, transform.x_axis.x * k},
                            {0, 0}};
    inverse.origin = mh_scale(mh_apply_to_offset(inverse, transform.origin), -1);
    return inverse;
}

/* By how much lengths grow; the geometric mean where the two axes differ. */
static inline double mh_magnification(mh_transform transform) {
    return sqrt(fabs(mh_cross(transform.x_axis, transform.y_axis)));
}

/* The upright rectangle around a transformed one. */
static inline mh_rect mh_apply_to_rect(mh_transform transform, mh_rect rect) {
    if (mh_rect_is_empty(rect)) {
        return mh_rect_empty();
    }
    return mh_rect_union(mh_rect_between(mh_apply(transform, mh_vec(rect.left, rect.top)),
                                         mh_apply(transform, mh_vec(rect.right, rect.bottom))),
                         mh_rect_between(mh_apply(transform, mh_vec(rect.right, rect.top)),
                                         mh_apply(transform, mh_vec(rect.left, rect.bottom))));
}

#endif
