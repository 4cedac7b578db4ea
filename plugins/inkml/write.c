/* One context for all ink, a brush for each look, and a trace group for each page. Values are
 * plain, not differences, because every reader understands those. */
#include "exchange/scan.h"
#include "inkml/document.h"
#include "output/printer.h"

#include <string.h>

/* Integers without padding, so that equal brushes have equal bytes. */
typedef struct brush {
    uint64_t width, thinning; /* in millionths */
    mh_color color;
    uint32_t is_smooth;
} brush;

typedef struct file_writer {
    mh_transfer *job;
    printer out;
    LIST(brush) brushes;
    point_list points;
} file_writer;

#define MILLION 1e6

static const char head[] =
    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
    "<ink xmlns=\"" INKML_NAMESPACE "\">\n"
    "<definitions>\n"
    "<context xml:id=\"context\">\n"
    "<inkSource xml:id=\"wall\"><traceFormat>\n"
    "<channel name=\"X\" type=\"decimal\" units=\"mm\"/>\n"
    "<channel name=\"Y\" type=\"decimal\" units=\"mm\"/>\n"
    "<channel name=\"F\" type=\"integer\" min=\"0\" max=\"1024\" units=\"dev\"/>\n"
    "<channel name=\"T\" type=\"integer\" units=\"ms\" respectTo=\"#start\"/>\n"
    "</traceFormat></inkSource>\n"
    "<timestamp xml:id=\"start\" time=\"0\"/>\n"
    "</context>\n";

static bool is_line(const mh_object *object) {
    return object->kind == MH_KIND_STROKE || object->kind == MH_KIND_SHAPE;
}

static brush brush_of(const mh_object *line) {
    double width = mh_min(line->width * mh_magnification(line->transform), MH_MAX_WIDTH);
    bool is_stroke = line->kind == MH_KIND_STROKE;
    return (brush){.width = (uint64_t)llround(width / UNITS_PER_MM * MILLION),
                   .thinning = is_stroke ? (uint64_t)llround(line->thinning * MILLION) : 0,
                   .color = line->color ? line->color : line->fill,
                   .is_smooth = is_stroke && line->style & MH_STYLE_SMOOTH};
}

static int compare_brushes(const void *a, const void *b) {
    return memcmp(a, b, sizeof(brush));
}

static mh_status collect_brush(void *context, const mh_object *object) {
    file_writer *writer = context;
    if (is_line(object)) {
        LIST_PUSH(&writer->brushes, brush_of(object));
    }
    return MH_OK;
}

static void put_property(printer *out, const char *name, double value, const char *rest) {
    print(out, "<brushProperty name=\"%s\" value=\"%6\"%s/>", name, value, rest);
}

static void put_brush(printer *out, const brush *look, size_t number) {
    size_t color = look->color;
    print(out, "<brush xml:id=\"brush%u\">", number);
    put_property(out, "width", (double)look->width / MILLION, " units=\"mm\"");
    put_property(out, "height", (double)look->width / MILLION, " units=\"mm\"");
    print(out, "<brushProperty name=\"color\" value=\"#%x%x%x\"/>", color >> 24, color >> 16 & 0xFF,
          color >> 8 & 0xFF);
    put_property(out, "transparency", 0xFF - (look->color & 0xFF), "");
    put_property(out, "ignorePressure", look->thinning == 0, "");
    put_property(out, "thinning", (double)look->thinning / MILLION, "");
    put_property(out, "fitToCurve", look->is_smooth, "");
    print(out, "</brush>\n");
}

/* Leaves them sorted, each once. */
static void put_brushes(file_writer *writer) {
    brush *all = writer->brushes.items;
    size_t kept = 0;
    if (all) {
        qsort(all, writer->brushes.count, sizeof *all, compare_brushes);
    }
    for (size_t i = 0; all && i < writer->brushes.count; i++) {
        if (!kept || compare_brushes(&all[kept - 1], &all[i]) != 0) {
            all[kept] = all[i];
            put_brush(&writer->out, &all[kept], kept);
            kept++;
        }
    }
    writer->brushes.count = kept;
}

static void warn_of_losses(mh_transfer *job, const mh_object *object) {
    if (!is_line(object)) {
        job->warn(job, object->kind == MH_KIND_IMAGE ? "image left out: InkML holds only ink"
                                                     : "text left out: InkML holds only ink");
        return;
    }
    if (object->fill) {
        job->warn(job, "fill left out");
    }
    if (object->style & (MH_STYLE_DASHED | MH_STYLE_DOTTED)) {
        job->warn(job, "dashed line written unbroken");
    }
}

static mh_status put_trace(void *context, const mh_object *object) {
    file_writer *writer = context;
    printer *out = &writer->out;
    warn_of_losses(writer->job, object);
    writer->points.count = 0;
    mh_status status = is_line(object) ? survey_line(writer->job, object, &writer->points) : MH_OK;
    if (status != MH_OK || !writer->points.count) {
        return status;
    }
    brush look = brush_of(object);
    const brush *found =
        bsearch(&look, writer->brushes.items, writer->brushes.count, sizeof look, compare_brushes);
    print(out, "<trace contextRef=\"#context\" brushRef=\"#brush%u\">",
          (size_t)(found - writer->brushes.items));
    int decimals = decimals_for((double)look.width / MILLION);
    for (size_t i = 0; i < writer->points.count; i++) {
        const mh_point *point = &writer->points.items[i];
        print(out, i ? "," : "");
        print_number(out, point->position.x / UNITS_PER_MM, decimals);
        print(out, " ");
        print_number(out, point->position.y / UNITS_PER_MM, decimals);
        print(out, " %0 %0", point->pressure * 1024, point->time_ms);
    }
    print(out, "</trace>\n");
    return out->status;
}

mh_status inkml_write(mh_transfer *job, const mh_export *request) {
    file_writer writer = {.job = job, .out = {.job = job}};
    size_t count = request->pages.count;
    mh_page page = {.size = sizeof page};
    mh_status status = MH_OK;
    for (size_t i = 0; status == MH_OK && i < count; i++) {
        status = job->out->page(job, request->pages.items[i], &page);
        status = status == MH_OK ? survey_page(job, &page, i, 2 * count, collect_brush, &writer)
                                 : status;
    }
    print(&writer.out, head);
    put_brushes(&writer);
    print(&writer.out, "</definitions>\n");
    for (size_t i = 0; status == MH_OK && i < count; i++) {
        print(&writer.out, "<traceGroup xml:id=\"" PAGE_ID "%u\">\n", i + 1);
        status = job->out->page(job, request->pages.items[i], &page);
        status = status == MH_OK ? survey_page(job, &page, count + i, 2 * count, put_trace, &writer)
                                 : status;
        print(&writer.out, "</traceGroup>\n");
    }
    print(&writer.out, "</ink>\n");
    LIST_RELEASE(&writer.brushes);
    LIST_RELEASE(&writer.points);
    return status == MH_OK ? print_flush(&writer.out) : status;
}
