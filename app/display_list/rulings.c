#include "display_list/rulings.h"

#include "display_list/colors.h"

#define CLOSEST_SQUARES 14.0
#define CLOSEST_FINE_LINES 2.5
#define TAN_30 0.57735026918962576
/* From one row to the next, in spacings. */
#define STAFF_PITCH 12.5
#define HANDWRITING_PITCH 4.0
enum {
    MAX_LINES = 8192
};

mh_series mh_series_between(double origin, double step, double from, double to) {
    double first = origin + ceil((from - MH_PAPER_REACH - origin) / step) * step;
    return (mh_series){first, step,
                       (int)mh_clamp((to + MH_PAPER_REACH - first) / step + 1, 0, MAX_LINES)};
}

static double nth(mh_series all, int index) {
    return all.first + all.step * index;
}

mh_color mh_paper_tint(mh_color paper, double share) {
    return mh_color_mix(paper | 0xFF, mh_paper_is_dark(paper) ? 0xB8C8E0FF : 0x2F5588FF, share);
}

static void put_box(const mh_paper_view *on, mh_rect area, double tint) {
    area = mh_rect_intersection(area, on->shown);
    if (area.left < area.right && area.top < area.bottom) {
        mh_mark_sink_put(on->sink, (mh_mark){.kind = MH_MARK_BOX,
                                             .color = mh_paper_tint(on->paper, tint),
                                             .transform = on->to_board,
                                             .area = area});
    }
}

static void put_level(const mh_paper_view *on, mh_rect row, double y, double width, double tint) {
    put_box(on, mh_rect_of(row.left, y - width / 2, row.right, y + width / 2), tint);
}

static void put_upright(const mh_paper_view *on, mh_rect column, double x, double width,
                        double tint) {
    put_box(on, mh_rect_of(x - width / 2, column.top, x + width / 2, column.bottom), tint);
}

static void put_squares(const mh_paper_view *on, double side, double width, double tint) {
    mh_series columns = mh_series_between(on->origin.x, side, on->shown.left, on->shown.right);
    mh_series rows = mh_series_between(on->origin.y, side, on->shown.top, on->shown.bottom);
    for (int i = 0; i < columns.count; i++) {
        put_upright(on, on->shown, nth(columns, i), width, tint);
    }
    for (int i = 0; i < rows.count; i++) {
        put_level(on, on->shown, nth(rows, i), width, tint);
    }
}

/* Far out, the centimetres take the millimetres' place. */
void mh_mark_millimetre_paper(const mh_paper_view *on) {
    double fine = on->spacing;
    while (10 * fine < CLOSEST_SQUARES) {
        fine *= 10;
    }
    if (fine >= CLOSEST_FINE_LINES) {
        put_squares(on, fine, 1, mh_clamp(fine / 40, 0.08, 0.14));
    }
    put_squares(on, 5 * fine, fine > 6 ? 1.5 : 1, 0.22);
    put_squares(on, 10 * fine, fine > 6 ? 2.2 : 1.2, 0.38);
}

static double triangle_side(const mh_paper_view *on) {
    double side = on->spacing;
    while (side < CLOSEST_SQUARES) {
        side *= 2;
    }
    return side;
}

static mh_series triangle_columns(const mh_paper_view *on, double side) {
    return mh_series_between(on->origin.x, 1.5 * TAN_30 * side, on->shown.left, on->shown.right);
}

/* Each goes a little past what is shown, so that pictures made in parts have no seams. */
static void put_slanted(const mh_paper_view *on, double side, double slope, double width,
                        double tint) {
    mh_rect area = mh_rect_intersection(mh_rect_grow(on->shown, 1.5), on->sheet);
    double rise = slope * (area.right - area.left);
    mh_series at_left =
        mh_series_between(on->origin.y + slope * (area.left - on->origin.x), side,
                          area.top - mh_max(rise, 0), area.bottom - mh_min(rise, 0));
    for (int i = 0; i < at_left.count; i++) {
        double y = nth(at_left, i);
        double at_top = (area.top - y) / slope;
        double at_bottom = (area.bottom - y) / slope;
        const double runs[] = {mh_max(0, mh_min(at_top, at_bottom)),
                               mh_min(area.right - area.left, mh_max(at_top, at_bottom))};
        mh_disc ends[2];
        for (int end = 0; end < 2; end++) {
            mh_vec2 center = {area.left + runs[end], y + slope * runs[end]};
            ends[end] = (mh_disc){mh_apply(on->to_board, center),
                                  width / 2 * mh_magnification(on->to_board)};
        }
        if (runs[0] < runs[1]) {
            mh_mark_sink_put(on->sink, (mh_mark){.kind = MH_MARK_LINE,
                                                 .color = mh_paper_tint(on->paper, tint),
                                                 .discs = {ends, 2}});
        }
    }
}

void mh_mark_isometric_lines(const mh_paper_view *on) {
    const double tint = 0.2;
    double side = triangle_side(on);
    double width = side > 72 ? 2 : 1;
    mh_series columns = triangle_columns(on, side);
    for (int i = 0; i < columns.count; i++) {
        put_upright(on, on->shown, nth(columns, i), width, tint);
    }
    put_slanted(on, side, TAN_30, width, tint);
    put_slanted(on, side, -TAN_30, width, tint);
}

void mh_mark_isometric_dots(const mh_paper_view *on) {
    double side = triangle_side(on);
    mh_mark dot = {.kind = MH_MARK_BOX,
                   .color = mh_paper_tint(on->paper, 0.42),
                   .transform = on->to_board,
                   .radius = mh_clamp(side / 26, 1, 3)};
    mh_series columns = triangle_columns(on, side);
    for (int column = 0; column < columns.count; column++) {
        double x = nth(columns, column);
        mh_series rows = mh_series_between(on->origin.y + TAN_30 * (x - on->origin.x), side,
                                           on->shown.top, on->shown.bottom);
        for (int row = 0; row < rows.count; row++) {
            mh_vec2 center = {x, nth(rows, row)};
            dot.area = mh_rect_around(center, dot.radius);
            if (mh_rect_contains(mh_rect_grow(on->sheet, -dot.radius), center)) {
                mh_mark_sink_put(on->sink, dot);
            }
        }
    }
}

/* Rows never thin out, or what is written would leave its lines. Far out each is a pale band. On a
 * sheet they keep within its margins, of which the lower is three quarters of the upper. */
static void put_rows(const mh_paper_view *on, double pitch, double lines,
                     void (*put_row)(const mh_paper_view *, mh_rect)) {
    double height = lines * on->spacing;
    if (pitch * on->spacing < 2 * CLOSEST_FINE_LINES) {
        return;
    }
    mh_rect row = mh_rect_grow(on->shown, MH_PAPER_REACH);
    double first = -HUGE_VAL;
    double last = HUGE_VAL;
    if (isfinite(on->sheet.right)) {
        row.left = on->origin.x;
        row.right = on->sheet.right - (on->origin.x - on->sheet.left);
        first = on->origin.y - 0.5;
        last = on->sheet.bottom - mh_max(height, 0.75 * (on->origin.y - on->sheet.top));
    }
    mh_series tops = mh_series_between(on->origin.y, pitch * on->spacing, on->shown.top - height,
                                       on->shown.bottom);
    for (int i = 0; i < tops.count; i++) {
        row.top = nth(tops, i);
        row.bottom = row.top + height;
        if (row.top < first || row.top > last) {
            continue;
        }
        if (on->spacing < CLOSEST_FINE_LINES) {
            put_box(on, row, 0.16);
        } else {
            put_row(on, row);
        }
    }
}

static void put_staff(const mh_paper_view *on, mh_rect row) {
    const double tint = 0.62;
    double width = mh_clamp(on->spacing / 12, 0.8, 3);
    for (int line = 0; line < 5; line++) {
        put_level(on, row, row.top + line * on->spacing, width, tint);
    }
    put_upright(on, row, row.left, width, tint);
    put_upright(on, row, row.right, width, tint);
}

void mh_mark_staves(const mh_paper_view *on) {
    put_rows(on, STAFF_PITCH, 4, put_staff);
}

/* Lines for ascenders, small letters, the base and descenders. The middle band is shaded. */
static void put_handwriting_row(const mh_paper_view *on, mh_rect row) {
    double width = on->spacing > 72 ? 2 : 1;
    double middle = row.top + on->spacing;
    double base = middle + on->spacing;
    put_box(on, mh_rect_of(row.left, middle, row.right, base), 0.06);
    put_level(on, row, row.top, width, 0.26);
    put_level(on, row, middle, width, 0.26);
    put_level(on, row, base, 1.6 * width, 0.62);
    put_level(on, row, row.bottom, width, 0.26);
}

void mh_mark_handwriting_lines(const mh_paper_view *on) {
    put_rows(on, HANDWRITING_PITCH, 3, put_handwriting_row);
}
