#include "inspector/trails.h"

#include "inspector/recording.h"

#define RING_RADIUS 40.0
#define LABEL_SIZE 14.0
enum {
    MAX_FINISHED = 40,
    MAX_POINTS = 600
};

static bool is_live(const mh_trail *trail) {
    return trail->last.phase == MH_PHASE_BEGIN || trail->last.phase == MH_PHASE_MOVE ||
           trail->last.phase == MH_PHASE_HOVER;
}

static void forget_oldest(mh_trails *trails) {
    size_t finished = 0;
    for (size_t i = trails->count; i-- > 0;) {
        mh_trail *trail = &trails->items[i];
        if (!is_live(trail) && (trail->points.count == 0 || ++finished > MAX_FINISHED)) {
            MH_RELEASE(&trail->points);
            MH_REMOVE(trails, i);
        }
    }
}

void mh_trails_feed(mh_trails *trails, const mh_input *input) {
    size_t index = 0;
    while (index < trails->count && trails->items[index].last.id != input->id) {
        index++;
    }
    if (index == trails->count) {
        MH_PUSH(trails, (mh_trail){0});
    }
    mh_trail *trail = &trails->items[index];
    trail->last = *input;
    if (input->phase == MH_PHASE_BEGIN || input->phase == MH_PHASE_MOVE) {
        MH_PUSH(&trail->points, input->sample.position);
    }
    if (trail->points.count > MAX_POINTS) {
        MH_REMOVE(&trail->points, 0);
    }
    forget_oldest(trails);
}

static void paint_disc(mh_canvas *canvas, mh_vec2 center, double radius, double border,
                       mh_color color) {
    mh_canvas_card(canvas, mh_identity(),
                   &(mh_card){mh_rect_around(center, radius), radius, color, .border = border});
}

static void paint_readings(mh_painter *painter, const mh_input *input, double point,
                           mh_color color) {
    const mh_sample *sample = &input->sample;
    double radius = (input->phase == MH_PHASE_HOVER ? 0.4 : 1) * RING_RADIUS * point;
    paint_disc(painter->canvas, sample->position, radius, 3 * point, color);
    char *extras = mh_sample_extras(sample);
    char *lines[] = {mh_format("%s %.1f, %.1f", mh_sample_device(sample), sample->position.x,
                               sample->position.y),
                     sample->flags & MH_POINTER_HAS_PRESSURE
                         ? mh_format("pressure %.2f%s", sample->pressure, extras)
                         : mh_string_copy(extras)};
    for (size_t i = 0; i < MH_COUNT(lines); i++) {
        double above = radius + (2.4 - 1.3 * (double)i) * LABEL_SIZE * point;
        mh_vec2 middle = mh_sub(sample->position, mh_vec(0, above));
        mh_paint_label(painter, lines[i], mh_placement(middle, 0, LABEL_SIZE * point), color);
        free(lines[i]);
    }
    free(extras);
}

void mh_trails_paint(const mh_trails *trails, mh_painter *painter, double point) {
    static const mh_color colors[] = {0x1D4ED8FF, 0xB91C1CFF, 0x15803DFF, 0xB45309FF, 0x7E22CEFF,
                                      0x0E7490FF, 0xBE185DFF, 0x4D7C0FFF, 0x4338CAFF, 0x334155FF};
    MH_EACH (const mh_trail, trail, trails) {
        mh_color color = colors[trail->last.id % MH_COUNT(colors)];
        if (trail->points.count > 1) {
            mh_canvas_polyline(painter->canvas, mh_identity(), trail->points.items,
                               trail->points.count, 1.5 * point, color);
        }
        MH_EACH (const mh_vec2, at, &trail->points) {
            paint_disc(painter->canvas, *at, 2.5 * point, 0, color);
        }
        if (is_live(trail)) {
            paint_readings(painter, &trail->last, point, color);
        }
    }
}

void mh_trails_release(mh_trails *trails) {
    MH_EACH (mh_trail, trail, trails) {
        MH_RELEASE(&trail->points);
    }
    MH_RELEASE(trails);
}
