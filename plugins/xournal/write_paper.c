/* An exported page's background. A ruling that Xournal++ lacks, or would put elsewhere under the
 * ink, goes out as a layer of lines. */
#include "common/colors.h"
#include "output/pages.h"
#include "xournal/file_writer.h"
#include "xournal/rulings.h"

#define USUAL_SPACING 40.0
/* Of a triangle's side, so that rounding cannot change how many fit on a page. */
#define SPARE_SHARE 0.1
#define TOLERANCE 0.3

typedef struct layer_writer {
    file_writer *file;
    mh_color paper;
} layer_writer;

static double spacing_of(const mh_page *page) {
    return page->spacing >= 1 ? page->spacing : USUAL_SPACING;
}

static bool is_isometric(const mh_page *page) {
    return page->ruling == MH_RULING_ISOMETRIC || page->ruling == MH_RULING_ISOMETRIC_DOTS;
}

mh_rect paper_area(const mh_page *page) {
    mh_rect area = page->area;
    if (!is_isometric(page) || page->extent.x > 0) {
        return mh_rect_of(floor(area.left), floor(area.top), area.right, area.bottom);
    }
    double side = spacing_of(page);
    mh_vec2 step = isometric_step(side);
    mh_vec2 origin = page->margin;
    double left = origin.x + floor((area.left - origin.x) / (2 * step.x)) * 2 * step.x;
    double top = origin.y + floor((area.top - origin.y) / side) * side - step.y;
    mh_rect ruled = mh_rect_of(left, top, left + ceil((area.right - left) / step.x) * step.x,
                               top + ceil((area.bottom - top) / step.y) * step.y);
    return mh_rect_grow(ruled, (1 + SPARE_SHARE) * side);
}

static bool has_same_triangles(const mh_page *page, mh_rect area) {
    double side = spacing_of(page);
    mh_vec2 step = isometric_step(side);
    mh_vec2 theirs =
        mh_add(mh_vec(area.left, area.top), isometric_corner(mh_rect_size(area), side));
    mh_vec2 apart = mh_sub(theirs, page->margin);
    double columns = round(apart.x / step.x);
    return hypot(apart.x - columns * step.x, remainder(apart.y - columns * step.y, side)) <
           TOLERANCE;
}

static bool has_same_staves(const mh_page *page, mh_rect area) {
    return fabs(page->spacing - STAFF_SPACING) < 0.001 &&
           mh_distance(page->margin, STAFF_MARGIN) < TOLERANCE &&
           mh_length(mh_vec(area.left, area.top)) == 0 &&
           mh_distance(mh_rect_size(area), page->extent) < TOLERANCE;
}

/* NULL if none would do. */
static const char *style_for(const mh_page *page, mh_rect area) {
    static const char *const styles[] = {[MH_PAPER_PLAIN] = "plain",
                                         [MH_PAPER_GRID] = "graph",
                                         [MH_PAPER_RULED] = "ruled",
                                         [MH_PAPER_DOTTED] = "dotted"};
    if (is_isometric(page) && has_same_triangles(page, area)) {
        return page->ruling == MH_RULING_ISOMETRIC ? "isograph" : "isodotted";
    }
    if (page->ruling) {
        return page->ruling == MH_RULING_STAVES && has_same_staves(page, area) ? "staves" : NULL;
    }
    return page->pattern == MH_PAPER_RULED && page->margin.x > 0
               ? "lined"
               : styles[page->pattern < COUNT_OF(styles) ? page->pattern : 0];
}

static void put_line(file_writer *writer, const mh_vec2 ends[2], double width, mh_color color,
                     const char *cap) {
    print(&writer->out, "<stroke tool=\"pen\"");
    file_writer_color(writer, color);
    print(&writer->out, " width=\"%3\" capStyle=\"%s\">", width / UNITS_PER_POINT, cap);
    for (int end = 0; end < 2; end++) {
        mh_vec2 at = mh_scale(mh_sub(ends[end], writer->corner), 1 / UNITS_PER_POINT);
        print(&writer->out, end ? " %3 %3</stroke>\n" : "%3 %3", at.x, at.y);
    }
}

static mh_status put_mark(void *context, const mh_mark *mark) {
    const layer_writer *layer = context;
    if (mark->kind == MH_MARK_LINE && mark->discs.count == 2) {
        const mh_disc *ends = mark->discs.items;
        put_line(layer->file, (mh_vec2[]){ends[0].center, ends[1].center}, 2 * ends->radius,
                 mark->color, "round");
    } else if (mark->kind == MH_MARK_BOX && mark->color != layer->paper) {
        mh_rect box = mh_apply_to_rect(mark->transform, mark->area);
        mh_vec2 size = mh_rect_size(box);
        mh_vec2 half = mark->radius > 0  ? mh_vec(0.005, 0)
                       : size.x > size.y ? mh_vec(size.x / 2, 0)
                                         : mh_vec(0, size.y / 2);
        mh_vec2 middle = mh_rect_center(box);
        put_line(layer->file, (mh_vec2[]){mh_sub(middle, half), mh_add(middle, half)},
                 mh_min(size.x, size.y), mark->color, mark->radius > 0 ? "round" : "butt");
    }
    return layer->file->out.status;
}

mh_status write_paper(file_writer *writer, const mh_page *page, mh_rect area) {
    printer *out = &writer->out;
    layer_writer layer = {writer, page->paper ? page->paper | 0xFF : COLOR_WHITE};
    const char *style = style_for(page, area);
    print(out, "<background type=\"solid\"");
    file_writer_color(writer, layer.paper);
    double points = spacing_of(page) / UNITS_PER_POINT;
    print(out, " style=\"%s\" config=\"", style ? style : "plain");
    /* Xournal++ 1.1 drops the decimals of a size that is given, but not those of its own. */
    if (!is_isometric(page) || fabs(points - GRID_SPACING) > 0.005) {
        print(out, "r1=%3", points);
    }
    if (page->pattern == MH_PAPER_RULED && page->margin.x > 0) {
        print(out, ",m1=%3", (page->margin.x - area.left) / UNITS_PER_POINT);
    }
    if (page->ruling) {
        print(out, "\" mh-ruling=\"%u\" mh-spacing=\"%9\" mh-x=\"%6\" mh-y=\"%6",
              (size_t)page->ruling, spacing_of(page), page->margin.x, page->margin.y);
    }
    print(out, "\"/>\n");
    if (style) {
        return out->status;
    }
    print(out, "<layer name=\"Paper\" mh-paper=\"1\">\n");
    mh_status status = writer->job->out->draw(writer->job, page->id, area,
                                              paper_pixel_for_zooming(area), put_mark, &layer);
    print(out, "</layer>\n");
    return status;
}
