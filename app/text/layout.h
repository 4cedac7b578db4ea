/* Text as positioned glyphs: shaped, bidirectional and wrapped. Nothing is hinted or rounded, so a
 * layout holds at any zoom. Lengths are in the unit of the style's size, from the top left, y down.
 * Offsets count bytes of the text. */
#ifndef MH_TEXT_LAYOUT_H
#define MH_TEXT_LAYOUT_H

#include "text/fonts.h"

#include <manyhands/geometry.h>

typedef enum mh_layout_align {
    MH_LAYOUT_START, /* left or right, as each paragraph reads */
    MH_LAYOUT_CENTER,
    MH_LAYOUT_RIGHT,
} mh_layout_align;

typedef struct mh_layout_style {
    double size;       /* of the em; positive */
    double wrap_width; /* 0: only newlines end a line */
    mh_font_weight weight;
    mh_layout_align align;
    double line_height; /* in ems; 0: the font's own */
    bool is_japanese;   /* also where it has only ideographs, which are otherwise Chinese */
} mh_layout_style;

typedef struct mh_glyph {
    mh_vec2 position; /* of its origin, on the baseline */
    uint32_t index;   /* in the face */
    uint32_t start;   /* of the characters that it was made from */
    mh_face_id face;
} mh_glyph;

/* What a reader takes for one character, and the stretch of its line that it fills. */
typedef struct mh_layout_cell {
    double left, right;
    size_t start, end;
    bool right_to_left;
} mh_layout_cell;

typedef struct mh_layout_line {
    size_t start, end; /* without the newline */
    mh_rect box;       /* without the spaces at which it wrapped */
    double baseline;
    size_t first_glyph, glyph_count;
    size_t first_cell, cell_count; /* in the order of the text */
    bool right_to_left;            /* its paragraph's direction */
    bool wrapped;                  /* its paragraph goes on in the next line */
} mh_layout_line;

typedef struct mh_layout {
    mh_layout_style style;
    mh_vec2 size; /* as wide as the wrap width, or without one as the widest line */
    mh_rect used; /* around the lines' boxes; accents and overhangs may reach beyond it */
    /* It has emoji, boxes or letters in one of the system's fonts, so it may have been narrower on
     * the machine or in the version that measured it. */
    bool varies;
    MH_ARRAY(mh_glyph) glyphs;      /* none for white space */
    MH_ARRAY(mh_layout_line) lines; /* at least one; all of one height */
    MH_ARRAY(mh_layout_cell) cells;
} mh_layout;

/* A byte that is not UTF-8 shows as the replacement character. */
mh_layout *mh_layout_create(mh_fonts *fonts, const char *text, const mh_layout_style *style);
void mh_layout_destroy(mh_layout *layout);

#endif
