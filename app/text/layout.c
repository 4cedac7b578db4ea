/* Breaks paragraphs into lines and places them. Breaks are decided in ems, so they depend only on
 * the ratio of the wrap width to the size. */
#include "text/layout.h"

#include "text/paragraph.h"

#include <string.h>

/* So that a text still fits a wrap width that was measured from it. In ems. */
#define SLACK 1e-4

typedef struct typesetter {
    mh_fonts *fonts;
    mh_layout *layout;
    double room; /* the wrap width in ems, or HUGE_VAL */
    mh_paragraph paragraph;
    /* Of the line last shaped. */
    mh_shaped_glyphs glyphs;
    MH_ARRAY(FriBidiCharType) types;
    MH_ARRAY(FriBidiLevel) levels;
    MH_ARRAY(FriBidiStrIndex) left_to_right;
} typesetter;

static bool hangs(const mh_grapheme *grapheme) {
    return grapheme->kind == MH_GRAPHEME_SPACE || grapheme->kind == MH_GRAPHEME_TAB;
}

static double width_of(const typesetter *setter, size_t first, size_t end) {
    double width = 0;
    for (size_t i = first; i < end; i++) {
        width += setter->paragraph.graphemes.items[i].width;
    }
    return width;
}

static size_t end_of_ink(const typesetter *setter, size_t first, size_t end) {
    while (end > first && hangs(&setter->paragraph.graphemes.items[end - 1])) {
        end--;
    }
    return end;
}

/* Returns whether it fits. */
static bool shape_line(typesetter *setter, size_t first, size_t end) {
    setter->glyphs.count = 0;
    setter->types.count = setter->levels.count = setter->left_to_right.count = 0;
    for (size_t i = first; i < end; i++) {
        MH_PUSH(&setter->types, setter->paragraph.graphemes.items[i].bidi_type);
        MH_PUSH(&setter->levels, setter->paragraph.graphemes.items[i].level);
        MH_PUSH(&setter->left_to_right, (FriBidiStrIndex)(i - first));
    }
    if (end > first) {
        FriBidiParType direction =
            setter->paragraph.right_to_left ? FRIBIDI_PAR_RTL : FRIBIDI_PAR_LTR;
        FriBidiLevel depth = fribidi_reorder_line(
            0, setter->types.items, (FriBidiStrIndex)(end - first), 0, direction,
            setter->levels.items, NULL, setter->left_to_right.items);
        (void)depth;
    }
    mh_paragraph_shape(&setter->paragraph, first, end, setter->levels.items, setter->fonts,
                       &setter->glyphs);
    return width_of(setter, first, end_of_ink(setter, first, end)) <= setter->room + SLACK;
}

/* Where the line that starts at `first` ends, by the widths last measured. */
static size_t find_break(const typesetter *setter, size_t first) {
    const mh_grapheme *graphemes = setter->paragraph.graphemes.items;
    size_t chance = first;
    double x = 0;
    for (size_t i = first; i < setter->paragraph.graphemes.count; i++) {
        chance = graphemes[i].may_start_line ? i : chance;
        x += graphemes[i].kind == MH_GRAPHEME_TAB ? mh_tab_width(x) : graphemes[i].width;
        if (i > first && !hangs(&graphemes[i]) && x > setter->room + SLACK) {
            return chance > first ? chance : i;
        }
    }
    return setter->paragraph.graphemes.count;
}

/* The break before `end`; `first` if the line is as short as it can be. */
static size_t earlier_break(const typesetter *setter, size_t first, size_t end) {
    size_t ink_end = end_of_ink(setter, first, end);
    if (ink_end <= first + 1) {
        return first;
    }
    for (size_t i = ink_end - 1; i > first; i--) {
        if (setter->paragraph.graphemes.items[i].may_start_line) {
            return i;
        }
    }
    return ink_end - 1;
}

/* Appends the line last shaped, with the left of its box at 0. `offset` is that of an empty one. */
static void place_line(typesetter *setter, size_t first, size_t end, size_t offset) {
    mh_layout *layout = setter->layout;
    const mh_grapheme *graphemes = setter->paragraph.graphemes.items;
    double size = layout->style.size;
    double natural = setter->fonts->line_height * size;
    double height = layout->style.line_height > 0 ? layout->style.line_height * size : natural;
    double top = (double)layout->lines.count * height;
    bool wrapped = end < setter->paragraph.graphemes.count;
    double whole = width_of(setter, first, end);
    double ink = width_of(setter, first, end_of_ink(setter, first, end));
    double width = wrapped ? ink : mh_max(ink, mh_min(whole, setter->room));
    mh_layout_line line = {.start = end > first ? graphemes[first].start : offset,
                           .end = end > first ? graphemes[end - 1].end : offset,
                           .box = mh_rect_of(0, top, width * size, top + height),
                           .baseline = top + setter->fonts->ascent * size + (height - natural) / 2,
                           .first_glyph = layout->glyphs.count,
                           .glyph_count = setter->glyphs.count,
                           .first_cell = layout->cells.count,
                           .cell_count = end - first,
                           .right_to_left = setter->paragraph.right_to_left,
                           .wrapped = wrapped};
    MH_PUSH(&layout->lines, line);

    MH_RESERVE(&layout->cells, line.first_cell + line.cell_count);
    layout->cells.count += line.cell_count;
    mh_layout_cell *cells = layout->cells.items + line.first_cell;
    double x = line.right_to_left ? width - whole : 0;
    MH_EACH (FriBidiStrIndex, index, &setter->left_to_right) {
        const mh_grapheme *grapheme = &graphemes[first + (size_t)*index];
        cells[*index] =
            (mh_layout_cell){x * size, (x + grapheme->width) * size, grapheme->start, grapheme->end,
                             FRIBIDI_LEVEL_IS_RTL(setter->levels.items[*index])};
        x += grapheme->width;
    }
    MH_EACH (mh_shaped_glyph, glyph, &setter->glyphs) {
        mh_vec2 origin = mh_vec(cells[glyph->grapheme - first].left, line.baseline);
        layout->varies = layout->varies || glyph->index == 0 ||
                         !mh_face_is_standard(graphemes[glyph->grapheme].face);
        MH_PUSH(&layout->glyphs,
                (mh_glyph){mh_add(origin, mh_scale(glyph->offset, size)), glyph->index,
                           (uint32_t)graphemes[glyph->grapheme].start,
                           graphemes[glyph->grapheme].face});
    }
}

static void set_paragraph(typesetter *setter, size_t offset) {
    size_t count = setter->paragraph.graphemes.count;
    if (shape_line(setter, 0, count)) {
        place_line(setter, 0, count, offset);
        return;
    }
    for (size_t first = 0; first < count;) {
        /* On its own a line loses the kerning, ligatures and joins at its ends, and may grow. */
        size_t end = find_break(setter, first);
        while (!shape_line(setter, first, end) && earlier_break(setter, first, end) > first) {
            end = earlier_break(setter, first, end);
        }
        place_line(setter, first, end, offset);
        first = end;
    }
}

static void align_line(mh_layout *layout, mh_layout_line *line) {
    double spare = layout->size.x - line->box.right;
    double shift = layout->style.align == MH_LAYOUT_CENTER                         ? spare / 2
                   : line->right_to_left || layout->style.align == MH_LAYOUT_RIGHT ? spare
                                                                                   : 0;
    line->box.left += shift;
    line->box.right += shift;
    for (size_t i = 0; i < line->glyph_count; i++) {
        layout->glyphs.items[line->first_glyph + i].position.x += shift;
    }
    /* Spaces that hang are squeezed, so that no caret leaves the layout. */
    double low = mh_min(0, line->box.left);
    double high = mh_max(layout->size.x, line->box.right);
    for (size_t i = 0; i < line->cell_count; i++) {
        mh_layout_cell *cell = &layout->cells.items[line->first_cell + i];
        cell->left = mh_clamp(cell->left + shift, low, high);
        cell->right = mh_clamp(cell->right + shift, low, high);
    }
}

static void align_lines(mh_layout *layout) {
    double widest = 0;
    MH_EACH (mh_layout_line, line, &layout->lines) {
        widest = mh_max(widest, line->box.right);
        layout->size.y = line->box.bottom;
    }
    layout->size.x = layout->style.wrap_width > 0 ? layout->style.wrap_width : widest;
    layout->used = mh_rect_empty();
    MH_EACH (mh_layout_line, line, &layout->lines) {
        align_line(layout, line);
        layout->used = mh_rect_union(layout->used, line->box);
    }
}

mh_layout *mh_layout_create(mh_fonts *fonts, const char *text, const mh_layout_style *style) {
    mh_layout *layout = MH_NEW(mh_layout);
    layout->style = *style;
    mh_characters characters = mh_characters_decode(text, strlen(text));
    typesetter setter = {.fonts = fonts,
                         .layout = layout,
                         .room = style->wrap_width > 0 && style->size > 0
                                     ? style->wrap_width / style->size
                                     : HUGE_VAL,
                         .paragraph.characters = &characters};
    for (size_t first = 0; first <= characters.count;) {
        size_t end = first;
        while (end < characters.count && !mh_character_ends_line(characters.values[end])) {
            end++;
        }
        setter.paragraph.is_japanese = style->is_japanese;
        mh_paragraph_analyse(&setter.paragraph, first, end, fonts, style->weight);
        set_paragraph(&setter, characters.offsets[first]);
        bool is_crlf = end < characters.count && !characters.starts_grapheme[end + 1];
        first = end + (is_crlf ? 2 : 1);
    }
    align_lines(layout);

    MH_RELEASE(&setter.paragraph.graphemes);
    MH_RELEASE(&setter.glyphs);
    MH_RELEASE(&setter.types);
    MH_RELEASE(&setter.levels);
    MH_RELEASE(&setter.left_to_right);
    mh_characters_release(&characters);
    return layout;
}

void mh_layout_destroy(mh_layout *layout) {
    if (layout) {
        MH_RELEASE(&layout->glyphs);
        MH_RELEASE(&layout->lines);
        MH_RELEASE(&layout->cells);
        free(layout);
    }
}
