#include "ui/sheet.h"

#include "base/utf8.h"
#include "language/errors.h"
#include "ui/symbols.h"

#define DIVIDER 1.0
#define RULE 9.0
#define PARAGRAPH_INDENT 12.0

mh_sheet mh_sheet_open(mh_ui *ui, const char *name, mh_color accent, double width) {
    mh_sheet sheet = {.ui = ui, .accent = accent, .width = width, .card = ui->controls.count};
    mh_utf8_copy(sheet.name, sizeof sheet.name, name ? name : "");
    mh_ui_add(ui, &(mh_control){.kind = MH_CONTROL_SHEET, .name = name, .accent = accent});
    return sheet;
}

mh_control *mh_sheet_card(const mh_sheet *sheet) {
    return &sheet->ui->controls.items[sheet->card].control;
}

void mh_sheet_add_flags(mh_sheet *sheet, uint32_t flags) {
    for (size_t i = sheet->card; i < sheet->ui->controls.count; i++) {
        sheet->ui->controls.items[i].control.flags |= flags;
    }
}

void mh_sheet_break(mh_sheet *sheet) {
    sheet->cursor = mh_vec(0, sheet->used.y);
}

double mh_sheet_room(const mh_sheet *sheet) {
    return sheet->width - sheet->cursor.x;
}

void mh_sheet_need(mh_sheet *sheet, double width) {
    if (width > mh_sheet_room(sheet) + 0.01) {
        mh_sheet_break(sheet);
    }
}

void mh_sheet_put(mh_sheet *sheet, double width, double height, const mh_control *control) {
    mh_control placed = control ? *control : (mh_control){0};
    char *name = placed.name ? mh_format("%s/%s", sheet->name, placed.name) : NULL;
    placed.name = name;
    if (mh_ui_admits(sheet->ui, &placed)) {
        mh_sheet_need(sheet, width);
        mh_vec2 corner = mh_add(sheet->cursor, mh_vec(width, height));
        placed.accent = placed.accent ? placed.accent : sheet->accent;
        placed.area = mh_rect_between(sheet->cursor, corner);
        if (control) {
            mh_ui_add(sheet->ui, &placed);
        }
        sheet->cursor.x = corner.x;
        sheet->used = mh_vec(mh_max(sheet->used.x, corner.x), mh_max(sheet->used.y, corner.y));
    }
    free(name);
}

void mh_sheet_button(mh_sheet *sheet, const char *name, const char *icon, const char *tip,
                     uint32_t flags, mh_action action) {
    mh_sheet_put(
        sheet, MH_BUTTON, MH_BUTTON,
        &(mh_control){.name = name, .icon = icon, .tip = tip, .flags = flags, .action = action});
}

void mh_sheet_row(mh_sheet *sheet, double width, mh_control row) {
    row.kind = MH_CONTROL_ROW;
    double height = mh_control_measure(sheet->ui->painter, &row, width - MH_ROW_MARGINS + 0.1).y;
    mh_sheet_put(sheet, width, mh_max(MH_BUTTON, ceil(height) + 14), &row);
}

double mh_sheet_row_width(const mh_sheet *sheet, const char *text) {
    mh_control row = {.kind = MH_CONTROL_ROW, .text = text};
    return ceil(mh_control_measure(sheet->ui->painter, &row, 0).x) + MH_ROW_MARGINS;
}

void mh_sheet_label(mh_sheet *sheet, const char *text, double controls_width) {
    mh_sheet_put(sheet, 12, MH_BUTTON, NULL);
    mh_sheet_put(sheet, mh_sheet_room(sheet) - controls_width, MH_BUTTON,
                 &(mh_control){.kind = MH_CONTROL_LABEL, .text = text});
}

void mh_sheet_switch(mh_sheet *sheet, const char *name, const char *label, bool is_on,
                     mh_action action) {
    mh_sheet_label(sheet, label, MH_SWITCH_WIDTH);
    mh_sheet_put(sheet, MH_SWITCH_WIDTH, MH_BUTTON,
                 &(mh_control){.kind = MH_CONTROL_SWITCH,
                               .flags = mh_flag_if(is_on, MH_SELECTED),
                               .name = name,
                               .action = action});
}

void mh_sheet_paragraph(mh_sheet *sheet, const char *text, uint32_t flags, double size) {
    mh_sheet_named_paragraph(sheet, NULL, text, flags, size);
}

void mh_sheet_named_paragraph(mh_sheet *sheet, const char *name, const char *text, uint32_t flags,
                              double size) {
    mh_control label = {
        .kind = MH_CONTROL_LABEL, .name = name, .flags = flags, .text = text, .size = size};
    double width = sheet->width - 2 * PARAGRAPH_INDENT;
    double height = ceil(mh_control_measure(sheet->ui->painter, &label, width).y) + 10;
    mh_sheet_break(sheet);
    mh_sheet_put(sheet, PARAGRAPH_INDENT, height, NULL);
    mh_sheet_put(sheet, width, height, &label);
    mh_sheet_put(sheet, PARAGRAPH_INDENT, height, NULL);
}

void mh_sheet_problem(mh_sheet *sheet, const char *name, const char *problem) {
    char *text = mh_say_error(problem);
    text[0] = (char)(text[0] >= 'a' && text[0] <= 'z' ? text[0] - 'a' + 'A' : text[0]);
    mh_control label = {.kind = MH_CONTROL_LABEL, .name = name, .text = text, .size = 14};
    double width = sheet->width - MH_BUTTON - 12;
    double height =
        mh_max(MH_BUTTON, ceil(mh_control_measure(sheet->ui->painter, &label, width).y) + 8);
    mh_sheet_break(sheet);
    mh_sheet_put(
        sheet, MH_BUTTON, height,
        &(mh_control){.icon = MH_ICON_WARNING, .color = sheet->ui->dark ? 0xFBBF24FF : 0xB45309FF});
    mh_sheet_put(sheet, width, height, &label);
    free(text);
}

void mh_sheet_divider(mh_sheet *sheet) {
    bool follows_one = MH_LAST(&sheet->ui->controls).control.kind == MH_CONTROL_DIVIDER;
    if (!follows_one && sheet->cursor.x > 0 && mh_sheet_room(sheet) >= DIVIDER + MH_BUTTON) {
        mh_sheet_put(sheet, DIVIDER, MH_BUTTON, &(mh_control){.kind = MH_CONTROL_DIVIDER});
    }
}

void mh_sheet_rule(mh_sheet *sheet) {
    mh_sheet_put(sheet, sheet->width, RULE, &(mh_control){.kind = MH_CONTROL_DIVIDER});
}

void mh_sheet_trim(mh_sheet *sheet) {
    if (MH_LAST(&sheet->ui->controls).control.kind == MH_CONTROL_DIVIDER) {
        mh_ui_truncate(sheet->ui, sheet->ui->controls.count - 1);
    }
}

static mh_rect own_area(const mh_sheet *sheet) {
    return mh_rect_grow(mh_rect_between(mh_vec(0, 0), sheet->used), MH_SHEET_PADDING);
}

mh_vec2 mh_sheet_size(const mh_sheet *sheet, uint32_t turns) {
    mh_vec2 size = mh_scale(mh_rect_size(own_area(sheet)), sheet->ui->point);
    return turns % 2 ? mh_vec(size.y, size.x) : size;
}

mh_rect mh_sheet_range(const mh_ui *ui, mh_vec2 size) {
    mh_rect room = mh_rect_grow(ui->screen, -MH_SHEET_GAP * ui->point);
    mh_vec2 center = mh_rect_center(room);
    mh_vec2 play = mh_scale(mh_sub(mh_rect_size(room), size), 0.5);
    play = mh_vec(mh_max(play.x, 0), mh_max(play.y, 0));
    return mh_rect_between(mh_sub(center, play), mh_add(center, play));
}

/* Exact, unlike a sine, so that turned sheets stay on the pixel grid. */
static mh_vec2 rightwards(uint32_t turns) {
    static const mh_vec2 directions[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    return directions[turns % 4];
}

mh_rect mh_sheet_place(mh_sheet *sheet, mh_vec2 center, uint32_t turns) {
    mh_ui *ui = sheet->ui;
    mh_rect range = mh_sheet_range(ui, mh_sheet_size(sheet, turns));
    center = mh_vec(mh_clamp(center.x, range.left, range.right),
                    mh_clamp(center.y, range.top, range.bottom));
    mh_vec2 x_axis = mh_scale(rightwards(turns), ui->point);
    mh_transform place = {x_axis, mh_normal(x_axis), {0, 0}};
    mh_vec2 origin = mh_sub(center, mh_apply(place, mh_rect_center(own_area(sheet))));
    place.origin = mh_vec(round(origin.x), round(origin.y));
    mh_sheet_card(sheet)->area = own_area(sheet);
    for (size_t i = sheet->card; i < ui->controls.count; i++) {
        ui->controls.items[i].control.place = place;
    }
    return mh_control_target(mh_sheet_card(sheet));
}

mh_rect mh_sheet_place_by_share(mh_sheet *sheet, mh_vec2 share, uint32_t turns) {
    mh_rect range = mh_sheet_range(sheet->ui, mh_sheet_size(sheet, turns));
    mh_vec2 play = mh_rect_size(range);
    return mh_sheet_place(
        sheet, mh_vec(range.left + share.x * play.x, range.top + share.y * play.y), turns);
}

mh_rect mh_sheet_place_beside(mh_sheet *sheet, mh_rect anchor, uint32_t turns) {
    mh_vec2 size = mh_sheet_size(sheet, turns);
    mh_rect range = mh_sheet_range(sheet->ui, size);
    mh_vec2 down = mh_normal(rightwards(turns));
    double distance = fabs(mh_dot(mh_add(size, mh_rect_size(anchor)), down)) / 2 +
                      MH_SHEET_GAP * sheet->ui->point;
    double offset = mh_dot(mh_sub(mh_rect_center(anchor), mh_rect_center(range)), down);
    bool fits_above = distance - offset <= fabs(mh_dot(mh_rect_size(range), down)) / 2;
    double side = fits_above || offset > 0 ? -1 : 1;
    return mh_sheet_place(sheet, mh_add(mh_rect_center(anchor), mh_scale(down, side * distance)),
                          turns);
}

void mh_sheet_discard(mh_sheet *sheet) {
    mh_ui_truncate(sheet->ui, sheet->card);
}
