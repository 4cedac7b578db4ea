#include "features/find/matching.h"

#include "base/strings.h"
#include "base/utf8.h"
#include "text/folding.h"

#include <string.h>

/* Arabic joins these into one glyph. Its letters come out of a PDF in the wrong order, and cannot
 * be told from two glyphs. */
#define LAM "\xD9\x84"
#define ALEF "\xD8\xA7"
enum {
    SOFT_HYPHEN = 0xAD,
    /* In prepared text, a hyphen at the end of a line. It may belong to the word or not. */
    LINE_END_HYPHEN = 1
};

typedef MH_ARRAY(mh_text_range) origins;

typedef struct preparation {
    mh_bytes text;
    origins *origins; /* of each byte of that; may be NULL */
    uint32_t last;    /* the last character that was kept; 0 at first */
    bool has_space, has_line_end, has_soft_hyphen; /* since then */
} preparation;

/* Thai, Lao, Tibetan, Burmese, Khmer, Chinese and Japanese. A line may end anywhere in them, and
 * what looks like a space in a PDF is only a wide gap. */
static bool is_written_without_spaces(uint32_t code) {
    return (code >= 0xE00 && code <= 0x109F) || (code >= 0x1780 && code <= 0x17FF) ||
           (code >= 0x2E80 && code <= 0x9FFF) || (code >= 0xF900 && code <= 0xFAFF) ||
           (code >= 0xFF00 && code <= 0xFF9F) || (code >= 0x20000 && code <= 0x3FFFF);
}

static void put(preparation *it, uint8_t byte, mh_text_range origin) {
    MH_PUSH(&it->text, byte);
    if (it->origins) {
        MH_PUSH(it->origins, origin);
    }
}

static void put_separator(preparation *it, uint32_t next, size_t offset) {
    size_t count = it->text.count;
    if (!it->has_space || !count || (it->has_line_end && it->has_soft_hyphen)) {
        return;
    }
    if (it->has_line_end && count > 1 && MH_LAST(&it->text) == '-' &&
        it->text.items[count - 2] != ' ') {
        MH_LAST(&it->text) = LINE_END_HYPHEN;
    } else if (!is_written_without_spaces(it->last) && !is_written_without_spaces(next)) {
        put(it, ' ', (mh_text_range){offset, offset});
    }
}

static char *prepare(const char *text, origins *noted) {
    preparation it = {.origins = noted};
    mh_bytes folded = {0};
    size_t length = strlen(text);
    for (mh_text_range at = {0, 0}; at.end < length; at.start = at.end) {
        uint32_t code = mh_utf8_next(text, length, &at.end);
        folded.count = 0;
        mh_character_fold(code, &folded);
        if (!folded.count) {
            it.has_soft_hyphen |= code == SOFT_HYPHEN;
            if (noted && noted->count && !it.has_space) {
                MH_LAST(noted).end = at.end; /* an accent belongs to its letter */
            }
        } else if (folded.items[0] == ' ') {
            it.has_space = true;
            it.has_line_end |= code == '\n';
        } else {
            put_separator(&it, code, at.start);
            MH_EACH (const uint8_t, byte, &folded) {
                put(&it, *byte, at);
            }
            it.last = code;
            it.has_space = it.has_line_end = it.has_soft_hyphen = false;
        }
    }
    MH_RELEASE(&folded);
    MH_PUSH(&it.text, 0);
    return (char *)it.text.items;
}

char *mh_match_prepare(const char *text) {
    return prepare(text, NULL);
}

/* Where the phrase ends if the text starts with it, or else NULL. */
static const char *match_at(const char *text, const char *phrase, bool is_of_pdf) {
    for (; *phrase; text++) {
        if (*text == LINE_END_HYPHEN) {
            phrase += *phrase == '-';
            phrase += *phrase == ' ';
        } else if (*text == *phrase) {
            phrase++;
        } else if (is_of_pdf && mh_string_starts_with(phrase, LAM ALEF) &&
                   mh_string_starts_with(text, ALEF LAM)) {
            phrase += strlen(LAM ALEF);
            text += strlen(LAM ALEF) - 1;
        } else {
            return NULL;
        }
    }
    return text;
}

bool mh_match_next(const char *text, const char *phrase, bool is_of_pdf, mh_text_range *match) {
    const char firsts[] = {phrase[0], (mh_string_starts_with(phrase, LAM) ? ALEF : "")[0], '\0'};
    for (const char *at = text + match->end; (at = strpbrk(at, firsts)); at++) {
        const char *end = match_at(at, phrase, is_of_pdf);
        if (end) {
            *match = (mh_text_range){(size_t)(at - text), (size_t)(end - text)};
            return true;
        }
    }
    return false;
}

mh_text_range mh_match_locate(const char *original, mh_text_range match) {
    origins noted = {0};
    free(prepare(original, &noted));
    mh_text_range found = {0, 0};
    if (match.start < match.end && match.end <= noted.count) {
        found = (mh_text_range){noted.items[match.start].start, noted.items[match.end - 1].end};
    }
    MH_RELEASE(&noted);
    return found;
}
