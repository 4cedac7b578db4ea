#include "text/paragraph.h"

#include <unilbrk.h>

enum {
    /* No writing needs more, and placing marks takes time that grows with their square. */
    LONGEST_GRAPHEME = 32,
    SOFT_HYPHEN = 0xAD,
    IDEOGRAPHIC_SPACE = 0x3000,
};

static mh_grapheme_kind kind_of(uint32_t character, size_t count) {
    if (character == '\t') {
        return MH_GRAPHEME_TAB;
    }
    if (mh_character_is_control(character)) {
        return MH_GRAPHEME_CONTROL;
    }
    bool space = character == ' ' || character == IDEOGRAPHIC_SPACE;
    return space && count == 1 ? MH_GRAPHEME_SPACE : MH_GRAPHEME_INK;
}

static void find_graphemes(mh_paragraph *paragraph, size_t first, size_t end) {
    const mh_characters *characters = paragraph->characters;
    char *breaks = mh_allocate(end - first, 1);
    u32_possible_linebreaks(characters->values + first, end - first, "UTF-8", breaks);
    paragraph->graphemes.count = 0;
    for (size_t at = first; at < end;) {
        size_t count = 1;
        while (!characters->starts_grapheme[at + count]) {
            count++;
        }
        /* No hyphen is drawn, so a soft one must not part a word. */
        bool may_start_line = at > first && breaks[at - first] == UC_BREAK_POSSIBLE &&
                              characters->values[at - 1] != SOFT_HYPHEN;
        MH_PUSH(&paragraph->graphemes,
                (mh_grapheme){.first = at,
                              .count = count < LONGEST_GRAPHEME ? count : LONGEST_GRAPHEME,
                              .start = characters->offsets[at],
                              .end = characters->offsets[at + count],
                              .kind = kind_of(characters->values[at], count),
                              .may_start_line = may_start_line});
        at += count;
    }
    free(breaks);
}

static void find_levels(mh_paragraph *paragraph, size_t first, size_t end) {
    const uint32_t *values = paragraph->characters->values + first;
    size_t count = end - first;
    FriBidiCharType *types = mh_allocate(count, sizeof *types);
    FriBidiLevel *levels = mh_allocate(count, sizeof *levels);
    fribidi_get_bidi_types(values, (FriBidiStrIndex)count, types);

    bool needs_bidi = paragraph->right_to_left;
    for (size_t i = 0; i < count && !needs_bidi; i++) {
        needs_bidi =
            FRIBIDI_IS_RTL(types[i]) || FRIBIDI_IS_ARABIC(types[i]) || FRIBIDI_IS_ISOLATE(types[i]);
    }
    if (needs_bidi && count > 0) {
        FriBidiBracketType *brackets = mh_allocate(count, sizeof *brackets);
        FriBidiParType direction = paragraph->right_to_left ? FRIBIDI_PAR_WRTL : FRIBIDI_PAR_WLTR;
        fribidi_get_bracket_types(values, (FriBidiStrIndex)count, types, brackets);
        paragraph->right_to_left =
            fribidi_get_par_embedding_levels_ex(types, brackets, (FriBidiStrIndex)count, &direction,
                                                levels) > 0 &&
            FRIBIDI_IS_RTL(direction);
        free(brackets);
    }
    MH_EACH (mh_grapheme, grapheme, &paragraph->graphemes) {
        grapheme->bidi_type = types[grapheme->first - first];
        grapheme->level = levels[grapheme->first - first];
    }
    free(levels);
    free(types);
}

/* Digits and punctuation take the script before them, or at the start the one after them. */
static void find_scripts(mh_paragraph *paragraph) {
    mh_grapheme *graphemes = paragraph->graphemes.items;
    hb_unicode_funcs_t *unicode = hb_unicode_funcs_get_default();
    hb_script_t current = HB_SCRIPT_COMMON;
    paragraph->han_reading = paragraph->is_japanese ? HB_SCRIPT_HIRAGANA : HB_SCRIPT_HAN;
    for (size_t i = 0; i < paragraph->graphemes.count; i++) {
        hb_script_t own =
            hb_unicode_script(unicode, paragraph->characters->values[graphemes[i].first]);
        own = own == HB_SCRIPT_KATAKANA ? HB_SCRIPT_HIRAGANA : own;
        if (own == HB_SCRIPT_HIRAGANA || own == HB_SCRIPT_HANGUL) {
            paragraph->han_reading = own;
        }
        if (own != HB_SCRIPT_COMMON && own != HB_SCRIPT_INHERITED && own != HB_SCRIPT_UNKNOWN) {
            for (size_t before = 0; current == HB_SCRIPT_COMMON && before < i; before++) {
                graphemes[before].script = own;
            }
            current = own;
        }
        graphemes[i].script = current;
    }
}

static void find_faces(mh_paragraph *paragraph, mh_fonts *fonts, mh_font_weight weight) {
    static const uint32_t space = ' ';
    MH_EACH (mh_grapheme, grapheme, &paragraph->graphemes) {
        bool blank = grapheme->kind == MH_GRAPHEME_TAB || grapheme->kind == MH_GRAPHEME_CONTROL;
        grapheme->face = mh_fonts_choose(
            fonts, blank ? (mh_cluster){&space, 1} : mh_paragraph_cluster(paragraph, grapheme),
            grapheme->script == HB_SCRIPT_HAN ? paragraph->han_reading : grapheme->script, weight);
    }
}

void mh_paragraph_analyse(mh_paragraph *paragraph, size_t first, size_t end, mh_fonts *fonts,
                          mh_font_weight weight) {
    find_graphemes(paragraph, first, end);
    find_levels(paragraph, first, end);
    find_scripts(paragraph);
    find_faces(paragraph, fonts, weight);
}
