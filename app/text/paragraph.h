/* Private: a paragraph on its way from characters to lines. Lengths are in ems.
 * paragraph.c finds out what each grapheme is, shaping.c how wide, and layout.c where it goes. */
#ifndef MH_TEXT_PARAGRAPH_H
#define MH_TEXT_PARAGRAPH_H

#include "text/characters.h"
#include "text/faces.h"

#include <fribidi.h>
#include <manyhands/geometry.h>

typedef enum mh_grapheme_kind {
    MH_GRAPHEME_INK,
    MH_GRAPHEME_SPACE, /* may hang beyond the end of a line */
    MH_GRAPHEME_TAB,
    MH_GRAPHEME_CONTROL, /* takes no room */
} mh_grapheme_kind;

typedef struct mh_grapheme {
    size_t first, count; /* of its characters; a count is cut to what is worth shaping */
    size_t start, end;   /* in bytes */
    double width;
    mh_grapheme_kind kind;
    hb_script_t script;
    FriBidiCharType bidi_type;
    FriBidiLevel level;
    mh_face_id face;
    bool may_start_line;
} mh_grapheme;

typedef struct mh_paragraph {
    const mh_characters *characters; /* of the whole text */
    MH_ARRAY(mh_grapheme) graphemes;
    bool right_to_left, is_japanese;
    hb_script_t han_reading; /* Han, Hiragana or Hangul: whose forms its ideographs take */
} mh_paragraph;

typedef struct mh_shaped_glyph {
    size_t grapheme;
    mh_vec2 offset; /* from that grapheme's left edge on the baseline, y down */
    uint32_t index;
} mh_shaped_glyph;

typedef MH_ARRAY(mh_shaped_glyph) mh_shaped_glyphs;

static inline mh_cluster mh_paragraph_cluster(const mh_paragraph *paragraph,
                                              const mh_grapheme *grapheme) {
    return (mh_cluster){paragraph->characters->values + grapheme->first, grapheme->count};
}

/* Replaces the paragraph by the characters from `first` to before `end`. One without any letter
 * keeps the direction of the one that it replaces. */
void mh_paragraph_analyse(mh_paragraph *paragraph, size_t first, size_t end, mh_fonts *fonts,
                          mh_font_weight weight);

/* Shapes the graphemes from `first` to before `end` as one line: sets their widths and appends
 * their glyphs. `levels` are those of just these graphemes. */
void mh_paragraph_shape(mh_paragraph *paragraph, size_t first, size_t end,
                        const FriBidiLevel *levels, mh_fonts *fonts, mh_shaped_glyphs *glyphs);

/* Of a tab that starts `x` from the start of its line. */
double mh_tab_width(double x);

#endif
