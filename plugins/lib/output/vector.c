#include "output/vector.h"

/* An arc strays this share of its radius, or of one unit, from its polygon. */
#define ARC_TOLERANCE 0.03
/* A line whose width varies by less is drawn with one width. */
#define EVEN_WIDTH 0.02
#define FINE_RADIUS 0.1
enum {
    BLUR_LAYERS = 8
};

void tracer_release(tracer *self) {
    LIST_RELEASE(&self->points);
    LIST_RELEASE(&self->ends);
    LIST_RELEASE(&self->discs);
}

static void add(tracer *self, mh_vec2 point) {
    LIST_PUSH(&self->points, mh_sub(point, self->origin));
}

static void end_polygon(tracer *self) {
    LIST_PUSH(&self->ends, self->points.count);
}

static void put(tracer *self, figure shape) {
    shape.path = (mh_polygons){self->points.items, self->ends.items, self->ends.count};
    self->put(self->context, &shape);
    self->points.count = self->ends.count = 0;
}

static double arc_step(double radius) {
    return mh_max(0.05, sqrt(8 * ARC_TOLERANCE / mh_max(radius, 1)));
}

/* `spoke` leads from the centre to the arc's start. */
static void add_arc(tracer *self, mh_vec2 center, mh_vec2 spoke, double sweep) {
    int parts = (int)mh_max(1, ceil(fabs(sweep) / arc_step(mh_length(spoke))));
    mh_transform turn = mh_placement(mh_vec(0, 0), sweep / parts, 1);
    for (int part = 0; part <= parts; part++, spoke = mh_apply(turn, spoke)) {
        add(self, mh_add(center, spoke));
    }
}

/* One side of the line where it passes `here`. Going through the centre on the inside of a sharp
 * turn keeps every part of the outline winding the same way. */
static void add_joint(tracer *self, mh_vec2 before, mh_disc here, mh_vec2 after) {
    mh_vec2 in = mh_sub(here.center, before);
    mh_vec2 out = mh_sub(after, here.center);
    double in_length = sqrt(mh_dot(in, in));
    double out_length = sqrt(mh_dot(out, out));
    double cosine = mh_dot(in, out) / (in_length * out_length);
    double sine = mh_cross(in, out) / (in_length * out_length);
    mh_vec2 first = mh_scale(mh_vec(in.y, -in.x), here.radius / in_length);
    mh_vec2 second = mh_scale(mh_vec(out.y, -out.x), here.radius / out_length);
    bool is_outside = sine > 0 || cosine < -0.999999;
    bool edges_meet = is_outside
                          ? cosine > 0 && sine < arc_step(here.radius)
                          : -sine * here.radius < (1 + cosine) * mh_min(in_length, out_length) / 2;
    if (edges_meet) {
        add(self, mh_add(here.center, mh_scale(mh_add(first, second), 1 / (1 + cosine))));
    } else if (is_outside) {
        add_arc(self, here.center, first, atan2(fabs(sine), cosine));
    } else {
        add(self, mh_add(here.center, first));
        add(self, here.center);
        add(self, mh_add(here.center, second));
    }
}

/* Out along one side and back along the other. */
static void add_ribbon(tracer *self) {
    const mh_disc *discs = self->discs.items;
    size_t last = self->discs.count - 1;
    for (size_t i = 0; i < last; i++) {
        add_joint(self, discs[i ? i - 1 : 1].center, discs[i], discs[i + 1].center);
    }
    for (size_t i = last; i > 0; i--) {
        add_joint(self, discs[i < last ? i + 1 : i - 1].center, discs[i], discs[i - 1].center);
    }
    end_polygon(self);
    /* Where the width jumps, a disc bulges past the sides. */
    for (size_t i = 0; i < last; i++) {
        mh_vec2 step = mh_sub(discs[i + 1].center, discs[i].center);
        double gain = discs[i + 1].radius - discs[i].radius;
        if (4 * gain * gain > mh_dot(step, step)) {
            mh_disc larger = discs[gain > 0 ? i + 1 : i];
            add_arc(self, larger.center, mh_vec(larger.radius, 0), 2 * MH_PI);
            end_polygon(self);
        }
    }
}

/* Leaves out discs that all but lie on the one before. */
static void thin_out(tracer *self, mh_disc_list line) {
    self->discs.count = 0;
    LIST_PUSH(&self->discs, line.items[0]);
    for (size_t i = 1; i < line.count; i++) {
        mh_disc *kept = &LIST_LAST(&self->discs);
        mh_vec2 step = mh_sub(line.items[i].center, kept->center);
        double least = mh_clamp(kept->radius / 8, 1e-4, 0.1);
        if (mh_dot(step, step) > least * least) {
            LIST_PUSH(&self->discs, line.items[i]);
        } else {
            kept->radius = mh_max(kept->radius, line.items[i].radius);
        }
    }
}

static void trace_line(tracer *self, mh_disc_list line, mh_color color) {
    thin_out(self, line);
    double least = HUGE_VAL;
    double most = 0;
    for (size_t i = 0; i < self->discs.count; i++) {
        least = mh_min(least, self->discs.items[i].radius);
        most = mh_max(most, self->discs.items[i].radius);
    }
    figure shape = {.color = color, .decimals = most < FINE_RADIUS ? 4 : 2};
    if (self->discs.count == 0 || most <= 0) {
        return;
    }
    if (most - least > EVEN_WIDTH * most) {
        add_ribbon(self);
    } else {
        shape.width = least + most;
        for (size_t i = 0; i < self->discs.count || i < 2; i++) {
            add(self, self->discs.items[i % self->discs.count].center);
        }
        end_polygon(self);
    }
    put(self, shape);
}

static void add_box(tracer *self, mh_transform place, mh_rect area, double radius) {
    mh_rect inner = mh_rect_grow(area, -radius);
    const mh_vec2 corners[] = {{inner.right, inner.bottom},
                               {inner.left, inner.bottom},
                               {inner.left, inner.top},
                               {inner.right, inner.top}};
    int parts = radius > 0 ? (int)ceil(MH_PI / 2 / arc_step(radius * mh_magnification(place))) : 0;
    for (int corner = 0; corner < 4; corner++) {
        for (int part = 0; part <= parts; part++) {
            double angle = (corner + part / mh_max(parts, 1)) * MH_PI / 2;
            add(self, mh_apply(place, mh_add(corners[corner], mh_polar(angle, radius))));
        }
    }
    end_polygon(self);
}

static void trace_box(tracer *self, const mh_mark *box) {
    mh_vec2 size = mh_rect_size(box->area);
    if (box->blur <= 0 && box->radius > 0 && 2.001 * box->radius >= mh_max(size.x, size.y)) {
        mh_disc dot = {mh_apply(box->transform, mh_rect_center(box->area)),
                       box->radius * mh_magnification(box->transform)};
        trace_line(self, (mh_disc_list){&dot, 1}, box->color);
        return;
    }
    int layers = box->blur > 0 ? BLUR_LAYERS : 1;
    double opacity = 1 - pow(1 - (box->color & 0xFF) / 255.0, 1.0 / layers);
    for (int layer = 0; layer < layers; layer++) {
        double spread = 0.75 * box->blur * ((2.0 * layer + 1) / layers - 1);
        add_box(self, box->transform, mh_rect_grow(box->area, spread),
                mh_max(0, box->radius + spread));
        put(self, (figure){.color = (box->color & ~0xFFU) | (mh_color)lround(opacity * 255),
                           .decimals = 3});
    }
}

void trace_mark(tracer *self, const mh_mark *mark) {
    if (mark->kind == MH_MARK_LINE && mark->discs.count) {
        trace_line(self, mark->discs, mark->color);
    } else if (mark->kind == MH_MARK_FILL && mark->discs.count) {
        for (size_t i = 0; i < mark->discs.count; i++) {
            add(self, mark->discs.items[i].center);
        }
        end_polygon(self);
        put(self, (figure){.color = mark->color, .even_odd = true, .decimals = 3});
    } else if (mark->kind == MH_MARK_BOX) {
        trace_box(self, mark);
    }
}
