#include "display_list/colors.h"
#include "display_list/marks.h"

/* Board units; about a centimetre at 100%. */
#define PATTERN_SPACING 40.0
#define CLOSEST_LINES_PIXELS 14.0
/* Pixels outside a clip within which a line or dot may still show in it. */
#define LINE_REACH 8.0
#define MARGIN_COLOR 0xE0407AFFU

/* The pattern's lines across one axis that may show between two pixels. */
typedef struct lines {
    double first, step;
    int count;
} lines;

static lines lines_between(double origin, double step, double from, double to) {
    double first = origin + ceil((from - LINE_REACH - origin) / step) * step;
    return (lines){first, step, (int)mh_clamp((to + LINE_REACH - first) / step + 1, 0, 4096)};
}

/* Off the exact half, where two clips of one view could round differently. */
static double snapped(double pixels) {
    return floor(pixels + 0.501);
}

static double line_at(lines along, int index) {
    return snapped(along.first + along.step * index);
}

static mh_color contrast_to(mh_color paper) {
    return mh_paper_is_dark(paper) ? 0xB8C8E0FF : 0x2F5588FF;
}

mh_color mh_paper_backdrop(const mh_object *page) {
    return mh_rect_is_empty(mh_page_sheet(page))
               ? page->fill
               : mh_color_mix(page->fill | 0xFF, contrast_to(page->fill), 0.1);
}

static void put_block(mh_mark_sink *sink, mh_mark mark, mh_rect area, mh_rect clip) {
    mark.area = mh_rect_intersection(area, clip);
    if (mark.area.left < mark.area.right && mark.area.top < mark.area.bottom) {
        mh_mark_sink_put(sink, mark);
    }
}

static void put_dots(mh_mark_sink *sink, mh_mark mark, lines columns, double y, mh_rect sheet) {
    mark.radius = mh_clamp(columns.step / 26, 1, 3);
    for (int column = 0; column < columns.count; column++) {
        mh_vec2 center = mh_vec(line_at(columns, column) + 0.5, y + 0.5);
        mark.area = mh_rect_around(center, mark.radius);
        if (mh_rect_contains(mh_rect_grow(sheet, -mark.radius), center)) {
            mh_mark_sink_put(sink, mark);
        }
    }
}

void mh_mark_paper(mh_mark_sink *sink, const mh_object *page, mh_transform view, mh_rect clip) {
    mh_mark mark = {.kind = MH_MARK_BOX, .color = page->fill | 0xFF, .transform = mh_inverse(view)};
    mh_rect sheet = mh_rect_around(mh_vec(0, 0), HUGE_VAL);
    if (!mh_rect_is_empty(mh_page_sheet(page))) {
        mh_rect exact = mh_apply_to_rect(view, mh_page_sheet(page));
        sheet = mh_rect_of(snapped(exact.left), snapped(exact.top), snapped(exact.right),
                           snapped(exact.bottom));
        put_block(sink, mark, sheet, clip);
    }
    double step = (page->width >= 1 ? page->width : PATTERN_SPACING) * view.x_axis.x;
    while (step > 0 && step < CLOSEST_LINES_PIXELS) {
        step *= 2;
    }
    lines columns = lines_between(view.origin.x, step, clip.left, clip.right);
    mh_vec2 margin = page->variant == MH_PATTERN_RULED ? page->transform.origin : mh_vec(0, 0);
    mh_vec2 corner = mh_apply(view, margin);
    double top = margin.y > 0 ? mh_max(clip.top, corner.y + LINE_REACH - step / 2) : clip.top;
    lines rows = lines_between(corner.y, step, top, clip.bottom);
    mark.color = mh_color_mix(page->fill | 0xFF, contrast_to(page->fill),
                              page->variant == MH_PATTERN_DOTTED ? 0.36 : 0.16);
    double thickness = step > 72 ? 2 : 1;
    mh_rect shown = mh_rect_intersection(sheet, clip);

    for (int column = 0; page->variant == MH_PATTERN_GRID && column < columns.count; column++) {
        double x = line_at(columns, column);
        put_block(sink, mark, mh_rect_of(x, clip.top, x + thickness, clip.bottom), shown);
    }
    for (int row = 0; row < rows.count; row++) {
        double y = line_at(rows, row);
        if (page->variant == MH_PATTERN_GRID || page->variant == MH_PATTERN_RULED) {
            put_block(sink, mark, mh_rect_of(clip.left, y, clip.right, y + thickness), shown);
        } else if (page->variant == MH_PATTERN_DOTTED) {
            put_dots(sink, mark, columns, y, sheet);
        }
    }
    if (margin.x > 0) {
        double x = snapped(corner.x);
        mark.color = mh_color_mix(page->fill | 0xFF, MARGIN_COLOR, 0.6);
        put_block(sink, mark, mh_rect_of(x, clip.top, x + thickness, clip.bottom), shown);
    }
}
