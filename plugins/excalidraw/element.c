/* What all elements have in common. */
#include "excalidraw/scene.h"
#include "exchange/values.h"

#include <string.h>

#define DEFAULT_INK 0x1E1E1EFFU

double number_in(const json_t *object, const char *key, double fallback) {
    const json_t *value = json_object_get(object, key);
    return json_is_number(value) ? json_number_value(value) : fallback;
}

const char *text_in(const json_t *object, const char *key, const char *fallback) {
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : fallback;
}

bool has_text(const json_t *object, const char *key, const char *text) {
    return strcmp(text_in(object, key, ""), text) == 0;
}

const json_t *element_named(const scene *drawing, const char *key) {
    const char *id = text_in(drawing->element, key, NULL);
    return id ? json_object_get(drawing->by_id, id) : NULL;
}

bool element_is_round(const json_t *element) {
    return json_is_object(json_object_get(element, "roundness")) ||
           has_text(element, "strokeSharpness", "round");
}

mh_vec2 element_size(const json_t *element) {
    return mh_vec(number_in(element, "width", 0), number_in(element, "height", 0));
}

mh_transform element_placement(const json_t *element, mh_rect box) {
    mh_vec2 middle = mh_rect_center(box);
    mh_vec2 origin = mh_vec(number_in(element, "x", 0), number_in(element, "y", 0));
    return mh_then(mh_translation(mh_scale(middle, -1)),
                   mh_placement(mh_add(origin, middle), number_in(element, "angle", 0), 1));
}

static mh_color color_in(const scene *drawing, const char *key, mh_color fallback) {
    const char *text = text_in(drawing->element, key, "");
    mh_color color = fallback;
    if (*text && !parse_color(text, &color)) {
        drawing->job->warn(drawing->job, "unknown colour shown as the default");
    }
    return color_faded(color, number_in(drawing->element, "opacity", 100) / 100);
}

/* Hatching becomes a tint as dark as it looks from afar. */
static mh_color fill_of(const scene *drawing) {
    mh_color fill = color_in(drawing, "backgroundColor", 0);
    const char *style = text_in(drawing->element, "fillStyle", "solid");
    if (!fill || strcmp(style, "solid") == 0) {
        return fill;
    }
    drawing->job->warn(drawing->job, "hatching shown as a tint");
    return color_faded(fill, strcmp(style, "hachure") == 0 ? 0.3 : 0.5);
}

mh_object element_object(const scene *drawing, mh_kind kind, bool is_filled) {
    const json_t *element = drawing->element;
    mh_vec2 size = element_size(element);
    mh_object object = {.size = sizeof object,
                        .kind = kind,
                        .transform =
                            element_placement(element, mh_rect_between(mh_vec(0, 0), size)),
                        .extent = size,
                        .color = color_in(drawing, "strokeColor", DEFAULT_INK),
                        .fill = is_filled ? fill_of(drawing) : 0};
    if (kind == MH_KIND_SHAPE || kind == MH_KIND_STROKE) {
        object.width = mh_clamp(number_in(element, "strokeWidth", 2), 0.1, 1000);
        object.style = has_text(element, "strokeStyle", "dashed")   ? MH_STYLE_DASHED
                       : has_text(element, "strokeStyle", "dotted") ? MH_STYLE_DOTTED
                                                                    : 0;
        object.width += object.style ? 0.5 : 0;
    }
    return object;
}

mh_status element_points(scene *drawing, const json_t *element) {
    const json_t *points = json_object_get(element, "points");
    drawing->corners.count = 0;
    if (points && !json_is_null(points) && !json_is_array(points)) {
        return fail_at(drawing->job, drawing->where, "its points are not a list");
    }
    if (json_array_size(points) > MH_MAX_POINTS) {
        return fail_at(drawing->job, drawing->where, "it has more points than the limit of %d",
                       MH_MAX_POINTS);
    }
    for (size_t i = 0; i < json_array_size(points); i++) {
        const json_t *x = json_array_get(json_array_get(points, i), 0);
        const json_t *y = json_array_get(json_array_get(points, i), 1);
        mh_vec2 at = mh_vec(json_number_value(x), json_number_value(y));
        /* JavaScript writes null for what is not a number. */
        if (json_is_null(x) || json_is_null(y) || mh_length(at) > MH_MAX_COORDINATE) {
            drawing->job->warn(drawing->job, "point at an impossible position left out");
            continue;
        }
        if (!json_is_number(x) || !json_is_number(y)) {
            return fail_at(drawing->job, drawing->where,
                           "point %zu is not a pair of usable numbers", i + 1);
        }
        LIST_PUSH(&drawing->corners, at);
    }
    if (!drawing->corners.count) {
        LIST_PUSH(&drawing->corners, mh_vec(0, 0));
    }
    return MH_OK;
}

mh_status scene_add(scene *drawing, const mh_object *object) {
    mh_transfer *job = drawing->job;
    mh_status status =
        job->in->add(job, object, drawing->points.items, drawing->points.count, &drawing->made);
    drawing->points.count = 0;
    return checked_at(job, drawing->where, status);
}
