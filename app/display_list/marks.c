#include "display_list/marks.h"

#include "display_list/colors.h"

#define CURVE_TOLERANCE_PIXELS 0.1
/* A line that would have more is drawn whole. */
#define MAX_DASHES 20000.0

/* Lengths on and off in turn, in line widths, between the centres of the round ends. */
typedef struct rhythm {
    double lengths[4];
    double period;
} rhythm;

void mh_mark_sink_release(mh_mark_sink *sink) {
    mh_outline_release(&sink->outline);
    MH_RELEASE(&sink->dash);
}

void mh_mark_sink_put(mh_mark_sink *sink, mh_mark mark) {
    mark.size = sizeof mark;
    if (sink->status == MH_OK && (mark.color & 0xFF || mark.kind == MH_MARK_IMAGE)) {
        sink->status = sink->paint(sink->context, &mark);
    }
}

static rhythm rhythm_of(uint32_t style) {
    if (!(style & MH_STYLE_DOTTED)) {
        return (rhythm){{5, 3.5, 5, 3.5}, 17};
    }
    return style & MH_STYLE_DASHED ? (rhythm){{5, 3, 0.2, 3}, 11.2}
                                   : (rhythm){{0.2, 3, 0.2, 3}, 6.4};
}

static double length_of(mh_disc_list line) {
    double length = 0;
    for (size_t i = 1; i < line.count; i++) {
        length += mh_distance(line.items[i - 1].center, line.items[i].center);
    }
    return length;
}

static void end_dash(mh_mark_sink *sink, mh_mark mark, size_t beat) {
    mark.discs = (mh_disc_list){sink->dash.items, sink->dash.count};
    if (beat % 2 == 0) {
        mh_mark_sink_put(sink, mark);
    }
    sink->dash.count = 0;
}

static void put_dashes(mh_mark_sink *sink, mh_mark mark, rhythm pattern, double width) {
    size_t beat = 0;
    double left = pattern.lengths[0] * width;
    MH_PUSH(&sink->dash, mark.discs.items[0]);
    for (size_t i = 1; i < mark.discs.count; i++) {
        mh_disc from = mark.discs.items[i - 1];
        mh_disc to = mark.discs.items[i];
        double length = mh_distance(from.center, to.center);
        double done = 0;
        while (length - done > left) {
            done += left;
            mh_disc cut = {mh_mix(from.center, to.center, done / length),
                           from.radius + (to.radius - from.radius) * done / length};
            MH_PUSH(&sink->dash, cut);
            end_dash(sink, mark, beat++);
            MH_PUSH(&sink->dash, cut);
            left = pattern.lengths[beat % MH_COUNT(pattern.lengths)] * width;
        }
        left -= length - done;
        MH_PUSH(&sink->dash, to);
    }
    end_dash(sink, mark, beat);
}

static void put_head(mh_mark_sink *sink, mh_mark mark, const mh_disc *discs, size_t joins) {
    mark.discs = (mh_disc_list){discs, joins + 1};
    if (joins) {
        mh_mark_sink_put(sink, mark);
    }
}

void mh_mark_figure(mh_mark_sink *sink, const mh_node *node, double pixel, mh_color paper) {
    const mh_object *object = &node->object;
    mh_outline_trace(&sink->outline, node, CURVE_TOLERANCE_PIXELS * pixel);
    mh_mark mark = {.kind = MH_MARK_FILL,
                    .color = mh_paper_adapt_ink(paper, object->fill),
                    .transform = mh_identity(),
                    .discs = {sink->outline.discs.items, sink->outline.discs.count}};
    if (mark.discs.count == 0) {
        return;
    }
    if (sink->outline.solid) {
        mh_mark_sink_put(sink, mark);
    }
    mark.kind = MH_MARK_LINE;
    mark.color = mh_paper_adapt_ink(paper, object->color);
    double width = object->width * mh_magnification(object->transform);
    rhythm pattern = rhythm_of(object->style);
    if (object->style & (MH_STYLE_DASHED | MH_STYLE_DOTTED) &&
        length_of(mark.discs) < MAX_DASHES * pattern.period * width / 2) {
        size_t first = sink->outline.head_discs[0];
        size_t last = sink->outline.head_discs[1];
        mh_disc_list all = mark.discs;
        mark.discs = (mh_disc_list){all.items + first, all.count - first - last};
        put_dashes(sink, mark, pattern, width);
        put_head(sink, mark, all.items, first);
        put_head(sink, mark, all.items + all.count - last - 1, last);
    } else {
        mh_mark_sink_put(sink, mark);
    }
}

void mh_mark_card(mh_mark_sink *sink, const mh_object *object, mh_color paper) {
    mh_rect area = mh_rect_between(mh_vec(0, 0), object->extent);
    if (object->kind == MH_KIND_TEXT) {
        mh_mark_sink_put(sink, (mh_mark){.kind = MH_MARK_BOX,
                                         .color = object->fill,
                                         .transform = object->transform,
                                         .area = area});
        return;
    }
    double side = mh_rect_size(area).x;
    mh_transform dropped = mh_then(mh_translation(mh_vec(0, 0.018 * side)), object->transform);
    mh_mark_sink_put(sink, (mh_mark){.kind = MH_MARK_BOX,
                                     .color = 0x10182830,
                                     .transform = dropped,
                                     .area = area,
                                     .radius = 0.05 * side,
                                     .blur = 0.04 * side});
    mh_mark_sink_put(sink, (mh_mark){.kind = MH_MARK_BOX,
                                     .color = mh_paper_adapt_card(paper, object->fill),
                                     .transform = object->transform,
                                     .area = area,
                                     .radius = 0.025 * side});
}
