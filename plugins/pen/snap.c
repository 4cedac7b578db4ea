#include "pen/snap.h"

#include "common/objects.h"
#include "common/touch.h"

#define SMALLEST_MM 15
#define SMALLEST_PIXELS 56
#define LEAST_SCALE 0.1
/* Each new width is an operation in the log, so one is set only when the difference would show. */
#define WIDTH_DRIFT 0.1

static bool is_open(const figure *meant) {
    return meant->kind == FIGURE_LINE || meant->kind == FIGURE_ARROW;
}

static void lay_out(const figure *meant, double scale, mh_object *object) {
    if (is_open(meant)) {
        object->transform = mh_translation(meant->anchor);
        object->extent = meant->extent;
    } else if (meant->kind == FIGURE_POLYGON) {
        object->transform = mh_placement(meant->anchor, 0, scale);
    } else {
        object->extent = mh_scale(meant->extent, scale);
        object->transform = mh_then(mh_translation(mh_scale(object->extent, -0.5)),
                                    mh_placement(meant->anchor, meant->angle, 1));
    }
}

static mh_id add_figure(const mh_host *host, mh_handle step, const mh_object *stroke,
                        const snapped *shape) {
    static const uint32_t variants[] = {
        [FIGURE_LINE] = MH_SHAPE_LINE,
        [FIGURE_ARROW] = MH_SHAPE_ARROW,
        [FIGURE_RECTANGLE] = MH_SHAPE_RECTANGLE,
        [FIGURE_ELLIPSE] = MH_SHAPE_ELLIPSE,
        [FIGURE_POLYGON] = 0,
    };
    const figure *meant = &shape->meant;
    mh_point corners[MAX_CORNERS + 1];
    size_t count = meant->corner_count ? meant->corner_count + 1 : 0;
    for (size_t i = 0; i < count; i++) {
        corners[i] =
            (mh_point){meant->corners[i % meant->corner_count], 0.5, host->wall->now(host)};
    }
    mh_object object = {.size = sizeof object,
                        .kind = count ? MH_KIND_STROKE : MH_KIND_SHAPE,
                        .page = stroke->page,
                        .color = stroke->color,
                        .width = shape->width,
                        .variant = variants[meant->kind],
                        .pointer = stroke->pointer};
    lay_out(meant, 1, &object);
    mh_id added = 0;
    host->board->add(host, step, &object, count ? corners : NULL, count, &added);
    return added;
}

bool snap_stroke(const mh_host *host, uint32_t seat, mh_id stroke, snapped *result) {
    mh_object rough;
    mh_point_list points = {0};
    if (!object_read(host, stroke, &rough) || host->board->points(host, stroke, &points) != MH_OK ||
        !points.count) {
        return false;
    }
    LIST(mh_vec2) positions = {0};
    double pressure = 0;
    for (size_t i = 0; i < points.count; i++) {
        LIST_PUSH(&positions, points.items[i].position);
        pressure += points.items[i].pressure / (double)points.count;
    }
    *result = (snapped){.meant = recognise(positions.items, positions.count,
                                           at_least(host, SMALLEST_MM, SMALLEST_PIXELS)),
                        .held_at = LIST_LAST(&positions),
                        .width = rough.width * (1 + rough.thinning * (2 * pressure - 1)),
                        .width_scale = 1};
    LIST_RELEASE(&positions);
    if (result->meant.kind == FIGURE_NONE ||
        host->board->begin_step(host, seat, &result->step) != MH_OK) {
        return false;
    }
    result->object = add_figure(host, result->step, &rough, result);
    if (!result->object || host->board->remove(host, result->step, stroke) != MH_OK) {
        result->object = 0;
        snap_finish(host, result, false);
    }
    return result->object != 0;
}

void snap_finish(const mh_host *host, const snapped *shape, bool keep) {
    (keep ? host->board->end_step : host->board->cancel_step)(host, shape->step);
}

void snap_adjust(const mh_host *host, const mh_contact *contact, snapped *shape) {
    figure now = shape->meant;
    double scale = 1;
    if (is_open(&now)) {
        now.extent = levelled(mh_add(now.extent, mh_sub(contact->position, shape->held_at)));
    } else {
        double was = mh_max(mh_distance(shape->held_at, now.anchor), contact->pixel);
        scale = mh_max(mh_distance(contact->position, now.anchor) / was, LEAST_SCALE);
    }
    mh_object values = {.size = sizeof values, .width = shape->width / scale};
    uint32_t fields = MH_FIELD_TRANSFORM;
    lay_out(&now, scale, &values);
    if (now.kind != FIGURE_POLYGON) {
        fields |= MH_FIELD_EXTENT;
    } else if (contact->phase == MH_PHASE_END ||
               fabs(scale / shape->width_scale - 1) > WIDTH_DRIFT) {
        fields |= MH_FIELD_WIDTH;
        shape->width_scale = scale;
    }
    host->board->change(host, shape->step, shape->object, fields, &values);
}
