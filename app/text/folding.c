#include "text/folding.h"

#include "base/utf8.h"

#include <hb.h>
#include <string.h>
#include <unicase.h>

enum {
    NO_BREAK_SPACE = 0xA0,
    SOFT_HYPHEN = 0xAD,
    SHARP_S = 0xDF,
    ARABIC_LAM = 0x644,
    FIRST_LIGATURE = 0xFB00,
    FIRST_ARABIC_FORM = 0xFE80,
    FIRST_LAM_ALEF = 0xFEF5,
};

/* As typesetters join them, and PDFs keep them. */
static const char *const ligatures[] = {"ff", "fi", "fl", "ffi", "ffl", "st", "st"};
/* Those that are joined to a lam, in two shapes each. */
static const uint32_t alefs[] = {0x622, 0x623, 0x625, 0x627};

static bool is_accent(uint32_t character) {
    return character >= 0x300 && character <= 0x36F;
}

/* Hebrew's and Arabic's vowel signs, and the stroke that stretches an Arabic word. */
static bool is_optional(uint32_t character) {
    return (character >= 0x591 && character <= 0x5BD) || character == 0x5BF || character == 0x5C1 ||
           character == 0x5C2 || (character >= 0x64B && character <= 0x652) || character == 0x670 ||
           character == 0x640;
}

/* PDFs often have the shape that an Arabic letter takes in its word. */
static uint32_t arabic_letter_of(uint32_t form) {
    /* How many each letter has, from U+0621 to U+063A and from U+0641 to U+064A. */
    static const char forms[] = "12222424244444222244444444"
                                "000000"
                                "4444444224";
    uint32_t letter = 0;
    for (form -= FIRST_ARABIC_FORM; form >= (uint32_t)(forms[letter] - '0'); letter++) {
        form -= (uint32_t)(forms[letter] - '0');
    }
    return 0x621 + letter;
}

/* What a keyboard has for a character that is only set in another way. */
static uint32_t as_typed(uint32_t character) {
    if (character >= 0xFF01 && character <= 0xFF5E) { /* full-width ASCII */
        return character - 0xFF01 + '!';
    }
    if (character >= FIRST_ARABIC_FORM && character < FIRST_LAM_ALEF) {
        return arabic_letter_of(character);
    }
    if ((character >= 0x2000 && character <= 0x200A) || character == 0x202F ||
        character == 0x3000) {
        return ' ';
    }
    return character == 0x2018 || character == 0x2019   ? '\''
           : character >= 0x201C && character <= 0x201E ? '"'
           : character == 0x2010 || character == 0x2011 ? '-'
                                                        : character;
}

static uint32_t without_accents(uint32_t character) {
    hb_codepoint_t base = 0;
    hb_codepoint_t mark = 0;
    while (character >= 0x80 &&
           hb_unicode_decompose(hb_unicode_funcs_get_default(), character, &base, &mark) &&
           (!mark || is_accent(mark) || is_optional(mark))) {
        character = base;
    }
    return character;
}

void mh_character_fold(uint32_t character, mh_bytes *folded) {
    /* By way of the capital, which both of Greek's small sigmas share. */
    character = uc_tolower(uc_toupper(without_accents(as_typed(character))));
    char encoded[MH_UTF8_MAX + 1];
    if (character == SHARP_S) {
        mh_bytes_append(folded, "ss", 2);
    } else if (character - FIRST_LIGATURE < MH_COUNT(ligatures)) {
        const char *letters = ligatures[character - FIRST_LIGATURE];
        mh_bytes_append(folded, letters, strlen(letters));
    } else if (character - FIRST_LAM_ALEF < 2 * MH_COUNT(alefs)) {
        mh_character_fold(ARABIC_LAM, folded);
        mh_character_fold(alefs[(character - FIRST_LAM_ALEF) / 2], folded);
    } else if (character < ' ' || character == NO_BREAK_SPACE) {
        MH_PUSH(folded, ' ');
    } else if (!is_accent(character) && !is_optional(character) && character != SOFT_HYPHEN) {
        mh_bytes_append(folded, encoded, mh_utf8_encode(character, encoded));
    }
}

void mh_text_fold(const char *text, mh_bytes *folded) {
    size_t length = strlen(text);
    for (size_t offset = 0; offset < length;) {
        mh_character_fold(mh_utf8_next(text, length, &offset), folded);
    }
}

bool mh_text_equals_in_any_case(const char *a, const char *b) {
    const size_t lengths[] = {strlen(a), strlen(b)};
    size_t at[] = {0, 0};
    while (at[0] < lengths[0] && at[1] < lengths[1]) {
        if (uc_toupper(mh_utf8_next(a, lengths[0], &at[0])) !=
            uc_toupper(mh_utf8_next(b, lengths[1], &at[1]))) {
            return false;
        }
    }
    return at[0] == lengths[0] && at[1] == lengths[1];
}
