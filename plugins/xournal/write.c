/* Pages and lines of an exported notebook. */
#include "archive/writer.h"
#include "common/colors.h"
#include "exchange/buffer.h"
#include "output/pdf_pages.h"
#include "xournal/file_writer.h"

#include <string.h>
#include <zlib.h>

enum {
    /* Xournal++ ignores the alpha of a pen; only its highlighter is translucent. */
    LEAST_PEN_ALPHA = 0xC0,
    GZIP_WINDOW = MAX_WBITS + 16,
    /* Higher levels are much slower on lists of numbers. */
    PACKING_LEVEL = 3,
    GZIP_MEMORY = 8,
};
/* With less, rounded widths no longer tell the pressures. */
#define LEAST_TELLING_THINNING 0.1
/* Xournal++ breaks a stroke where its width is 0. */
#define THINNEST_SHARE 0.0005
#define BACKGROUND_NAME "attachments/background.pdf"

static mh_vec2 on_page(const file_writer *writer, mh_vec2 position) {
    return mh_scale(mh_sub(position, writer->corner), 1 / UNITS_PER_POINT);
}

void file_writer_position(file_writer *writer, const char *x_name, const char *y_name,
                          mh_vec2 position) {
    mh_vec2 at = on_page(writer, position);
    print(&writer->out, " %s=\"%3\" %s=\"%3\"", x_name, at.x, y_name, at.y);
}

void file_writer_color(file_writer *writer, mh_color color) {
    print(&writer->out, " color=\"#%x%x%x%x\"", (size_t)color >> 24, (size_t)color >> 16 & 0xFF,
          (size_t)color >> 8 & 0xFF, (size_t)color & 0xFF);
}

bool is_upright(mh_transform transform) {
    const double slack = 1e-3;
    return fabs(transform.x_axis.y) < slack * transform.x_axis.x &&
           fabs(transform.y_axis.x) < slack * transform.y_axis.y;
}

static void put_widths(file_writer *writer, const mh_object *line, size_t count) {
    printer *out = &writer->out;
    const point_list *points = &writer->points;
    double nominal =
        mh_max(line->width * mh_magnification(line->transform), 1e-4) / UNITS_PER_POINT;
    int decimals = decimals_for(nominal) + 1;
    print(out, " width=\"");
    print_number(out, nominal, decimals);
    bool has_pressure = false;
    for (size_t i = 0; i < count; i++) {
        double pressure = points->items[i % points->count].pressure;
        has_pressure |= pressure != 0.5;
        if (line->thinning > 0) {
            double share = 1 + line->thinning * (2 * pressure - 1);
            print(out, i + 1 < count ? " " : "\" mh-last-width=\"");
            print_number(out, nominal * mh_max(share, THINNEST_SHARE), decimals);
        }
    }
    print(out, "\"");
    if (line->thinning > 0 || has_pressure) {
        print(out, " mh-thinning=\"%6\"", line->thinning);
    }
    if (has_pressure && line->thinning < LEAST_TELLING_THINNING) {
        for (size_t i = 0; i < points->count; i++) {
            print(out, i ? " " : " mh-pressures=\"");
            print_number(out, points->items[i].pressure, 4);
        }
        print(out, "\"");
    }
}

/* Through writer->points. Only the alpha of its fill counts. */
static void put_stroke(file_writer *writer, const mh_object *line) {
    static const char *const dashes[] = {"", " style=\"dash\"", " style=\"dot\"",
                                         " style=\"dashdot\""};
    printer *out = &writer->out;
    const point_list *points = &writer->points;
    size_t count = points->count == 1 ? 2 : points->count;
    bool is_pen = (line->color & 0xFF) >= LEAST_PEN_ALPHA;
    print(out, "<stroke tool=\"%s\"", is_pen ? "pen" : "highlighter");
    file_writer_color(writer, is_pen ? line->color | 0xFF : line->color);
    put_widths(writer, line, count);
    if (line->fill) {
        print(out, " fill=\"%u\"", (size_t)line->fill & 0xFF);
    }
    print(out, dashes[!!(line->style & MH_STYLE_DASHED) + 2 * !!(line->style & MH_STYLE_DOTTED)]);
    print(out, line->style & MH_STYLE_SMOOTH ? " mh-smooth=\"1\"" : "");
    print(out, points->count == 1 ? " mh-dot=\"1\"" : "");
    int decimals = decimals_for(line->width * mh_magnification(line->transform));
    for (size_t i = 0; i < count; i++) {
        mh_vec2 at = on_page(writer, points->items[i % points->count].position);
        print(out, i ? " " : ">");
        print_number(out, at.x, decimals);
        print(out, " ");
        print_number(out, at.y, decimals);
    }
    print(out, "</stroke>\n");
}

/* A figure in the colours that the wall shows, which depend on what lies under it. */
typedef struct shown_figure {
    file_writer *writer;
    mh_object *line;
    bool has_line, changes_color;
} shown_figure;

static mh_status take_colors(void *context, const mh_mark *mark) {
    shown_figure *shown = context;
    if (mark->kind == MH_MARK_LINE) {
        shown->changes_color |= shown->has_line && shown->line->color != mark->color;
        shown->has_line = true;
        shown->line->color = mark->color;
    } else if (mark->kind == MH_MARK_FILL || mark->kind == MH_MARK_BOX) {
        shown->line->fill = mark->color;
    }
    return MH_OK;
}

/* A part of a line that changes colour, as a stroke of its own. */
static mh_status put_stretch(void *context, const mh_mark *mark) {
    const shown_figure *shown = context;
    point_list *points = &shown->writer->points;
    mh_object part = {.transform = mh_identity(),
                      .color = mark->color,
                      .width = shown->line->width * mh_magnification(shown->line->transform),
                      .thinning = shown->line->thinning};
    points->count = 0;
    for (size_t i = 0; mark->kind == MH_MARK_LINE && i < mark->discs.count; i++) {
        mh_disc disc = mark->discs.items[i];
        double range = part.width * part.thinning;
        double pressure = range > 0 ? 0.5 + (disc.radius - part.width / 2) / range : 0.5;
        LIST_PUSH(points, (mh_point){disc.center, mh_clamp(pressure, 0, 1), 0});
    }
    if (points->count) {
        put_stroke(shown->writer, &part);
    }
    return MH_OK;
}

/* A stroke, a shape, or what lies behind a text or a note. */
static mh_status write_figure(file_writer *writer, mh_object line) {
    mh_transfer *job = writer->job;
    mh_status status = survey_line(job, &line, &writer->points);
    if (status != MH_OK || !writer->points.count) {
        return status;
    }
    if (line.kind != MH_KIND_STROKE) {
        line.thinning = 0;
        line.color = line.kind == MH_KIND_SHAPE ? line.color : 0;
        line.fill = line.kind == MH_KIND_SHAPE && line.variant <= MH_SHAPE_ARROW ? 0 : line.fill;
    }
    shown_figure shown = {.writer = writer, .line = &line};
    status = job->out->draw(job, line.id, line.bounds, 1, take_colors, &shown);
    /* Xournal++ fills a stroke only with its own colour. */
    if (line.fill && (!line.color || shown.changes_color || (line.fill ^ line.color) >> 8)) {
        put_stroke(writer, &(mh_object){.transform = mh_identity(),
                                        .color = line.fill,
                                        .fill = line.fill,
                                        .width = 0.1});
        line.fill = 0;
    }
    if (status == MH_OK && shown.changes_color) {
        status = job->out->draw(job, line.id, line.bounds, 1, put_stretch, &shown);
    } else if (line.color) {
        put_stroke(writer, &line);
    }
    return status;
}

static mh_status write_object(void *context, const mh_object *object) {
    file_writer *writer = context;
    mh_status status = MH_OK;
    if (object->kind == MH_KIND_IMAGE) {
        status = write_image(writer, object);
    } else if (object->kind == MH_KIND_TEXT || object->kind == MH_KIND_NOTE) {
        status = object->fill ? write_figure(writer, *object) : MH_OK;
        status = status == MH_OK ? write_words(writer, object) : status;
    } else {
        status = write_figure(writer, *object);
    }
    return status == MH_OK ? writer->out.status : status;
}

/* Takes the imported PDF page that lies under all else off the page, if there is one. */
static bool put_pdf_background(file_writer *writer, mh_page *page, mh_rect whole) {
    mh_transfer *job = writer->job;
    mh_rect area;
    mh_pdf_place place = {.size = sizeof place,
                          .page = writer->pdf_pages + 1,
                          .image = pdf_background_of(job, page, &area),
                          .sheet = on_page(writer, mh_vec(whole.right, whole.bottom))};
    if (!place.image) {
        return false;
    }
    place.area = mh_rect_between(on_page(writer, mh_vec(area.left, area.top)),
                                 on_page(writer, mh_vec(area.right, area.bottom)));
    if (job->out->place_pdf_page(job, &place) != MH_OK) {
        return false;
    }
    print(&writer->out, ">\n<background type=\"pdf\"%s pageno=\"%u\"/>\n<layer>\n",
          writer->pdf_pages++ ? "" : " domain=\"attach\" filename=\"" BACKGROUND_NAME "\"",
          (size_t)place.page);
    page->objects.items++;
    page->objects.count--;
    return true;
}

static mh_status put_page_start(file_writer *writer, mh_page *page) {
    printer *out = &writer->out;
    mh_rect area = paper_area(page);
    writer->corner = mh_vec(area.left, area.top);
    print(out, "<page");
    file_writer_position(writer, "width", "height", mh_vec(area.right, area.bottom));
    /* That fills the whole page, so it comes back as a sheet. */
    if (put_pdf_background(writer, page, area)) {
        return MH_OK;
    }
    print(out, " mh-left=\"%4\" mh-top=\"%4\"", writer->corner.x, writer->corner.y);
    bool is_sheet = page->extent.x > 0 && mh_length(writer->corner) == 0;
    print(out, is_sheet ? ">\n" : " mh-endless=\"1\">\n");
    mh_status status = write_paper(writer, page, area);
    print(out, "<layer>\n");
    return status;
}

typedef struct packer {
    mh_transfer *job;
    z_stream stream;
    Bytef packed[16384];
} packer;

/* No bytes end the file. */
static mh_status pack(void *context, const void *bytes, size_t size) {
    packer *gzip = context;
    mh_status status = MH_OK;
    gzip->stream.next_in = (Bytef *)bytes;
    gzip->stream.avail_in = (uInt)size;
    do {
        gzip->stream.next_out = gzip->packed;
        gzip->stream.avail_out = sizeof gzip->packed;
        deflate(&gzip->stream, size ? Z_NO_FLUSH : Z_FINISH);
        status = gzip->job->out->write(gzip->job, gzip->packed,
                                       sizeof gzip->packed - gzip->stream.avail_out);
    } while (status == MH_OK && gzip->stream.avail_out == 0);
    return status;
}

static mh_status write_xml(file_writer *writer, const mh_export *request) {
    mh_transfer *job = writer->job;
    print(&writer->out, "<?xml version=\"1.0\" standalone=\"no\"?>\n"
                        "<xournal creator=\"Manyhands\" fileversion=\"4\">\n<title>");
    print_markup(&writer->out, request->title);
    print(&writer->out, "</title>\n");
    mh_status status = MH_OK;
    for (size_t i = 0; status == MH_OK && i < request->pages.count; i++) {
        mh_page page = {.size = sizeof page};
        status = job->out->page(job, request->pages.items[i], &page);
        status = status == MH_OK ? put_page_start(writer, &page) : status;
        if (status == MH_OK) {
            status = survey_page(job, &page, i, request->pages.count, write_object, writer);
            print(&writer->out, "</layer>\n</page>\n");
        }
    }
    print(&writer->out, "</xournal>\n");
    LIST_RELEASE(&writer->points);
    return status == MH_OK ? print_flush(&writer->out) : status;
}

static mh_status write_gzipped(mh_transfer *job, const mh_export *request) {
    packer gzip = {.job = job};
    if (deflateInit2(&gzip.stream, PACKING_LEVEL, Z_DEFLATED, GZIP_WINDOW, GZIP_MEMORY,
                     Z_DEFAULT_STRATEGY) != Z_OK) {
        abort();
    }
    file_writer writer = {.job = job, .out = {.job = job, .divert = pack, .context = &gzip}};
    mh_status status = write_xml(&writer, request);
    status = status == MH_OK ? pack(&gzip, NULL, 0) : status;
    deflateEnd(&gzip.stream);
    return status;
}

static mh_status hold(void *xml, const void *bytes, size_t size) {
    buffer_append(xml, bytes, size);
    return MH_OK;
}

static bool has_pdf_background(mh_transfer *job, mh_id_list pages) {
    for (size_t i = 0; i < pages.count; i++) {
        mh_page page = {.size = sizeof page};
        mh_rect area;
        if (job->out->page(job, pages.items[i], &page) == MH_OK &&
            pdf_background_of(job, &page, &area)) {
            return true;
        }
    }
    return false;
}

static mh_blob blob_of(const char *text) {
    return (mh_blob){(const uint8_t *)text, strlen(text)};
}

/* With a PDF as its background it is a zip archive, so that it is still one file. */
mh_status xournal_write(mh_transfer *job, const mh_export *request) {
    if (!has_pdf_background(job, request->pages)) {
        return write_gzipped(job, request);
    }
    buffer xml = {0};
    mh_blob pdf = {0};
    mh_status status = MH_OK;
    for (bool again = true; again;) {
        file_writer writer = {.job = job, .out = {.job = job, .divert = hold, .context = &xml}};
        xml.count = 0;
        status = write_xml(&writer, request);
        again = status == MH_OK && writer.pdf_pages;
        status = again ? job->out->merge_pdf(job, (mh_blob){0}, &pdf) : status;
        again = again && status == MH_ERROR_INVALID;
    }
    const archive_entry entries[] = {{"mimetype", blob_of("application/xournal++\n"), 0},
                                     {"META-INF/version", blob_of("current=4\nmin=4\n"), 0},
                                     {"content.xml", buffer_blob(&xml), PACKING_LEVEL},
                                     {BACKGROUND_NAME, pdf, 0}};
    status = status == MH_OK ? archive_write(job, entries, COUNT_OF(entries)) : status;
    LIST_RELEASE(&xml);
    return status;
}
