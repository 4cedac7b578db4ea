/* How controls look. */
#include "render/paper.h"
#include "ui/control_text.h"

#include <string.h>

#define SHADOW 14.0
#define SHEET_RADIUS 16.0
#define BUTTON_RADIUS 11.0
#define BUTTON_INSET 2.0
#define ROW_INDENT 46.0

typedef struct theme {
    mh_color sheet, border, shadow, key, ink, quiet;
} theme;

static const theme themes[] = {
    {0xFBFCFDFF, 0xD5DAE2FF, 0x14203826, 0xECEFF4FF, 0x2B3340FF, 0x687285FF},
    {0x2E353FFF, 0x464F5DFF, 0x00000060, 0x404956FF, 0xE9EDF3FF, 0xA3ADBCFF},
};

static const mh_color white = 0xFFFFFFFF;

typedef struct brush {
    mh_painter *painter;
    const mh_control *control;
    const theme *theme;
    mh_color accent;
} brush;

mh_rect mh_control_reach(const mh_control *control) {
    double margin = control->kind == MH_CONTROL_SHEET ? SHADOW * 1.5 : 0;
    return mh_rect_grow(mh_apply_to_rect(control->place, mh_rect_grow(control->area, margin)), 3);
}

static void card(const brush *with, mh_card shape) {
    mh_canvas_card(with->painter->canvas, with->control->place, &shape);
}

static void disc(const brush *with, mh_vec2 center, double radius, mh_color color, double border) {
    card(with, (mh_card){.area = mh_rect_around(center, radius),
                         .radius = radius,
                         .color = color,
                         .border = border});
}

static const mh_layout *fitted(const brush *with) {
    return mh_control_fit_text(with->painter, with->control).layout;
}

static void write_centered(const brush *with, const mh_layout *layout, mh_vec2 center,
                           mh_color color) {
    mh_transform corner = mh_translation(mh_sub(center, mh_scale(layout->size, 0.5)));
    mh_text_painter_draw(with->painter->text_painter, layout, mh_then(corner, with->control->place),
                         color);
}

static void draw_icon(const brush *with, mh_vec2 center, double side, mh_color color) {
    mh_paint_icon(with->painter, with->control->icon,
                  mh_then(mh_placement(center, 0, side), with->control->place), color);
}

/* Paints the state behind a button, and returns the colour of what goes on it. */
static mh_color paint_state(const brush *with) {
    const theme *colors = with->theme;
    const mh_control *control = with->control;
    uint32_t flags = control->flags;
    bool filled = flags & MH_STRONG && control->kind != MH_CONTROL_TILE && control->action.tap;
    mh_color back = control->kind == MH_CONTROL_KEY ? colors->key : colors->sheet;
    mh_color front = control->color     ? control->color
                     : flags & MH_QUIET ? colors->quiet
                                        : colors->ink;
    if (filled) {
        back = control->accent;
        front = white;
    } else if (flags & MH_SELECTED) {
        back = mh_color_mix(colors->sheet, with->accent, 0.18);
        /* The accent is made to be read on the sheet, and its tint of a dark one is lighter. */
        front = mh_color_mix(with->accent, colors->ink, colors == &themes[true] ? 0.5 : 0);
    }
    if (flags & MH_DISABLED) {
        front = mh_color_mix(back, front, 0.3);
    } else if (flags & (MH_PRESSED | MH_HOVERED)) {
        back = mh_color_mix(back, colors->ink, flags & MH_PRESSED ? 0.2 : 0.06);
    }
    mh_card shape = {
        .area = mh_rect_grow(control->area, -BUTTON_INSET), .radius = BUTTON_RADIUS, .color = back};
    if (back != colors->sheet) {
        card(with, shape);
    }
    if (flags & MH_SELECTED && !filled) { /* so that it is not told by colour alone */
        shape.color = mh_color_mix(back, with->accent, 0.55);
        shape.border = 1.2;
        card(with, shape);
    }
    return front;
}

static void paint_button(const brush *with) {
    const mh_control *control = with->control;
    mh_color color = paint_state(with);
    mh_vec2 center = mh_rect_center(control->area);
    double icon_room = control->icon ? MH_ICON_ROOM : 0;
    if (control->text) {
        const mh_layout *layout = fitted(with);
        write_centered(with, layout, mh_vec(center.x + icon_room / 2, center.y), color);
        center.x -= (mh_rect_size(layout->used).x + icon_room - MH_ICON_SIDE) / 2;
    }
    if (control->icon) {
        draw_icon(with, center, MH_ICON_SIDE, color);
    }
}

static void paint_row(const brush *with) {
    mh_rect area = with->control->area;
    mh_color color = paint_state(with);
    const mh_layout *layout = fitted(with);
    double middle = mh_rect_center(area).y;
    draw_icon(with, mh_vec(area.left + ROW_INDENT / 2 + 1, middle), 22, color);
    write_centered(with, layout, mh_vec(area.left + ROW_INDENT + layout->size.x / 2, middle),
                   color);
}

static void paint_picture(const brush *with, mh_rect room) {
    const mh_picture *picture = &with->control->picture;
    double scale =
        mh_min(mh_rect_size(room).x / picture->width, mh_rect_size(room).y / picture->height);
    mh_vec2 half = mh_vec(picture->width * scale / 2, picture->height * scale / 2);
    mh_rect area =
        mh_rect_between(mh_sub(mh_rect_center(room), half), mh_add(mh_rect_center(room), half));
    mh_canvas_picture(with->painter->canvas, with->control->place, area, picture->texture,
                      mh_rect_of(0, 0, 1, 1), white);
    card(with, (mh_card){.area = mh_rect_grow(area, 1),
                         .radius = 2,
                         .color = with->theme->border,
                         .border = 1});
}

static void paint_tile(const brush *with) {
    const mh_control *control = with->control;
    mh_color color = paint_state(with);
    mh_rect room = mh_rect_grow(control->area, -9);
    room.bottom -= 20;
    if (control->detail) {
        write_centered(with, mh_control_fit_detail(with->painter, control).layout,
                       mh_vec(mh_rect_center(room).x, room.bottom + 13), with->theme->quiet);
        room.bottom -= 18;
    }
    const mh_layout *layout = fitted(with);
    double second_line = layout->lines.count > 1 ? layout->size.y / 2 - 4 : 0;
    mh_vec2 caption = mh_vec(mh_rect_center(room).x, room.bottom + 13 - second_line / 2);
    room.bottom -= second_line;
    if (control->picture.texture) {
        paint_picture(with, room);
    } else if (control->icon) {
        draw_icon(with, mh_rect_center(room), mh_clamp(mh_rect_size(room).y * 0.55, 26, 44), color);
    }
    write_centered(with, layout, caption, color);
}

static void paint_swatch(const brush *with) {
    const mh_control *control = with->control;
    mh_vec2 center = mh_rect_center(control->area);
    if (control->flags & (MH_PRESSED | MH_HOVERED)) {
        disc(with, center, 20,
             mh_color_mix(with->theme->sheet, with->theme->ink,
                          control->flags & MH_PRESSED ? 0.2 : 0.06),
             0);
    }
    if (control->flags & MH_SELECTED) {
        disc(with, center, 18, with->accent, 2);
    }
    mh_color fill = control->color ? control->color : with->theme->ink;
    if (control->icon && !control->color) {
        draw_icon(with, center, control->size * 0.7, fill);
    } else {
        disc(with, center, control->size / 2,
             mh_color_mix(fill, with->theme->sheet, control->flags & MH_DISABLED ? 0.7 : 0), 0);
    }
    disc(with, center, control->size / 2, with->theme->ink & 0xFFFFFF40, 1);
}

static void paint_switch(const brush *with) {
    bool on = with->control->flags & MH_SELECTED;
    mh_vec2 center = mh_rect_center(with->control->area);
    mh_color track =
        on ? with->control->accent : mh_color_mix(with->theme->sheet, with->theme->quiet, 0.5);
    if (with->control->flags & MH_DISABLED) {
        track = mh_color_mix(with->theme->sheet, track, 0.35);
    }
    card(with,
         (mh_card){.area = mh_rect_of(center.x - 23, center.y - 13, center.x + 23, center.y + 13),
                   .radius = 13,
                   .color = mh_color_mix(track, with->theme->ink,
                                         with->control->flags & MH_PRESSED ? 0.25 : 0)});
    disc(with, mh_vec(center.x + (on ? 10 : -10), center.y), 10, white, 0);
}

static void paint_badge(const brush *with) {
    const mh_control *control = with->control;
    mh_vec2 center = mh_rect_center(control->area);
    double radius = mh_rect_size(control->area).y * (control->flags & MH_PRESSED ? 0.43 : 0.38);
    mh_color fill = control->color ? control->color : control->accent;
    disc(with, center, radius, fill, 0);
    bool is_light = control->color && !mh_paper_is_dark(mh_color_mix(fill, 0, 0.2));
    write_centered(with, fitted(with), center, is_light ? themes[0].ink : white);
}

static void paint_label(const brush *with) {
    const mh_control *control = with->control;
    mh_color usual = control->flags & MH_QUIET ? with->theme->quiet : with->theme->ink;
    write_centered(with, fitted(with), mh_rect_center(control->area),
                   control->color ? control->color : usual);
}

static void paint_field(const brush *with) {
    const mh_control *control = with->control;
    mh_card shape = {.area = mh_rect_grow(control->area, -BUTTON_INSET),
                     .radius = BUTTON_RADIUS,
                     .color = with->theme->key};
    card(with, shape);
    if (control->flags & MH_SELECTED) {
        shape.color = with->accent;
        shape.border = 1.5;
        card(with, shape);
    }
    mh_vec2 start = mh_vec(control->area.left + MH_FIELD_INDENT, mh_rect_center(control->area).y);
    draw_icon(with, mh_vec(start.x - MH_FIELD_INDENT / 2 + BUTTON_INSET, start.y), 20,
              with->theme->quiet);
    const mh_layout *layout = fitted(with);
    write_centered(with, layout, mh_vec(start.x + layout->size.x / 2, start.y),
                   control->flags & MH_QUIET ? with->theme->quiet : with->theme->ink);
}

static void paint_sheet(const brush *with) {
    mh_rect area = with->control->area;
    mh_card shape = {.area = mh_rect_of(area.left, area.top + 3, area.right, area.bottom + 3),
                     .radius = SHEET_RADIUS,
                     .color = with->theme->shadow,
                     .blur = SHADOW};
    card(with, shape);
    shape = (mh_card){.area = area, .radius = SHEET_RADIUS, .color = with->theme->sheet};
    card(with, shape);
    shape.color = with->control->color ? with->control->color : with->theme->border;
    shape.border = with->control->color ? 2 : 1;
    card(with, shape);
}

static void paint_divider(const brush *with) {
    mh_rect area = with->control->area;
    mh_vec2 center = mh_rect_center(area);
    bool upright = mh_rect_size(area).y > mh_rect_size(area).x;
    area = upright ? mh_rect_of(center.x - 0.5, area.top + 10, center.x + 0.5, area.bottom - 10)
                   : mh_rect_of(area.left + 6, center.y - 0.5, area.right - 6, center.y + 0.5);
    card(with, (mh_card){.area = area, .color = with->theme->border});
}

static void paint_patch(const brush *with) {
    const mh_control *control = with->control;
    card(with, (mh_card){.area = control->area,
                         .radius = 3 * control->size,
                         .color = control->color,
                         .border = control->size});
}

/* In whole pixels and dark on white in either theme, for the cameras' sake. */
static void paint_code(const brush *with) {
    const double quiet_modules = 4;
    const char *modules = with->control->text;
    size_t side = (size_t)sqrt((double)strlen(modules));
    mh_rect pixels = mh_control_target(with->control);
    double module = floor(mh_rect_size(pixels).y / ((double)side + 2 * quiet_modules));
    mh_vec2 corner =
        mh_sub(mh_rect_center(pixels), mh_scale(mh_vec(module, module), (double)side / 2));
    card(with, (mh_card){.area = with->control->area, .radius = BUTTON_RADIUS, .color = white});
    for (size_t row = 0; row < side; row++) {
        for (size_t column = 0; column < side; column++) {
            double x = floor(corner.x) + module * (double)column;
            double y = floor(corner.y) + module * (double)row;
            if (modules[row * side + column] == '1') {
                mh_canvas_block(with->painter->canvas, mh_rect_of(x, y, x + module, y + module),
                                0x10141CFF);
            }
        }
    }
}

static void paint_tag(const brush *with) {
    mh_rect area = with->control->area;
    double radius = mh_rect_size(area).y / 2;
    mh_card shape = {.area = area, .radius = radius, .color = with->control->accent};
    card(with, shape);
    shape.area = mh_rect_of(area.left, area.top, area.left + radius, area.top + radius);
    shape.radius = 1.5;
    card(with, shape);
    write_centered(with, fitted(with), mh_rect_center(area), white);
}

void mh_control_paint(mh_painter *painter, const mh_control *control, bool dark) {
    static void (*const painters[])(const brush *) = {
        [MH_CONTROL_BUTTON] = paint_button, [MH_CONTROL_TILE] = paint_tile,
        [MH_CONTROL_KEY] = paint_button,    [MH_CONTROL_SWATCH] = paint_swatch,
        [MH_CONTROL_SWITCH] = paint_switch, [MH_CONTROL_BADGE] = paint_badge,
        [MH_CONTROL_LABEL] = paint_label,   [MH_CONTROL_DIVIDER] = paint_divider,
        [MH_CONTROL_SHEET] = paint_sheet,   [MH_CONTROL_PATCH] = paint_patch,
        [MH_CONTROL_CODE] = paint_code,     [MH_CONTROL_TAG] = paint_tag,
        [MH_CONTROL_FIELD] = paint_field,   [MH_CONTROL_ROW] = paint_row};
    const theme *colors = &themes[dark != ((control->flags & MH_CONTRAST) != 0)];
    painters[control->kind](
        &(brush){painter, control, colors, mh_paper_adapt_ink(colors->sheet, control->accent)});
}
