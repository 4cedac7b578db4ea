/* A replay as one HTML file: the player, and the session's moments as JSON. player.js describes
 * their form. */
#include "output/images.h"
#include "output/pages.h"
#include "output/vector.h"
#include "output/web.h"

#include <manyhands/words.h>
#include <string.h>

/* A stroke's growth is noted no more often than this. */
#define GROWTH_STEP_MS 25.0

extern const char mh_player_html[], mh_player_js[], mh_lines_js[], mh_words_js[];
extern const char mh_catalog_js[], mh_catalogs_json[];

typedef struct shown_page {
    mh_id id;
    mh_rect area;
} shown_page;

typedef struct document {
    printer out;
    tracer figures;
    glyph_set glyphs;
    image_set images;
    LIST(shown_page) pages;
    size_t moments, moments_told;
    const char *separator; /* before the next mark */
} document;

static size_t index_of(const document *self, mh_id page) {
    size_t index = 0;
    while (index < self->pages.count && self->pages.items[index].id != page) {
        index++;
    }
    return index;
}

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
    printer *out = &self->out;
    size_t number = 0;
    bool is_new = false;
    mh_status status = image_number(out->job, &self->images, mark->image, &number, &is_new);
    if (status == MH_OK) {
        open_mark(self, "image", 0);
        print_placement(out, image_uri_placement(out->job, mark));
        print(out, ",\"image\":%u,\"source\":\"", number);
        status = is_new ? print_image_uri(out, mark) : MH_OK;
        print(out, "\"}");
    }
    return status == MH_OK ? MH_OK : image_left_out(out->job, status);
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
static void print_growth(printer *out, mh_point_list points, double start_ms) {
    if (points.count < 2 || points.items[points.count - 1].time_ms <= start_ms) {
        return;
    }
    double length = 0;
    for (size_t i = 1; i < points.count; i++) {
        length += mh_distance(points.items[i - 1].position, points.items[i].position);
    }
    double done = 0;
    double noted = points.items[0].time_ms;
    print(out, ",\"growth\":[%0,0", noted);
    for (size_t i = 1; i < points.count; i++) {
        done += mh_distance(points.items[i - 1].position, points.items[i].position);
        if (points.items[i].time_ms >= noted + GROWTH_STEP_MS || i + 1 == points.count) {
            noted = mh_max(noted, points.items[i].time_ms);
            print(out, ",%0,%4", noted, length > 0 ? done / length : 1.0);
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
    print_growth(out, points, moment->time_ms);
    if (object.text[0]) {
        print(out, ",\"text\":");
        print_json(out, object.text);
    }
    return MH_OK;
}

static mh_status tell(void *context, const mh_moment *moment) {
    document *self = context;
    printer *out = &self->out;
    mh_transfer *job = out->job;
    size_t page = index_of(self, moment->page);
    mh_status status = job->progress(job, (double)self->moments_told++ / (double)self->moments);
    print(out, "%s\n{\"time\":%0,\"id\":\"%s%x\",\"page\":%u", self->moments_told > 1 ? "," : "",
          moment->time_ms, moment->object ? "" : "page",
          (size_t)(moment->object ? moment->object : page), page);
    /* What is on a page that was not asked for stays out of the file. */
    bool is_there = !(moment->flags & MH_MOMENT_GONE) && page < self->pages.count;
    if (status == MH_OK && is_there && moment->object) {
        status = print_object(self, moment);
    }
    if (status == MH_OK && is_there && !(moment->flags & MH_MOMENT_MOVED)) {
        mh_rect area = self->pages.items[page].area;
        self->separator = "";
        print(out, ",\"marks\":[");
        status = moment->object
                     ? job->out->draw(job, moment->object, area, INK_PIXEL_FOR_ZOOMING, paint, self)
                     : job->out->draw(job, moment->page, area, paper_pixel_for_zooming(area), paint,
                                      self);
        print(out, "]");
    }
    print(out, "}");
    return status == MH_OK ? out->status : status;
}

/* Widens each page to hold what was erased from it, too. */
static mh_status survey(void *context, const mh_moment *moment) {
    document *self = context;
    mh_transfer *job = self->out.job;
    size_t page = index_of(self, moment->page);
    mh_object object = {.size = sizeof object};
    self->moments++;
    if (page < self->pages.count && moment->object && !moment->flags &&
        job->out->get(job, moment->object, &object) == MH_OK) {
        mh_rect *area = &self->pages.items[page].area;
        if (!mh_rect_contains(*area, mh_rect_center(object.bounds))) {
            *area = mh_rect_union(*area, object.bounds);
        }
    }
    return MH_OK;
}

/* One file cannot import another here, so they are joined without their exports and imports. */
static void print_module(printer *out, const char *text) {
    while (*text) {
        size_t length = strcspn(text, "\n");
        length += text[length] == '\n';
        if (strncmp(text, "import ", 7) != 0 && strncmp(text, "export ", 7) != 0) {
            print_bytes(out, text, length);
        }
        text += length;
    }
}

static mh_status print_document(document *self, const char *title) {
    printer *out = &self->out;
    print(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<title>");
    print_markup(out, title);
    print(out, "</title>\n%s<script id=\"session\" type=\"application/json\">{\"pages\":[",
          mh_player_html);
    for (size_t i = 0; i < self->pages.count; i++) {
        mh_rect area = self->pages.items[i].area;
        print(out, "%s[%3,%3,%3,%3]", i ? "," : "", area.left, area.top, area.right - area.left,
              area.bottom - area.top);
    }
    print(out, "],\"moments\":[");
    mh_status status = out->job->out->replay(out->job, tell, self);
    print(out, "]}</script>\n<script id=\"catalogs\" type=\"application/json\">%s</script>\n",
          mh_catalogs_json);
    print(out, "<script>\n\"use strict\";\n");
    print_module(out, mh_catalog_js);
    print_module(out, mh_words_js);
    print_module(out, mh_lines_js);
    print_module(out, mh_player_js);
    print(out, "</script>\n</html>\n");
    return status == MH_OK ? print_flush(out) : status;
}

static mh_status write_html(mh_transfer *job, const mh_export *request) {
    document self = {.out.job = job};
    self.figures = (tracer){.put = put_figure, .context = &self};
    mh_status status = MH_OK;
    for (size_t i = 0; i < request->pages.count && status == MH_OK; i++) {
        mh_page page = {.size = sizeof page};
        status = job->out->page(job, request->pages.items[i], &page);
        LIST_PUSH(&self.pages, (shown_page){page.id, page.area});
    }
    status = status == MH_OK ? job->out->replay(job, survey, &self) : status;
    status = status == MH_OK ? print_document(&self, request->title) : status;
    tracer_release(&self.figures);
    glyph_set_release(&self.glyphs);
    LIST_RELEASE(&self.images);
    LIST_RELEASE(&self.pages);
    return status;
}

static const mh_file_format html = {
    .size = sizeof html,
    .id = "html",
    .label = MH_N_("Replay (HTML)"),
    .endings = "html htm",
    .icon = "M3.5 5h17v14h-17zM3.5 8h17M10.5 10.8v5.4l4.5-2.7z",
    .rank = 4,
    .write = write_html,
};

const mh_plugin *manyhands_plugin(void) {
    static const mh_file_format *const formats[] = {&html, NULL};
    static const mh_plugin plugin = {
        .size = sizeof plugin,
        .abi = MH_ABI_VERSION,
        .id = "manyhands.html",
        .name = "HTML replay",
        .version = "1.0.0",
        .formats = formats,
    };
    return &plugin;
}
