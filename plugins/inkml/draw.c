/* From traces to strokes, in two passes: the first learns what only all the ink can tell. */
#include "exchange/scan.h"
#include "inkml/timing.h"

/* What Windows' ink has by default: 0.53 mm, and a quarter of that at no pressure. */
#define USUAL_WIDTH 2.0
#define USUAL_THINNING 0.75
#define MASK_OPACITY 0.5
#define HIMETRIC (UNITS_PER_MM / 100)
/* Ink without units keeps its numbers unless it would be a speck or larger than any wall. */
#define LEAST_SIDE 50.0
#define MAX_SIDE 4000.0
#define FITTED_SIDE 1000.0

typedef struct drawing {
    const document *ink;
    sample_list samples;
    point_list points;
    timing_list timings;
    mh_rect unitless;
    double unitless_scale;
    double strongest; /* force */
    bool exceeds_digitizer;
    size_t pages;
} drawing;

typedef mh_status (*trace_visitor)(drawing *state, const trace *line, const setting *with,
                                   size_t index);

static mh_status each_trace(drawing *state, trace_visitor visit, double from, double to) {
    const document *ink = state->ink;
    mh_status status = MH_OK;
    size_t index = 0;
    for (size_t i = 0; status == MH_OK && i < ink->traces.count; i++) {
        const trace *line = &ink->traces.items[i];
        if (line->is_continuation) {
            continue;
        }
        setting with = setting_of(ink, line);
        double done = (double)i / (double)ink->traces.count;
        status = ink->job->progress(ink->job, from + (to - from) * done);
        status = status == MH_OK ? samples_decode(ink, line, &with, &state->samples) : status;
        status = status == MH_OK ? visit(state, line, &with, index++) : status;
    }
    return status;
}

static mh_status survey(drawing *state, const trace *line, const setting *with, size_t index) {
    (void)index;
    for (size_t i = 0; i < state->samples.count; i++) {
        const double *values = state->samples.items[i].values;
        state->strongest = fmax(state->strongest, values[ROLE_FORCE]);
        state->exceeds_digitizer |=
            with->may_be_office && (values[ROLE_X] > with->channels[ROLE_X].max ||
                                    values[ROLE_Y] > with->channels[ROLE_Y].max);
        if (isnan(with->channels[ROLE_X].unit)) {
            state->unitless =
                mh_rect_include(state->unitless, mh_vec(values[ROLE_X], values[ROLE_Y]));
        }
    }
    LIST_PUSH(&state->timings, timing_of(line, with, &state->samples));
    return MH_OK;
}

static double step_of(const drawing *state, const setting *with, role of) {
    const channel *along = &with->channels[of];
    bool is_office = with->is_office || (with->may_be_office && state->exceeds_digitizer);
    double step = is_office ? HIMETRIC : isnan(along->unit) ? state->unitless_scale : along->unit;
    return along->is_reversed ? -step : step;
}

static double pressure_of(const drawing *state, const setting *with, double force) {
    const channel *along = &with->channels[ROLE_FORCE];
    double least = isnan(along->min) ? 0 : along->min;
    double most = along->max > least ? along->max : mh_max(state->strongest, least + 1);
    return isnan(force) ? 0.5 : mh_clamp((force - least) / (most - least), 0, 1);
}

static mh_object stroke_of(mh_transfer *job, const setting *with, bool has_force) {
    const double *brush = with->brush;
    double width = fmax(brush[BRUSH_WIDTH], brush[BRUSH_HEIGHT]);
    double opacity = brush[BRUSH_TRANSPARENCY] > 0 ? 1 - brush[BRUSH_TRANSPARENCY]
                     : brush[BRUSH_MASKS] == 1     ? MASK_OPACITY
                                                   : 1;
    if (brush[BRUSH_IS_SQUARE] == 1 || fmin(brush[BRUSH_WIDTH], brush[BRUSH_HEIGHT]) < width / 2) {
        job->warn(job, "stroke of a flat pen tip shown with a round one");
    }
    if (brush[BRUSH_HAS_EFFECT] == 1) {
        job->warn(job, "ink effect shown as plain ink");
    }
    if (with->lacks_definition) {
        job->warn(job, "trace whose context or brush is not defined shown with the default");
    }
    double thinning = isnan(brush[BRUSH_THINNING]) ? USUAL_THINNING : brush[BRUSH_THINNING];
    return (mh_object){
        .size = sizeof(mh_object),
        .kind = MH_KIND_STROKE,
        .pointer = MH_POINTER_PEN,
        .color =
            color_faded(isnan(brush[BRUSH_COLOR]) ? 0xFF : (mh_color)brush[BRUSH_COLOR], opacity),
        .width = width > 0 ? mh_min(width, MH_MAX_WIDTH) : USUAL_WIDTH,
        .thinning = has_force && brush[BRUSH_IGNORES_PRESSURE] != 1 ? mh_clamp(thinning, 0, 1) : 0,
        .style = brush[BRUSH_FITS_CURVE] == 1 ? MH_STYLE_SMOOTH : 0};
}

/* Where the file has the width at each point, fits a straight line to width against pressure. That
 * is exact if there is no force, because the widths then stand in for it. */
static void follow_widths(drawing *state, const setting *with, bool has_force, mh_object *stroke) {
    double unit = with->channels[ROLE_WIDTH].unit;
    unit = isnan(unit) ? fabs(step_of(state, with, ROLE_X)) : unit;
    double count = (double)state->points.count;
    double widest = 0;
    for (size_t i = 0; i < state->points.count; i++) {
        widest = fmax(widest, state->samples.items[i].values[ROLE_WIDTH] * unit);
    }
    if (widest <= 0 || widest > MH_MAX_WIDTH) {
        return;
    }
    mh_vec2 mean = {0};
    double squares = 0;
    double products = 0;
    for (size_t i = 0; i < state->points.count; i++) {
        double width = mh_clamp(state->samples.items[i].values[ROLE_WIDTH] * unit, 0, widest);
        double *pressure = &state->points.items[i].pressure;
        *pressure = has_force ? *pressure : width / widest;
        mean = mh_add(mean, mh_scale(mh_vec(*pressure, width), 1 / count));
        squares += *pressure * *pressure / count;
        products += *pressure * width / count;
    }
    double variance = squares - mean.x * mean.x;
    double slope = variance > 1e-9 ? (products - mean.x * mean.y) / variance : 0;
    /* No steeper than a line through the origin, which is a thinning of 1. */
    slope = mh_clamp(slope, 0, mean.y / mh_max(mean.x, 1e-3));
    stroke->width = mh_min(mean.y + slope * (0.5 - mean.x), MH_MAX_WIDTH);
    stroke->thinning = mh_clamp(slope / (2 * stroke->width), 0, 1);
}

static mh_status add_pages(drawing *state, size_t count) {
    mh_transfer *job = state->ink->job;
    mh_status status = MH_OK;
    for (; status == MH_OK && state->pages < count; state->pages++) {
        status = job->in->add_page(job, &(mh_page){.size = sizeof(mh_page)}, NULL);
    }
    return status;
}

static mh_status add_stroke(drawing *state, const trace *line, const setting *with, size_t index) {
    mh_transfer *job = state->ink->job;
    const sample_list *samples = &state->samples;
    place where = {"line", line->line};
    if (!samples->count) {
        job->warn(job, "trace without points left out");
        return MH_OK;
    }
    if (samples->has_surplus) {
        job->warn(job, "values of a trace that belong to no channel ignored");
    }
    mh_vec2 step = mh_vec(step_of(state, with, ROLE_X), step_of(state, with, ROLE_Y));
    state->points.count = 0;
    double time = 0;
    for (size_t i = 0; i < samples->count; i++) {
        const double *values = samples->items[i].values;
        mh_vec2 at = mh_vec(values[ROLE_X] * step.x, values[ROLE_Y] * step.y);
        if (!(fabs(at.x) <= MH_MAX_COORDINATE && fabs(at.y) <= MH_MAX_COORDINATE)) {
            return fail_at(job, where, "point %zu of a trace lies beyond the edge of any board",
                           i + 1);
        }
        time = mh_max(time, timing_of_sample(&state->timings.items[index], with, samples, i));
        LIST_PUSH(&state->points,
                  (mh_point){at, pressure_of(state, with, values[ROLE_FORCE]), time});
    }
    bool has_force = !isnan(LIST_LAST(samples).values[ROLE_FORCE]);
    mh_object stroke = stroke_of(job, with, has_force);
    follow_widths(state, with, has_force, &stroke);
    mh_status status = add_pages(state, line->page + 1);
    if (status == MH_OK) {
        status = job->in->add(job, &stroke, state->points.items, state->points.count, NULL);
    }
    return checked_at(job, where, status);
}

mh_status document_draw(const document *ink) {
    drawing state = {.ink = ink, .unitless = mh_rect_empty()};
    mh_status status = each_trace(&state, survey, 0.3, 0.5);
    if (status == MH_OK) {
        mh_vec2 size = mh_rect_size(state.unitless);
        double side = mh_max(size.x, size.y);
        bool is_unfit = side > 0 && side < HUGE_VAL && (side < LEAST_SIDE || side > MAX_SIDE);
        state.unitless_scale = is_unfit ? FITTED_SIDE / side : 1;
        timings_settle(&state.timings);
        status = each_trace(&state, add_stroke, 0.5, 1);
    }
    status = status == MH_OK ? add_pages(&state, ink->page_count ? ink->page_count : 1) : status;
    LIST_RELEASE(&state.samples);
    LIST_RELEASE(&state.points);
    LIST_RELEASE(&state.timings);
    return status;
}
