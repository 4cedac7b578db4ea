/* Each change of the board as JSON. */
#include "html/document.h"
#include "output/pages.h"

/* A stroke's growth is noted no more often than this. */
#define GROWTH_STEP_MS 25.0
#define OPEN_MOMENTS "<script class=\"moments\" type=\"application/json\">["
#define CLOSE_MOMENTS "]</script>\n"

static void open_mark(document *self, const char *kind, mh_color color) {
    print(&self->out, "%s{\"kind\":\"%s\",\"color\":\"", self->separator, kind);
    print_rgb(&self->out, color);
    print(&self->out, "%x\"", (size_t)(color & 0xFF));
    self->separator = ",";
}

static void print_placement(printer *out, mh_transform transform) {
    print(out, ",\"place\":[");
    print_matrix(out, transform, ",");
    print(out, "]");
}

static void put_figure(void *context, const figure *shape) {
    document *self = context;
    open_mark(self, "path", shape->color);
    print(&self->out, ",\"width\":%4,\"path\":\"", shape->width);
    print_path(&self->out, shape->path, shape->width <= 0, 1, shape->decimals);
    print(&self->out, "\"}");
}

static void put_line(document *self, const mh_mark *mark) {
    open_mark(self, "line", mark->color);
    print(&self->out, ",\"discs\":[");
    for (size_t i = 0; i < mark->discs.count; i++) {
        mh_disc disc = mark->discs.items[i];
        print(&self->out, "%s%2,%2,%3", i ? "," : "", disc.center.x, disc.center.y, disc.radius);
    }
    print(&self->out, "]}");
}

static mh_status put_text(document *self, const mh_mark *mark) {
    const mh_glyph_run *run = mark->run;
    printer *out = &self->out;
    mh_status status = MH_OK;
    open_mark(self, "text", mark->color);
    print_placement(out, mark->transform);
    print(out, ",\"scale\":%7,\"glyphs\":[", run->em / GLYPH_UNITS_PER_EM);
    for (size_t i = 0; i < run->glyph_count && status == MH_OK; i++) {
        const mh_placed_glyph *glyph = &run->glyphs[i];
        print(out, "%s[\"%u-%u\",%2,%2", i ? "," : "", (size_t)run->font, (size_t)glyph->index,
              glyph->position.x, glyph->position.y);
        if (glyph_set_add(&self->glyphs, run->font, glyph->index)) {
            mh_polygons outline = {0};
            status = out->job->out->glyph(out->job, run->font, glyph->index, &outline);
            print(out, ",\"");
            print_path(out, outline, true, GLYPH_UNITS_PER_EM, 0);
            print(out, "\"");
        }
        print(out, "]");
    }
    print(out, "]}");
    return status;
}

static mh_status put_image(document *self, const mh_mark *mark) {
    size_t number = 0;
    mh_status status = find_picture(self, mark->image, &number);
    if (status != MH_OK) {
        return image_left_out(self->out.job, status);
    }
    open_mark(self, "image", 0);
    print_placement(&self->out, image_placement(mark));
    print(&self->out, ",\"image\":%u}", number);
    if (!self->pictures.items[number].is_wanted) {
        self->pictures.items[number].is_wanted = true;
        LIST_PUSH(&self->due, mark->image);
    }
    return MH_OK;
}

static mh_status paint(void *context, const mh_mark *mark) {
    document *self = context;
    if (mark->kind == MH_MARK_LINE) {
        put_line(self, mark);
    } else {
        trace_mark(&self->figures, mark);
    }
    mh_status status = mark->kind == MH_MARK_TEXT    ? put_text(self, mark)
                       : mark->kind == MH_MARK_IMAGE ? put_image(self, mark)
                                                     : MH_OK;
    return status == MH_OK ? self->out.status : status;
}

/* Pairs of a time and the share of the stroke's length that had been drawn by then. */
static void print_growth(printer *out, mh_point_list points, double start_ms, double zero_ms) {
    if (points.count < 2 || points.items[points.count - 1].time_ms <= start_ms) {
        return;
    }
    double length = 0;
    for (size_t i = 1; i < points.count; i++) {
        length += mh_distance(points.items[i - 1].position, points.items[i].position);
    }
    double done = 0;
    double noted = points.items[0].time_ms;
    print(out, ",\"growth\":[%0,0", noted - zero_ms);
    for (size_t i = 1; i < points.count; i++) {
        done += mh_distance(points.items[i - 1].position, points.items[i].position);
        if (points.items[i].time_ms >= noted + GROWTH_STEP_MS || i + 1 == points.count) {
            noted = mh_max(noted, points.items[i].time_ms);
            print(out, ",%0,%4", noted - zero_ms, length > 0 ? done / length : 1.0);
        }
    }
    print(out, "]");
}

static mh_status print_object(document *self, const mh_moment *moment) {
    printer *out = &self->out;
    mh_transfer *job = out->job;
    mh_object object = {.size = sizeof object};
    mh_point_list points = {0};
    mh_status status = job->out->get(job, moment->object, &object);
    status = status == MH_OK ? job->out->points(job, moment->object, &points) : status;
    if (status != MH_OK) {
        return status;
    }
    print_placement(out, object.transform);
    print(out, ",\"order\":\"");
    for (size_t i = 0; i < moment->order.size; i++) {
        print(out, "%x", (size_t)moment->order.data[i]);
    }
    print(out, "\"");
    print(out, ",\"box\":[%0,%0,%0,%0]", floor(object.bounds.left), floor(object.bounds.top),
          ceil(object.bounds.right), ceil(object.bounds.bottom));
    double zero_ms = self->request->from_ms;
    print_growth(out, points, moment->time_ms, zero_ms);
    /* What is left of a stroke that was partly erased is new, but its points are not. */
    if (object.kind == MH_KIND_STROKE && points.count &&
        points.items[0].time_ms < moment->time_ms - GROWTH_STEP_MS) {
        print(out, ",\"written\":%0", mh_max(0, points.items[0].time_ms - zero_ms));
    }
    if (object.text[0]) {
        print(out, ",\"text\":");
        print_json(out, object.text);
    }
    return MH_OK;
}

static mh_status print_marks(document *self, const mh_moment *moment, mh_rect paper) {
    mh_transfer *job = self->out.job;
    self->separator = "";
    print(&self->out, ",\"marks\":[");
    mh_status status =
        moment->object
            ? job->out->draw(job, moment->object, paper, INK_PIXEL_FOR_ZOOMING, paint, self)
            : job->out->draw(job, moment->page, paper, paper_pixel_for_zooming(paper), paint, self);
    print(&self->out, "]");
    return status;
}

/* An image can only be read while it is on the board, so the moments are broken off for it. */
static mh_status print_due_pictures(document *self) {
    mh_status status = MH_OK;
    print(&self->out, CLOSE_MOMENTS);
    for (size_t i = 0; i < self->due.count && status == MH_OK; i++) {
        status = print_picture(self, self->due.items[i]);
    }
    print(&self->out, OPEN_MOMENTS);
    self->due.count = 0;
    self->separator = "";
    return status;
}

static mh_status tell(void *context, const mh_moment *moment) {
    document *self = context;
    printer *out = &self->out;
    size_t page = page_index(self, moment->page);
    bool is_there = !(moment->flags & MH_MOMENT_GONE);
    mh_status status =
        out->job->progress(out->job, (double)self->moments_told++ / (double)self->moments);
    print(out, "%s\n{\"time\":%0,\"id\":\"%s%x\",\"page\":%u", self->separator,
          moment->time_ms - self->request->from_ms, moment->object ? "" : "page",
          (size_t)(moment->object ? moment->object : page), page);
    if (status == MH_OK && is_there && moment->object) {
        status = print_object(self, moment);
    }
    if (status == MH_OK && is_there && !(moment->flags & MH_MOMENT_MOVED)) {
        status = print_marks(self, moment, self->pages.items[page].paper);
    }
    print(out, "}");
    self->separator = ",";
    status = status == MH_OK && self->due.count ? print_due_pictures(self) : status;
    return status == MH_OK ? out->status : status;
}

mh_status print_moments(document *self) {
    mh_transfer *job = self->out.job;
    self->figures = (tracer){.put = put_figure, .context = self};
    self->separator = "";
    print(&self->out, OPEN_MOMENTS);
    mh_status status = job->out->replay(job, tell, self);
    print(&self->out, CLOSE_MOMENTS);
    tracer_release(&self->figures);
    return status;
}
