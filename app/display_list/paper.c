#include "display_list/colors.h"
#include "display_list/rulings.h"

/* Board units; about a centimetre at 100%. */
#define PATTERN_SPACING 40.0
#define CLOSEST_LINES_PIXELS 14.0
#define TICK_PIXELS 4.0
#define MARGIN_COLOR 0xE0407AFFU

/* Off the exact half, where two clips of one view could round differently. */
static double snapped(double pixels) {
    return floor(pixels + 0.501);
}

static double line_at(mh_series along, int index) {
    return snapped(along.first + along.step * index);
}

mh_color mh_paper_backdrop(const mh_object *page) {
    return mh_rect_is_empty(mh_page_sheet(page)) ? page->fill : mh_paper_tint(page->fill, 0.1);
}

static void put_block(const mh_paper_view *on, mh_rect area, mh_color color) {
    area = mh_rect_intersection(area, on->shown);
    if (area.left < area.right && area.top < area.bottom) {
        mh_mark_sink_put(on->sink, (mh_mark){.kind = MH_MARK_BOX,
                                             .color = color,
                                             .transform = on->to_board,
                                             .area = area});
    }
}

static double step_of(const mh_paper_view *on) {
    double step = on->spacing;
    while (step < CLOSEST_LINES_PIXELS) {
        step *= 2;
    }
    return step;
}

static double thickness_of(const mh_paper_view *on) {
    return step_of(on) > 72 ? 2 : 1;
}

static mh_series columns_of(const mh_paper_view *on) {
    return mh_series_between(on->origin.x, step_of(on), on->shown.left, on->shown.right);
}

static mh_series rows_from(const mh_paper_view *on, double top) {
    return mh_series_between(on->origin.y, step_of(on), top, on->shown.bottom);
}

static void put_rows(const mh_paper_view *on, mh_series rows) {
    for (int row = 0; row < rows.count; row++) {
        double y = line_at(rows, row);
        put_block(on, mh_rect_of(on->shown.left, y, on->shown.right, y + thickness_of(on)),
                  mh_paper_tint(on->paper, 0.16));
    }
}

static void put_column(const mh_paper_view *on, double x, mh_color color) {
    put_block(on, mh_rect_of(x, on->shown.top, x + thickness_of(on), on->shown.bottom), color);
}

static void put_grid(const mh_paper_view *on) {
    mh_series columns = columns_of(on);
    for (int column = 0; column < columns.count; column++) {
        put_column(on, line_at(columns, column), mh_paper_tint(on->paper, 0.16));
    }
    put_rows(on, rows_from(on, on->shown.top));
}

static void put_ruled(const mh_paper_view *on, mh_vec2 margin) {
    double first = margin.y > 0 ? on->origin.y + MH_PAPER_REACH - step_of(on) / 2 : -HUGE_VAL;
    put_rows(on, rows_from(on, mh_max(on->shown.top, first)));
    if (margin.x > 0) {
        put_column(on, snapped(on->origin.x), mh_color_mix(on->paper, MARGIN_COLOR, 0.6));
    }
}

static void put_dots(const mh_paper_view *on) {
    mh_series columns = columns_of(on);
    mh_series rows = rows_from(on, on->shown.top);
    mh_mark dot = {.kind = MH_MARK_BOX,
                   .color = mh_paper_tint(on->paper, 0.36),
                   .transform = on->to_board,
                   .radius = mh_clamp(columns.step / 26, 1, 3)};
    for (int row = 0; row < rows.count; row++) {
        for (int column = 0; column < columns.count; column++) {
            mh_vec2 center = mh_vec(line_at(columns, column) + 0.5, line_at(rows, row) + 0.5);
            dot.area = mh_rect_around(center, dot.radius);
            if (mh_rect_contains(mh_rect_grow(on->sheet, -dot.radius), center)) {
                mh_mark_sink_put(on->sink, dot);
            }
        }
    }
}

/* Over a grid, with a tick at each of its lines. */
static void put_axes(const mh_paper_view *on) {
    mh_color color = mh_paper_tint(on->paper, 0.8);
    double width = 2 * thickness_of(on);
    double tick = TICK_PIXELS * thickness_of(on);
    double x = snapped(on->origin.x) - 1;
    double y = snapped(on->origin.y) - 1;
    put_grid(on);
    put_block(on, mh_rect_of(on->shown.left, y, on->shown.right, y + width), color);
    put_block(on, mh_rect_of(x, on->shown.top, x + width, on->shown.bottom), color);
    mh_series columns = columns_of(on);
    for (int column = 0; column < columns.count; column++) {
        double at = line_at(columns, column);
        put_block(on, mh_rect_of(at, y - tick, at + width / 2, y + width + tick), color);
    }
    mh_series rows = rows_from(on, on->shown.top);
    for (int row = 0; row < rows.count; row++) {
        double at = line_at(rows, row);
        put_block(on, mh_rect_of(x - tick, at, x + width + tick, at + width / 2), color);
    }
}

void mh_mark_paper(mh_mark_sink *sink, const mh_object *page, mh_transform view, mh_rect clip) {
    static void (*const painters[])(const mh_paper_view *) = {
        [MH_PATTERN_GRID] = put_grid,
        [MH_PATTERN_DOTTED] = put_dots,
        [MH_PATTERN_AXES] = put_axes,
        [MH_PATTERN_MILLIMETRE] = mh_mark_millimetre_paper,
        [MH_PATTERN_ISOMETRIC] = mh_mark_isometric_lines,
        [MH_PATTERN_ISOMETRIC_DOTS] = mh_mark_isometric_dots,
        [MH_PATTERN_STAVES] = mh_mark_staves,
        [MH_PATTERN_HANDWRITING] = mh_mark_handwriting_lines};
    bool has_origin = page->variant != MH_PATTERN_GRID && page->variant != MH_PATTERN_DOTTED;
    mh_paper_view on = {.sink = sink,
                        .paper = page->fill | 0xFF,
                        .to_board = mh_inverse(view),
                        .sheet = mh_rect_around(mh_vec(0, 0), HUGE_VAL),
                        .shown = clip,
                        .origin = has_origin ? mh_apply(view, page->transform.origin) : view.origin,
                        .spacing =
                            (page->width >= 1 ? page->width : PATTERN_SPACING) * view.x_axis.x};
    if (!mh_rect_is_empty(mh_page_sheet(page))) {
        mh_rect exact = mh_apply_to_rect(view, mh_page_sheet(page));
        on.sheet = mh_rect_of(snapped(exact.left), snapped(exact.top), snapped(exact.right),
                              snapped(exact.bottom));
        on.shown = mh_rect_intersection(on.sheet, clip);
        put_block(&on, on.sheet, on.paper);
    }
    if (!(on.spacing > 0) || mh_rect_is_empty(on.shown)) {
        return;
    }
    if (page->variant == MH_PATTERN_RULED) {
        put_ruled(&on, page->transform.origin);
    } else if (page->variant < MH_COUNT(painters) && painters[page->variant]) {
        painters[page->variant](&on);
    }
}
