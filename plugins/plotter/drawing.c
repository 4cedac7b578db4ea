#include "plotter/drawing.h"

#include "common/colors.h"
#include "plotter/trace.h"

#include <manyhands/words.h>
#include <stdio.h>
#include <string.h>

#define PROBLEM_COLOR 0xD7263DFFU
#define LABEL_SIZE 16.0
#define LABEL_GAP 5.0
#define ARROW_OVERHANG 16.0
#define ARROW_LENGTH 11.0
#define ARROW_ANGLE 0.42
#define CURVE_WIDTH 3.5
#define NARROWEST_CELL 34.0
#define NARROWEST_LABEL 64.0
enum {
    MAX_LINES_OF_CURVE = 200
};

static const mh_color curve_colors[MAX_CURVES] = {0x1F6FEBFF, 0xD7263DFF, 0x1A9850FF,
                                                  0xE07B00FF, 0x8E44ADFF, 0x00979DFF};

/* The lines of the grid lie at `step` times the numbers from `first` to `last`. */
typedef struct ticks {
    double step;
    long long first, last;
    long long labelled; /* every so many */
} ticks;

static double round_step(double least, bool is_angle) {
    static const double angles[] = {15, 30, 45, 90, 180, 360};
    for (size_t i = 0; is_angle && least > 5 && i < COUNT_OF(angles); i++) {
        if (angles[i] >= least) {
            return angles[i];
        }
    }
    double decade = pow(10, floor(log10(least)));
    least /= decade;
    return decade * (least <= 1 ? 1 : least <= 2 ? 2 : least <= 5 ? 5 : 10);
}

static ticks ticks_for(range values, double length, bool is_angle) {
    double unit = (values.high - values.low) / length;
    double step = round_step(NARROWEST_CELL * unit, is_angle);
    /* Right angles get their labels. */
    long long sparse = is_angle && step == 30 ? 3 : 2;
    return (ticks){step, (long long)ceil(values.low / step - 1e-6),
                   (long long)floor(values.high / step + 1e-6),
                   step / unit >= NARROWEST_LABEL ? 1 : sparse};
}

static mh_id add(drawing *self, mh_object object, const mh_point *points, size_t count) {
    mh_id id = 0;
    object.size = sizeof object;
    object.page = self->formula.page;
    object.group = self->formula.group;
    if (self->host->board->add(self->host, self->step, &object, points, count, &id) == MH_OK) {
        LIST_PUSH(&self->parts, id);
    }
    return id;
}

static void add_stroke(drawing *self, mh_object style, const mh_vec2 *places, size_t count) {
    mh_point *points = allocate_zeroed(count * sizeof *points);
    for (size_t i = 0; i < count; i++) {
        points[i] = (mh_point){places[i], 0.5, self->host->wall->now(self->host)};
    }
    style.kind = MH_KIND_STROKE;
    add(self, style, points, count);
    free(points);
}

/* `anchor` is the point of the text, from 0 to 1 each way, that lies at `at`. */
static void add_label(drawing *self, const char *text, mh_vec2 at, mh_vec2 anchor) {
    mh_object label = {.kind = MH_KIND_TEXT,
                       .transform = self->place,
                       .color = COLOR_DARK_INK,
                       .text_size = LABEL_SIZE,
                       .text = text};
    if (object_read(self->host, add(self, label, NULL, 0), &label)) {
        at = mh_sub(at, mh_vec(anchor.x * label.extent.x, anchor.y * label.extent.y));
        label.transform = mh_then(mh_translation(at), self->place);
        self->host->board->change(self->host, self->step, label.id, MH_FIELD_TRANSFORM, &label);
    }
}

/* One stroke, as a translucent line does not darken itself. It snakes, since the pieces that an
 * eraser leaves would darken each other where a line was drawn twice. */
static void add_grid(drawing *self, const plot *whole, ticks x, ticks y) {
    mh_vec2 size = self->size;
    LIST(mh_vec2) path = {0};
    LIST_PUSH(&path, mh_vec(0, 0));
    for (long long i = x.first; i <= x.last; i++) {
        double across = plot_place(whole, size, (double)i * x.step, 0).x;
        double edge = LIST_LAST(&path).y;
        LIST_PUSH(&path, mh_vec(across, edge));
        LIST_PUSH(&path, mh_vec(across, size.y - edge));
    }
    const mh_vec2 frame[] = {
        {size.x, LIST_LAST(&path).y}, size, {size.x, 0}, {0, 0}, {0, size.y}, size};
    for (size_t i = 0; i < COUNT_OF(frame); i++) {
        LIST_PUSH(&path, frame[i]);
    }
    for (long long i = y.first; i <= y.last; i++) {
        double down = plot_place(whole, size, 0, (double)i * y.step).y;
        double edge = LIST_LAST(&path).x;
        LIST_PUSH(&path, mh_vec(edge, down));
        LIST_PUSH(&path, mh_vec(size.x - edge, down));
    }
    add_stroke(self, (mh_object){.transform = self->place, .color = GRID_COLOR, .width = 1},
               path.items, path.count);
    LIST_RELEASE(&path);
}

static void add_axis(drawing *self, mh_vec2 from, mh_vec2 extent) {
    mh_vec2 tip = mh_add(from, extent);
    double back = mh_angle(extent) + MH_PI;
    const mh_vec2 path[] = {from, tip, mh_add(tip, mh_polar(back - ARROW_ANGLE, ARROW_LENGTH)), tip,
                            mh_add(tip, mh_polar(back + ARROW_ANGLE, ARROW_LENGTH))};
    add_stroke(self, (mh_object){.transform = self->place, .color = COLOR_DARK_INK, .width = 1.75},
               path, COUNT_OF(path));
}

static void add_number(drawing *self, double value, mh_vec2 at, mh_vec2 anchor) {
    char text[40];
    snprintf(text, sizeof text, "%s%.12g", value < 0 ? "−" : "", fabs(value));
    add_label(self, text, at, anchor);
}

/* An axis that would lie outside runs along the nearer edge. */
static void add_axes(drawing *self, const plot *whole, ticks x, ticks y) {
    mh_vec2 size = self->size;
    mh_vec2 zero = plot_place(whole, size, 0, 0);
    mh_vec2 cross = mh_vec(mh_clamp(zero.x, 0, size.x), mh_clamp(zero.y, 0, size.y));
    bool has_origin = mh_distance(zero, cross) == 0;
    add_axis(self, mh_vec(0, cross.y), mh_vec(size.x + ARROW_OVERHANG, 0));
    add_axis(self, mh_vec(cross.x, size.y), mh_vec(0, -size.y - ARROW_OVERHANG));
    add_label(self, "x", mh_vec(size.x + ARROW_OVERHANG + LABEL_GAP, cross.y), mh_vec(0, 0.55));
    add_label(self, "y", mh_vec(cross.x, -ARROW_OVERHANG - LABEL_GAP), mh_vec(0.5, 1));
    if (has_origin) {
        add_label(self, "0", mh_add(cross, mh_vec(-LABEL_GAP, LABEL_GAP)), mh_vec(1, 0));
    }
    for (long long i = x.first; i <= x.last; i++) {
        double value = (double)i * x.step;
        if (i % x.labelled == 0 && (i || !has_origin)) {
            add_number(self, value,
                       mh_vec(plot_place(whole, size, value, 0).x, cross.y + LABEL_GAP),
                       mh_vec(0.5, 0));
        }
    }
    for (long long i = y.first; i <= y.last; i++) {
        double value = (double)i * y.step;
        if (i % y.labelled == 0 && (i || !has_origin)) {
            add_number(self, value,
                       mh_vec(cross.x - LABEL_GAP, plot_place(whole, size, 0, value).y),
                       mh_vec(1, 0.5));
        }
    }
}

static double height_of_lines(const drawing *self, double count) {
    return count * self->formula.line_height * self->formula.text_size;
}

/* With a piece of its colour before its line of the formula. False if some of it is left out. */
static bool add_curve(drawing *self, const plot *whole, size_t index) {
    const curve *it = &whole->curves[index];
    mh_object style = {
        .transform = self->place, .color = curve_colors[index], .width = CURVE_WIDTH};
    trace lines = trace_curve(whole, it, self->size);
    for (size_t i = 0, first = 0; i < lines.ends.count && i < MAX_LINES_OF_CURVE; i++) {
        add_stroke(self, style, lines.points.items + first, lines.ends.items[i] - first);
        first = lines.ends.items[i];
    }
    bool is_whole = lines.ends.count <= MAX_LINES_OF_CURVE;
    trace_release(&lines);
    double down = height_of_lines(self, (double)it->line + 0.5);
    const mh_vec2 ends[] = {{-FORMULA_OFFSET.x + CURVE_WIDTH / 2, down}, {-10, down}};
    style.transform = self->formula.transform;
    add_stroke(self, style, ends, COUNT_OF(ends));
    return is_whole;
}

static void add_problem(drawing *self, const char *text) {
    add(self,
        (mh_object){.kind = MH_KIND_TEXT,
                    .transform =
                        mh_then(mh_translation(mh_vec(0, self->formula.extent.y + LABEL_GAP)),
                                self->formula.transform),
                    .color = PROBLEM_COLOR,
                    .text_size = 0.75 * self->formula.text_size,
                    .text = text},
        NULL, 0);
}

void drawing_add_graph(drawing *self) {
    plot *whole = allocate_zeroed(sizeof *whole);
    plot_read(whole, self->host, self->formula.text, self->size);
    ticks x = ticks_for(whole->x, self->size.x, strstr(self->formula.text, "°") != NULL);
    ticks y = ticks_for(whole->y, self->size.y, false);
    add_grid(self, whole, x, y);
    add_axes(self, whole, x, y);
    bool is_whole = true;
    for (size_t i = 0; i < whole->curve_count; i++) {
        is_whole = add_curve(self, whole, i) && is_whole;
    }
    if (whole->problem[0] || !is_whole) {
        add_problem(self, whole->problem[0]
                              ? whole->problem
                              : mh_gettext(self->host, 0,
                                           "A curve is in too many pieces. Show less of x."));
    }
    free(whole);
}
