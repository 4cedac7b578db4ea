#include "ui/control_text.h"

#include "language/phrases.h"

#define SHRINK_STEP 0.5
#define SMALLEST_SIZE 10.0
#define SMALLEST_SHARE 0.78
#define TIGHT_LINE_HEIGHT 1.12
#define SIDE_ROOM 8.0
/* What a tile's edges and icon keep of its height. */
#define TILE_ICON_HEIGHT 38.0

static mh_layout_style style_of(const mh_control *control, double width) {
    bool plain = control->kind == MH_CONTROL_ROW ||
                 (control->kind == MH_CONTROL_LABEL && !(control->flags & MH_CENTERED));
    double usual = control->kind == MH_CONTROL_TILE ? MH_CAPTION_SIZE + 0.5 : MH_TEXT_SIZE;
    return (mh_layout_style){.size = control->size > 0 ? control->size : usual,
                             .wrap_width = width,
                             .weight =
                                 control->flags & MH_STRONG ? MH_WEIGHT_BOLD : MH_WEIGHT_REGULAR,
                             .align = plain ? MH_LAYOUT_START : MH_LAYOUT_CENTER,
                             .is_japanese = mh_string_starts_with(mh_phrases_code(NULL), "ja")};
}

mh_vec2 mh_control_measure(mh_painter *painter, const mh_control *control, double width) {
    mh_layout_style style = style_of(control, width);
    const mh_layout *layout = mh_layout_cache_get(painter->layouts, control->text, &style);
    return mh_vec(mh_rect_size(layout->used).x, layout->size.y);
}

/* In Latin or Cyrillic, and not in a path or an address, which may break anywhere. */
static bool breaks_a_word(const mh_layout *layout, const char *text) {
    MH_EACH (const mh_layout_line, line, &layout->lines) {
        bool is_one_word = line->wrapped;
        for (size_t i = line->start; is_one_word && i < line->end; i++) {
            uint8_t byte = (uint8_t)text[i];
            is_one_word = byte >= 'A' && byte < 0xE0 && byte != '\\';
        }
        if (is_one_word) {
            return true;
        }
    }
    return false;
}

/* At the largest size that fits, or NULL. */
static const mh_layout *shrink(mh_painter *painter, const char *text, mh_layout_style style,
                               mh_vec2 room) {
    double smallest = mh_min(style.size, mh_max(SMALLEST_SIZE, style.size * SMALLEST_SHARE));
    while (style.size >= smallest) {
        const mh_layout *layout = mh_layout_cache_get(painter->layouts, text, &style);
        bool is_one_line = layout->lines.count == 1;
        if (style.wrap_width > 0
                ? (is_one_line || layout->size.y <= room.y) && !breaks_a_word(layout, text)
                : is_one_line && layout->size.x <= room.x) {
            return layout;
        }
        style.size -= SHRINK_STEP;
    }
    return NULL;
}

/* The first line, with an ellipsis. */
static const mh_layout *cut_short(mh_painter *painter, const char *text, mh_layout_style style,
                                  double width) {
    const mh_layout *whole = mh_layout_cache_get(painter->layouts, text, &style);
    size_t end = 0;
    double used = style.size;
    for (size_t i = 0; i < whole->lines.items[0].cell_count; i++) {
        const mh_layout_cell *cell = &whole->cells.items[i];
        used += cell->right - cell->left;
        end = used <= width ? cell->end : end;
    }
    char *shortened = mh_format("%.*s\xE2\x80\xA6", (int)end, text);
    const mh_layout *layout = mh_layout_cache_get(painter->layouts, shortened, &style);
    free(shortened);
    return layout;
}

static const mh_layout *wrap_tightly(mh_painter *painter, const char *text, mh_layout_style style,
                                     mh_vec2 room) {
    style.wrap_width = room.x;
    style.line_height = TIGHT_LINE_HEIGHT;
    return shrink(painter, text, style, room);
}

/* A room of no height is for one line. */
static mh_fitted_text fit_line(mh_painter *painter, const mh_control *control, mh_vec2 room) {
    mh_layout_style style = style_of(control, 0);
    const mh_layout *layout = mh_layout_cache_get(painter->layouts, control->text, &style);
    if (layout->lines.count == 1 && layout->size.x <= room.x) {
        return (mh_fitted_text){layout, false};
    }
    /* Tiles stand in rows, in which letters of one size look best. */
    bool may_wrap = room.x >= MH_BUTTON && room.y > 0 && layout->lines.count == 1;
    layout = may_wrap && control->kind == MH_CONTROL_TILE
                 ? NULL
                 : shrink(painter, control->text, style, room);
    if (!layout && may_wrap) {
        room.y = mh_min(room.y, 2.1 * TIGHT_LINE_HEIGHT * style.size);
        layout = wrap_tightly(painter, control->text, style, room);
    }
    return layout ? (mh_fitted_text){layout, false}
                  : (mh_fitted_text){cut_short(painter, control->text, style, room.x), true};
}

static mh_fitted_text fit_label(mh_painter *painter, const mh_control *control, mh_vec2 room) {
    room = mh_add(room, mh_vec(0.1, 0.1));
    mh_layout_style style = style_of(control, room.x);
    const mh_layout *layout = mh_layout_cache_get(painter->layouts, control->text, &style);
    if ((layout->lines.count == 1 || layout->size.y <= room.y) &&
        !breaks_a_word(layout, control->text)) {
        return (mh_fitted_text){layout, false};
    }
    layout = wrap_tightly(painter, control->text, style, room);
    return (mh_fitted_text){
        layout ? layout : mh_layout_cache_get(painter->layouts, control->text, &style), !layout};
}

/* What is typed keeps its size, by which its caret is placed. */
static mh_fitted_text fit_typed(mh_painter *painter, const mh_control *control, double width) {
    mh_layout_style style = style_of(control, 0);
    const mh_layout *whole = mh_layout_cache_get(painter->layouts, control->text, &style);
    bool fits = whole->lines.count == 1 && whole->size.x <= width;
    return (mh_fitted_text){fits ? whole : cut_short(painter, control->text, style, width), !fits};
}

mh_fitted_text mh_control_fit_text(mh_painter *painter, const mh_control *control) {
    mh_vec2 size = mh_rect_size(control->area);
    switch (control->kind) {
    case MH_CONTROL_LABEL:
        return fit_label(painter, control, size);
    case MH_CONTROL_ROW:
        return fit_label(painter, control, mh_vec(size.x - MH_ROW_MARGINS, size.y));
    case MH_CONTROL_TILE:
        /* Beside a picture or a detail, the text is a user's name for something. */
        size.y = control->picture.texture || control->detail ? 0 : size.y - TILE_ICON_HEIGHT;
        return fit_line(painter, control, mh_vec(size.x - SIDE_ROOM, size.y));
    case MH_CONTROL_BADGE:
        return fit_line(painter, control, mh_vec(size.y * 0.76, 0));
    case MH_CONTROL_TAG:
        return fit_line(painter, control, mh_vec(size.x - size.y / 2, 0));
    case MH_CONTROL_FIELD:
        return control->flags & MH_QUIET
                   ? fit_line(painter, control, mh_vec(size.x - MH_FIELD_INDENT, 0))
                   : fit_typed(painter, control, size.x - MH_FIELD_INDENT);
    default:
        /* A narrow key's letter needs all its room. */
        size.x -= (control->icon ? MH_ICON_ROOM : 0) + (size.x < 32 ? 0 : SIDE_ROOM);
        return fit_line(painter, control, mh_vec(size.x, size.y - SIDE_ROOM));
    }
}

mh_fitted_text mh_control_fit_detail(mh_painter *painter, const mh_control *control) {
    return fit_line(painter, &(mh_control){.text = control->detail, .size = MH_CAPTION_SIZE},
                    mh_vec(mh_rect_size(control->area).x - SIDE_ROOM, 0));
}
